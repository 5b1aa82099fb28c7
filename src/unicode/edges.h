/* Where a match may start and end, under rules. Equal keys are not enough: a match is made of whole
 * characters, so "s" is not found in "ß". */
#ifndef FASTSTR_UNICODE_EDGES_H
#define FASTSTR_UNICODE_EDGES_H

#include "rules.h"
#include "words.h"

/* A place between two characters, and how many keys lie between some origin and there. The
 * fallbacks count keys, and use these to find the characters that those came from. */
struct cursor {
    const uint8_t *at;
    const uint8_t *ahead; /* it has read up to here, and met no further key */
    uint64_t keys;
};

static ALWAYS_INLINE struct cursor cursor_at(const uint8_t *at, uint64_t keys) {
    return (struct cursor){at, at, keys};
}

/* Moves a cursor on, to just after the character that brings its count to `keys`. If that count is
 * passed inside a character, it stops short and returns false. The text has that many keys. */
static inline bool move_cursor(const struct rules *rules, struct cursor *cursor, const uint8_t *end,
                               uint64_t keys) {
    uint32_t unused[MOST_KEYS];
    for (struct span rest = {cursor->ahead, end}; cursor->keys < keys; cursor->ahead = rest.start) {
        size_t count = take_keys(rules, &rest, text_encoding(rules->flags), unused);
        if (cursor->keys + count > keys)
            return false;
        if (count)
            *cursor = cursor_at(rest.start, cursor->keys + count);
    }
    return true;
}

/* Moves a cursor on to the next character that has a key, of which there is one. Returns its first
 * key. */
static inline uint32_t move_to_key(const struct rules *rules, struct cursor *cursor,
                                   const uint8_t *end) {
    uint32_t keys[MOST_KEYS];
    struct span rest = {cursor->ahead, end};
    do
        cursor->at = cursor->ahead = rest.start;
    while (!take_keys(rules, &rest, text_encoding(rules->flags), keys));
    return keys[0];
}

/* The letters from U+3041 to U+30FF. Between them lie the voicing marks and some punctuation. */
static ALWAYS_INLINE bool is_kana(uint32_t c) {
    return (c >= 0x3041 && c <= 0x3096) ||
           (c >= 0x309D && c <= 0x30FF && c != 0x30A0 && c != 0x30FB);
}

/* Whether the character `next` makes one letter with the `key` before it. か is not in が, so it
 * must not be in が decomposed either. This asks of `next` itself and not of its keys: ㅠ has the
 * key of a Hangul vowel, but is a letter of its own. */
static ALWAYS_INLINE bool composes(uint32_t key, uint32_t next) {
    enum { VOICED = 0x3099, HALF_WIDTH_VOICED = 0xFF9E }; /* each is followed by the semi-voiced */
    if (next - VOICED < 2 || next - HALF_WIDTH_VOICED < 2)
        return is_kana(key);
    if (next - FIRST_VOWEL < VOWELS)
        return key - FIRST_LEADING < LEADINGS;
    return next - (NO_FINAL + 1) < FINALS - 1 && key - FIRST_VOWEL < VOWELS;
}

/* Here and in settle_end, `key` is the match's key at that end. */
static ALWAYS_INLINE bool may_start(const struct rules *rules, struct span text, const uint8_t *at,
                                    uint32_t key) {
    return !(rules->flags & FASTSTR_WORD &&
             faststr_key_splits_word(text, at, rules->flags, key, true));
}

/* Moves `*end` past the marks with no key that follow it, up to `limit`, since a match takes those
 * in. Returns whether a match may end there. */
static inline bool settle_end(const struct rules *rules, struct span text, const uint8_t *limit,
                              const uint8_t **end, uint32_t key) {
    enum encoding encoding = text_encoding(rules->flags);
    uint32_t unused[MOST_KEYS];
    while (*end < text.end) {
        struct character c = character_at(*end, text.end, encoding);
        if (keys_of(rules, c.code, unused)) {
            if (rules->loose && composes(key, c.code))
                return false;
            break;
        }
        if (*end == limit || word_class_of(c.code) != MARK)
            break;
        *end += c.size;
    }
    return !(rules->flags & FASTSTR_WORD &&
             faststr_key_splits_word(text, *end, rules->flags, key, false));
}

#endif
