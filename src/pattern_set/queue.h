/* The runners' priority queue, which is a binary heap. */
#ifndef FASTSTR_PATTERN_SET_QUEUE_H
#define FASTSTR_PATTERN_SET_QUEUE_H

#include "scratch.h"

/* A turn is an offset and then a pattern's number, so that the lowest comes first. */
enum { NUMBER_BITS = 16, NUMBER_MASK = (1 << NUMBER_BITS) - 1 };
#define NEVER UINT64_MAX

static ALWAYS_INLINE uint64_t turn_at(size_t offset, size_t number) {
    return (uint64_t)offset << NUMBER_BITS | number;
}

static ALWAYS_INLINE uint64_t sooner(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* The entries after the last are NEVER, so each has two children to look at. */
static ALWAYS_INLINE void clear_queue(faststr_scratch *scratch) {
    scratch->queued = 0;
    scratch->queue[0] = scratch->queue[1] = scratch->queue[2] = NEVER;
}

static inline void enqueue(faststr_scratch *scratch, struct runner *runner, size_t number) {
    uint64_t *queue = scratch->queue,
             turn = turn_at(offset_in(scratch, runner->matcher.next), number);
    size_t at = scratch->queued++;
    queue[at + 3] = NEVER;
    for (; at && queue[(at - 1) / 2] > turn; at = (at - 1) / 2)
        queue[at] = queue[(at - 1) / 2];
    queue[at] = turn;
    runner->is_queued = true;
}

/* Gives the runner in front a new turn, or takes it out with NEVER. */
static ALWAYS_INLINE void requeue(faststr_scratch *scratch, struct runner *runner, uint64_t turn) {
    uint64_t *queue = scratch->queue;
    if (turn == NEVER) {
        runner->is_queued = false;
        turn = queue[--scratch->queued];
        queue[scratch->queued] = NEVER;
        if (!scratch->queued)
            return;
    }
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < scratch->queued; at = child) {
        child += queue[child + 1] < queue[child];
        if (turn < queue[child])
            break;
        queue[at] = queue[child];
    }
    queue[at] = turn;
}

#endif
