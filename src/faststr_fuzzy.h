/* faststr's fuzzy ranking: type a few letters, and get the best items of a list.
 *
 * Text is UTF-8. Only the calls that make or change a list allocate, and the others are safe from
 * any number of threads. docs/fuzzy.md says what matches, and how it is scored. */
#ifndef FASTSTR_FUZZY_H
#define FASTSTR_FUZZY_H

#include "faststr.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- A prepared query ---- */

#define FASTSTR_MAX_QUERY_BYTES 4096
#define FASTSTR_MAX_QUERY_KEYS 512 /* white space and operators count too */
#define FASTSTR_MAX_TYPOS 2

/* All zero means no option. */
typedef struct faststr_fuzzy_options {
    bool paths;     /* items are paths, and a file's name counts for more than its folders */
    bool smartcase; /* a term with a capital must match in case */
    bool operators; /* 'exact ^prefix suffix$ !absent, a | b, and a backslash before a space */
    unsigned typos; /* up to this many of a term's keys, and one in four, may go unmatched */
} faststr_fuzzy_options;

/* Lives in the caller's memory, which must be aligned as malloc's is and must not move. It copies
 * its text, and needs no clean-up. */
typedef struct faststr_fuzzy faststr_fuzzy;

/* The bytes that a query of `len` bytes needs. */
FASTSTR_API size_t faststr_fuzzy_size(size_t len);
/* Makes the query in `memory`, and stores it; or stores NULL. `options` may be NULL. */
FASTSTR_API faststr_status faststr_fuzzy_init(faststr_fuzzy **result, void *memory,
                                              const char *text, size_t len,
                                              const faststr_fuzzy_options *options);

/* Higher is better, and 0 means that the item does not match. */
FASTSTR_API int32_t faststr_fuzzy_score(const faststr_fuzzy *query, const char *item, size_t len);
/* The parts of the item to highlight, in order. Stores the first `capacity` and returns how many
 * there are, which is at most FASTSTR_MAX_QUERY_KEYS; or FASTSTR_NPOS if it does not match. */
FASTSTR_API size_t faststr_fuzzy_ranges(const faststr_fuzzy *query, const char *item, size_t len,
                                        faststr_range *ranges, size_t capacity);

/* ---- A list of items, numbered from 0 ---- */

typedef struct faststr_list faststr_list;

/* An empty list, or NULL if there is no memory. A NULL allocator means malloc and free. */
FASTSTR_API faststr_list *faststr_list_new(const faststr_allocator *allocator);
FASTSTR_API void faststr_list_free(faststr_list *list);
/* Copies what it needs of the items. On failure the list is as it was. */
FASTSTR_API faststr_status faststr_list_add(faststr_list *list, const faststr_word *items,
                                            size_t count);
FASTSTR_API size_t faststr_list_count(const faststr_list *list);
/* The bytes that it holds. */
FASTSTR_API size_t faststr_list_size(const faststr_list *list);

#define FASTSTR_MAX_BOOST ((int64_t)1 << 52) /* either way; a double then holds any score */

typedef struct faststr_scored {
    size_t item;
    int64_t score;
} faststr_scored;

typedef struct faststr_ranking {
    /* The caller sets these. */
    faststr_scored *matches; /* room for `limit` */
    size_t limit;
    const faststr_scored *boosts; /* added to the items' scores; in rising order of item */
    size_t boost_count;
    bool keeps_order; /* take the first matches in the list, and not the best */

    size_t count; /* how many were stored */
    size_t total; /* how many items match */
} faststr_ranking;

/* Stores the best matches, best first. Equal scores keep the list's order. */
FASTSTR_API faststr_status faststr_list_rank(const faststr_list *list, const faststr_fuzzy *query,
                                             faststr_ranking *ranking);

#ifdef __cplusplus
}
#endif
#endif
