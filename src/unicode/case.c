/* UTF-8 in another case, and comparing it without regard to case. */
#include "tables.h"
#include "writer.h"

enum { CAPITAL_SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2 };

static bool cased_lies_beside(struct span side, bool backward) {
    unsigned casing = CASE_IGNORABLE;
    while (casing == CASE_IGNORABLE && side.start < side.end)
        casing = class_in(&faststr_unicode_casing, take_character(&side, UTF8, backward));
    return casing == CASED;
}

/* Writes up to 9 bytes for the character at `at`, whose value in the mapping is `change`. */
static NOINLINE size_t convert_one(struct span text, const uint8_t *at, struct character c,
                                   uint32_t change, bool lowers, uint8_t *bytes) {
    if ((int32_t)change >= FIRST_EXPANSION) {
        const uint16_t *expansion = faststr_unicode_expansions[change - FIRST_EXPANSION];
        size_t size = 0;
        for (size_t i = 0; i < 3 && expansion[i]; i++)
            size += faststr_encode(bytes + size, expansion[i], UTF8);
        return size;
    }
    bool is_final = c.code == CAPITAL_SIGMA && lowers &&
                    cased_lies_beside((struct span){text.start, at}, true) &&
                    !cased_lies_beside((struct span){at + c.size, text.end}, false);
    return faststr_encode(bytes, is_final ? FINAL_SIGMA : c.code + change, UTF8);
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
    const struct probes changing = two_byte_buckets(conversion->changing);
    size_t starts = len - (start + len == text.end);
    for (size_t from = 0; from < starts;) {
        struct hits hits = backend()->scan_tables(start + from, starts - from, &changing);
        if (!hits.lanes)
            break;
        for (hits.base += from; hits.lanes;) {
            size_t at = take_hit(&hits, false);
            from = at + 1;
            if (is_plain_cyrillic(start + at) && at + 2 <= len && copy) {
                uint32_t c = two_byte_sequence(start + at).code;
                c += mapped_value(conversion->mapping, c);
                copy[at] = (uint8_t)(0xC0 | c >> 6);
                copy[at + 1] = (uint8_t)(0x80 | (c & 0x3F));
                continue;
            }
            uint8_t bytes[9];
            struct character c = character_at(start + at, text.end, UTF8);
            uint32_t change = mapped_value(conversion->mapping, c.code);
            if (!change)
                continue;
            size_t size = convert_one(text, start + at, c, change,
                                      conversion == &faststr_unicode_to_lower, bytes);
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
    struct span rest = text;
    while (part.start < part.end)
        if (rest.start == rest.end || folded_case(take_character(&rest, UTF8, backward)) !=
                                          folded_case(take_character(&part, UTF8, backward)))
            return FASTSTR_NPOS;
    return span_length(text) - span_length(rest);
}

size_t faststr_utf8_prefix_nocase(const char *text, size_t len, const char *part, size_t part_len) {
    return common_end(span_of(text, len, UTF8), span_of(part, part_len, UTF8), false);
}

size_t faststr_utf8_suffix_nocase(const char *text, size_t len, const char *part, size_t part_len) {
    return common_end(span_of(text, len, UTF8), span_of(part, part_len, UTF8), true);
}
