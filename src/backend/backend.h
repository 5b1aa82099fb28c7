/* The kernel table: all that the rest of the library knows of an instruction set. */
#ifndef FASTSTR_BACKEND_BACKEND_H
#define FASTSTR_BACKEND_BACKEND_H

#include "../base/span.h"
#include "../faststr.h"

/* Bit i of `lanes` stands for offset base + i; no bit set is a miss. A forward kernel reports the
 * first hit and perhaps some that follow, skipping none on the way; a reverse kernel mirrors it. */
struct hits {
    size_t base;
    uint64_t lanes;
};

#define NO_HITS ((struct hits){0, 0})

static ALWAYS_INLINE size_t first_hit(struct hits hits) {
    return hits.lanes ? hits.base + lowest_bit(hits.lanes) : FASTSTR_NPOS;
}

static ALWAYS_INLINE size_t last_hit(struct hits hits) {
    return hits.lanes ? hits.base + highest_bit(hits.lanes) : FASTSTR_NPOS;
}

/* Removes the nearest of the hits, of which there must be one, and returns its offset. */
static ALWAYS_INLINE size_t take_hit(struct hits *hits, bool backward) {
    size_t lane = backward ? highest_bit(hits->lanes) : lowest_bit(hits->lanes);
    hits->lanes = backward ? hits->lanes ^ (uint64_t)1 << lane : hits->lanes & (hits->lanes - 1);
    return hits->base + lane;
}

/* For an `offset` that is not below their base. */
static ALWAYS_INLINE void drop_hits_before(struct hits *hits, size_t offset) {
    size_t passed = offset - hits->base;
    hits->lanes &= passed < 64 ? UINT64_MAX << passed : 0;
}

/* A finder's probes pass a start s as a candidate if text[s + offset] is needle[offset] for each of
 * their offsets. With FASTSTR_NOCASE they ignore the case bit in every byte, letter or not. Six
 * leave one false candidate in 4,096 on a four-letter alphabet such as DNA. The offsets past
 * probe_count lie in the needle too. */
enum { MAX_PROBES = sizeof(((faststr_finder *)0)->probe_offset) / sizeof(size_t) };
enum { MAX_MASK_PROBES = 4, MAX_REVERSE_BUCKETS = 4 };

/* The bit by which ASCII's upper and lower case differ. */
enum { CASE_BIT = 0x20 };

static ALWAYS_INLINE uint32_t fold_ascii(uint32_t c, bool nocase) {
    return nocase && c - 'A' < 26 ? c | CASE_BIT : c;
}

/* Whether a candidate needs no verifying, because every byte of the needle has a probe. */
static ALWAYS_INLINE bool probes_prove(size_t size, unsigned count, bool nocase) {
    return size <= count && !nocase;
}

/* What the fast path of a substring search was doing when it stopped. It stops because the text is
 * long, or because it is noisy: full of false candidates. */
struct handover {
    bool nocase, backward, is_noisy;
};

/* Where such a search goes on. `ruled_out` counts the starts that are done, at the near end.
 * `finder` is the needle's, or NULL. */
typedef size_t slow_path(const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,
                         const faststr_finder *finder, size_t ruled_out, struct handover handover);

/* Each kind can stand in for those before it, and costs more. */
enum probe_kind {
    BYTE_PROBE,
    CASELESS_PROBE, /* a byte with either value of its case bit */
    SET_PROBE,
    /* All of a start's probes must leave the same bit set. Then each bit stands for one
     * alternative, such as a spelling or a group of words, as in the Teddy method. */
    BUCKET_PROBE
};

/* A probe passes a start s if low[b & 15] & high[b >> 4] has a bit set, where b is the byte at
 * s + offset. So each of the eight bits stands for some low nibbles paired with some high ones. */
struct probe {
    uint8_t low[16], high[16];
    size_t offset;
    uint8_t kind, byte; /* the first two kinds look for `byte`, and so can do without the tables */
};

static ALWAYS_INLINE uint8_t bits_passed(const struct probe *probe, uint8_t byte) {
    return probe->low[byte & 15] & probe->high[byte >> 4];
}

enum { MAX_SET_PROBES = 2 * MAX_PROBES }; /* the other kinds are limited to MAX_PROBES */

/* The probes that a search uses, out of a list with one for each column of its matches. */
struct probes {
    const struct probe *columns; /* in the order in which they are worth learning */
    uint8_t column_count, count;
    uint8_t kind;                   /* the most general of those in use */
    uint8_t chosen[MAX_SET_PROBES]; /* `count` columns. A kernel may test the rest, so they are
                                       columns too */
};

/* A set of bytes in which no two have the same low nibble, so that one look-up tests for it: b is a
 * member if it equals by_low_nibble[b & 15]. Sets of a few bytes mostly have this form. */
struct sparse_set {
    uint8_t by_low_nibble[16];
};

enum encoding { UTF8, UTF16, LATIN1 };
enum { LOW_BYTE = IS_BIG_ENDIAN, HIGH_BYTE = !IS_BIG_ENDIAN }; /* of a UTF-16 unit */

struct character_test;
struct normalising;
struct record;
struct term;

/* clang-format off */
#define TEXT_AND(...) (const uint8_t *text, size_t len, __VA_ARGS__)
#define FAST_PATH(KERNEL, name)                                                                    \
    KERNEL(size_t, name, TEXT_AND(const uint8_t *needle, size_t size, const faststr_finder *finder,\
                                  slow_path *go_on), (text, len, needle, size, finder, go_on))

/* Every kernel: its result, name, parameters and arguments. All but string_length read only what
 * they are given, and take a `len` of zero. Where there are probes or a needle, `len` counts the
 * starts, and the text goes on as far as the last of them needs. */
#define KERNELS(KERNEL)                                                                            \
    KERNEL(size_t, string_length, (const char *s), (s))                                            \
    COMPARING_KERNELS(KERNEL)                                                                      \
    LOOKUP_KERNELS(KERNEL)

/* Those that compare bytes. */
#define COMPARING_KERNELS(KERNEL)                                                                  \
    KERNEL(size_t, index_byte, TEXT_AND(uint8_t byte), (text, len, byte))                          \
    KERNEL(size_t, rindex_byte, TEXT_AND(uint8_t byte), (text, len, byte))                         \
    /* How many bytes b have (b & mask) == value. */                                               \
    KERNEL(size_t, count_masked, TEXT_AND(uint8_t mask, uint8_t value), (text, len, mask, value))  \
    /* The starts that pass all the probes. */                                                     \
    KERNEL(struct hits, scan, TEXT_AND(const faststr_finder *probes), (text, len, probes))         \
    KERNEL(struct hits, rscan, TEXT_AND(const faststr_finder *probes), (text, len, probes))        \
    /* All of them in up to 64 whole blocks of 64 starts, for up to MAX_MASK_PROBES: stores a mask \
     * for each block, and returns a bit for each mask that is not zero. */                        \
    KERNEL(uint64_t, mask_probes, TEXT_AND(const faststr_finder *probes, uint64_t *masks),         \
           (text, len, probes, masks))                                                             \
    /* The fast path of a substring search, for at least one start. */                             \
    FAST_PATH(KERNEL, index_exact)                                                                 \
    FAST_PATH(KERNEL, index_nocase)                                                                \
    FAST_PATH(KERNEL, rindex_exact)                                                                \
    FAST_PATH(KERNEL, rindex_nocase)                                                               \
    /* Flips the case bit of the 26 letters from `first` on, and returns dst. */                   \
    KERNEL(uint8_t *, flip_case, (uint8_t *dst, const uint8_t *src, size_t len, uint8_t first),    \
           (dst, src, len, first))                                                                 \
    KERNEL(size_t, mismatch, (const uint8_t *a, const uint8_t *b, size_t len, bool nocase),        \
           (a, b, len, nocase))                                                                    \
    FUZZY_KERNELS_IN_TABLE(KERNEL)

/* Those of fuzzy ranking, which src/fuzzy/record.h and term.h describe. They read a record's
 * padding too. `candidates` and the results have a bit for each of up to 64 `records`. */
#define RECORDS_AND(...) (const struct record *const *records, uint64_t candidates, __VA_ARGS__)
#define FUZZY_KERNELS(KERNEL)                                                                      \
    /* Makes the record of up to RECORD_KEYS bytes, unless one of them is not ASCII. */            \
    KERNEL(bool, record_ascii, (struct record *record, const uint8_t *text, size_t len),           \
           (record, text, len))                                                                    \
    /* Stores a mask of where each of the term's first `count` keys is, in the window at `at`.     \
     * Returns their union. */                                                                     \
    KERNEL(uint64_t, mask_keys, (const struct record *record, size_t at, const struct term *term,  \
                                 size_t count, uint64_t *masks), (record, at, term, count, masks)) \
    /* Those in which the term occurs. None may be empty. */                                       \
    KERNEL(uint64_t, match_records, RECORDS_AND(const struct term *term),                          \
           (records, candidates, term))                                                            \
    /* How many of the term's first symbols occur in order in the record's folders. */             \
    KERNEL(size_t, match_folders, (const struct record *record, const struct term *term),          \
           (record, term))                                                                         \
    /* Those of 64 bytes that are no more than `most`. */                                          \
    KERNEL(uint64_t, mask_at_most, (const uint8_t *bytes, uint8_t most), (bytes, most))            \
    /* What is left of `slack` if the term lies in the record's folders; negative if nothing is.   \
     * `at_name` gets the same for each key but the first, if it is the first to lie in the name   \
     * and starts a word there. */                                                                 \
    KERNEL(int32_t, bound_folders, (const struct record *record, const struct term *term,          \
                                    int32_t slack, int32_t *at_name),                              \
           (record, term, slack, at_name))                                                         \
    /* Takes the least that the term can cost off each one's `slack`, and returns those whose      \
     * slack is not then negative. Only those of `in_name` may have all its keys in the name. */   \
    KERNEL(uint64_t, bound_records,                                                                \
           RECORDS_AND(const struct term *term, uint64_t in_name, int32_t *slack),                 \
           (records, candidates, term, in_name, slack))

/* A wasm module has one backend, and there these have a table of their own. So a module that only
 * searches, or only ranks, does not link the other's kernels. */
#if COMPACT
#define FUZZY_KERNELS_IN_TABLE(KERNEL)
#else
#define FUZZY_KERNELS_IN_TABLE FUZZY_KERNELS
#endif

/* Those that look bytes up in tables. */
#define LOOKUP_KERNELS(KERNEL)                                                                     \
    KERNEL(size_t, index_set, TEXT_AND(const faststr_byteset *set), (text, len, set))              \
    KERNEL(size_t, rindex_set, TEXT_AND(const faststr_byteset *set), (text, len, set))             \
    KERNEL(size_t, index_sparse_set, TEXT_AND(const struct sparse_set *set), (text, len, set))     \
    /* A bit for each member among the first 64 bytes. */                                          \
    KERNEL(uint64_t, mask_set, TEXT_AND(const faststr_byteset *set), (text, len, set))             \
    /* The starts that pass the probes' tables. In reverse: up to MAX_REVERSE_BUCKETS. */          \
    KERNEL(struct hits, scan_tables, TEXT_AND(const struct probes *probes), (text, len, probes))   \
    KERNEL(struct hits, rscan_buckets, TEXT_AND(const struct probes *probes), (text, len, probes)) \
    /* As mask_probes, for buckets. */                                                             \
    KERNEL(uint64_t, mask_buckets, TEXT_AND(const struct probes *probes, uint64_t *masks),         \
           (text, len, probes, masks))                                                             \
    /* As mask_probes, for the starts of characters. These two are described in normalising.h. */  \
    KERNEL(uint64_t, mask_characters, TEXT_AND(const struct character_test *test, uint64_t *masks),\
           (text, len, test, masks))                                                               \
    /* Copies the text with the characters in the `pending` masks replaced. Returns its length. */ \
    KERNEL(size_t, normalise,                                                                      \
           TEXT_AND(const uint64_t *masks, uint64_t pending, struct normalising *job),             \
           (text, len, masks, pending, job))                                                       \
    /* How many bytes they look up at once. */                                                     \
    KERNEL(size_t, lookup_width, (void), ())                                                       \
    /* The first byte that UTF-8 forbids after the three before it. Reads from text - 3. */        \
    KERNEL(size_t, utf8_error, (const uint8_t *text, size_t len), (text, len))
/* clang-format on */

#define AS_FIELD(result, name, parameters, arguments) result(*name) parameters; /* NOLINT */
struct backend {
    const char *name;
    const struct backend *with_tags; /* the table to use instead on a CPU that can tag memory */
    KERNELS(AS_FIELD)
};

/* Kernels have the same names in every backend, so one initialiser serves all. */
#define AS_ENTRY(result, name, parameters, arguments) name,
#define TABLE_WITH_TAGGED(backend_name, tagged)                                                    \
    { (backend_name), (tagged), KERNELS(AS_ENTRY) }
#define BACKEND_TABLE(backend_name) TABLE_WITH_TAGGED(backend_name, NULL)

extern INTERNAL const struct backend faststr_swar, faststr_sse2, faststr_ssse3, faststr_avx2,
    faststr_avx512, faststr_neon, faststr_sve, faststr_simd128;

/* Until the first call, a table whose every entry picks the real one and calls through. */
extern INTERNAL SHARED_POINTER(const struct backend) faststr_active;

static ALWAYS_INLINE const struct backend *backend(void) {
    return shared_load(faststr_active);
}

#if COMPACT
struct fuzzy_backend {
    FUZZY_KERNELS(AS_FIELD)
};
extern INTERNAL const struct fuzzy_backend faststr_fuzzy_backend;
#define fuzzy_kernels() (&faststr_fuzzy_backend)
#else
#define fuzzy_kernels() backend()
#endif

#endif
