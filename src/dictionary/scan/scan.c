/* The dictionary's public searches, which hand each part of the text to the method whose turn it
 * is. */
#include "scan.h"

_Static_assert(sizeof(struct scan) + 32 <= sizeof(faststr_scan),
               "the public type's size is fixed, so it must keep some room for a later release");

enum { LONGEST_LINE = 256 };

static ALWAYS_INLINE void start(struct scan *scan, const faststr_dictionary *dictionary,
                                const void *text, size_t len, size_t from, size_t to) {
    const struct key_map *map = &dictionary->map;
    struct span whole = span_of(text, len, map->encoding);
    struct span part =
        part_of(whole, (faststr_range){from, to}, map->encoding, map->kind != UNIT_KEYS);
    scan->method = first_method(dictionary);
    if (!part.start || (scan->method == BY_FINDERS && !dictionary->finder_count))
        part = (struct span){whole.end, whole.end};
    if (!COMPACT && dictionary->filter.line_width && span_length(part) <= LONGEST_LINE)
        scan->method = BY_LINE;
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
#if !COMPACT
        case BY_LINE: faststr_scan_line(scan, &results); break;
#endif
        case BY_FILTER: faststr_scan_by_filter(scan, &results); break;
        case BY_SET: faststr_scan_by_set(scan, &results); break;
        case BY_FINDERS: faststr_scan_by_finders(scan, &results); break;
        case BY_RARE_BYTES: faststr_scan_by_rare_bytes(scan, &results); break;
        default: faststr_scan_by_automaton(scan, &results);
        }
    }
    return results.count;
}

/* A faststr_scan is used where it lies, as copying it took longer than a search of a short text. */

void faststr_dictionary_start(faststr_scan *scan, const faststr_dictionary *dictionary,
                              const void *text, size_t len, size_t from, size_t to) {
    TYPE_BARRIER();
    start((struct scan *)scan, dictionary, text, len, from, to);
    TYPE_BARRIER();
}

size_t faststr_dictionary_next(faststr_scan *scan, faststr_match *matches, size_t capacity) {
    TYPE_BARRIER();
    size_t count = next((struct scan *)scan, matches, capacity);
    TYPE_BARRIER();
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
