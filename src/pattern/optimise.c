/* Works out, from a pattern's items alone, which starts and choices cannot lead to a match. */
#include "plan.h"

/* ---- From the last item back: what the rest of the pattern needs ---- */

/* What some items may start with. */
struct beginning {
    faststr_byteset first; /* their first byte */
    /* One of these is in their first character. Its last byte is preferred, since the letters of a
     * script share their first. */
    faststr_byteset trigger_bytes;
    unsigned categories; /* of that character, if it is beyond ASCII */
};

static struct beginning beginning_with(faststr_byteset first) {
    return (struct beginning){first, first, set_is_ascii(&first) ? 0 : ALL_CATEGORIES};
}

static struct beginning beginning_of_class(const struct item *item) {
    struct beginning beginning = beginning_with(first_bytes(item));
    if (item->wide)
        beginning.categories = item->wide->touched;
    if (item->wide && item->wide->lasts != UINT64_MAX) {
        beginning.trigger_bytes = NO_BYTES;
        add_last_bytes(&beginning.trigger_bytes, item->wide);
    }
    return beginning;
}

static void merge_beginnings(struct beginning *into, struct beginning other) {
    set_merge(&into->first, &other.first, false);
    set_merge(&into->trigger_bytes, &other.trigger_bytes, false);
    into->categories |= other.categories;
}

static bool are_apart(struct beginning a, const struct beginning *b) {
    faststr_byteset others = set_complement(&b->first);
    if (!(a.categories & b->categories))
        memset(a.first.rows + 16, 0, 16);
    return set_within(&a.first, &others);
}

struct rest {
    struct beginning next;    /* unless the subject has ended, it must go on with this */
    faststr_byteset consumed; /* all that the rest can take */
    bool certain;             /* it matches anywhere */
    bool reaches_end;         /* it ends in $ */
    const struct item *head;  /* its first item but for parentheses, or NULL */
    struct beginning after_head;
};

/* A reference starts as its capture does, and never matches if that is a position. */
static struct beginning beginning_of_reference(const struct item *open, bool any_case) {
    const struct item *first = open + 1;
    bool is_known = (first->kind == ITEM_ONE || first->kind == ITEM_PLUS) && !any_case;
    return is_known ? beginning_of_class(first) : beginning_with(set_complement(&NO_BYTES));
}

static void prepend(struct rest *rest, const struct item *item, const struct item *const *opens,
                    bool any_case) {
    if (is_parenthesis(item))
        return;
    add_consumed(&rest->consumed, item);
    rest->head = item;
    rest->after_head = rest->next;
    switch (item->kind) {
    case ITEM_OPTIONAL:
    case ITEM_STAR:
    case ITEM_LAZY: merge_beginnings(&rest->next, beginning_of_class(item)); return;
    case ITEM_BACKREF: rest->next = beginning_of_reference(opens[item->capture], any_case); break;
    case ITEM_AT_END:
        rest->next = beginning_with(NO_BYTES);
        rest->reaches_end = true;
        break;
    case ITEM_LITERAL: rest->next = beginning_with(set_of(*item->literal)); break;
    case ITEM_BALANCE:
        rest->next = beginning_with(set_of(bracket_byte(&item->brackets, false)));
        break;
    default: rest->next = beginning_of_class(item);
    }
    rest->certain = false;
}

static void plan_greedy_choices(struct item *item, const struct rest *rest) {
    const struct item *head = rest->head;
    const struct beginning *next = &rest->next;
    /* In "(%a+)(.*)=", a byte that %a+ gives back only makes .* try the same ends again. The one
     * new try has .* empty, so look at what follows it. */
    if (head && (head->kind == ITEM_STAR || head->kind == ITEM_LAZY) &&
        class_is_subset(item, head) && !item->in_reference_reach && !head->in_reference_reach)
        next = &rest->after_head;
    item->stop_bytes = next->trigger_bytes;
    /* Giving a byte back is no use if the rest cannot start with it, as in "%a+=". */
    item->retry =
        rest->certain || are_apart(beginning_of_class(item), next) ? RETRY_NONE : RETRY_AT_STOP;
}

static void plan_lazy_choices(struct item *item, const struct rest *rest) {
    const struct item *head = rest->head;
    faststr_byteset barrier = set_complement(&rest->consumed);
    if (item->takes_all && rest->reaches_end && !set_is_empty(&barrier)) {
        item->stop_bytes = barrier;
        item->retry = RETRY_IN_TAIL;
    } else if (item->takes_all && head && head->kind == ITEM_LITERAL && *head->literal >= 0xC0) {
        item->retry = RETRY_AT_LITERAL; /* its first byte may come with every letter of the text */
    } else {
        item->stop_bytes = rest->next.trigger_bytes;
        set_merge(&item->stop_bytes, &item->outside, false);
        item->retry = RETRY_AT_STOP;
    }
}

static void plan_backward(struct plan *plan) {
    const struct item *opens[MAX_CAPTURES];
    for (const struct item *item = plan->items; item->kind < ITEM_ACCEPT; item++)
        if (item->kind == ITEM_OPEN)
            opens[item->capture] = item;
    struct rest rest = {.next = beginning_with(set_complement(&NO_BYTES)), .certain = true};
    for (size_t i = plan->item_count - 1; i-- > 0;) {
        struct item *item = &plan->items[i];
        item->takes_all = is_class(item) && set_is_empty(&item->outside);
        if (is_class(item) && item->kind != ITEM_ONE)
            (item->kind == ITEM_LAZY ? plan_lazy_choices : plan_greedy_choices)(item, &rest);
        prepend(&rest, item, opens, ignores_case(&plan->dialect));
    }
    /* An anchored pattern must not look further than its one try does: lexers depend on that. */
    if (!plan->anchored)
        plan->first = rest.next.first;
}

/* ---- From the first item on: how to skip starts ---- */

/* Only a pattern that is anchored at both ends has a longest subject. */
static void bound_subject(struct plan *plan) {
    const struct item *item = plan->items;
    size_t longest = 0;
    for (; item->kind < ITEM_AT_END; item++) {
        plan->shortest += fewest_bytes(item);
        longest += min_size(most_bytes(item), SIZE_MAX - longest);
    }
    if (plan->anchored && item->kind == ITEM_AT_END)
        plan->longest = longest;
}

/* If "%w+=" fails at the start of a word, it fails at each later letter of that word too: a
 * later start tries only some of the places that the first did. The same holds for "%w%w%w+=".
 * And "%f[%w]" matches at none of those letters. */
static const struct item *leading_run(const struct plan *plan) {
    const struct item *item = past_parentheses(plan->items);
    if (item->kind == ITEM_FRONTIER)
        return item;
    if (item->kind == ITEM_ONE && repeats(item + 1) && classes_are_equal(item, item + 1))
        item++;
    return repeats(item) && !item->in_reference_reach ? item : NULL;
}

/* If "ab.-c" fails after one "ab", it fails after each later one: the run has already tried every
 * place from there to the end. */
static const struct item *last_run(const struct plan *plan) {
    const struct item *item = plan->items;
    while (item->kind == ITEM_ONE || item->kind == ITEM_LITERAL || item->kind == ITEM_FRONTIER ||
           is_parenthesis(item))
        item++;
    return repeats(item) && item->takes_all && !item->in_reference_reach ? item : NULL;
}

/* How many of the first items the sieve can test, and gains by testing. */
static size_t items_to_sieve(const struct plan *plan) {
    enum { MOST_SIEVED = 16, LONGEST_LITERAL = 4 };
    size_t count = 0;
    for (size_t i = 0; i < MOST_SIEVED; i++) {
        const struct item *item = &plan->items[i];
        if (item->kind == ITEM_ONE || item->kind == ITEM_PLUS || item->kind == ITEM_FRONTIER ||
            (item->kind == ITEM_LITERAL && item->length <= LONGEST_LITERAL))
            count = i + 1;
        else if (!is_class(item) && !is_parenthesis(item))
            break;
    }
    return count;
}

void faststr_pattern_optimise_tries(struct plan *plan) {
    faststr_pattern_simplify(plan);
    if (plan->characters)
        faststr_pattern_narrow(plan);
    plan_backward(plan);
    bound_subject(plan);
    if (plan->anchored)
        return;
    plan->leading_run = leading_run(plan);
    plan->last_run = plan->characters ? last_run(plan) : NULL;
}

void faststr_pattern_optimise_search(struct plan *plan, bool may_be_overtaken) {
    faststr_pattern_choose_shape(plan);
    /* The loop for runs has no horizon. From each digit of "1a1a1a", %a%w* would read the rest. */
    if (may_be_overtaken && plan->shape == SHAPE_RUNS && plan->run_others &&
        plan->run_others != plan->run_first)
        plan->shape = SHAPE_ANY;
    if (plan->shape != SHAPE_ANY)
        return;
    plan->sieved = plan->characters ? items_to_sieve(plan) : 0;
    faststr_pattern_choose_landmarks(plan);
}

void faststr_pattern_optimise(struct plan *plan) {
    faststr_pattern_optimise_tries(plan);
    faststr_pattern_optimise_search(plan, false);
}
