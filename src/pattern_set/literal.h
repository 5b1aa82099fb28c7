/* Chooses the literal text by which a set finds a pattern. Every match of the pattern has it. */
#ifndef FASTSTR_PATTERN_SET_LITERAL_H
#define FASTSTR_PATTERN_SET_LITERAL_H

#include "../pattern/plan.h"

enum { LONGEST_LITERAL_KEPT = 30 }; /* the dictionary looks one of these up at once */

struct literal {
    const struct item *item; /* where in the pattern it begins */
    size_t before;           /* the fewest bytes that the items before that take */
    bool is_prefix;          /* they take none */
    bool is_far;             /* they may take free text, as .* does */
    uint8_t len;             /* 0 if the pattern has no literal that is worth looking for */
    uint8_t bytes[LONGEST_LITERAL_KEPT];
};

/* How many of the set's patterns have each literal, by its hash. */
struct literal_counts {
    uint8_t *counts;
    size_t size;
};

INTERNAL void faststr_count_literals(struct literal_counts counts, const struct plan *plan);

/* Prefers a literal that is long, and that few patterns share. One that is not the prefix of an
 * anchored pattern has at least `shortest` bytes. */
INTERNAL struct literal faststr_choose_literal(struct literal_counts counts,
                                               const struct plan *plan, size_t shortest);

#endif
