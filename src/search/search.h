/* What the parts of substring search share. Sizes and offsets are in bytes, in UTF-16 too. */
#ifndef FASTSTR_SEARCH_SEARCH_H
#define FASTSTR_SEARCH_SEARCH_H

#include "verify.h"

enum { SEARCH_BACKWARD = 4 }; /* beside FASTSTR_NOCASE and FASTSTR_U16 */
enum { OPENING_PROBES = 3 };

static ALWAYS_INLINE size_t unit_size(unsigned flags) {
    return flags & FASTSTR_U16 ? 2 : 1;
}

/* The needle's end, start and middle. A UTF-8 lead byte is shared by a whole script and filters
 * little, so a probe that lands on one moves to the byte after it. */
static ALWAYS_INLINE void opening_probes(const uint8_t *needle, size_t size, size_t *offsets) {
    size_t middle = size / 2;
    bool has_room = size > OPENING_PROBES;
    offsets[0] = size - 1;
    offsets[1] = has_room & (needle[0] >= 0xC0);
    offsets[2] = middle + (has_room & (needle[middle] >= 0xC0));
}

/* ---- filter.c: which bytes to probe ---- */

struct filter {
    struct probes probes;
    size_t last_false; /* where the latest false candidate was */
    size_t noise;      /* rises with false candidates and drains with distance: see filter.c */
    size_t waste;      /* the same for the work of verifying them */
    unsigned moves;
};

enum verdict { FILTER_KEPT, FILTER_CHANGED, FILTER_DEFEATED };

INTERNAL void faststr_plan_probes(faststr_finder *finder);
/* Tells the filter that the candidate at `at` agreed with the needle for only `agreed` bytes. */
INTERNAL enum verdict faststr_filter_learn(struct filter *filter, const uint8_t *text, size_t at,
                                           size_t size, size_t agreed);

/* ---- twoway.c: the search that no text can slow ---- */

struct twoway {
    size_t split; /* the critical position, counted in the direction of the search */
    size_t shift; /* how far to move when the part after it matched; 0 until prepared */
    bool periodic;
};

/* The first (or last) match, for size <= len. Prepares a zeroed `twoway` on first use. */
INTERNAL size_t faststr_twoway(struct twoway *twoway, const faststr_finder *finder,
                               const uint8_t *text, size_t len, bool backward);

/* ---- adaptive.c: the two together. All need 1 <= size <= len. ---- */

/* Finds up to `capacity` > 0 non-overlapping matches; only counts them if `offsets` is NULL. */
INTERNAL size_t faststr_search_all(const faststr_finder *finder, const uint8_t *text, size_t len,
                                   size_t *offsets, size_t capacity);
INTERNAL size_t faststr_search_first(const faststr_finder *finder, const uint8_t *text, size_t len);
INTERNAL size_t faststr_search_last(const faststr_finder *finder, const uint8_t *text, size_t len);
/* Takes over from an opening that has ruled out so many starts, at the text's near end. */
INTERNAL size_t faststr_search_on(const uint8_t *text, size_t len, const uint8_t *needle,
                                  size_t size, size_t ruled_out, unsigned flags);

#endif
