/* The walk over a text: four vectors at a time (a stride) until one holds a hit, then singly. */
#ifndef FASTSTR_SWEEP_H
#define FASTSTR_SWEEP_H

#include "marks.h"

enum { STRIDE = 4 * WIDTH, NEAR_STARTS = WIDTH, FAST_PATH_STARTS = 128, MASKED_LOADS = false };

static ALWAYS_INLINE struct hits u64_hits(const struct query *query, size_t at, size_t count) {
    uint64_t tops = nonzero_tops(marks(query, at, count));
    if (query->kind == QUERY_PROBES)
        tops ^= LANE_TOPS;
    return (struct hits){at, gather_tops(tops) & low_bits(count)};
}

static ALWAYS_INLINE struct hits vector_hits(const struct query *query, size_t at) {
    return u64_hits(query, at, WIDTH);
}

static ALWAYS_INLINE struct hits short_hits(const struct query *query, size_t len) {
    return u64_hits(query, 0, len);
}

static ALWAYS_INLINE bool stride_has_hit(const struct query *query, size_t at) {
    uint64_t any = 0;
    UNROLLED
    for (size_t part = 0; part < STRIDE; part += WIDTH) {
        uint64_t marked = marks(query, at + part, WIDTH);
        any |= query->kind == QUERY_PROBES ? rough_zero_tops(marked) : marked;
    }
    return query->kind == QUERY_PROBES ? any & LANE_TOPS : any;
}

static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward) {
    if (len < WIDTH)
        return len ? short_hits(query, len) : NO_HITS;
    size_t at = 0, in_strides = len - len % STRIDE;
    while (at < in_strides && !stride_has_hit(query, mirrored(at, STRIDE, len, backward)))
        at += STRIDE;
    for (; at < len; at += WIDTH) {
        struct hits hits =
            vector_hits(query, mirrored(min_size(at, len - WIDTH), WIDTH, len, backward));
        if (hits.lanes)
            return hits;
    }
    return NO_HITS;
}

#endif
