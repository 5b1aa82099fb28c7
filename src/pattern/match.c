/* Matching with a plan: picks the loop that suits it, of which each is compiled on its own. */
#include "runs.h"
#include "search.h"
#include "shapes.h"

static NOINLINE enum outcome search_bytes_memoised(struct matcher *matcher, struct found *found) {
    return search_with(matcher, found, true, false);
}

static NOINLINE enum outcome search_bytes(struct matcher *matcher, struct found *found) {
    return search_with(matcher, found, false, false);
}

static NOINLINE enum outcome search_characters_memoised(struct matcher *matcher,
                                                        struct found *found) {
    return search_with(matcher, found, true, true);
}

static NOINLINE enum outcome search_characters(struct matcher *matcher, struct found *found) {
    return search_with(matcher, found, false, true);
}

static NOINLINE enum outcome next_over_characters(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    if (plan->shape == SHAPE_ANCHORED_RUN)
        return anchored_run(matcher, found, true);
    if (plan->shape == SHAPE_RUNS)
        return next_character_runs(matcher, found);
    if (plan->shape == SHAPE_WORD)
        return next_word_of(matcher, found, true);
    return (must_memoise(matcher) ? search_characters_memoised : search_characters)(matcher, found);
}

enum outcome faststr_pattern_next_planned(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    if (UNLIKELY(plan->characters))
        return next_over_characters(matcher, found);
    if (plan->shape == SHAPE_ANCHORED_RUN)
        return anchored_run(matcher, found, false);
    if (plan->shape == SHAPE_RUNS)
        return next_runs(matcher, found);
    if (plan->shape == SHAPE_FIELDS)
        return next_field(matcher, found);
    if (plan->shape != SHAPE_ANY)
        return (plan->shape == SHAPE_WORD ? next_word : next_fixed)(matcher, found);
    if (UNLIKELY(must_memoise(matcher)))
        return search_bytes_memoised(matcher, found);
    return search_bytes(matcher, found);
}
