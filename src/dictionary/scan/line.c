/* A text as short as a line. Setting up the filter would take longer than the search, so the
 * buckets are scanned where the text lies, and the trie is walked at each candidate. */
#include "scan.h"

static bool has_triggers(const struct scan *scan) {
    const struct normaliser *normaliser = scan->dictionary->normaliser;
    return normaliser && backend()->index_set(scan->at, (size_t)(scan->end - scan->at),
                                              &normaliser->triggers) != FASTSTR_NPOS;
}

void faststr_scan_line(struct scan *scan, struct results *results) {
    enum { MOST_FALSE_CANDIDATES = 4 };
    const faststr_dictionary *dictionary = scan->dictionary;
    const uint8_t *text = scan->at;
    size_t len = (size_t)(scan->end - text), false_candidates = 0;
    if (has_triggers(scan)) {
        scan->method = first_method(dictionary);
        return;
    }
    struct starts starts = {0, len + 1 - min_size(len + 1, dictionary->filter.line_width)};
    for (struct hits hits = NO_HITS; starts.low < starts.high;) {
        if (!hits.lanes)
            hits = scan_for_candidates(NULL, &dictionary->filter.all_words, text, starts, false);
        if (!hits.lanes)
            break;
        size_t at, count = results->count;
        if (!take_candidate(&hits, &starts, &at, unit_bytes(dictionary->map.encoding), false))
            continue;
        if (false_candidates == MOST_FALSE_CANDIDATES) {
            scan->method = first_method(dictionary);
            return;
        }
        false_candidates += faststr_walk(scan, results, text + at, SIZE_MAX) >= LONG_NEAR_MISS ||
                            results->count == count;
        if (results->count == results->capacity)
            return;
        starts.low = max_size(starts.low, (size_t)(scan->at - text));
    }
    scan->at = scan->end;
}
