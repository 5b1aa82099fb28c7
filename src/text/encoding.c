#include "encoding.h"

struct character faststr_utf8_decode(const uint8_t *at, const uint8_t *end) {
    if (*at < 0x80)
        return (struct character){*at, 1};
    struct character c = decode_sequence(at, end);
    if (!c.size || c.code > 0x10FFFF || is_surrogate(c.code))
        return (struct character){ILL_FORMED + *at, 1};
    return c;
}

struct character faststr_utf8_decode_last(const uint8_t *start, const uint8_t *at) {
    const uint8_t *lead = sequence_start(start, at - 1);
    struct character c = faststr_utf8_decode(lead, at);
    return lead + c.size == at ? c : faststr_utf8_decode(at - 1, at);
}

static size_t encode_utf8(uint8_t *bytes, uint32_t c) {
    if (c < 0x80 || c >= ILL_FORMED) {
        *bytes = (uint8_t)c;
        return 1;
    }
    size_t size = 2 + (c >= 0x800) + (c >= 0x10000);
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
