/* The walk over a text: one vector for an early hit, then four at a time (a stride) until one holds
 * a hit, then vector by vector, the last under a predicate. */
#ifndef FASTSTR_SWEEP_H
#define FASTSTR_SWEEP_H

#include "marks.h"

/* Hits are reported 64 lanes at a time, so only strides use all of a longer vector. */
#define WIDTH min_size(svcntb(), 64)
#define STRIDE (4 * svcntb())
#define NEAR_STARTS WIDTH
#define FAST_PATH_STARTS (WIDTH + STRIDE)
enum { MASKED_LOADS = true };

/* Tests 0 to WIDTH bytes. In memory a predicate is one bit for each lane, which is what hits need.
 */
static ALWAYS_INLINE struct hits part_hits(const struct query *query, size_t at, size_t count) {
    svbool_t active = svwhilelt_b8_u64(0, count);
    svbool_t found = hit_lanes(query, active, marks(query, active, at, 0));
    if (!svptest_any(active, found))
        return NO_HITS;
    uint64_t bits[4] = {0}; /* room for the longest vector's */
    memcpy(bits, &found, svcntb() / 8);
    return (struct hits){at, bits[0]};
}

static ALWAYS_INLINE struct hits vector_hits(const struct query *query, size_t at) {
    return part_hits(query, at, WIDTH);
}

static ALWAYS_INLINE struct hits short_hits(const struct query *query, size_t len) {
    return part_hits(query, 0, len);
}

static ALWAYS_INLINE bool stride_has_hit(const struct query *query, size_t at) {
    const svbool_t all = svptrue_b8();
    svuint8_t low = either(query, marks(query, all, at, 0), marks(query, all, at, 1));
    svuint8_t high = either(query, marks(query, all, at, 2), marks(query, all, at, 3));
    return svptest_any(all, hit_lanes(query, all, either(query, low, high)));
}

static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward) {
    if (len <= WIDTH)
        return len ? short_hits(query, len) : NO_HITS;
    struct hits hits = vector_hits(query, mirrored(0, WIDTH, len, backward));
    if (hits.lanes)
        return hits;
    size_t at = backward ? WIDTH : WIDTH - misalignment(query->text[0], 16);
    if (len >= STRIDE)
        while (at <= len - STRIDE && !stride_has_hit(query, mirrored(at, STRIDE, len, backward)))
            at += STRIDE;
    for (; at < len && !hits.lanes; at += WIDTH) {
        size_t count = min_size(len - at, WIDTH);
        hits = part_hits(query, mirrored(at, count, len, backward), count);
    }
    return hits;
}

#endif
