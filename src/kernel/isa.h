/* What the kernels of this folder need of an instruction set. Its sweep.h defines
 *
 *     WIDTH             the bytes of a vector, at most 64
 *     STRIDE            the bytes of one turn of the wide loop
 *     NEAR_STARTS       how far a search goes vector by vector, in case a match is near
 *     FAST_PATH_STARTS  how far a search goes before a look at the needle pays for itself
 *     MASKED_LOADS      whether a part of a vector is cheap to load
 *
 * and the functions below. A backend includes that first. An editor that opens a header of this
 * folder on its own gets the portable one. */
#ifndef FASTSTR_KERNEL_ISA_H
#define FASTSTR_KERNEL_ISA_H

#include "prelude.h"

#if !defined(FASTSTR_SWEEP_H)
#include "../swar/sweep.h"
#include "../swar/window.h"
#endif

/* All the hits of the whole vector at `at`, and of the first 1 to WIDTH bytes. */
static ALWAYS_INLINE struct hits vector_hits(const struct query *query, size_t at);
static ALWAYS_INLINE struct hits short_hits(const struct query *query, size_t len);

/* The nearest hit in `len` bytes, which may be none, and perhaps some beyond it. */
static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward);

/* Its window.h defines these, on the 64 bytes at `window`. A bit for each that equals `byte`, and
 * for each that is one of the `count` values from `first` on, where `count` is at most 128. */
static inline uint64_t equal_bits(const uint8_t *window, uint8_t byte);
static inline uint64_t range_bits(const uint8_t *window, uint8_t first, uint8_t count);
/* Puts ASCII's capitals in lower case. */
static ALWAYS_INLINE void lower_window(uint8_t *window);

/* Fills a window from 1 to 64 bytes. The rest of it is arbitrary. */
#if !defined(HAVE_COPY_WINDOW)
static ALWAYS_INLINE void copy_window(uint8_t *window, const uint8_t *from, size_t count) {
    if (count < 16) {
        pair_store_short(window, count, pair_load_short(from, count));
        return;
    }
    UNROLLED
    for (size_t part = 0; part < 64; part += 16) {
        size_t offset = min_size(part, count - 16);
        memcpy(window + offset, from + offset, 16);
    }
}
#endif

/* Copies 64 bytes. x86 has its own, since compilers would not use its widest vectors. */
#if !defined(HAVE_COPY_64)
static ALWAYS_INLINE void copy_64(uint8_t *to, const uint8_t *from) {
    memcpy(to, from, 64);
}
#endif

/* All the hits of the 64 bytes at `at`. Where 64 is not whole vectors, the last overlaps. */
static ALWAYS_INLINE uint64_t block_lanes(const struct query *query, size_t at) {
    uint64_t lanes = 0;
    UNROLLED
    for (size_t part = 0; part < 64; part += WIDTH) {
        size_t offset = min_size(part, 64 - WIDTH);
        lanes |= vector_hits(query, at + offset).lanes << offset;
    }
    return lanes;
}

/* Stores the hits of up to 64 such blocks, and returns a bit for each block that has any. */
static ALWAYS_INLINE uint64_t mask_blocks(const struct query *query, size_t blocks,
                                          uint64_t *masks) {
    uint64_t with_hits = 0, bit = 1;
    for (size_t at = 0; at < 64 * blocks; at += 64, bit *= 2) {
        uint64_t lanes = *masks++ = block_lanes(query, at), marked = with_hits | bit;
        HIDE_ORIGIN(marked); /* so that the choice is a conditional move */
        with_hits = lanes ? marked : with_hits;
    }
    return with_hits;
}

#endif
