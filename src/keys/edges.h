/* Where a match may start and end. Equal keys are not enough: with the whole-word option, "cat" is
 * not found in "cats", and under `loose` か is not found in a decomposed が.
 *
 * Each `key` is the match's last, or NO_KEY if it is empty. `text` is the whole of the text. */
#ifndef FASTSTR_KEYS_EDGES_H
#define FASTSTR_KEYS_EDGES_H

#include "map.h"

/* scripts/generate/unicode-tables.js repeats these values. */
enum word_class {
    NOT_IN_WORD,    /* blanks, symbols, and the scripts that put no spaces between words */
    WORD_CHARACTER, /* any other letter or number, and _ */
    HANGUL,         /* joins only Hangul: Korean writes a particle right after a foreign word */
    MARK,           /* counts as the character that it follows */
    FORMAT          /* a soft hyphen, a joiner and the like, which are looked past */
};

static ALWAYS_INLINE enum word_class word_class_of(uint32_t c) {
    return (enum word_class)class_in(&faststr_unicode_word_classes, c);
}

/* Whether a character's class depends on its neighbours. */
static ALWAYS_INLINE bool is_dependent(enum word_class class) {
    return class >= MARK;
}

/* edges.c: the rarer cases of splits_word and settle_end. */
INTERNAL bool faststr_splits_word(const struct key_map *map, struct span text, const uint8_t *at,
                                  uint32_t key, bool is_start);
INTERNAL const uint8_t *faststr_past_marks(const struct key_map *map, struct span text,
                                           const uint8_t *limit, const uint8_t *end);

/* Whether `at`, which is a match's start or else its end, has the same word on both sides. */
static INLINE_UNLESS_COMPACT bool splits_word(const struct key_map *map, struct span text,
                                              const uint8_t *at, uint32_t key, bool is_start) {
    if (at == text.start || at == text.end)
        return false;
    struct span before = {text.start, at}, after = {at, text.end};
    enum word_class outside =
        word_class_of(take_character(is_start ? &before : &after, map->encoding, is_start));
    if (outside == NOT_IN_WORD)
        return false;
    enum word_class inside =
        word_class_of(take_character(is_start ? &after : &before, map->encoding, !is_start));
    if (UNLIKELY(is_dependent(outside) || is_dependent(inside) ||
                 (inside == NOT_IN_WORD && map->kind == ANY_KEYS)))
        return faststr_splits_word(map, text, at, key, is_start);
    return inside == outside;
}

/* The first key is read from the text, so any but NO_KEY will do here. */
static ALWAYS_INLINE bool may_start(const struct key_map *map, struct span text,
                                    const uint8_t *at) {
    return !(map->flags & TESTS_START && splits_word(map, text, at, 0, true));
}

static ALWAYS_INLINE bool may_be_empty(const struct key_map *map, struct span text,
                                       const uint8_t *at) {
    return !(map->flags & TESTS_START && splits_word(map, text, at, NO_KEY, true));
}

/* Whether the character `next` makes one letter with the `key` before it, so that the pair would be
 * one character in NFC. This asks of `next` itself and not of its keys: ㅠ has the key of a Hangul
 * vowel, but is a letter of its own. */
static ALWAYS_INLINE bool composes(uint32_t key, uint32_t next) {
    enum { VOICED = 0x3099, HALF_WIDTH_VOICED = 0xFF9E };  /* each is followed by the semi-voiced */
    if (next - VOICED < 2 || next - HALF_WIDTH_VOICED < 2) /* the key must be a kana */
        return (key >= 0x3041 && key <= 0x3096) ||
               (key >= 0x309D && key <= 0x30FF && key != 0x30A0 && key != 0x30FB);
    if (next - FIRST_VOWEL < VOWELS)
        return key - FIRST_LEADING < LEADINGS;
    return next - (NO_FINAL + 1) < FINALS - 1 && key - FIRST_VOWEL < VOWELS;
}

/* Moves `*end` past the marks with no key that follow it, up to `limit`, since a match takes those
 * in. Returns whether a match may end there. */
static INLINE_UNLESS_COMPACT bool settle_end(const struct key_map *map, struct span text,
                                             const uint8_t *limit, const uint8_t **end,
                                             uint32_t key) {
    uint32_t next = 0, unused[MOST_KEYS];
    if ((map->drops_accents || map->kind == ANY_KEYS) && *end < text.end)
        next = character_at(*end, text.end, map->encoding).code;
    if (next >= FIRST_ACCENT &&
        (next >= faststr_unicode_word_classes.low_count ? !keys_of(map, next, unused)
                                                        : word_class_of(next) == MARK)) {
        *end = faststr_past_marks(map, text, limit, *end);
        next = *end < text.end ? character_at(*end, text.end, map->encoding).code : 0;
    }
    if (map->loose && UNLIKELY(composes(key, next)) && keys_of(map, next, unused))
        return false;
    return !(map->flags & FASTSTR_WORD && splits_word(map, text, *end, key, false));
}

/* ---- What a stream must keep, and wait for ---- */

static ALWAYS_INLINE bool looks_behind(const struct key_map *map) {
    return map->flags & TESTS_START;
}

/* Where the text starts that the tests at the end of `text` may look back at. */
INTERNAL const uint8_t *faststr_start_of_context(struct span text, enum encoding encoding);

/* More text could lengthen or rule out a match that ends at the result or later. NULL if it could
 * do that to none. It never makes a match of what these tests have refused. */
INTERNAL const uint8_t *faststr_open_ends(const struct key_map *map, struct span text);

/* ---- What a search can tell sooner ---- */

/* For the map of a needle with these keys at its ends: drops the tests that its matches cannot
 * fail. */
INTERNAL void faststr_drop_needless_tests(struct key_map *map, uint32_t first, uint32_t last);

/* Whether a match must not end just before `key`, going by a needle's keys alone. That holds for
 * the b of "ab" with the whole-word option. `before` starts as NOT_IN_WORD, and is kept from key to
 * key. A few rare texts differ from their keys in this, so a search must ask settle_end too. */
INTERNAL bool faststr_forbids_end_before(const struct key_map *map, enum word_class *before,
                                         uint32_t key);

/* A bit for each of the 64 bytes from `at` on that is sure to be refused as a match of one byte.
 * The text is UTF-8 or Latin-1. */
INTERNAL uint64_t faststr_mask_refused(const struct key_map *map, struct span text,
                                       const uint8_t *at);

#endif
