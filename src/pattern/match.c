/* From match to match: skips the starts that the plan rules out, and tries the others. */
#include "attempt.h"
#include "runs.h"
#include "shapes.h"

/* More choices than any Lua with a limit on nesting allows. Without one, a pattern with more
 * quantifiers than this keeps its choices in the caller's memory. */
enum { LOCAL_CHOICES = 200 };

/* The first start from `at` on that is worth a try, or NULL. */
static ALWAYS_INLINE const uint8_t *next_start(struct attempt *attempt, const uint8_t *at) {
    struct matcher *matcher = attempt->matcher;
    const struct plan *plan = matcher->plan;
    const uint8_t *last = attempt->end;
    if (plan->landmark_count) {
        while (!matcher->scan.last_start || at > matcher->scan.last_start)
            if (!(at = approach_landmark(matcher, at, &attempt->steps)))
                return NULL;
        last = matcher->scan.last_start;
    }
    return first_of(&plan->first, at, last, &attempt->steps);
}

static ALWAYS_INLINE enum outcome search(struct attempt *attempt) {
    struct matcher *matcher = attempt->matcher;
    const struct plan *plan = matcher->plan;
    const uint8_t *at = matcher->next;
    while (at && (at = next_start(attempt, at))) {
        enum outcome outcome = attempt_at(attempt, at);
        if (outcome == PATTERN_MATCH && LIKELY(attempt->steps <= matcher->limit)) {
            if (attempt->careful && matcher->memo && matcher->memo->visited)
                memo_forget(matcher->memo, plan->quantifiers, attempt->found->match.end);
            if (take_match(matcher, at, attempt->found->match.end))
                return outcome;
        } else if (outcome != PATTERN_MISS) {
            matcher->next = at;
            /* The memo now marks places that were visited but have not failed. So if the caller
             * goes on after an error, it needs a new one. */
            matcher->memo = NULL;
            return outcome;
        } else if (plan->leading_run) {
            at = end_of_run(attempt, plan->leading_run, at);
        }
        at = plan->anchored ? NULL : one_further(matcher, at);
    }
    matcher->next = NULL;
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
                                              bool careful) {
    struct choice local[LOCAL_CHOICES];
    struct choice *choices = careful && matcher->memo ? matcher->memo->choices : local;
    struct attempt attempt = {matcher,
                              matcher->subject.end,
                              found,
                              choices,
                              0,
                              matcher->steps,
                              min_size(matcher->budget, matcher->limit),
                              careful};
    enum outcome outcome = search(&attempt);
    matcher->steps = attempt.steps;
    if (UNLIKELY(outcome == PATTERN_NEEDS_MEMORY) && attempt.steps <= matcher->limit)
        outcome = ask_for_memo(matcher);
    return within_limit(matcher, found) ? outcome : PATTERN_ERROR;
}

static NOINLINE enum outcome search_carefully(struct matcher *matcher, struct found *found) {
    bool needs_memory = matcher->wants_memo || !matcher->plan->dialect.max_depth;
    if (needs_memory && !matcher->memo)
        return matcher->next ? PATTERN_NEEDS_MEMORY : PATTERN_MISS;
    return search_with(matcher, found, true);
}

static NOINLINE enum outcome search_quickly(struct matcher *matcher, struct found *found) {
    return search_with(matcher, found, false);
}

enum outcome faststr_pattern_next_planned(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    if (plan->shape == SHAPE_ANCHORED_RUN)
        return anchored_run(matcher, found);
    if (plan->shape == SHAPE_RUNS)
        return next_runs(matcher, found);
    if (plan->shape == SHAPE_FIELDS)
        return next_field(matcher, found);
    if (plan->shape != SHAPE_ANY)
        return (plan->shape == SHAPE_WORD ? next_word : next_fixed)(matcher, found);
    if (UNLIKELY(matcher->wants_memo || plan->deep || plan->quantifiers > LOCAL_CHOICES))
        return search_carefully(matcher, found);
    return search_quickly(matcher, found);
}
