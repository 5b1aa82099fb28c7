/* A normaliser knows which characters a search must see replaced with their keys. Those are the
 * irregular ones: they may be part of a match, and the search would not know them for what they
 * are. All others can stay as they are, which makes normalising cheap: for the needle "uber", ü and
 * the soft hyphen are irregular, but U and ä are not. */
#ifndef FASTSTR_KEYS_NORMALISER_H
#define FASTSTR_KEYS_NORMALISER_H

#include "../backend/normalising.h"
#include "spellings.h"

/* A bitmap of keys, indexed modulo its size. A collision only costs time. */
enum { KEY_SET_SIZE = 0x10000 };
struct key_set {
    uint64_t bits[KEY_SET_SIZE / 64];
};

static ALWAYS_INLINE void add_key(struct key_set *set, uint32_t key) {
    set->bits[key % KEY_SET_SIZE / 64] |= (uint64_t)1 << key % 64;
}

/* Bits that a search by bytes can ignore: in every byte, and in a UTF-8 lead byte. With those set,
 * most capitals are the same bytes as their small letters, and so need not be irregular. */
struct ignored {
    uint64_t case_bits, lead_bits;
};

static ALWAYS_INLINE uint64_t load_ignoring(const uint8_t *at, struct ignored ignored) {
    uint64_t bytes = u64_load(at, 8);
    uint64_t is_lead = bytes >> 7 & bytes >> 6; /* in the lowest bit of each byte */
    return bytes | ignored.case_bits | (is_lead & ignored.lead_bits);
}

/* The bits that are worth ignoring in a search for `keys`. */
INTERNAL struct ignored faststr_bits_to_ignore(const struct key_map *map,
                                               const struct key_set *keys);

/* The kernel's test has one set of code bytes, which is exact for one script but passes too much if
 * it must serve them all. So the characters are divided by their leads into regions, of about one
 * script each. The test has the code bytes of the regions that a text is made of: at first those of
 * the needles, and later any that keep causing false alarms. In the others it passes every
 * character whose lead an irregular one has. */
enum { REGIONS = 29 };

struct normaliser {
    faststr_byteset triggers; /* the leads of all irregular characters */
    struct character_test test;
    faststr_byteset codes[REGIONS]; /* of the irregular characters in each */
};

/* For a search for needles that have these `keys`, to which it adds what `same` and `skip` list.
 * The search ignores the `ignored` bits; or if that is NULL, all that faststr_case_of does. Returns
 * whether any character is irregular. */
INTERNAL bool faststr_make_normaliser(struct normaliser *normaliser, const struct key_map *map,
                                      struct key_set *keys, const struct ignored *ignored);

/* Whether the character at `at` may be irregular, going by its region's own code bytes. */
INTERNAL bool faststr_may_be_irregular(const struct normaliser *normaliser, const uint8_t *at,
                                       enum encoding encoding);

/* Makes `test` look at the code bytes in the region of `lead`. */
INTERNAL void faststr_refine_test(struct character_test *test, const struct normaliser *normaliser,
                                  uint8_t lead, enum encoding encoding);

#endif
