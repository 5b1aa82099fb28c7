/* Unicode's data, as scripts/generate/unicode-tables.js and loose-tables.js print it. */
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

static ALWAYS_INLINE uint32_t folded_case(uint32_t c) {
    return c < 0x80 ? fold_ascii(c, true) : c + mapped_value(&faststr_unicode_fold, c);
}

static ALWAYS_INLINE uint32_t next_case(uint32_t c) {
    return c + mapped_value(&faststr_unicode_next_case, c);
}

/* The value is the letter without its accents. */
extern INTERNAL const struct mapping faststr_unicode_base;
/* The letters that have such a value, in order of it, and then a 0. */
extern INTERNAL const uint32_t faststr_unicode_accented[], faststr_unicode_accented_count;

/* One of up to eight classes for each code point: listed for the lowest, and above those in runs. A
 * run is stored as eight times its first code point, plus its class. */
struct partition {
    size_t low_count, run_count;
    const uint8_t *low;
    const uint32_t *runs;
};

static ALWAYS_INLINE unsigned class_in(const struct partition *partition, uint32_t c) {
    if (c < partition->low_count)
        return partition->low[c];
    const uint32_t *run = partition->runs;
    for (size_t left = partition->run_count; left > 1; left -= left / 2)
        run += run[left / 2] / 8 <= c ? left / 2 : 0;
    return *run % 8;
}

/* The classes of these are: those of `enum word_class`; those of `enum casing`; and 1 for
 * White_Space and U+FEFF. */
extern INTERNAL const struct partition faststr_unicode_word_classes, faststr_unicode_casing,
    faststr_unicode_blank;

/* scripts/generate/unicode-tables.js repeats these values. A character that is both counts as
 * ignorable. */
enum casing { CASELESS, CASED, CASE_IGNORABLE };

/* In the mappings to lower and upper case, a value of FIRST_EXPANSION + n says that the character
 * becomes the two or three of row n. scripts/generate/unicode-tables.js repeats this constant. */
enum { FIRST_EXPANSION = 0x110000 };
extern INTERNAL const uint16_t faststr_unicode_expansions[][3];

/* Buckets of characters, by their first two bytes. */
static ALWAYS_INLINE struct probes two_byte_buckets(const struct probe *columns) {
    return (struct probes){.columns = columns, .kind = BUCKET_PROBE, .chosen = {0, 1}, .count = 2};
}

struct conversion {
    const struct mapping *mapping;
    struct probe changing[2]; /* buckets that pass what it changes beyond ASCII, in UTF-8 */
};

extern INTERNAL const struct conversion faststr_unicode_to_lower, faststr_unicode_to_upper,
    faststr_unicode_to_folded;

/* The loose keys of the characters for which ignoring case and accents is not enough. Hangul
 * syllables are left out, and so are the TAGS from FIRST_TAG on, which have no keys.
 *
 * Each block of 64 code points has a bit for each of these characters, and a run of entries for
 * them. An entry below FIRST_REFERENCE is the character's one key. Any other refers to its keys in
 * UTF-16: it is FIRST_REFERENCE + REFERENCES * length + offset, from the block's first unit. */
struct loose_table {
    uint32_t limit, block_count;
    const uint8_t *index; /* of each block; the first block is empty */
    const struct loose_block {
        uint64_t members;
        uint16_t first_entry, first_unit;
        uint16_t number; /* its first code point, over 64 */
        uint16_t ranges; /* the key_range of each member's first key */
    } * blocks;
    const uint16_t *entries, *units;
};

/* scripts/generate/loose-tables.js repeats these values. U+FDFA has the most keys. */
enum { FIRST_TAG = 0xE0000, TAGS = 4096, MOST_KEYS = 18 };
enum { FIRST_REFERENCE = 0xD800, REFERENCES = 512, NO_UNITS = FIRST_REFERENCE };

/* One of 16 bits. The last stands for all the keys that are left. */
enum { RANGE_SIZE = 1024 };
static ALWAYS_INLINE unsigned key_range(uint16_t key) {
    return 1u << min_size(key / RANGE_SIZE, 15);
}

/* Only the public calls that take a faststr_options name this, so that no others link it. */
extern INTERNAL const struct loose_table faststr_unicode_loose;

#endif
