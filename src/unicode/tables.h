/* Unicode's data, in the forms that scripts/unicode-tables.js gives it. */
#ifndef FASTSTR_UNICODE_TABLES_H
#define FASTSTR_UNICODE_TABLES_H

#include "../backend/backend.h"

/* A two-level table of a value for each code point below `limit`. Most values are 0, and equal
 * blocks of 64 are stored once. */
struct mapping {
    uint32_t limit;
    const uint8_t *index, *blocks;
    const int32_t *values;
};

static ALWAYS_INLINE uint32_t mapped_value(const struct mapping *mapping, uint32_t c) {
    if (c >= mapping->limit)
        return 0;
    return (uint32_t)mapping->values[mapping->blocks[mapping->index[c / 64] * 64 + c % 64]];
}

/* The values of these are added to the code point. Following next_case visits every character
 * that folds to the same one, and comes back to the first: k, K, the Kelvin sign, k. */
extern INTERNAL const struct mapping faststr_unicode_fold, faststr_unicode_next_case,
    faststr_unicode_lower, faststr_unicode_upper;
/* The value is the letter without its accents. */
extern INTERNAL const struct mapping faststr_unicode_base;
/* The letters that have such a value, in order of it, and then a 0. */
extern INTERNAL const uint32_t faststr_unicode_accented[], faststr_unicode_accented_count;

/* A set of code points: a bit for each below U+0800, and above that a sorted list of the points
 * at which it starts and stops. */
struct property {
    size_t edge_count;
    const uint32_t *edges;
    uint8_t low[0x800 / 8];
};

static ALWAYS_INLINE bool has_property(const struct property *property, uint32_t c) {
    if (c < 0x800)
        return property->low[c / 8] >> c % 8 & 1;
    size_t passed = 0;
    for (size_t left = property->edge_count; left; left /= 2)
        passed += property->edges[passed + (left - 1) / 2] <= c ? (left + 1) / 2 : 0;
    return passed % 2;
}

/* `blank` is White_Space and U+FEFF. */
extern INTERNAL const struct property faststr_unicode_blank, faststr_unicode_cased,
    faststr_unicode_case_ignorable;

/* One of up to eight classes for each code point: listed below U+0800, and above that in runs. A
 * run is stored as eight times its first code point, plus its class. */
struct partition {
    size_t run_count;
    const uint32_t *runs;
    uint8_t low[0x800];
};

static ALWAYS_INLINE unsigned class_in(const struct partition *partition, uint32_t c) {
    if (c < 0x800)
        return partition->low[c];
    const uint32_t *run = partition->runs;
    for (size_t left = partition->run_count; left > 1; left -= left / 2)
        run += run[left / 2] / 8 <= c ? left / 2 : 0;
    return *run % 8;
}

/* The classes are those of `enum word_class`. */
extern INTERNAL const struct partition faststr_unicode_word_classes;

/* A character that becomes two or three. */
struct expansion {
    uint16_t from, to[3];
};

struct conversion {
    const struct mapping *simple;
    size_t expansion_count;
    const struct expansion *expansions; /* in order */
    struct set_probe changing[2]; /* buckets that pass what it changes beyond ASCII, in UTF-8 */
};

extern INTERNAL const struct conversion faststr_unicode_to_lower, faststr_unicode_to_upper,
    faststr_unicode_to_folded;

#endif
