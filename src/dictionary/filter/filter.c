/* Makes the filter: decides which of its parts gets which words. */
#include "filter.h"

/* Beyond this many words, eight buckets pass too much to be worth a try. */
enum { MOST_BUCKETED = 160 };
/* And beyond this many, they pass too much for a walk down the trie at each candidate. */
enum { MOST_FOR_A_LINE = 96 };

/* Q-grams of two or three bytes pass so much that even crowded buckets are better. */
static size_t most_short_words(size_t len) {
    enum { OF_TWO_BYTES = 1024, OF_THREE = 96, OF_MORE = 40 };
    if (len == 2)
        return OF_TWO_BYTES;
    return len == 3 ? OF_THREE : OF_MORE;
}

/* The shortest word with q-grams limits how far they can skip. So a few short words get buckets
 * instead, as do any number of single bytes. Returns the length from which words have q-grams. */
static size_t shortest_with_qgrams(const struct spellings *words) {
    enum { LONG_ENOUGH = 16, SHORT = 5 };
    size_t first = max_size(words->shortest, 2), len = first, bucketed = 0;
    for (; len <= words->longest; len++) {
        bucketed += words->by_length[len];
        if (words->by_length[len] &&
            (bucketed > most_short_words(len) || len >= LONG_ENOUGH || 4 * bucketed > words->count))
            break;
    }
    /* One more byte does not repay a second pass over the text, unless the words are very short. */
    return len == first + 1 && first >= SHORT ? first : len;
}

static bool probes_fit(const struct probes *probes, size_t width) {
    for (unsigned p = 0; p < probes->count; p++)
        if (probes->columns[probes->chosen[p]].offset >= width)
            return false;
    return probes->count > 0;
}

bool faststr_make_filter(struct filter *filter, struct arena *arena, const struct spellings *words,
                         struct ignored ignored) {
    enum { LOOKED_UP = 32 }; /* the bytes that q-grams and the table read, at least */
    if (!words->count)
        return true;
    size_t divide = shortest_with_qgrams(words);
    bool has_qgrams = divide <= words->longest;
    filter->reach =
        whole_masks(max_size(max_size(words->longest, words->shared + MAX_COLUMNS), LOOKED_UP));
    filter->ignored = ignored;
    if ((!has_qgrams || words->count <= MOST_BUCKETED) &&
        !faststr_make_buckets(&filter->all_words, arena, words, SIZE_MAX, ignored))
        return false;
    filter->line_width = !COMPACT && words->count <= MOST_FOR_A_LINE &&
                                 probes_fit(&filter->all_words, words->shortest)
                             ? words->shortest
                             : 0;
    if (has_qgrams && words->shortest < divide &&
        !faststr_make_buckets(&filter->short_words, arena, words, divide, ignored))
        return false;
    return (!has_qgrams || faststr_make_qgrams(&filter->qgrams, arena, words, divide, ignored)) &&
           faststr_make_lengths(filter, arena, words);
}
