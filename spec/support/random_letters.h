/* Random options, and random texts of the letters in letters.h. */
#ifndef FASTSTR_SPEC_RANDOM_LETTERS_H
#define FASTSTR_SPEC_RANDOM_LETTERS_H

#include "characters.h"

struct letters {
    uint8_t letters[8];
    size_t count;
};

/* Neighbours in the table, which often match, and a few others. */
static inline struct letters random_alphabet(void) {
    struct letters alphabet = {.count = 2 + random_below(7)};
    size_t first = random_below(PLAIN_FACTS);
    static const uint32_t at_word_edges[] = {' ', ' ', 0x301, 0x301, 0xAD};
    for (size_t i = 0; i < alphabet.count; i++) {
        const struct fact *edge = fact_of(at_word_edges[random_below(COUNT_OF(at_word_edges))]);
        size_t other = random_below(3) ? random_below(PLAIN_FACTS) : (size_t)(edge - facts);
        alphabet.letters[i] = (uint8_t)(i % 2 ? other : (first + random_below(4)) % PLAIN_FACTS);
    }
    return alphabet;
}

static inline unsigned random_flags(void) {
    static const unsigned cases[] = {0, FASTSTR_NOCASE, FASTSTR_UNICODE_CASE, FASTSTR_UNICODE_CASE};
    static const unsigned encodings[] = {
        0, 0, 0, FASTSTR_U16, FASTSTR_LATIN1, FASTSTR_U16 | FASTSTR_LATIN1};
    unsigned flags = cases[random_below(4)];
    flags |= encodings[random_below(6)];
    flags |= random_below(2) ? FASTSTR_NOACCENT : 0;
    return flags | (random_below(3) ? 0 : FASTSTR_WORD) |
           (random_below(4) ? 0 : FASTSTR_WORD_START);
}

/* A `sparse` text is mostly a filler, so that kernels reach their wide loops. */
static inline void fill_letters(uint8_t *letters, size_t count, const struct letters *alphabet,
                                bool sparse) {
    for (size_t i = 0; i < count; i++)
        letters[i] = sparse && random_below(16) ? (uint8_t)(fact_of('@') - facts)
                                                : alphabet->letters[random_below(alphabet->count)];
}

/* Copies letters, each as any that has the same key. */
static inline void vary_spelling(uint8_t *to, const uint8_t *from, size_t count, unsigned flags) {
    for (size_t i = 0; i < count; i++) {
        size_t letter = random_below(2) ? from[i] : random_below(PLAIN_FACTS);
        while (naive_key(&facts[letter], flags) != naive_key(&facts[from[i]], flags))
            letter = (letter + 1) % PLAIN_FACTS;
        to[i] = (uint8_t)letter;
    }
}

#endif
