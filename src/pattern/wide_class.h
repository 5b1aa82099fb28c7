/* A class with members beyond ASCII, in a pattern over characters.
 *
 * Kernels scan for bytes, so besides its members a class knows what a character's first byte says
 * of it. For %a:
 *
 *     'q'      sure       a member
 *     '!'      neither    no member
 *     0xD0     sure       every character that starts with it is a Cyrillic letter
 *     0xC3     doubtful   it starts the letter U+00E9, but also the times sign U+00D7
 *
 * So most text is classified with vectors, and only the doubtful characters are decoded. */
#ifndef FASTSTR_PATTERN_WIDE_CLASS_H
#define FASTSTR_PATTERN_WIDE_CLASS_H

#include "../base/u64.h"
#include "../text/encoding.h"
#include "../unicode/tables.h"
#include "categories.h"

struct code_range {
    uint32_t low, high;
};

/* For each doubtful first byte of two: the second bytes that make a member, as the upper half of a
 * byte set. */
struct seconds_by_lead {
    uint8_t seconds[MAPPED_ROWS][16];
};

struct wide_class {
    /* NULL for a single letter, since a plan may have hundreds of those. */
    const struct seconds_by_lead *by_lead;
    uint64_t map[MAPPED_ROWS];      /* a bit for each member below MAPPED */
    faststr_byteset sure, doubtful; /* as the first byte of a well-formed character */

    /* For planning. Each of these may hold more than it must. */
    faststr_byteset starts;  /* the first bytes of its members, ill-formed ones too */
    uint64_t seconds, lasts; /* their second and last bytes, as a bit for each from 0x80 */
    uint8_t sizes;           /* bit n says that a member has n bytes */
    uint16_t touched;        /* the categories that have a member beyond ASCII */

    /* Categories whose characters beyond ASCII are all members. Some may be missing.
     */
    uint16_t covered;

    /* As it was written, for the characters from MAPPED on. */
    uint16_t categories;
    bool negated;
    bool any_case; /* it also has the other cases of its ranges, and there are some */
    size_t range_count;
    struct code_range ranges[]; /* in order, and apart */
};

/* Whether one of the ranges has the character, in any case that counts. */
INTERNAL bool faststr_class_lists(const struct wide_class *class, uint32_t c);

static ALWAYS_INLINE bool wide_class_has(const struct wide_class *class, uint32_t c) {
    if (c < MAPPED)
        return class->map[c / 64] >> c % 64 & 1;
    bool is_listed = class->categories & category_of(c);
    if (class->range_count == 1 && !class->any_case)
        is_listed |= c - class->ranges->low <= class->ranges->high - class->ranges->low;
    else if (class->range_count && !is_listed)
        is_listed = faststr_class_lists(class, c);
    return is_listed != class->negated;
}

/* The place after the character at `at`, which is before `end`, if that is a member; or NULL. */
static ALWAYS_INLINE const uint8_t *past_member(const struct wide_class *class, const uint8_t *at,
                                                const uint8_t *end) {
    struct character c = character_at(at, end, UTF8);
    return wide_class_has(class, c.code) ? at + c.size : NULL;
}

/* Adds the bytes from 0x80 to 0xBF that have a bit in a row of the map, or in `seconds` or `lasts`.
 * A set has a row for each low nibble, so each 8 bits are spread over the lanes of 8 rows. */
static ALWAYS_INLINE void add_continuations(faststr_byteset *set, uint64_t continuations) {
    UNROLLED
    for (size_t half = 0; half < 2; half++) {
        uint64_t rows = u64_load(set->rows + 16 + 8 * half, 8);
        UNROLLED
        for (size_t high = 0; high < 4; high++) {
            uint64_t bits = continuations >> (16 * high + 8 * half) & 0xFF;
            uint64_t one_in_each = bits * LANE_ONES & UINT64_C(0x8040201008040201);
            rows |= ((one_in_each + ~LANE_TOPS) & LANE_TOPS) >> (7 - high);
        }
        u64_store(set->rows + 16 + 8 * half, 8, rows);
    }
}

#endif
