/* The oracle's alphabet: some letters, whose facts are written out here, and their encodings. A
 * letter is an index into `facts`. This shares no table and no decoder with the library. */
#ifndef FASTSTR_SPEC_LETTERS_H
#define FASTSTR_SPEC_LETTERS_H

#include "harness.h"
#include "oracle.h"

enum {
    BROKEN = 0x200000,           /* an ill-formed byte is this plus its value */
    BROKEN_LEAD = BROKEN + 0xD0, /* would make a character with a broken letter after it */
    PASSED_OVER = 0x300000
};

/* Letters that match under some option stand together, and many differ in length. */
static const struct fact {
    uint32_t code, folded, base;
    char kind; /* to the whole-word test: word, Hangul, mark, format, or '-' for none of those */
} facts[] = {{'k', 'k', 'k', 'w'},
             {'K', 'k', 'K', 'w'},
             {0x212A, 'k', 0x212A, 'w'},
             {0x1E31, 0x1E31, 'k', 'w'},
             {'s', 's', 's', 'w'},
             {'S', 's', 'S', 'w'},
             {0x17F, 's', 0x17F, 'w'},
             {0x1E9B, 0x1E61, 0x17F, 'w'},
             {0x1E61, 0x1E61, 's', 'w'},
             {'a', 'a', 'a', 'w'},
             {'A', 'a', 'A', 'w'},
             {0xE5, 0xE5, 'a', 'w'},
             {0xC5, 0xE5, 'A', 'w'},
             {0x212B, 0xE5, 'A', 'w'},
             {0x1EAD, 0x1EAD, 'a', 'w'},
             {0x301, 0x301, 0, 'm'},
             {0x345, 0x3B9, 0, 'm'},
             {0x3B9, 0x3B9, 0x3B9, 'w'},
             {0x1FBE, 0x3B9, 0x1FBE, 'w'},
             {0x3AF, 0x3AF, 0x3B9, 'w'},
             {0x442, 0x442, 0x442, 'w'},
             {0x422, 0x442, 0x422, 'w'},
             {0x1C85, 0x442, 0x1C85, 'w'},
             {0x436, 0x436, 0x436, 'w'},
             {0x416, 0x436, 0x416, 'w'},
             {0x4C2, 0x4C2, 0x436, 'w'},
             {0xB5, 0x3BC, 0xB5, 'w'},
             {0x3BC, 0x3BC, 0x3BC, 'w'},
             {0x39C, 0x3BC, 0x39C, 'w'},
             {0xFF, 0xFF, 'y', 'w'},
             {0x178, 0xFF, 'Y', 'w'},
             {'y', 'y', 'y', 'w'},
             {'Y', 'y', 'Y', 'w'},
             {0xDF, 0xDF, 0xDF, 'w'},
             {0x1E9E, 0xDF, 0x1E9E, 'w'},
             {0x23A, 0x2C65, 0x23A, 'w'},
             {0x2C65, 0x2C65, 0x2C65, 'w'},
             {0x10400, 0x10428, 0x10400, 'w'},
             {0x10428, 0x10428, 0x10428, 'w'},
             {'b', 'b', 'b', 'w'},
             {'B', 'b', 'B', 'w'},
             {0xAD, 0xAD, 0xAD, 'f'},
             {0x200D, 0x200D, 0x200D, 'f'},
             {0xFE0F, 0xFE0F, 0xFE0F, 'm'},
             {0xB97C, 0xB97C, 0xB97C, 'h'},
             {'1', '1', '1', 'w'},
             {'_', '_', '_', 'w'},
             {' ', ' ', ' ', '-'},
             {'\0', 0, 0, '-'},
             {'@', '@', '@', '-'},
             {'`', '`', '`', '-'},
             {0x200B, 0x200B, 0x200B, '-'},
             {0x732B, 0x732B, 0x732B, '-'},
             {0x1F600, 0x1F600, 0x1F600, '-'},
             /* No two of these make a character, though they look like parts of some above. */
             {BROKEN + 0x84, 0, 0, '-'},
             {BROKEN + 0xB6, 0, 0, '-'},
             {BROKEN + 0xF5, 0, 0, '-'},
             /* The rest are for equivalences. First, letters of several keys or of other forms, and
                their keys. */
             {'f', 'f', 'f', 'w'},
             {'i', 'i', 'i', 'w'},
             {0x131, 0x131, 0x131, 'w'},
             {0xFB01, 0xFB01, 0xFB01, 'w'},
             {0xFB03, 0xFB03, 0xFB03, 'w'},
             {'e', 'e', 'e', 'w'},
             {0xE6, 0xE6, 0xE6, 'w'},
             {0xAA, 0xAA, 0xAA, 'w'},
             {0x24D0, 0x24D0, 0x24D0, '-'},
             {0xFF41, 0xFF41, 0xFF41, 'w'},
             {0x1D41A, 0x1D41A, 0x1D41A, 'w'},
             {0xA0, 0xA0, 0xA0, '-'},
             {0xA8, 0xA8, 0xA8, '-'},
             {'.', '.', '.', '-'},
             {0x2026, 0x2026, 0x2026, '-'},
             {0x2488, 0x2488, 0x2488, 'w'},
             {0xBD, 0xBD, 0xBD, 'w'},
             {0x2044, 0x2044, 0x2044, '-'},
             {'2', '2', '2', 'w'},
             {0xFA6C, 0xFA6C, 0xFA6C, '-'},
             {0x242EE, 0x242EE, 0x242EE, '-'},
             {0xFDFA, 0xFDFA, 0xFDFA, 'w'},
             {0x627, 0x627, 0x627, 'w'},
             {0x633, 0x633, 0x633, 'w'},
             {0x635, 0x635, 0x635, 'w'},
             {0x639, 0x639, 0x639, 'w'},
             {0x644, 0x644, 0x644, 'w'},
             {0x645, 0x645, 0x645, 'w'},
             {0x647, 0x647, 0x647, 'w'},
             {0x648, 0x648, 0x648, 'w'},
             {0x64A, 0x64A, 0x64A, 'w'},
             /* `loose` drops all of these but the last. */
             {0x640, 0x640, 0x640, 'w'},
             {0x64E, 0x64E, 0x64E, 'm'},
             {0x3164, 0x3164, 0x3164, 'h'},
             {0xE0061, 0xE0061, 0xE0061, 'f'},
             {0xE0100, 0xE0100, 0xE0100, 'm'},
             {0x93C, 0x93C, 0x93C, 'm'},
             /* Kana and Hangul, with the ends of the ranges that complete a letter. */
             {0x304B, 0x304B, 0x304B, '-'},
             {0x304C, 0x304C, 0x304C, '-'},
             {0x30AB, 0x30AB, 0x30AB, '-'},
             {0x3099, 0x3099, 0x3099, 'm'},
             {0x309A, 0x309A, 0x309A, 'm'},
             {0xFF9E, 0xFF9E, 0xFF9E, '-'},
             {0xFF9F, 0xFF9F, 0xFF9F, '-'},
             {0x30FB, 0x30FB, 0x30FB, '-'},
             {0x30FC, 0x30FC, 0x30FC, '-'},
             {0xAC00, 0xAC00, 0xAC00, 'h'},
             {0xAC01, 0xAC01, 0xAC01, 'h'},
             {0x314F, 0x314F, 0x314F, 'h'},
             {0x1100, 0x1100, 0x1100, 'h'},
             {0x1105, 0x1105, 0x1105, 'h'},
             {0x1112, 0x1112, 0x1112, 'h'},
             {0x1113, 0x1113, 0x1113, 'h'},
             {0x1161, 0x1161, 0x1161, 'h'},
             {0x1173, 0x1173, 0x1173, 'h'},
             {0x1175, 0x1175, 0x1175, 'h'},
             {0x1176, 0x1176, 0x1176, 'h'},
             {0x11A7, 0x11A7, 0x11A7, 'h'},
             {0x11A8, 0x11A8, 0x11A8, 'h'},
             {0x11AF, 0x11AF, 0x11AF, 'h'},
             {0x11C2, 0x11C2, 0x11C2, 'h'},
             {0x11C3, 0x11C3, 0x11C3, 'h'},
             /* Each equals a letter above, modulo 0x10000. */
             {0x10000, 0x10000, 0x10000, 'w'},
             {0x10436, 0x10436, 0x10436, 'w'},
             {0x20061, 0x20061, 0x20061, '-'},
             {0x2732B, 0x2732B, 0x2732B, '-'},
             {0xF600, 0xF600, 0xF600, '-'},
             {0x1040E, 0x10436, 0x1040E, 'w'}, /* the capital of U+10436 */
             {BROKEN_LEAD, 0, 0, '-'}};

/* Tests without equivalences keep to the first letters, among which matches are common. */
enum { FACTS = COUNT_OF(facts), PLAIN_FACTS = 57 };

static inline const struct fact *fact_of(uint32_t code) {
    const struct fact *fact = facts;
    while (fact->code != code)
        fact++;
    return fact;
}

static inline uint8_t letter_of(uint32_t code) {
    return (uint8_t)(fact_of(code) - facts);
}

static inline uint32_t naive_key(const struct fact *fact, unsigned flags) {
    if (fact->code >= BROKEN || !fact->code)
        return fact->code;
    if (flags & FASTSTR_NOACCENT && !fact->base)
        return PASSED_OVER;
    fact = flags & FASTSTR_NOACCENT ? fact_of(fact->base) : fact;
    return flags & FASTSTR_UNICODE_CASE ? fact->folded
           : flags & FASTSTR_NOCASE     ? naive_lower(fact->code)
                                        : fact->code;
}

/* Where a letter's keys under `loose` are not just its key with case and accents ignored. */
static const struct loose_fact {
    uint32_t code;
    const uint_least32_t *keys;
} loose_facts[] = {{0xDF, U"ss"},
                   {0x1E9E, U"ss"},
                   {0xFB01, U"fi"},
                   {0xFB03, U"ffi"},
                   {0x131, U"i"},
                   {0xE6, U"ae"},
                   {0xAA, U"a"},
                   {0x24D0, U"a"},
                   {0xFF41, U"a"},
                   {0x1D41A, U"a"},
                   {0xA0, U" "},
                   {0xA8, U" "},
                   {0x2026, U"..."},
                   {0x2488, U"1."},
                   {0xBD, U"1\u20442"},
                   {0xFA6C, U"\U000242EE"},
                   {0xAD, U""},
                   {0x200B, U""},
                   {0x200D, U""},
                   {0xFE0F, U""},
                   {0xE0061, U""},
                   {0xE0100, U""},
                   {0x640, U""},
                   {0x64E, U""},
                   {0x3164, U""},
                   {0x304C, U"\u304B\u3099"},
                   {0x30AB, U"\u304B"},
                   {0xFF9E, U"\u3099"},
                   {0xFF9F, U"\u309A"},
                   {0xAC00, U"\u1100\u1161"},
                   {0xAC01, U"\u1100\u1161\u11A8"},
                   {0xB97C, U"\u1105\u1173\u11AF"},
                   {0x314F, U"\u1161"},
                   {0xFDFA, U"\u0635\u0644\u064A \u0627\u0644\u0644\u0647 \u0639\u0644\u064A\u0647 "
                            U"\u0648\u0633\u0644\u0645"}};

static inline size_t write_utf8(char *to, uint32_t c) {
    size_t size = c < 0x80 || c >= BROKEN ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
    to[0] = (char)(size == 1 ? c : (0xF00u >> size) + (c >> 6 * (size - 1)));
    for (size_t i = 1; i < size; i++)
        to[i] = (char)(0x80 + (c >> 6 * (size - 1 - i)) % 64);
    return size;
}

/* Here what is broken is half of a pair, as in some of the characters above. */
static inline size_t write_utf16(char *to, uint32_t c) {
    uint32_t lone = c == BROKEN_LEAD     ? 0xD801
                    : c == BROKEN + 0x84 ? 0xDC00
                    : c == BROKEN + 0xB6 ? 0xDC28
                                         : 0xDE00;
    bool is_pair = c > 0xFFFF && c < BROKEN;
    uint16_t units[2] = {(uint16_t)(is_pair       ? 0xD7C0 + c / 1024
                                    : c >= BROKEN ? lone
                                                  : c),
                         (uint16_t)(0xDC00 + c % 1024)};
    memcpy(to, units, is_pair ? 4 : 2);
    return 1 + is_pair;
}

/* In a needle's encoding. Returns the new length, in units. */
static inline size_t append_character(void *units, size_t len, uint32_t c, unsigned flags) {
    return len + (flags & FASTSTR_U16 ? write_utf16((char *)units + 2 * len, c)
                                      : write_utf8((char *)units + len, c));
}

static inline size_t unit_of(unsigned flags, bool is_text) {
    return flags & FASTSTR_U16 && !(is_text && flags & FASTSTR_LATIN1) ? 2 : 1;
}

#endif
