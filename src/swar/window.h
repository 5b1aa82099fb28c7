/* The tests of fuzzy ranking, on a window of 64 bytes. kernel/isa.h says what each does. */
#ifndef FASTSTR_WINDOW_H
#define FASTSTR_WINDOW_H

#include "sweep.h"

static INLINE_UNLESS_COMPACT uint64_t equal_bits(const uint8_t *window, uint8_t byte) {
    uint64_t bits = 0;
    for (size_t at = 0; at < 64; at += 8)
        bits |= gather_tops(equal_tops(u64_load(window + at, 8), byte)) << at;
    return bits;
}

/* The top bits are set aside for each subtraction, so that none borrows from the next lane. */
static INLINE_UNLESS_COMPACT uint64_t range_bits(const uint8_t *window, uint8_t first,
                                                 uint8_t count) {
    uint64_t bits = 0, firsts = LANE_ONES * first;
    for (size_t at = 0; at < 64; at += 8) {
        uint64_t packed = u64_load(window + at, 8);
        uint64_t offset =
            ((packed | LANE_TOPS) - (firsts & ~LANE_TOPS)) ^ (~(packed ^ firsts) & LANE_TOPS);
        uint64_t too_far = offset | ((offset | LANE_TOPS) - LANE_ONES * count);
        bits |= gather_tops(~too_far & LANE_TOPS) << at;
    }
    return bits;
}

static ALWAYS_INLINE void lower_window(uint8_t *window) {
    for (size_t at = 0; at < 64; at += 8) {
        uint64_t packed = u64_load(window + at, 8);
        u64_store(window + at, 8, packed | u64_case_bits(packed, 'A', LANE_ONES, LANE_TOPS));
    }
}

#endif
