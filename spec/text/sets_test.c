/* Byte sets, and the probes that test them. */
#include "../support/harness.h"
#include "backend/backend.h"

static void check_set(const char *text, size_t len, const faststr_byteset *set,
                      const bool *member) {
    size_t first = NPOS, last = NPOS, leading = 0, trailing = 0;
    for (size_t i = 0; i < len; i++) {
        bool in = member[(unsigned char)text[i]];
        first = in && first == NPOS ? i : first;
        last = in ? i : last;
        leading += in && leading == i;
        trailing = in ? trailing + 1 : 0;
    }
    uint64_t mask = backend()->mask_set((const uint8_t *)text, len, set);
    for (size_t i = 0; i < 64; i++)
        if ((mask >> i & 1) != (i < len && member[(unsigned char)text[i]]))
            EXPECT(i, NPOS);
    EXPECT(faststr_indexany(text, len, set), first);
    EXPECT(faststr_rindexany(text, len, set), last);
    EXPECT(faststr_span(text, len, set), leading);
    EXPECT(faststr_rspan(text, len, set), trailing);
}

static void finds_members(size_t len, int placement) {
    bool member[256] = {false};
    char members[24] = {0}, others[24] = {0};
    size_t count = 1 + random_below(sizeof members), range = random_below(2) ? 128 : 256;
    for (size_t i = 0; i < count; i++) {
        members[i] = (char)(random_below(8) ? random_below(range) : 0);
        member[(unsigned char)members[i]] = true;
    }
    for (size_t i = 0; i < sizeof others;) { /* each a bit away from a member */
        others[i] = (char)(members[random_below(count)] ^ 1 << random_below(8));
        i += !member[(unsigned char)others[i]];
    }
    faststr_byteset set;
    faststr_byteset_init(&set, members, count);

    bool mostly_members = random_below(3) == 0;
    char *text = place(TEXT, len, placement, mostly_members ? others[0] : members[0]);
    fill_from(text, len, mostly_members ? members : others, count);
    check_set(text, len, &set, member);
    for (int planted = 0; len && planted < 2; planted++) {
        fill_from(text + random_below(len), 1, mostly_members ? others : members, count);
        check_set(text, len, &set, member);
    }
}

/* Far into a text, a set with no two members of one low nibble gets a test of its own. */
static void finds_a_far_member_of_a_small_set(void) {
    for (size_t at = 400; at < 1700; at += sweep_stride()) {
        bool member[256] = {false};
        char members[5], others[256];
        size_t count = random_below(sizeof members + 1), other_count = 0,
               len = at + 1 + random_below(700);
        for (size_t i = 0; i < count; i++)
            member[(unsigned char)(members[i] = (char)(random_below(random_below(4) ? 256 : 2)))] =
                true;
        for (size_t byte = 0; byte < 256; byte++)
            if (!member[byte])
                others[other_count++] = (char)byte;
        faststr_byteset set;
        faststr_byteset_init(&set, members, count);
        char *text = place(TEXT, len, AT_PAGE_END, 0);
        fill_from(text, len, others, other_count);
        fill_from(text + at, count && random_below(8), members, count);
        check_set(text, len, &set, member);
    }
}

static void tells_all_256_values_apart(void) {
    char *text = place(TEXT, 256, AT_PAGE_END, 0);
    for (size_t i = 0; i < 256; i++)
        text[i] = (char)i;
    for (size_t value = 0; value < 256; value++) {
        faststr_byteset set;
        faststr_byteset_init(&set, text + value, 1);
        EXPECT(faststr_indexany(text, 256, &set), value);
        EXPECT(faststr_rindexany(text, 256, &set), value);
        faststr_byteset_invert(&set);
        EXPECT(faststr_span(text, 256, &set), value);
        EXPECT(faststr_rspan(text, 256, &set), 255 - value);
        EXPECT(faststr_byteset_has(&set, (unsigned char)value), false);
    }
    faststr_byteset empty;
    faststr_byteset_init(&empty, NULL, 0);
    check_set(text, 256, &empty, (bool[256]){false});
    check_set(NULL, 0, &empty, NULL);
}

static bool passes(const uint8_t *start, const struct probes *probes) {
    unsigned common = 0xFF;
    for (unsigned p = 0; p < probes->count; p++) {
        const struct probe *probe = &probes->columns[probes->chosen[p]];
        unsigned byte = start[probe->offset], bits = probe->low[byte % 16] & probe->high[byte / 16];
        common &= probes->kind == BUCKET_PROBE ? bits : bits ? 0xFF : 0;
    }
    return common;
}

/* Walks the text with a kernel, which must give each start that passes, in order, and no other. */
static void check_scan(const uint8_t *text, size_t starts, const struct probes *probes,
                       bool backward) {
    size_t low = 0, high = starts, wrong = 0;
    for (struct hits hits = {0, 1}; hits.lanes || low < high;) {
        hits = (backward ? backend()->rscan_buckets : backend()->scan_tables)(text + low,
                                                                              high - low, probes);
        hits.base += low;
        size_t stop = !hits.lanes ? (backward ? low : high)
                      : backward  ? first_hit(hits)
                                  : last_hit(hits) + 1;
        EXPECT(stop >= low && stop <= high && (!hits.lanes || last_hit(hits) < high), true);
        for (size_t at = backward ? stop : low; at < (backward ? high : stop); at++) {
            bool is_hit = at - hits.base < 64 && hits.lanes >> (at - hits.base) & 1;
            wrong += is_hit != passes(text + at, probes);
        }
        *(backward ? &high : &low) = stop;
    }
    EXPECT(wrong, 0);
}

static void check_masks(const uint8_t *text, size_t count, const struct probes *probes) {
    uint64_t masks[64], with_hits = 0;
    uint64_t reported = backend()->mask_buckets(text, 64 * count, probes, masks);
    size_t wrong = 0;
    for (size_t at = 0; at < 64 * count; at++) {
        wrong += (masks[at / 64] >> at % 64 & 1) != passes(text + at, probes);
        with_hits |= (uint64_t)passes(text + at, probes) << at / 64;
    }
    EXPECT(wrong + (reported != with_hits), 0);
}

static void set_probes_pass_the_right_starts(size_t len, int placement) {
    bool buckets = random_below(2);
    unsigned count = 1 + (unsigned)random_below(buckets ? MAX_PROBES : MAX_SET_PROBES);
    size_t width = 1 + random_below(len < 40 ? len + 1 : 40);
    char alphabet[4], others[4];
    for (size_t i = 0; i < 4; i++) {
        alphabet[i] = (char)(random_below(5) ? random_below(256) : 0);
        others[i] = (char)(alphabet[i] ^ 1 << random_below(8));
    }
    struct probe probes[MAX_SET_PROBES] = {0};
    struct probes in_use = {
        .columns = probes, .kind = buckets ? BUCKET_PROBE : SET_PROBE, .count = count};
    for (unsigned p = 0; p < count; p++) {
        in_use.chosen[p] = (uint8_t)(count - 1 - p);
        probes[p].offset = p ? random_below(width) : (width - 1) * random_below(2);
        for (size_t i = 0; i < 3; i++) {
            uint8_t byte = (uint8_t)alphabet[i], bits = (uint8_t)(0x81 << random_below(2));
            probes[p].low[byte & 15] |= bits;
            probes[p].high[byte >> 4] |= bits;
        }
    }
    char *text = place(TEXT, len, placement, alphabet[0]);
    fill_from(text, len, others, 4);
    for (size_t planted = random_below(4); planted && width <= len; planted--)
        fill_from(text + random_below(len - width + 1), width, alphabet, 1 + random_below(4));
    size_t starts = len + 1 - width;
    check_scan((const uint8_t *)text, starts, &in_use, false);
    if (buckets && count <= 4)
        check_scan((const uint8_t *)text, starts, &in_use, true);
    if (buckets)
        check_masks((const uint8_t *)text, min_size(starts / 64, 64), &in_use);
}

void test_sets(void) {
    for_each_layout(set_probes_pass_the_right_starts);
    for_each_layout(finds_members);
    finds_a_far_member_of_a_small_set();
    tells_all_256_values_apart();
}
