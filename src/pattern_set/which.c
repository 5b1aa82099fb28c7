/* Which of a set's patterns match. No order is needed, so each is tried as soon as it comes up. */
#include "scratch.h"

static bool has_matched(const faststr_scratch *scratch, size_t number) {
    return scratch->matched[number / 64] >> number % 64 & 1;
}

static void try_runner(faststr_scratch *scratch, struct runner *runner, size_t number) {
    if (runner && find_next_match(scratch, runner))
        scratch->matched[number / 64] |= (uint64_t)1 << number % 64;
}

static bool try_once(faststr_scratch *scratch, size_t number, size_t at) {
    (void)at;
    try_runner(scratch, start_runner(scratch, number), number);
    return false;
}

static bool try_at_literal(faststr_scratch *scratch, size_t number, size_t at) {
    if (scratch->set->rules[number].role != BY_NEAR_LITERAL)
        return !has_runner(scratch, number) && try_once(scratch, number, at);
    struct runner *runner =
        has_matched(scratch, number) ? NULL : faststr_approach_literal(scratch, number, at);
    if (runner)
        runner->matcher.horizon = runner->last_start + 1;
    try_runner(scratch, runner, number);
    return !has_matched(scratch, number);
}

size_t faststr_patterns_which(faststr_scratch *scratch, const char *text, size_t len, size_t from,
                              size_t to, const uint16_t **numbers) {
    const faststr_patterns *set = scratch->set;
    size_t count = 0;
    *numbers = scratch->numbers;
    if (!begin_search(scratch, text, len, from, to))
        return 0;
    if (visit_anchored(scratch, try_once) || set->in_role[BY_NEAR_LITERAL] ||
        set->in_role[BY_FAR_LITERAL])
        visit_all_literals(scratch, try_at_literal);
    for (struct pattern_list list = list_of(set, BY_ITSELF_LIST); list.start < list.end;
         list.start++)
        try_once(scratch, *list.start, scratch->position);
    end_search(scratch);

    for (size_t word = 0; word <= set->count / 64; word++)
        for (uint64_t *bits = &scratch->matched[word]; *bits; *bits &= *bits - 1)
            scratch->numbers[count++] = (uint16_t)(64 * word + lowest_bit(*bits));
    return scratch->status == FASTSTR_OK ? count : 0;
}
