/* A normaliser knows which characters a search by bytes must see replaced with their keys. Those
 * are the irregular ones: they may be part of a match, and the search would not know them for what
 * they are. All others can stay, which makes normalising cheap: for the word "uber", ü and the soft
 * hyphen are irregular, but U and ä are not. */
#ifndef FASTSTR_KEYS_NORMALISER_H
#define FASTSTR_KEYS_NORMALISER_H

#include "character_set.h"
#include "spellings.h"

/* Bits that the search ignores: in every byte, and in a UTF-8 lead byte. With those set, most
 * capitals are the same bytes as their small letters, and so need not be irregular. */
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

struct normaliser {
    faststr_byteset triggers; /* each irregular character has one of these bytes */
    struct character_set irregulars;
};

/* Fills a zeroed `normaliser` for words that have these `keys`. Returns whether any character is
 * irregular. */
INTERNAL bool faststr_make_normaliser(struct normaliser *normaliser, const struct key_map *map,
                                      struct key_set *keys, struct ignored ignored);

#endif
