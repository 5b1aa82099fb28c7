/* Picks a block's candidates, by whichever means suits the text, and changes those means if they
 * pass too much. */
#include "scan.h"

/* In tenths of a cycle, as measured on x86. */
enum { PER_GRAM = 20, PER_VECTOR_OF_PROBE = 20, PER_DROPPED = 100 };
enum { PER_RESPELT = 80, PER_FINDER_BYTE = 4 };

/* So many dropped candidates in a block may be chance. */
enum { BURST = 8 };

/* A text may change, so what a scan has learnt lasts only for so many bytes. */
enum { LESSON_SPAN = 1 << 19 };

static void turn_to_grams(struct scan *scan) {
    const struct filter *filter = &scan->dictionary->filter;
    scan->buckets = filter->short_words;
    scan->stride = (uint8_t)max_size(filter->grams.window, unit_size(scan->dictionary->flags));
}

static void start_afresh(struct scan *scan) {
    size_t at = (size_t)(scan->at - scan->text.start);
    scan->buckets = scan->dictionary->filter.all_words;
    scan->stride = 0;
    scan->has_learnt_far = false;
    scan->learning = learning_budget(at);
    scan->lessons_end = scan->at + min_size(LESSON_SPAN, (size_t)(scan->end - scan->at));
    if (!scan->buckets.count)
        turn_to_grams(scan);
}

uint64_t faststr_dictionary_mask_block(struct scan *scan, const struct block *block,
                                       uint64_t *masks) {
    size_t len = whole_masks(block->starts);
    uint64_t pending = 0;
    if (scan->at >= scan->lessons_end)
        start_afresh(scan);
    if (!len)
        return 0;
    if (block->is_too_short) {
        scan->methods |= BY_EVERY_START;
        memset(masks, 0xFF, len / 8);
        pending = low_bits(len / 64);
    } else if (scan->buckets.count) {
        scan->methods |= scan->stride ? BY_SHORT_BUCKETS : BY_BUCKETS;
        pending = backend()->mask_buckets(block->keys, len, &scan->buckets, masks);
    } else {
        memset(masks, 0, len / 8);
    }
    if (scan->stride && !block->is_too_short) {
        scan->methods |= BY_GRAMS;
        pending |= faststr_dictionary_mask_grams(&scan->dictionary->filter, block->keys, len,
                                                 scan->stride, masks);
    }
    return keep_starts(masks, pending, block->starts, unit_size(scan->dictionary->flags));
}

/* A probe far into the words means that the text repeats their start, so the first probes may be
 * useless. The first time, they are all dropped. They soon come back if they are missed. */
bool faststr_dictionary_learn(struct scan *scan, const struct block *block, size_t candidate) {
    struct probes *buckets = &scan->buckets;
    struct span rest = {block->keys + candidate, block->keys + block->len};
    if (!buckets->count || !faststr_learn(buckets, rest))
        return false;
    unsigned learnt = buckets->chosen[buckets->count - 1];
    if (learnt >= MAX_COLUMNS && !scan->has_learnt_far) {
        scan->has_learnt_far = true;
        buckets->count = 0;
        faststr_add_probe(buckets, learnt);
    }
    return true;
}

void faststr_dictionary_adapt(struct scan *scan, const struct block *block,
                              const struct candidates *candidates) {
    const struct filter *filter = &scan->dictionary->filter;
    size_t starts = block->starts, dropped = candidates->dropped;
    size_t end = (size_t)(block->text - scan->text.start) + starts;
    size_t finders = scan->dictionary->finder_count;
    if (finders && block->respelt * PER_RESPELT > finders * starts * PER_FINDER_BYTE) {
        scan->finders_end = scan->lessons_end;
        return;
    }
    if (dropped && should_learn(&scan->learning, end, dropped * SET_CANDIDATE_COST) &&
        faststr_dictionary_learn(scan, block, candidates->last_dropped))
        return;
    size_t waste = (dropped - min_size(dropped, BURST)) * PER_DROPPED;
    if (scan->stride) {
        /* Half the stride takes twice the grams, and saves perhaps half of the waste. */
        if (waste / 2 > starts * PER_GRAM / scan->stride &&
            scan->stride > unit_size(scan->dictionary->flags)) {
            scan->stride /= 2;
            scan->methods |= STRIDE_HALVED;
        }
    } else if (filter->grams.rejects) {
        size_t more_probes =
            scan->buckets.count - min_size(scan->buckets.count, filter->short_words.count);
        size_t probing = starts * more_probes * PER_VECTOR_OF_PROBE / backend()->lookup_width();
        if (probing + waste > starts * PER_GRAM / filter->grams.window * 3 / 2) {
            turn_to_grams(scan);
            scan->methods |= BUCKETS_GAVE_UP;
        }
    }
}
