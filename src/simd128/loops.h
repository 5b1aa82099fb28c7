/* The kernels that are not sweeps. */
#ifndef FASTSTR_LOOPS_H
#define FASTSTR_LOOPS_H

#include "sweep.h"

static ALWAYS_INLINE READS_AROUND uint64_t nul_lanes(const uint8_t *bytes) {
    return lanes_of(wasm_i8x16_eq(wasm_v128_load(bytes), splat(0)));
}

static ALWAYS_INLINE READS_AROUND bool stride_has_nul(const uint8_t *stride) {
    v128_t low = wasm_u8x16_min(wasm_v128_load(stride), wasm_v128_load(stride + WIDTH));
    v128_t high =
        wasm_u8x16_min(wasm_v128_load(stride + 2 * WIDTH), wasm_v128_load(stride + 3 * WIDTH));
    return !wasm_i8x16_all_true(wasm_u8x16_min(low, high));
}

/* Linear memory is whole pages, so an aligned vector or stride is readable if any byte of it is. */
static READS_AROUND size_t string_length(const char *s) {
    size_t skipped = misalignment(s, WIDTH);
    const uint8_t *at = (const uint8_t *)((uintptr_t)s - skipped);
    uint64_t nuls = nul_lanes(at) & UINT64_MAX << skipped;
    while (!nuls) {
        at += WIDTH;
        if (!misalignment(at, STRIDE))
            while (!stride_has_nul(at))
                at += STRIDE;
        nuls = nul_lanes(at);
    }
    return (size_t)((uintptr_t)at - (uintptr_t)s) + lowest_bit(nuls);
}

static ALWAYS_INLINE v128_t masked_equal(v128_t v, uint8_t mask, uint8_t value) {
    return wasm_i8x16_eq(wasm_v128_and(v, splat(mask)), splat(value));
}

static ALWAYS_INLINE size_t sum_lanes(v128_t tally) {
    v128_t sums = wasm_u32x4_extadd_pairwise_u16x8(wasm_u16x8_extadd_pairwise_u8x16(tally));
    uint64_t halves =
        (uint64_t)(wasm_i64x2_extract_lane(sums, 0) + wasm_i64x2_extract_lane(sums, 1));
    return (uint32_t)(halves + (halves >> 32));
}

static size_t count_masked(const uint8_t *text, size_t len, uint8_t mask, uint8_t value) {
    enum { BATCH = 63 * STRIDE }; /* a stride adds up to 4 to a lane, which holds up to 255 */
    size_t count = 0, at = 0;
    while (len - at >= STRIDE) {
        v128_t tally = splat(0);
        for (size_t last = at + min_size(len - at, BATCH) - STRIDE; at <= last; at += STRIDE)
            for (size_t i = 0; i < STRIDE; i += WIDTH)
                tally =
                    wasm_i8x16_sub(tally, masked_equal(wasm_v128_load(text + at + i), mask, value));
        count += sum_lanes(tally);
    }
    for (; at < len; at += WIDTH) {
        size_t part = min_size(len - at, WIDTH);
        count += count_bits(lanes_of(masked_equal(load_short(text + at, part), mask, value)) &
                            low_bits(part));
    }
    return count;
}

static ALWAYS_INLINE v128_t flipped(v128_t v, uint8_t first) {
    return wasm_v128_xor(v, case_bits(v, first));
}

static uint8_t *flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    size_t at = 0;
    for (; len - at >= WIDTH; at += WIDTH)
        wasm_v128_store(dst + at, flipped(wasm_v128_load(src + at), first));
    if (at < len) {
        v128_t v = flipped(load_short(src + at, len - at), first);
        pair_store_short(dst + at, len - at,
                         (struct u64_pair){(uint64_t)wasm_i64x2_extract_lane(v, 0),
                                           (uint64_t)wasm_i64x2_extract_lane(v, 1)});
    }
    return dst;
}

#endif
