/* The kernels that are not sweeps. */
#ifndef FASTSTR_LOOPS_H
#define FASTSTR_LOOPS_H

#include "sweep.h"

/* Four bits for each lane that holds a NUL: one narrowing shift, where one bit would take four. */
static ALWAYS_INLINE READS_AROUND uint64_t nul_nibbles(const uint8_t *bytes) {
    uint16x8_t nuls = vreinterpretq_u16_u8(vceqzq_u8(vld1q_u8(bytes)));
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(nuls, 4)), 0);
}

static ALWAYS_INLINE READS_AROUND bool stride_has_nul(const uint8_t *stride) {
    return has_zero(vminq_u8(vminq_u8(vld1q_u8(stride), vld1q_u8(stride + WIDTH)),
                             vminq_u8(vld1q_u8(stride + 2 * WIDTH), vld1q_u8(stride + 3 * WIDTH))));
}

/* An aligned vector or stride lies in one page, so it is readable if any byte of it is. */
static ALWAYS_INLINE READS_AROUND size_t find_nul(const char *s, bool by_strides) {
    size_t skipped = misalignment(s, WIDTH);
    const uint8_t *at = (const uint8_t *)((uintptr_t)s - skipped);
    uint64_t nuls = nul_nibbles(at) & UINT64_MAX << skipped * 4;
    while (!nuls) {
        at += WIDTH;
        if (by_strides && !misalignment(at, STRIDE))
            while (!stride_has_nul(at))
                at += STRIDE;
        nuls = nul_nibbles(at);
    }
    return (size_t)((uintptr_t)at - (uintptr_t)s) + lowest_bit(nuls) / 4;
}

static READS_AROUND size_t string_length(const char *s) {
    return find_nul(s, true);
}

static inline READS_AROUND size_t tagged_string_length(const char *s) {
    return find_nul(s, false);
}

static ALWAYS_INLINE uint8x16_t masked_equal(uint8x16_t v, uint8_t mask, uint8_t value) {
    return vceqq_u8(vandq_u8(v, vdupq_n_u8(mask)), vdupq_n_u8(value));
}

static size_t count_masked(const uint8_t *text, size_t len, uint8_t mask, uint8_t value) {
    enum { BATCH = 63 * STRIDE }; /* a stride adds up to 4 to a lane, which holds up to 255 */
    size_t count = 0, at = 0;
    while (len - at >= STRIDE) {
        uint8x16_t tally = vdupq_n_u8(0);
        for (size_t last = at + min_size(len - at, BATCH) - STRIDE; at <= last; at += STRIDE) {
            uint8x16x4_t v = vld1q_u8_x4(text + at);
            uint8x16_t low =
                vaddq_u8(masked_equal(v.val[0], mask, value), masked_equal(v.val[1], mask, value));
            uint8x16_t high =
                vaddq_u8(masked_equal(v.val[2], mask, value), masked_equal(v.val[3], mask, value));
            tally = vsubq_u8(tally, vaddq_u8(low, high));
        }
        count += vaddlvq_u8(tally);
    }
    for (; at < len; at += WIDTH) {
        size_t part = min_size(len - at, WIDTH);
        count += count_bits(vector_lanes(masked_equal(fetch(text + at, part), mask, value)) &
                            low_bits(part));
    }
    return count;
}

static ALWAYS_INLINE uint8x16_t flipped(uint8x16_t v, uint8_t first) {
    return veorq_u8(v, case_bits(v, first));
}

static uint8_t *flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    size_t at = 0;
    for (; len - at >= 2 * WIDTH; at += 2 * WIDTH) {
        uint8x16_t low = vld1q_u8(src + at), high = vld1q_u8(src + at + WIDTH);
        vst1q_u8(dst + at, flipped(low, first));
        vst1q_u8(dst + at + WIDTH, flipped(high, first));
    }
    for (; at < len; at += WIDTH) {
        size_t part = min_size(len - at, WIDTH);
        uint64x2_t v = vreinterpretq_u64_u8(flipped(fetch(src + at, part), first));
        pair_store_short(dst + at, part,
                         (struct u64_pair){vgetq_lane_u64(v, 0), vgetq_lane_u64(v, 1)});
    }
    return dst;
}

#endif
