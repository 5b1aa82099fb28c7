/* The keys that fuzzy matching compares: the loose ones, with Hangul split into keystrokes. */
#ifndef FASTSTR_FUZZY_KEYS_H
#define FASTSTR_FUZZY_KEYS_H

#include "../keys/map.h"
#include "record.h"

/* A marked key has a bit for each of its traits above the key itself. */
enum { TRAIT_SHIFT = 24, KEY_MASK = (1 << TRAIT_SHIFT) - 1 };

/* One more bit says that it is not the first key of its character, as the e of Œ is not. */
enum { CONTINUATION = 1 << (TRAIT_SHIFT + TRAITS) };

static ALWAYS_INLINE uint32_t trait_mark(enum trait trait) {
    return (uint32_t)1 << (TRAIT_SHIFT + trait);
}

/* The first character of a text that is not empty. JavaScript's lone surrogates arrive as three
 * bytes each, which no other character may match a part of. So on wasm's fuzzy entry, which sets
 * `has_surrogates`, those are characters too. */
static ALWAYS_INLINE uint32_t take_fuzzy_character(struct span *rest, bool has_surrogates) {
    if (has_surrogates && *rest->start == 0xED && span_length(*rest) >= 3) {
        rest->start += 3;
        return three_byte_code(rest->start - 3);
    }
    return take_character(rest, UTF8, false);
}

/* Stores up to MOST_KEYS keys, and returns how many. */
INTERNAL size_t faststr_keystrokes(uint32_t c, uint32_t *keys);

/* Takes as many characters off `rest` as have at most `capacity` keys, stores those with their
 * marks, and returns how many. `name`, unless NULL, gets the first key after the last slash that
 * has one. */
INTERNAL size_t faststr_take_marked_keys(struct span *rest, bool has_surrogates, uint32_t *keys,
                                         size_t capacity, size_t *name);

#endif
