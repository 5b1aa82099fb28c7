/* Scanning a text for the starts that pass some probes. */
#ifndef FASTSTR_PREFILTER_SCAN_H
#define FASTSTR_PREFILTER_SCAN_H

#include "../base/u64.h"

/* The offsets at which a match may still start: low <= start < high. */
struct starts {
    size_t low, high;
};

/* What is left once `count` are ruled out at the near end. */
static ALWAYS_INLINE struct starts beyond(struct starts starts, size_t count, bool backward) {
    return (struct starts){starts.low + (backward ? 0 : count),
                           starts.high - (backward ? count : 0)};
}

/* A column at this offset or beyond gets no byte probe. */
enum { BYTE_PROBE_OFFSETS = 128 };

/* The kernels take byte probes as a finder. Only the probed bytes of this needle are set. */
struct byte_probes {
    faststr_finder finder;
    uint8_t needle[BYTE_PROBE_OFFSETS];
};

/* The probes as a finder, which is quicker to scan for; or NULL if they need their tables. */
static ALWAYS_INLINE const faststr_finder *as_finder(const struct probes *probes,
                                                     struct byte_probes *room) {
    if (probes->kind >= SET_PROBE)
        return NULL;
    UNROLLED
    for (unsigned p = 0; p < MAX_PROBES; p++) {
        const struct probe *probe = &probes->columns[probes->chosen[p]];
        room->finder.probe_offset[p] = probe->offset;
        room->needle[probe->offset] = probe->byte;
    }
    room->finder.needle = room->needle;
    room->finder.probe_count = probes->count;
    room->finder.flags = probes->kind == CASELESS_PROBE ? FASTSTR_NOCASE : 0;
    return &room->finder;
}

/* The nearest candidates. They are those of `finder`, or of `tables` if that is NULL. */
static ALWAYS_INLINE struct hits scan_for_candidates(const faststr_finder *finder,
                                                     const struct probes *tables,
                                                     const uint8_t *text, struct starts starts,
                                                     bool backward) {
    const struct backend *kernels = backend();
    size_t count = starts.high - starts.low;
    text += starts.low;
    struct hits hits;
    if (finder)
        hits = (backward ? kernels->rscan : kernels->scan)(text, count, finder);
    else
        hits = (backward ? kernels->rscan_buckets : kernels->scan_tables)(text, count, tables);
    return (struct hits){starts.low + hits.base, hits.lanes};
}

/* Takes the nearest hit as `at`, and rules out the starts up to it. Returns false if it was ruled
 * out already, as by a match that overlaps it, or if it lies inside a UTF-16 unit. */
static ALWAYS_INLINE bool take_candidate(struct hits *hits, struct starts *starts, size_t *at,
                                         size_t unit, bool backward) {
    *at = take_hit(hits, backward);
    if (!backward && *at < starts->low)
        return false;
    *starts = backward ? (struct starts){starts->low, *at} : (struct starts){*at + 1, starts->high};
    return !(*at & (unit - 1));
}

/* Where candidates are close together, a scan for each would be mostly set-up and mispredicted
 * branches. So after a few short scans in a row, byte or bucket probes test up to 4 KiB at once,
 * with no branch at all, and keep a mask for each 64 starts. */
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

/* As scan_for_candidates, but in batches where that is quicker. Some candidates may then lie before
 * `starts`, if it has moved on since the batch was made. */
static ALWAYS_INLINE struct hits next_candidates(struct batch *batch, const faststr_finder *finder,
                                                 const struct probes *tables, const uint8_t *text,
                                                 struct starts starts, bool backward) {
    if (backward || (!finder && tables->kind != BUCKET_PROBE))
        return scan_for_candidates(finder, tables, text, starts, backward);
    while (!batch->pending) {
        size_t low = starts.low = min_size(max_size(batch->end, starts.low), starts.high);
        size_t count = starts.high - low;
        if (batch->short_scans < SHORT_SCANS || count < 64 ||
            (finder && finder->probe_count > MAX_MASK_PROBES)) {
            struct hits hits = scan_for_candidates(finder, tables, text, starts, false);
            batch->short_scans = hits.base - low < SHORT_SCAN ? batch->short_scans + 1 : 0;
            return hits;
        }
        batch->base = low;
        batch->end = low + min_size(count / 64, 64) * 64;
        batch->pending =
            finder ? backend()->mask_probes(text + low, batch->end - low, finder, batch->masks)
                   : backend()->mask_buckets(text + low, batch->end - low, tables, batch->masks);
        if (count_bits(batch->pending) < FEWEST_MASKS_WITH_HITS)
            batch->short_scans = 0;
    }
    size_t block = lowest_bit(batch->pending);
    batch->pending &= batch->pending - 1;
    return (struct hits){batch->base + 64 * block, batch->masks[block]};
}

#endif
