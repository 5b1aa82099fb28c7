/* Rewrites a plan's items so that they no longer try one position in many ways. A match is the
 * first that backtracking comes to, so a try that can only repeat an earlier one may go:
 *
 *     %d?%d?%d?    is one item that takes up to three digits, and gives them back one by one
 *     %d%d%d       is one item too, which takes three
 *     .*%s*=       is .*=, since .* has already tried each place to which %s* could move it
 *     .*%s+=       is .*%s=, for the same reason
 *     .+.+.+=      is .+..=, as the same holds after single bytes of a class that is no smaller
 *     %s-.*=       is .*=, since .* tries every place while %s- is still empty
 *
 * An item that goes would have been empty in the match, so captures around it are not changed. */
#include "plan.h"

/* The class that the first `count` items end in, but for captures' parentheses; or NULL. The rest
 * of a pattern may depend on where a class in a reference's reach has ended, so that does not
 * count. */
static struct item *last_class(struct item *items, size_t count) {
    while (count && is_parenthesis(&items[count - 1]))
        count--;
    bool is_usable = count && is_class(&items[count - 1]) && !items[count - 1].in_reference_reach;
    return is_usable ? &items[count - 1] : NULL;
}

/* The items that are kept. */
struct kept {
    struct item *items;
    size_t count;
    /* The last class is a `*` or a `+`, or a single byte after one whose class is a subset of it.
     * Repeating the last class would then reach no new place. */
    bool ends_in_run;
};

/* Adds `item`, merging or dropping what would only repeat a try. */
static void append(struct kept *kept, struct item item) {
    struct item *end = kept->items + kept->count;
    struct item *before =
        is_class(&item) && !item.in_reference_reach ? last_class(kept->items, kept->count) : NULL;
    bool extends_run = before && kept->ends_in_run && class_is_subset(&item, before);
    if (extends_run) {
        if (item.kind != ITEM_ONE && item.kind != ITEM_PLUS)
            return;
        item.kind = ITEM_ONE;
        item.letter = 0;
    } else if (before && before->kind == ITEM_LAZY && repeats(&item) &&
               class_is_subset(before, &item)) {
        memmove(before, before + 1, (size_t)(end - before - 1) * sizeof *before);
        kept->count--;
    }
    if (is_class(&item))
        kept->ends_in_run = extends_run || item.kind == ITEM_STAR || item.kind == ITEM_PLUS;
    end = kept->items + kept->count;
    if (kept->count && item.kind <= ITEM_OPTIONAL && item.kind == end[-1].kind &&
        classes_are_equal(&item, &end[-1]))
        end[-1].length++;
    else
        kept->items[kept->count++] = item;
}

void faststr_pattern_simplify(struct plan *plan) {
    struct kept kept = {plan->items, 0, false};
    for (size_t i = 0; i < plan->item_count; i++)
        append(&kept, plan->items[i]);
    plan->item_count = kept.count;
    plan->quantifiers = 0;
    for (struct item *item = plan->items; item < plan->items + kept.count; item++)
        if (is_class(item) && item->kind != ITEM_ONE)
            item->ordinal = plan->quantifiers++;
}
