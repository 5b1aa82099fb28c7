/* Reading and writing characters. An ill-formed byte of UTF-8, or a lone surrogate of UTF-16, is a
 * character too, which equals only itself. */
#ifndef FASTSTR_TEXT_ENCODING_H
#define FASTSTR_TEXT_ENCODING_H

#include <string.h>

#include "../backend/backend.h"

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

/* Of a text that is searched with these flags. */
static ALWAYS_INLINE size_t unit_size(unsigned flags) {
    return unit_bytes(text_encoding(flags));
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

/* Whether the unit at `at` could make one character with what comes before it. */
static ALWAYS_INLINE bool continues_character(const uint8_t *at, enum encoding encoding) {
    return encoding == UTF16 ? unit_at(at) >> 10 == 0xDC00 >> 10
                             : encoding == UTF8 && is_continuation(*at);
}

struct character {
    uint32_t code, size;
};

/* A sequence of two to six bytes, as UTF-8 was first defined: it may be a surrogate or take 31
 * bits, but may not be overlong. Its size is 0 if there is none. */
static ALWAYS_INLINE struct character decode_sequence(const uint8_t *at, const uint8_t *end) {
    const struct character none = {0, 0};
    uint32_t size = 7 - (uint32_t)highest_bit((*at ^ 0xFFu) | 1); /* the lead byte's leading ones */
    if (size < 2 || size > 6 || size > (size_t)(end - at))
        return none;
    uint32_t code = *at & 0x7Fu >> size, bits_of_shorter = size == 2 ? 7 : 5 * size - 4;
    for (uint32_t i = 1; i < size; i++) {
        if (!is_continuation(at[i]))
            return none;
        code = code << 6 | (at[i] & 0x3Fu);
    }
    return code >> bits_of_shorter ? (struct character){code, size} : none;
}

/* The character that starts at `at`, and the one that ends there: out of line, for rarer forms. */
INTERNAL struct character faststr_utf8_decode(const uint8_t *at, const uint8_t *end);
INTERNAL struct character faststr_utf8_decode_last(const uint8_t *start, const uint8_t *at);

/* Its size is 0 unless the two units at `at` are a pair. */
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

static ALWAYS_INLINE uint32_t three_byte_code(const uint8_t *at) {
    return (at[0] & 0x0Fu) << 12 | (at[1] & 0x3Fu) << 6 | (at[2] & 0x3Fu);
}

/* As faststr_utf8_decode, but quick on three bytes, which most of a Chinese text is made of. */
static INLINE_UNLESS_COMPACT struct character long_character_at(const uint8_t *at,
                                                                const uint8_t *end) {
    if (*at >> 4 == 0xE && end - at >= 3 && is_continuation(at[1]) && is_continuation(at[2])) {
        uint32_t code = three_byte_code(at);
        if (LIKELY(code >= 0x800 && !is_surrogate(code)))
            return (struct character){code, 3};
    }
    return faststr_utf8_decode(at, end);
}

static INLINE_UNLESS_COMPACT struct character long_character_before(const uint8_t *start,
                                                                    const uint8_t *at) {
    if (at - start >= 3 && at[-3] >> 4 == 0xE) {
        struct character c = long_character_at(at - 3, at);
        if (LIKELY(c.size == 3))
            return c;
    }
    return faststr_utf8_decode_last(start, at);
}

/* The character at `at`, which is before `end`. */
static ALWAYS_INLINE struct character character_at(const uint8_t *at, const uint8_t *end,
                                                   enum encoding encoding) {
    if (encoding == UTF16) {
        if (UNLIKELY(is_surrogate(unit_at(at))) && end - at >= 4 && surrogate_pair(at).size)
            return surrogate_pair(at);
        return (struct character){unit_at(at), 2};
    }
    if (*at < 0x80 || encoding == LATIN1)
        return (struct character){*at, 1};
    if (*at >= 0xE0)
        return long_character_at(at, end);
    return end - at >= 2 && is_two_byte_sequence(at) ? two_byte_sequence(at)
                                                     : faststr_utf8_decode(at, end);
}

/* The one that ends at `at`, which is after `start`. */
static ALWAYS_INLINE struct character character_before(const uint8_t *start, const uint8_t *at,
                                                       enum encoding encoding) {
    if (encoding == UTF16) {
        if (UNLIKELY(is_surrogate(unit_at(at - 2))) && at - start >= 4 &&
            surrogate_pair(at - 4).size)
            return surrogate_pair(at - 4);
        return (struct character){unit_at(at - 2), 2};
    }
    if (at[-1] < 0x80 || encoding == LATIN1)
        return (struct character){at[-1], 1};
    return at - start >= 2 && is_two_byte_sequence(at - 2) ? two_byte_sequence(at - 2)
                                                           : long_character_before(start, at);
}

/* (NULL, 0) gets an address, so that a NULL start can mean a miss. */
static ALWAYS_INLINE struct span span_of(const void *text, size_t units, enum encoding encoding) {
    const uint8_t *start = text ? text : (const void *)"";
    return (struct span){start, start + units * unit_bytes(encoding)};
}

/* Takes the first character off a span that is not empty, or else the last. */
static ALWAYS_INLINE uint32_t take_character(struct span *rest, enum encoding encoding,
                                             bool backward) {
    struct character c = backward ? character_before(rest->start, rest->end, encoding)
                                  : character_at(rest->start, rest->end, encoding);
    *rest = without(*rest, c.size, backward);
    return c.code;
}

/* Where the UTF-8 sequence around `at` starts, if there is one. */
static ALWAYS_INLINE const uint8_t *sequence_start(const uint8_t *start, const uint8_t *at) {
    for (int steps = 0; steps < 3 && at > start && is_continuation(*at); steps++)
        at--;
    return at;
}

/* The UTF-8 character that `at` lies inside. Between characters, both its ends are `at`. */
static ALWAYS_INLINE struct span character_around(struct span text, const uint8_t *at) {
    if (at < text.end && is_continuation(*at)) {
        const uint8_t *lead = sequence_start(text.start, at);
        const uint8_t *end = lead + character_at(lead, text.end, UTF8).size;
        if (lead < at && at < end)
            return (struct span){lead, end};
    }
    return (struct span){at, at};
}

/* Whether `at`, which starts a unit, lies between characters. */
static ALWAYS_INLINE bool is_boundary(struct span text, const uint8_t *at, enum encoding encoding) {
    if (encoding == LATIN1 || at == text.start || at == text.end)
        return true;
    if (encoding == UTF16)
        return !surrogate_pair(at - 2).size;
    return character_around(text, at).start == at;
}

/* The nearest boundary, from `at` on. */
static INLINE_UNLESS_COMPACT const uint8_t *to_boundary(struct span text, const uint8_t *at,
                                                        enum encoding encoding, bool backward) {
    while (!is_boundary(text, at, encoding))
        at = backward ? at - unit_bytes(encoding) : at + unit_bytes(encoding);
    return at;
}

/* A range of a text's units, which may reach past its end; narrowed to `whole_characters`, if that
 * is asked for. The start is NULL if the range is reversed, or lies inside one character. */
static ALWAYS_INLINE struct span part_of(struct span text, faststr_range range,
                                         enum encoding encoding, bool whole_characters) {
    size_t unit = unit_bytes(encoding), end = min_size(range.end, span_length(text) / unit);
    struct span part = {text.start + min_size(range.start, end) * unit, text.start + end * unit};
    if (whole_characters)
        part = (struct span){to_boundary(text, part.start, encoding, false),
                             to_boundary(text, part.end, encoding, true)};
    return range.start <= end && part.start <= part.end ? part : (struct span){NULL, NULL};
}

/* The other way: where a part lies in its text, in units. */
static ALWAYS_INLINE faststr_range range_in(struct span text, struct span part,
                                            enum encoding encoding) {
    unsigned shift = encoding == UTF16;
    return (faststr_range){(size_t)(part.start - text.start) >> shift,
                           (size_t)(part.end - text.start) >> shift};
}

/* How many bytes of ASCII a text starts with. */
INTERNAL size_t faststr_ascii_prefix(const uint8_t *text, size_t len);

/* Writes up to 4 bytes and returns how many: 0 if the encoding lacks the character. */
INTERNAL size_t faststr_encode(uint8_t *bytes, uint32_t c, enum encoding encoding);

#endif
