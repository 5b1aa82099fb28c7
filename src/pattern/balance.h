/* %b: finding the closer that balances an opener. */
#ifndef FASTSTR_PATTERN_BALANCE_H
#define FASTSTR_PATTERN_BALANCE_H

#include "../text/encoding.h"
#include "pattern.h"

struct brackets {
    uint32_t open, close : 31;
    uint32_t are_wide : 1; /* they are characters, and not both ASCII; or else they are bytes */
};

/* The first byte of the opener, or else the last of the closer. */
static inline uint8_t bracket_byte(const struct brackets *brackets, bool is_closer) {
    uint32_t c = is_closer ? brackets->close : brackets->open;
    uint8_t bytes[4] = {(uint8_t)c};
    size_t size = brackets->are_wide ? faststr_encode(bytes, c, UTF8) : 1;
    return bytes[is_closer ? size - 1 : 0];
}

/* The last byte of the opener that starts at `at`, or NULL if none does. */
static ALWAYS_INLINE const uint8_t *opener_at(const struct brackets *brackets, const uint8_t *at,
                                              const uint8_t *end) {
    if (at == end)
        return NULL;
    struct character c = character_at(at, end, brackets->are_wide ? UTF8 : LATIN1);
    return c.code == brackets->open ? at + c.size - 1 : NULL;
}

/* An index has one of these for each LEAF bytes of the text. Depth is openers less closers, from
 * the text's start. */
enum { LEAF = 128 };
struct leaf {
    ptrdiff_t depth;  /* at its start */
    ptrdiff_t lowest; /* after any of its bytes */
    size_t lower;     /* the next leaf whose `lowest` is less than that, or 0 */
};

/* Both return the place after the closer of the opener whose last byte is at `at`, or NULL, and
 * count their work. */
INTERNAL const uint8_t *faststr_balance_scan(const struct brackets *brackets, const uint8_t *at,
                                             const uint8_t *end, size_t *steps);
/* In constant time, given the index of the text. */
INTERNAL const uint8_t *faststr_balance_look_up(const struct brackets *brackets, const uint8_t *at,
                                                struct span text, const struct leaf *index,
                                                size_t *steps);

/* How many brackets are open at the end of `text`, if `unclosed` are at `at`; or 0 if they all
 * close on the way. */
INTERNAL size_t faststr_count_unclosed(const struct brackets *brackets, struct span text,
                                       const uint8_t *at, size_t unclosed);

/* Fills in length / LEAF + 1 leaves. */
INTERNAL void faststr_balance_index(const struct brackets *brackets, struct span text,
                                    struct leaf *index);

#endif
