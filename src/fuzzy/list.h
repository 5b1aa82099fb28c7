/* A list of items. All its memory is cut from chunks, which are freed only with the list. */
#ifndef FASTSTR_FUZZY_LIST_H
#define FASTSTR_FUZZY_LIST_H

#include "group.h"

/* The free part of a chunk that is being filled. */
struct free_space {
    uint8_t *next;
    size_t left;
};

struct faststr_list {
    faststr_allocator allocator;
    bool has_surrogates; /* see take_fuzzy_character */
    size_t count, size;
    struct item_group **groups; /* room for a power of two */
    struct chunk *chunks;       /* the newest first */
    struct free_space for_groups, for_records;
};

static inline size_t groups_in(const faststr_list *list) {
    return (list->count + GROUP_SIZE - 1) / GROUP_SIZE;
}

/* A record that is not ASCII is followed by its item's length, in LEB128, and its text. */
static inline struct span text_after(const struct record *record) {
    if (record->is_ascii)
        return span_of(NULL, 0, UTF8);
    const uint8_t *at = (const uint8_t *)record + record_size(record);
    size_t len = 0, shift = 0;
    do {
        len |= (size_t)(*at & 0x7F) << shift;
        shift += 7;
    } while (*at++ & 0x80);
    return (struct span){at, at + len};
}

#endif
