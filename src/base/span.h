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

/* The span that a search from `at` to `limit` passes over. */
static ALWAYS_INLINE struct span span_from(const uint8_t *at, const uint8_t *limit, bool backward) {
    return (struct span){backward ? limit : at, backward ? at : limit};
}

/* Where a search of the span begins. */
static ALWAYS_INLINE const uint8_t *near_end(struct span span, bool backward) {
    return backward ? span.end : span.start;
}

/* The span without its first `count` bytes, or else its last. */
static ALWAYS_INLINE struct span without(struct span span, size_t count, bool backward) {
    return (struct span){span.start + (backward ? 0 : count), span.end - (backward ? count : 0)};
}

static ALWAYS_INLINE size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static ALWAYS_INLINE size_t max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

/* Lets one loop serve both directions. The offset, among `len` bytes, of the `size` bytes that come
 * next once `passed` bytes have been read: mirrored(10, 4, 100, true) is 86. */
static ALWAYS_INLINE size_t mirrored(size_t passed, size_t size, size_t len, bool backward) {
    return backward ? len - size - passed : passed;
}

#endif
