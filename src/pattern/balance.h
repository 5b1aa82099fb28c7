/* %b: finding the closer that balances an opener. */
#ifndef FASTSTR_PATTERN_BALANCE_H
#define FASTSTR_PATTERN_BALANCE_H

#include "pattern.h"

struct brackets {
    uint8_t open, close;
};

/* An index has one of these for each LEAF bytes of the text. Depth is openers less closers, from
 * the text's start. */
enum { LEAF = 128 };
struct leaf {
    ptrdiff_t depth;  /* at its start */
    ptrdiff_t lowest; /* after any of its bytes */
    size_t lower;     /* the next leaf whose `lowest` is less than that, or 0 */
};

/* Both return the place after the closer of the opener at `at`, or NULL, and count their work. */
INTERNAL const uint8_t *faststr_balance_scan(struct brackets brackets, const uint8_t *at,
                                             const uint8_t *end, size_t *steps);
/* In constant time, given the index of the text. */
INTERNAL const uint8_t *faststr_balance_look_up(struct brackets brackets, const uint8_t *at,
                                                struct span text, const struct leaf *index,
                                                size_t *steps);

/* Fills in length / LEAF + 1 leaves. */
INTERNAL void faststr_balance_index(struct brackets brackets, struct span text, struct leaf *index);

#endif
