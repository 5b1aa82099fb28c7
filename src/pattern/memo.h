/* What keeps matching linear once its step budget is spent.
 *
 * Whether the rest of a pattern matches at a position does not depend on how matching got there,
 * except in the items that have history. So any other quantifier need never stand at one position
 * twice. And each %b gets an index of the subject. */
#ifndef FASTSTR_PATTERN_MEMO_H
#define FASTSTR_PATTERN_MEMO_H

#include "balance.h"
#include "plan.h"

/* A choice that a quantifier has left open. */
struct frame {
    const struct item *item;
    const uint8_t *lowest, *at;
};

/* The start of the memory that a matcher was given. */
struct memo {
    struct span text;     /* what was left of the subject then */
    uint8_t *visited;     /* a row of bits for each quantifier; NULL if only frames were wanted */
    size_t row;           /* its size */
    struct leaf *indexes; /* one for each %b */
    struct frame frames[];
};

/* Whether this is the quantifier's first time at `at`, as far as is known. */
static ALWAYS_INLINE bool memo_visit(const struct memo *memo, const struct item *item,
                                     const uint8_t *at) {
    if (!memo || !memo->visited || item->has_history)
        return true;
    size_t position = (size_t)(at - memo->text.start);
    uint8_t *byte = memo->visited + item->ordinal * memo->row + position / 8, before = *byte;
    *byte |= (uint8_t)(1 << position % 8);
    return *byte != before;
}

/* The visits of a match were no failures. Of them, the next search can meet only those at its end.
 */
static inline void memo_forget(const struct memo *memo, size_t quantifiers, const uint8_t *at) {
    size_t position = (size_t)(at - memo->text.start);
    for (size_t quantifier = 0; quantifier < quantifiers; quantifier++)
        memo->visited[quantifier * memo->row + position / 8] &= (uint8_t) ~(1 << position % 8);
}

static inline struct leaf *memo_index(const struct memo *memo, const struct item *item) {
    return memo->indexes + item->ordinal * (span_length(memo->text) / LEAF + 1);
}

#endif
