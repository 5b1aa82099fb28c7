/* Comparing a candidate with the needle, 8 bytes at a time. `flags` are a finder's; sizes are in
 * bytes. */
#ifndef FASTSTR_TEXT_COMPARE_H
#define FASTSTR_TEXT_COMPARE_H

#include "../base/u64.h"

static ALWAYS_INLINE uint64_t difference_at(const uint8_t *a, const uint8_t *b, size_t at,
                                            size_t count, unsigned flags) {
    return u64_difference(u64_load(a + at, count), u64_load(b + at, count), flags);
}

static ALWAYS_INLINE uint64_t short_difference(const uint8_t *a, const uint8_t *b, size_t size,
                                               unsigned flags) {
    return u64_difference(u64_load_short(a, size), u64_load_short(b, size), flags);
}

/* For size > 0. */
static INLINE_UNLESS_COMPACT bool bytes_match(const uint8_t *a, const uint8_t *b, size_t size,
                                              unsigned flags) {
    if (size < 4)
        return !short_difference(a, b, size, flags);
    if (size <= 8)
        return !(difference_at(a, b, 0, 4, flags) | difference_at(a, b, size - 4, 4, flags));
    for (size_t at = 0; at < size - 8; at += 8)
        if (difference_at(a, b, at, 8, flags))
            return false;
    return !difference_at(a, b, size - 8, 8, flags);
}

/* After this many equal bytes, the mismatch kernel is worth its call. */
enum { INLINE_LIMIT = 32 };

/* How many bytes at the start of a and b agree. */
static INLINE_UNLESS_COMPACT size_t common_prefix(const uint8_t *a, const uint8_t *b, size_t size,
                                                  unsigned flags) {
    uint64_t difference;
    if (size < 8) {
        difference = size ? short_difference(a, b, size, flags) : 0;
        return difference ? lowest_bit(difference) / 8 : size;
    }
    for (size_t at = 0; at < size - 8; at += 8) {
        if ((difference = difference_at(a, b, at, 8, flags)))
            return at + lowest_bit(difference) / 8;
        if (at == INLINE_LIMIT && flags != (FASTSTR_NOCASE | FASTSTR_U16))
            return min_size(backend()->mismatch(a, b, size, flags & FASTSTR_NOCASE), size);
    }
    difference = difference_at(a, b, size - 8, 8, flags);
    return difference ? size - 8 + lowest_bit(difference) / 8 : size;
}

/* How many bytes at the end of a and b agree. */
static INLINE_UNLESS_COMPACT size_t common_suffix(const uint8_t *a, const uint8_t *b, size_t size,
                                                  unsigned flags) {
    uint64_t difference;
    size_t left = size;
    for (; left >= 8; left -= 8)
        if ((difference = difference_at(a, b, left - 8, 8, flags)))
            return size - left + 7 - highest_bit(difference) / 8;
    difference = left ? short_difference(a, b, left, flags) : 0;
    return difference ? size - 1 - highest_bit(difference) / 8 : size;
}

#endif
