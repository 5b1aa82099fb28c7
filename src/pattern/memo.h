/* What keeps matching linear once its step budget is spent.
 *
 * Whether the rest of a pattern matches at a position does not depend on how matching got there,
 * except between a capture and a reference to it. So any other quantifier need never stand at
 * one position twice, and the memo has a bit for each such pair. Each %b also gets an index of
 * the subject. */
#ifndef FASTSTR_PATTERN_MEMO_H
#define FASTSTR_PATTERN_MEMO_H

#include "plan.h"

/* A choice that a quantifier has left open. */
struct choice {
    const struct item *item;
    const uint8_t *lowest, *at;
};

/* The start of the memory that a matcher was given. */
struct memo {
    struct span text;     /* what was left of the subject then */
    uint8_t *visited;     /* a row of bits for each quantifier; NULL if only choices were wanted */
    size_t row;           /* the size of a row, in bytes */
    struct leaf *indexes; /* one for each %b */
    struct choice choices[];
};

/* Whether this is the quantifier's first time at `at`, as far as is known. */
static ALWAYS_INLINE bool memo_visit(const struct memo *memo, const struct item *item,
                                     const uint8_t *at) {
    if (item->in_reference_reach)
        return true;
    size_t position = (size_t)(at - memo->text.start);
    uint8_t *byte = memo->visited + item->ordinal * memo->row + position / 8, before = *byte;
    *byte |= (uint8_t)(1 << position % 8);
    return *byte != before;
}

/* After a match, the places that it visited have not failed. The next search starts at its end,
 * so only the bits there need clearing. */
static inline void memo_forget(const struct memo *memo, size_t quantifiers, const uint8_t *at) {
    size_t position = (size_t)(at - memo->text.start);
    for (size_t quantifier = 0; quantifier < quantifiers; quantifier++)
        memo->visited[quantifier * memo->row + position / 8] &= (uint8_t) ~(1 << position % 8);
}

static inline struct leaf *memo_index(const struct memo *memo, const struct item *item) {
    return memo->indexes + item->ordinal * (span_length(memo->text) / LEAF + 1);
}

#endif
