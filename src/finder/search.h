/* One call of a finder: what its three ways of searching share. */
#ifndef FASTSTR_FINDER_SEARCH_H
#define FASTSTR_FINDER_SEARCH_H

#include "finder.h"

struct finder_search {
    const faststr_unicode_finder *finder;
    struct span text;      /* all of it, which the tests at a match's edges see */
    struct span part;      /* where a match may still lie */
    const uint8_t *limit;  /* the end that the part had at first */
    faststr_range *ranges; /* where the matches go, or NULL if they are only counted */
    size_t capacity;       /* 1, if the search goes backward */
    struct tally tally;
};

static ALWAYS_INLINE bool has_enough(const struct finder_search *search) {
    return search->tally.matches == search->capacity;
}

static ALWAYS_INLINE void add_match(struct finder_search *search, struct span match) {
    if (search->ranges)
        search->ranges[search->tally.matches] =
            range_in(search->text, match, search->finder->map.encoding);
    search->tally.matches++;
    search->part.start = match.end;
}

/* For whole characters that have the needle's keys: adds them if they are a match, and says so. */
static ALWAYS_INLINE bool offer_match(struct finder_search *search, struct span match) {
    const faststr_unicode_finder *finder = search->finder;
    if (!may_start(&finder->map, search->text, match.start) ||
        !settle_end(&finder->map, search->text, search->limit, &match.end,
                    finder->keys[finder->count - 1]))
        return false;
    add_match(search, match);
    return true;
}

/* kmp.c: searches the part from its near end, until it has gone `reach` bytes and no match is under
 * way. */
INTERNAL void faststr_kmp(struct finder_search *search, size_t reach, bool backward);

/* The same, where no match is left that has its key number `index` before `at`. It starts where one
 * with that key at `at` would, and goes `reach` bytes beyond `at`. */
INTERNAL void faststr_kmp_around(struct finder_search *search, const uint8_t *at, size_t index,
                                 size_t reach, bool backward);

/* rare_key.c: for a finder that has key landmarks. */
INTERNAL void faststr_find_by_rare_key(struct finder_search *search, bool backward);

#endif
