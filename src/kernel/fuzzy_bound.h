/* A lower bound on what a term costs in a record, so that most matches need no alignment.
 *
 * An item's slack is what it may still cost. Key by key, the hits are narrowed to those that a hit
 * of the key before leads to within the slack, and the cheapest such step is taken off it. For "ab"
 * in "a_xab", the first a is free, and so is the b after the second. No one alignment is that
 * cheap, which is why this is only a bound. */
#ifndef FASTSTR_KERNEL_FUZZY_BOUND_H
#define FASTSTR_KERNEL_FUZZY_BOUND_H

#include "isa.h"

enum { MOST_WINDOWS_OF_RECORD = RECORD_KEYS / WINDOW };

/* The bits above the lowest, or none if there is none. */
static ALWAYS_INLINE uint64_t after_first(uint64_t hits) {
    return hits ^ (0 - hits);
}

/* The keys of the window at `at` that lie before `position`. */
static ALWAYS_INLINE uint64_t bits_before(size_t position, size_t at) {
    return position <= at ? 0 : low_bits(min_size(position - at, WINDOW));
}

struct bounded_window {
    uint64_t keys, folders, word_starts;
    uint64_t edges;      /* the words' starts, and the separators */
    uint64_t name_start; /* with any separators that lead it */
    uint64_t hits;       /* of the latest key */
    uint64_t after_gap;  /* those that may follow a gap */
};

/* One key's hits, as they are gathered over the ways to reach them. */
struct step {
    int32_t slack, cheapest;
    uint64_t hits;
};

static ALWAYS_INLINE void admit(struct step *step, uint64_t hits, int32_t cost) {
    hits &= 0 - (uint64_t)(cost <= step->slack);
    step->hits |= hits;
    cost = cost < step->cheapest ? cost : step->cheapest;
    HIDE_ORIGIN(cost); /* so that the choice is a conditional move */
    step->cheapest = hits ? cost : step->cheapest;
}

static ALWAYS_INLINE int32_t least(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static ALWAYS_INLINE int32_t most(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static ALWAYS_INLINE void admit_starts(struct step *step, const struct bounded_window *window,
                                       uint64_t hits, const struct term *term, bool in_folder) {
    if (in_folder) {
        admit(step, hits & window->folders & window->edges, START_IN_FOLDER);
        admit(step, hits & window->folders, START_IN_FOLDER + START_INSIDE_WORD);
        return;
    }
    hits &= ~window->folders;
    admit(step, hits & window->name_start, 0);
    admit(step, hits & window->edges, term->is_first ? least(START_AT_WORD, START_AT_HUMP) + 1 : 0);
    admit(step, hits, START_INSIDE_WORD + 1);
}

/* The keys from each of `from` up to the next start of a word. The sum's carry runs that far.
 * `carry` says whether it runs on into the next window. */
static ALWAYS_INLINE uint64_t up_to_next_word(uint64_t from, uint64_t word_starts, bool *carry) {
    from |= *carry;
    uint64_t inside = ~word_starts, sum = (from & inside) + inside;
    *carry = sum < inside;
    return (sum ^ inside) | from;
}

/* What the windows so far pass on to the next, of the hits of the key before. */
struct carries {
    bool any, adjacent, in_word, initial, near_initial;
};

/* The kinds of step from one key to the next, from the cheapest. */
enum { NO_GAP, BETWEEN_INITIALS, TO_NEXT_WORD, INSIDE_WORD, TO_LATER_WORD, INTO_OTHER_WORD, STEPS };
static const int32_t step_costs[STEPS] = {0,
                                          GAP_BETWEEN_INITIALS + 1,
                                          GAP_TO_NEXT_WORD + 1,
                                          GAP_INSIDE_WORD + 1,
                                          GAP_TO_LATER_WORD + 1,
                                          GAP_INTO_OTHER_WORD + 1};
_Static_assert(GAP_BETWEEN_INITIALS <= GAP_TO_NEXT_WORD && GAP_TO_NEXT_WORD <= GAP_INSIDE_WORD &&
                   GAP_INSIDE_WORD <= GAP_TO_LATER_WORD && GAP_TO_LATER_WORD <= GAP_INTO_OTHER_WORD,
               "the steps are in order of cost");

/* Moves a window on to the next key, whose hits are `hits`, by the first `steps` kinds of step.
 * Adds to `reached` those that each kind reaches, or a cheaper one. */
static ALWAYS_INLINE void take_steps(struct bounded_window *window, uint64_t hits,
                                     struct carries *carries, size_t steps, uint64_t *reached) {
    uint64_t next = window->hits << 1 | carries->adjacent;
    uint64_t initials = window->after_gap & window->word_starts;
    uint64_t after_initial = initials << 1 | carries->initial;
    uint64_t later = carries->any ? UINT64_MAX : after_first(window->hits) << 1;
    carries->adjacent = window->hits >> 63;
    carries->initial = initials >> 63;
    carries->any |= window->hits != 0;
    uint64_t in_word = up_to_next_word(next, window->word_starts, &carries->in_word);
    uint64_t by_step[STEPS] = {
        next,
        up_to_next_word(after_initial, window->word_starts, &carries->near_initial) & window->edges,
        later & ((in_word & window->edges) | window->name_start),
        later & in_word,
        later & window->edges,
        later};
    uint64_t after_gap = 0;
    reached[NO_GAP] |= hits & next;
    UNROLLED
    for (size_t step = NO_GAP + 1; step < STEPS; step++) {
        after_gap |= step < steps ? hits & by_step[step] : 0;
        reached[step] |= after_gap;
    }
    window->after_gap = after_gap;
    window->hits = after_gap | (hits & next);
}

/* Returns the least that the step to `symbol` costs, or more than any slack if none reaches it. */
static INLINE_UNLESS_COMPACT int32_t step_to_key(struct bounded_window *windows, size_t count,
                                                 const uint8_t *symbols, uint8_t symbol,
                                                 size_t steps) {
    struct carries carries = {0};
    uint64_t reached[STEPS] = {0}, before = windows->hits;
    uint64_t before_elsewhere = 0;
    for (size_t w = 0; w < count; w++) {
        before_elsewhere |= w ? windows[w].hits : 0;
        take_steps(&windows[w], equal_bits(symbols + w * WINDOW, symbol) & windows[w].keys,
                   &carries, steps, reached);
    }
    if (reached[NO_GAP])
        return 0;
    int32_t cost = INT32_MAX / 2;
    UNROLLED
    for (size_t step = STEPS - 1; step > NO_GAP; step--) {
        int32_t own = step_costs[step];
        HIDE_ORIGIN(own); /* so that the choice is a conditional move */
        cost = step < steps && reached[step] ? own : cost;
    }
    /* The steps' costs are for a gap of one key. The first window may show that it is longer. */
    int32_t gap = (int32_t)lowest_bit(windows->hits | (uint64_t)1 << 63) -
                  (int32_t)highest_bit(before | 1) - 1;
    return cost + (gap > 1 && !before_elsewhere ? least(gap, MOST_FOR_LONG_GAP) - 1 : 0);
}

static ALWAYS_INLINE void admit_ends(struct step *step, const struct bounded_window *window,
                                     const uint8_t *symbols, const struct term *term) {
    uint64_t stops = 0;
    if (term->is_for_paths) /* a slash follows a full stop in ASCII */
        stops = range_bits(symbols, '.', 2) | equal_bits(symbols, '\\');
    uint64_t name_ends = stops >> 1 | ~(window->keys >> 1);
    UNROLLED
    for (int part = 0; part < 2; part++) {
        uint64_t within = part ? window->folders : ~window->folders, hits = window->hits & within;
        int32_t cost = part && term->is_first && term->is_last ? END_IN_FOLDER : 0;
        admit(step, hits & name_ends, cost);
        admit(step, hits & window->edges >> 1, cost + END_AT_WORD);
        admit(step, window->after_gap & within & window->edges, cost + END_AT_INITIAL);
        admit(step, hits, cost + END_INSIDE_WORD);
    }
}

/* From the hits in windows that hold only the folders, to the start of a word in the name. */
static ALWAYS_INLINE int32_t least_step_to_name(const struct bounded_window *windows,
                                                size_t count) {
    uint64_t initials = 0;
    for (size_t w = 0; w < count; w++)
        initials |= windows[w].after_gap & windows[w].word_starts;
    bool is_at_slash = windows[count - 1].hits & ~(windows[count - 1].keys >> 1);
    return is_at_slash ? 0 : initials ? GAP_BETWEEN_INITIALS : GAP_TO_NEXT_WORD;
}

/* The slack that is left after the alignments that start in the name, or else in a folder. They
 * lie in the `count` windows from `from` on. It is -1 if none of them is cheap enough.
 * Given `at_name`, which is bound_folders', they stay in the folders. */
static ALWAYS_INLINE int32_t slack_in_windows(const struct record *record, const struct term *term,
                                              size_t name, size_t from, size_t count, int32_t slack,
                                              bool in_folder, int32_t *at_name) {
    struct bounded_window windows[MOST_WINDOWS_OF_RECORD];
    const uint8_t *symbols = symbols_of(record) + from;
    size_t name_start_end = name + separators_at(record, name) + 1;
    struct step step = {slack, slack + 1, 0};
    for (size_t w = 0, at = from; w < count; w++, at += WINDOW) {
        struct bounded_window *window = &windows[w];
        window->folders = bits_before(name, at);
        window->keys = at_name ? window->folders : keys_in_window(record, at);
        window->word_starts = trait_bits(record, WORD_START, at);
        window->edges = window->word_starts | trait_bits(record, SEPARATOR, at);
        window->name_start = bits_before(name_start_end, at) & ~window->folders;
        window->after_gap = step.hits = 0;
        uint64_t hits = equal_bits(symbols + w * WINDOW, term->keys[0].symbol) & window->keys;
        admit_starts(&step, window, hits, term, in_folder);
        window->hits = step.hits;
    }
    slack -= step.cheapest;
    /* What any end costs is set aside now, so that most folders run out of slack sooner. */
    int32_t set_aside = 0;
    if (in_folder && !at_name && term->is_first && term->is_last) {
        uint64_t at_edge = 0;
        for (size_t w = 0; w < count; w++)
            at_edge |= equal_bits(symbols + w * WINDOW, term->keys[term->count - 1].symbol) &
                       windows[w].keys & ~windows[w].folders &
                       (windows[w].edges | windows[w].edges >> 1 | ~(windows[w].keys >> 1));
        slack -= set_aside = at_edge ? 0 : least(END_IN_FOLDER, END_INSIDE_WORD);
    }
    if (!in_folder && term->is_first && step.cheapest) { /* that was for a start one key late */
        int32_t late = (int32_t)(from + lowest_bit(windows->hits | (uint64_t)1 << 63) - name);
        slack -= least(late, MOST_FOR_LATE_START) - 1;
    }
    for (size_t i = 1; i < term->count && slack >= 0; i++) {
        if (at_name)
            at_name[i] = slack - least_step_to_name(windows, count);
        /* Each of these compiles to a loop with only the steps that the slack allows. */
        uint8_t symbol = term->keys[i].symbol;
        if (slack < step_costs[TO_NEXT_WORD])
            slack -= step_to_key(windows, count, symbols, symbol, TO_NEXT_WORD);
        else if (slack < step_costs[INTO_OTHER_WORD])
            slack -= step_to_key(windows, count, symbols, symbol, INTO_OTHER_WORD);
        else
            slack -= step_to_key(windows, count, symbols, symbol, STEPS);
    }
    if (slack < 0)
        return -1;
    slack += set_aside;
    step = (struct step){slack, slack + 1, 0};
    for (size_t w = 0; w < count; w++)
        admit_ends(&step, &windows[w], symbols + w * WINDOW, term);
    return slack - step.cheapest;
}

static INLINE_UNLESS_COMPACT int32_t slack_left(const struct record *record,
                                                const struct term *term, size_t name, int32_t slack,
                                                bool in_folder, int32_t *at_name) {
    size_t from = in_folder ? 0 : name - name % 8;
    size_t count = ((at_name ? name : record->count) - from + WINDOW - 1) / WINDOW;
    if (count == 1 && !COMPACT)
        return slack_in_windows(record, term, name, from, 1, slack, in_folder, at_name);
    return slack_in_windows(record, term, name, from, count, slack, in_folder, at_name);
}

static int32_t bound_folders(const struct record *record, const struct term *term, int32_t slack,
                             int32_t *at_name) {
    for (size_t i = 1; i < term->count; i++)
        at_name[i] = -1;
    return slack_left(record, term, record->name, slack, true, at_name);
}

/* The least that an alignment with typos costs, among the keys from `from` on. Each key is charged
 * unless it follows the key before it somewhere, and a typo excuses two such neighbours. A swap
 * excuses three. */
static INLINE_UNLESS_COMPACT int32_t least_with_typos(const struct record *record,
                                                      const struct term *term, size_t from) {
    size_t at = from - from % 8, count = (record->count - at + WINDOW - 1) / WINDOW;
    uint64_t before[MOST_WINDOWS_OF_RECORD], keys[MOST_WINDOWS_OF_RECORD],
        edges[MOST_WINDOWS_OF_RECORD];
    for (size_t w = 0; w < count; w++) {
        keys[w] = keys_in_window(record, at + w * WINDOW) & ~bits_before(from, at + w * WINDOW);
        edges[w] = trait_bits(record, WORD_START, at + w * WINDOW) |
                   trait_bits(record, SEPARATOR, at + w * WINDOW);
        before[w] = UINT64_MAX;
    }
    int32_t sum = 0, latest = 0, most_excused = 0;
    int32_t by_swap = 0; /* what a swap of the last two keys excuses, so far */
    for (size_t i = 0; i < term->count; i++) {
        uint64_t adjacent = 0, at_edge = 0, swapped = 0, carry = i == 0;
        for (size_t w = 0; w < count; w++) {
            uint64_t hits =
                equal_bits(symbols_of(record) + at + w * WINDOW, term->keys[i].symbol) & keys[w];
            adjacent |= hits & (before[w] << 1 | carry);
            swapped |= hits & (before[w] >> 1 | (uint64_t)1 << 63);
            at_edge |= hits & edges[w];
            carry = before[w] >> 63;
            before[w] = hits;
        }
        int32_t cost = (adjacent == 0) * step_costs[at_edge ? BETWEEN_INITIALS : INSIDE_WORD];
        most_excused = most(most_excused, most(latest, by_swap) + cost);
        by_swap = i && swapped ? TYPO - SWAP + latest + cost : 0;
        sum += latest = cost;
    }
    int32_t for_each = TYPO - most(most_excused, by_swap);
    return most(SWAP, sum + (for_each < 0 ? (int32_t)term->typos : 1) * for_each);
}

static ALWAYS_INLINE int32_t record_slack(const struct record *record, const struct term *term,
                                          bool in_name, int32_t slack) {
    size_t name = term->is_for_paths ? record->name : 0;
    int32_t left = in_name ? slack_left(record, term, name, slack, false, NULL) : -1;
    if (name && slack - term->least_from_folder > left)
        left = most(left, slack_left(record, term, name, slack, true, NULL));
    if (term->typos && slack - SWAP > left)
        left = most(left, slack - least_with_typos(record, term, name));
    if (term->typos && name && slack - SWAP - START_IN_FOLDER > left)
        left = most(left, slack - START_IN_FOLDER - least_with_typos(record, term, 0));
    return left;
}

static uint64_t bound_records(const struct record *const *records, uint64_t candidates,
                              const struct term *term, uint64_t in_name, int32_t *slack) {
    uint64_t kept = 0;
    for (; candidates; candidates &= candidates - 1) {
        size_t slot = lowest_bit(candidates);
        slack[slot] = record_slack(records[slot], term, in_name >> slot & 1, slack[slot]);
        kept |= (uint64_t)(slack[slot] >= 0) << slot;
    }
    return kept;
}

#endif
