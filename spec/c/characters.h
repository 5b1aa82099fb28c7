/* An oracle for search by characters, on a small alphabet whose facts are written out here. It
 * shares no table and no decoder with the library. */
#ifndef FASTSTR_SPEC_CHARACTERS_H
#define FASTSTR_SPEC_CHARACTERS_H

#include <stdlib.h>

#include "harness.h"
#include "oracle.h"

enum {
    BROKEN = 0x200000,
    PASSED_OVER = 0x300000
}; /* an ill-formed byte is BROKEN plus its value */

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
             {BROKEN + 0xF5, 0, 0, '-'}};

enum { FACTS = COUNT_OF(facts), WELL_FORMED_FACTS = FACTS - 3 };

static inline const struct fact *fact_of(uint32_t code) {
    const struct fact *fact = facts;
    while (fact->code != code)
        fact++;
    return fact;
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

/* A text as indexes of facts, and as it is written. Offsets are in code units. */
struct written {
    size_t count, len;
    uint8_t *letters;
    size_t *offsets;
    uint32_t *keys;
    char *units;
};

static inline size_t write_utf8(char *to, uint32_t c) {
    size_t size = c < 0x80 || c >= BROKEN ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
    to[0] = (char)(size == 1 ? c : (0xF00u >> size) + (c >> 6 * (size - 1)));
    for (size_t i = 1; i < size; i++)
        to[i] = (char)(0x80 + (c >> 6 * (size - 1 - i)) % 64);
    return size;
}

/* Here what is broken is the low half of a pair, as in some of the characters above. */
static inline size_t write_utf16(char *to, uint32_t c) {
    uint32_t lone = c == BROKEN + 0x84 ? 0xDC00 : c == BROKEN + 0xB6 ? 0xDC28 : 0xDE00;
    bool is_pair = c > 0xFFFF && c < BROKEN;
    uint16_t units[2] = {(uint16_t)(is_pair       ? 0xD7C0 + c / 1024
                                    : c >= BROKEN ? lone
                                                  : c),
                         (uint16_t)(0xDC00 + c % 1024)};
    memcpy(to, units, is_pair ? 4 : 2);
    return 1 + is_pair;
}

static inline size_t unit_of(unsigned flags, bool is_text) {
    return flags & FASTSTR_U16 && !(is_text && flags & FASTSTR_LATIN1) ? 2 : 1;
}

/* A Latin-1 text leaves out what it cannot hold. */
static inline struct written write_letters(const uint8_t *letters, size_t count, unsigned flags,
                                           bool is_text) {
    struct written text = {0,
                           0,
                           malloc(count + 1),
                           malloc((count + 1) * sizeof(size_t)),
                           malloc((count + 1) * 4),
                           malloc(4 * count + 4)};
    bool is_latin1 = is_text && flags & FASTSTR_LATIN1;
    for (size_t i = 0; i < count; i++) {
        const struct fact *fact = &facts[letters[i] % FACTS];
        if (is_latin1 && fact->code > 0xFF)
            continue;
        text.letters[text.count] = (uint8_t)(fact - facts);
        text.keys[text.count] = naive_key(fact, flags);
        text.offsets[text.count++] = text.len;
        if (is_latin1)
            text.units[text.len++] = (char)fact->code;
        else
            text.len += flags & FASTSTR_U16 ? write_utf16(text.units + 2 * text.len, fact->code)
                                            : write_utf8(text.units + text.len, fact->code);
    }
    text.offsets[text.count] = text.len;
    return text;
}

static inline void free_written(struct written *text) {
    free(text->letters);
    free(text->offsets);
    free(text->keys);
    free(text->units);
}

static inline bool has_no_keys(const struct written *needle) {
    for (size_t i = 0; i < needle->count; i++)
        if (needle->keys[i] != PASSED_OVER)
            return false;
    return true;
}

/* Each side looks past at most 32 characters. */
static inline bool naive_splits_word(const struct written *text, size_t at, unsigned flags) {
    if (!(flags & FASTSTR_WORD))
        return false;
    size_t left = at, right = at;
    while (left > 0 && at - left <= 32 && strchr("mf", facts[text->letters[left - 1]].kind))
        left--;
    while (right < text->count && right - at <= 32 && facts[text->letters[right]].kind == 'f')
        right++;
    if (left == 0 || right == text->count || at - left > 32 || right - at > 32)
        return false;
    char before = facts[text->letters[left - 1]].kind, after = facts[text->letters[right]].kind;
    return before != '-' && (after == before || after == 'm');
}

/* The character after a match at character `start` that ends by the offset `to`; or NPOS. */
static inline size_t naive_match_end(const struct written *text, size_t start, size_t to,
                                     const struct written *needle, unsigned flags) {
    size_t at = start;
    for (size_t i = 0; i < needle->count; i++) {
        if (needle->keys[i] == PASSED_OVER)
            continue;
        if (at == text->count || text->offsets[at + 1] > to || text->keys[at] != needle->keys[i])
            return NPOS;
        do
            at++;
        while (at < text->count && text->offsets[at + 1] <= to && text->keys[at] == PASSED_OVER);
    }
    return naive_splits_word(text, start, flags) || naive_splits_word(text, at, flags) ? NPOS : at;
}

/* Holds each call of a finder to the oracle. `units` is a copy of the text's. */
static inline void check_unicode(const struct written *text, const void *units,
                                 const struct written *needle, unsigned flags, size_t from,
                                 size_t to) {
    enum { MOST = 40 };
    void *memory = malloc(faststr_unicode_finder_size(needle->len));
    const faststr_unicode_finder *finder =
        faststr_unicode_finder_init(memory, needle->units, needle->len, flags);
    faststr_range ranges[MOST], first = {NPOS, NPOS}, last = first;
    size_t listed = faststr_unicode_index_all(finder, units, text->len, from, to, ranges, MOST);
    size_t count = 0, free_from = 0, wrong = 0;
    for (size_t at = 0; at <= text->count && text->offsets[at] <= to; at++) {
        size_t end = text->offsets[at] < from ? NPOS : naive_match_end(text, at, to, needle, flags);
        if (end == NPOS)
            continue;
        last = (faststr_range){text->offsets[at], text->offsets[end]};
        first = first.start == NPOS ? last : first;
        if (at >= free_from && end > at) {
            wrong += count < listed && memcmp(&ranges[count], &last, sizeof last) != 0;
            count++;
            free_from = end;
        }
    }
    faststr_range found = faststr_unicode_index(finder, units, text->len, from, to);
    EXPECT(found.start, first.start);
    EXPECT(found.end, first.end);
    found = faststr_unicode_rindex(finder, units, text->len, from, to);
    EXPECT(found.start, last.start);
    EXPECT(found.end, last.end);
    EXPECT(faststr_unicode_count(finder, units, text->len, from, to), count);
    EXPECT(listed, count < MOST ? count : MOST);
    EXPECT(wrong, 0);
    EXPECT(faststr_unicode_finder_is_empty(finder), has_no_keys(needle));
    free(memory);
}

/* Converting must write all that it measures, and nothing if that does not fit. */
static inline void check_fold(const struct written *text, const char *units) {
    char *expected = malloc(4 * text->count + 1);
    size_t len = 0;
    for (size_t i = 0; i < text->count; i++)
        len +=
            write_utf8(expected + len, naive_key(&facts[text->letters[i]], FASTSTR_UNICODE_CASE));
    char *exact = malloc(len + !len), *small = malloc(len / 2 + 1);
    EXPECT(faststr_utf8_fold(exact, len, units, text->len), len);
    EXPECT(memcmp(exact, expected, len) == 0, true);
    EXPECT(faststr_utf8_fold(small, len / 2, units, text->len), len);
    EXPECT(faststr_utf8_fold(NULL, 0, units, text->len), len);
    EXPECT(faststr_utf8_prefix_nocase(units, text->len, exact, len), text->len);
    EXPECT(faststr_utf8_suffix_nocase(units, text->len, exact, len), text->len);
    free(expected);
    free(exact);
    free(small);
}

#endif
