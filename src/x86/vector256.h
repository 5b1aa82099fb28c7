/* 32-byte vectors: AVX2. vector128.h says what each function does. */
#ifndef FASTSTR_X86_VECTOR_H
#define FASTSTR_X86_VECTOR_H

#include "intrinsics.h"

#include "../kernel/query.h"

typedef __m256i vec;
enum { WIDTH = 32 };
#define MASKED_LOADS 0
#define OP(name) _mm256_##name
#define BITWISE(name) _mm256_##name##_si256
#define HAVE_LOOKUP 1

/* From 16 bytes up, the halves hold the first 16 and the last 16, which overlap. */
static ALWAYS_INLINE vec load_short(const uint8_t *bytes, size_t count) {
    if (LIKELY(count >= 16))
        return _mm256_inserti128_si256(
            _mm256_castsi128_si256(_mm_loadu_si128((const __m128i *)bytes)),
            _mm_loadu_si128((const __m128i *)(bytes + count - 16)), 1);
    struct u64_pair pair = pair_load_short(bytes, count);
    return _mm256_set_epi64x(0, 0, (int64_t)pair.high, (int64_t)pair.low);
}

static ALWAYS_INLINE void store_short(uint8_t *bytes, size_t count, vec v) {
    __m128i low = _mm256_castsi256_si128(v);
    struct u64_pair pair = {(uint64_t)_mm_cvtsi128_si64(low), (uint64_t)_mm_extract_epi64(low, 1)};
    if (count >= 16) {
        _mm_storeu_si128((__m128i *)bytes, low);
        _mm_storeu_si128((__m128i *)(bytes + count - 16), _mm256_extracti128_si256(v, 1));
    } else {
        pair_store_short(bytes, count, pair);
    }
}

static ALWAYS_INLINE uint64_t short_lanes(uint64_t lanes, size_t count) {
    if (LIKELY(count >= 16))
        return (lanes & 0xFFFF) | lanes >> 16 << (count - 16);
    return _bzhi_u64(lanes, (unsigned)count);
}

static ALWAYS_INLINE vec lookup(const uint8_t *table, vec v) {
    __m128i entries = _mm_loadu_si128((const __m128i *)table);
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), v);
}

#endif
