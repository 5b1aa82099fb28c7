/* The lists for which a finder for each word beats the filter and the trie: any one word, and two
 * short ones that are matched by bytes or units. */
#include "scan.h"

bool faststr_dictionary_make_finders(faststr_dictionary *dictionary, const faststr_word *words,
                                     size_t count) {
    unsigned flags = dictionary->flags;
    for (size_t i = 0; i < count; i++) {
        /* A plain finder borrows its needle, so a copy of that follows it. */
        size_t len = words[i].len, bytes = len * unit_bytes(needle_encoding(flags));
        bool by_keys = alphabet_of(flags) == KEYS;
        size_t size = by_keys ? faststr_unicode_finder_size(len) : sizeof(faststr_finder) + bytes;
        faststr_finder *finder = dictionary->finders[i] = allocate_array(dictionary, size, 1);
        if (!finder)
            return false;
        if (by_keys)
            faststr_unicode_finder_init(finder, words[i].text, len, flags);
        else
            faststr_finder_init(finder, memcpy(finder + 1, words[i].text, bytes), len, flags);
    }
    return true;
}

/* ---- One word ---- */

/* Finds up to `capacity` matches from scan->at on. With `ranges` NULL, it only counts them all. */
static size_t find_batch(const struct scan *scan, faststr_range *ranges, size_t capacity) {
    const faststr_dictionary *dictionary = scan->dictionary;
    enum encoding encoding = text_encoding(dictionary->flags);
    faststr_range rest = range_in(scan->text, (struct span){scan->at, scan->end}, encoding);
    size_t unit = unit_bytes(encoding), starts[MATCH_BATCH];
    if (alphabet_of(dictionary->flags) == KEYS)
        return faststr_unicode_index_all(dictionary->finders[0], scan->text.start,
                                         span_length(scan->text) / unit, rest.start, rest.end,
                                         ranges, capacity);
    const faststr_finder *finder = dictionary->finders[0];
    if (!ranges)
        return faststr_finder_count(finder, scan->at, rest.end - rest.start);
    size_t found =
        faststr_finder_index_all(finder, scan->at, rest.end - rest.start, starts, capacity);
    for (size_t i = 0, len = finder->size / unit; i < found; i++)
        ranges[i] = (faststr_range){rest.start + starts[i], rest.start + starts[i] + len};
    return found;
}

static void find_one_word(struct scan *scan, struct results *results) {
    unsigned shift = text_encoding(scan->dictionary->flags) == UTF16;
    if (!results->matches && results->capacity == SIZE_MAX) {
        results->count = find_batch(scan, NULL, SIZE_MAX);
        scan->at = scan->end;
        return;
    }
    faststr_range ranges[MATCH_BATCH];
    size_t wanted = min_size(results->capacity - results->count, MATCH_BATCH);
    size_t found = find_batch(scan, ranges, wanted);
    for (size_t i = 0; i < found; i++)
        report(scan, results, scan->text.start + (ranges[i].start << shift),
               scan->text.start + (ranges[i].end << shift), 0);
    if (found < wanted)
        scan->at = scan->end;
}

/* ---- Two words, which take turns over a window of the text that stays in the cache ---- */

/* The first match that starts from scan->at on and within the window; or else the window's end. */
static ALWAYS_INLINE const uint8_t *next_in_window(const struct scan *scan,
                                                   const faststr_finder *finder, unsigned shift) {
    if (scan->at >= scan->window_end)
        return scan->window_end;
    size_t len = min_size((size_t)(scan->window_end - scan->at) + finder->size - 1,
                          (size_t)(scan->end - scan->at));
    size_t found = faststr_finder_index(finder, scan->at, len >> shift);
    return found == FASTSTR_NPOS ? scan->window_end : scan->at + (found << shift);
}

static ALWAYS_INLINE void find_either_word(struct scan *scan, struct results *results) {
    enum { LARGEST_WINDOW = 16384 };
    const faststr_finder *finders[] = {scan->dictionary->finders[0], scan->dictionary->finders[1]};
    unsigned shift = text_encoding(scan->dictionary->flags) == UTF16;
    bool is_new_window = scan->at >= scan->window_end;
    if (is_new_window) {
        scan->chunk = min_size(4 * scan->chunk, LARGEST_WINDOW);
        scan->window_end = scan->at + min_size(scan->chunk, (size_t)(scan->end - scan->at));
    }
    const uint8_t **next = scan->next_match;
    for (unsigned i = 0; i < 2; i++)
        if (is_new_window || next[i] < scan->at)
            next[i] = next_in_window(scan, finders[i], shift);
    bool second_is_longer = finders[1]->size > finders[0]->size;
    uint32_t best = next[1] < next[0] || (next[1] == next[0] && second_is_longer);
    if (next[best] == scan->window_end)
        scan->at = scan->window_end;
    else
        report(scan, results, next[best], next[best] + finders[best]->size, best);
}

void faststr_dictionary_by_finders(struct scan *scan, struct results *results) {
    scan->methods |= BY_FINDERS;
    bool is_pair = scan->dictionary->finders[1];
    while (results->count < results->capacity && scan->at < scan->end)
        is_pair ? find_either_word(scan, results) : find_one_word(scan, results);
}
