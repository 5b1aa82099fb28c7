/* A character's key is what the matching options make of it: under Unicode case and no accents, the
 * key of É is e. Two characters match if their keys are equal. */
#ifndef FASTSTR_UNICODE_KEYS_H
#define FASTSTR_UNICODE_KEYS_H

#include "../text/encoding.h"
#include "tables.h"

enum { ANY_CASE = FASTSTR_NOCASE | FASTSTR_UNICODE_CASE, FIRST_ACCENT = 0x300, ACCENTS = 0x70 };

/* The key of an accent that is passed over. */
enum { NO_KEY = 0x1FFFFF };

static ALWAYS_INLINE uint32_t key_of(uint32_t c, unsigned flags) {
    if (c >= 0x80 && flags & FASTSTR_NOACCENT) {
        if (c - FIRST_ACCENT < ACCENTS)
            return NO_KEY;
        uint32_t base = mapped_value(&faststr_unicode_base, c);
        c = base ? base : c;
    }
    if (c < 0x80)
        return c | (flags & ANY_CASE && c - 'A' < 26 ? CASE_BIT : 0);
    return flags & FASTSTR_UNICODE_CASE ? c + mapped_value(&faststr_unicode_fold, c) : c;
}

static INLINE_UNLESS_COMPACT uint32_t take_key(const uint8_t **at, const uint8_t *limit,
                                               enum encoding encoding, unsigned flags,
                                               bool backward) {
    return key_of(take_character(at, limit, encoding, backward), flags);
}

static INLINE_UNLESS_COMPACT const uint8_t *past_accents(const uint8_t *at, const uint8_t *end,
                                                         enum encoding encoding, unsigned flags) {
    while (flags & FASTSTR_NOACCENT && at < end &&
           character_at(at, end, encoding).code - FIRST_ACCENT < ACCENTS)
        at += 2; /* in UTF-8 and in UTF-16 */
    return at;
}

/* Moves past so many keys, or to the limit. */
INTERNAL const uint8_t *faststr_skip_keys(const uint8_t *at, const uint8_t *limit, size_t count,
                                          unsigned flags, bool backward);

/* The usual way to write a key in the text's encoding, as faststr_encode returns it. */
INTERNAL size_t faststr_spell(uint8_t *bytes, uint32_t key, unsigned flags);

/* The place in faststr_unicode_accented where the letters that are made from this one start, if
 * there are any. */
INTERNAL const uint32_t *faststr_first_accented(uint32_t letter);

/* Visits each character that the mapping changes. */
INTERNAL void faststr_each_mapped(const struct mapping *mapping,
                                  void (*visit)(void *context, uint32_t c), void *context);

/* The whole characters among the units from..to of a text. The start is NULL if that range is
 * reversed, or lies inside one character. */
static ALWAYS_INLINE struct span part_of(struct span text, size_t from, size_t to,
                                         enum encoding encoding) {
    size_t unit = unit_bytes(encoding);
    to = min_size(to, (size_t)(text.end - text.start) / unit);
    if (from > to)
        return (struct span){NULL, NULL};
    struct span part = {to_boundary(text, text.start + from * unit, encoding, false),
                        to_boundary(text, text.start + to * unit, encoding, true)};
    return part.start <= part.end ? part : (struct span){NULL, NULL};
}

#endif
