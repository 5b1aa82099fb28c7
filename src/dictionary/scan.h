/* One pass of a dictionary over a text: what a faststr_scan holds. */
#ifndef FASTSTR_DICTIONARY_SCAN_H
#define FASTSTR_DICTIONARY_SCAN_H

#include "dictionary.h"

/* What a scan has used. Tests read this, to know that they reach each way of searching. */
enum method {
    BY_BUCKETS = 1,
    BY_HASHES = 2,
    BY_EVERY_START = 4,
    BY_AUTOMATON = 8,
    BUCKETS_GAVE_UP = 16,
    AUTOMATON_GAVE_BACK = 32,
    AUTOMATON_GAVE_UP = 64,
    BY_FINDERS = 128
};

struct scan {
    const faststr_dictionary *dictionary;
    struct span text;        /* all of it, which the whole-word test sees */
    const uint8_t *at, *end; /* where a match may still lie */
    unsigned methods;
    size_t chunk; /* how many starts to look at next */

    /* ---- The filter ---- */
    struct probes buckets; /* with those that it has learnt; none if it hashes every start */
    uint8_t rarest;        /* how many of the rarest columns are among those */
    uint8_t reach;         /* how far into a word those learnt from near misses read; 0 for none */
    bool is_ascii;         /* whether the text has been, so far */
    struct budget learning, wasted;
    const uint8_t *regular_end; /* no irregular spelling starts between `at` and here */

    /* ---- A pair of finders ---- */
    const uint8_t *window_end, *next_match[MOST_FINDERS];

    /* ---- The automaton ---- */
    /* Where to go back to the filter: the automaton stops at its first root state past this point.
     * NULL while it is not running. */
    const uint8_t *until;
    const uint8_t *not_before; /* it has had to give up, and may not start again before here */
    const uint8_t *read;       /* the current node's text runs from `at` to here */
    uint32_t node;
    /* After a failure link, `at` must catch up by `to_skip` symbols, and has done `skipped` of
     * them. The outputs that lie among those are reported on the way. */
    uint32_t to_skip, skipped;
    uint32_t output, outputs_end;
};

struct results {
    faststr_match *matches; /* or NULL */
    size_t count, capacity;
};

/* The word's number is not read if matches are only counted, which saves a cache miss. */
static ALWAYS_INLINE void report(struct scan *scan, struct results *results, const uint8_t *start,
                                 const uint8_t *end, const uint32_t *word) {
    faststr_range range =
        range_in(scan->text, (struct span){start, end}, text_encoding(scan->dictionary->flags));
    if (results->matches)
        results->matches[results->count] = (faststr_match){range.start, range.end, *word};
    results->count++;
    scan->at = end;
}

enum { SMALLEST_CHUNK = 128, LARGEST_CHUNK = 4096, MATCH_BATCH = 128 };

/* candidates.c: filters up to `*starts` starts from scan->at on, and sets `*starts` to how many it
 * did. Stores the candidates as offsets from scan->at, and returns their number. */
INTERNAL size_t faststr_dictionary_candidates(struct scan *scan, size_t *starts,
                                              uint16_t *candidates);

/* finders.c: runs until the results are full, or the text ends. */
INTERNAL void faststr_dictionary_by_finders(struct scan *scan, struct results *results);

/* automaton.c: runs until the results are full, or it gives the text back to the filter. */
INTERNAL void faststr_dictionary_by_automaton(struct scan *scan, struct results *results);

#endif
