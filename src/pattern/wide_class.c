/* From a class as it is written to a struct wide_class. */
#include "syntax.h"

enum { FIRST_LEAD = 0xC0, LAST_CODE = 0x10FFFF };

/* ---- Ranges ---- */

static void sift_down(struct code_range *heap, size_t at, size_t count) {
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && heap[child + 1].low > heap[child].low;
        if (heap[child].low <= heap[at].low)
            return;
        struct code_range lower = heap[at];
        heap[at] = heap[child];
        heap[child] = lower;
    }
}

/* Heapsort, since a set may list thousands of characters, and qsort may allocate. */
static void sort_and_merge(struct wide_class *class) {
    struct code_range *ranges = class->ranges;
    size_t count = class->range_count, kept = 0;
    for (size_t at = count / 2; at-- > 0;)
        sift_down(ranges, at, count);
    for (size_t left = count; left-- > 1;) {
        struct code_range highest = ranges[0];
        ranges[0] = ranges[left];
        ranges[left] = highest;
        sift_down(ranges, 0, left);
    }
    for (size_t i = 0; i < count; i++) {
        if (!kept || ranges[i].low > ranges[kept - 1].high + 1)
            ranges[kept++] = ranges[i];
        else if (ranges[i].high > ranges[kept - 1].high)
            ranges[kept - 1].high = ranges[i].high;
    }
    class->range_count = kept;
}

/* Whether one range has every code point from `low` to `high`. */
static bool lists_all(const struct wide_class *class, uint32_t low, uint32_t high) {
    const struct code_range *range = class->ranges;
    for (size_t left = class->range_count; left > 1; left -= left / 2)
        range += range[left / 2].low <= low ? left / 2 : 0;
    return class->range_count && range->low <= low && high <= range->high;
}

bool faststr_class_lists(const struct wide_class *class, uint32_t c) {
    uint32_t other = c;
    do {
        if (lists_all(class, other, other))
            return true;
    } while (class->any_case && (other = next_case(other)) != c);
    return false;
}

/* ---- What is listed, before a ^ negates it ---- */

struct listing {
    struct wide_class *class;
    uint64_t long_leads; /* of its characters of three or four bytes; a bit for each from 0xC0 */
    bool has_ill_formed; /* in a range */
};

/* The bits from `low` to `high`. */
static uint64_t bits_between(uint32_t low, uint32_t high) {
    return low_bits(high + 1) >> low << low;
}

/* For a code point from MAPPED on: its first byte, less 0xC0. */
static uint32_t long_lead(uint32_t c) {
    return c < 0x10000 ? 0x20 | c >> 12 : 0x30 | c >> 18;
}

static void note_range(struct listing *listing, uint32_t low, uint32_t high) {
    struct wide_class *class = listing->class;
    if (high >= 0x80)
        class->touched |= (uint16_t)(low == high ? category_of(low) : ALL_CATEGORIES);
    for (; low <= high && low < MAPPED; low = (low | 63) + 1)
        class->map[low / 64] |= bits_between(low % 64, high / 64 > low / 64 ? 63 : high % 64);
    listing->has_ill_formed |= high >= ILL_FORMED;
    high = high < LAST_CODE ? high : LAST_CODE;
    if (low > high)
        return;
    listing->long_leads |= bits_between(long_lead(low), long_lead(high));
    uint32_t second = low >> (low < 0x10000 ? 6 : 12);
    class->seconds |= low == high ? (uint64_t)1 << second % 64 : UINT64_MAX;
    class->lasts |= low == high ? (uint64_t)1 << low % 64 : UINT64_MAX;
}

static void note_other_cases(struct listing *listing, struct code_range range) {
    const struct mapping *cases = &faststr_unicode_next_case;
    for (uint32_t c = range.low; c <= range.high && c < cases->limit; c++) {
        if (!cases->index[c / 64]) /* nothing in this row has a case */
            c |= 63;
        for (uint32_t other = next_case(c); other != c; other = next_case(other))
            if (other < range.low || other > range.high) {
                note_range(listing, other, other);
                listing->class->any_case = true;
            }
    }
}

static void note_ascii_cases(struct wide_class *class) {
    for (uint32_t c = 'a'; c <= 'z'; c++)
        if (lists_all(class, c, c) || lists_all(class, c ^ CASE_BIT, c ^ CASE_BIT))
            class->map[c / 64] |= (uint64_t)1 << c % 64 | (uint64_t)1 << (c ^ CASE_BIT) % 64;
}

static void note_named(struct wide_class *class, struct member named) {
    class->categories |= (uint16_t)member_categories(named);
    for (unsigned c = 0; c < 0x80; c++)
        class->map[c / 64] |= (uint64_t)member_has(named, (uint8_t)c) << c % 64;
}

static struct listing list_members(struct wide_class *class, const struct source *source,
                                   struct span members) {
    struct listing listing = {class, 0, false};
    while (members.start < members.end) {
        struct member member = take_member(source, &members, true);
        if (member.outside)
            note_named(class, member);
        else if (member.range.low <= member.range.high)
            class->ranges[class->range_count++] = member.range;
    }
    sort_and_merge(class);
    for (size_t i = 0; i < class->range_count; i++) {
        note_range(&listing, class->ranges[i].low, class->ranges[i].high);
        if (source->dialect->mode == MODE_ANY_CASE)
            note_other_cases(&listing, class->ranges[i]);
    }
    if (source->dialect->ignores_ascii_case)
        note_ascii_cases(class);
    for (unsigned left = class->categories; left; left &= left - 1)
        for (size_t row = 0x80 / 64; row < MAPPED_ROWS; row++)
            class->map[row] |= faststr_category_members[lowest_bit(left)][row];
    return listing;
}

/* ---- Which first bytes are sure, and which doubtful ---- */

static void add_lead(struct wide_class *class, uint32_t lead, unsigned size, bool is_sure) {
    faststr_byteset_add(is_sure ? &class->sure : &class->doubtful, (uint8_t)lead);
    class->sizes |= (uint8_t)(1 << size);
}

static void add_long_leads(const struct listing *listing) {
    struct wide_class *class = listing->class;
    for (uint32_t lead = long_lead(MAPPED); lead <= long_lead(LAST_CODE); lead++) {
        unsigned size = lead < 0x30 ? 3 : 4, shift = 6 * (size - 1);
        uint32_t first = lead % 16 << shift, last = first + (1u << shift) - 1;
        unsigned there = faststr_categories_after_lead[lead];
        bool has_some = there & class->categories || listing->long_leads >> lead & 1;
        bool has_all = has_some && (!(there & ~class->categories) || lists_all(class, first, last));
        if (class->negated ? !has_all : has_some)
            add_lead(class, FIRST_LEAD + lead, size, class->negated ? !has_some : has_all);
    }
}

static void add_short_leads(struct wide_class *class) {
    for (uint32_t row = 0; row < 0x80 / 64; row++)
        for (uint64_t left = class->map[row]; left; left &= left - 1)
            add_lead(class, 64 * row + (uint32_t)lowest_bit(left), 1, true);
    for (uint32_t row = 0x80 / 64; row < MAPPED_ROWS; row++) {
        if (class->map[row])
            add_lead(class, FIRST_LEAD + row, 2, class->map[row] == UINT64_MAX);
        class->seconds |= class->map[row];
        class->lasts |= class->map[row];
    }
}

static void add_high_bytes(faststr_byteset *set) {
    memset(set->rows + 16, 0xFF, 16);
}

/* Any byte above ASCII may turn out to be ill-formed. So a run can pass such bytes unread only if
 * the class takes every ill-formed one. */
static faststr_byteset bytes_that_end_a_run(const struct wide_class *class, bool takes_ill_formed) {
    faststr_byteset stops = set_complement(&class->sure);
    if (!takes_ill_formed)
        add_high_bytes(&stops);
    for (unsigned byte = 0x80; takes_ill_formed && byte <= 0xFF; byte++)
        if (byte < FIRST_LEAD || !faststr_categories_after_lead[byte - FIRST_LEAD])
            stops.rows[16 + byte % 16] &= (uint8_t) ~(1 << (byte >> 4 & 7));
    return stops;
}

void faststr_add_seconds_by_lead(struct wide_class *class, struct seconds_by_lead *room) {
    for (size_t row = 0x80 / 64; row < MAPPED_ROWS; row++) {
        faststr_byteset seconds = NO_BYTES;
        if (class->map[row] && class->map[row] != UINT64_MAX)
            add_continuations(&seconds, class->map[row]);
        memcpy(room->seconds[row], seconds.rows + 16, 16);
    }
    class->by_lead = room;
}

faststr_byteset faststr_make_class(struct wide_class *class, const struct source *source,
                                   const struct written_class *written) {
    memset(class, 0, sizeof *class); /* its padding too, as classes are compared as bytes */
    class->negated = written->negated;
    struct listing listing = list_members(class, source, written->members);

    unsigned touched = class->touched | class->categories, covered = class->categories;
    class->touched = (uint16_t)(class->negated ? ALL_CATEGORIES & ~covered : touched);
    class->covered = (uint16_t)(class->negated ? ALL_CATEGORIES & ~touched : covered);
    for (size_t row = 0; class->negated && row < MAPPED_ROWS; row++)
        class->map[row] = ~class->map[row];
    if (class->negated || class->categories)
        class->seconds = class->lasts = UINT64_MAX;
    add_short_leads(class);
    add_long_leads(&listing);

    class->starts = class->sure;
    set_merge(&class->starts, &class->doubtful, false);
    bool names_ill_formed = class->categories & CLASSLESS;
    bool takes_all_ill_formed =
        class->negated ? !names_ill_formed && !listing.has_ill_formed : names_ill_formed;
    if (class->negated ? !names_ill_formed : names_ill_formed || listing.has_ill_formed) {
        add_high_bytes(&class->starts);
        class->sizes |= 1 << 1;
    }
    if (!listing.long_leads && !listing.has_ill_formed)
        class->range_count = 0; /* the map has all that they list */
    return bytes_that_end_a_run(class, takes_all_ill_formed);
}
