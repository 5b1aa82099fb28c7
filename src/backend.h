/* The kernel table: all that the rest of the library knows of an instruction set. */
#ifndef FASTSTR_BACKEND_H
#define FASTSTR_BACKEND_H

#include "faststr.h"
#include "platform.h"

/* Bit i of `lanes` stands for offset base + i; no bit set is a miss. A forward kernel reports the
 * first hit and perhaps some that follow, skipping none on the way; a reverse kernel mirrors it. */
struct hits {
    size_t base;
    uint64_t lanes;
};

/* A finder's probes pass a start s as a candidate if text[s + offset] is needle[offset] for each of
 * their offsets. With FASTSTR_NOCASE they ignore the case bit in every byte, letter or not. Six
 * leave one false candidate in 4,096 on a four-letter alphabet such as DNA. The offsets past
 * probe_count lie in the needle too. */
enum { MAX_PROBES = sizeof(((faststr_finder *)0)->probe_offset) / sizeof(size_t) };

/* The bit by which ASCII's upper and lower case differ. */
enum { CASE_BIT = 0x20 };

/* A whole search of a text with at least one start. `finder` is the needle's, or NULL. */
typedef size_t search_kernel(const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,
                             const faststr_finder *finder);

/* Every kernel but strlen reads only what it is given. A `len` may be zero. */
struct backend {
    const char *name;
    size_t (*strlen)(const char *s);
    size_t (*index_byte)(const uint8_t *text, size_t len, uint8_t byte);
    size_t (*rindex_byte)(const uint8_t *text, size_t len, uint8_t byte);
    /* How many bytes b have (b & mask) == value. */
    size_t (*count_masked)(const uint8_t *text, size_t len, uint8_t mask, uint8_t value);
    size_t (*index_set)(const uint8_t *text, size_t len, const faststr_byteset *set);
    size_t (*rindex_set)(const uint8_t *text, size_t len, const faststr_byteset *set);
    /* Candidates among the first `starts` offsets of the text. */
    struct hits (*scan)(const uint8_t *text, size_t starts, const faststr_finder *probes);
    struct hits (*rscan)(const uint8_t *text, size_t starts, const faststr_finder *probes);
    /* Indexed by `nocase`. */
    search_kernel *index[2];
    search_kernel *rindex[2];
    /* Flips the case bit of the 26 letters from `first` on. */
    void (*flip_case)(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first);
    size_t (*mismatch)(const uint8_t *a, const uint8_t *b, size_t len, bool nocase);
    /* The first byte that UTF-8 forbids after the three before it. Reads from text - 3. */
    size_t (*utf8_fault)(const uint8_t *text, size_t len);
};

/* Kernels have the same names in every backend, so one initialiser serves all. */
#define BACKEND_TABLE(backend_name)                                                                \
    {                                                                                              \
        .name = (backend_name), .strlen = string_length, .index_byte = index_byte,                 \
        .rindex_byte = rindex_byte, .count_masked = count_masked, .index_set = index_set,          \
        .rindex_set = rindex_set, .scan = scan, .rscan = rscan,                                    \
        .index = {index_exact, index_nocase}, .rindex = {rindex_exact, rindex_nocase},             \
        .flip_case = flip_case, .mismatch = mismatch, .utf8_fault = utf8_fault,                    \
    }

extern INTERNAL const struct backend faststr_swar, faststr_sse2, faststr_ssse3, faststr_avx2,
    faststr_avx512, faststr_neon, faststr_sve, faststr_simd128;

/* Until the first call, a table whose every entry picks the real one and calls through. */
extern INTERNAL SHARED_POINTER(const struct backend) faststr_active;

static ALWAYS_INLINE const struct backend *backend(void) {
    return shared_load(faststr_active);
}

static ALWAYS_INLINE size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

#endif
