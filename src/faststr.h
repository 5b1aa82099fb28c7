/* faststr: SIMD string kernels.
 *
 * Offsets are 0-based, a miss is FASTSTR_NPOS, and (NULL, 0) is an empty text. Nothing here
 * allocates, and every call is safe from any thread. Case is ASCII, whatever the locale. */
#ifndef FASTSTR_H
#define FASTSTR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FASTSTR_VERSION "0.1.0"
#define FASTSTR_NPOS ((size_t)-1)

/* Only the shared library exports these; the Lua module keeps its copy to itself. */
#if defined(FASTSTR_BUILDING_SHARED) && defined(_WIN32)
#define FASTSTR_API __declspec(dllexport)
#elif defined(FASTSTR_BUILDING_SHARED)
#define FASTSTR_API __attribute__((visibility("default")))
#elif defined(FASTSTR_BUILDING_MODULE) && !defined(_WIN32)
#define FASTSTR_API __attribute__((visibility("hidden")))
#else
#define FASTSTR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The name of the backend in use, such as "avx2". */
FASTSTR_API const char *faststr_backend(void);

/* ---- Bytes ---- */

/* The one call that may read around its text, though never into a page the text does not touch. */
FASTSTR_API size_t faststr_strlen(const char *s);
FASTSTR_API size_t faststr_index_byte(const char *text, size_t len, unsigned char byte);
FASTSTR_API size_t faststr_rindex_byte(const char *text, size_t len, unsigned char byte);
FASTSTR_API size_t faststr_count_byte(const char *text, size_t len, unsigned char byte);

/* ---- Substrings, in linear time ----
 * An empty needle is found at 0 (at len in reverse) and counted zero times. Counted matches do not
 * overlap. */

FASTSTR_API size_t faststr_index(const char *text, size_t len, const char *needle,
                                 size_t needle_len);
FASTSTR_API size_t faststr_rindex(const char *text, size_t len, const char *needle,
                                  size_t needle_len);
FASTSTR_API size_t faststr_count(const char *text, size_t len, const char *needle,
                                 size_t needle_len);
FASTSTR_API size_t faststr_index_nocase(const char *text, size_t len, const char *needle,
                                        size_t needle_len);
FASTSTR_API size_t faststr_rindex_nocase(const char *text, size_t len, const char *needle,
                                         size_t needle_len);
FASTSTR_API size_t faststr_count_nocase(const char *text, size_t len, const char *needle,
                                        size_t needle_len);
/* Lengths and results are in code units. */
FASTSTR_API size_t faststr_index_u16(const uint16_t *text, size_t len, const uint16_t *needle,
                                     size_t needle_len);
FASTSTR_API size_t faststr_rindex_u16(const uint16_t *text, size_t len, const uint16_t *needle,
                                      size_t needle_len);

/* ---- A prepared needle ---- */

enum {
    FASTSTR_NOCASE = 1, /* ignore ASCII case */
    FASTSTR_U16 = 2     /* needle and texts are uint16_t; lengths and results are in code units */
};

/* Borrows its needle, needs no clean-up, and may be shared by threads. The fields are private. */
typedef struct faststr_finder {
    const uint8_t *needle;
    size_t size;
    size_t probe_offset[6];
    unsigned probe_count;
    unsigned flags;
} faststr_finder;

FASTSTR_API void faststr_finder_init(faststr_finder *finder, const void *needle, size_t needle_len,
                                     unsigned flags);
FASTSTR_API size_t faststr_finder_index(const faststr_finder *finder, const void *text, size_t len);
FASTSTR_API size_t faststr_finder_rindex(const faststr_finder *finder, const void *text,
                                         size_t len);
FASTSTR_API size_t faststr_finder_count(const faststr_finder *finder, const void *text, size_t len);
/* Stores the offsets of the first `capacity` non-overlapping matches and returns how many. */
FASTSTR_API size_t faststr_finder_index_all(const faststr_finder *finder, const void *text,
                                            size_t len, size_t *offsets, size_t capacity);

/* ---- Byte sets ---- */

/* Any of the 256 values; all zero is the empty set. Laid out for 16-entry vector look-ups: the low
 * nibble and the top bit pick the row, and the other three bits pick the bit. */
typedef struct faststr_byteset {
    uint8_t rows[32];
} faststr_byteset;

static inline void faststr_byteset_add(faststr_byteset *set, unsigned char byte) {
    set->rows[(byte & 15) | (byte >> 3 & 16)] |= (uint8_t)(1 << (byte >> 4 & 7));
}

static inline bool faststr_byteset_has(const faststr_byteset *set, unsigned char byte) {
    return set->rows[(byte & 15) | (byte >> 3 & 16)] >> (byte >> 4 & 7) & 1;
}

FASTSTR_API void faststr_byteset_init(faststr_byteset *set, const char *bytes, size_t count);
FASTSTR_API void faststr_byteset_invert(faststr_byteset *set);
FASTSTR_API size_t faststr_indexany(const char *text, size_t len, const faststr_byteset *set);
FASTSTR_API size_t faststr_rindexany(const char *text, size_t len, const faststr_byteset *set);
/* The length of the run of members that starts the text, and of the one that ends it. */
FASTSTR_API size_t faststr_span(const char *text, size_t len, const faststr_byteset *set);
FASTSTR_API size_t faststr_rspan(const char *text, size_t len, const faststr_byteset *set);

/* ---- Case and comparison ---- */

/* dst may equal src, but may not overlap it otherwise. */
FASTSTR_API void faststr_lower(char *dst, const char *src, size_t len);
FASTSTR_API void faststr_upper(char *dst, const char *src, size_t len);
/* The first offset at which a and b differ, or FASTSTR_NPOS. */
FASTSTR_API size_t faststr_mismatch(const char *a, const char *b, size_t len);
FASTSTR_API size_t faststr_mismatch_nocase(const char *a, const char *b, size_t len);

/* ---- UTF-8 ---- */

FASTSTR_API bool faststr_isascii(const char *text, size_t len);
/* Where the first ill-formed sequence starts, or len if there is none. */
FASTSTR_API size_t faststr_utf8_valid_prefix(const char *text, size_t len);
/* The bytes that are not continuation bytes: for valid text, its characters. */
FASTSTR_API size_t faststr_utf8_count(const char *text, size_t len);
/* The length of the longest prefix of at most `limit` bytes that cuts no well-formed character. */
FASTSTR_API size_t faststr_utf8_truncate(const char *text, size_t len, size_t limit);

#ifdef __cplusplus
}
#endif
#endif
