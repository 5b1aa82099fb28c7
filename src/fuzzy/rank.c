/* Ranks a list, a group at a time. Each step costs more than the one before, and sees fewer items:
 *
 * 1. The signature drops the items that lack one of the query's keys.
 * 2. A kernel finds those that have them in order. That is all that `total` needs.
 * 3. Once `limit` matches are held, another must beat the worst of them. What it may cost and still
 *    do so is its slack. Its own length, and a lower bound for each term, are taken off that.
 * 4. Those with slack left are aligned and scored. */
#include "costs.h"
#include "list.h"
#include "order.h"
#include "query.h"

/* ---- Which items match ---- */

/* Step 1, for the terms that must be present. */
static uint64_t candidates_in(const struct item_group *group, const faststr_fuzzy *query) {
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

/* Step 2. */
static uint64_t matches_among(const struct item_group *group, const faststr_fuzzy *query,
                              uint64_t candidates) {
    uint64_t any = 0;
    for (const struct term *term = query->terms; term < query->terms + query->term_count; term++) {
        uint64_t open = candidates & ~any;
        uint64_t present = open & sure_to_have(group, term), doubtful = open & ~present;
        doubtful &= term->is_negated ? may_have(group, term) : UINT64_MAX;
        if (doubtful)
            present |= fuzzy_kernels()->match_records(group->records, doubtful, term);
        any |= term->is_negated ? open & ~present : present;
        if (!term->has_alternative) {
            candidates = any;
            any = 0;
        }
    }
    return candidates;
}

/* ---- Which are worth scoring ---- */

struct ranker {
    const faststr_fuzzy *query;
    faststr_ranking *ranking;
    const faststr_scored *next_boost;
    size_t boosts_left;
    uint8_t cost_of_equal; /* faststr_item_cost, of an item that equals the query */

    /* The group in hand. */
    const struct item_group *group;
    size_t first; /* the number of its first item */
    uint64_t boosted;
    int64_t boosts[GROUP_SIZE], highest_boost;
};

static void take_boosts(struct ranker *ranker) {
    ranker->boosted = 0;
    for (; ranker->boosts_left && ranker->next_boost->item - ranker->first < GROUP_SIZE;
         ranker->boosts_left--, ranker->next_boost++) {
        size_t slot = ranker->next_boost->item - ranker->first;
        ranker->boosts[slot] = ranker->next_boost->score;
        if (!ranker->boosted || ranker->boosts[slot] > ranker->highest_boost)
            ranker->highest_boost = ranker->boosts[slot];
        ranker->boosted |= (uint64_t)1 << slot;
    }
}

static int64_t boost_of(const struct ranker *ranker, size_t slot) {
    return ranker->boosted >> slot & 1 ? ranker->boosts[slot] : 0;
}

static struct item_reader reader_of(const struct ranker *ranker, size_t slot) {
    const struct record *record = ranker->group->records[slot];
    return reader_of_record(record, text_after(record));
}

static bool is_full(const faststr_ranking *ranking) {
    return ranking->count == ranking->limit;
}

/* The items whose own cost is at most `most`. */
static uint64_t costing_at_most(const struct ranker *ranker, int64_t most) {
    if (most < 0 || most >= UINT8_MAX || !ranker->query->seeks_something)
        return most < 0 ? 0 : UINT64_MAX;
    return fuzzy_kernels()->mask_at_most(ranker->group->costs[ranker->query->paths], (uint8_t)most);
}

/* Whether the term at `index` counts towards every match's cost. */
static bool always_counts(const faststr_fuzzy *query, size_t index) {
    const struct term *term = &query->terms[index];
    return !term->is_negated && !term->has_alternative && !(index && term[-1].has_alternative);
}

/* Those that might cost at most `budget`, going by the signature. A term that does not lie in the
 * name from the start of a word must start inside one, start in a folder, or have a typo. */
static uint64_t within_budget(const struct ranker *ranker, uint64_t items, int64_t budget) {
    const faststr_fuzzy *query = ranker->query;
    items &= costing_at_most(ranker, budget);
    for (size_t i = 0; i < query->term_count && items; i++) {
        const struct term *term = &query->terms[i];
        if (!always_counts(query, i))
            continue;
        uint64_t in_name = may_have_in_name(ranker->group, term);
        uint64_t kept = in_name & (may_start_word(ranker->group, term) |
                                   costing_at_most(ranker, budget - START_INSIDE_WORD));
        if (query->paths)
            kept |= costing_at_most(ranker, budget - term->least_from_folder);
        if (term->typos)
            kept |= costing_at_most(ranker, budget - TYPO) |
                    (in_name & costing_at_most(ranker, budget - SWAP));
        items &= kept;
    }
    return items;
}

static uint64_t equal_to_query(const struct ranker *ranker, uint64_t items) {
    const uint8_t *costs = ranker->group->costs[ranker->query->paths];
    items &= fuzzy_kernels()->mask_at_most(costs, ranker->cost_of_equal);
    for (uint64_t left = items; left; left &= left - 1) {
        size_t slot = lowest_bit(left);
        bool is_equal = costs[slot] == ranker->cost_of_equal;
        if (is_equal) {
            struct item_reader item = reader_of(ranker, slot);
            is_equal = faststr_equals_query(ranker->query, &item);
        }
        items ^= (uint64_t)!is_equal << slot;
    }
    return items;
}

/* Step 3, for a ranking that is full, and for `items` whose boosts are at most `boost`. */
static uint64_t worth_scoring(const struct ranker *ranker, uint64_t items, int64_t boost) {
    const faststr_fuzzy *query = ranker->query;
    int64_t needed = ranker->ranking->matches[0].score + 1 - boost;
    if (needed <= 1) /* no score is less, whatever its cost */
        return items;
    int64_t budget = score_of_cost(query, 0) - needed;
    uint64_t hopeful = within_budget(ranker, items, budget);
    int32_t slack[GROUP_SIZE];
    for (uint64_t left = hopeful; left; left &= left - 1)
        slack[lowest_bit(left)] =
            (int32_t)budget - ranker->group->costs[query->paths][lowest_bit(left)];
    for (size_t i = 0; i < query->term_count && hopeful; i++)
        if (always_counts(query, i))
            hopeful = fuzzy_kernels()->bound_records(
                ranker->group->records, hopeful, &query->terms[i],
                may_have_in_name(ranker->group, &query->terms[i]), slack);
    return hopeful | equal_to_query(ranker, items & ~hopeful);
}

/* ---- Scoring and keeping them ---- */

static void offer(struct ranker *ranker, size_t slot, int32_t score) {
    faststr_ranking *ranking = ranker->ranking;
    faststr_scored match = {ranker->first + slot, score + boost_of(ranker, slot)};
    if (!is_full(ranking)) {
        ranking->matches[ranking->count++] = match;
        if (is_full(ranking) && !ranking->keeps_order)
            faststr_make_heap(ranking->matches, ranking->count);
    } else if (ranking->limit && !ranking->keeps_order && match.score > ranking->matches[0].score) {
        faststr_replace_worst(ranking->matches, ranking->count, match);
    }
}

static void rank_group(struct ranker *ranker, uint64_t candidates) {
    const faststr_fuzzy *query = ranker->query;
    faststr_ranking *ranking = ranker->ranking;
    uint64_t unprepared = candidates & ranker->group->unprepared;
    uint64_t matches = matches_among(ranker->group, query, candidates & ~unprepared);
    ranking->total += count_bits(matches);
    if (is_full(ranking) && (!ranking->limit || ranking->keeps_order)) {
        matches = 0;
    } else if (is_full(ranking) && matches) {
        uint64_t boosted = matches & ranker->boosted;
        matches = worth_scoring(ranker, matches & ~boosted, 0) |
                  (boosted ? worth_scoring(ranker, boosted, ranker->highest_boost) : 0);
    }

    for (matches |= unprepared; matches; matches &= matches - 1) {
        size_t slot = lowest_bit(matches);
        struct item_reader item = reader_of(ranker, slot);
        int32_t score;
        if (unprepared >> slot & 1) {
            score =
                faststr_fuzzy_score(query, (const char *)item.text.start, span_length(item.text));
            ranking->total += score != 0;
        } else {
            score = faststr_score_item(query, &item, NULL);
        }
        if (score)
            offer(ranker, slot, score);
    }
}

/* ---- Fetching ahead, as a large list is not in the cache ---- */

static void prefetch_signature(const struct item_group *group, const faststr_fuzzy *query) {
    PREFETCH(group);
    for (const struct term *term = query->terms; term < query->terms + query->term_count; term++)
        for (size_t i = 0; i < term->count; i++)
            PREFETCH(&group->classes[term->keys[i].class]);
}

static void prefetch_slots(const struct item_group *group, uint64_t items, bool paths) {
    enum { IN_A_LINE = 64 / sizeof(void *) };
    PREFETCH(group->costs[paths]);
    for (size_t slot = 0; slot < GROUP_SIZE; slot += IN_A_LINE)
        PREFETCH(&group->records[items >> slot & low_bits(IN_A_LINE) ? slot : GROUP_SIZE - 1]);
}

static void prefetch_records(const struct item_group *group, uint64_t items,
                             const faststr_fuzzy *query) {
    if (query->term_count == 1) /* a sure match is seldom read unless it may start a word */
        items &= ~sure_to_have(group, query->terms) | may_start_word(group, query->terms);
    for (; items; items &= items - 1) {
        const uint8_t *record = (const uint8_t *)group->records[lowest_bit(items)];
        PREFETCH(record);
        PREFETCH(record + WINDOW);
    }
}

/* A group's signature, its slots and its records each need the one before. So each is fetched a
 * few groups ahead of the next. */
static void rank_groups(struct ranker *ranker, const faststr_list *list) {
    enum { SIGNATURE_LEAD = 8, SLOTS_LEAD = 3, RECORDS_LEAD = 1, KEPT = SLOTS_LEAD + 1 };
    const faststr_fuzzy *query = ranker->query;
    uint64_t candidates[KEPT] = {0};
    size_t groups = groups_in(list);
    for (size_t turn = 0; turn < groups + SIGNATURE_LEAD; turn++) {
        size_t current = turn - SIGNATURE_LEAD; /* wraps at first, and is then past the groups */
        if (turn < groups)
            prefetch_signature(list->groups[turn], query);
        size_t ahead = current + SLOTS_LEAD;
        if (ahead < groups) {
            candidates[ahead % KEPT] =
                candidates_in(list->groups[ahead], query) &
                low_bits(min_size(list->count - ahead * GROUP_SIZE, GROUP_SIZE));
            if (candidates[ahead % KEPT])
                prefetch_slots(list->groups[ahead], candidates[ahead % KEPT], query->paths);
        }
        ahead = current + RECORDS_LEAD;
        if (ahead < groups && candidates[ahead % KEPT])
            prefetch_records(list->groups[ahead], candidates[ahead % KEPT], query);
        if (current >= groups)
            continue;
        ranker->group = list->groups[current];
        ranker->first = current * GROUP_SIZE;
        take_boosts(ranker);
        if (candidates[current % KEPT])
            rank_group(ranker, candidates[current % KEPT]);
    }
}

static bool are_boosts_valid(const faststr_ranking *ranking, size_t items) {
    for (size_t i = 0; i < ranking->boost_count; i++) {
        faststr_scored boost = ranking->boosts[i];
        if (boost.item >= items || (i && boost.item <= ranking->boosts[i - 1].item) ||
            boost.score > FASTSTR_MAX_BOOST || boost.score < -FASTSTR_MAX_BOOST)
            return false;
    }
    return true;
}

faststr_status faststr_list_rank(const faststr_list *list, const faststr_fuzzy *query,
                                 faststr_ranking *ranking) {
    ranking->count = ranking->total = 0;
    if (!are_boosts_valid(ranking, list->count))
        return FASTSTR_BAD_BOOST;
    struct ranker ranker = {query,
                            ranking,
                            ranking->boosts,
                            ranking->boost_count,
                            faststr_item_cost(query->record, query->paths),
                            .first = 0};
    rank_groups(&ranker, list);
    if (!ranking->keeps_order)
        faststr_sort_matches(ranking->matches, ranking->count);
    return FASTSTR_OK;
}
