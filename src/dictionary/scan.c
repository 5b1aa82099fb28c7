/* The dictionary's searches: walks the trie from each candidate, and calls on the automaton where
 * that wastes too much. */
#include "scan.h"

_Static_assert(sizeof(struct scan) <= sizeof(faststr_scan), "the public type has room");

enum { WASTE_PER_BYTE = 8, WASTE_ALLOWANCE = 512, AUTOMATON_REACH = 2048 };

struct walk {
    uint32_t node;             /* of the longest word, or 0 */
    const uint8_t *end, *read; /* of that word, and of all that was read */
};

static ALWAYS_INLINE struct walk walk_from(const struct scan *scan, const uint8_t *at,
                                           enum alphabet alphabet, enum encoding encoding) {
    const faststr_dictionary *dictionary = scan->dictionary;
    unsigned flags = dictionary->flags;
    bool by_words = alphabet == KEYS && flags & FASTSTR_WORD;
    struct walk walk = {0, at, at};
    if (alphabet == KEYS && ((by_words && splits_word(scan->text, at, encoding)) ||
                             !is_boundary(scan->text, at, encoding)))
        return walk;
    for (uint32_t node = 0; at < scan->end;) {
        node = child_of(dictionary, node, take_symbol(&at, scan->end, alphabet, encoding, flags));
        if (!node)
            break;
        if (alphabet == KEYS)
            at = past_accents(at, scan->end, encoding, flags);
        bool is_match = dictionary->labels[node] & IS_WORD &&
                        !(by_words && splits_word(scan->text, at, encoding));
        walk.node = is_match ? node : walk.node;
        walk.end = is_match ? at : walk.end;
    }
    walk.read = at;
    return walk;
}

static NOINLINE void start_automaton(struct scan *scan, const uint8_t *start) {
    unsigned flags = scan->dictionary->flags;
    scan->at = scan->read = scan->at > start ? scan->at : start;
    if (alphabet_of(flags) == KEYS)
        scan->at = scan->read = to_boundary(scan->text, scan->at, text_encoding(flags), false);
    scan->until =
        scan->at + min_size(AUTOMATON_REACH + scan->waste, (size_t)(scan->end - scan->at));
    scan->node = scan->settled = scan->inner = scan->inners_end = 0;
    scan->waste = 0;
}

/* Returns whether it came to the end of the candidates. */
static ALWAYS_INLINE bool try_each(struct scan *scan, struct results *results,
                                   const uint16_t *candidates, size_t count, enum alphabet alphabet,
                                   enum encoding encoding) {
    const uint8_t *base = scan->at;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *start = base + candidates[i];
        if (start < scan->at)
            continue;
        struct walk walk = walk_from(scan, start, alphabet, encoding);
        if (walk.node)
            report(scan, results, start, walk.end, &scan->dictionary->words[walk.node]);
        size_t distance = min_size((size_t)(start - scan->last_walk), SIZE_MAX / WASTE_PER_BYTE);
        scan->waste -= min_size(scan->waste, distance * WASTE_PER_BYTE);
        scan->waste += (size_t)(walk.read - walk.end);
        scan->last_walk = start;
        if (UNLIKELY(scan->waste > WASTE_ALLOWANCE)) {
            if (start >= scan->not_before)
                start_automaton(scan, start);
            scan->waste = 0;
        }
        if (scan->until || results->count == results->capacity)
            return false;
    }
    return true;
}

static NOINLINE void scan_chunk(struct scan *scan, struct results *results) {
    uint16_t candidates[LARGEST_CHUNK + 1];
    size_t starts = scan->chunk, count = faststr_dictionary_candidates(scan, &starts, candidates);
    const uint8_t *after = scan->at + starts;
    unsigned flags = scan->dictionary->flags;
    enum encoding encoding = text_encoding(flags);
    enum alphabet alphabet = alphabet_of(flags);
    bool is_done = alphabet == BYTES   ? try_each(scan, results, candidates, count, BYTES, UTF8)
                   : alphabet == UNITS ? try_each(scan, results, candidates, count, UNITS, UTF16)
                   : encoding == UTF8 && !COMPACT
                       ? try_each(scan, results, candidates, count, KEYS, UTF8)
                       : try_each(scan, results, candidates, count, KEYS, encoding);
    if (is_done && after > scan->at)
        scan->at = after;
    /* What is sieved beyond the last match that is wanted is sieved again by the next call. */
    scan->chunk = !is_done ? SMALLEST_CHUNK : min_size(2 * scan->chunk, LARGEST_CHUNK);
}

static ALWAYS_INLINE void start(struct scan *scan, const faststr_dictionary *dictionary,
                                const void *text, size_t len, size_t from, size_t to) {
    enum encoding encoding = text_encoding(dictionary->flags);
    struct stretch whole = stretch_of(text, len, encoding), part;
    if (alphabet_of(dictionary->flags) == KEYS) {
        part = part_of(whole, from, to, encoding);
    } else {
        part.end = whole.start + min_size(to, len) * unit_bytes(encoding);
        part.start = whole.start + min_size(min_size(from, to), len) * unit_bytes(encoding);
    }
    scan->dictionary = dictionary;
    scan->text = whole;
    scan->at = scan->irregular = scan->last_walk = scan->not_before = scan->window_end =
        part.start ? part.start : whole.end;
    scan->end = part.start ? part.end : whole.end;
    scan->engines = 0;
    scan->probes = dictionary->sieve.first_probes;
    scan->chunk = SMALLEST_CHUNK;
    scan->waste = 0;
    scan->until = NULL;
}

static size_t next(struct scan *scan, faststr_match *matches, size_t capacity) {
    struct results results = {matches, 0, capacity};
    if (scan->dictionary->few)
        faststr_dictionary_by_finders(scan, &results);
    while (results.count < capacity && (scan->until || scan->at < scan->end))
        (scan->until ? faststr_dictionary_run : scan_chunk)(scan, &results);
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

unsigned faststr_dictionary_engines(const faststr_scan *scan) {
    struct scan state;
    memcpy(&state, scan, sizeof state);
    return state.engines;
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
    if (dictionary->few_count == 1 && scan.at < scan.end)
        return faststr_finder_count(&dictionary->few->finder, scan.at,
                                    (size_t)(scan.end - scan.at) /
                                        unit_bytes(text_encoding(dictionary->flags)));
    return next(&scan, NULL, SIZE_MAX);
}
