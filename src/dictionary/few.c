/* One or two short words, matched by bytes or units: a finder for each beats the sieve. They
 * take turns over one window of the text, which so stays in the nearest cache. */
#include "scan.h"

enum { LARGEST_WINDOW = 16384 };

bool faststr_dictionary_make_few(faststr_dictionary *dictionary, const faststr_word *words,
                                 size_t count) {
    size_t unit = unit_bytes(text_encoding(dictionary->flags));
    if (!count || count > MOST_FEW || alphabet_of(dictionary->flags) == KEYS)
        return true;
    for (size_t i = 0; i < count; i++)
        if (words[i].len * unit > LONGEST_FEW)
            return true;
    if (!(dictionary->few = faststr_dictionary_take(dictionary, count, sizeof *dictionary->few)))
        return false;
    dictionary->few_count = (unsigned)count;
    for (size_t i = 0; i < count; i++) {
        struct few *few = &dictionary->few[i];
        few->size = words[i].len * unit;
        faststr_finder_init(&few->finder, memcpy(few->bytes, words[i].text, few->size),
                            words[i].len, dictionary->flags);
    }
    return true;
}

/* The word's first match that starts from `at` on and within the window, or else the window's end.
 */
static ALWAYS_INLINE const uint8_t *next_of(const struct scan *scan, const struct few *few,
                                            unsigned shift) {
    if (scan->at >= scan->window_end)
        return scan->window_end;
    size_t len = min_size((size_t)(scan->window_end - scan->at) + few->size - 1,
                          (size_t)(scan->end - scan->at));
    size_t found = faststr_finder_index(&few->finder, scan->at, len >> shift);
    return found == FASTSTR_NPOS ? scan->window_end : scan->at + (found << shift);
}

void faststr_dictionary_by_finders(struct scan *scan, struct results *results) {
    const struct few *few = scan->dictionary->few;
    unsigned shift = text_encoding(scan->dictionary->flags) == UTF16;
    scan->engines |= BY_FINDERS;
    while (results->count < results->capacity && scan->at < scan->end) {
        bool is_new = scan->at >= scan->window_end;
        if (is_new) {
            scan->chunk = min_size(4 * scan->chunk, LARGEST_WINDOW);
            scan->window_end = scan->at + min_size(scan->chunk, (size_t)(scan->end - scan->at));
        }
        const uint8_t **next = scan->next_match;
        unsigned best = 0;
        for (unsigned i = 0; i < scan->dictionary->few_count; i++) {
            if (is_new || next[i] < scan->at)
                next[i] = next_of(scan, &few[i], shift);
            if (next[i] < next[best] || (next[i] == next[best] && few[i].size > few[best].size))
                best = i;
        }
        if (next[best] == scan->window_end)
            scan->at = scan->window_end;
        else
            report(scan, results, next[best], next[best] + few[best].size, &(uint32_t){best});
    }
}
