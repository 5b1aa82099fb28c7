/* From a key back to characters: its usual spelling, and its others. */
#ifndef FASTSTR_KEYS_SPELLINGS_H
#define FASTSTR_KEYS_SPELLINGS_H

#include "map.h"

/* The one character of Latin-1 that case and accents can give a key beyond it. With ANY_KEYS the
 * others can have such keys too, and then it spells them all. */
enum { MICRO_SIGN = 0xB5 };

/* The character by which a text usually writes `key`. */
static inline uint32_t usual_character(const struct key_map *map, uint32_t key) {
    if (map->encoding != LATIN1 || key <= 0xFF)
        return key;
    return map->kind == ANY_KEYS || key == simple_key(map, MICRO_SIGN) ? MICRO_SIGN : key;
}

/* Writes that character in the text's encoding, and returns its size: 0 if no text has the key. */
static inline size_t spell_key(const struct key_map *map, uint8_t *bytes, uint32_t key) {
    return faststr_encode(bytes, usual_character(map, key), map->encoding);
}

/* An ill-formed byte, or half a pair, may be part of a whole character in a text. */
static ALWAYS_INLINE bool is_well_formed(uint32_t key) {
    return key < ILL_FORMED && !is_surrogate(key);
}

/* Whether a normalised text is sure to have `key` where it has the key's usual spelling. */
static inline bool spelling_proves(const struct key_map *map, uint32_t key) {
    bool is_shared =
        map->kind == ANY_KEYS && map->encoding == LATIN1 && usual_character(map, key) == MICRO_SIGN;
    return is_well_formed(key) && !is_shared && simple_key(map, key) == key;
}

/* The flags with which bytes_match compares a text with a spelling. */
static ALWAYS_INLINE unsigned comparison_flags(const struct key_map *map) {
    return (map->folds_ascii ? FASTSTR_NOCASE : 0) | (map->encoding == UTF16 ? FASTSTR_U16 : 0);
}

/* A key has at most four cases, and no letter has more than 30 accented forms. */
enum { MOST_VARIANTS = 128 };

/* map.c: stores the cases of `key` and the accented letters that are made from each, as far as the
 * map ignores those. Returns how many. With SIMPLE_KEYS, no other character has that key. */
INTERNAL size_t faststr_variants_of(const struct key_map *map, uint32_t key, uint32_t *variants);

#endif
