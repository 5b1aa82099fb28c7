/* A prepared query, and scoring one item with it. */
#ifndef FASTSTR_FUZZY_QUERY_H
#define FASTSTR_FUZZY_QUERY_H

#include "align.h"

struct faststr_fuzzy {
    const struct term *terms;
    size_t term_count;
    const struct term *phrase; /* or NULL */
    bool paths;
    bool has_surrogates;  /* see take_fuzzy_character */
    bool seeks_something; /* a term is not negated; if none is, all matches are as good */
    int32_t top_score;    /* that of the item which equals the query */
    /* The query read as an item, to recognise that one. */
    struct span text;
    const struct record *record;
};

/* faststr_fuzzy_init, with a choice of `has_surrogates`. */
INTERNAL faststr_status faststr_parse_query(faststr_fuzzy **result, void *memory, struct span text,
                                            faststr_fuzzy_options options, bool has_surrogates);

/* ---- score.c ---- */

/* What an item of one record costs for its length, whatever matches in it. */
INTERNAL uint8_t faststr_item_cost(const struct record *record, bool paths);

/* Whether the item's bytes are the query's. An empty query has no such item. */
INTERNAL bool faststr_equals_query(const faststr_fuzzy *query, const struct item_reader *item);

/* The positions of the keys that matched, in any order. */
struct matched_keys {
    size_t count;
    size_t positions[FASTSTR_MAX_QUERY_KEYS];
};

/* As faststr_fuzzy_score. It also fills `matched`, unless that is NULL. */
INTERNAL int32_t faststr_score_item(const faststr_fuzzy *query, struct item_reader *item,
                                    struct matched_keys *matched);

static ALWAYS_INLINE int32_t score_of_cost(const faststr_fuzzy *query, uint32_t cost) {
    return query->top_score - 1 - (int32_t)cost;
}

#endif
