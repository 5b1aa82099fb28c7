/* Random equivalences, alphabets that they act on, and spellings of keys under them. */
#ifndef FASTSTR_SPEC_RANDOM_EQUIVALENCES_H
#define FASTSTR_SPEC_RANDOM_EQUIVALENCES_H

#include "random_letters.h"

/* Letters that share keys, or might be taken to. */
static const uint32_t families[][8] = {
    {'s', 0xDF, 'S', 0x1E9E, 0x17F, '.', ' ', 0xAD},
    {'f', 'i', 0xFB01, 0xFB03, 0x131, 0x200B, ' ', 0x301},
    {'a', 'e', 0xE6, 0xAA, 0xC5, '@', 0xA0, 0xA8},
    {'a', 0x24D0, 0xFF41, 0x1D41A, 0x20061, 0xE0061, 0xE0100, 0x93C},
    {'1', '.', 0x2026, 0x2488, 0xBD, '2', 0x2044, ' '},
    {0xFDFA, 0x644, 0x645, 0x635, 0x640, 0x64E, ' ', 0x647},
    {0x304B, 0x304C, 0x30AB, 0x3099, 0x309A, 0xFF9E, 0x301, 'a'},
    {0x30AB, 0x30FB, 0x30FC, 0xFF9E, 0xFF9F, 0x1112, 0x1113, 0x1173},
    {0xAC00, 0xAC01, 0x1100, 0x1161, 0x11A8, 0x314F, 0x3164, 'a'},
    {0xB97C, 0x1100, 0x1175, 0x1176, 0x11A7, 0x11C2, 0x11C3, 0xFE0F},
    {'\0', 0x10000, 0x436, 0x416, 0x10436, 0x1040E, 0x1F600, 0xF600},
    {0x732B, 0x2732B, 0xFA6C, 0x242EE, 0xB5, 0x39C, 0xFF, 'a'},
    {BROKEN_LEAD, BROKEN + 0xB6, 0x436, 0x10428, 0x200B, '.', 0x301, BROKEN_LEAD}};

/* Mostly of one family. For a Latin-1 text, the first two letters are ones that it can hold. */
static inline struct letters random_family(unsigned flags) {
    const uint32_t *family = families[random_below(COUNT_OF(families))];
    struct letters alphabet = random_alphabet();
    for (size_t i = 0, is_plain = !random_below(6); i < alphabet.count && !is_plain; i++)
        alphabet.letters[i] =
            random_below(8) ? letter_of(family[random_below(8)]) : (uint8_t)random_below(FACTS);
    for (size_t i = 0; i < 2 && flags & FASTSTR_LATIN1; i++)
        while (facts[alphabet.letters[i]].code > 0xFF)
            alphabet.letters[i] = (uint8_t)random_below(FACTS);
    return alphabet;
}

static inline void random_equivalences(struct naive_equivalences *equivalences, unsigned flags,
                                       const struct letters *alphabet) {
    start_equivalences(equivalences, flags, random_below(3));
    for (size_t list = 0; list < LISTS; list++) {
        bool is_used = random_below(list == SKIP_LIST ? 2 : 4) == 0;
        for (size_t left = is_used ? 1 + random_below(4) : 0; left; left--)
            try_to_list(equivalences, list,
                        random_below(2) ? alphabet->letters[random_below(alphabet->count)]
                                        : random_below(FACTS));
    }
    finish_equivalences(equivalences);
}

/* A letter whose keys start the given ones; with a count of 0, a letter that has no key. If there
 * is no such letter, any other. */
static inline uint8_t random_letter_for(const struct naive_equivalences *equivalences,
                                        const uint32_t *keys, size_t count) {
    size_t letter = random_below(FACTS);
    for (size_t tried = 0; tried < FACTS; tried++, letter = (letter + 1) % FACTS) {
        const struct naive_keys *own = &equivalences->keys[letter];
        if (!count ? !own->count
                   : own->count && own->count <= count && own->all[0] == keys[0] &&
                         memcmp(own->all, keys, own->count * sizeof *keys) == 0)
            break;
    }
    return (uint8_t)letter;
}

/* Spells keys in any way, and returns the number of letters, which is at most `count`. */
static inline size_t spell_keys(uint8_t *letters, const uint32_t *keys, size_t count,
                                const struct naive_equivalences *equivalences) {
    size_t size = 0;
    for (size_t at = 0; at < count; size++) {
        letters[size] = random_letter_for(equivalences, keys + at, count - at);
        at += equivalences->keys[letters[size]].count ? equivalences->keys[letters[size]].count : 1;
    }
    return size;
}

#endif
