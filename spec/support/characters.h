/* An oracle for search by characters, on the alphabet of letters.h. */
#ifndef FASTSTR_SPEC_CHARACTERS_H
#define FASTSTR_SPEC_CHARACTERS_H

#include <stdlib.h>

#include "naive_loose.h"

/* A text as letters, as keys, and as it is written. Offsets are in code units. */
struct written {
    size_t count, len;
    uint8_t *letters;
    size_t *offsets, *first_keys; /* of each letter, and of the end */
    uint32_t *keys;
    char *units;
    const struct naive_equivalences *equivalences; /* or NULL */
};

static inline size_t key_count(const struct written *text) {
    return text->first_keys[text->count];
}

static inline bool has_keys_at(const struct written *text, size_t at) {
    return at < text->count && text->first_keys[at + 1] > text->first_keys[at];
}

static inline void find_keys(struct written *text, unsigned flags) {
    size_t count = 0;
    for (size_t at = 0; at < text->count; at++)
        count += text->equivalences ? text->equivalences->keys[text->letters[at]].count : 1;
    text->keys = malloc((count + 1) * sizeof *text->keys);
    text->first_keys[0] = count = 0;
    for (size_t at = 0; at < text->count; text->first_keys[++at] = count) {
        if (text->equivalences) {
            const struct naive_keys *keys = &text->equivalences->keys[text->letters[at]];
            for (size_t i = 0; i < keys->count; i++)
                text->keys[count++] = keys->all[i];
        } else {
            text->keys[count] = naive_key(&facts[text->letters[at]], flags);
            count += text->keys[count] != PASSED_OVER;
        }
    }
}

/* It leaves out what a Latin-1 text cannot hold, and what would mend a broken letter. */
static inline struct written write_with(const uint8_t *letters, size_t count, unsigned flags,
                                        const struct naive_equivalences *equivalences,
                                        bool is_text) {
    struct written text = {.letters = malloc(count + 1),
                           .offsets = malloc((count + 1) * sizeof(size_t)),
                           .first_keys = malloc((count + 1) * sizeof(size_t)),
                           .units = malloc(4 * count + 4),
                           .equivalences = equivalences};
    bool is_latin1 = is_text && flags & FASTSTR_LATIN1;
    uint32_t before = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t code = facts[letters[i] % FACTS].code;
        if ((is_latin1 && code > 0xFF) || (before == BROKEN_LEAD && code >= BROKEN))
            continue;
        before = code;
        text.letters[text.count] = letters[i] % FACTS;
        text.offsets[text.count++] = text.len;
        if (is_latin1)
            text.units[text.len++] = (char)code;
        else
            text.len = append_character(text.units, text.len, code, flags);
    }
    text.offsets[text.count] = text.len;
    find_keys(&text, flags);
    return text;
}

static inline struct written write_letters(const uint8_t *letters, size_t count, unsigned flags,
                                           bool is_text) {
    return write_with(letters, count, flags, NULL, is_text);
}

static inline void free_written(struct written *text) {
    free(text->letters);
    free(text->offsets);
    free(text->first_keys);
    free(text->keys);
    free(text->units);
}

/* What decides the whole-word test on each side of a place. Each looks past at most 32 letters. */
enum { TOO_FAR = '?' };

static inline char kind_before(const struct written *text, size_t at) {
    for (size_t left = at; left > 0 && at - left <= 32; left--)
        if (!strchr("mf", facts[text->letters[left - 1]].kind))
            return facts[text->letters[left - 1]].kind;
    return at > 32 ? TOO_FAR : '-';
}

static inline char kind_after(const struct written *text, size_t at) {
    for (size_t right = at; right < text->count && right - at <= 32; right++)
        if (facts[text->letters[right]].kind != 'f')
            return facts[text->letters[right]].kind;
    return text->count - at > 32 ? TOO_FAR : '-';
}

/* The letter `at`, just inside a match, is in a word if the equivalences give it a `key` that is.
 */
static inline char kind_with_key(const struct written *text, size_t at, char kind, uint32_t key) {
    const faststr_options *options = &text->equivalences->options;
    unsigned flags =
        options->flags | (options->loose ? FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT : 0);
    bool is_by_equivalences = key != naive_key(&facts[text->letters[at]], flags);
    return kind == '-' && is_by_equivalences && strchr("wh", fact_of(key)->kind)
               ? fact_of(key)->kind
               : kind;
}

static inline bool is_one_word(char before, char after) {
    return strchr("wh", before) && (after == before || after == 'm');
}

static inline bool splits_a_word(const struct written *text, size_t start, size_t end,
                                 unsigned flags) {
    char first = kind_after(text, start), last = kind_before(text, end);
    if (text->equivalences && end > start) {
        first = kind_with_key(text, start, first, text->keys[text->first_keys[start]]);
        last = kind_with_key(text, end - 1, last, text->keys[text->first_keys[end] - 1]);
    }
    return is_one_word(kind_before(text, start), first) ||
           (flags & FASTSTR_WORD && is_one_word(last, kind_after(text, end)));
}

/* Whether `loose` holds the letter at `at` to be the rest of the one before it. */
static inline bool is_rest_of_letter(const struct written *text, size_t at) {
    static const uint32_t pairs[][2][5] = {{{0x304B, 0x30FC}, {0x3099, 0x309A, 0xFF9E, 0xFF9F}},
                                           {{0x1100, 0x1105, 0x1112}, {0x1161, 0x1173, 0x1175}},
                                           {{0x1161, 0x1173, 0x1175}, {0x11A8, 0x11AF, 0x11C2}}};
    if (!text->equivalences || !text->equivalences->options.loose || !has_keys_at(text, at))
        return false;
    for (size_t pair = 0; pair < COUNT_OF(pairs); pair++)
        for (const uint32_t *key = pairs[pair][0]; *key; key++)
            for (const uint32_t *next = pairs[pair][1]; *next; next++)
                if (*key == text->keys[text->first_keys[at] - 1] &&
                    *next == facts[text->letters[at]].code)
                    return true;
    return false;
}

/* The letter after the whole letters from `start` on that have the needle's keys; or NPOS. */
static inline size_t end_of_keys(const struct written *text, size_t start,
                                 const struct written *needle) {
    size_t first = text->first_keys[start], end = first + key_count(needle), at = start;
    if (end > key_count(text) || !has_keys_at(text, start) ||
        text->keys[first] != needle->keys[0] ||
        memcmp(text->keys + first, needle->keys, key_count(needle) * sizeof *text->keys) != 0)
        return NPOS;
    while (text->first_keys[at] < end)
        at++;
    return text->first_keys[at] == end ? at : NPOS;
}

/* The letter after a match at letter `start` that ends by the offset `to`; or NPOS. */
static inline size_t naive_match_end(const struct written *text, size_t start, size_t to,
                                     const struct written *needle, unsigned flags) {
    size_t at = start;
    if (key_count(needle)) {
        at = end_of_keys(text, start, needle);
        if (at == NPOS || text->offsets[at] > to)
            return NPOS;
        while (at < text->count && text->offsets[at + 1] <= to && !has_keys_at(text, at) &&
               facts[text->letters[at]].kind == 'm')
            at++;
        if (is_rest_of_letter(text, at))
            return NPOS;
    }
    return flags & (FASTSTR_WORD | FASTSTR_WORD_START) && splits_a_word(text, start, at, flags)
               ? NPOS
               : at;
}

/* It has no more memory than it asks for, so that ASan sees if that is too little. Free it. */
static inline faststr_unicode_finder *new_finder(const void *needle, size_t len, unsigned flags,
                                                 const struct naive_equivalences *equivalences) {
    if (!equivalences)
        return faststr_unicode_finder_init(malloc(faststr_unicode_finder_size(len)), needle, len,
                                           flags);
    faststr_options options = equivalences->options;
    options.flags = flags;
    faststr_unicode_finder *finder;
    void *memory = malloc(faststr_unicode_finder_size_with(needle, len, &options));
    EXPECT(faststr_unicode_finder_init_with(&finder, memory, needle, len, &options, NULL),
           FASTSTR_OK);
    EXPECT(finder == memory, true);
    return memory;
}

/* Holds each call of a finder to the oracle. `units` is a copy of the text's. */
static inline void check_unicode(const struct written *text, const void *units,
                                 const struct written *needle, unsigned flags, size_t from,
                                 size_t to) {
    faststr_unicode_finder *finder =
        new_finder(needle->units, needle->len, flags, needle->equivalences);
    size_t room = text->len % 3 ? text->count + 1 : 1 + text->len % 70; /* for all, or a few */
    faststr_range *ranges = malloc(room * sizeof *ranges), first = {NPOS, NPOS}, last = first;
    size_t listed = faststr_unicode_index_all(finder, units, text->len, from, to, ranges, room);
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
    EXPECT(listed, count < room ? count : room);
    EXPECT(wrong, 0);
    EXPECT(faststr_unicode_finder_is_empty(finder), !key_count(needle));
    free(ranges);
    free(finder);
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
