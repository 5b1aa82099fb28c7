/* A whole gsub's worth of matching, in each of the ways that the engine can go about it. */
#ifndef FASTSTR_SPEC_PATTERN_RUN_H
#define FASTSTR_SPEC_PATTERN_RUN_H

#include <stdlib.h>

#include "pattern/plan.h"

enum way {
    PARSED,   /* with a plan that is not optimised */
    PLANNED,  /* with one that is */
    DIRECT,   /* from the text for a while, and then with a plan */
    MEMOISED, /* with the memo from the first failure on */
    WAYS,
    /* These two may take exponential time. */
    UNPLANNED = WAYS, /* from the text, for as long as it can */
    UNBOUNDED         /* by plain backtracking */
};

struct run {
    enum outcome outcome; /* the last */
    enum pattern_error error;
    size_t matches, digest, steps, memory;
};

static size_t digest_span(size_t digest, struct span span) {
    return (digest * 31 + (size_t)span.start) * 31 + (size_t)span.end;
}

static struct plan *new_plan(const struct source *source, bool is_optimised) {
    size_t room = faststr_pattern_room(source);
    struct plan *plan = malloc(room);
    if (!plan)
        abort();
    faststr_pattern_parse(plan, room, source);
    /* A plan is one allocation, so no sanitizer would see its classes overrun its other parts. */
    size_t columns = plan->anchored ? 0 : MAX_LANDMARKS * MAX_COLUMNS * sizeof(struct probe);
    const char *taken = (const char *)(plan->items + plan->item_count) + columns;
    for (size_t i = 0; i < plan->item_count; i++) {
        const struct wide_class *class = plan->items[i].wide;
        if (class && (class->by_lead ? (const char *)class->by_lead : (const char *)class) < taken)
            abort();
    }
    if (is_optimised)
        faststr_pattern_optimise(plan);
    return plan;
}

static struct run run_pattern(struct source source, const char *subject, size_t len, enum way way,
                              size_t limit) {
    struct plan *plan = new_plan(&source, way != PARSED && way != UNBOUNDED);
    void *memory = NULL;
    struct matcher matcher;
    matcher_start(&matcher, source, subject, len, 0);
    matcher.budget = way == DIRECT ? 500 : way == UNPLANNED ? limit : 0;
    matcher.limit = limit;

    struct run run = {0};
    struct found found;
    while ((run.outcome = faststr_pattern_next(&matcher, &found)) != PATTERN_MISS) {
        if (run.outcome == PATTERN_ERROR) {
            run.error = found.error;
            break;
        }
        if (run.outcome == PATTERN_NEEDS_PLAN) {
            matcher_give_plan(&matcher, plan);
            matcher.budget = way == MEMOISED ? 0 : way == UNBOUNDED ? SIZE_MAX : matcher.budget;
        } else if (run.outcome == PATTERN_NEEDS_MEMORY) {
            free(memory);
            run.memory = faststr_pattern_memory_size(&matcher);
            faststr_pattern_give_memory(&matcher, memory = malloc(run.memory));
        } else {
            run.matches++;
            run.digest = digest_span(run.digest, found.match);
            for (unsigned i = 0; i < found.count; i++)
                run.digest = digest_span(run.digest, found.captures[i]);
        }
    }
    run.digest += run.outcome;
    run.steps = matcher.steps;
    free(memory);
    free(plan);
    return run;
}

#endif
