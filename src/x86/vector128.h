/* 16-byte vectors: SSE2, with SSSE3's shuffle unless HAVE_LOOKUP is 0. */
#ifndef FASTSTR_X86_VECTOR_H
#define FASTSTR_X86_VECTOR_H

#include "intrinsics.h"

#include "../kernel/query.h"

typedef __m128i vec;
enum { WIDTH = 16 };
#define MASKED_LOADS 0
#if !defined(HAVE_LOOKUP)
#define HAVE_LOOKUP 1
#endif
#define OP(name) _mm_##name
#define BITWISE(name) _mm_##name##_si128

/* Both take 1 to WIDTH bytes, and touch no others. */
static ALWAYS_INLINE vec load_short(const uint8_t *bytes, size_t count) {
    struct u64_pair pair = pair_load_short(bytes, count);
    return _mm_set_epi64x((int64_t)pair.high, (int64_t)pair.low);
}

static ALWAYS_INLINE void store_short(uint8_t *bytes, size_t count, vec v) {
    struct u64_pair pair = {(uint64_t)_mm_cvtsi128_si64(v),
                            (uint64_t)_mm_cvtsi128_si64(_mm_unpackhi_epi64(v, v))};
    pair_store_short(bytes, count, pair);
}

/* Turns the lane bits of a test on load_short's vector into one bit for each byte loaded. */
static ALWAYS_INLINE uint64_t short_lanes(uint64_t lanes, size_t count) {
    return lanes & low_bits(count);
}

#if HAVE_LOOKUP
/* table[lane & 15] for each lane, or zero where the lane's top bit is set. */
static ALWAYS_INLINE vec lookup(const uint8_t *table, vec v) {
    return _mm_shuffle_epi8(_mm_loadu_si128((const vec *)table), v);
}
#endif

#endif
