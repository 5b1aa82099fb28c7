#include "match.h"

uint64_t faststr_candidates_in(const struct item_group *group, const faststr_fuzzy *query) {
    uint64_t candidates = UINT64_MAX, any = 0;
    for (const struct term *term = query->terms; term < query->terms + query->term_count; term++) {
        any |= term->is_negated ? UINT64_MAX : may_have(group, term);
        if (!term->has_alternative) {
            candidates &= any;
            any = 0;
        }
    }
    return candidates;
}

/* How many of the term's keys a run's folders must have, for the signature to prove the rest. It
 * can prove one letter, but no case and no lack of gaps. */
static size_t enough_in_folders(const struct term *term) {
    if (term->is_exact || term->matches_case)
        return SIZE_MAX;
    return term->count - is_letter_symbol(term->keys[term->count - 1].symbol);
}

/* On whether `items` have the term. The keys that a run's folders lack must be in the name: for
 * "libso" in usr/lib/, that is s and o. */
static struct term_matches judge_term(const struct item_group *group, const struct term *term,
                                      uint64_t items) {
    struct term_matches verdict = {items, items & sure_to_have(group, term) & ~group->unprepared};
    uint64_t left = after_a_sibling(group, items & ~verdict.sure);
    if (!left || term->typos)
        return verdict;
    uint64_t with_keys_from[FASTSTR_MAX_QUERY_KEYS + 1];
    with_keys_from[term->count] = UINT64_MAX;
    for (size_t i = term->count; i--;)
        with_keys_from[i] = with_keys_from[i + 1] & with_key_in_name(group, &term->keys[i]);
    size_t enough = enough_in_folders(term);
    for (struct run run; left; left &= ~run.items) {
        run = first_run_of(group, left);
        size_t found = fuzzy_kernels()->match_folders(run.first, term);
        verdict.possible &= ~run.items | with_keys_from[found];
        verdict.sure |= verdict.possible & run.items & (0 - (uint64_t)(found >= enough));
    }
    return verdict;
}

struct term_matches faststr_judge_candidates(const struct item_group *group,
                                             const faststr_fuzzy *query, uint64_t candidates) {
    struct term_matches all = {candidates, candidates & ~group->unprepared}, any = {0, 0};
    for (const struct term *term = query->terms; term < query->terms + query->term_count; term++) {
        struct term_matches own = judge_term(group, term, all.possible);
        any.possible |= term->is_negated ? ~own.sure : own.possible;
        any.sure |= term->is_negated ? ~(own.possible & may_have(group, term)) : own.sure;
        if (!term->has_alternative) {
            all.possible &= any.possible;
            all.sure &= any.sure & all.possible;
            any = (struct term_matches){0, 0};
        }
    }
    return all;
}

uint64_t faststr_matches_among(const struct item_group *group, const faststr_fuzzy *query,
                               uint64_t items) {
    uint64_t any = 0;
    for (size_t i = 0; i < query->term_count && items; i++) {
        const struct term *term = &query->terms[i];
        uint64_t open = items & ~any;
        uint64_t present = fuzzy_kernels()->match_records(group->records, open, term);
        any |= term->is_negated ? open & ~present : present;
        if (!term->has_alternative) {
            items = any;
            any = 0;
        }
    }
    return items;
}
