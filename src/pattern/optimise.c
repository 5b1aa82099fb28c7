/* Works out, from a pattern's items alone, which starts and which choices cannot lead to a match.
 */
#include "plan.h"
#include "sets.h"

static bool is_class(const struct item *item) {
    return item->kind <= ITEM_LAZY;
}

static bool repeats(const struct item *item) {
    return item->kind == ITEM_STAR || item->kind == ITEM_PLUS || item->kind == ITEM_LAZY;
}

/* Adds to `set` the bytes that an item can take, and returns how many at most. */
static size_t add_consumed(faststr_byteset *set, const struct item *item) {
    if (is_class(item)) {
        set_merge(set, &item->outside, true);
        return repeats(item) ? SIZE_MAX : 1;
    }
    if (item->kind == ITEM_BALANCE || item->kind == ITEM_BACKREF) {
        set_merge(set, &NO_BYTES, true);
        return SIZE_MAX;
    }
    size_t length = item->kind == ITEM_LITERAL ? item->length : 0;
    for (size_t i = 0; i < length; i++)
        faststr_byteset_add(set, item->literal[i]);
    return length;
}

/* ---- From the last item back: what the rest of the pattern needs ---- */

struct rest {
    faststr_byteset first;    /* unless the subject has ended, its next byte must be one of these */
    faststr_byteset consumed; /* all that the rest can take */
    bool certain;             /* it matches anywhere */
    bool reaches_end;         /* it ends in $ */
};

static void prepend(struct rest *rest, const struct item *item) {
    add_consumed(&rest->consumed, item);
    switch (item->kind) {
    case ITEM_OPEN:
    case ITEM_CLOSE: return;
    case ITEM_OPTIONAL:
    case ITEM_STAR:
    case ITEM_LAZY: set_merge(&rest->first, &item->outside, true); return;
    case ITEM_BACKREF: set_merge(&rest->first, &NO_BYTES, true); break;
    case ITEM_AT_END:
        rest->first = NO_BYTES;
        rest->reaches_end = true;
        break;
    case ITEM_LITERAL:
    case ITEM_BALANCE:
        rest->first = NO_BYTES;
        faststr_byteset_add(&rest->first, item->kind == ITEM_LITERAL ? *item->literal : item->open);
        break;
    default: rest->first = set_complement(&item->outside);
    }
    rest->certain = false;
}

static void plan_choices(struct item *item, const struct rest *rest) {
    item->halt = rest->first;
    item->retry = RETRY_AT_HALT;
    if (item->kind != ITEM_LAZY) {
        /* To give a byte back is no use if the rest cannot start with it. */
        if (rest->certain || set_within(&rest->first, &item->outside))
            item->retry = RETRY_NONE;
        return;
    }
    faststr_byteset barrier = set_complement(&rest->consumed);
    if (rest->reaches_end && set_is_empty(&item->outside) && !set_is_empty(&barrier)) {
        item->halt = barrier;
        item->retry = RETRY_IN_TAIL;
    } else {
        set_merge(&item->halt, &item->outside, false);
    }
}

static void plan_backward(struct plan *plan) {
    struct rest rest = {set_complement(&NO_BYTES), NO_BYTES, true, false};
    for (size_t i = plan->item_count - 1; i-- > 0;) {
        struct item *item = &plan->items[i];
        if (is_class(item) && item->kind != ITEM_ONE)
            plan_choices(item, &rest);
        prepend(&rest, item);
    }
    faststr_byteset never_first = set_complement(&rest.first);
    plan->first = rest.first;
    plan->has_first = !set_is_empty(&never_first);
}

/* ---- From the first item on: how to skip starts ---- */

/* The subject's end is the best landmark, as it takes no search; then the longest literal. One with
 * nothing known of what precedes it still shows when no match is left. */
static void choose_landmark(struct plan *plan) {
    faststr_byteset before = NO_BYTES;
    size_t reach = 0, longest = 0;
    for (size_t i = 0; i < plan->item_count; i++) {
        const struct item *item = &plan->items[i];
        faststr_byteset barrier = set_complement(&before);
        if (item->kind == ITEM_AT_END && (reach < SIZE_MAX || !set_is_empty(&barrier))) {
            plan->landmark = (struct landmark){LANDMARK_END, NULL, reach, barrier};
        } else if (item->kind == ITEM_LITERAL && item->length > longest) {
            plan->landmark = (struct landmark){LANDMARK_LITERAL, item, reach, barrier};
            longest = item->length;
        }
        size_t length = add_consumed(&before, item);
        reach = length < SIZE_MAX - reach ? reach + length : SIZE_MAX;
    }
}

/* A later start within a leading run would try only some of the places that an earlier one did. */
static const struct item *leading_run(const struct plan *plan) {
    const struct item *item = plan->items;
    while (item->kind == ITEM_OPEN || item->kind == ITEM_CLOSE)
        item++;
    return repeats(item) && !item->has_history ? item : NULL;
}

void faststr_pattern_optimise(struct plan *plan) {
    if (plan->deep) /* a try that cannot match may still raise "too complex" */
        return;
    plan_backward(plan);
    /* An anchored pattern must not look further than its one try does: lexers depend on that. */
    if (plan->anchored) {
        plan->has_first = false;
    } else {
        choose_landmark(plan);
        plan->leading_run = leading_run(plan);
    }
}
