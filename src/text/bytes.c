/* Calls on single bytes and byte sets, case and comparison: each is a kernel, or nearly. */
#include "../backend/backend.h"
#include "sets.h"

size_t faststr_strlen(const char *s) {
    return backend()->string_length(s);
}

size_t faststr_index_byte(const char *text, size_t len, unsigned char byte) {
    return backend()->index_byte((const uint8_t *)text, len, byte);
}

size_t faststr_rindex_byte(const char *text, size_t len, unsigned char byte) {
    return backend()->rindex_byte((const uint8_t *)text, len, byte);
}

size_t faststr_count_byte(const char *text, size_t len, unsigned char byte) {
    return backend()->count_masked((const uint8_t *)text, len, 0xFF, byte);
}

void faststr_byteset_init(faststr_byteset *set, const char *bytes, size_t count) {
    *set = NO_BYTES;
    for (size_t i = 0; i < count; i++)
        faststr_byteset_add(set, (unsigned char)bytes[i]);
}

void faststr_byteset_invert(faststr_byteset *set) {
    *set = set_complement(set);
}

size_t faststr_indexany(const char *text, size_t len, const faststr_byteset *set) {
    return backend()->index_set((const uint8_t *)text, len, set);
}

size_t faststr_rindexany(const char *text, size_t len, const faststr_byteset *set) {
    return backend()->rindex_set((const uint8_t *)text, len, set);
}

size_t faststr_span(const char *text, size_t len, const faststr_byteset *set) {
    faststr_byteset others = set_complement(set);
    return min_size(faststr_indexany(text, len, &others), len);
}

size_t faststr_rspan(const char *text, size_t len, const faststr_byteset *set) {
    faststr_byteset others = set_complement(set);
    return len - (faststr_rindexany(text, len, &others) + 1); /* a miss wraps to 0 */
}

void faststr_lower(char *dst, const char *src, size_t len) {
    backend()->flip_case((uint8_t *)dst, (const uint8_t *)src, len, 'A');
}

void faststr_upper(char *dst, const char *src, size_t len) {
    backend()->flip_case((uint8_t *)dst, (const uint8_t *)src, len, 'a');
}

size_t faststr_mismatch(const char *a, const char *b, size_t len) {
    return backend()->mismatch((const uint8_t *)a, (const uint8_t *)b, len, false);
}

size_t faststr_mismatch_nocase(const char *a, const char *b, size_t len) {
    return backend()->mismatch((const uint8_t *)a, (const uint8_t *)b, len, true);
}
