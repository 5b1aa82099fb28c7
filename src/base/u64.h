/* Eight bytes in a general register. The first byte is the lowest lane on either byte order. */
#ifndef FASTSTR_BASE_U64_H
#define FASTSTR_BASE_U64_H

#include <string.h>

#include "../backend/backend.h"

#define LANE_ONES UINT64_C(0x0101010101010101)
#define LANE_TOPS UINT64_C(0x8080808080808080)

/* Multipliers for hashing. Any odd numbers with well-mixed bits would do. */
#define MIXER_1 UINT64_C(0x9E3779B97F4A7C15)
#define MIXER_2 UINT64_C(0xD1B54A32D192ED03)

/* Loads `count` bytes, at most 8, into the low lanes. One instruction if `count` is a constant. */
static ALWAYS_INLINE uint64_t u64_load(const uint8_t *bytes, size_t count) {
    uint64_t packed = 0;
    memcpy(&packed, bytes, count);
    return IS_BIG_ENDIAN ? swap_bytes(packed) : packed;
}

static ALWAYS_INLINE void u64_store(uint8_t *bytes, size_t count, uint64_t packed) {
    packed = IS_BIG_ENDIAN ? swap_bytes(packed) : packed;
    memcpy(bytes, &packed, count);
}

/* Loads 1 to 8 bytes with no loop, and zeroes the other lanes. The loads overlap, and agree where
 * they do. */
static INLINE_UNLESS_COMPACT uint64_t u64_load_short(const uint8_t *bytes, size_t count) {
    if (count >= 4)
        return u64_load(bytes, 4) | u64_load(bytes + count - 4, 4) << (count - 4) * 8;
    return bytes[0] | (uint64_t)bytes[count / 2] << count / 2 * 8 |
           (uint64_t)bytes[count - 1] << (count - 1) * 8;
}

static ALWAYS_INLINE void u64_store_short(uint8_t *bytes, size_t count, uint64_t packed) {
    if (count >= 4) {
        u64_store(bytes, 4, packed);
        u64_store(bytes + count - 4, 4, packed >> (count - 4) * 8);
    } else {
        bytes[0] = (uint8_t)packed;
        bytes[count / 2] = (uint8_t)(packed >> count / 2 * 8);
        bytes[count - 1] = (uint8_t)(packed >> (count - 1) * 8);
    }
}

/* A part of a 16-byte vector, for instruction sets that have no masked load or store. */
struct u64_pair {
    uint64_t low, high;
};

/* Both take 1 to 16 bytes. */
static ALWAYS_INLINE struct u64_pair pair_load_short(const uint8_t *bytes, size_t count) {
    if (count <= 8)
        return (struct u64_pair){u64_load_short(bytes, count), 0};
    return (struct u64_pair){u64_load(bytes, 8),
                             u64_load(bytes + count - 8, 8) >> (16 - count) * 8};
}

static ALWAYS_INLINE void pair_store_short(uint8_t *bytes, size_t count, struct u64_pair pair) {
    if (count > 8) {
        u64_store(bytes, 8, pair.low);
        u64_store_short(bytes + 8, count - 8, pair.high);
    } else {
        u64_store_short(bytes, count, pair.low);
    }
}

/* The top bit of each lane that is not zero. No carry leaves a lane, so a neighbour is never
 * flagged, and bytes above 0x7F are nothing special. */
static ALWAYS_INLINE uint64_t nonzero_tops(uint64_t packed) {
    return (((packed & ~LANE_TOPS) + ~LANE_TOPS) | packed) & LANE_TOPS;
}

static ALWAYS_INLINE uint64_t equal_tops(uint64_t packed, uint8_t byte) {
    return nonzero_tops(packed ^ LANE_ONES * byte) ^ LANE_TOPS;
}

/* A bit for each lane, given only the lanes' top bits. The product has them in its highest byte. */
static ALWAYS_INLINE uint64_t gather_tops(uint64_t tops) {
    return tops * UINT64_C(0x0002040810204081) >> 56;
}

/* The lowest 1 to 64 bits. */
static ALWAYS_INLINE uint64_t low_bits(size_t count) {
    return UINT64_MAX >> (64 - count);
}

/* Compilers turn this into one instruction where the target has it. */
static ALWAYS_INLINE size_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & LANE_ONES * 0x55;
    bits = (bits & LANE_ONES * 0x33) + (bits >> 2 & LANE_ONES * 0x33);
    return (size_t)(((bits + (bits >> 4)) & LANE_ONES * 0x0F) * LANE_ONES >> 56);
}

/* The case bit of each lane that holds one of the 26 letters from `first` on. `ones` has the lowest
 * bit of every lane set and `tops` the highest, so lanes may be bytes or UTF-16 units. */
static ALWAYS_INLINE uint64_t u64_case_bits(uint64_t packed, uint8_t first, uint64_t ones,
                                            uint64_t tops) {
    /* With each lane's top bit set, a subtraction cannot borrow from the next lane. */
    uint64_t from_first = (packed | tops) - ones * first;
    uint64_t past_last = from_first - ones * 26;
    uint64_t letters = from_first & ~past_last & ~packed & tops;
    return letters >> (lowest_bit(tops) - 5);
}

static INLINE_UNLESS_COMPACT uint64_t nocase_difference(uint64_t a, uint64_t b, unsigned flags) {
    if (!(flags & FASTSTR_U16))
        return (a ^ b) & ~u64_case_bits(a | LANE_ONES * CASE_BIT, 'a', LANE_ONES, LANE_TOPS);
    const uint64_t ones = UINT64_C(0x0001000100010001);
    uint64_t units = IS_BIG_ENDIAN ? swap_bytes(a) : a;
    uint64_t ignored = u64_case_bits(units | ones * CASE_BIT, 'a', ones, ones << 15);
    return (a ^ b) & ~(IS_BIG_ENDIAN ? swap_bytes(ignored) : ignored);
}

/* Nonzero in the lanes where a and b differ. `flags` are a finder's. */
static ALWAYS_INLINE uint64_t u64_difference(uint64_t a, uint64_t b, unsigned flags) {
    return flags & FASTSTR_NOCASE ? nocase_difference(a, b, flags) : a ^ b;
}

#endif
