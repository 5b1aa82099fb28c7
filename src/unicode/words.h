/* Where the whole-word option lets a match start and end: anywhere but inside a word. */
#ifndef FASTSTR_UNICODE_WORDS_H
#define FASTSTR_UNICODE_WORDS_H

#include "../text/encoding.h"
#include "tables.h"

/* scripts/unicode-tables.js repeats these values. */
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

/* Whether a character goes on with a word. `before` is the class of the last character before it
 * that is not dependent. */
static ALWAYS_INLINE bool continues_word(enum word_class before, enum word_class class) {
    return before != NOT_IN_WORD && (class == before || is_dependent(class));
}

/* splits_word for a place that is next to a dependent character. */
INTERNAL bool faststr_splits_word_slowly(struct span text, const uint8_t *at,
                                         enum encoding encoding);

/* splits_word for the start of a match, or else its end, where the `key` just inside counts as well
 * as the character. So if @ has the key a, "ass" would start inside a word in "cl@ss". */
INTERNAL bool faststr_key_splits_word(struct span text, const uint8_t *at, unsigned flags,
                                      uint32_t key, bool is_start);

/* Whether `at`, which lies between characters, has the same word on both sides. */
static INLINE_UNLESS_COMPACT bool splits_word(struct span text, const uint8_t *at,
                                              enum encoding encoding) {
    if (at == text.start || at == text.end)
        return false;
    enum word_class after = word_class_of(character_at(at, text.end, encoding).code);
    if (after == NOT_IN_WORD)
        return false;
    enum word_class before = word_class_of(character_before(text.start, at, encoding).code);
    if (UNLIKELY(is_dependent(before) || is_dependent(after)))
        return faststr_splits_word_slowly(text, at, encoding);
    return before == after;
}

#endif
