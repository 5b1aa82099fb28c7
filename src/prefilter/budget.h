/* When a search should learn from its false candidates, and when it should give up on them.
 *
 * A search keeps a budget for each question. Each false candidate adds its cost, and each byte
 * of text that the search passes takes one unit away. So rare false candidates never add up,
 * while a run of them soon goes over the limit. */
#ifndef FASTSTR_PREFILTER_BUDGET_H
#define FASTSTR_PREFILTER_BUDGET_H

#include "cost.h"

struct budget {
    size_t spent;
    size_t last; /* the offset in the text of the latest false candidate */
};

static ALWAYS_INLINE size_t distance(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

/* Returns whether the budget has overflowed, and if so sets it to `fresh`. */
static ALWAYS_INLINE bool overspend(struct budget *budget, size_t at, size_t cost, size_t limit,
                                    size_t fresh) {
    budget->spent += cost - min_size(budget->spent, distance(at, budget->last));
    budget->last = at;
    bool overflows = budget->spent > limit;
    if (overflows)
        budget->spent = fresh;
    return overflows;
}

/* ---- Learning. One unit is the time that one more probe spends on one byte. ---- */

enum {
    /* After a long quiet text, it takes a burst of 33 false candidates to go over the limit. */
    LEARNING_LIMIT = 32 * CANDIDATE_COST,
    /* At the start, and after learning, it takes three. */
    LEARNING_FRESH = LEARNING_LIMIT - 2 * CANDIDATE_COST,
    /* Charged for each byte that matched, so that one long near miss is enough. */
    COST_PER_AGREED_BYTE = 32,
    /* A false candidate that matches for this many bytes is no accident: the text repeats a part
     * of the needle, and only a probe at the mismatch can help. */
    LONG_NEAR_MISS = 12
};

static ALWAYS_INLINE struct budget learning_budget(size_t at) {
    return (struct budget){LEARNING_FRESH, at};
}

/* The cost of a candidate that verifying found false only after `agreed` bytes. */
static ALWAYS_INLINE size_t near_miss_cost(size_t agreed) {
    return CANDIDATE_COST + min_size(agreed, LEARNING_LIMIT) * COST_PER_AGREED_BYTE;
}

/* Whether false candidates now cost more than another probe would. */
static ALWAYS_INLINE bool should_learn(struct budget *learning, size_t at, size_t cost) {
    return overspend(learning, at, cost, LEARNING_LIMIT, LEARNING_FRESH);
}

/* ---- Falling back. One unit is the time that the fallback spends on one byte. ---- */

/* Whether to hand the next part of the text to the fallback. This cap on waste for each byte passed
 * is what makes a search linear. `allowance` is the burst of waste to put up with first, which
 * should be about what starting the fallback costs. */
static ALWAYS_INLINE bool should_fall_back(struct budget *wasted, size_t at, size_t waste,
                                           size_t allowance) {
    return overspend(wasted, at, waste, allowance, 0);
}

#endif
