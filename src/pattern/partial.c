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

static bool comes_to_end(struct partial_try *partial, struct attempt *attempt, const uint8_t *at) {
    for (const struct item *item = partial->plan->items; item->kind < ITEM_ACCEPT; item++) {
        if (++attempt->steps > partial->most_steps ||
            (at == attempt->end && !is_parenthesis(item) && item->kind != ITEM_LAZY))
            return true;
        const uint8_t *next = past_item(attempt, item, at);
        if (next == attempt->end && item->kind >= ITEM_OPTIONAL && item->kind <= ITEM_PLUS)
            return true;
        if (!next && lacked_text(attempt, item, at)) {
            partial->balance = item->kind == ITEM_BALANCE ? item : NULL;
            partial->opener = at;
            return true;
        }
        if (!(at = next ? next : backtrack(attempt, &item)))
            break;
    }
    return false;
}

bool faststr_try_partial(struct partial_try *partial, const uint8_t *start) {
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
    bool is_undecided = comes_to_end(partial, &attempt, start);
    partial->steps = attempt.steps;
    return is_undecided;
}
