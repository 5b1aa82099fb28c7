/* The kernels that compare bytes. */
#ifndef FASTSTR_KERNEL_COMPARE_H
#define FASTSTR_KERNEL_COMPARE_H

#include "isa.h"

static size_t index_byte(const uint8_t *text, size_t len, uint8_t byte) {
    struct query query = {.kind = QUERY_PROBES, .count = 1, .text = {text}, .byte = {byte}};
    return first_hit(sweep(&query, len, false));
}

static size_t rindex_byte(const uint8_t *text, size_t len, uint8_t byte) {
    struct query query = {.kind = QUERY_PROBES, .count = 1, .text = {text}, .byte = {byte}};
    return last_hit(sweep(&query, len, true));
}

static size_t mismatch(const uint8_t *a, const uint8_t *b, size_t len, bool nocase) {
    struct query exact = {.kind = QUERY_MISMATCH, .text = {a, b}};
    struct query caseless = {.kind = QUERY_MISMATCH, .text = {a, b}, .nocase = true};
    return first_hit(nocase ? sweep(&caseless, len, false) : sweep(&exact, len, false));
}

#endif
