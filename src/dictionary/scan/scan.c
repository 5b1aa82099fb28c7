/* The dictionary's public searches, which hand each part of the text to the method whose turn it
 * is. */
#include "scan.h"

_Static_assert(sizeof(struct scan) + 32 <= sizeof(faststr_scan),
               "the public type's size is fixed, so it must keep some room for a later release");

static ALWAYS_INLINE void start(struct scan *scan, const faststr_dictionary *dictionary,
                                const void *text, size_t len, size_t from, size_t to) {
    const struct key_map *map = &dictionary->map;
    struct span whole = span_of(text, len, map->encoding);
    struct span part =
        part_of(whole, (faststr_range){from, to}, map->encoding, map->kind != UNIT_KEYS);
    scan->method = dictionary->filter.reach   ? BY_FILTER
                   : dictionary->single_bytes ? BY_SET
                                              : BY_FINDERS;
    if (!part.start || (scan->method == BY_FINDERS && !dictionary->finder_count))
        part = (struct span){whole.end, whole.end};
    scan->dictionary = dictionary;
    scan->text = whole;
    scan->at = scan->lessons.reset_at = part.start;
    scan->end = scan->until = part.end;
    scan->methods = scan->lessons.turns = 0;
    scan->chunk = SMALLEST_CHUNK;
    scan->lessons.wasted = (struct budget){0, 0};
    scan->turn.trial.false_candidates = 0;
}

static size_t next(struct scan *scan, faststr_match *matches, size_t capacity) {
    struct results results = {matches, 0, capacity};
    while (results.count < capacity && scan->at < scan->end) {
        scan->methods |= scan->method;
        switch (scan->method) {
        case BY_FILTER: faststr_scan_by_filter(scan, &results); break;
        case BY_SET: faststr_scan_by_set(scan, &results); break;
        case BY_FINDERS: faststr_scan_by_finders(scan, &results); break;
        default: faststr_scan_by_automaton(scan, &results);
        }
    }
    return results.count;
}

void faststr_dictionary_start(faststr_scan *scan, const faststr_dictionary *dictionary,
                              const void *text, size_t len, size_t from, size_t to) {
    struct scan state = {0};
    start(&state, dictionary, text, len, from, to);
    memcpy(scan, &state, sizeof state);
}

size_t faststr_dictionary_next(faststr_scan *scan, faststr_match *matches, size_t capacity) {
    struct scan state;
    size_t count = next(memcpy(&state, scan, sizeof state), matches, capacity);
    memcpy(scan, &state, sizeof state);
    return count;
}

faststr_match faststr_dictionary_index(const faststr_dictionary *dictionary, const void *text,
                                       size_t len, size_t from, size_t to) {
    faststr_match match = {FASTSTR_NPOS, FASTSTR_NPOS, FASTSTR_NPOS};
    struct scan scan;
    start(&scan, dictionary, text, len, from, to);
    next(&scan, &match, 1);
    return match;
}

size_t faststr_dictionary_count(const faststr_dictionary *dictionary, const void *text, size_t len,
                                size_t from, size_t to) {
    struct scan scan;
    start(&scan, dictionary, text, len, from, to);
    return next(&scan, NULL, SIZE_MAX);
}
