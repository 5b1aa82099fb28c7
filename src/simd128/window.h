/* The tests of fuzzy ranking, on a window of 64 bytes. kernel/isa.h says what each does. */
#ifndef FASTSTR_WINDOW_H
#define FASTSTR_WINDOW_H

#include "sweep.h"

static ALWAYS_INLINE uint64_t equal_bits(const uint8_t *window, uint8_t byte) {
    uint64_t bits = 0;
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH)
        bits |= (uint64_t)wasm_i8x16_bitmask(wasm_i8x16_eq(fetch(window + at, WHOLE), splat(byte)))
                << at;
    return bits;
}

/* The sum moves `first` to -128, as in case_bits. */
static ALWAYS_INLINE uint64_t range_bits(const uint8_t *window, uint8_t first, uint8_t count) {
    uint64_t bits = 0;
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH) {
        v128_t moved = wasm_i8x16_add(fetch(window + at, WHOLE), splat(0x80 - first));
        bits |= (uint64_t)wasm_i8x16_bitmask(wasm_i8x16_lt(moved, splat(0x80 + count))) << at;
    }
    return bits;
}

static ALWAYS_INLINE void lower_window(uint8_t *window) {
    UNROLLED
    for (size_t at = 0; at < 64; at += WIDTH) {
        v128_t v = fetch(window + at, WHOLE);
        wasm_v128_store(window + at, wasm_v128_or(v, case_bits(v, 'A')));
    }
}

#endif
