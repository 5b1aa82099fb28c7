/* A search by either kind of finder, which keeps only its place between calls. */
#ifndef FASTSTR_SEARCHER_BATCHES_H
#define FASTSTR_SEARCHER_BATCHES_H

#include <string.h>

#include "kind.h"

enum { FINDER_BATCH = 64 };

struct finder_place {
    const char *text;
    size_t len, from, to; /* `from` is past `to` once there are no more matches */
};

static inline void start_finder(faststr_search *search, const void *text, size_t len, size_t from,
                                size_t to) {
    struct finder_place place = {text, len, from, min_size(to, len)};
    memcpy(&search->state, &place, sizeof place);
}

/* Stores up to `wanted` matches from the place on, and returns how many. */
typedef size_t find_batch(const void *finder, struct finder_place place, faststr_match *matches,
                          size_t wanted);

static ALWAYS_INLINE size_t next_in_batches(faststr_search *search, faststr_match *matches,
                                            size_t capacity, find_batch *find) {
    struct finder_place place;
    memcpy(&place, &search->state, sizeof place);
    faststr_match unwanted[FINDER_BATCH];
    size_t count = 0;
    while (count < capacity && place.from <= place.to) {
        faststr_match *batch = matches ? matches + count : unwanted;
        size_t wanted = min_size(capacity - count, FINDER_BATCH);
        size_t found = find(search->searcher.object, place, batch, wanted);
        place.from = found == wanted ? batch[found - 1].end : place.to + 1;
        count += found;
    }
    memcpy(&search->state, &place, sizeof place);
    return count;
}

#endif
