/* Walking forwards through the starts that pass a finder's probes. */
#ifndef FASTSTR_SEARCH_BATCH_H
#define FASTSTR_SEARCH_BATCH_H

#include "../word.h"

/* The starts that are not yet ruled out: low <= start < high. */
struct range {
    size_t low, high;
};

/* Where candidates are close together, a scan for each would be mostly set-up and mispredicted
 * branches. Then a batch of masks is made with no branch at all. */
struct batch {
    uint64_t masks[64];
    uint64_t pending; /* a bit for each mask that has hits and has not been taken */
    size_t base, end;
    size_t early; /* how many scans in a row have ended early */
};

enum { EARLY_SCAN = 1024, EARLY_SCANS = 3, FEWEST_BLOCKS = 3 };

static ALWAYS_INLINE void start_batch(struct batch *batch) {
    batch->pending = batch->end = batch->early = 0;
}

/* The next candidates in the range, of which some may lie before it. */
static ALWAYS_INLINE struct hits next_hits(struct batch *batch, const faststr_finder *probes,
                                           const uint8_t *text, struct range range) {
    while (!batch->pending) {
        range.low = batch->end > range.low ? batch->end : range.low;
        size_t starts = range.high - min_size(range.low, range.high);
        if (batch->early < EARLY_SCANS || starts < 64 || probes->probe_count > MAX_MASK_PROBES) {
            struct hits hits = backend()->scan(text + range.low, starts, probes);
            batch->early = hits.base < EARLY_SCAN ? batch->early + 1 : 0;
            return (struct hits){hits.base + range.low, hits.lanes};
        }
        batch->base = range.low;
        batch->end = range.low + min_size(starts / 64, 64) * 64;
        batch->pending = backend()->mask_probes(text + range.low, batch->end - batch->base, probes,
                                                batch->masks);
        batch->early = count_bits(batch->pending) < FEWEST_BLOCKS ? 0 : batch->early;
    }
    size_t block = lowest_bit(batch->pending);
    batch->pending &= batch->pending - 1;
    return (struct hits){batch->base + 64 * block, batch->masks[block]};
}

#endif
