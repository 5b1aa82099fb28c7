/* The kernels that are not sweeps. */
#ifndef FASTSTR_LOOPS_H
#define FASTSTR_LOOPS_H

#include "sweep.h"

static ALWAYS_INLINE READS_AROUND uint64_t peek(const uint8_t *bytes) {
    uint64_t packed;
    memcpy(&packed, bytes, 8);
    return IS_BIG_ENDIAN ? swap_bytes(packed) : packed;
}

static ALWAYS_INLINE bool stride_has_nul(const uint8_t *stride) {
    uint64_t any = 0;
    UNROLLED
    for (size_t part = 0; part < STRIDE; part += WIDTH)
        any |= rough_zero_tops(peek(stride + part));
    return any & LANE_TOPS;
}

/* An aligned vector or stride lies in one page, so it is readable if any byte of it is. */
static ALWAYS_INLINE READS_AROUND size_t find_nul(const char *s, bool by_strides) {
    size_t skipped = misalignment(s, WIDTH);
    const uint8_t *at = (const uint8_t *)((uintptr_t)s - skipped);
    uint64_t nuls = equal_tops(peek(at), 0) & UINT64_MAX << skipped * 8;
    while (!nuls) {
        at += WIDTH;
        if (by_strides && !misalignment(at, STRIDE))
            while (!stride_has_nul(at))
                at += STRIDE;
        nuls = equal_tops(peek(at), 0);
    }
    return (size_t)((uintptr_t)at - (uintptr_t)s) + lowest_bit(nuls) / 8;
}

static READS_AROUND size_t string_length(const char *s) {
    return find_nul(s, true);
}

static inline READS_AROUND size_t tagged_string_length(const char *s) {
    return find_nul(s, false);
}

static size_t count_masked(const uint8_t *text, size_t len, uint8_t mask, uint8_t value) {
    /* The product sums the lanes in its highest byte, so together they must stay below 256. */
    enum { BATCH = 31 * WIDTH };
    size_t count = 0, at = 0;
    while (len - at >= WIDTH) {
        uint64_t tally = 0;
        for (size_t end = at + min_size(len - at, BATCH); end - at >= WIDTH; at += WIDTH)
            tally += equal_tops(u64_load(text + at, WIDTH) & LANE_ONES * mask, value) >> 7;
        count += (size_t)(tally * LANE_ONES >> 56);
    }
    for (; at < len; at++)
        count += (text[at] & mask) == value;
    return count;
}

static ALWAYS_INLINE uint64_t flipped(uint64_t packed, uint8_t first) {
    return packed ^ u64_case_bits(packed, first, LANE_ONES, LANE_TOPS);
}

static uint8_t *flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    size_t at = 0;
    for (; len - at >= WIDTH; at += WIDTH)
        u64_store(dst + at, WIDTH, flipped(u64_load(src + at, WIDTH), first));
    if (at < len)
        u64_store_short(dst + at, len - at, flipped(u64_load_short(src + at, len - at), first));
    return dst;
}

#endif
