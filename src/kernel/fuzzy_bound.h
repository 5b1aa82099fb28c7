/* A lower bound on what a term costs in a record, so that most matches need no alignment.
 *
 * Each key is charged for the cheapest way to reach any of its hits from any hit of the key before,
 * though no one alignment may combine those. The term "ab" is charged nothing for its b in
 * "a_xab", where the only b that needs no gap follows the worse a. */
#ifndef FASTSTR_KERNEL_FUZZY_BOUND_H
#define FASTSTR_KERNEL_FUZZY_BOUND_H

#include "isa.h"

enum { BOUNDED_KEYS = 32 }; /* a term's later keys are taken to be free */
enum { NO_ALIGNMENT = 1 << 20 };

/* The bits above the lowest, or none if there is none. */
static ALWAYS_INLINE uint64_t after_first(uint64_t hits) {
    return hits ^ (0 - hits);
}

static ALWAYS_INLINE uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static ALWAYS_INLINE uint32_t cheaper_if(uint64_t hits, uint32_t cost, uint32_t otherwise) {
    return least(hits ? cost : NO_ALIGNMENT, otherwise);
}

/* The keys of a window that lie before `position`. */
static ALWAYS_INLINE uint64_t bits_before(size_t position, size_t at) {
    return position <= at ? 0 : low_bits(min_size(position - at, WINDOW));
}

struct window_marks {
    uint64_t word_starts;
    uint64_t edges;      /* those, and the separators */
    uint64_t name_start; /* with any separators that lead it */
};

/* The least that a gap costs, to reach one of `hits`. `next` has the keys just after the hits of
 * the key before. The sum carries each of those on to the start of the next word. */
static ALWAYS_INLINE uint32_t least_gap(uint64_t hits, uint64_t next, struct window_marks marks,
 bool may_follow_initial) {
    uint64_t inside = ~marks.word_starts;
    uint64_t near = (((next & inside) + inside) ^ inside) | next;
    uint32_t cost = hits ? GAP_INTO_OTHER_WORD + 1 : NO_ALIGNMENT;
    cost = cheaper_if(hits & near, GAP_INSIDE_WORD + 1, cost);
    cost = cheaper_if(hits & marks.edges, GAP_TO_LATER_WORD + 1, cost);
    cost = cheaper_if(hits & ((near & marks.edges) | marks.name_start), GAP_TO_NEXT_WORD + 1, cost);
    cost = cheaper_if(may_follow_initial ? hits & near & marks.edges : 0, GAP_BETWEEN_INITIALS + 1, cost);
    return hits & next ? 0 : cost;
}

/* For the alignments that start in the name, or else for those that start in a folder. */
static INLINE_UNLESS_COMPACT uint32_t least_cost(const struct record *record,
                                                 const struct term *term, size_t name,
                                                 bool in_folder) {
    size_t count = min_size(term->count, BOUNDED_KEYS), from = in_folder ? 0 : name;
    size_t name_start_end = name + separators_at(record, name) + 1, found = 0;
    uint32_t costs[BOUNDED_KEYS];
    for (size_t at = from - from % 8; at < record->count; at += WINDOW) {
        uint64_t keys = keys_in_window(record, at), folders = bits_before(name, at);
        struct window_marks marks = {trait_bits(record, WORD_START, at) & keys,
                                     trait_bits(record, SEPARATOR, at) & keys,
                                     bits_before(name_start_end, at) & ~folders};
        marks.edges |= marks.word_starts;
        uint64_t word_ends = marks.edges >> 1 | ~(keys >> 1);
        uint64_t hits = 0;
        size_t found_before = found;
        for (size_t i = 0; i < count && i <= found; i++) {
            /* An earlier window's hit is taken to be its last key, which is the cheapest case. */
            bool is_carried = i <= found_before;
            uint64_t next = hits << 1 | is_carried;
            uint64_t allowed = i == 0       ? (in_folder ? folders : ~folders)
                               : is_carried ? UINT64_MAX
                                            : after_first(hits);
            bool may_follow_initial = i >= 2 && (hits & marks.word_starts || is_carried);
            hits = equal_bits(symbols_of(record) + at, term->keys[i].symbol) & allowed & keys;

            uint32_t cost;
            if (i == 0) {
                uint64_t free = in_folder || !term->is_first ? marks.edges : 0;
                cost = hits ? START_INSIDE_WORD : NO_ALIGNMENT;
                cost = cheaper_if(hits & marks.edges, least(START_AT_WORD, START_AT_HUMP), cost);
                cost = hits & (free | marks.name_start) ? 0 : cost;
            } else if (in_folder && i + 1 == term->count && term->is_first && term->is_last) {
                cost = least(least_gap(hits & ~folders, next, marks, may_follow_initial),
                             least_gap(hits & folders, next, marks, may_follow_initial) + END_IN_FOLDER);
            } else {
                cost = least_gap(hits, next, marks, may_follow_initial);
            }
            if (i + 1 == term->count && !(hits & word_ends))
                cost += cheaper_if(hits & marks.edges, END_AT_INITIAL, END_INSIDE_WORD);
            costs[i] = i < found_before ? least(costs[i], cost) : cost;
            found += i == found && hits;
        }
    }
    if (found < count)
        return NO_ALIGNMENT;
    uint32_t sum = in_folder ? START_IN_FOLDER : 0;
    for (size_t i = 0; i < count; i++)
        sum += costs[i];
    return sum;
}

static uint64_t bound_records(const struct record *const *records, uint64_t candidates,
                              const struct term *term, int32_t *slack) {
    uint64_t kept = 0;
    for (; candidates; candidates &= candidates - 1) {
        size_t slot = lowest_bit(candidates);
        const struct record *record = records[slot];
        size_t name = term->is_for_paths ? record->name : 0;
        uint32_t cost = least_cost(record, term, name, false);
        if (term->typos)
            cost = least(cost, TYPO);
        if (name && cost > START_IN_FOLDER && slack[slot] >= START_IN_FOLDER)
            cost = least(cost, least_cost(record, term, name, true));
        slack[slot] -= (int32_t)cost;
        kept |= (uint64_t)(slack[slot] >= 0) << slot;
    }
    return kept;
}

#endif
