/* The starts of a block, as masks of 64. `pending` has a bit for each that is not 0. */
#ifndef FASTSTR_BASE_MASKS_H
#define FASTSTR_BASE_MASKS_H

#include "u64.h"

enum { MOST_MASKS = 64 };

static ALWAYS_INLINE size_t whole_masks(size_t starts) {
    return (starts + 63) / 64 * 64;
}

/* Clears the bits from `starts` on, and those inside a UTF-16 unit. Returns the new `pending`. */
static ALWAYS_INLINE uint64_t keep_starts(uint64_t *masks, uint64_t pending, size_t starts,
                                          size_t unit) {
    if (starts % 64 && !(masks[starts / 64] &= low_bits(starts % 64)))
        pending &= ~((uint64_t)1 << starts / 64);
    for (uint64_t left = unit == 2 ? pending : 0; left; left &= left - 1) {
        size_t index = lowest_bit(left);
        masks[index] &= LANE_ONES * 0x55;
        pending ^= (uint64_t)!masks[index] << index;
    }
    return pending;
}

enum { OFFSETS_AT_ONCE = 192 };

struct offsets {
    size_t count;
    uint16_t all[OFFSETS_AT_ONCE + 64];
};

/* Turns the first pending masks into offsets. A branch for each bit would be mispredicted, so they
 * are stored four at a time, and only those that are there are counted. */
static ALWAYS_INLINE void take_offsets(struct offsets *offsets, const uint64_t *masks,
                                       uint64_t *pending) {
    size_t count = 0;
    for (; *pending && count < OFFSETS_AT_ONCE; *pending &= *pending - 1) {
        size_t index = lowest_bit(*pending);
        uint64_t mask = masks[index];
        uint16_t *next = offsets->all + count;
        count += count_bits(mask);
        do {
            UNROLLED
            for (int i = 0; i < 4; i++, mask &= mask - 1, next++) {
                *next = (uint16_t)(64 * index + lowest_bit(mask | (uint64_t)1 << 63));
                STORED_ALONE(*next);
            }
        } while (mask);
    }
    offsets->count = count;
}

#endif
