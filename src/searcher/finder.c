#include "batches.h"
#include "prefixes.h"

static ALWAYS_INLINE size_t unit_of(const faststr_finder *finder) {
    return finder->flags & FASTSTR_U16 ? 2 : 1;
}

static ALWAYS_INLINE const char *text_from(const faststr_finder *finder, const char *text,
                                           size_t from) {
    return from ? text + unit_of(finder) * from : text; /* which may be NULL */
}

static ALWAYS_INLINE faststr_match match_at(const faststr_finder *finder, size_t start) {
    return (faststr_match){start, start + (finder->size >> (unit_of(finder) - 1)), 0};
}

static faststr_match first_match(const void *finder, const void *text, size_t len, size_t from,
                                 size_t to) {
    if (from > (to = min_size(to, len)))
        return NO_MATCH;
    size_t at = faststr_finder_index(finder, text_from(finder, text, from), to - from);
    return at == FASTSTR_NPOS ? NO_MATCH : match_at(finder, from + at);
}

static size_t count_matches(const void *finder, const void *text, size_t len, size_t from,
                            size_t to) {
    to = min_size(to, len);
    return from > to ? 0 : faststr_finder_count(finder, text_from(finder, text, from), to - from);
}

static size_t fill_batch(const void *finder, struct finder_place place, faststr_match *matches,
                         size_t wanted) {
    const char *start = text_from(finder, place.text, place.from);
    size_t offsets[FINDER_BATCH];
    size_t found = faststr_finder_index_all(finder, start, place.to - place.from, offsets, wanted);
    for (size_t i = 0; i < found; i++)
        matches[i] = match_at(finder, place.from + offsets[i]);
    return found;
}

static size_t next_matches(faststr_search *search, faststr_match *matches, size_t capacity) {
    return next_in_batches(search, matches, capacity, fill_batch);
}

static size_t describe_stream(const void *object, struct stream_traits *traits) {
    const faststr_finder *finder = object;
    traits->encoding = unit_of(finder) == 2 ? UTF16 : UTF8;
    return finder->needle ? finder->size : 0; /* a refused finder has none */
}

static void find_needle_tail(const void *object, struct tail_memory *memory,
                             const struct excerpt *excerpt, const uint8_t *from,
                             struct tail *tail) {
    const faststr_finder *finder = object;
    struct key_map map = {.encoding = unit_of(finder) == 2 ? UTF16 : UTF8,
                          .folds_ascii = finder->flags & FASTSTR_NOCASE};
    size_t keys = finder->needle ? finder->size >> (map.encoding == UTF16) : 0;
    struct prefixes needle = {&map, keys, .units = keys ? finder->needle : (const uint8_t *)""};
    if (map.encoding == UTF8)
        find_prefix_as(&needle, memory, excerpt, from, tail, UNIT_KEYS, UTF8);
    else
        find_prefix_as(&needle, memory, excerpt, from, tail, UNIT_KEYS, UTF16);
}

faststr_searcher faststr_finder_searcher(const faststr_finder *finder) {
    static const struct faststr_searcher_kind kind = {
        first_match,  count_matches,   start_finder,
        next_matches, describe_stream, .find_tail = find_needle_tail};
    return (faststr_searcher){&kind, finder};
}
