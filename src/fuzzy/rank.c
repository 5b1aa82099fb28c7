/* Ranks a list, a group at a time. Each step costs more than the one before, and sees fewer items:
 *
 * 1. The signature drops the items that lack one of the query's keys.
 * 2. A kernel finds those that have them in order. That is all that `total` needs.
 * 3. Once `limit` matches are held, another must beat the worst of them. What it may cost and still
 *    do so is its slack. Its own length, and a lower bound for each term, are taken off that.
 * 4. Those with slack left are aligned and scored. */
#include "list.h"
#include "order.h"
#include "query.h"

/* ---- Which items match ---- */

static uint64_t with_keys_of(const struct item_group *group, const struct term *term) {
    uint64_t lacking[FASTSTR_MAX_TYPOS + 1] = {0}; /* more than 0, 1 and 2 keys */
    for (size_t i = 0; i < term->count; i++) {
        uint64_t without = ~group->with_class[class_of_symbol(term->keys[i].symbol)];
        lacking[2] |= lacking[1] & without;
        lacking[1] |= lacking[0] & without;
        lacking[0] |= without;
    }
    return ~lacking[term->typos];
}

/* Step 1, for the terms that must be present. */
static uint64_t candidates_in(const struct item_group *group, const faststr_fuzzy *query) {
    uint64_t candidates = UINT64_MAX, any = 0;
    for (const struct term *term = query->terms; term < query->terms + query->term_count; term++) {
        any |= term->is_negated ? UINT64_MAX : with_keys_of(group, term);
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
        uint64_t tried = term->is_negated ? open & with_keys_of(group, term) : open;
        uint64_t present = tried ? fuzzy_kernels()->match_records(group->records, tried, term) : 0;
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
    uint16_t cost_of_equal; /* faststr_item_cost, of an item that equals the query */

    /* The group in hand. */
    const struct item_group *group;
    size_t first; /* the number of its first item */
    uint64_t boosted;
    int64_t boosts[GROUP_SIZE];
};

static void take_boosts(struct ranker *ranker) {
    ranker->boosted = 0;
    for (; ranker->boosts_left && ranker->next_boost->item - ranker->first < GROUP_SIZE;
         ranker->boosts_left--, ranker->next_boost++) {
        size_t slot = ranker->next_boost->item - ranker->first;
        ranker->boosted |= (uint64_t)1 << slot;
        ranker->boosts[slot] = ranker->next_boost->score;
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

/* Step 3, for a ranking that is full. */
static uint64_t worth_scoring(const struct ranker *ranker, uint64_t matches) {
    const faststr_fuzzy *query = ranker->query;
    const uint16_t *costs = ranker->group->costs[query->paths];
    int64_t to_beat = ranker->ranking->matches[0].score;
    int32_t slack[GROUP_SIZE];
    uint64_t hopeful = 0, exempt = 0;
    for (; matches; matches &= matches - 1) {
        size_t slot = lowest_bit(matches);
        int64_t needed = to_beat + 1 - boost_of(ranker, slot);
        int64_t left = score_of_cost(query, query->seeks_something ? costs[slot] : 0) - needed;
        slack[slot] = (int32_t)left;
        hopeful |= (uint64_t)(left >= 0) << slot;
        /* No score is below 1, and an item that equals the query is not charged at all. */
        exempt |= (uint64_t)(needed <= 1) << slot;
        if (UNLIKELY(costs[slot] == ranker->cost_of_equal)) {
            struct item_reader item = reader_of(ranker, slot);
            exempt |= (uint64_t)faststr_equals_query(query, &item) << slot;
        }
    }
    hopeful &= ~exempt;
    for (size_t i = 0; i < query->term_count && hopeful; i++) {
        const struct term *term = &query->terms[i];
        if (!term->is_negated && !term->has_alternative && !(i && term[-1].has_alternative))
            hopeful = fuzzy_kernels()->bound_records(ranker->group->records, hopeful, term, slack);
    }
    return hopeful | exempt;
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
    if (is_full(ranking))
        matches = ranking->limit && !ranking->keeps_order ? worth_scoring(ranker, matches) : 0;

    for (matches |= unprepared; matches; matches &= matches - 1) {
        size_t slot = lowest_bit(matches);
        struct item_reader item = reader_of(ranker, slot);
        int32_t score;
        if (unprepared >> slot & 1) {
            score = faststr_fuzzy_score(query, (const char *)item.text.start, span_length(item.text));
            ranking->total += score != 0;
        } else {
            score = faststr_score_item(query, &item, NULL);
        }
        if (score)
            offer(ranker, slot, score);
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
    struct ranker ranker = {query, ranking, ranking->boosts, ranking->boost_count,
                            faststr_item_cost(query->record, query->paths), .group = list->first};
    for (; ranker.group; ranker.group = ranker.group->next, ranker.first += GROUP_SIZE) {
        uint64_t items = low_bits(min_size(list->count - ranker.first, GROUP_SIZE));
        uint64_t candidates = items & candidates_in(ranker.group, query);
        take_boosts(&ranker);
        if (candidates)
            rank_group(&ranker, candidates);
    }
    if (!ranking->keeps_order)
        faststr_sort_matches(ranking->matches, ranking->count);
    return FASTSTR_OK;
}
