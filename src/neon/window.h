/* The tests of fuzzy ranking, on a window of 64 bytes. kernel/isa.h says what each does. */
#ifndef FASTSTR_WINDOW_H
#define FASTSTR_WINDOW_H

#include "sweep.h"

/* Packs the marks of a window that was loaded with every fourth byte in one vector. The inserting
 * shifts gather four neighbours in a nibble, and the narrowing shift joins two nibbles. */
static ALWAYS_INLINE uint64_t interleaved_bits(uint8x16_t a, uint8x16_t b, uint8x16_t c,
                                               uint8x16_t d) {
    uint8x16_t nibbles = vsriq_n_u8(vsriq_n_u8(d, c, 1), vsriq_n_u8(b, a, 1), 2);
    nibbles = vsriq_n_u8(nibbles, nibbles, 4);
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(nibbles), 4)), 0);
}

static ALWAYS_INLINE uint64_t equal_bits(const uint8_t *window, uint8_t byte) {
    uint8x16x4_t v = vld4q_u8(window);
    uint8x16_t wanted = vdupq_n_u8(byte);
    return interleaved_bits(vceqq_u8(v.val[0], wanted), vceqq_u8(v.val[1], wanted),
                            vceqq_u8(v.val[2], wanted), vceqq_u8(v.val[3], wanted));
}

static ALWAYS_INLINE uint8x16_t range_marks(uint8x16_t v, uint8_t first, uint8_t count) {
    return vcltq_u8(vsubq_u8(v, vdupq_n_u8(first)), vdupq_n_u8(count));
}

static ALWAYS_INLINE uint64_t range_bits(const uint8_t *window, uint8_t first, uint8_t count) {
    uint8x16x4_t v = vld4q_u8(window);
    return interleaved_bits(
        range_marks(v.val[0], first, count), range_marks(v.val[1], first, count),
        range_marks(v.val[2], first, count), range_marks(v.val[3], first, count));
}

static ALWAYS_INLINE void lower_window(uint8_t *window) {
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH) {
        uint8x16_t v = vld1q_u8(window + at);
        vst1q_u8(window + at, vorrq_u8(v, case_bits(v, 'A')));
    }
}

#endif
