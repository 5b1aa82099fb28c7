/* Holds a dictionary to the oracle of characters.h. */
#ifndef FASTSTR_SPEC_DICTIONARY_CHECK_H
#define FASTSTR_SPEC_DICTIONARY_CHECK_H

#include "characters.h"
#include "dictionary/scan/scan.h"

/* What a dictionary with no `loose`, `same` or `skip` compares. */
enum alphabet { BYTES, UNITS, KEYS };

static inline enum alphabet alphabet_of(unsigned flags) {
    if (flags & (FASTSTR_CHARACTER_FLAGS | FASTSTR_LATIN1))
        return KEYS;
    return flags & FASTSTR_U16 ? UNITS : BYTES;
}

/* Counts what is live, and fails from the nth request on, unless that is 0. */
struct heap {
    size_t live, requests, fail_from;
};

static inline void *heap_allocate(void *context, size_t size) {
    struct heap *heap = context;
    if (++heap->requests >= heap->fail_from && heap->fail_from)
        return NULL;
    heap->live++;
    return malloc(size);
}

static inline void heap_release(void *context, void *block) {
    ((struct heap *)context)->live--;
    free(block);
}

/* The longest word at a character, and then the lowest in number. Its end is a character too. */
static inline faststr_match naive_longest(const struct written *text, size_t at, size_t to,
                                          const struct written *words, size_t count,
                                          unsigned flags) {
    faststr_match best = {at, at, NPOS};
    for (size_t word = 0; word < count; word++) {
        size_t end = naive_match_end(text, at, to, &words[word], flags);
        if (end != NPOS && end > best.end)
            best = (faststr_match){at, end, word};
    }
    return best;
}

/* Takes the matches a few at a time, and returns the methods that ran. A search by units agrees
 * with the oracle as long as the words are well-formed. No word may be empty. */
static inline unsigned check_dictionary(const struct written *text, const void *units,
                                        const struct written *words, size_t count, unsigned flags,
                                        size_t from, size_t to, size_t at_a_time) {
    faststr_word *list = malloc((count + 1) * sizeof *list);
    for (size_t i = 0; i < count; i++)
        list[i] = (faststr_word){words[i].units, words[i].len};
    struct heap heap = {0};
    faststr_dictionary *dictionary;
    faststr_allocator allocator = {heap_allocate, heap_release, &heap};
    EXPECT(text->equivalences
               ? faststr_dictionary_build_with(&dictionary, list, count,
                                               &text->equivalences->options, &allocator, NULL)
               : faststr_dictionary_build(&dictionary, list, count, flags, &allocator, NULL),
           FASTSTR_OK);
    free(list);

    faststr_scan scan;
    faststr_dictionary_start(&scan, dictionary, units, text->len, from, to);
    faststr_match batch[8], first = {NPOS, NPOS, NPOS};
    size_t total = 0, found = 0, taken = 0, wrong = NPOS;
    for (size_t at = 0; at < text->count && wrong == NPOS;) {
        faststr_match match =
            naive_longest(text, at, text->offsets[at] < from ? 0 : to, words, count, flags);
        at = match.end + (match.word == NPOS);
        if (match.word == NPOS)
            continue;
        match = (faststr_match){text->offsets[match.start], text->offsets[match.end], match.word};
        first = total++ ? first : match;
        if (taken == found) {
            found = faststr_dictionary_next(&scan, batch, 1 + at_a_time % 8);
            taken = 0;
        }
        if (!found || memcmp(&batch[taken++], &match, sizeof match) != 0)
            wrong = match.start;
    }
    EXPECT(wrong, NPOS);
    EXPECT(found - taken + faststr_dictionary_next(&scan, batch, 8), 0);
    faststr_match match = faststr_dictionary_index(dictionary, units, text->len, from, to);
    EXPECT(memcmp(&match, &first, sizeof match) == 0, true);
    EXPECT(faststr_dictionary_count(dictionary, units, text->len, from, to), total);
    faststr_dictionary_free(dictionary);
    EXPECT(heap.live, 0);
    struct scan state;
    memcpy(&state, &scan, sizeof state);
    return state.methods;
}

/* Drops the words that the check cannot take, and returns how many are left. */
static inline size_t keep_usable(struct written *words, size_t count, unsigned flags) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_usable = key_count(&words[i]) > 0,
             is_by_units = !words[i].equivalences && alphabet_of(flags) != KEYS;
        for (size_t at = 0; is_by_units && at < words[i].count; at++)
            is_usable &= facts[words[i].letters[at]].code < BROKEN;
        if (is_usable)
            words[kept++] = words[i];
        else
            free_written(&words[i]);
    }
    return kept;
}

#endif
