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
    struct span rest = {at, scan->end};
    for (uint32_t node = 0; rest.start < rest.end;) {
        if (!(node = child_of(dictionary, node, take_symbol(&rest, alphabet, encoding, flags))))
            break;
        if (alphabet == KEYS)
            rest.start = past_accents(rest.start, rest.end, encoding, flags);
        bool is_match = dictionary->labels[node] & IS_WORD &&
                        !(by_words && splits_word(scan->text, rest.start, encoding));
        walk.node = is_match ? node : walk.node;
        walk.end = is_match ? rest.start : walk.end;
    }
    walk.read = rest.start;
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

/* The text repeats the start of a word, so the first probes may be useless. The first time, all but
 * one are dropped. They soon come back if they are missed. */
static void learn_from_walk(struct scan *scan, const uint8_t *start) {
    struct probes *buckets = &scan->buckets;
    if (!faststr_learn(buckets, (struct span){start, scan->end}))
        return;
    unsigned learnt = buckets->chosen[buckets->count - 1];
    if (!scan->reach) {
        buckets->count = scan->rarest = 1;
        faststr_add_probe(buckets, learnt);
    }
    scan->reach = (uint8_t)max_size(scan->reach, buckets->columns[learnt].offset + 1);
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
    else if (scan->buckets.count && !found_word &&
             should_learn(&scan->learning, at, near_miss_cost(in_vain)))
        learn_from_walk(scan, start);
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
    bool by_keys = alphabet_of(dictionary->flags) == KEYS;
    struct span whole = span_of(text, len, encoding);
    struct span part = part_of(whole, (faststr_range){from, to}, encoding, by_keys);
    scan->dictionary = dictionary;
    scan->text = whole;
    scan->at = scan->regular_end = scan->not_before = scan->window_end =
        part.start ? part.start : whole.end;
    scan->end = part.start ? part.end : whole.end;
    scan->methods = 0;
    scan->buckets = dictionary->filter.buckets;
    scan->rarest = scan->buckets.count;
    scan->reach = 0;
    scan->is_ascii = encoding != UTF16;
    scan->chunk = SMALLEST_CHUNK;
    scan->learning = learning_budget((size_t)(scan->at - whole.start));
    scan->wasted = (struct budget){0, 0};
    scan->until = NULL;
}

static size_t next(struct scan *scan, faststr_match *matches, size_t capacity) {
    struct results results = {matches, 0, capacity};
    if (scan->dictionary->finders[0])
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
