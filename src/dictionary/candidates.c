/* Sieving a chunk of text. Each stage keeps its candidates without a branch, which on real text
 * would be mispredicted. */
#include "scan.h"

static size_t by_buckets(const struct sieve *sieve, unsigned probes, const uint8_t *text,
                         size_t starts, size_t unit, uint16_t *candidates) {
    size_t count = 0;
    for (size_t from = 0; from < starts;) {
        struct hits hits =
            backend()->scan_buckets(text + from, starts - from, sieve->buckets, probes);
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

static ALWAYS_INLINE size_t by_short_hash(const struct sieve *shared, const uint8_t *text,
                                          size_t starts, size_t unit, uint16_t *candidates,
                                          uint64_t case_bits, uint64_t lead_bits) {
    const uint8_t *classes = shared->classes;
    struct sieve
        sieve; /* a copy of what the hash needs, which no store can then be feared to change */
    sieve.masks[0][0] = shared->masks[0][0];
    sieve.shift = shared->shift;
    size_t count = 0;
    UNROLLED_LOOP
    for (size_t at = 0; at < starts; at += unit) {
        candidates[count] = (uint16_t)at;
        count +=
            classes[short_hash(&sieve, blurred(word_load(text + at, 8), case_bits, lead_bits))] !=
            0;
    }
    return count;
}

static NOINLINE size_t by_hashes(const struct sieve *sieve, const uint8_t *text, size_t starts,
                                 size_t unit, uint16_t *candidates) {
    if (sieve->lead_bits)
        return by_short_hash(sieve, text, starts, 1, candidates, sieve->case_bits, WORD_ONES);
    if (unit == 2)
        return by_short_hash(sieve, text, starts, 2, candidates, sieve->case_bits, 0);
    return by_short_hash(sieve, text, starts, 1, candidates, sieve->case_bits, 0);
}

static size_t by_class(const struct sieve *sieve, const uint8_t *text, uint16_t *candidates,
                       size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t head[2];
        load_head(sieve, text + candidates[i], head);
        unsigned passes = 0;
        for (unsigned classes = sieve->classes[short_hash(sieve, head[0])]; classes;
             classes &= classes - 1)
            passes |=
                sieve->heads[class_hash(sieve, head, lowest_bit(classes))] & classes & -classes;
        candidates[kept] = candidates[i];
        kept += passes != 0;
    }
    return kept;
}

/* Buckets that pass too much get another probe, and then give way to hashes. */
static size_t sieve_starts(struct scan *scan, const uint8_t *text, size_t starts, size_t unit,
                           uint16_t *candidates) {
    enum { STARTS_PER_PROBE = 200, STARTS_PER_HASH = 8 }; /* that cost as much as one candidate */
    const struct sieve *sieve = &scan->dictionary->sieve;
    scan->engines |= scan->probes ? BY_BUCKETS : BY_HASHES;
    size_t count = scan->probes ? by_buckets(sieve, scan->probes, text, starts, unit, candidates)
                                : by_hashes(sieve, text, starts, unit, candidates);
    size_t kept = by_class(sieve, text, candidates, count), stopped = count - kept;
    if (!scan->probes || stopped < 4)
        return kept;
    if (scan->probes < MAX_BUCKET_PROBES) {
        scan->probes += stopped > starts / STARTS_PER_PROBE;
    } else if (stopped > starts / STARTS_PER_HASH + 64) {
        scan->probes = 0;
        scan->engines |= BUCKETS_GAVE_UP;
    }
    return kept;
}

/* How many of the starts from `at` on have no irregular spelling in their head. */
static size_t regular_starts(struct scan *scan, size_t starts) {
    const struct sieve *sieve = &scan->dictionary->sieve;
    size_t reach = min_size(starts + HEAD, (size_t)(scan->end - scan->at));
    const uint8_t *from = scan->irregular > scan->at ? scan->irregular : scan->at;
    const uint8_t *last = scan->at + reach - (sieve->irregular_count - 1);
    size_t found =
        from < last ? first_hit(backend()->scan_buckets(from, (size_t)(last - from),
                                                        sieve->irregulars, sieve->irregular_count))
                    : FASTSTR_NPOS;
    scan->irregular = found != FASTSTR_NPOS ? from + found : from > last ? from : last;
    size_t clear = (size_t)(scan->irregular - scan->at);
    return found == FASTSTR_NPOS ? starts : min_size(starts, clear - min_size(clear, HEAD - 1));
}

size_t faststr_dictionary_candidates(struct scan *scan, size_t *starts, uint16_t *candidates) {
    size_t unit = unit_bytes(text_encoding(scan->dictionary->flags));
    size_t left = (size_t)(scan->end - scan->at), count = 0;
    *starts = min_size(*starts, left);
    if (scan->dictionary->sieve.irregular_count &&
        !(*starts = regular_starts(scan, *starts) & -unit)) {
        scan->engines |= BY_EVERY_START;
        for (; *starts <= (size_t)(scan->irregular - scan->at); *starts += unit)
            candidates[count++] = (uint16_t)*starts;
        return count;
    }
    if (left > SMALLEST_CHUNK) {
        *starts = min_size(*starts, left - HEAD);
        return sieve_starts(scan, scan->at, *starts, unit, candidates);
    }
    uint8_t padded[SMALLEST_CHUNK + HEAD]; /* so that every start has a whole head to read */
    memset(padded + left, 0, HEAD);
    return sieve_starts(scan, memcpy(padded, scan->at, left), *starts, unit, candidates);
}
