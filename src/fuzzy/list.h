/* A list keeps its items in groups of 64, with a bit-sliced signature of each group: for each class
 * of symbol, a mask of the items that have one in their first half, and another for their second.
 * An item can match "net" only if it has all three in one half, or n or ne in the first and the
 * rest in the second. That takes a few operations on whole words, for all 64 at once. */
#ifndef FASTSTR_FUZZY_LIST_H
#define FASTSTR_FUZZY_LIST_H

#include "../faststr_fuzzy.h"
#include "reader.h"

enum { GROUP_SIZE = 64 };

struct item_group {
    struct item_group *next;
    /* The items that are kept as text, to be read at each ranking: those with no key, those of
 * several records, and those whose record would take too much memory. Their records are empty. */
    uint64_t unprepared;
    uint64_t in_folders; /* as paths, their names have folders before them */
    uint64_t with_class[SYMBOL_CLASSES][2];
    uint64_t with_initial[SYMBOL_CLASSES]; /* a word of the file's name starts so */
    uint8_t costs[2][GROUP_SIZE];           /* faststr_item_cost, without `paths` and with */
    const struct record *records[GROUP_SIZE];
};

struct faststr_list {
    faststr_allocator allocator;
    bool has_surrogates; /* see take_fuzzy_character */
    size_t count, size;
    struct item_group *first, *last;
    struct chunk *chunks;   /* the newest first */
    uint8_t *low, *high; /* the free part of the chunk that is being filled */
};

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
