#include "hold.h"

#include <string.h>

/* Moves `text` to the start of a room for at least `size` bytes. A block is made twice as large, so
 * that a tail which slides along it is seldom moved. */
static bool move_to_room(struct hold *hold, struct span text, size_t size) {
    enum { QUICK_MOVE = 256 };
    const faststr_allocator *allocator = &hold->allocator;
    struct span old = hold->room, room = hold->buffer;
    bool is_cramped = allocator->allocate && size > max_size(span_length(room) / 2, QUICK_MOVE);
    if (size > span_length(room) || is_cramped) {
        room.start = allocator->allocate && size <= SIZE_MAX / 4
                         ? allocator->allocate(allocator->context, 2 * size)
                         : NULL;
        if (!room.start)
            return false;
        room.end = room.start + 2 * size;
    }
    memmove((void *)room.start, text.start, span_length(text));
    hold->room = room;
    hold->kept = (struct span){room.start, room.start + span_length(text)};
    if (old.start != hold->buffer.start)
        allocator->release(allocator->context, (void *)old.start);
    return true;
}

bool faststr_keep(struct hold *hold, struct span text) {
    enum { MOST_ROOM_PER_BYTE = 4 };
    bool is_too_roomy = hold->room.start != hold->buffer.start &&
                        span_length(text) < span_length(hold->room) / MOST_ROOM_PER_BYTE;
    if (text.end != hold->kept.end || text.start < hold->kept.start || is_too_roomy)
        return move_to_room(hold, text, span_length(text));
    hold->kept.start = text.start;
    return true;
}

bool faststr_keep_more(struct hold *hold, struct span text) {
    size_t size = span_length(text);
    if (size > (size_t)(hold->room.end - hold->kept.end) &&
        !move_to_room(hold, hold->kept, span_length(hold->kept) + size))
        return false;
    memcpy((void *)hold->kept.end, text.start, size);
    hold->kept.end += size;
    return true;
}
