/* UTF-8. The kernel finds roughly where a text goes wrong; the decoder here says exactly where. */
#include "backend.h"

/* How far utf8_fault looks back. */
enum { CONTEXT = 3 };

#define ALL_ROWS 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255
static const faststr_byteset non_ascii = {{[16] = ALL_ROWS}};

static bool is_continuation(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

/* The length of the well-formed sequence that starts a non-empty text, or 0. The ranges are those
 * of table 3-7 in the Unicode Standard. */
static size_t sequence_length(const uint8_t *text, size_t len) {
    uint8_t lead = text[0];
    if (lead < 0x80)
        return 1;
    size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || length > len)
        return 0;
    uint8_t second_min = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t second_max = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (text[1] < second_min || text[1] > second_max)
        return 0;
    for (size_t i = 2; i < length; i++)
        if (!is_continuation(text[i]))
            return 0;
    return length;
}

/* Steps over well-formed sequences until `goal` is reached or one is ill-formed. */
static size_t decode_until(const uint8_t *text, size_t len, size_t at, size_t goal) {
    for (size_t step = 1; step && at < goal; at += step)
        step = sequence_length(text + at, len - at);
    return at;
}

/* Where the sequence around `at` starts, if there is one. */
static size_t sequence_start(const uint8_t *text, size_t at) {
    for (int steps = 0; steps < CONTEXT && at > 0 && is_continuation(text[at]); steps++)
        at--;
    return at;
}

bool faststr_isascii(const char *text, size_t len) {
    return faststr_indexany(text, len, &non_ascii) == FASTSTR_NPOS;
}

size_t faststr_utf8_valid_prefix(const char *text, size_t len) {
    const uint8_t *bytes = (const uint8_t *)text;
    size_t at = faststr_indexany(text, len, &non_ascii);
    if (at == FASTSTR_NPOS)
        return len;
    at = decode_until(bytes, len, at, min_size(CONTEXT, len));
    if (at < CONTEXT)
        return at;
    at += min_size(backend()->utf8_fault(bytes + at, len - at), len - at);
    /* The fault, or the end of the text, may cut short the sequence before it. */
    return decode_until(bytes, len, sequence_start(bytes, at - 1), len);
}

size_t faststr_utf8_count(const char *text, size_t len) {
    return len - backend()->count_masked((const uint8_t *)text, len, 0xC0, 0x80);
}

size_t faststr_utf8_truncate(const char *text, size_t len, size_t limit) {
    const uint8_t *bytes = (const uint8_t *)text;
    if (limit >= len)
        return len;
    size_t start = sequence_start(bytes, limit);
    return start + sequence_length(bytes + start, len - start) > limit ? start : limit;
}
