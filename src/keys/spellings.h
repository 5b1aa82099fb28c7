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

/* A bitmap of keys, indexed modulo its size. A collision only costs time. */
enum { KEY_SET_SIZE = 0x10000 };
struct key_set {
    uint64_t bits[KEY_SET_SIZE / 64];
    uint32_t planes, ranges; /* a bit for each key's plane, and its key_range */
    uint32_t typical, votes; /* a key beyond ASCII, of the script that most are in */
};

static ALWAYS_INLINE void add_key(struct key_set *set, uint32_t key) {
    if (!is_well_formed(key))
        return; /* it has no other spelling */
    set->bits[key % KEY_SET_SIZE / 64] |= (uint64_t)1 << key % 64;
    set->planes |= 1u << key / KEY_SET_SIZE;
    set->ranges |= key_range((uint16_t)key);
    if (key >= 0x80) { /* Boyer and Moore's majority vote */
        set->typical = set->votes ? set->typical : key;
        set->votes = set->typical / 256 == key / 256 ? set->votes + 1 : set->votes - 1;
    }
}

struct visitor {
    void (*visit)(void *context, uint32_t c);
    void *context;
};

/* Visits the cases of `key` and the accented letters that are made from each, as far as the map
 * ignores those. With SIMPLE_KEYS, no other character has that key. */
INTERNAL void faststr_visit_variants(const struct key_map *map, uint32_t key,
                                     struct visitor visitor);

/* Visits each character whose keys are all among `keys`, and perhaps some others. It adds to those
 * what `same` and `skip` list. `with_dropped` asks for the characters that have none too; but of
 * the tags it visits only one in 64, as a character_set cannot tell the rest from that. */
INTERNAL void faststr_visit_spellings(const struct key_map *map, struct key_set *keys,
                                      bool with_dropped, struct visitor visitor);

#endif
