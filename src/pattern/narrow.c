/* Many patterns over characters mean the same on bytes, and can then run as byte patterns do.
 *
 * Literals and ASCII classes never stop inside a character. A class that takes everything beyond
 * ASCII, such as `.` or [^,], can. It is safe in a run whose end is bound to be between characters:
 *
 *     "(.-)"     the same, as the second quote is found only between characters
 *     [^,]+      the same, as nothing follows to make the run give a byte back
 *     .-[^,]+    not the same: on bytes, the two runs might share a character
 *     %d*        not the same: on bytes, it would match between the bytes of a character */
#include "plan.h"

/* What is known of the items after some place in the pattern. */
struct ending {
    bool is_aligned; /* they match only between characters */
    bool is_certain; /* they match anywhere */
};

static bool may_be_empty(const struct item *item) {
    return item->kind == ITEM_OPTIONAL || item->kind == ITEM_STAR || item->kind == ITEM_LAZY;
}

/* Puts an item before the tail. Returns false if it may do something else on bytes. */
static bool prepend_to_tail(struct ending *tail, const struct item *item) {
    if (item->kind == ITEM_BACKREF || (item->kind == ITEM_BALANCE && item->brackets.are_wide) ||
        (item->wide && item->wide->covered != ALL_CATEGORIES))
        return false;
    if (is_parenthesis(item))
        return true;
    if (!item->wide) {
        tail->is_aligned |= !may_be_empty(item);
    } else if (item->kind != ITEM_FRONTIER) {
        bool keeps_all = item->kind != ITEM_LAZY && tail->is_certain;
        if (!repeats(item) || !(tail->is_aligned || keeps_all))
            return false;
        tail->is_aligned = false;
    }
    tail->is_certain &= may_be_empty(item);
    return true;
}

/* A pattern that starts with a run such as [^,]+ never first matches from inside a character: it
 * would already have matched from that character's start. */
static bool starts_with_wide_run(const struct plan *plan) {
    const struct item *item = past_parentheses(plan->items);
    return item->wide && repeats(item);
}

void faststr_pattern_narrow(struct plan *plan) {
    struct ending tail = {false, true};
    for (size_t i = plan->item_count - 1; i-- > 0;)
        if (!prepend_to_tail(&tail, &plan->items[i]))
            return;
    if (!plan->anchored && !tail.is_aligned && !starts_with_wide_run(plan))
        return;
    plan->characters = false;
    for (size_t i = 0; i < plan->item_count; i++)
        plan->items[i].wide = NULL;
}
