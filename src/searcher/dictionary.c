#include "kind.h"

static faststr_match first_match(const void *dictionary, const void *text, size_t len, size_t from,
                                 size_t to) {
    return faststr_dictionary_index(dictionary, text, len, from, to);
}

static size_t count_matches(const void *dictionary, const void *text, size_t len, size_t from,
                            size_t to) {
    return faststr_dictionary_count(dictionary, text, len, from, to);
}

static void start_matches(faststr_search *search, const void *text, size_t len, size_t from,
                          size_t to) {
    faststr_dictionary_start(&search->state, search->searcher.object, text, len, from, to);
}

static size_t next_matches(faststr_search *search, faststr_match *matches, size_t capacity) {
    return faststr_dictionary_next(&search->state, matches, capacity);
}

faststr_searcher faststr_dictionary_searcher(const faststr_dictionary *dictionary) {
    static const struct faststr_searcher_kind kind = {first_match, count_matches, start_matches,
                                                      next_matches};
    return (faststr_searcher){&kind, dictionary};
}
