/* The kernels that scan for candidates. */
#ifndef FASTSTR_KERNEL_SCAN_H
#define FASTSTR_KERNEL_SCAN_H

#include "isa.h"

static ALWAYS_INLINE struct hits sweep_probes(const uint8_t *text, size_t starts,
                                              const faststr_finder *p, unsigned count, bool nocase,
                                              bool backward) {
    struct query query = probe_query(text, p->needle, p->probe_offset, count, nocase);
    return sweep(&query, starts, backward);
}

/* One loop for each number of probes, but that five share the loop for six. */
static ALWAYS_INLINE struct hits scan_as(const uint8_t *text, size_t starts,
                                         const faststr_finder *p, bool nocase, bool backward) {
    /* The offsets past probe_count are valid probes too, so a loop for more is always right. */
    if (COMPACT && (p->probe_count > 3 || (backward && nocase)))
        return sweep_probes(text, starts, p, MAX_PROBES, nocase, backward);
    if (COMPACT && (backward || (nocase && p->probe_count < 3)))
        return sweep_probes(text, starts, p, backward ? 3 : 2, nocase, backward);
    switch (p->probe_count) {
    case 1: return sweep_probes(text, starts, p, 1, nocase, backward);
    case 2: return sweep_probes(text, starts, p, 2, nocase, backward);
    case 3: return sweep_probes(text, starts, p, 3, nocase, backward);
    case 4: return sweep_probes(text, starts, p, 4, nocase, backward);
    default: return sweep_probes(text, starts, p, MAX_PROBES, nocase, backward);
    }
}

/* A text this short has no loop worth specialising, so one copy serves every kind of scan. */
static ALWAYS_INLINE struct hits scan_short(const uint8_t *text, size_t starts,
                                            const faststr_finder *p) {
    struct hits hits = {0, starts ? UINT64_MAX : 0};
    for (unsigned i = 0; i < p->probe_count && hits.lanes; i++) {
        struct query exact = probe_query(text, p->needle, p->probe_offset + i, 1, false);
        struct query caseless = probe_query(text, p->needle, p->probe_offset + i, 1, true);
        hits.lanes &=
            (p->flags & FASTSTR_NOCASE ? short_hits(&caseless, starts) : short_hits(&exact, starts))
                .lanes;
    }
    return hits;
}

static ALWAYS_INLINE struct hits scan_towards(const uint8_t *text, size_t starts,
                                              const faststr_finder *probes, bool backward) {
    if (starts <= WIDTH)
        return scan_short(text, starts, probes);
    return probes->flags & FASTSTR_NOCASE ? scan_as(text, starts, probes, true, backward)
                                          : scan_as(text, starts, probes, false, backward);
}

static struct hits scan(const uint8_t *text, size_t starts, const faststr_finder *probes) {
    return scan_towards(text, starts, probes, false);
}

static struct hits rscan(const uint8_t *text, size_t starts, const faststr_finder *probes) {
    return scan_towards(text, starts, probes, true);
}

static ALWAYS_INLINE uint64_t mask_bytes(const uint8_t *text, size_t len, const faststr_finder *p,
                                         uint64_t *masks, unsigned count, bool nocase) {
    struct query query = probe_query(text, p->needle, p->probe_offset, count, nocase);
    return mask_blocks(&query, len / 64, masks);
}

/* As in scan_as, a loop may have more probes than are counted. */
static uint64_t mask_probes(const uint8_t *text, size_t len, const faststr_finder *p,
                            uint64_t *masks) {
    if (p->flags & FASTSTR_NOCASE)
        return mask_bytes(text, len, p, masks, MAX_MASK_PROBES, true);
    if (p->probe_count <= 2)
        return mask_bytes(text, len, p, masks, 2, false);
    if (p->probe_count == 3)
        return mask_bytes(text, len, p, masks, 3, false);
    return mask_bytes(text, len, p, masks, MAX_MASK_PROBES, false);
}

#endif
