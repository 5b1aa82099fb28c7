/* The walk over a text: four words at a time (a stride) until one holds a hit, then word by word.
 */
#ifndef FASTSTR_SWEEP_H
#define FASTSTR_SWEEP_H

#include "marks.h"

enum { STRIDE = 4 * WIDTH, NEAR_STARTS = WIDTH, FAST_PATH_STARTS = 128, MASKED_LOADS = false };

static ALWAYS_INLINE struct hits u64_hits(const struct query *query, size_t at, size_t count) {
    uint64_t tops = nonzero_tops(marks(query, at, count));
    if (query->kind == QUERY_PROBES)
        tops ^= LANE_TOPS;
    /* The product gathers the eight top bits in its highest byte. */
    uint64_t lanes = tops * UINT64_C(0x0002040810204081) >> 56;
    return (struct hits){at, lanes & low_bits(count)};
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
    for (size_t word = 0; word < STRIDE; word += WIDTH) {
        uint64_t marked = marks(query, at + word, WIDTH);
        any |= query->kind == QUERY_PROBES ? rough_zero_tops(marked) : marked;
    }
    return query->kind == QUERY_PROBES ? any & LANE_TOPS : any;
}

static ALWAYS_INLINE struct hits sweep_forward(const struct query *query, size_t len) {
    if (len < WIDTH)
        return len ? short_hits(query, len) : NO_HITS;
    size_t at = 0;
    while (len - at >= STRIDE && !stride_has_hit(query, at))
        at += STRIDE;
    for (; at < len; at += WIDTH) {
        struct hits hits = vector_hits(query, min_size(at, len - WIDTH));
        if (hits.lanes)
            return hits;
    }
    return NO_HITS;
}

static ALWAYS_INLINE struct hits sweep_backward(const struct query *query, size_t len) {
    if (len < WIDTH)
        return len ? short_hits(query, len) : NO_HITS;
    size_t end = len;
    while (end >= STRIDE && !stride_has_hit(query, end - STRIDE))
        end -= STRIDE;
    while (end) {
        end -= min_size(end, WIDTH);
        struct hits hits = vector_hits(query, end);
        if (hits.lanes)
            return hits;
    }
    return NO_HITS;
}

#endif
