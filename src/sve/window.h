/* The tests of fuzzy ranking, on a window of 64 bytes. kernel/isa.h says what each does. */
#ifndef FASTSTR_WINDOW_H
#define FASTSTR_WINDOW_H

#include "sweep.h"

/* In memory a predicate is one bit for each lane. So the predicates of a window's vectors, stored
 * one after another, are its mask. */
static ALWAYS_INLINE uint64_t range_bits(const uint8_t *window, uint8_t first, uint8_t count) {
    uint64_t bits[5]; /* room for the longest vector's, at any offset */
    size_t at = 0;
    do {
        svbool_t active = svwhilelt_b8_u64(at, 64);
        svuint8_t offset = svsub_n_u8_x(active, svld1_u8(active, window + at), first);
        svbool_t found = svcmplt_n_u8(active, offset, count);
        memcpy((uint8_t *)bits + at / 8, &found, svcntb() / 8);
    } while ((at += svcntb()) < 64);
    return bits[0];
}

static ALWAYS_INLINE uint64_t equal_bits(const uint8_t *window, uint8_t byte) {
    return range_bits(window, byte, 1);
}

static ALWAYS_INLINE void lower_window(uint8_t *window) {
    for (size_t at = 0; at < 64; at += svcntb()) {
        svbool_t active = svwhilelt_b8_u64(at, 64);
        svuint8_t v = svld1_u8(active, window + at);
        svst1_u8(active, window + at, svorr_n_u8_m(is_letter(v, 'A'), v, CASE_BIT));
    }
}

#define HAVE_COPY_WINDOW 1
static ALWAYS_INLINE void copy_window(uint8_t *window, const uint8_t *from, size_t count) {
    for (size_t at = 0; at < count; at += svcntb()) {
        svbool_t active = svwhilelt_b8_u64(at, count);
        svst1_u8(active, window + at, svld1_u8(active, from + at));
    }
}

#endif
