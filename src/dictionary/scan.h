/* One pass of a dictionary over a text: what a faststr_scan holds. */
#ifndef FASTSTR_DICTIONARY_SCAN_H
#define FASTSTR_DICTIONARY_SCAN_H

#include "dictionary.h"

struct scan {
    const faststr_dictionary *dictionary;
    struct stretch text;     /* all of it, which the whole-word test sees */
    const uint8_t *at, *end; /* where a match may still lie */
    unsigned engines;

    unsigned probes;          /* of the sieve's buckets; 0 once it goes by hashes */
    size_t chunk;             /* how many starts to sieve next */
    const uint8_t *irregular; /* none lies from `at` up to here */
    size_t waste;             /* bytes walked in vain, which drain as the scan goes on */
    const uint8_t *last_walk;

    const uint8_t *window_end, *next_match[MOST_FEW]; /* for few.c */

    /* The automaton runs, if `until` is set, until it is past there and at the root. The node's
     * text is at..read, once the `settled` symbols of the node before are `passed`. */
    const uint8_t *until, *read, *not_before;
    uint32_t node, settled, passed;
    uint32_t inner, inners_end; /* the matches among them that are still to report */
};

struct results {
    faststr_match *matches; /* or NULL */
    size_t count, capacity;
};

/* The word's number is not read if matches are only counted, which saves a cache miss. */
static ALWAYS_INLINE void report(struct scan *scan, struct results *results, const uint8_t *start,
                                 const uint8_t *end, const uint32_t *word) {
    unsigned shift = text_encoding(scan->dictionary->flags) == UTF16;
    if (results->matches)
        results->matches[results->count] =
            (faststr_match){(size_t)(start - scan->text.start) >> shift,
                            (size_t)(end - scan->text.start) >> shift, *word};
    results->count++;
    scan->at = end;
}

enum { SMALLEST_CHUNK = 128, LARGEST_CHUNK = 4096 };

/* candidates.c: sieves up to `*starts` from `at` on, and says how many. Returns how many it stores,
 * as offsets from `at`. */
INTERNAL size_t faststr_dictionary_candidates(struct scan *scan, size_t *starts,
                                              uint16_t *candidates);

/* few.c: runs until the results are full, or the text ends. */
INTERNAL void faststr_dictionary_by_finders(struct scan *scan, struct results *results);

/* automaton.c: runs until the results are full, or it gives the text back. */
INTERNAL void faststr_dictionary_run(struct scan *scan, struct results *results);

#endif
