/* Recognises the patterns that need no backtracking. runs.h and shapes.h have their loops. */
#include "plan.h"

/* Whether every byte or character is in just one of the two classes. */
static bool classes_are_opposite(const struct item *a, const struct item *b) {
    const struct wide_class *one = a->wide, *other = b->wide;
    if (!one || !other) {
        faststr_byteset members = set_complement(&b->outside);
        return one == other && !memcmp(&a->outside, &members, sizeof members);
    }
    return one->map[0] == ~other->map[0] && one->map[1] == ~other->map[1] &&
           !(one->touched & other->touched) && (one->covered | other->covered) == ALL_CATEGORIES;
}

/* Whether a run of the class always stops at the frontier, as %w+ does at %f[%W]. A subject's end
 * counts as a NUL, so that must be no member. */
static bool stops_at(const struct item *run, const struct item *frontier) {
    return frontier->kind == ITEM_FRONTIER && classes_are_opposite(run, frontier) &&
           faststr_byteset_has(&run->outside, 0);
}

static bool is_run(struct plan *plan) {
    const struct item *start = plan->items;
    bool has_frontier = start->kind == ITEM_FRONTIER && !plan->anchored;
    start += has_frontier;
    const struct item *head = start + plan->captures, *rest = head + 1, *others = NULL;
    if (plan->captures > 1 || (plan->captures && start->kind != ITEM_OPEN) || !is_class(head))
        return false;
    if (head->kind == ITEM_PLUS || (head->kind == ITEM_STAR && plan->anchored))
        others = head;
    else if (head->kind != ITEM_ONE || head->length > 1)
        return false;
    else if (rest->kind == ITEM_STAR && class_is_subset(head, rest))
        others = rest++;
    if (plan->captures && rest++->kind != ITEM_CLOSE)
        return false;
    if (has_frontier && (others != head || !classes_are_equal(plan->items, head)))
        return false;
    rest += others && head->kind != ITEM_STAR && stops_at(others, rest);
    plan->run_first = head;
    plan->run_others = others;
    plan->runs_are_whole = has_frontier;
    return rest->kind == ITEM_ACCEPT;
}

/* Whether the pattern takes all up to the next separator, with or without a capture of that, and
 * then the separator. If so, it sets the plan's `separators`. */
static bool splits_into_fields(struct plan *plan) {
    const struct item *field = plan->items + plan->captures, *last = field + 1 + plan->captures;
    if (plan->captures > 1 || plan->item_count != 3 + 2 * plan->captures ||
        last[1].kind != ITEM_ACCEPT ||
        (plan->captures && (plan->items->kind != ITEM_OPEN || field[1].kind != ITEM_CLOSE)))
        return false;
    if ((last->kind != ITEM_ONE && last->kind != ITEM_LITERAL) || last->length > 1)
        return false;
    faststr_byteset separators =
        last->kind == ITEM_ONE ? set_complement(&last->outside) : set_of(*last->literal);
    bool stops_there = field->kind == ITEM_LAZY ||
                       (field->kind == ITEM_STAR && set_within(&separators, &field->outside));
    if (!stops_there || !set_within(&field->outside, &separators))
        return false;
    plan->separators = separators;
    return true;
}

/* A literal may be compared anew at each byte, so it must be short. */
static bool is_word(const struct plan *plan) {
    enum { LONGEST_WORD = 32 };
    const struct item *items = plan->items;
    return plan->item_count == 4 && items[0].kind == ITEM_FRONTIER &&
           items[1].kind == ITEM_LITERAL && items[1].length <= LONGEST_WORD &&
           items[2].kind == ITEM_FRONTIER && items[3].kind == ITEM_ACCEPT;
}

void faststr_pattern_choose_shape(struct plan *plan) {
    const struct item *items = plan->items;
    if (is_run(plan)) {
        plan->shape = plan->anchored ? SHAPE_ANCHORED_RUN : SHAPE_RUNS;
    } else if (plan->anchored) {
        plan->shape = SHAPE_ANCHORED;
    } else if (!plan->characters && splits_into_fields(plan)) {
        plan->shape = SHAPE_FIELDS;
    } else if (is_word(plan)) {
        plan->shape = SHAPE_WORD;
        faststr_finder_init(&plan->landmarks->finder, items[1].literal, items[1].length, 0);
    } else if (items->kind == ITEM_LITERAL && items[1].kind == ITEM_ACCEPT) {
        plan->shape = SHAPE_LITERAL;
        faststr_finder_init(&plan->landmarks->finder, items->literal, items->length, 0);
    }
}
