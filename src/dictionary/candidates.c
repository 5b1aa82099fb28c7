/* Filtering a chunk of text. Each stage stores every start and then decides whether to count it,
 * since a branch on that would be mispredicted on real text. */
#include "scan.h"

static size_t pass_buckets(const struct probes *probes, const uint8_t *text, size_t starts,
                           size_t unit, uint16_t *candidates) {
    size_t count = 0;
    for (size_t from = 0; from < starts;) {
        struct hits hits = backend()->scan_tables(text + from, starts - from, probes);
        if (!hits.lanes)
            break;
        hits.base += from;
        from = last_hit(hits) + 1;
        do {
            size_t at = take_hit(&hits, false);
            candidates[count] = (uint16_t)at;
            count += !(at & (unit - 1));
        } while (hits.lanes);
    }
    return count;
}

static ALWAYS_INLINE size_t hash_each_start(const struct filter *filter, const uint8_t *text,
                                            size_t starts, size_t unit, uint16_t *candidates,
                                            uint64_t lead_bits) {
    /* Copies, which the compiler need not load again after each store. */
    const uint8_t *table = filter->by_shortest;
    const uint64_t mask = filter->masks[0][0], case_bits = filter->case_bits;
    const unsigned shift = filter->shift;
    size_t count = 0;
    UNROLLED_LOOP
    for (size_t at = 0; at < starts; at += unit) {
        uint64_t bytes = set_ignored_bits(u64_load(text + at, 8), case_bits, lead_bits);
        candidates[count] = (uint16_t)at;
        count += table[short_hash(bytes, mask, shift)] != 0;
    }
    return count;
}

/* The first stage where there are no buckets. Each kind of text gets its own copy of the loop. */
static NOINLINE size_t pass_short_hash(const struct filter *filter, const uint8_t *text,
                                       size_t starts, size_t unit, uint16_t *candidates) {
    if (filter->lead_bits)
        return hash_each_start(filter, text, starts, 1, candidates, LANE_ONES);
    if (unit == 2)
        return hash_each_start(filter, text, starts, 2, candidates, 0);
    return hash_each_start(filter, text, starts, 1, candidates, 0);
}

/* The second stage. */
static size_t pass_class_hash(const struct filter *filter, const uint8_t *text,
                              uint16_t *candidates, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint16_t at = candidates[i];
        uint64_t prefix[2];
        load_prefix(filter, text + at, prefix);
        unsigned passes = 0;
        for (unsigned classes = *classes_to_try(filter, prefix); classes; classes &= classes - 1)
            passes |= *classes_confirmed(filter, prefix, lowest_bit(classes)) & classes & -classes;
        candidates[kept] = at;
        kept += passes != 0;
    }
    return kept;
}

/* Buckets that pass too much get another probe. If they have them all, they give way to hashes. */
static size_t filter_starts(struct scan *scan, const struct probes *probes, const uint8_t *text,
                            size_t starts, uint16_t *candidates) {
    enum { STARTS_PER_HASH = 8 /* hashing so many costs as much as one candidate */, BURST = 64 };
    const struct filter *filter = &scan->dictionary->filter;
    size_t unit = unit_size(scan->dictionary->flags);
    struct probes *buckets = &scan->buckets;
    scan->methods |= buckets->count ? BY_BUCKETS : BY_HASHES;
    size_t count = buckets->count ? pass_buckets(probes, text, starts, unit, candidates)
                                  : pass_short_hash(filter, text, starts, unit, candidates);
    size_t kept = pass_class_hash(filter, text, candidates, count), dropped = count - kept;
    size_t chunk_end = (size_t)(scan->at - scan->text.start) + starts;
    if (!buckets->count || !dropped ||
        !should_learn(&scan->learning, chunk_end, dropped * SET_CANDIDATE_COST))
        return kept;
    if (scan->rarest < MAX_FIRST_PROBES && buckets->count < MAX_PROBES) {
        faststr_add_probe(buckets, scan->rarest++);
    } else if (dropped > starts / STARTS_PER_HASH + BURST) {
        buckets->count = 0;
        scan->methods |= BUCKETS_GAVE_UP;
    }
    return kept;
}

/* How many of the starts from scan->at on have no irregular spelling within `reach` bytes. */
static size_t regular_starts(struct scan *scan, size_t starts, size_t reach) {
    const struct probes *irregulars = &scan->dictionary->filter.irregulars;
    if (!irregulars->count)
        return starts;
    size_t len = min_size(starts + reach, (size_t)(scan->end - scan->at));
    const uint8_t *limit = scan->at + len - (irregulars->count - 1);
    if (scan->regular_end < scan->at)
        scan->regular_end = scan->at;
    if (scan->regular_end >= limit)
        return starts;
    size_t unknown = (size_t)(limit - scan->regular_end);
    /* ASCII is never irregular, and is quicker to test for. */
    scan->is_ascii =
        scan->is_ascii && !backend()->count_masked(scan->regular_end, unknown, 0x80, 0x80);
    size_t found = scan->is_ascii
                       ? FASTSTR_NPOS
                       : first_hit(backend()->scan_tables(scan->regular_end, unknown, irregulars));
    scan->regular_end += min_size(found, unknown);
    if (found == FASTSTR_NPOS)
        return starts;
    size_t clear = (size_t)(scan->regular_end - scan->at);
    return min_size(starts, clear - min_size(clear, reach - 1));
}

size_t faststr_dictionary_candidates(struct scan *scan, size_t *starts, uint16_t *candidates) {
    size_t unit = unit_size(scan->dictionary->flags);
    size_t left = (size_t)(scan->end - scan->at), count = 0, reach = scan->reach;
    const struct probes *probes = &scan->buckets;

    /* A learnt probe may lie far into the words. Near the text's end, or near an irregular
     * spelling, it cannot be used, and the first probes do instead. */
    if (reach > PREFIX) {
        size_t usable = min_size(*starts, left - min_size(left, reach));
        if ((usable = regular_starts(scan, usable, reach) & -unit))
            return filter_starts(scan, probes, scan->at, *starts = usable, candidates);
        probes = &scan->dictionary->filter.buckets;
    }

    *starts = regular_starts(scan, min_size(*starts, left), PREFIX) & -unit;
    if (!*starts) {
        scan->methods |= BY_EVERY_START;
        for (; *starts <= (size_t)(scan->regular_end - scan->at); *starts += unit)
            candidates[count++] = (uint16_t)*starts;
        return count;
    }
    if (left > SMALLEST_CHUNK) {
        *starts = min_size(*starts, left - PREFIX);
        return filter_starts(scan, probes, scan->at, *starts, candidates);
    }
    uint8_t padded[SMALLEST_CHUNK + PREFIX]; /* so that every start has a whole prefix to read */
    memset(padded + left, 0, PREFIX);
    return filter_starts(scan, probes, memcpy(padded, scan->at, left), *starts, candidates);
}
