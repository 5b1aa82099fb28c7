/* The walk over a text: one vector for an early hit, then four at a time (a stride) with one
 * branch. The last vector or stride overlaps the one before, which held no hit and so adds none. */
#ifndef FASTSTR_SWEEP_H
#define FASTSTR_SWEEP_H

#include "marks.h"

enum { STRIDE = 4 * WIDTH, NEAR_STARTS = 8 * WIDTH, FAST_PATH_STARTS = 128 * WIDTH };

/* The hardware's own prefetch stops at each page. Asking 8 KiB ahead doubled the speed on text
 * beyond the L2 cache and added a quarter within it; on a text that fits in L1 it only costs. */
enum { CACHE_LINE = 64, PREFETCH_AHEAD = 8192, PREFETCH_FROM = 4 * PREFETCH_AHEAD };

static ALWAYS_INLINE void prefetch_stride(const uint8_t *stride) {
    UNROLLED
    for (size_t line = 0; line < STRIDE; line += CACHE_LINE)
        _mm_prefetch((const char *)stride + line, _MM_HINT_T0);
}

static ALWAYS_INLINE struct hits vector_hits(const struct query *query, size_t at) {
    return (struct hits){at, lone_lanes(query, at, WHOLE)};
}

static ALWAYS_INLINE struct hits short_hits(const struct query *query, size_t len) {
#if MASKED_LOADS
    if (LIKELY(fits_head(query, len)))
        return (struct hits){0, head_lanes(query, len)};
#endif
    return (struct hits){0, short_lanes(lone_lanes(query, 0, len), len)};
}

/* Merges the hits of two neighbouring blocks, `distance` apart. If their lanes do not fit in 64
 * bits, it keeps the nearer block that has a hit. Which one that is cannot be predicted, so it
 * is chosen by arithmetic. */
static ALWAYS_INLINE struct hits nearer(struct hits low, struct hits high, size_t distance,
                                        bool backward) {
    if (distance < 64)
        return (struct hits){low.base, low.lanes | high.lanes << distance};
    uint64_t take_high = -(uint64_t)(backward ? high.lanes != 0 : low.lanes == 0);
    return (struct hits){low.base + ((high.base - low.base) & take_high),
                         (low.lanes & ~take_high) | (high.lanes & take_high)};
}

static ALWAYS_INLINE bool stride_hits(const struct query *query, size_t at, bool backward,
                                      struct hits *hits) {
    vec a = marks(query, at, WHOLE), b = marks(query, at + WIDTH, WHOLE);
    vec c = marks(query, at + 2 * WIDTH, WHOLE), d = marks(query, at + 3 * WIDTH, WHOLE);
    if (LIKELY(!hit_lanes(query, either(query, either(query, a, b), either(query, c, d)))))
        return false;
    struct hits low = nearer((struct hits){0, hit_lanes(query, a)},
                             (struct hits){WIDTH, hit_lanes(query, b)}, WIDTH, backward);
    struct hits high = nearer((struct hits){2 * WIDTH, hit_lanes(query, c)},
                              (struct hits){3 * WIDTH, hit_lanes(query, d)}, WIDTH, backward);
    *hits = nearer(low, high, 2 * WIDTH, backward);
    hits->base += at;
    return true;
}

/* A sweep with a branch for each vector. Set probes take so much work that the branch hardly
 * shows, while testing a whole stride past a near hit does. */
static ALWAYS_INLINE struct hits sweep_singly(const struct query *query, size_t len,
                                              bool backward) {
    struct hits hits;
    for (size_t at = 0, last = len - WIDTH; at < last; at += WIDTH)
        if ((hits = vector_hits(query, mirrored(at, WIDTH, len, backward))).lanes)
            return hits;
    return vector_hits(query, backward ? 0 : len - WIDTH);
}

static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward) {
    if (LIKELY(len <= WIDTH))
        return LIKELY(len) ? short_hits(query, len) : NO_HITS;
    if (query->kind == QUERY_SET_PROBES || query->kind == QUERY_BUCKETS)
        return sweep_singly(query, len, backward);
    struct hits hits = vector_hits(query, mirrored(0, WIDTH, len, backward));
    if (hits.lanes)
        return hits;
    if (len <= STRIDE) {
        if (len > 2 * WIDTH) {
            if ((hits = vector_hits(query, mirrored(WIDTH, WIDTH, len, backward))).lanes)
                return hits;
            if ((hits = vector_hits(query, mirrored(len - 2 * WIDTH, WIDTH, len, backward))).lanes)
                return hits;
        }
        return vector_hits(query, mirrored(len - WIDTH, WIDTH, len, backward));
    }
    size_t at = until_aligned(query->text[0], len, WIDTH, backward), last = len - STRIDE;
    for (; UNLIKELY(at + PREFETCH_FROM < last + query->beyond) && at < last; at += STRIDE) {
        size_t stride = mirrored(at, STRIDE, len, backward);
        prefetch_stride(query->text[0] + stride + (backward ? -PREFETCH_AHEAD : PREFETCH_AHEAD));
        if (stride_hits(query, stride, backward, &hits))
            return hits;
    }
    for (; at < last; at += STRIDE)
        if (stride_hits(query, mirrored(at, STRIDE, len, backward), backward, &hits))
            return hits;
    return stride_hits(query, backward ? 0 : last, backward, &hits) ? hits : NO_HITS;
}

#endif
