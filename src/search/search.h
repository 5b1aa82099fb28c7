/* What the parts of substring search share. Sizes and offsets are in bytes, in UTF-16 too. */
#ifndef FASTSTR_SEARCH_SEARCH_H
#define FASTSTR_SEARCH_SEARCH_H

#include "../verify.h"
#include "batch.h"

static ALWAYS_INLINE size_t unit_size(unsigned flags) {
    return flags & FASTSTR_U16 ? 2 : 1;
}

static ALWAYS_INLINE unsigned read_unit(const void *text, size_t i, unsigned flags) {
    return flags & FASTSTR_U16 ? ((const uint16_t *)text)[i] : ((const uint8_t *)text)[i];
}

static ALWAYS_INLINE unsigned folded(unsigned unit, bool nocase) {
    return nocase && unit - 'A' < 26 ? unit | CASE_BIT : unit;
}

/* ---- filter.c: which bytes to probe ---- */

struct filter {
    faststr_finder probes;
    size_t last_false; /* where the latest false candidate was */
    size_t credit;     /* distance earns it and false candidates spend it */
    size_t waste;      /* verifying false candidates adds to it and distance drains it */
    unsigned moves;
    bool restarted;
};

/* Wide vectors make a probe cheap. */
#if defined(HAVE_X86)
enum { CHEAP_PROBES = true };
#else
enum { CHEAP_PROBES = false };
#endif
/* A false candidate costs about as much as one more probe does over this many bytes. */
enum { CANDIDATE_COST = CHEAP_PROBES ? 2048 : 1024 };
/* Two false candidates in a row are chance; three are a pattern. */
enum { FRESH_CREDIT = 2 * CANDIDATE_COST };

enum verdict { FILTER_KEPT, FILTER_CHANGED, FILTER_DEFEATED };

INTERNAL void faststr_plan_probes(faststr_finder *finder);
/* Tells the filter that the candidate at `at` agreed with the needle for only `agreed` bytes. */
INTERNAL enum verdict faststr_filter_learn(struct filter *filter, const uint8_t *text, size_t at,
                                           size_t size, size_t agreed);

/* ---- twoway.c: the search that no text can slow ---- */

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

/* ---- adaptive.c: the two together. No needle here is empty. ---- */

/* Finds up to `capacity` > 0 non-overlapping matches; only counts them if `offsets` is NULL. */
INTERNAL size_t faststr_search_all(const faststr_finder *finder, const uint8_t *text,
                                   struct range range, size_t *offsets, size_t capacity);
INTERNAL size_t faststr_search_one(const faststr_finder *finder, const uint8_t *text,
                                   struct range range, bool backward);
/* The sequels of the four openings. */
INTERNAL search_sequel faststr_index_sequel, faststr_index_nocase_sequel, faststr_rindex_sequel,
    faststr_rindex_nocase_sequel;

#endif
