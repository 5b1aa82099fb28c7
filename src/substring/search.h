/* What the parts of substring search share. Sizes and offsets are in bytes, in UTF-16 too. */
#ifndef FASTSTR_SUBSTRING_SEARCH_H
#define FASTSTR_SUBSTRING_SEARCH_H

#include "../prefilter/prefilter.h"
#include "../text/compare.h"

static ALWAYS_INLINE unsigned read_unit(const void *text, size_t i, unsigned flags) {
    return flags & FASTSTR_U16 ? ((const uint16_t *)text)[i] : ((const uint8_t *)text)[i];
}

/* ---- twoway.c: the fallback, which takes linear time on any text ---- */

struct twoway {
    size_t split; /* the critical position, counted in the direction of the search */
    size_t shift; /* how far to move when the part after it matched */
    bool periodic;
    faststr_byteset bytes; /* of the needle, in both cases if case is ignored */
};

INTERNAL void faststr_twoway_prepare(struct twoway *twoway, const faststr_finder *finder,
                                     bool backward);
/* The first (or last) match, for size <= len. */
INTERNAL size_t faststr_twoway(const struct twoway *twoway, const faststr_finder *finder,
                               const uint8_t *text, size_t len, bool backward);

/* ---- search.c: the prefilter and the fallback together. No needle here is empty. ---- */

/* Finds up to `capacity` > 0 non-overlapping matches; only counts them if `offsets` is NULL. */
INTERNAL size_t faststr_search_all(const faststr_finder *finder, const uint8_t *text,
                                   struct starts starts, size_t *offsets, size_t capacity);
INTERNAL size_t faststr_search_one(const faststr_finder *finder, const uint8_t *text,
                                   struct starts starts, bool backward);
/* Where the fast paths of kernel/fast_path.h go on. */
INTERNAL slow_path faststr_slow_path;

#endif
