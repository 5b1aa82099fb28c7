/* Rewrites a plan's items so that they no longer try one position in many ways. A match is the
 * first that backtracking comes to, so a try that can only repeat an earlier one may go:
 *
 *     %d?%d?%d?    is one item that takes up to three digits, and gives them back one by one
 *     .*%s*=       is .*=, since .* has already tried each place to which %s* could move it
 *     .*%s+=       is .*%s=, for the same reason
 *     %s-.*=       is .*=, since .* tries every place while %s- is still empty
 *
 * An item that goes would have been empty in the match, so captures around it are not changed. */
#include "../text/sets.h"
#include "plan.h"

static bool takes_only_what_takes(const struct item *item, const struct item *other) {
    return set_within(&other->outside, &item->outside);
}

/* The class that the first `count` items end in, but for captures' brackets; or NULL. The rest of a
 * pattern may depend on where a class in a reference's reach has ended, so that does not count. */
static struct item *last_class(struct item *items, size_t count) {
    while (count && is_bracket(&items[count - 1]))
        count--;
    bool is_usable = count && is_class(&items[count - 1]) && !items[count - 1].in_reference_reach;
    return is_usable ? &items[count - 1] : NULL;
}

/* Adds an item after the first `count`, as far as it is needed. Returns their new number. */
static size_t append(struct item *items, size_t count, struct item item) {
    if (count && item.kind == ITEM_OPTIONAL && items[count - 1].kind == ITEM_OPTIONAL &&
        !memcmp(&item.outside, &items[count - 1].outside, sizeof item.outside)) {
        items[count - 1].length++;
        return count;
    }
    struct item *before =
        is_class(&item) && !item.in_reference_reach ? last_class(items, count) : NULL;
    if (before && repeats(before) && before->kind != ITEM_LAZY &&
        takes_only_what_takes(&item, before)) {
        if (item.kind != ITEM_ONE && item.kind != ITEM_PLUS)
            return count;
        item.kind = ITEM_ONE;
    } else if (before && before->kind == ITEM_LAZY && repeats(&item) &&
               takes_only_what_takes(before, &item)) {
        memmove(before, before + 1, (size_t)(items + --count - before) * sizeof *before);
    }
    items[count] = item;
    return count + 1;
}

void faststr_pattern_simplify(struct plan *plan) {
    size_t count = 0;
    for (size_t i = 0; i < plan->item_count; i++)
        count = append(plan->items, count, plan->items[i]);
    plan->item_count = count;
    plan->quantifiers = 0;
    for (struct item *item = plan->items; item < plan->items + count; item++)
        if (is_class(item) && item->kind != ITEM_ONE)
            item->ordinal = plan->quantifiers++;
}
