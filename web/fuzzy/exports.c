/* What the fuzzy entry's wasm module offers engine.js. One query is prepared at a time. */
#include <stdlib.h>

#include "../../src/fuzzy/list.h"
#include "../../src/fuzzy/query.h"
#include "../lib/standalone.h"

enum { PATHS = 1, SMARTCASE = 2, OPERATORS = 4 }; /* options.js repeats these */

static faststr_fuzzy *query;
static faststr_range ranges[FASTSTR_MAX_QUERY_KEYS];

EXPORT("allocate") void *allocate(size_t size) {
    return malloc(size ? size : 1);
}

EXPORT("release") void release(void *block) {
    free(block);
}

EXPORT("prepare")
faststr_status prepare(const void *text, size_t len, unsigned flags, unsigned typos) {
    static void *memory;
    if (!memory && !(memory = malloc(faststr_fuzzy_size(FASTSTR_MAX_QUERY_BYTES))))
        return FASTSTR_OUT_OF_MEMORY;
    faststr_fuzzy_options options = {flags & PATHS, flags & SMARTCASE, flags & OPERATORS, typos};
    return faststr_parse_query(&query, memory, span_of(text, len, UTF8), options, true);
}

EXPORT("score") int32_t score(const char *item, size_t len) {
    return faststr_fuzzy_score(query, item, len);
}

EXPORT("findRanges") size_t find_ranges(const char *item, size_t len) {
    return faststr_fuzzy_ranges(query, item, len, ranges, FASTSTR_MAX_QUERY_KEYS);
}

EXPORT("ranges") const faststr_range *found_ranges(void) {
    return ranges;
}

EXPORT("newList") faststr_list *new_list(void) {
    faststr_list *list = faststr_list_new(NULL);
    if (list)
        list->has_surrogates = true;
    return list;
}

EXPORT("freeList") void free_list(faststr_list *list) {
    faststr_list_free(list);
}

EXPORT("add") faststr_status add(faststr_list *list, const faststr_word *items, size_t count) {
    return faststr_list_add(list, items, count);
}

/* Returns the total, of which up to `limit` are stored. engine.js has checked the boosts. */
EXPORT("rank")
size_t rank(const faststr_list *list, faststr_scored *matches, size_t limit,
            const faststr_scored *boosts, size_t boost_count, bool keeps_order) {
    faststr_ranking ranking = {matches, limit, boosts, boost_count, keeps_order, 0, 0};
    faststr_list_rank(list, query, &ranking);
    return ranking.total;
}
