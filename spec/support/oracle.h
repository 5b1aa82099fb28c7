/* The obvious way to do each job, sharing nothing with the library. */
#ifndef FASTSTR_SPEC_ORACLE_H
#define FASTSTR_SPEC_ORACLE_H

#include "faststr.h"

static inline unsigned naive_lower(unsigned unit) {
    return unit >= 'A' && unit <= 'Z' ? unit - 'A' + 'a' : unit;
}

static inline unsigned naive_upper(unsigned unit) {
    return unit >= 'a' && unit <= 'z' ? unit - 'a' + 'A' : unit;
}

/* Below, `flags` are a finder's, and lengths are in the code units that they name. */
static inline unsigned naive_unit(const void *text, size_t i, unsigned flags) {
    unsigned unit =
        flags & FASTSTR_U16 ? ((const uint16_t *)text)[i] : ((const unsigned char *)text)[i];
    return flags & FASTSTR_NOCASE ? naive_lower(unit) : unit;
}

static inline bool naive_match(const void *text, size_t at, const void *needle, size_t size,
                               unsigned flags) {
    for (size_t i = 0; i < size; i++)
        if (naive_unit(text, at + i, flags) != naive_unit(needle, i, flags))
            return false;
    return true;
}

struct naive_matches {
    size_t first, last, count;
};

/* Also stores up to `capacity` offsets of the matches that it counts. */
static inline struct naive_matches naive_search(const void *text, size_t len, const void *needle,
                                                size_t size, unsigned flags, size_t *offsets,
                                                size_t capacity) {
    struct naive_matches found = {FASTSTR_NPOS, FASTSTR_NPOS, 0};
    for (size_t at = 0, free_from = 0; at + size <= len; at++) {
        if (!naive_match(text, at, needle, size, flags))
            continue;
        if (found.first == FASTSTR_NPOS)
            found.first = at;
        found.last = at;
        if (size && at >= free_from) {
            if (found.count < capacity)
                offsets[found.count] = at;
            found.count++;
            free_from = at + size;
        }
    }
    return found;
}

/* Decodes each code point and judges its value, where the library judges ranges of bytes. */
static inline size_t naive_utf8_prefix(const char *text, size_t len) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    for (size_t at = 0, length; at < len; at += length) {
        uint32_t value = (unsigned char)text[at];
        length = value >> 7 == 0 ? 1 : value >> 5 == 6 ? 2 : value >> 4 == 14 ? 3 : 4;
        if ((length == 4 && value >> 3 != 30) || length > len - at)
            return at;
        value &= length == 1 ? 0x7Fu : 0x7Fu >> length;
        for (size_t i = 1; i < length; i++) {
            if ((unsigned char)text[at + i] >> 6 != 2)
                return at;
            value = value << 6 | ((unsigned char)text[at + i] & 0x3Fu);
        }
        if (value < smallest[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
            return at;
    }
    return len;
}

#endif
