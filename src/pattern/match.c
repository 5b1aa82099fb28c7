/* From match to match: skips the starts that the plan rules out, and tries the others. */
#include "attempt.h"

/* A pattern with more quantifiers than this keeps its choices in the caller's memory. */
enum { LOCAL_FRAMES = 128 };

/* Finds the next landmark, and returns the first start from which a match can reach it. */
static NOINLINE const uint8_t *approach_landmark(struct matcher *matcher, const uint8_t *from) {
    const struct landmark *landmark = &matcher->pattern->landmark;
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
    const struct pattern *pattern = matcher->pattern;
    if (pattern->landmark.kind == LANDMARK_NONE)
        return pattern->has_first ? first_of(&pattern->first, at, attempt->end, &attempt->steps)
                                  : at;
    do {
        if (!matcher->landmark || at > matcher->landmark) {
            matcher->steps = attempt->steps;
            at = approach_landmark(matcher, at);
            attempt->steps = matcher->steps;
        }
        if (at && pattern->has_first)
            at = first_of(&pattern->first, at, attempt->end, &attempt->steps);
    } while (at && at > matcher->landmark);
    return at;
}

static ALWAYS_INLINE const uint8_t *one_further(const struct attempt *attempt, const uint8_t *at) {
    return at < attempt->end ? at + 1 : NULL;
}

static ALWAYS_INLINE enum outcome search(struct attempt *attempt) {
    struct matcher *matcher = attempt->matcher;
    const struct pattern *pattern = matcher->pattern;
    const uint8_t *at = matcher->next, *end = NULL;
    while (at && (at = next_start(attempt, at))) {
        enum outcome outcome = attempt_at(attempt, at, &end);
        if (outcome == PATTERN_MATCH) {
            if (attempt->careful && matcher->memo.visited)
                memo_forget(&matcher->memo, pattern->quantifiers, end);
            bool skips_empty = !pattern->dialect.empty_after_match;
            if (LIKELY(end != matcher->match.end || !skips_empty)) {
                matcher->match = (struct span){at, end};
                matcher->next = pattern->anchored         ? NULL
                                : end > at || skips_empty ? end
                                                          : one_further(attempt, at);
                return outcome;
            }
        } else if (outcome != PATTERN_MISS) {
            matcher->next = at;
            matcher->wants_memo |= outcome == PATTERN_NEEDS_MEMORY;
            /* This try's visits were no failures, so a call after a fault needs a new memo. */
            matcher->memo.frames = NULL;
            return outcome;
        } else if (pattern->leading_run) {
            at = first_of(&pattern->leading_run->outside, at, attempt->end, &attempt->steps);
        }
        at = pattern->anchored ? NULL : one_further(attempt, at);
    }
    matcher->next = NULL;
    return PATTERN_MISS;
}

static ALWAYS_INLINE enum outcome search_with(struct matcher *matcher, struct frame *frames,
                                              bool careful) {
    struct attempt attempt = {matcher, matcher->subject.end, frames, 0, matcher->steps, careful};
    enum outcome outcome = search(&attempt);
    matcher->steps = attempt.steps;
    return outcome;
}

static NOINLINE enum outcome search_carefully(struct matcher *matcher) {
    if (!matcher->memo.frames)
        return matcher->next ? PATTERN_NEEDS_MEMORY : PATTERN_MISS;
    return search_with(matcher, matcher->memo.frames, true);
}

enum outcome faststr_pattern_next(struct matcher *matcher) {
    /* LOCAL_FRAMES and 64 capture marks are within Lua's limit, so any deep pattern goes this way.
     */
    if (UNLIKELY(matcher->wants_memo || matcher->pattern->quantifiers > LOCAL_FRAMES))
        return search_carefully(matcher);
    struct frame frames[LOCAL_FRAMES];
    return search_with(matcher, frames, false);
}
