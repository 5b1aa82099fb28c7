/* One try of a pattern at one start, by backtracking. A pattern has no loops, so each quantifier
 * has at most one open choice, and the stack of them is an array.
 *
 * This compiles in two forms, each for bytes and for characters. The plain form follows the plan.
 * The `memoised` form keeps the memo.
 *
 * Functions that move through the subject return the new position, or NULL for a failure. */
#ifndef FASTSTR_PATTERN_ATTEMPT_H
#define FASTSTR_PATTERN_ATTEMPT_H

#include "memo.h"
#include "wide_moves.h"

/* Never pass its address, or a field's, to a function that is not inlined: it would no longer stay
 * in registers, with its two flags as constants. */
struct attempt {
    struct matcher *matcher;
    const uint8_t *end;
    struct found *found;
    struct choice *choices;
    /* Where the plan's wide row last ran out of members. No match starts in that run. */
    const uint8_t *short_row_end;
    size_t depth, steps;
    size_t most_steps; /* the budget or the limit, whichever comes first */
    bool memoised, characters;
};

static ALWAYS_INLINE const uint8_t *take_one(const struct attempt *attempt, const struct item *item,
                                             const uint8_t *at) {
    return past_one(item, at, attempt->end, attempt->characters);
}

static ALWAYS_INLINE const uint8_t *give_one_back(const struct attempt *attempt,
                                                  const uint8_t *at) {
    return one_back(attempt->matcher->subject, at, attempt->characters);
}

/* Moves on from where a scan for bytes has stopped, if that is inside a character. */
static ALWAYS_INLINE const uint8_t *aligned(const struct attempt *attempt, const uint8_t *at) {
    return attempt->characters ? character_around(attempt->matcher->subject, at).end : at;
}

/* ---- Items that leave no choice ---- */

static ALWAYS_INLINE const uint8_t *past_balance(struct attempt *attempt, const struct item *item,
                                                 const uint8_t *at) {
    const struct memo *memo = attempt->matcher->memo;
    if (!attempt->memoised)
        return past_brackets(&item->brackets, at, attempt->end, &attempt->steps);
    if (!(at = opener_at(&item->brackets, at, attempt->end)))
        return NULL;
    size_t taken = 0;
    at = faststr_balance_look_up(&item->brackets, at, memo->text, memo_index(memo, item), &taken);
    attempt->steps += taken;
    return at;
}

static ALWAYS_INLINE const uint8_t *past_backref(struct attempt *attempt, struct span capture,
                                                 const uint8_t *at) {
    const struct matcher *matcher = attempt->matcher;
    unsigned mode = attempt->characters ? matcher->plan->dialect.mode : MODE_BYTES;
    return past_reference(capture, matcher->subject, at, mode,
                          matcher->plan->dialect.ignores_ascii_case, &attempt->steps);
}

/* ---- Quantifiers ---- */

static ALWAYS_INLINE const uint8_t *end_of_run(struct attempt *attempt, const struct item *item,
                                               const uint8_t *at) {
    return item->takes_all
               ? attempt->end
               : end_of_class_run(item, at, attempt->end, &attempt->steps, attempt->characters);
}

/* Takes up to `*most` members of the item's class, and takes their number off `*most`. */
static ALWAYS_INLINE const uint8_t *take_up_to(struct attempt *attempt, const struct item *item,
                                               const uint8_t *at, size_t *most) {
    if (attempt->characters && item->wide)
        return end_of_short_wide_run(item, at, attempt->end, most, &attempt->steps);
    const uint8_t *limit = at + min_size(*most, (size_t)(attempt->end - at));
    const uint8_t *stop =
        item->takes_all ? limit : first_of(&item->outside, at, limit, &attempt->steps);
    *most -= (size_t)(stop - at);
    return stop;
}

/* For an ITEM_OPTIONAL whose first byte or character ends at `at`. */
static ALWAYS_INLINE const uint8_t *end_of_bounded_run(struct attempt *attempt,
                                                       const struct item *item, const uint8_t *at) {
    size_t most = item->length - 1;
    return take_up_to(attempt, item, at, &most);
}

static ALWAYS_INLINE const uint8_t *past_row(struct attempt *attempt, const struct item *item,
                                             const uint8_t *at) {
    size_t wanted = item->length;
    if (LIKELY(wanted < LONG_ROW)) {
        while ((at = take_one(attempt, item, at)) && --wanted)
            continue;
        return at;
    }
    at = take_up_to(attempt, item, at, &wanted);
    if (attempt->characters && wanted && item == attempt->matcher->plan->wide_row)
        attempt->short_row_end = at;
    return wanted ? NULL : at;
}

static ALWAYS_INLINE const uint8_t *choose(struct attempt *attempt, const struct item *item,
                                           const uint8_t *lowest, const uint8_t *at) {
    attempt->choices[attempt->depth++] = (struct choice){item, lowest, at};
    return at;
}

static NOINLINE const uint8_t *before_next_literal(const struct item *lazy, const uint8_t *at,
                                                   const uint8_t *end, size_t *steps) {
    at = find_literal(past_parentheses(lazy + 1), at, end, steps);
    return at ? at : end;
}

/* The first place from `at` on at which it is worth trying what follows the lazy `item`. */
static ALWAYS_INLINE const uint8_t *next_stop(struct attempt *attempt, const struct item *item,
                                              const uint8_t *at) {
    if (item->retry == RETRY_AT_STOP) {
        at = first_of(&item->stop_bytes, at, attempt->end, &attempt->steps);
        return attempt->characters ? character_around(attempt->matcher->subject, at).start : at;
    }
    if (item->retry != RETRY_AT_LITERAL)
        return at;
    size_t taken = 0;
    at = before_next_literal(item, at, attempt->end, &taken);
    attempt->steps += taken;
    return at;
}

static ALWAYS_INLINE const uint8_t *enter_planned(struct attempt *attempt, const struct item *item,
                                                  const uint8_t *at, enum item_kind kind) {
    if (kind == ITEM_LAZY) {
        if (item->retry == RETRY_IN_TAIL)
            at = aligned(attempt,
                         after_last_of(&item->stop_bytes, at, attempt->end, &attempt->steps));
        return choose(attempt, item, NULL, next_stop(attempt, item, at));
    }
    const uint8_t *next = take_one(attempt, item, at);
    if (!next)
        return kind == ITEM_PLUS ? NULL : at;
    const uint8_t *most = kind == ITEM_OPTIONAL ? end_of_bounded_run(attempt, item, next)
                                                : end_of_run(attempt, item, next);
    return item->retry == RETRY_NONE ? most
                                     : choose(attempt, item, kind == ITEM_PLUS ? next : at, most);
}

/* The last end from `lowest` to `most` that a bounded repeat has not tried, or NULL. Many starts
 * lead to the same end, so its memo records ends. */
static ALWAYS_INLINE const uint8_t *untried_end(struct attempt *attempt, const struct item *item,
                                                const uint8_t *lowest, const uint8_t *most) {
    for (; !memo_visit(attempt->matcher->memo, item, most); attempt->steps++) {
        if (most == lowest)
            return NULL;
        most = give_one_back(attempt, most);
    }
    return most;
}

static ALWAYS_INLINE const uint8_t *enter_memoised(struct attempt *attempt, const struct item *item,
                                                   const uint8_t *at, enum item_kind kind) {
    const struct matcher *matcher = attempt->matcher;
    const uint8_t *next = take_one(attempt, item, at);
    if (kind == ITEM_PLUS && !next)
        return NULL;
    const uint8_t *lowest = kind == ITEM_PLUS ? next : at, *most = lowest;
    if (kind == ITEM_OPTIONAL && is_bounded_repeat(item)) {
        most = untried_end(attempt, item, at, next ? end_of_bounded_run(attempt, item, next) : at);
        return most ? choose(attempt, item, at, most) : NULL;
    }
    if (!memo_visit(matcher->memo, item, lowest))
        return NULL;
    if (!next)
        return at;
    if (kind == ITEM_OPTIONAL)
        most = next;
    else if (kind != ITEM_LAZY)
        for (; (next = take_one(attempt, item, most)) && memo_visit(matcher->memo, item, next);
             most = next)
            attempt->steps++;
    return choose(attempt, item, lowest, most);
}

/* The memo cannot help an item in a reference's reach, so that item may as well follow the plan. */
static ALWAYS_INLINE bool is_memoised(const struct attempt *attempt, const struct item *item) {
    return attempt->memoised && !item->in_reference_reach;
}

static ALWAYS_INLINE const uint8_t *enter(struct attempt *attempt, const struct item *item,
                                          const uint8_t *at, enum item_kind kind) {
    return is_memoised(attempt, item) ? enter_memoised(attempt, item, at, kind)
                                      : enter_planned(attempt, item, at, kind);
}

static ALWAYS_INLINE const uint8_t *next_choice(struct attempt *attempt,
                                                const struct choice *choice) {
    const struct item *item = choice->item;
    if (item->kind != ITEM_LAZY) {
        bool follows_plan = !is_memoised(attempt, item) && item->retry == RETRY_AT_STOP;
        const uint8_t *after = follows_plan ? after_last_of(&item->stop_bytes, choice->lowest,
                                                            choice->at, &attempt->steps)
                                            : choice->at;
        if (after <= choice->lowest)
            return NULL;
        const uint8_t *shorter = give_one_back(attempt, after);
        return attempt->memoised && is_bounded_repeat(item)
                   ? untried_end(attempt, item, choice->lowest, shorter)
                   : shorter;
    }
    const uint8_t *next = take_one(attempt, item, choice->at);
    if (!next || (attempt->memoised && !memo_visit(attempt->matcher->memo, item, next)))
        return NULL;
    return is_memoised(attempt, item) ? next : next_stop(attempt, item, next);
}

/* Takes the next choice of the latest quantifier that has one left, and sets `item` to that
 * quantifier. */
static ALWAYS_INLINE const uint8_t *backtrack(struct attempt *attempt, const struct item **item) {
    for (; attempt->depth; attempt->depth--) {
        struct choice *choice = &attempt->choices[attempt->depth - 1];
        if ((choice->at = next_choice(attempt, choice))) {
            *item = choice->item;
            return choice->at;
        }
    }
    return NULL;
}

/* ---- The whole ---- */

static ALWAYS_INLINE const uint8_t *past_item(struct attempt *attempt, const struct item *item,
                                              const uint8_t *at) {
    struct span *captures = attempt->found->captures;
    if (item->kind == ITEM_ONE) /* the commonest, spared the switch's indirect jump */
        return past_row(attempt, item, at);
    switch (item->kind) {
    case ITEM_OPTIONAL: return enter(attempt, item, at, ITEM_OPTIONAL);
    case ITEM_STAR: return enter(attempt, item, at, ITEM_STAR);
    case ITEM_PLUS: return enter(attempt, item, at, ITEM_PLUS);
    case ITEM_LAZY: return enter(attempt, item, at, ITEM_LAZY);
    case ITEM_LITERAL:
        return past_bytes(item->literal, item->length, at, attempt->end, &attempt->steps);
    case ITEM_BALANCE: return past_balance(attempt, item, at);
    case ITEM_BACKREF: return past_backref(attempt, captures[item->capture], at);
    case ITEM_FRONTIER:
        return is_frontier(item, attempt->matcher->subject, at, attempt->characters) ? at : NULL;
    case ITEM_OPEN: captures[item->capture] = (struct span){at, NULL}; return at;
    case ITEM_CLOSE: return captures[item->capture].end = at;
    default: return at == attempt->end ? at : NULL;
    }
}

/* Returns PATTERN_NEEDS_MEMORY once it has taken more than `most_steps`. */
static ALWAYS_INLINE enum outcome attempt_at(struct attempt *attempt, const uint8_t *start) {
    const struct plan *plan = attempt->matcher->plan;
    const struct item *item = plan->items;
    const uint8_t *at = start;
    struct found *found = attempt->found;
    for (attempt->depth = 0; item->kind < ITEM_ACCEPT; item++) {
        attempt->steps++;
        at = past_item(attempt, item, at);
        if (!at) {
            if (UNLIKELY(attempt->steps > attempt->most_steps))
                return PATTERN_NEEDS_MEMORY;
            if (!(at = backtrack(attempt, &item)))
                return PATTERN_MISS;
        }
    }
    set_span(&found->match, start, at);
    found->count = plan->captures;
    found->unfinished = plan->unfinished_captures;
    if (LIKELY(item->kind == ITEM_ACCEPT))
        return PATTERN_MATCH;
    found->error = plan->error;
    found->error_index = plan->error_index;
    return PATTERN_ERROR;
}

#endif
