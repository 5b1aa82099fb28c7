/* The walk over a text: four vectors at a time (a stride), then vector by vector. any_true is cheap
 * on every host and bitmask is slow on Arm ones, so a stride asks for its lanes only after a hit.
 */
#ifndef FASTSTR_SWEEP_H
#define FASTSTR_SWEEP_H

#include "marks.h"

enum { STRIDE = 4 * WIDTH, NEAR_STARTS = WIDTH, FAST_PATH_STARTS = WIDTH + 8 * STRIDE };

static ALWAYS_INLINE uint64_t lanes_of(v128_t marked) {
    return (uint64_t)wasm_i8x16_bitmask(marked);
}

static ALWAYS_INLINE struct hits vector_hits(const struct query *query, size_t at) {
    return (struct hits){at, lanes_of(marks(query, at, WHOLE))};
}

static ALWAYS_INLINE struct hits short_hits(const struct query *query, size_t len) {
    return (struct hits){0, lanes_of(marks(query, 0, len)) & low_bits(len)};
}

/* The same query from `at` on. Engines fold a constant offset into a load, but the compiler only
 * emits one if it cannot see through the pointer to sums that might wrap. */
static ALWAYS_INLINE struct query rebased(const struct query *query, size_t at) {
    struct query moved = *query;
    UNROLLED
    for (unsigned p = 0; p < MAX_PROBES; p++) {
        if (p == 0 || p < query->count || (p == 1 && query->kind == QUERY_MISMATCH)) {
            const uint8_t *text = query->text[p] + at;
            HIDE_ORIGIN(text);
            moved.text[p] = text;
        }
    }
    return moved;
}

static ALWAYS_INLINE bool stride_hits(const struct query *query, size_t at, struct hits *hits) {
    struct query stride = rebased(query, at);
    v128_t a = marks(&stride, 0, WHOLE), b = marks(&stride, WIDTH, WHOLE);
    v128_t c = marks(&stride, 2 * WIDTH, WHOLE), d = marks(&stride, 3 * WIDTH, WHOLE);
    if (LIKELY(!wasm_v128_any_true(wasm_v128_or(wasm_v128_or(a, b), wasm_v128_or(c, d)))))
        return false;
    *hits =
        (struct hits){at, lanes_of(a) | lanes_of(b) << 16 | lanes_of(c) << 32 | lanes_of(d) << 48};
    return true;
}

/* The last vector overlaps the one before, which held no hit and so adds none. */
static ALWAYS_INLINE struct hits sweep(const struct query *query, size_t len, bool backward) {
    if (len <= WIDTH)
        return len ? short_hits(query, len) : NO_HITS;
    struct hits hits = NO_HITS;
    size_t at = 0;
    for (; len - at >= STRIDE; at += STRIDE)
        if (stride_hits(query, mirrored(at, STRIDE, len, backward), &hits))
            return hits;
    for (; at < len && !hits.lanes; at += WIDTH)
        hits = vector_hits(query, mirrored(min_size(at, len - WIDTH), WIDTH, len, backward));
    return hits;
}

#endif
