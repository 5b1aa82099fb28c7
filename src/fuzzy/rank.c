/* Ranks a list, a group at a time. Matching gives `total`. Once `limit` matches are held, another
 * must beat the worst of them, and most are pruned without being aligned. */
#include "list.h"
#include "match.h"
#include "order.h"
#include "prune.h"

/* ---- Which matches are worth scoring ---- */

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

/* For a ranking that is full, and for `items` whose boosts are at most `boost`. */
static uint64_t worth_scoring(const struct ranker *ranker, uint64_t items, int64_t boost) {
    const faststr_fuzzy *query = ranker->query;
    int64_t needed = ranker->ranking->matches[0].score + 1 - boost;
    if (needed <= 1) /* no score is less, whatever its cost */
        return items;
    int64_t budget = score_of_cost(query, 0) - needed;
    uint64_t hopeful =
        budget < 0 ? 0 : faststr_within_budget(ranker->group, query, items, (int32_t)budget);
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

static void rank_group(struct ranker *ranker, struct term_matches verdict) {
    const faststr_fuzzy *query = ranker->query;
    faststr_ranking *ranking = ranker->ranking;
    uint64_t unprepared = verdict.possible & ranker->group->unprepared;
    uint64_t doubtful = verdict.possible & ~verdict.sure & ~unprepared;
    uint64_t matches = verdict.sure | faststr_matches_among(ranker->group, query, doubtful);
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

static ALWAYS_INLINE void prefetch_record(const struct record *record) {
    PREFETCH(record);
    PREFETCH((const uint8_t *)record + WINDOW);
}

static void prefetch_runs(const struct item_group *group, uint64_t items) {
    uint64_t left = after_a_sibling(group, items);
    for (struct run run; left; left &= ~run.items) {
        run = first_run_of(group, left);
        prefetch_record(run.first);
    }
}

static void prefetch_records(const struct item_group *group, struct term_matches verdict,
                             const faststr_fuzzy *query) {
    uint64_t items = verdict.possible;
    if (query->term_count) /* a sure match is seldom read unless it may start a word */
        items &= ~verdict.sure | (may_have_in_name(group, query->terms) &
                                  may_start_word(group, query->terms->keys, query->paths));
    for (; items; items &= items - 1)
        prefetch_record(group->records[lowest_bit(items)]);
}

/* A group's signature, its slots, the first records of its runs and its other records each need the
 * one before. So each is fetched a few groups ahead of the next. */
enum { SIGNATURE_LEAD = 12, SLOTS_LEAD = 7, RUNS_LEAD = 4, RECORDS_LEAD = 2 };

static void rank_groups(struct ranker *ranker, const faststr_list *list) {
    enum { KEPT = SLOTS_LEAD + 1 };
    const faststr_fuzzy *query = ranker->query;
    struct term_matches verdicts[KEPT] = {{0, 0}};
    size_t groups = groups_in(list);
    for (size_t turn = 0; turn < groups + SIGNATURE_LEAD; turn++) {
        size_t current = turn - SIGNATURE_LEAD; /* wraps at first, and is then past the groups */
        if (turn < groups)
            prefetch_signature(list->groups[turn], query);
        size_t ahead = current + SLOTS_LEAD;
        if (ahead < groups) {
            uint64_t present = low_bits(min_size(list->count - ahead * GROUP_SIZE, GROUP_SIZE));
            uint64_t candidates = present & faststr_candidates_in(list->groups[ahead], query);
            verdicts[ahead % KEPT].possible = candidates;
            if (candidates)
                prefetch_slots(list->groups[ahead], candidates, query->paths);
        }
        ahead = current + RUNS_LEAD;
        if (ahead < groups)
            prefetch_runs(list->groups[ahead], verdicts[ahead % KEPT].possible);
        ahead = current + RECORDS_LEAD;
        struct term_matches *verdict = &verdicts[ahead % KEPT];
        if (ahead < groups && verdict->possible) {
            *verdict = faststr_judge_candidates(list->groups[ahead], query, verdict->possible);
            prefetch_records(list->groups[ahead], *verdict, query);
        }
        if (current >= groups)
            continue;
        ranker->group = list->groups[current];
        ranker->first = current * GROUP_SIZE;
        take_boosts(ranker);
        if (verdicts[current % KEPT].possible)
            rank_group(ranker, verdicts[current % KEPT]);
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
