/* The walk over a text: one vector for an early hit, then four at a time (a stride) with one
 * branch. NEON has no movemask, so a stride only asks whether anything hit, and gathers the lanes'
 * bits if so. */
#ifndef FASTSTR_SWEEP_H
#define FASTSTR_SWEEP_H

#include "marks.h"

enum { STRIDE = 4 * WIDTH, NEAR_STARTS = WIDTH, FAST_PATH_STARTS = WIDTH + STRIDE };

static ALWAYS_INLINE uint64_t low_half(uint8x16_t v) {
    return vgetq_lane_u64(vreinterpretq_u64_u8(v), 0);
}

/* Each lane keeps one bit of its mark, so that pairwise sums pack eight lanes into a byte. */
static ALWAYS_INLINE uint8x16_t weighted(uint8x16_t marked) {
    return vandq_u8(marked, vld1q_u8(set_bit_by_high));
}

static ALWAYS_INLINE uint64_t vector_lanes(uint8x16_t marked) {
    uint8x16_t sums = vpaddq_u8(weighted(marked), weighted(marked));
    sums = vpaddq_u8(sums, sums);
    return low_half(vpaddq_u8(sums, sums)) & 0xFFFF;
}

static ALWAYS_INLINE struct hits vector_hits(const struct query *query, size_t at) {
    return (struct hits){at, vector_lanes(marks(query, at, WHOLE))};
}

static ALWAYS_INLINE struct hits short_hits(const struct query *query, size_t len) {
    return (struct hits){0, vector_lanes(marks(query, 0, len)) & low_bits(len)};
}

static ALWAYS_INLINE bool stride_hits(const struct query *query, size_t at, struct hits *hits) {
    uint8x16_t a = marks(query, at, WHOLE), b = marks(query, at + WIDTH, WHOLE);
    uint8x16_t c = marks(query, at + 2 * WIDTH, WHOLE), d = marks(query, at + 3 * WIDTH, WHOLE);
    uint8x16_t any = vorrq_u8(vorrq_u8(a, b), vorrq_u8(c, d));
    if (LIKELY(!low_half(vpmaxq_u8(any, any))))
        return false;
    uint8x16_t sums =
        vpaddq_u8(vpaddq_u8(weighted(a), weighted(b)), vpaddq_u8(weighted(c), weighted(d)));
    *hits = (struct hits){at, low_half(vpaddq_u8(sums, sums))};
    return true;
}

/* A leap tests four strides with one branch, for a search with one or two exact probes. It adds
 * up two probes' differences from their bytes, which takes three instructions a vector where
 * comparing takes four. On text that is not ASCII that sum can wrap to zero, a false alarm. So
 * after the first alarm the search goes on by strides. */
enum { LEAP = 4 * STRIDE };

static ALWAYS_INLINE bool can_leap(const struct query *query) {
    return query->kind == QUERY_PROBES && query->count <= 2 && !query->nocase;
}

static ALWAYS_INLINE bool has_zero(uint8x16_t v) {
    return low_half(vceqzq_u8(vpminq_u8(v, v)));
}

/* Also moves both pointers on by a leap, which costs nothing, as the loads post-increment. */
static ALWAYS_INLINE bool leap_is_clear(const struct query *query, const uint8_t **first,
                                        const uint8_t **second) {
    uint8x16_t least[4];
    UNROLLED
    for (int stride = 0; stride < 4; stride++) {
        uint8x16x4_t a = vld1q_u8_x4(*first), b = query->count == 2 ? vld1q_u8_x4(*second) : a;
        *first += STRIDE;
        *second += STRIDE;
        HIDE_ORIGIN(*first);
        if (query->count == 2)
            HIDE_ORIGIN(*second);
        uint8x16_t sums[4];
        UNROLLED
        for (int i = 0; i < 4; i++) {
            sums[i] = veorq_u8(a.val[i], vdupq_n_u8(query->byte[0]));
            if (query->count == 2)
                sums[i] = vabaq_u8(sums[i], b.val[i], vdupq_n_u8(query->byte[1]));
        }
        least[stride] = vminq_u8(vminq_u8(sums[0], sums[1]), vminq_u8(sums[2], sums[3]));
    }
    return !has_zero(vminq_u8(vminq_u8(least[0], least[1]), vminq_u8(least[2], least[3])));
}

/* How many bytes next to `from` hold no hit, in as many whole leaps as fit in `room`. */
static ALWAYS_INLINE size_t leap(const struct query *query, size_t from, size_t room,
                                 bool backward) {
    const uint8_t *first = query->text[0] + from, *second = query->text[query->count - 1] + from;
    size_t leaps = room / LEAP;
    for (; leaps; leaps--) {
        first -= backward ? LEAP : 0;
        second -= backward ? LEAP : 0;
        if (!leap_is_clear(query, &first, &second))
            break;
        first -= backward ? LEAP : 0;
        second -= backward ? LEAP : 0;
    }
    return (room / LEAP - leaps) * LEAP;
}

/* The last vector or stride overlaps the one before, which held no hit and so adds none. */
static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward) {
    if (len <= WIDTH)
        return len ? short_hits(query, len) : NO_HITS;
    struct hits hits = vector_hits(query, mirrored(0, WIDTH, len, backward));
    if (hits.lanes)
        return hits;
    if (len < STRIDE) {
        for (size_t at = WIDTH; !hits.lanes && at < len; at += WIDTH)
            hits = vector_hits(query, mirrored(min_size(at, len - WIDTH), WIDTH, len, backward));
        return hits;
    }
    size_t at = until_aligned(query->text[0], len, WIDTH, backward), last = len - STRIDE;
    if (can_leap(query) && len > 2 * LEAP) { /* a stride first, as a near hit would waste a leap */
        if (stride_hits(query, mirrored(at, STRIDE, len, backward), &hits))
            return hits;
        at += STRIDE;
        at += leap(query, mirrored(at, 0, len, backward), len - at, backward);
    }
    for (; at < last; at += STRIDE)
        if (stride_hits(query, mirrored(at, STRIDE, len, backward), &hits))
            return hits;
    return stride_hits(query, backward ? 0 : last, &hits) ? hits : NO_HITS;
}

#endif
