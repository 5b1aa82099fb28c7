/* The dictionary's searches: walks the trie from each candidate, and calls on the automaton where
 * that wastes too much. */
#include "scan.h"

_Static_assert(sizeof(struct scan) <= sizeof(faststr_scan), "the public type has room");

/* The automaton is slow. While it passes one byte, a walk down the trie reads this many. */
enum { WALKED_PER_WASTE = 8 };

struct walk {
    uint32_t node;       /* of the longest word that was found, or 0 */
    const uint8_t *end;  /* of that word; with none, where the walk started */
    const uint8_t *read; /* how far the walk came */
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

static void start_automaton(struct scan *scan, const uint8_t *start, size_t turn) {
    unsigned flags = scan->dictionary->flags;
    scan->at = scan->read = scan->at > start ? scan->at : start;
    if (alphabet_of(flags) == KEYS)
        scan->at = scan->read = to_boundary(scan->text, scan->at, text_encoding(flags), false);
    scan->until = scan->at + min_size(turn, (size_t)(scan->end - scan->at));
    scan->node = scan->to_skip = scan->output = scan->outputs_end = 0;
}

/* The walk from `start` has read `in_vain` bytes that are in no match. Shorter walks than
 * LONG_NEAR_MISS are not counted, as they take bounded time for each start. */
static NOINLINE void note_wasted_walk(struct scan *scan, const uint8_t *start, size_t in_vain,
                                      bool found_word) {
    enum { WASTE_ALLOWANCE = 64, AUTOMATON_TURN = 2048 };
    size_t at = (size_t)(start - scan->text.start);
    if (should_fall_back(&scan->wasted, at, in_vain / WALKED_PER_WASTE, WASTE_ALLOWANCE) &&
        start >= scan->not_before)
        start_automaton(scan, start, AUTOMATON_TURN + in_vain);
    else if (scan->uses_buckets && !found_word &&
             should_learn(&scan->learning, at, near_miss_cost(in_vain)))
        faststr_learn(&scan->lesson, &scan->dictionary->filter.prefilter, start,
                      (size_t)(scan->end - start), true);
}

/* Returns whether it came to the end of the candidates. */
static ALWAYS_INLINE bool verify_each(struct scan *scan, struct results *results,
                                      const uint16_t *candidates, size_t count,
                                      enum alphabet alphabet, enum encoding encoding) {
    const uint8_t *base = scan->at;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *start = base + candidates[i];
        if (start < scan->at)
            continue;
        struct walk walk = walk_from(scan, start, alphabet, encoding);
        if (walk.node)
            report(scan, results, start, walk.end, &scan->dictionary->words[walk.node]);
        if (UNLIKELY(walk.read - walk.end >= LONG_NEAR_MISS))
            note_wasted_walk(scan, start, (size_t)(walk.read - walk.end), walk.node);
        if (scan->until || results->count == results->capacity)
            return false;
    }
    return true;
}

/* Each of the common kinds of text gets its own copy of the loop. */
static ALWAYS_INLINE bool verify(struct scan *scan, struct results *results,
                                 const uint16_t *candidates, size_t count) {
    unsigned flags = scan->dictionary->flags;
    if (alphabet_of(flags) == BYTES)
        return verify_each(scan, results, candidates, count, BYTES, UTF8);
    if (alphabet_of(flags) == UNITS)
        return verify_each(scan, results, candidates, count, UNITS, UTF16);
    if (text_encoding(flags) == UTF8 && !COMPACT)
        return verify_each(scan, results, candidates, count, KEYS, UTF8);
    return verify_each(scan, results, candidates, count, KEYS, text_encoding(flags));
}

static NOINLINE void scan_chunk(struct scan *scan, struct results *results) {
    uint16_t candidates[LARGEST_CHUNK + 1];
    size_t starts = scan->chunk, count = faststr_dictionary_candidates(scan, &starts, candidates);
    const uint8_t *after = scan->at + starts;
    bool is_done = verify(scan, results, candidates, count);
    if (is_done && after > scan->at)
        scan->at = after;
    /* Candidates beyond the last match that was wanted are thrown away, so chunks start small. */
    scan->chunk = is_done ? min_size(2 * scan->chunk, LARGEST_CHUNK) : SMALLEST_CHUNK;
}

static ALWAYS_INLINE void start(struct scan *scan, const faststr_dictionary *dictionary,
                                const void *text, size_t len, size_t from, size_t to) {
    enum encoding encoding = text_encoding(dictionary->flags);
    struct span whole = span_of(text, len, encoding), part;
    if (alphabet_of(dictionary->flags) == KEYS) {
        part = part_of(whole, from, to, encoding);
    } else {
        part.end = whole.start + min_size(to, len) * unit_bytes(encoding);
        part.start = whole.start + min_size(min_size(from, to), len) * unit_bytes(encoding);
    }
    scan->dictionary = dictionary;
    scan->text = whole;
    scan->at = scan->regular_end = scan->not_before = scan->window_end =
        part.start ? part.start : whole.end;
    scan->end = part.start ? part.end : whole.end;
    scan->methods = 0;
    scan->uses_buckets = dictionary->filter.columns;
    scan->lesson = (struct lesson){0};
    scan->chunk = SMALLEST_CHUNK;
    scan->learning = learning_budget((size_t)(scan->at - whole.start));
    scan->wasted = (struct budget){0, 0};
    scan->until = NULL;
}

static size_t next(struct scan *scan, faststr_match *matches, size_t capacity) {
    struct results results = {matches, 0, capacity};
    if (scan->dictionary->finder_count)
        faststr_dictionary_by_finders(scan, &results);
    while (results.count < capacity && (scan->until || scan->at < scan->end))
        (scan->until ? faststr_dictionary_by_automaton : scan_chunk)(scan, &results);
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

unsigned faststr_dictionary_methods(const faststr_scan *scan) {
    struct scan state;
    memcpy(&state, scan, sizeof state);
    return state.methods;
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
