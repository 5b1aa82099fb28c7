/* What keeps matching linear once its step budget is spent.
 *
 * Without back-references, whether the rest of a pattern matches at a position does not depend on
 * how matching got there. So a quantifier need never stand at one position twice, and each %b can
 * be solved for all positions in one pass. */
#ifndef FASTSTR_PATTERN_MEMO_H
#define FASTSTR_PATTERN_MEMO_H

#include "pattern.h"

static ALWAYS_INLINE uint8_t *memo_byte(const struct memo *memo, size_t quantifier,
                                        size_t position) {
    return memo->visited + quantifier * (memo->positions / 8 + 1) + position / 8;
}

/* Whether this is the quantifier's first time at `at`. Always so while there is no memo. */
static ALWAYS_INLINE bool memo_visit(const struct memo *memo, const struct item *item,
                                     const uint8_t *at) {
    if (!memo->visited)
        return true;
    size_t position = (size_t)(at - memo->origin);
    uint8_t *byte = memo_byte(memo, item->ordinal, position), before = *byte;
    *byte |= (uint8_t)(1 << position % 8);
    return *byte != before;
}

/* The visits of a match were no failures. Of them, the next search can meet only those at its end.
 */
static inline void memo_forget(const struct memo *memo, size_t quantifiers, const uint8_t *at) {
    size_t position = (size_t)(at - memo->origin);
    for (size_t quantifier = 0; quantifier < quantifiers; quantifier++)
        *memo_byte(memo, quantifier, position) &= (uint8_t) ~(1 << position % 8);
}

/* Where the %b that opens at `at` ends, or NULL. */
static inline const uint8_t *memo_balance(const struct memo *memo, const struct item *item,
                                          const uint8_t *at) {
    size_t end = memo->balance_ends[item->ordinal * memo->positions + (size_t)(at - memo->origin)];
    return end ? memo->origin + end : NULL;
}

#endif
