/* The lists for which a finder for each word beats the filter and the trie: any one word, and two
 * short ones that are matched by bytes or units. */
#include "scan.h"

/* Each of a pair starts again after a match of the other overlaps its own, so they must be short.
 */
enum { LONGEST_OF_PAIR = 32 };

bool faststr_dictionary_suits_finders(const faststr_word *words, size_t count, unsigned flags) {
    if (count != 2)
        return count == 1;
    size_t longest = max_size(words[0].len, words[1].len) * unit_bytes(text_encoding(flags));
    return alphabet_of(flags) != KEYS && longest <= LONGEST_OF_PAIR;
}

bool faststr_dictionary_make_finders(faststr_dictionary *dictionary, const faststr_word *words,
                                     size_t count) {
    unsigned flags = dictionary->flags;
    bool by_keys = alphabet_of(flags) == KEYS;
    size_t unit = unit_bytes(needle_encoding(flags));
    size_t size = by_keys ? faststr_unicode_finder_size(words[0].len)
                          : (words[0].len + (count == 2 ? words[1].len : 0)) * unit;
    uint8_t *block = dictionary->finder_block = faststr_dictionary_allocate(dictionary, size, 1);
    if (!block)
        return false;
    dictionary->finder_count = (unsigned)count;
    if (by_keys)
        return faststr_unicode_finder_init(block, words[0].text, words[0].len, flags);
    for (size_t i = 0; i < count; block += words[i++].len * unit)
        faststr_finder_init(&dictionary->finders[i],
                            memcpy(block, words[i].text, words[i].len * unit), words[i].len, flags);
    return true;
}

/* ---- One word ---- */

/* Finds up to `capacity` matches from scan->at on. With `ranges` NULL, it only counts them all. */
static size_t find_batch(const struct scan *scan, faststr_range *ranges, size_t capacity) {
    const faststr_dictionary *dictionary = scan->dictionary;
    unsigned shift = text_encoding(dictionary->flags) == UTF16;
    size_t from = (size_t)(scan->at - scan->text.start) >> shift;
    size_t to = (size_t)(scan->end - scan->text.start) >> shift, starts[MATCH_BATCH];
    if (alphabet_of(dictionary->flags) == KEYS)
        return faststr_unicode_index_all(dictionary->finder_block, scan->text.start,
                                         span_length(scan->text) >> shift, from, to, ranges,
                                         capacity);
    const faststr_finder *finder = dictionary->finders;
    if (!ranges)
        return faststr_finder_count(finder, scan->at, to - from);
    size_t found = faststr_finder_index_all(finder, scan->at, to - from, starts, capacity);
    for (size_t i = 0; i < found; i++)
        ranges[i] = (faststr_range){from + starts[i], from + starts[i] + (finder->size >> shift)};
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
               scan->text.start + (ranges[i].end << shift), &(uint32_t){0});
    if (found < wanted)
        scan->at = scan->end;
}

/* ---- Two words. They take turns over a window of the text, which stays in the nearest cache. ----
 */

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
    const faststr_finder *finders = scan->dictionary->finders;
    unsigned shift = text_encoding(scan->dictionary->flags) == UTF16;
    bool is_new_window = scan->at >= scan->window_end;
    if (is_new_window) {
        scan->chunk = min_size(4 * scan->chunk, LARGEST_WINDOW);
        scan->window_end = scan->at + min_size(scan->chunk, (size_t)(scan->end - scan->at));
    }
    const uint8_t **next = scan->next_match;
    for (unsigned i = 0; i < 2; i++)
        if (is_new_window || next[i] < scan->at)
            next[i] = next_in_window(scan, &finders[i], shift);
    uint32_t best = next[0] == next[1] ? finders[1].size > finders[0].size : next[1] < next[0];
    if (next[best] == scan->window_end)
        scan->at = scan->window_end;
    else
        report(scan, results, next[best], next[best] + finders[best].size, &best);
}

void faststr_dictionary_by_finders(struct scan *scan, struct results *results) {
    scan->methods |= BY_FINDERS;
    while (results->count < results->capacity && scan->at < scan->end) {
        if (scan->dictionary->finder_count == 1)
            find_one_word(scan, results);
        else
            find_either_word(scan, results);
    }
}
