/* The kernels that are not sweeps. */
#ifndef FASTSTR_LOOPS_H
#define FASTSTR_LOOPS_H

#include "sweep.h"

enum { SMALLEST_PAGE = 4096 };

static ALWAYS_INLINE READS_AROUND vec peek(const uint8_t *bytes) {
    return BITWISE(loadu)((const vec *)bytes);
}

static ALWAYS_INLINE uint64_t nul_lanes(const uint8_t *bytes) {
    return equal_lanes(peek(bytes), splat(0));
}

/* Goes on from a vector that is aligned. An aligned vector or stride lies in one page, so it is
 * readable if any byte of it is. */
static ALWAYS_INLINE size_t aligned_length(const uint8_t *start, const uint8_t *aligned) {
    uint64_t nuls;
    UNROLLED
    for (size_t at = 0; at < STRIDE; at += WIDTH)
        if (UNLIKELY(nuls = nul_lanes(aligned + at)))
            return (size_t)(aligned + at - start) + lowest_bit(nuls);

    const uint8_t *stride = aligned + STRIDE - misalignment(aligned, STRIDE);
    for (;; stride += STRIDE) {
        vec low = OP(min_epu8)(peek(stride), peek(stride + WIDTH));
        vec high = OP(min_epu8)(peek(stride + 2 * WIDTH), peek(stride + 3 * WIDTH));
        if (equal_lanes(OP(min_epu8)(low, high), splat(0)))
            break;
    }
    UNROLLED
    for (size_t at = 0; at < STRIDE - WIDTH; at += WIDTH)
        if ((nuls = nul_lanes(stride + at)))
            return (size_t)(stride + at - start) + lowest_bit(nuls);
    return (size_t)(stride + STRIDE - WIDTH - start) +
           lowest_bit(nul_lanes(stride + STRIDE - WIDTH));
}

static NOINLINE READS_AROUND size_t length_near_page_end(const uint8_t *start) {
    size_t skipped = misalignment(start, WIDTH);
    const uint8_t *aligned = (const uint8_t *)((uintptr_t)start - skipped);
    uint64_t nuls = nul_lanes(aligned) >> skipped;
    return nuls ? lowest_bit(nuls) : aligned_length(start, aligned + WIDTH);
}

/* The NULs in the vector that is best for the start of a string. */
#if MASKED_LOADS
static ALWAYS_INLINE READS_AROUND uint64_t head_nuls(const uint8_t *bytes) {
    return _mm256_cmpeq_epi8_mask(_mm256_loadu_si256((const __m256i *)bytes),
                                  _mm256_setzero_si256());
}
#else
enum { HEAD = WIDTH };
#define head_nuls nul_lanes
#endif

static READS_AROUND size_t string_length(const char *s) {
    const uint8_t *start = (const uint8_t *)s;
    if (UNLIKELY(misalignment(s, SMALLEST_PAGE) > SMALLEST_PAGE - HEAD - 2 * WIDTH))
        return length_near_page_end(start);
    uint64_t nuls = head_nuls(start);
    if (LIKELY(nuls))
        return lowest_bit(nuls);
    if (LIKELY(nuls = nul_lanes(start + HEAD)))
        return HEAD + lowest_bit(nuls);
    if (LIKELY(nuls = nul_lanes(start + HEAD + WIDTH)))
        return HEAD + WIDTH + lowest_bit(nuls);
    return aligned_length(start, start + HEAD + 2 * WIDTH - misalignment(start + HEAD, WIDTH));
}

static ALWAYS_INLINE size_t sum_lanes(vec tally) {
    uint64_t sums[WIDTH / 8], total = 0;
    store((uint8_t *)sums, OP(sad_epu8)(tally, splat(0)));
    UNROLLED
    for (size_t i = 0; i < WIDTH / 8; i++)
        total += sums[i];
    return total;
}

static ALWAYS_INLINE vec tally_masked(vec tally, const uint8_t *text, uint8_t mask, uint8_t value) {
    return tally_equal(tally, BITWISE(and)(load(text), splat(mask)), splat(value));
}

/* Counts in 0 to WIDTH bytes. */
static ALWAYS_INLINE size_t count_short(const uint8_t *text, size_t len, uint8_t mask,
                                        uint8_t value) {
    if (!len)
        return 0;
    vec masked = BITWISE(and)(load_short(text, len), splat(mask));
    return count_bits(short_lanes(equal_lanes(masked, splat(value)), len));
}

static size_t count_masked(const uint8_t *text, size_t len, uint8_t mask, uint8_t value) {
    enum { BATCH = 255 * 2 * WIDTH }; /* a lane of a tally holds up to 255 */
    if (len <= WIDTH)
        return count_short(text, len, mask, value);
    size_t at = WIDTH - misalignment(text, WIDTH);
    size_t count = count_short(text, at, mask, value);
    while (len - at >= 2 * WIDTH) {
        vec even = splat(0), odd = splat(0);
        for (size_t last = at + min_size(len - at, BATCH) - 2 * WIDTH; at <= last;
             at += 2 * WIDTH) {
            even = tally_masked(even, text + at, mask, value);
            odd = tally_masked(odd, text + at + WIDTH, mask, value);
        }
        count += sum_lanes(even) + sum_lanes(odd);
    }
    for (; at < len; at += WIDTH)
        count += count_short(text + at, min_size(len - at, WIDTH), mask, value);
    return count;
}

static ALWAYS_INLINE vec flipped(vec v, uint8_t first) {
    return BITWISE(xor)(v, case_bits(v, first));
}

static uint8_t *flip_case(uint8_t *dst, const uint8_t *src, size_t len, uint8_t first) {
    size_t at = 0;
    for (; len - at >= WIDTH; at += WIDTH)
        store(dst + at, flipped(load(src + at), first));
    if (at < len)
        store_short(dst + at, len - at, flipped(load_short(src + at, len - at), first));
    return dst;
}

#endif
