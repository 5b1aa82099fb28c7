/* What a sweep looks for.
 *
 * Most kernels are the same walk over a text with a different test on each byte. So a backend
 * writes that walk once (see isa.h), and the headers beside this one make kernels of it. Everything
 * is inlined, and `kind`, `count`, `nocase` and the direction are constants, so each kernel
 * compiles to a loop with its own test and no other. Loops over the probes run to MAX_PROBES: with
 * any other bound clang leaves the query in memory.
 */
#ifndef FASTSTR_KERNEL_QUERY_H
#define FASTSTR_KERNEL_QUERY_H

#include "../backend/normalising.h"
#include "tables.h"

enum query_kind {
    QUERY_PROBES,     /* i where text[p][i] is byte[p] for every p < count */
    QUERY_SET,        /* i where text[0][i] is in `set` */
    QUERY_ASCII_SET,  /* the same, for a set with no member above 0x7F */
    QUERY_SPARSE_SET, /* i where text[0][i] is in `sparse` */
    QUERY_SET_PROBES, /* i where text[p][i] passes sets[p] for every p < count */
    QUERY_BUCKETS,    /* the same, with one bit common to them all */
    /* i where a character passes `test`. With a count of 3, text[0] to text[2] are its bytes in
     * UTF-8; with 2, they are its lead and its code byte. */
    QUERY_CHARACTERS,
    QUERY_MISMATCH,   /* i where text[0][i] is not text[1][i] */
    QUERY_UTF8_ERROR, /* i where text[0][i] may not follow the three bytes before it */
};

struct query {
    enum query_kind kind;
    unsigned count;
    bool nocase; /* probes ignore the case bit in any byte; a mismatch ignores it in letters */
    const uint8_t *text[MAX_PROBES]; /* sweeps align their loads to text[0] */
    uint8_t byte[MAX_PROBES];
    const faststr_byteset *set;
    const struct sparse_set *sparse;
    const struct probe *sets[MAX_PROBES];
    const struct character_test *test;
    size_t beyond; /* how far the text goes on past the sweep, as a hint for prefetching */
};

static ALWAYS_INLINE struct query probe_query(const uint8_t *text, const uint8_t *needle,
                                              const size_t *offsets, unsigned count, bool nocase) {
    struct query query = {.kind = QUERY_PROBES, .count = count, .nocase = nocase};
    UNROLLED
    for (unsigned p = 0; p < MAX_PROBES; p++) {
        query.text[p] = p < count ? text + offsets[p] : NULL;
        query.byte[p] = p < count ? needle[offsets[p]] : 0;
    }
    return query;
}

static ALWAYS_INLINE bool is_one_byte(const struct query *query) {
    return query->kind == QUERY_PROBES && query->count == 1 && !query->nocase;
}

/* The bytes by which `address` lies past a multiple of `alignment`, a power of two. */
static ALWAYS_INLINE size_t misalignment(const void *address, size_t alignment) {
    return (size_t)((uintptr_t)address & (alignment - 1));
}

/* How many bytes a sweep must pass for its loads to be aligned: 1 to `alignment`. */
static ALWAYS_INLINE size_t until_aligned(const uint8_t *text, size_t len, size_t alignment,
                                          bool backward) {
    return backward ? 1 + misalignment(text + len - 1, alignment)
                    : alignment - misalignment(text, alignment);
}

#endif
