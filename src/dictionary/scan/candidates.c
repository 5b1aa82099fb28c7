/* Picks a block's candidates, by whichever means suits the text, and changes those means if they
 * pass too much. */
#include "scan.h"

/* This many dropped candidates in a block may be chance. */
enum { BURST = 8 };

/* A text may change, so a scan goes back to the dictionary's first choices after LONGEST_TURN
 * bytes. The first time that it gives up on them it does so sooner, and then twice as late
 * each time. */
enum { FIRST_TURN = 1 << 14 };

static void turn_to_qgrams(struct scan *scan) {
    const faststr_dictionary *dictionary = scan->dictionary;
    scan->lessons.buckets = dictionary->filter.short_words;
    scan->lessons.stride =
        (uint8_t)max_size(dictionary->filter.qgrams.window, unit_bytes(dictionary->map.encoding));
}

static void start_afresh(struct scan *scan) {
    struct lessons *lessons = &scan->lessons;
    lessons->buckets = scan->dictionary->filter.all_words;
    lessons->stride = 0;
    lessons->has_learnt_far = lessons->finders_failed = false;
    lessons->learning = learning_budget((size_t)(scan->at - scan->text.start));
    lessons->reset_at = ahead(scan, LONGEST_TURN);
    if (scan->methods & (BY_BUCKETS | BY_QGRAMS | BY_RARE_BYTES)) /* it has had a block */
        scan->chunk = SMALLEST_CHUNK;                             /* it learns once in each block */
    if (!lessons->buckets.count)
        turn_to_qgrams(scan);
}

uint64_t faststr_mask_candidates(struct scan *scan, const struct block *block, size_t starts,
                                 uint64_t *masks) {
    const struct lessons *lessons = &scan->lessons;
    size_t len = whole_masks(starts);
    uint64_t pending = 0;
    if (scan->at >= lessons->reset_at)
        start_afresh(scan);
    if (lessons->buckets.count) {
        scan->methods |= lessons->stride ? BY_SHORT_BUCKETS : BY_BUCKETS;
        pending = backend()->mask_buckets(block->keys, len, &lessons->buckets, masks);
    } else {
        memset(masks, 0, len / 8);
    }
    if (lessons->stride) {
        scan->methods |= BY_QGRAMS;
        pending |= faststr_mask_qgrams(&scan->dictionary->filter, block->keys, len, lessons->stride,
                                       masks);
    }
    return keep_starts(masks, pending, starts, unit_bytes(block->map->encoding));
}

/* A probe far into the words means that the text repeats their start, so the first probes may be
 * useless. The first time, they are all dropped. They soon come back if they are missed. */
bool faststr_learn_from(struct scan *scan, const struct block *block, size_t candidate) {
    struct probes *buckets = &scan->lessons.buckets;
    struct span rest = {block->keys + candidate, block->keys + block->len};
    if (!buckets->count || !faststr_learn(buckets, rest))
        return false;
    unsigned learnt = buckets->chosen[buckets->count - 1];
    if (learnt >= MAX_COLUMNS && !scan->lessons.has_learnt_far) {
        scan->lessons.has_learnt_far = true;
        buckets->count = 0;
        faststr_add_probe(buckets, learnt);
    }
    return true;
}

static size_t cost_of_probes(size_t count, size_t starts) {
    return starts * count * LOOKUP_COST / backend()->lookup_width();
}

/* What the finders would save on 64 bytes like the block's, if they met no false candidate. To drop
 * accents, a finder needs bucket probes too. */
static size_t saving_by_finders(const struct scan *scan, const struct block *block, size_t starts,
                                size_t dropped) {
    enum { PROBES_TO_NORMALISE = 3 };
    const faststr_dictionary *dictionary = scan->dictionary;
    if (!dictionary->finder_count || !block->has_triggers || scan->lessons.finders_failed)
        return 0;
    size_t scalar = block->job.replaced * REPLACEMENT_COST + dropped * DROPPED_COST;
    size_t filter = cost_of_probes(scan->lessons.buckets.count + PROBES_TO_NORMALISE, 64) +
                    scalar * 64 / starts;
    size_t each =
        dictionary->map.drops_accents ? cost_of_probes(MAX_FIRST_PROBES, 64) : FINDER_COST;
    return filter - min_size(filter, dictionary->finder_count * each);
}

/* Q-grams drop candidates too, so they must be well ahead. */
static bool qgrams_are_quicker(const struct scan *scan, size_t starts, size_t waste) {
    const struct filter *filter = &scan->dictionary->filter;
    size_t probes = scan->lessons.buckets.count;
    size_t more_probes = probes - min_size(probes, filter->short_words.count);
    return filter->qgrams.rejects && cost_of_probes(more_probes, starts) + waste >
                                         starts * QGRAM_COST / filter->qgrams.window * 3 / 2;
}

/* Sets when the scan goes back to its first choices, and notes `what` in scan->methods. */
static void give_up(struct scan *scan, enum method what) {
    struct lessons *lessons = &scan->lessons;
    lessons->reset_at = ahead(scan, (size_t)FIRST_TURN << lessons->turns);
    lessons->turns += (FIRST_TURN << lessons->turns) < LONGEST_TURN;
    scan->methods |= what;
}

void faststr_give_up_on_rare_bytes(struct scan *scan) {
    start_afresh(scan);
    give_up(scan, RARE_BYTES_GAVE_UP);
    scan->method = scan->dictionary->filter.reach ? BY_FILTER : BY_FINDERS;
    scan->until = scan->lessons.reset_at;
}

void faststr_judge_finders(struct scan *scan) {
    const struct finders_trial *trial = &scan->turn.trial;
    if (!scan->dictionary->filter.reach || trial->false_candidates <= BURST)
        return;
    uint64_t saved = (uint64_t)(scan->at - trial->start) / 64 * trial->saving;
    if ((uint64_t)(trial->false_candidates - BURST) * FINDER_CANDIDATE_COST > saved) {
        scan->until = scan->at;
        scan->lessons.finders_failed = true;
        scan->methods |= FINDERS_GAVE_UP;
    }
}

/* Whether the block has none of the list's common bytes, as English has no Russian lead byte. */
static bool lacks_common_bytes(const struct scan *scan, const struct block *block, size_t starts) {
    enum { TELLING_STRETCH = 2048 };
    const struct rare_bytes *rare = scan->dictionary->rare_bytes;
    return rare && rare->are_common && starts >= TELLING_STRETCH &&
           backend()->index_sparse_set(block->keys, starts, &rare->set) == FASTSTR_NPOS;
}

void faststr_adapt_to_block(struct scan *scan, const struct block *block, size_t starts,
                            const struct candidates *candidates) {
    struct lessons *lessons = &scan->lessons;
    size_t dropped = candidates->dropped;
    size_t end = (size_t)(block->text.start - scan->text.start) + starts;
    size_t waste = (dropped - min_size(dropped, BURST)) * DROPPED_COST;
    size_t saving = saving_by_finders(scan, block, starts, dropped);
    if (scan->method == BY_FILTER && lacks_common_bytes(scan, block, starts)) {
        scan->method = BY_RARE_BYTES;
    } else if (saving && scan->method == BY_FILTER) {
        give_up(scan, BUCKETS_GAVE_UP);
        scan->method = BY_FINDERS;
        scan->until = lessons->reset_at;
        scan->turn.trial = (struct finders_trial){scan->at, 0, saving};
    } else if (dropped && should_learn(&lessons->learning, end, dropped * SET_CANDIDATE_COST) &&
               faststr_learn_from(scan, block, candidates->last_dropped)) {
        return;
    } else if (!lessons->stride && qgrams_are_quicker(scan, starts, waste)) {
        give_up(scan, BUCKETS_GAVE_UP);
        turn_to_qgrams(scan);
    } else if (lessons->stride > unit_bytes(block->map->encoding) &&
               waste / 2 > starts * QGRAM_COST / lessons->stride) {
        lessons->stride /=
            2; /* that takes twice the q-grams, and saves perhaps half of the waste */
        scan->methods |= STRIDE_HALVED;
    }
}
