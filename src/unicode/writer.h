/* A result that is written as far as it fits, and measured whether or not it does. */
#ifndef FASTSTR_UNICODE_WRITER_H
#define FASTSTR_UNICODE_WRITER_H

#include "../text/encoding.h"

struct writer {
    uint8_t *bytes;
    size_t capacity;
    size_t len; /* stops at SIZE_MAX */
};

/* Where the next `count` bytes go, or NULL if they do not fit. */
static ALWAYS_INLINE uint8_t *extend(struct writer *writer, size_t count) {
    size_t len = writer->len;
    writer->len += min_size(count, SIZE_MAX - len);
    return count && writer->len <= writer->capacity ? writer->bytes + len : NULL;
}

static ALWAYS_INLINE void put_bytes(struct writer *writer, const void *bytes, size_t count) {
    uint8_t *room = extend(writer, count);
    if (room)
        memcpy(room, bytes, count);
}

#endif
