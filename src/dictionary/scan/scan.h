/* One pass of a dictionary over a text: what a faststr_scan holds. */
#ifndef FASTSTR_DICTIONARY_SCAN_H
#define FASTSTR_DICTIONARY_SCAN_H

#include "../../keys/block.h"
#include "../../keys/cursor.h"
#include "../dictionary.h"

/* The ways of searching, and what becomes of them. */
enum method {
    BY_FILTER = 1,
    BY_SET = 2,
    BY_FINDERS = 4,
    BY_AUTOMATON = 8,
    BY_RARE_BYTES = 16,
    BY_LINE = 32,
    BY_BUCKETS = 64,
    BY_SHORT_BUCKETS = 128,
    BY_QGRAMS = 256,
    BUCKETS_GAVE_UP = 512,
    STRIDE_HALVED = 1024,
    FINDERS_GAVE_UP = 2048,
    AUTOMATON_GAVE_BACK = 4096,
    AUTOMATON_WALKED = 8192,
    RARE_BYTES_GAVE_UP = 16384
};

/* The method that a scan of more than a line starts with, and comes back to after another's turn.
 */
static ALWAYS_INLINE enum method first_method(const faststr_dictionary *dictionary) {
    if (dictionary->rare_bytes && !dictionary->rare_bytes->are_common)
        return BY_RARE_BYTES;
    if (dictionary->filter.reach)
        return BY_FILTER;
    return dictionary->single_bytes ? BY_SET : BY_FINDERS;
}

/* What the filter has learnt of the text. */
struct lessons {
    struct probes buckets;
    struct budget learning, wasted;
    const uint8_t *reset_at; /* where it goes back to the dictionary's first choices */
    uint8_t stride;          /* of the q-grams; 0 while the buckets have all the words */
    uint8_t turns;           /* how often it has given up on those */
    bool has_learnt_far;     /* whether it has learnt a probe beyond the ranked columns */
    bool finders_failed;     /* they proved slower, and get no other try before `reset_at` */
};

/* The finders are on trial, if the dictionary has a filter too. */
struct finders_trial {
    const uint8_t *start;
    size_t false_candidates;
    size_t saving; /* what they would save on 64 bytes if they had none */
};

struct automaton {
    const uint8_t *read; /* the character that has the next key */
    uint32_t keys_taken; /* of that character */
    uint32_t node;
    uint64_t origin; /* where the node's text starts, in keys from where the automaton did */
    bool has_failed; /* the node has no child for the next key */
    uint32_t tried;  /* the offset of the latest of its outputs that has been tried since */
    struct cursor start, furthest_end;
};

struct scan {
    const faststr_dictionary *dictionary;
    struct span text;        /* all of it, which the tests at a match's edges see */
    const uint8_t *at, *end; /* where a match may still lie */
    uint16_t method;         /* one of the first six */
    uint16_t methods;        /* all so far. Tests read this, to know that they reach each */
    uint32_t chunk;          /* how many starts to look at next */
    struct lessons lessons;
    const uint8_t *until; /* where another method's turn ends, and the first takes over again */
    union {               /* that method's state */
        struct finders_trial trial;
        struct automaton automaton;
    } turn;
};

/* The most bytes for which a lesson lasts. */
enum { LONGEST_TURN = 1 << 20 };

/* How many starts a scan looks at first, since it may want only one match. */
enum { SMALLEST_CHUNK = 128 };

struct results {
    faststr_match *matches; /* or NULL */
    size_t count, capacity;
};

static ALWAYS_INLINE void report(struct scan *scan, struct results *results, struct span match,
                                 uint32_t word) {
    if (results->matches) {
        faststr_range range = range_in(scan->text, match, scan->dictionary->map.encoding);
        results->matches[results->count] = (faststr_match){range.start, range.end, word};
    }
    results->count++;
    scan->at = match.end;
}

/* `size` bytes on from scan->at, or else the end. */
static ALWAYS_INLINE const uint8_t *ahead(const struct scan *scan, size_t size) {
    return scan->at + min_size(size, (size_t)(scan->end - scan->at));
}

/* ---- The methods. Each runs until the results are full, or its turn ends. ---- */

INTERNAL void faststr_scan_by_filter(struct scan *scan, struct results *results);
INTERNAL void faststr_scan_by_set(struct scan *scan, struct results *results);
INTERNAL void faststr_scan_by_finders(struct scan *scan, struct results *results);
INTERNAL void faststr_scan_by_automaton(struct scan *scan, struct results *results);
INTERNAL void faststr_scan_by_rare_bytes(struct scan *scan, struct results *results);
INTERNAL void faststr_scan_line(struct scan *scan, struct results *results);

/* Gives the automaton a turn of at least `size` bytes, from scan->at. */
INTERNAL void faststr_start_automaton(struct scan *scan, size_t size);

/* walk.c: walks down the trie from `at` for up to `depth` keys, and reports the longest match
 * there. Returns how many bytes it has read beyond that match, or beyond `at`. */
INTERNAL size_t faststr_walk(struct scan *scan, struct results *results, const uint8_t *at,
                             size_t depth);

/* ---- candidates.c ---- */

/* Stores the masks of the candidates among a block's first `starts`, and returns which have any. */
INTERNAL uint64_t faststr_mask_candidates(struct scan *scan, const struct block *block,
                                          size_t starts, uint64_t *masks);
/* Adds a probe that rejects a false candidate, if there is one and there is room for it. */
INTERNAL bool faststr_learn_from(struct scan *scan, const struct block *block, size_t candidate);
/* For a block that has been searched. */
INTERNAL void faststr_adapt_to_block(struct scan *scan, const struct block *block, size_t starts,
                                     const struct candidates *candidates);
/* Gives the filter a turn, or the finders if there is none. */
INTERNAL void faststr_give_up_on_rare_bytes(struct scan *scan);
/* For a window that the finders have searched. */
INTERNAL void faststr_judge_finders(struct scan *scan);

#endif
