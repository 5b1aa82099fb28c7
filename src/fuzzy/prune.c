#include "prune.h"
#include "costs.h"

/* The items whose own cost, for their length, is at most `most`. */
static uint64_t costing_at_most(const struct item_group *group, bool paths, int32_t most) {
    if (most < 0 || most >= UINT8_MAX)
        return most < 0 ? 0 : UINT64_MAX;
    return fuzzy_kernels()->mask_at_most(group->costs[paths], (uint8_t)most);
}

/* ---- A term that starts in a folder ---- */

/* If it lies in their folders. A later term's cost depends on where the one before it is, and what
 * an end at a slash costs depends on the name that follows. */
static bool costs_siblings_alike(const struct term *term) {
    return term->is_first && !(term->keys[term->count - 1].traits >> SEPARATOR & 1);
}

/* What it costs up to the name is the same for all of a run. Then it either ends, or goes on in a
 * name that has the rest of its keys. */
static uint64_t from_folders_of_run(const struct item_group *group, struct run run,
                                    const struct term *term, int32_t budget) {
    int32_t cheapest = UINT8_MAX, slack_at_name[FASTSTR_MAX_QUERY_KEYS];
    for (uint64_t left = run.items; left; left &= left - 1)
        cheapest = (int32_t)min_size((size_t)cheapest, group->costs[true][lowest_bit(left)]);
    int32_t slack =
        fuzzy_kernels()->bound_folders(run.first, term, budget - cheapest, slack_at_name);

    uint64_t kept = slack < 0 ? 0 : run.items & costing_at_most(group, true, cheapest + slack);
    if (kept & (kept - 1) && costs_siblings_alike(term)) /* one alignment may spare several */
        kept &= costing_at_most(group, true, budget - faststr_cost_in_folders(term, run.first));

    uint64_t with_rest = run.items;
    for (size_t i = term->count - 1; i && with_rest; i--) {
        with_rest &= with_key_in_name(group, &term->keys[i]);
        if (!with_rest || slack_at_name[i] < 0)
            continue;
        int32_t most = cheapest + slack_at_name[i];
        uint64_t at_word =
            may_start_word(group, &term->keys[i], true) & costing_at_most(group, true, most);
        uint64_t inside_word =
            costing_at_most(group, true, most - (GAP_INTO_OTHER_WORD - GAP_TO_NEXT_WORD));
        kept |= with_rest & (at_word | inside_word);
    }
    return kept;
}

static uint64_t from_folders(const struct item_group *group, uint64_t items,
                             const struct term *term, int32_t budget) {
    items &= costing_at_most(group, true, budget - term->least_from_folder);
    uint64_t left = term->typos ? 0 : after_a_sibling(group, items);
    for (struct run run; left; left &= ~run.items) {
        run = first_run_of(group, left);
        run.items &= items;
        items = (items & ~run.items) | from_folders_of_run(group, run, term, budget);
    }
    return items;
}

/* ---- Any term ---- */

/* Without reading each item. A term that does not lie in the name from the start of a word must
 * start inside one, have a typo, or start in a folder. */
static uint64_t with_room_for(const struct item_group *group, uint64_t items,
                              const struct term *term, int32_t budget) {
    _Static_assert(SWAP - START_INSIDE_WORD >= 0, "a name that starts with a swap is kept");
    bool paths = term->is_for_paths;
    uint64_t kept =
        may_have_in_name(group, term) & (may_start_word(group, term->keys, paths) |
                                         costing_at_most(group, paths, budget - START_INSIDE_WORD));
    if (term->typos)
        kept |= costing_at_most(group, paths, budget - TYPO);
    if (paths)
        kept |= from_folders(group, items & ~kept, term, budget);
    return items & kept;
}

/* Whether the term at `index` is no alternative, and so counts towards every match's cost. */
static bool always_counts(const faststr_fuzzy *query, size_t index) {
    return !query->terms[index].has_alternative &&
           !(index && query->terms[index - 1].has_alternative);
}

uint64_t faststr_within_budget(const struct item_group *group, const faststr_fuzzy *query,
                               uint64_t items, int32_t budget) {
    for (size_t i = 0; i < query->term_count; i++)
        budget -= query->terms[i].is_negated && always_counts(query, i) ? ABSENT_TERM : 0;
    if (!query->seeks_something) /* then an item's length costs nothing */
        return budget < 0 ? 0 : items;
    items &= costing_at_most(group, query->paths, budget);
    for (size_t i = 0; i < query->term_count && items; i++)
        if (!query->terms[i].is_negated && always_counts(query, i))
            items = with_room_for(group, items, &query->terms[i], budget);

    int32_t slack[GROUP_SIZE];
    for (uint64_t left = items; left; left &= left - 1)
        slack[lowest_bit(left)] = budget - group->costs[query->paths][lowest_bit(left)];
    for (size_t i = 0; i < query->term_count && items; i++) {
        const struct term *term = &query->terms[i];
        if (!term->is_negated && always_counts(query, i))
            items = fuzzy_kernels()->bound_records(group->records, items, term,
                                                   may_have_in_name(group, term), slack);
    }
    return items;
}
