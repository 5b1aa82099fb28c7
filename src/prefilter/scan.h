/* Scanning a text for the starts that pass some probes. */
#ifndef FASTSTR_PREFILTER_SCAN_H
#define FASTSTR_PREFILTER_SCAN_H

#include "../base/u64.h"

/* The offsets at which a match may still start: low <= start < high. */
struct starts {
    size_t low, high;
};

/* Probes in the two forms that kernels take. */
struct probes {
    faststr_finder bytes; /* the quicker form. Its probe_count is 0 unless each probe is one byte */
    const struct set_probe *sets;
    unsigned count;
    bool has_buckets;
};

/* The nearest candidates among so many starts. Only byte probes and buckets can go backward. */
static ALWAYS_INLINE struct hits scan_for_candidates(const struct probes *probes,
                                                     const uint8_t *text, size_t starts,
                                                     bool backward) {
    const struct backend *kernels = backend();
    if (probes->bytes.probe_count)
        return (backward ? kernels->rscan : kernels->scan)(text, starts, &probes->bytes);
    if (backward)
        return kernels->rscan_buckets(text, starts, probes->sets, probes->count);
    return (probes->has_buckets ? kernels->scan_buckets
                                : kernels->scan_sets)(text, starts, probes->sets, probes->count);
}

/* Where candidates are close together, a scan for each would be mostly set-up and mispredicted
 * branches. So after a few short scans in a row, byte probes test up to 4 KiB at once, with no
 * branch at all, and keep a mask for each 64 starts. */
struct batch {
    uint64_t masks[64];
    uint64_t pending; /* a bit for each mask that has hits and has not been taken */
    size_t base, end;
    size_t short_scans; /* how many in a row have found a candidate within SHORT_SCAN bytes */
};

enum { SHORT_SCAN = 1024, SHORT_SCANS = 3, FEWEST_MASKS_WITH_HITS = 3 };

static ALWAYS_INLINE void start_batch(struct batch *batch) {
    batch->pending = batch->end = batch->short_scans = 0;
}

/* The next candidates, going forward. Some may lie before `starts`, if it has moved on since the
 * batch was made. */
static ALWAYS_INLINE struct hits next_in_batch(struct batch *batch, const faststr_finder *probes,
                                               const uint8_t *text, struct starts starts) {
    while (!batch->pending) {
        size_t low = max_size(batch->end, starts.low),
               count = starts.high - min_size(low, starts.high);
        if (batch->short_scans < SHORT_SCANS || count < 64 ||
            probes->probe_count > MAX_MASK_PROBES) {
            struct hits hits = backend()->scan(text + low, count, probes);
            batch->short_scans = hits.base < SHORT_SCAN ? batch->short_scans + 1 : 0;
            return (struct hits){hits.base + low, hits.lanes};
        }
        batch->base = low;
        batch->end = low + min_size(count / 64, 64) * 64;
        batch->pending = backend()->mask_probes(text + low, batch->end - low, probes, batch->masks);
        if (count_bits(batch->pending) < FEWEST_MASKS_WITH_HITS)
            batch->short_scans = 0;
    }
    size_t block = lowest_bit(batch->pending);
    batch->pending &= batch->pending - 1;
    return (struct hits){batch->base + 64 * block, batch->masks[block]};
}

#endif
