#include "encoding.h"

struct character faststr_utf8_decode(const uint8_t *at, const uint8_t *end) {
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    struct character alone = {*at < 0x80 ? *at : ILL_FORMED + *at, 1};
    uint32_t size = *at < 0xE0 ? 2 : *at < 0xF0 ? 3 : 4, c = *at & 0x7Fu >> size;
    if (*at < 0xC0 || *at >= 0xF8 || size > (size_t)(end - at))
        return alone;
    for (uint32_t i = 1; i < size; i++) {
        if (!is_continuation(at[i]))
            return alone;
        c = c << 6 | (at[i] & 0x3Fu);
    }
    return c < smallest[size] || c > 0x10FFFF || is_surrogate(c) ? alone
                                                                 : (struct character){c, size};
}

struct character faststr_utf8_decode_last(const uint8_t *start, const uint8_t *at) {
    const uint8_t *lead = at - 1;
    while (is_continuation(*lead) && lead > start && at - lead < 4)
        lead--;
    struct character c = faststr_utf8_decode(lead, at);
    return lead + c.size == at ? c : faststr_utf8_decode(at - 1, at);
}

static size_t encode_utf8(uint8_t *bytes, uint32_t c) {
    if (c < 0x80 || c >= ILL_FORMED) {
        *bytes = (uint8_t)c;
        return 1;
    }
    size_t size = c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
    for (size_t i = size; --i; c >>= 6)
        bytes[i] = (uint8_t)(0x80 | (c & 0x3F));
    *bytes = (uint8_t)(0xFF00 >> size | c);
    return size;
}

size_t faststr_encode(uint8_t *bytes, uint32_t c, enum encoding encoding) {
    if (encoding == UTF8)
        return encode_utf8(bytes, c);
    if (encoding == LATIN1) {
        *bytes = (uint8_t)c;
        return c <= 0xFF;
    }
    uint16_t units[2] = {(uint16_t)(c < 0x10000 ? c : 0xD800 + ((c - 0x10000) >> 10)),
                         (uint16_t)(0xDC00 + (c & 0x3FF))};
    size_t size = c < 0x10000 ? 2 : 4;
    memcpy(bytes, units, size);
    return size;
}
