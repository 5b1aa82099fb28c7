/* A range of bytes in memory. */
#ifndef FASTSTR_BASE_SPAN_H
#define FASTSTR_BASE_SPAN_H

#include "platform.h"

/* `end` is exclusive. */
struct span {
    const uint8_t *start, *end;
};

static ALWAYS_INLINE size_t span_length(struct span span) {
    return (size_t)(span.end - span.start);
}

static ALWAYS_INLINE size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static ALWAYS_INLINE size_t max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

#endif
