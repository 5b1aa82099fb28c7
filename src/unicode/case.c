/* UTF-8 in another case, and comparing it without regard to case. */
#include "keys.h"
#include "writer.h"

enum { CAPITAL_SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2 };

static bool cased_lies_beside(const uint8_t *at, const uint8_t *limit, bool backward) {
    while (at != limit) {
        uint32_t c = take_character(&at, limit, UTF8, backward);
        if (!has_property(&faststr_unicode_case_ignorable, c))
            return has_property(&faststr_unicode_cased, c);
    }
    return false;
}

static ALWAYS_INLINE const struct expansion *expansion_of(const struct conversion *conversion,
                                                          uint32_t c) {
    size_t passed = 0;
    for (size_t left = conversion->expansion_count; left; left /= 2)
        passed += conversion->expansions[passed + (left - 1) / 2].from <= c ? (left + 1) / 2 : 0;
    return passed && conversion->expansions[passed - 1].from == c
               ? &conversion->expansions[passed - 1]
               : NULL;
}

/* Writes up to 9 bytes for the character at `at`. */
static NOINLINE size_t convert_one(const struct conversion *conversion, struct span text,
                                   const uint8_t *at, struct character c, uint8_t *bytes) {
    const struct expansion *expansion = expansion_of(conversion, c.code);
    size_t size = 0;
    for (size_t i = 0; expansion && i < 3 && expansion->to[i]; i++)
        size += faststr_encode(bytes + size, expansion->to[i], UTF8);
    if (expansion)
        return size;
    bool is_final = c.code == CAPITAL_SIGMA && conversion == &faststr_unicode_to_lower &&
                    cased_lies_beside(at, text.start, true) &&
                    !cased_lies_beside(at + c.size, text.end, false);
    return faststr_encode(
        bytes, is_final ? FINAL_SIGMA : c.code + mapped_value(conversion->simple, c.code), UTF8);
}

/* Cyrillic has no letter that expands, changes its size or depends on its neighbours. */
static ALWAYS_INLINE bool is_plain_cyrillic(const uint8_t *at) {
    return (*at & 0xFC) == 0xD0 && is_continuation(at[1]);
}

/* Converts a piece of the text, which may end inside a character, and returns how far it came. A
 * kernel first copies it and converts all of its ASCII. The other letters are then patched in
 * one by one. It stops after one whose size changes. */
static const uint8_t *convert_piece(const struct conversion *conversion, struct span text,
                                    const uint8_t *start, size_t len, struct writer *writer) {
    size_t before = writer->len;
    uint8_t *copy = extend(writer, len);
    if (copy)
        backend()->flip_case(copy, start, len, conversion == &faststr_unicode_to_upper ? 'a' : 'A');
    size_t starts = len - (start + len == text.end);
    for (size_t from = 0; from < starts;) {
        struct hits hits =
            backend()->scan_buckets(start + from, starts - from, conversion->changing, 2);
        if (!hits.lanes)
            break;
        for (hits.base += from; hits.lanes;) {
            size_t at = take_hit(&hits, false);
            from = at + 1;
            if (is_plain_cyrillic(start + at) && at + 2 <= len && copy) {
                uint32_t c = two_byte_sequence(start + at).code;
                c += mapped_value(conversion->simple, c);
                copy[at] = (uint8_t)(0xC0 | c >> 6);
                copy[at + 1] = (uint8_t)(0x80 | (c & 0x3F));
                continue;
            }
            uint8_t bytes[9];
            struct character c = character_at(start + at, text.end, UTF8);
            if (conversion != &faststr_unicode_to_upper &&
                !mapped_value(conversion->simple, c.code))
                continue; /* only upper case expands a character that has no simple mapping */
            size_t size = convert_one(conversion, text, start + at, c, bytes);
            if (size != c.size || at + size > len) {
                writer->len = before + at;
                put_bytes(writer, bytes, size);
                return start + at + c.size;
            }
            if (copy)
                memcpy(copy + at, bytes, size);
        }
    }
    return start + len;
}

/* A piece that is too long for the room left might still fit once it is converted, as some
 * letters shrink. So no piece is longer than that room. */
static size_t convert(const struct conversion *conversion, char *dst, size_t capacity,
                      const char *src, size_t len) {
    enum { PIECE = 1024 };
    struct writer writer = {(uint8_t *)dst, capacity, 0};
    struct span text = span_of(src, len, UTF8);
    for (const uint8_t *at = text.start; at < text.end && writer.len < SIZE_MAX - PIECE;) {
        size_t room = writer.len < capacity ? capacity - writer.len : PIECE;
        size_t piece = min_size(min_size((size_t)(text.end - at), PIECE), room);
        at = convert_piece(conversion, text, at, piece, &writer);
    }
    return writer.len < SIZE_MAX - PIECE ? writer.len : SIZE_MAX;
}

size_t faststr_utf8_lower(char *dst, size_t capacity, const char *src, size_t len) {
    return convert(&faststr_unicode_to_lower, dst, capacity, src, len);
}

size_t faststr_utf8_upper(char *dst, size_t capacity, const char *src, size_t len) {
    return convert(&faststr_unicode_to_upper, dst, capacity, src, len);
}

size_t faststr_utf8_fold(char *dst, size_t capacity, const char *src, size_t len) {
    return convert(&faststr_unicode_to_folded, dst, capacity, src, len);
}

static ALWAYS_INLINE size_t common_end(struct span text, struct span part, bool backward) {
    const uint8_t *at = backward ? text.end : text.start, *limit = backward ? text.start : text.end;
    const uint8_t *next = backward ? part.end : part.start,
                  *last = backward ? part.start : part.end;
    while (next != last)
        if (at == limit || take_key(&at, limit, UTF8, FASTSTR_UNICODE_CASE, backward) !=
                               take_key(&next, last, UTF8, FASTSTR_UNICODE_CASE, backward))
            return FASTSTR_NPOS;
    return (size_t)(backward ? text.end - at : at - text.start);
}

size_t faststr_utf8_prefix_nocase(const char *text, size_t len, const char *part, size_t part_len) {
    return common_end(span_of(text, len, UTF8), span_of(part, part_len, UTF8), false);
}

size_t faststr_utf8_suffix_nocase(const char *text, size_t len, const char *part, size_t part_len) {
    return common_end(span_of(text, len, UTF8), span_of(part, part_len, UTF8), true);
}
