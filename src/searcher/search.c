#include "kind.h"

faststr_match faststr_searcher_index(faststr_searcher searcher, const void *text, size_t len,
                                     size_t from, size_t to) {
    return searcher.kind->index(searcher.object, text, len, from, to);
}

size_t faststr_searcher_count(faststr_searcher searcher, const void *text, size_t len, size_t from,
                              size_t to) {
    return searcher.kind->count(searcher.object, text, len, from, to);
}

void faststr_search_start(faststr_search *search, faststr_searcher searcher, const void *text,
                          size_t len, size_t from, size_t to) {
    search->searcher = searcher;
    searcher.kind->start(search, text, len, from, to);
}

size_t faststr_search_next(faststr_search *search, faststr_match *matches, size_t capacity) {
    return search->searcher.kind->next(search, matches, capacity);
}
