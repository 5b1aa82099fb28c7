/* Validating, counting and truncating UTF-8. */
#include "encoding.h"

/* How far the utf8_error kernel looks back. */
enum { LOOK_BACK = 3 };

#define ALL_ROWS 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255
static const faststr_byteset non_ascii = {{[16] = ALL_ROWS}};

size_t faststr_ascii_prefix(const uint8_t *text, size_t len) {
    return min_size(faststr_indexany((const char *)text, len, &non_ascii), len);
}

/* Steps over characters until it reaches `goal` or an ill-formed byte. */
static size_t decode_until(const uint8_t *text, size_t len, size_t at, size_t goal) {
    for (struct character c; at < goal; at += c.size)
        if ((c = character_at(text + at, text + len, UTF8)).code >= ILL_FORMED)
            break;
    return at;
}

bool faststr_isascii(const char *text, size_t len) {
    return faststr_ascii_prefix((const uint8_t *)text, len) == len;
}

/* The kernel finds roughly where a text goes wrong, and decoding then says exactly where. */
size_t faststr_utf8_valid_prefix(const char *text, size_t len) {
    const uint8_t *bytes = (const uint8_t *)text;
    size_t at = faststr_ascii_prefix(bytes, len);
    if (at == len)
        return len;
    at = decode_until(bytes, len, at, min_size(LOOK_BACK, len));
    if (at < LOOK_BACK)
        return at;
    at += min_size(backend()->utf8_error(bytes + at, len - at), len - at);
    /* The error, or the end of the text, may cut short the sequence before it. */
    return decode_until(bytes, len, (size_t)(sequence_start(bytes, bytes + at - 1) - bytes), len);
}

size_t faststr_utf8_count(const char *text, size_t len) {
    return len - backend()->count_masked((const uint8_t *)text, len, 0xC0, 0x80);
}

size_t faststr_utf8_truncate(const char *text, size_t len, size_t limit) {
    struct span whole = span_of(text, len, UTF8);
    return (size_t)(to_boundary(whole, whole.start + min_size(limit, len), UTF8, true) -
                    whole.start);
}
