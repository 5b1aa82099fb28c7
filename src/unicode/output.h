/* A result that is written as far as it fits, and measured whether or not it does. */
#ifndef FASTSTR_UNICODE_OUTPUT_H
#define FASTSTR_UNICODE_OUTPUT_H

#include "encoding.h"

struct output {
    uint8_t *bytes;
    size_t capacity;
    size_t len; /* stops at SIZE_MAX */
};

/* Where the next `count` bytes go, or NULL if they do not fit. */
static ALWAYS_INLINE uint8_t *extend(struct output *output, size_t count) {
    size_t len = output->len;
    output->len += min_size(count, SIZE_MAX - len);
    return count && output->len <= output->capacity ? output->bytes + len : NULL;
}

static ALWAYS_INLINE void put_bytes(struct output *output, const void *bytes, size_t count) {
    uint8_t *room = extend(output, count);
    if (room)
        memcpy(room, bytes, count);
}

#endif
