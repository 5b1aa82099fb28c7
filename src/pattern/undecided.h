/* Patterns on a text that may go on. A start is undecided if backtracking from it would come to the
 * text's end before it finds a match or fails. Over characters, the text ends between two. */
#ifndef FASTSTR_PATTERN_UNDECIDED_H
#define FASTSTR_PATTERN_UNDECIDED_H

#include "memo.h"

/* ---- undecided.c: all the starts, in linear time ---- */

enum { MOST_STATES = 512 };

/* 0 for a pattern that this method cannot serve: it has a %b, a back-reference, or too many. */
INTERNAL size_t faststr_count_states(const struct plan *plan);

struct backward_pass {
    const struct plan *plan;
    size_t states;
    struct span subject;
    const uint8_t *at;
    bool is_over; /* no earlier start can be undecided */
    bool latest;  /* which row is for `at` */
    uint8_t rows[2][MOST_STATES + 1];
};

INTERNAL void faststr_start_backward_pass(struct backward_pass *pass, const struct plan *plan,
                                          size_t states, struct span subject);
/* The next undecided start, going back as far as `lowest`; or NULL. */
INTERNAL const uint8_t *faststr_previous_undecided(struct backward_pass *pass,
                                                   const uint8_t *lowest);
/* For a new pass, and a `start` that was undecided when the subject ended at `old_end`. */
INTERNAL bool faststr_stays_undecided(struct backward_pass *pass, const uint8_t *start,
                                      const uint8_t *old_end);

/* ---- partial.c: one start of any pattern, by backtracking ---- */

struct partial_try {
    const struct plan *plan;
    struct span subject;
    struct choice *choices; /* room for one for each quantifier */
    size_t steps, most_steps;
    size_t fewest_steps; /* that a try may take, even once those are spent */

    /* Of the latest try: the %b in which it came to the end, or NULL, and where that began. */
    const struct item *balance;
    const uint8_t *opener;
};

/* NULL if `start` is undecided; or else a later place, before which every start is decided. It errs
 * towards NULL near a back-reference, and if it needs more than `most_steps`. */
INTERNAL const uint8_t *faststr_try_partial(struct partial_try *partial, const uint8_t *start);

#endif
