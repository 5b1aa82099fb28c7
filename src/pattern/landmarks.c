/* Chooses what to search for: the literals and the stretches of fixed width, anywhere in a pattern,
 * that promise the fewest false candidates for the least scanning. */
#include "../commonness.h"
#include "../word.h"
#include "plan.h"
#include "sets.h"

/* Choosing among more items than this, or looking further for a neighbour, costs more than it
 * gains. */
enum { MOST_ITEMS = 48, MOST_NEIGHBOURS = 6 };

/* In the time that one set probe takes over one byte. */
static const float literal_cost = 1, byte_probe_cost = 0.4F, candidate_cost = 700,
                   step_back_cost = 300;

/* A place in a stretch, and the chance that a byte of text is in its set. */
struct place {
    faststr_byteset set;
    size_t offset;
    float chance;
    int byte; /* the only member but for its other case, or -1 */
};

struct stretch {
    struct landmark landmark;
    float cost;
    struct place places[MAX_LANDMARK_PROBES]; /* the rarest, in order */
};

/* The best so far, in order. */
struct shortlist {
    struct stretch stretches[MAX_LANDMARKS];
    unsigned count;
};

/* A text uses few of the bytes above ASCII, whichever its script, so each counts for little. */
static float chance_of(const faststr_byteset *set) {
    unsigned share = 4 * (unsigned)(count_bits(set_word(set, 2)) + count_bits(set_word(set, 3)));
    for (unsigned low = 0; low < 16; low++)
        for (unsigned highs = set->rows[low]; highs; highs &= highs - 1)
            share += byte_share((uint8_t)(lowest_bit(highs) << 4 | low));
    return (float)share / ((float)share + WHOLE_TEXT * 0.5F);
}

static int only_byte(const faststr_byteset *set) {
    unsigned row = 0;
    while (row < 31 && !set->rows[row])
        row++;
    uint8_t byte = (uint8_t)((row / 16 * 8 + lowest_bit(set->rows[row] | 0x80u)) << 4 | row % 16);
    faststr_byteset cases = NO_BYTES;
    faststr_byteset_add(&cases, byte);
    faststr_byteset_add(&cases, byte ^ CASE_BIT);
    return set_within(set, &cases) ? byte : -1;
}

static void add_place(struct stretch *stretch, const faststr_byteset *set, float chance, int byte) {
    struct place place = {*set, stretch->landmark.width++, chance, byte};
    unsigned i = stretch->landmark.probe_count;
    if (i == MAX_LANDMARK_PROBES && chance >= stretch->places[--i].chance)
        return;
    stretch->landmark.probe_count = (uint8_t)(i + 1);
    for (; i > 0 && stretch->places[i - 1].chance > chance; i--)
        stretch->places[i] = stretch->places[i - 1];
    stretch->places[i] = place;
}

static void add_set(struct stretch *stretch, const faststr_byteset *set) {
    add_place(stretch, set, chance_of(set), only_byte(set));
}

static float byte_chance(uint8_t byte) {
    return (float)byte_share(byte) / WHOLE_TEXT;
}

static void add_byte(struct stretch *stretch, uint8_t byte) {
    faststr_byteset set = NO_BYTES;
    faststr_byteset_add(&set, byte);
    add_place(stretch, &set, byte_chance(byte), byte);
}

static size_t fewest_bytes(const struct item *item) {
    return item->kind == ITEM_LITERAL   ? item->length
           : item->kind == ITEM_BALANCE ? 2
                                        : item->kind == ITEM_ONE || item->kind == ITEM_PLUS;
}

static bool has_fixed_width(const struct item *item) {
    return item->kind == ITEM_ONE || item->kind == ITEM_LITERAL || item->kind == ITEM_FRONTIER ||
           item->kind == ITEM_OPEN || item->kind == ITEM_CLOSE;
}

/* Adds the nearest byte that the items from `i` on must take, going by `step`; if there is one. */
static bool add_neighbour(struct stretch *stretch, const struct plan *plan, size_t i, int step) {
    faststr_byteset set = NO_BYTES;
    for (int seen = 0; seen < MOST_NEIGHBOURS && i < plan->item_count; seen++, i += (size_t)step) {
        const struct item *item = &plan->items[i];
        if (item->kind == ITEM_BACKREF)
            break;
        if (is_class(item))
            set_merge(&set, &item->outside, true);
        else if (item->kind == ITEM_LITERAL)
            faststr_byteset_add(&set, item->literal[step > 0 ? 0 : item->length - 1]);
        else if (item->kind == ITEM_BALANCE)
            faststr_byteset_add(&set, step > 0 ? item->open : item->close);
        if (fewest_bytes(item)) {
            add_set(stretch, &set);
            return true;
        }
    }
    return false;
}

static void propose(struct shortlist *list, const struct stretch *stretch) {
    unsigned i = list->count;
    if (i == MAX_LANDMARKS && stretch->cost >= list->stretches[--i].cost)
        return;
    list->count = i + 1;
    for (; i > 0 && list->stretches[i - 1].cost > stretch->cost; i--)
        list->stretches[i] = list->stretches[i - 1];
    list->stretches[i] = *stretch;
}

/* `each` is what a candidate costs. */
static void propose_literal(struct shortlist *list, struct landmark at, float each) {
    struct stretch stretch;
    stretch.landmark = at;
    stretch.landmark.kind = LANDMARK_LITERAL;
    for (size_t i = 0; i < at.item->length && i < 8; i++)
        each *= byte_chance(at.item->literal[i]);
    stretch.cost = literal_cost + each;
    propose(list, &stretch);
}

static bool fits_finder(const struct stretch *stretch, unsigned i) {
    const struct place *place = &stretch->places[i];
    return place->byte >= 0 && place->offset < sizeof stretch->landmark.needle && i < 4;
}

/* A probe is worth its cost if the candidates that it stops would cost more. */
static void choose_probes(struct stretch *stretch, float each) {
    const struct place *places = stretch->places;
    unsigned used = 0;
    bool all_fit = true;
    do {
        all_fit &= fits_finder(stretch, used);
        each *= places[used++].chance;
    } while (used < stretch->landmark.probe_count &&
             each * (1 - places[used].chance) > (!all_fit ? 1
                                                 : fits_finder(stretch, used)
                                                     ? byte_probe_cost
                                                     : 1 + (float)used * (1 - byte_probe_cost)));
    stretch->landmark.first_probes = (uint8_t)used;
    stretch->landmark.bytes.probe_count = all_fit ? used : 0;
    stretch->cost = literal_cost + (float)used * (all_fit ? byte_probe_cost : 1) + each;
}

/* The items of fixed width from `at` on, and a byte on each side of them. */
static void propose_stretch(struct shortlist *list, const struct plan *plan, struct landmark at,
                            float each) {
    struct stretch stretch;
    stretch.landmark = at;
    stretch.landmark.kind = LANDMARK_SETS;
    size_t i = (size_t)(at.item - plan->items), first = i;
    stretch.landmark.lead = add_neighbour(&stretch, plan, i - 1, -1);
    for (; has_fixed_width(&plan->items[i]) && i < first + MOST_ITEMS; i++) {
        const struct item *item = &plan->items[i];
        if (item->kind == ITEM_ONE) {
            faststr_byteset members = set_complement(&item->outside);
            add_set(&stretch, &members);
        } else if (item->kind == ITEM_LITERAL) {
            size_t used = min_size(item->length, MAX_LANDMARK_PROBES);
            for (size_t byte = 0; byte < used; byte++)
                add_byte(&stretch, item->literal[byte]);
            stretch.landmark.width += item->length - used;
        }
    }
    add_neighbour(&stretch, plan, i, 1);
    if (!stretch.landmark.probe_count)
        return;
    choose_probes(&stretch, each);
    propose(list, &stretch);
}

/* Each bit serves the high nibbles that go with the same low ones. A set that needs more than eight
 * shares the last, and then the probe passes more than it must. */
static struct set_probe probe_for(const struct place *place) {
    struct set_probe probe = {.offset = place->offset};
    uint16_t lows_of_high[16] = {0}, lows_of_bit[8];
    for (unsigned row = 0; row < 32; row++)
        for (unsigned highs = place->set.rows[row]; highs; highs &= highs - 1)
            lows_of_high[row / 16 * 8 + lowest_bit(highs)] |= (uint16_t)(1 << row % 16);
    for (unsigned high = 0, used = 0; high < 16; high++) {
        unsigned bit = 0, lows = lows_of_high[high];
        while (bit < used && lows_of_bit[bit] != lows)
            bit++;
        if (lows && bit == used && used < 8)
            lows_of_bit[used++] = (uint16_t)lows;
        for (; lows; lows &= lows - 1)
            set_probe_add(&probe, (uint8_t)(high << 4 | lowest_bit(lows)),
                          (uint8_t)(1 << min_size(bit, 7)));
    }
    return probe;
}

static void fill_finder(struct landmark *landmark, const struct place *places) {
    faststr_finder *finder = &landmark->bytes;
    finder->needle = landmark->needle;
    for (unsigned p = 0; p < MAX_PROBES && finder->probe_count; p++) {
        const struct place *place = &places[p < finder->probe_count ? p : 0];
        finder->probe_offset[p] = place->offset;
        landmark->needle[place->offset] = (uint8_t)place->byte;
        if (faststr_byteset_has(&place->set, (uint8_t)(place->byte ^ CASE_BIT)))
            finder->flags = FASTSTR_NOCASE;
    }
}

static void adopt(struct plan *plan, const struct shortlist *list) {
    struct set_probe *probe = (struct set_probe *)(plan->items + plan->item_count);
    size_t spare = plan->spare_probes;
    for (unsigned i = 0; i < list->count; i++) {
        struct landmark landmark = list->stretches[i].landmark;
        landmark.probe_count = (uint8_t)min_size(landmark.probe_count, spare);
        landmark.first_probes = (uint8_t)min_size(landmark.first_probes, spare);
        landmark.probes = probe;
        spare -= landmark.probe_count;
        for (unsigned p = 0; p < landmark.probe_count; p++)
            *probe++ = probe_for(&list->stretches[i].places[p]);
        if (landmark.kind == LANDMARK_SETS && !landmark.probe_count)
            continue;
        plan->landmarks[plan->landmark_count] = landmark;
        fill_finder(&plan->landmarks[plan->landmark_count++], list->stretches[i].places);
    }
}

/* The subject's end is the best landmark, as it takes no search; unless nothing is known of how far
 * before it a match may start. */
static bool choose_end(struct plan *plan) {
    const struct item *end = plan->items + plan->item_count - 1;
    if (end == plan->items || (--end)->kind != ITEM_AT_END)
        return false;
    size_t before = 0;
    for (const struct item *item = plan->items; item < end; item++) {
        if (item->kind == ITEM_BALANCE || item->kind == ITEM_BACKREF ||
            (repeats(item) && item->takes_all))
            return false;
        before += fewest_bytes(item);
    }
    plan->landmarks[plan->landmark_count++] =
        (struct landmark){.kind = LANDMARK_END, .item = end, .before = before};
    return true;
}

/* Also notes where the captures lie. The probe of a class is exact if the class is ASCII. */
static bool is_one_stretch(struct plan *plan) {
    const struct item *item = plan->items;
    size_t offset = 0;
    if (plan->captures > MAX_FIXED_CAPTURES || plan->unfinished_captures)
        return false;
    for (; has_fixed_width(item) && item->kind != ITEM_FRONTIER; offset += fewest_bytes(item++)) {
        if (item->kind == ITEM_OPEN) {
            plan->fixed_captures[item->capture].start = (uint8_t)offset;
            plan->fixed_captures[item->capture].end = UINT8_MAX; /* unless it is closed */
        } else if (item->kind == ITEM_CLOSE) {
            plan->fixed_captures[item->capture].end = (uint8_t)offset;
        } else if (item->kind == ITEM_ONE &&
                   ~(set_word(&item->outside, 2) & set_word(&item->outside, 3))) {
            return false;
        }
    }
    return item->kind == ITEM_ACCEPT && plan->landmark_count &&
           plan->landmarks->kind == LANDMARK_SETS && plan->landmarks->probe_count == offset;
}

void faststr_pattern_choose_landmarks(struct plan *plan) {
    if (choose_end(plan))
        return;
    struct shortlist list;
    list.count = 0;
    struct landmark at = {.item = plan->items, .is_fixed = true};
    float each = candidate_cost;
    for (; at.item->kind < ITEM_ACCEPT && at.item < plan->items + MOST_ITEMS; at.item++) {
        if (at.item == plan->items || !has_fixed_width(at.item - 1))
            propose_stretch(&list, plan, at, each);
        if (at.item->kind == ITEM_LITERAL)
            propose_literal(&list, at, each);
        at.before += fewest_bytes(at.item);
        at.is_fixed &= has_fixed_width(at.item);
        each += has_fixed_width(at.item) ? 0 : step_back_cost;
    }
    adopt(plan, &list);
    if (is_one_stretch(plan)) {
        plan->shape = SHAPE_FIXED;
        plan->landmark_count = 1;
    }
}
