/* Reading and writing characters. An ill-formed byte of UTF-8, or a lone surrogate of UTF-16, is a
 * character too, which equals only itself. */
#ifndef FASTSTR_UNICODE_ENCODING_H
#define FASTSTR_UNICODE_ENCODING_H

#include <string.h>

#include "../backend.h"

enum encoding { UTF8, UTF16, LATIN1 };

/* An ill-formed byte reads as this plus its value. */
enum { ILL_FORMED = 0x110000 };

static ALWAYS_INLINE enum encoding needle_encoding(unsigned flags) {
    return flags & FASTSTR_U16 ? UTF16 : UTF8;
}

static ALWAYS_INLINE enum encoding text_encoding(unsigned flags) {
    return flags & FASTSTR_LATIN1 ? LATIN1 : needle_encoding(flags);
}

static ALWAYS_INLINE size_t unit_bytes(enum encoding encoding) {
    return encoding == UTF16 ? 2 : 1;
}

static ALWAYS_INLINE bool is_continuation(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

static ALWAYS_INLINE bool is_surrogate(uint32_t c) {
    return (c & ~0x7FFu) == 0xD800;
}

static ALWAYS_INLINE uint32_t unit_at(const uint8_t *at) {
    uint16_t unit;
    memcpy(&unit, at, 2);
    return unit;
}

struct character {
    uint32_t code, size;
};

/* The rarer forms, out of line. */
INTERNAL struct character faststr_utf8_decode(const uint8_t *at, const uint8_t *end);
INTERNAL struct character faststr_utf8_decode_last(const uint8_t *start, const uint8_t *at);

static ALWAYS_INLINE struct character surrogate_pair(const uint8_t *at) {
    uint32_t high = unit_at(at) - 0xD800, low = unit_at(at + 2) - 0xDC00;
    return (struct character){0x10000 + (high << 10) + low, (high | low) < 0x400 ? 4 : 0};
}

static ALWAYS_INLINE bool is_two_byte_sequence(const uint8_t *at) {
    return at[0] >= 0xC2 && at[0] < 0xE0 && is_continuation(at[1]);
}

static ALWAYS_INLINE struct character two_byte_sequence(const uint8_t *at) {
    return (struct character){(at[0] & 0x1Fu) << 6 | (at[1] & 0x3Fu), 2};
}

/* The character at `at`, which is before `end`. */
static ALWAYS_INLINE struct character character_at(const uint8_t *at, const uint8_t *end,
                                                   enum encoding encoding) {
    if (encoding == UTF16)
        return UNLIKELY(is_surrogate(unit_at(at))) && end - at >= 4 && surrogate_pair(at).size
                   ? surrogate_pair(at)
                   : (struct character){unit_at(at), 2};
    if (*at < 0x80 || encoding == LATIN1)
        return (struct character){*at, 1};
    return end - at >= 2 && is_two_byte_sequence(at) ? two_byte_sequence(at)
                                                     : faststr_utf8_decode(at, end);
}

/* The one that ends at `at`, which is after `start`. */
static ALWAYS_INLINE struct character character_before(const uint8_t *start, const uint8_t *at,
                                                       enum encoding encoding) {
    if (encoding == UTF16)
        return UNLIKELY(is_surrogate(unit_at(at - 2))) && at - start >= 4 &&
                       surrogate_pair(at - 4).size
                   ? surrogate_pair(at - 4)
                   : (struct character){unit_at(at - 2), 2};
    if (at[-1] < 0x80 || encoding == LATIN1)
        return (struct character){at[-1], 1};
    return at - start >= 2 && is_two_byte_sequence(at - 2) ? two_byte_sequence(at - 2)
                                                           : faststr_utf8_decode_last(start, at);
}

/* A text in bytes, whatever its units. */
struct stretch {
    const uint8_t *start, *end;
};

/* Moves past a character, towards a limit that has not been reached. */
static ALWAYS_INLINE uint32_t take_character(const uint8_t **at, const uint8_t *limit,
                                             enum encoding encoding, bool backward) {
    struct character c =
        backward ? character_before(limit, *at, encoding) : character_at(*at, limit, encoding);
    *at = backward ? *at - c.size : *at + c.size;
    return c.code;
}

/* Whether `at`, which starts a unit, lies between characters. */
static ALWAYS_INLINE bool is_boundary(struct stretch text, const uint8_t *at,
                                      enum encoding encoding) {
    if (encoding == LATIN1 || at == text.start || at == text.end)
        return true;
    if (encoding == UTF16)
        return !surrogate_pair(at - 2).size;
    const uint8_t *lead = at;
    while (is_continuation(*lead) && lead > text.start && at - lead < 3)
        lead--;
    return lead == at || lead + faststr_utf8_decode(lead, text.end).size <= at;
}

/* The nearest boundary, from `at` on. */
static INLINE_UNLESS_COMPACT const uint8_t *to_boundary(struct stretch text, const uint8_t *at,
                                                        enum encoding encoding, bool backward) {
    while (!is_boundary(text, at, encoding))
        at = backward ? at - unit_bytes(encoding) : at + unit_bytes(encoding);
    return at;
}

/* Writes up to 4 bytes and returns how many: 0 if the encoding lacks the character. */
INTERNAL size_t faststr_encode(uint8_t *bytes, uint32_t c, enum encoding encoding);

#endif
