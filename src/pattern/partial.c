/* One try by backtracking, which stops as soon as it would look past the end of the text. */
#include "attempt.h"
#include "undecided.h"

/* For an item that has failed at `at`: whether it might not have, on a longer text. */
static bool lacked_text(struct attempt *attempt, const struct item *item, const uint8_t *at) {
    size_t left = (size_t)(attempt->end - at), wanted = item->length;
    if (item->kind == ITEM_ONE)
        return take_up_to(attempt, item, at, &wanted) == attempt->end;
    if (item->kind == ITEM_LITERAL)
        return left < wanted && !memcmp(at, item->literal, left);
    if (item->kind == ITEM_BALANCE)
        return opener_at(&item->brackets, at, attempt->end);
    if (item->kind != ITEM_BACKREF || !attempt->found->captures[item->capture].end)
        return false;
    /* Another case of a letter may have up to three times its bytes. */
    size_t growth = attempt->matcher->plan->dialect.mode == MODE_ANY_CASE ? 3 : 1;
    return left / growth < span_length(attempt->found->captures[item->capture]);
}

static const uint8_t *try_at(struct partial_try *partial, struct attempt *attempt,
                             const uint8_t *start) {
    const struct plan *plan = partial->plan;
    const uint8_t *at = start;
    size_t most_steps = max_size(partial->most_steps, attempt->steps + partial->fewest_steps);
    for (const struct item *item = plan->items; item->kind < ITEM_ACCEPT; item++) {
        if (++attempt->steps > most_steps ||
            (at == attempt->end && !is_parenthesis(item) && item->kind != ITEM_LAZY))
            return NULL;
        const uint8_t *next = past_item(attempt, item, at);
        if (next == attempt->end && item->kind >= ITEM_OPTIONAL && item->kind <= ITEM_PLUS)
            return NULL;
        if (!next && lacked_text(attempt, item, at)) {
            partial->balance = item->kind == ITEM_BALANCE ? item : NULL;
            partial->opener = at;
            return NULL;
        }
        if (!(at = next ? next : backtrack(attempt, &item))) {
            at = plan->leading_run ? end_of_run(attempt, plan->leading_run, start) : start;
            return at > start ? at : start + 1;
        }
    }
    return start + 1;
}

const uint8_t *faststr_try_partial(struct partial_try *partial, const uint8_t *start) {
    struct matcher matcher;
    matcher.plan = partial->plan;
    matcher.subject = partial->subject;
    matcher.memo = NULL;
    struct found found;
    struct attempt attempt = {.matcher = &matcher,
                              .end = partial->subject.end,
                              .found = &found,
                              .choices = partial->choices,
                              .steps = partial->steps,
                              .characters = partial->plan->characters};
    partial->balance = NULL;
    const uint8_t *decided_to = try_at(partial, &attempt, start);
    partial->steps = attempt.steps;
    return decided_to;
}
