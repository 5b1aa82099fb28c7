/* 64-byte vectors: AVX-512 BW, with masked tails. vector128.h and marks.h say what each
 * function does. */
#ifndef FASTSTR_X86_VECTOR_H
#define FASTSTR_X86_VECTOR_H

#if !defined(INTRINSICS_ARE_EMULATED)
#include "intrinsics.h"
#endif

#include "../kernel/query.h"

typedef __m512i vec;
enum { WIDTH = 64 };
#define MASKED_LOADS 1
#define OP(name) _mm512_##name
#define BITWISE(name) _mm512_##name##_si512
#define HAVE_LOOKUP 1

static ALWAYS_INLINE uint64_t first_lanes(size_t count) {
    return _bzhi_u64(UINT64_MAX, (unsigned)count);
}

static ALWAYS_INLINE vec load_short(const uint8_t *bytes, size_t count) {
    return _mm512_maskz_loadu_epi8(first_lanes(count), bytes);
}

static ALWAYS_INLINE void store_short(uint8_t *bytes, size_t count, vec v) {
    _mm512_mask_storeu_epi8(bytes, first_lanes(count), v);
}

static ALWAYS_INLINE uint64_t short_lanes(uint64_t lanes, size_t count) {
    return lanes & first_lanes(count);
}

static ALWAYS_INLINE uint64_t equal_lanes(vec a, vec b) {
    return _mm512_cmpeq_epi8_mask(a, b);
}

static ALWAYS_INLINE uint64_t nonzero_lanes(vec v) {
    return _mm512_test_epi8_mask(v, v);
}

static ALWAYS_INLINE vec or_xor(vec a, vec b, vec c) {
    return _mm512_ternarylogic_epi32(a, c, b, 0xF0 | (0xCC ^ 0xAA));
}

static ALWAYS_INLINE vec where_less(vec a, vec b, vec value) {
    return _mm512_maskz_mov_epi8(_mm512_cmpgt_epi8_mask(b, a), value);
}

static ALWAYS_INLINE vec tally_equal(vec tally, vec a, vec b) {
    return _mm512_mask_add_epi8(tally, _mm512_cmpeq_epi8_mask(a, b), tally, _mm512_set1_epi8(1));
}

static ALWAYS_INLINE vec lookup(const uint8_t *table, vec v) {
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)table)), v);
}

/* Half a vector straddles two cache lines half as often, which short searches feel. */
enum { HEAD = 32 };

static ALWAYS_INLINE __m256i load_head(const uint8_t *bytes, size_t count) {
    return _mm256_maskz_loadu_epi8((__mmask32)first_lanes(count), bytes);
}

static ALWAYS_INLINE bool fits_head(const struct query *query, size_t count) {
    return (query->kind == QUERY_PROBES || query->kind == QUERY_MISMATCH) && !query->nocase &&
           count <= HEAD;
}

/* The hits of such a query, in half a vector. */
static ALWAYS_INLINE uint64_t head_lanes(const struct query *query, size_t count) {
    __mmask32 lanes = (__mmask32)first_lanes(count);
    __m256i first = load_head(query->text[0], count);
    if (query->kind == QUERY_MISMATCH)
        return (__mmask32)~_mm256_cmpeq_epi8_mask(first, load_head(query->text[1], count));
    if (query->count == 1)
        return _mm256_mask_cmpeq_epi8_mask(lanes, first, _mm256_set1_epi8((char)query->byte[0]));
    __m256i difference = _mm256_xor_si256(first, _mm256_set1_epi8((char)query->byte[0]));
    UNROLLED
    for (unsigned p = 1; p < MAX_PROBES; p++)
        if (p < query->count)
            difference = _mm256_or_si256(difference,
                                         _mm256_xor_si256(load_head(query->text[p], count),
                                                          _mm256_set1_epi8((char)query->byte[p])));
    return _mm256_mask_cmpeq_epi8_mask(lanes, difference, _mm256_setzero_si256());
}

#endif
