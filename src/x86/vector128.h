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

static ALWAYS_INLINE vec load(const uint8_t *bytes) {
    return _mm_loadu_si128((const vec *)bytes);
}

static ALWAYS_INLINE void store(uint8_t *bytes, vec v) {
    _mm_storeu_si128((vec *)bytes, v);
}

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

static ALWAYS_INLINE uint64_t equal_lanes(vec a, vec b) {
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(a, b));
}

static ALWAYS_INLINE uint64_t nonzero_lanes(vec v) {
    return equal_lanes(v, BITWISE(setzero)()) ^ 0xFFFF;
}

/* a | (b ^ c) */
static ALWAYS_INLINE vec or_xor(vec a, vec b, vec c) {
    return _mm_or_si128(a, _mm_xor_si128(b, c));
}

/* `value` in the lanes where a < b as signed bytes, and zero in the others. */
static ALWAYS_INLINE vec where_less(vec a, vec b, vec value) {
    return _mm_and_si128(_mm_cmplt_epi8(a, b), value);
}

/* Adds one to the lanes of `tally` where a and b are equal. */
static ALWAYS_INLINE vec tally_equal(vec tally, vec a, vec b) {
    return _mm_sub_epi8(tally, _mm_cmpeq_epi8(a, b));
}

#if HAVE_LOOKUP
/* table[lane & 15] for each lane, or zero where the lane's top bit is set. */
static ALWAYS_INLINE vec lookup(const uint8_t *table, vec v) {
    return _mm_shuffle_epi8(load(table), v);
}
#endif

#endif
