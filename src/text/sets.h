/* Operations on whole sets of bytes. */
#ifndef FASTSTR_TEXT_SETS_H
#define FASTSTR_TEXT_SETS_H

#include <string.h>

#include "../base/u64.h"

#define NO_BYTES ((faststr_byteset){{0}})

static ALWAYS_INLINE faststr_byteset set_of(uint8_t byte) {
    faststr_byteset set = NO_BYTES;
    faststr_byteset_add(&set, byte);
    return set;
}

/* The byte that a bit of a row stands for. */
static ALWAYS_INLINE uint8_t member_at(unsigned row, size_t bit) {
    return (uint8_t)((row / 16 * 8 + bit) << 4 | row % 16);
}

/* Eight rows at a time, since not every compiler vectorises the byte loop. */
static ALWAYS_INLINE uint64_t set_part(const faststr_byteset *set, size_t i) {
    uint64_t part;
    memcpy(&part, set->rows + 8 * i, 8);
    return part;
}

/* Adds the members of `other` to `set`, or with `complement` all other bytes. */
static ALWAYS_INLINE void set_merge(faststr_byteset *set, const faststr_byteset *other,
                                    bool complement) {
    UNROLLED
    for (size_t i = 0; i < 4; i++) {
        uint64_t part = set_part(set, i) | (complement ? ~set_part(other, i) : set_part(other, i));
        memcpy(set->rows + 8 * i, &part, 8);
    }
}

static ALWAYS_INLINE faststr_byteset set_complement(const faststr_byteset *set) {
    faststr_byteset others = NO_BYTES;
    set_merge(&others, set, true);
    return others;
}

static ALWAYS_INLINE bool set_within(const faststr_byteset *part, const faststr_byteset *whole) {
    uint64_t strays = 0;
    for (size_t i = 0; i < 4; i++)
        strays |= set_part(part, i) & ~set_part(whole, i);
    return !strays;
}

static ALWAYS_INLINE bool set_is_empty(const faststr_byteset *set) {
    return set_within(set, &NO_BYTES);
}

/* The upper half of the rows holds the bytes from 0x80 up. */
static ALWAYS_INLINE bool set_is_ascii(const faststr_byteset *set) {
    return !(set_part(set, 2) | set_part(set, 3));
}

/* Each entry has the wrong low nibble for its place, so no byte equals it. */
#define NO_SPARSE_BYTES ((struct sparse_set){{1}})

static ALWAYS_INLINE bool sparse_set_has_room(const struct sparse_set *set, uint8_t byte) {
    return (set->by_low_nibble[byte & 15] & 15) != (byte & 15);
}

/* Returns false if the set has no such form. */
static inline bool to_sparse_set(struct sparse_set *sparse, const faststr_byteset *set) {
    *sparse = NO_SPARSE_BYTES;
    for (unsigned part = 0; part < 4; part++) {
        for (uint64_t bits = u64_load(set->rows + 8 * part, 8); bits; bits &= bits - 1) {
            uint8_t byte =
                member_at(8 * part + (unsigned)lowest_bit(bits) / 8, lowest_bit(bits) % 8);
            if (!sparse_set_has_room(sparse, byte))
                return false;
            sparse->by_low_nibble[byte & 15] = byte;
        }
    }
    return true;
}

#endif
