/* The tests of fuzzy ranking, on a window of 64 bytes. kernel/isa.h says what each does. */
#ifndef FASTSTR_WINDOW_H
#define FASTSTR_WINDOW_H

#include "sweep.h"

static ALWAYS_INLINE uint64_t equal_bits(const uint8_t *window, uint8_t byte) {
    uint64_t bits = 0;
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH)
        bits |= equal_lanes(load(window + at), splat(byte)) << at;
    /* Or GCC makes an AND that follows into a masked comparison, which has to wait for its mask. */
    HIDE_ORIGIN(bits);
    return bits;
}

static ALWAYS_INLINE uint64_t range_bits(const uint8_t *window, uint8_t first, uint8_t count) {
    uint64_t bits = 0;
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH) {
        vec offset = OP(sub_epi8)(load(window + at), splat(first));
        bits |= equal_lanes(OP(min_epu8)(offset, splat(count - 1)), offset) << at;
    }
    return bits;
}

static ALWAYS_INLINE void lower_window(uint8_t *window) {
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH)
        store(window + at, BITWISE(or)(load(window + at), case_bits(load(window + at), 'A')));
}

#if MASKED_LOADS
#define HAVE_COPY_WINDOW 1
static ALWAYS_INLINE void copy_window(uint8_t *window, const uint8_t *from, size_t count) {
    store(window, load_short(from, count));
}
#endif

#endif
