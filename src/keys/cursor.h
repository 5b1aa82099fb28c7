/* The fallbacks count keys, and not bytes. A cursor follows behind one, and finds the characters
 * that a match's keys came from. It never turns back, which keeps the search linear. */
#ifndef FASTSTR_KEYS_CURSOR_H
#define FASTSTR_KEYS_CURSOR_H

#include "map.h"

struct cursor {
    const uint8_t *at;    /* between two characters */
    const uint8_t *ahead; /* it has read up to here, and met no further key */
    uint64_t keys;        /* between the search's origin and `at` */
};

static ALWAYS_INLINE struct cursor cursor_at(const uint8_t *at, uint64_t keys) {
    return (struct cursor){at, at, keys};
}

/* Moves on, to just past the character that brings the cursor's count to `keys`. If that count is
 * passed inside a character, it stops short and returns false. The keys lie before `limit`. */
static inline bool move_cursor(const struct key_map *map, struct cursor *cursor,
                               const uint8_t *limit, uint64_t keys, bool backward) {
    uint32_t unused[MOST_KEYS];
    struct span rest = span_from(cursor->ahead, limit, backward);
    for (; cursor->keys < keys; cursor->ahead = near_end(rest, backward)) {
        size_t count = take_keys(map, map->encoding, &rest, unused, backward);
        if (cursor->keys + count > keys)
            return false;
        if (count)
            *cursor = cursor_at(near_end(rest, backward), cursor->keys + count);
    }
    return true;
}

/* Moves on to the next character that has keys, which lies before `limit`. */
static inline void move_to_key(const struct key_map *map, struct cursor *cursor,
                               const uint8_t *limit, bool backward) {
    uint32_t unused[MOST_KEYS];
    struct span rest = span_from(cursor->ahead, limit, backward);
    do
        cursor->at = cursor->ahead = near_end(rest, backward);
    while (!take_keys(map, map->encoding, &rest, unused, backward));
}

#endif
