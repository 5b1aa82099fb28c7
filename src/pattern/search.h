/* From match to match: skips the starts that the plan rules out, and tries the others. */
#ifndef FASTSTR_PATTERN_SEARCH_H
#define FASTSTR_PATTERN_SEARCH_H

#include "attempt.h"
#include "landmark_scan.h"
#include "window.h"

/* A pattern with more quantifiers than this keeps its choices in the caller's memory. */
enum { LOCAL_CHOICES = 200 };

/* The first start from `at` on that is worth a try, or NULL. */
static ALWAYS_INLINE const uint8_t *next_start(struct attempt *attempt, const uint8_t *at) {
    struct matcher *matcher = attempt->matcher;
    const struct plan *plan = matcher->plan;
    for (;;) {
        const uint8_t *last = attempt->end;
        if (plan->landmark_count) {
            while (!matcher->scan.last_start || at > matcher->scan.last_start)
                if (!(at = approach_landmark(matcher, at, &attempt->steps, attempt->characters)))
                    return NULL;
            last = matcher->scan.last_start;
        }
        const struct row *row = &plan->leading_row;
        if (LIKELY(!row->length) || at == last)
            return aligned(attempt, first_of(&plan->first, at, last, &attempt->steps));
        const uint8_t *limit = last + min_size(row->length, (size_t)(attempt->end - last));
        if ((at = find_row(row, at, limit, &attempt->steps)) || last == attempt->end)
            return at ? aligned(attempt, at) : NULL;
        at = aligned(attempt, last + 1);
    }
}

/* The same over characters. If tries keep failing and the next start is close by, the landmark
 * is not doing its job here, and the sieve takes over for a window. */
static ALWAYS_INLINE const uint8_t *next_sieved_start(struct attempt *attempt, const uint8_t *at,
                                                      bool is_failing) {
    /* A start from TRUSTED on may have survived only because the window ends soon after it. */
    enum { CLOSE_BY = 24, TRUSTED = 44 };
    struct matcher *matcher = attempt->matcher;
    for (;;) {
        struct span sieved = matcher->sieved;
        if (sieved.end && at < sieved.end) {
            uint64_t ahead = matcher->survivors >> (at - sieved.start);
            at = ahead ? at + lowest_bit(ahead) : sieved.end;
            if (ahead && (at - sieved.start < TRUSTED || sieved.end == attempt->end))
                return at;
            is_failing = true;
        }
        const uint8_t *from = at;
        at = next_start(attempt, at);
        if (!at || at == attempt->end || !is_failing || at - from > CLOSE_BY ||
            !matcher->plan->sieved)
            return at;
        struct window_masks window;
        faststr_read_window(&window, at, attempt->end);
        matcher->survivors = faststr_sieve(&window, matcher->plan);
        matcher->sieved = (struct span){at, at + window.len};
        attempt->steps += WINDOW_STEPS + matcher->plan->sieved;
    }
}

/* Does what follows a try that has not missed. Returns whether the search is over. */
static ALWAYS_INLINE bool concludes(struct attempt *attempt, enum outcome outcome,
                                    const uint8_t *start) {
    struct matcher *matcher = attempt->matcher;
    if (outcome == PATTERN_MATCH && LIKELY(attempt->steps <= matcher->limit)) {
        if (attempt->memoised)
            memo_forget(matcher->memo, matcher->plan->quantifiers, attempt->found->match.end);
        return take_match(matcher, start, attempt->found->match.end);
    }
    matcher->next = start;
    /* The memo now marks places that were visited but have not failed. So if the caller goes on
     * after an error, it needs a new one. */
    matcher->memo = NULL;
    return true;
}

static ALWAYS_INLINE enum outcome try_once(struct attempt *attempt) {
    const uint8_t *at = attempt->matcher->next;
    enum outcome outcome = attempt_at(attempt, at);
    if (outcome != PATTERN_MISS && concludes(attempt, outcome, at))
        return outcome;
    attempt->matcher->next = NULL;
    return PATTERN_MISS;
}

static ALWAYS_INLINE bool is_past_horizon(const struct matcher *matcher, const uint8_t *at) {
    return (size_t)(at - matcher->subject.start) >= matcher->horizon;
}

static ALWAYS_INLINE enum outcome search(struct attempt *attempt) {
    struct matcher *matcher = attempt->matcher;
    const struct plan *plan = matcher->plan;
    const uint8_t *at = matcher->next;
    for (size_t tries = 0;; tries++) {
        at = attempt->characters ? next_sieved_start(attempt, at, tries > 1)
                                 : next_start(attempt, at);
        if (!at || is_past_horizon(matcher, at))
            break;
        bool has_last_run = attempt->characters && plan->last_run;
        /* last_run is the first quantifier, so a try that reaches it overwrites this NULL. */
        if (has_last_run)
            attempt->choices[0].item = NULL;
        enum outcome outcome = attempt_at(attempt, at);
        if (outcome != PATTERN_MISS) {
            if (concludes(attempt, outcome, at))
                return outcome;
        } else if (has_last_run && attempt->choices[0].item == plan->last_run) {
            at = NULL;
            break;
        } else if (attempt->characters && attempt->short_row_end > at) {
            at = attempt->short_row_end;
        } else if (plan->leading_run) {
            at = end_of_run(attempt, plan->leading_run, at);
        }
        at = plan->anchored ? NULL : one_further(matcher, at, attempt->characters);
        if (!at || is_past_horizon(matcher, at))
            break;
    }
    matcher->next = at;
    return PATTERN_MISS;
}

/* Clearing a memo and indexing the text for %b count as steps. If they pass the limit, the
 * caller stops before it allocates. */
static NOINLINE enum outcome ask_for_memo(struct matcher *matcher) {
    size_t left = (size_t)(matcher->subject.end - matcher->next);
    matcher->wants_memo = true;
    matcher->steps +=
        min_size(faststr_pattern_memory_size(matcher) / BYTES_PER_STEP, MOST_STEPS / 2) +
        min_size(matcher->plan->balances, MOST_STEPS / 2 / (left + 1)) * left;
    return PATTERN_NEEDS_MEMORY;
}

static ALWAYS_INLINE enum outcome search_with(struct matcher *matcher, struct found *found,
                                              bool memoised, bool characters, bool anchored) {
    struct choice local[LOCAL_CHOICES];
    struct choice *choices = memoised || matcher->memo ? matcher->memo->choices : local;
    struct attempt attempt = {matcher,        matcher->subject.end,
                              found,          choices,
                              matcher->next,  0,
                              matcher->steps, min_size(matcher->budget, matcher->limit),
                              memoised,       characters};
    enum outcome outcome = anchored ? try_once(&attempt) : search(&attempt);
    matcher->steps = attempt.steps;
    if (UNLIKELY(outcome == PATTERN_NEEDS_MEMORY) && attempt.steps <= matcher->limit)
        outcome = ask_for_memo(matcher);
    return within_limit(matcher, found) ? outcome : PATTERN_ERROR;
}

#endif
