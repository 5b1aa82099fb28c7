/* What each kind of searcher provides. Each kind has a file of its own, so that a program links
 * only the searches that it uses. */
#ifndef FASTSTR_SEARCHER_KIND_H
#define FASTSTR_SEARCHER_KIND_H

#include "../backend/backend.h"

struct faststr_searcher_kind {
    faststr_match (*index)(const void *object, const void *text, size_t len, size_t from,
                           size_t to);
    size_t (*count)(const void *object, const void *text, size_t len, size_t from, size_t to);
    void (*start)(faststr_search *search, const void *text, size_t len, size_t from, size_t to);
    size_t (*next)(faststr_search *search, faststr_match *matches, size_t capacity);
};

#define NO_MATCH ((faststr_match){FASTSTR_NPOS, FASTSTR_NPOS, FASTSTR_NPOS})

#endif
