/* Whole-set operations. */
#ifndef FASTSTR_PATTERN_SETS_H
#define FASTSTR_PATTERN_SETS_H

#include <string.h>

#include "../faststr.h"
#include "../platform.h"

#define NO_BYTES ((faststr_byteset){{0}})

/* Eight rows at a time, since not every compiler vectorises the byte loop. */
static ALWAYS_INLINE uint64_t set_word(const faststr_byteset *set, size_t i) {
    uint64_t word;
    memcpy(&word, set->rows + 8 * i, 8);
    return word;
}

/* Adds the members of `other` to `set`, or with `complement` all other bytes. */
static ALWAYS_INLINE void set_merge(faststr_byteset *set, const faststr_byteset *other,
                                    bool complement) {
    UNROLLED
    for (size_t i = 0; i < 4; i++) {
        uint64_t word = set_word(set, i) | (complement ? ~set_word(other, i) : set_word(other, i));
        memcpy(set->rows + 8 * i, &word, 8);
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
        strays |= set_word(part, i) & ~set_word(whole, i);
    return !strays;
}

static ALWAYS_INLINE bool set_is_empty(const faststr_byteset *set) {
    return set_within(set, &NO_BYTES);
}

#endif
