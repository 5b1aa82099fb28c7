/* From match to match: skips the starts that the plan rules out, and tries the others. */
#include "attempt.h"

/* More choices than any Lua with a limit on nesting allows. Without one, a pattern with more
 * quantifiers than this keeps its choices in the caller's memory. */
enum { LOCAL_FRAMES = 200 };

/* Finds the next landmark, and returns the first start from which a match can reach it. */
static NOINLINE const uint8_t *approach_landmark(struct matcher *matcher, const uint8_t *from) {
    const struct landmark *landmark = &matcher->plan->landmark;
    size_t distance = (size_t)(matcher->subject.end - from);
    if (landmark->kind == LANDMARK_LITERAL) {
        const struct item *item = landmark->literal;
        size_t at =
            faststr_index((const char *)from, distance, (const char *)item->literal, item->length);
        matcher->steps += 1 + min_size(at, distance) / BYTES_PER_STEP;
        if (at == FASTSTR_NPOS)
            return NULL;
        distance = at;
    }
    const uint8_t *found = matcher->landmark = from + distance;
    return after_last_of(&landmark->barrier, found - min_size(distance, landmark->reach), found,
                         &matcher->steps);
}

/* The first start from `at` on that is worth a try, or NULL. */
static ALWAYS_INLINE const uint8_t *next_start(struct attempt *attempt, const uint8_t *at) {
    struct matcher *matcher = attempt->matcher;
    const struct plan *plan = matcher->plan;
    if (plan->landmark.kind == LANDMARK_NONE)
        return plan->has_first ? first_of(&plan->first, at, attempt->end, &attempt->steps) : at;
    do {
        if (!matcher->landmark || at > matcher->landmark) {
            matcher->steps = attempt->steps;
            at = approach_landmark(matcher, at);
            attempt->steps = matcher->steps;
        }
        if (at && plan->has_first)
            at = first_of(&plan->first, at, attempt->end, &attempt->steps);
    } while (at && at > matcher->landmark);
    return at;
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
            if (take_match(matcher, attempt->found->match))
                return outcome;
        } else if (outcome != PATTERN_MISS) {
            matcher->next = at;
            /* This try's visits were no failures, so a call after a fault needs a new memo. */
            matcher->memo = NULL;
            return outcome;
        } else if (plan->leading_run) {
            at = first_of(&plan->leading_run->outside, at, attempt->end, &attempt->steps);
        }
        at = plan->anchored ? NULL : one_further(matcher, at);
    }
    matcher->next = NULL;
    return PATTERN_MISS;
}

/* A memo costs steps too, and is not asked for if they would pass the limit. */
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
    struct frame local[LOCAL_FRAMES];
    struct frame *frames = careful && matcher->memo ? matcher->memo->frames : local;
    struct attempt attempt = {matcher,
                              matcher->subject.end,
                              found,
                              frames,
                              0,
                              matcher->steps,
                              min_size(matcher->budget, matcher->limit),
                              careful};
    enum outcome outcome = search(&attempt);
    matcher->steps = attempt.steps;
    if (UNLIKELY(outcome == PATTERN_NEEDS_MEMORY) && attempt.steps <= matcher->limit)
        outcome = ask_for_memo(matcher);
    if (LIKELY(matcher->steps <= matcher->limit))
        return outcome;
    found->fault = FAULT_STEP_LIMIT;
    return PATTERN_FAULT;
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
    if (UNLIKELY(matcher->wants_memo || plan->deep || plan->quantifiers > LOCAL_FRAMES))
        return search_carefully(matcher, found);
    return search_quickly(matcher, found);
}
