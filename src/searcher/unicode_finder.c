#include "../finder/finder.h"
#include "batches.h"
#include "prefixes.h"

static faststr_match first_match(const void *finder, const void *text, size_t len, size_t from,
                                 size_t to) {
    faststr_range range = faststr_unicode_index(finder, text, len, from, to);
    return range.start == FASTSTR_NPOS ? NO_MATCH : (faststr_match){range.start, range.end, 0};
}

static size_t count_matches(const void *finder, const void *text, size_t len, size_t from,
                            size_t to) {
    return faststr_unicode_count(finder, text, len, from, to);
}

static size_t fill_batch(const void *finder, struct finder_place place, faststr_match *matches,
                         size_t wanted) {
    faststr_range ranges[FINDER_BATCH];
    size_t found = faststr_unicode_index_all(finder, place.text, place.len, place.from, place.to,
                                             ranges, wanted);
    for (size_t i = 0; i < found; i++)
        matches[i] = (faststr_match){ranges[i].start, ranges[i].end, 0};
    return found;
}

static size_t next_matches(faststr_search *search, faststr_match *matches, size_t capacity) {
    return next_in_batches(search, matches, capacity, fill_batch);
}

static struct prefixes prefixes_of(const faststr_unicode_finder *finder) {
    return (struct prefixes){&finder->map, finder->count, .keys = finder->keys};
}

static size_t describe_stream(const void *finder, struct stream_traits *traits) {
    struct prefixes needle = prefixes_of(finder);
    return faststr_describe_words(&needle, traits);
}

static void find_needle_tail(const void *finder, struct tail_memory *memory,
                             const struct excerpt *excerpt, const uint8_t *from,
                             struct tail *tail) {
    struct prefixes needle = prefixes_of(finder);
    faststr_find_prefix(&needle, memory, excerpt, from, tail);
}

faststr_searcher faststr_unicode_searcher(const faststr_unicode_finder *finder) {
    static const struct faststr_searcher_kind kind = {
        first_match,  count_matches,   start_finder,
        next_matches, describe_stream, .find_tail = find_needle_tail};
    return (faststr_searcher){&kind, finder};
}
