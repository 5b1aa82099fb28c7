/* The bytes that a stream keeps between chunks. They lie in the caller's buffer if they fit, and
 * otherwise in a block from the caller's allocator. */
#ifndef FASTSTR_STREAM_HOLD_H
#define FASTSTR_STREAM_HOLD_H

#include "../backend/backend.h"

struct hold {
    struct span kept;
    struct span room;            /* the buffer or the block */
    struct span buffer;          /* the caller's */
    faststr_allocator allocator; /* all zeros if there is none */
};

/* How much to add next: as much again as is kept, so that the searches take linear time. That is
 * less if only the buffer's room is left, but always a whole code unit. */
static inline size_t more_to_keep(const struct hold *hold) {
    size_t kept = span_length(hold->kept);
    return hold->allocator.allocate
               ? kept
               : max_size(min_size(kept, span_length(hold->buffer) - kept) / 2 * 2, 2);
}

/* Each returns false if there is no memory for it. */

/* Keeps `text` in place of what is kept, of which it may be a part. */
INTERNAL bool faststr_keep(struct hold *hold, struct span text);
/* Adds `text` to what is kept. */
INTERNAL bool faststr_keep_more(struct hold *hold, struct span text);

#endif
