/* Building a list. */
#include <stdlib.h>

#include "list.h"
#include "query.h"

/* ---- Memory ---- */

struct chunk {
    struct chunk *older;
};

/* A chunk is a small share of the list so far, so that little of the last one goes unused. */
enum { SMALLEST_CHUNK = 2048, LARGEST_CHUNK = 1 << 18, CHUNK_SHARE = 32 };

static void *allocate_from_heap(void *context, size_t size) {
    (void)context;
    return malloc(size);
}

static void release_to_heap(void *context, void *block) {
    (void)context;
    free(block);
}

/* Returns room for `size` bytes, followed by a record's padding; or NULL. */
static uint8_t *add_chunk(faststr_list *list, size_t size) {
    enum { OVERHEAD = 8 + RECORD_PADDING };
    struct chunk *chunk = size <= PTRDIFF_MAX - OVERHEAD
                              ? list->allocator.allocate(list->allocator.context, size + OVERHEAD)
                              : NULL;
    if (!chunk)
        return NULL;
    chunk->older = list->chunks;
    list->chunks = chunk;
    list->size += size + OVERHEAD;
    return (uint8_t *)chunk + 8;
}

/* Groups are taken from the top of a chunk, and records from the bottom, so that each stays aligned
 * with no padding. A block that would waste much of a chunk gets one of its own. */
static uint8_t *reserve(faststr_list *list, size_t size, bool from_top) {
    if (!list->low || size > (size_t)(list->high - list->low)) {
        size_t usual = min_size(SMALLEST_CHUNK + list->size / CHUNK_SHARE / 8 * 8, LARGEST_CHUNK);
        if (size > usual / 8)
            return add_chunk(list, size);
        uint8_t *room = add_chunk(list, usual);
        if (!room)
            return NULL;
        list->low = room;
        list->high = room + usual;
    }
    return from_top ? (list->high -= size) : (list->low += size) - size;
}

static void release_chunks(faststr_list *list, const struct chunk *kept) {
    while (list->chunks != kept) {
        struct chunk *chunk = list->chunks;
        list->chunks = chunk->older;
        list->allocator.release(list->allocator.context, chunk);
    }
}

faststr_list *faststr_list_new(const faststr_allocator *allocator) {
    static const faststr_allocator heap = {allocate_from_heap, release_to_heap, NULL};
    allocator = allocator ? allocator : &heap;
    faststr_list *list = allocator->allocate(allocator->context, sizeof *list);
    if (list)
        *list = (faststr_list){.allocator = *allocator, .size = sizeof *list};
    return list;
}

void faststr_list_free(faststr_list *list) {
    if (!list)
        return;
    release_chunks(list, NULL);
    list->allocator.release(list->allocator.context, list);
}

size_t faststr_list_count(const faststr_list *list) {
    return list->count;
}

size_t faststr_list_size(const faststr_list *list) {
    return list->size;
}

/* ---- Adding ---- */

static bool add_group(faststr_list *list) {
    struct item_group *group = (struct item_group *)reserve(list, sizeof *group, true);
    if (!group)
        return false;
    memset(group, 0, sizeof *group);
    *(list->last ? &list->last->next : &list->first) = group;
    list->last = group;
    return true;
}

/* What a record takes with the text that text_after reads, rounded up to its alignment. */
static size_t stored_size(const struct record *record, size_t len) {
    size_t size = record_size(record);
    if (!record->is_ascii)
        size += highest_bit(len | 1) / 7 + 1 + len;
    return size + size % 2;
}

static const struct record *store_record(faststr_list *list, const struct record *record,
                                         struct span text) {
    size_t len = span_length(text);
    uint8_t *stored = len < PTRDIFF_MAX ? reserve(list, stored_size(record, len), false) : NULL;
    if (!stored)
        return NULL;
    memcpy(stored, record, record_size(record));
    if (!record->is_ascii) {
        uint8_t *at = stored + record_size(record);
        size_t left = len;
        for (; left >= 0x80; left >>= 7)
            *at++ = (uint8_t)(left | 0x80);
        *at++ = (uint8_t)left;
        memcpy(at, text.start, len);
    }
    return (const struct record *)stored;
}

/* A list takes at most 2.5 times its text and 32 bytes an item, of which its groups take 23. */
static bool is_worth_keeping(const struct item_reader *item) {
    size_t len = span_length(item->text);
    return is_only_record(item) && item->record->count && stored_size(item->record, len) <= 2 * len + len / 2 + 8;
}

static void note_initials(struct item_group *group, const struct record *record, uint64_t bit) {
    for (size_t at = record->name - record->name % 8; at < record->count; at += WINDOW) {
        uint64_t starts = trait_bits(record, WORD_START, at) & keys_in_window(record, at);
        starts &= at < record->name ? UINT64_MAX << record->name % 8 : UINT64_MAX;
        for (; starts; starts &= starts - 1) {
            uint8_t symbol = symbols_of(record)[at + lowest_bit(starts)];
            group->with_initial[class_of_symbol(symbol)] |= bit;
        }
    }
}

/* Sets the item's bit in `with_symbol`, for each symbol that it has. */
static bool add_item(faststr_list *list, struct span text, uint64_t (*with_symbol)[2]) {
    static const struct record empty = {0};
    struct item_group *group = list->last;
    size_t slot = list->count % GROUP_SIZE;
    union record_room room;
    struct item_reader item;
    read_text(&item, text, &room, list->has_surrogates);
    bool is_prepared = is_worth_keeping(&item);
    if (!(group->records[slot] = store_record(list, is_prepared ? item.record : &empty, text)))
        return false;

    uint64_t bit = (uint64_t)1 << slot;
    group->unprepared |= is_prepared ? 0 : bit;
    group->in_folders |= item.record->name ? bit : 0;
    group->costs[false][slot] = faststr_item_cost(item.record, false);
    group->costs[true][slot] = faststr_item_cost(item.record, true);
    note_initials(group, item.record, bit);
    for (;; faststr_read_record(&item, item.next)) {
        const uint8_t *symbols = symbols_of(item.record);
        size_t count = item.record->count, half = (count + 1) / 2; /* the halves may overlap */
        if (!is_only_record(&item))
            half = count; /* no record is known to lie in one half */
        for (size_t i = 0; i < half; i++) {
            with_symbol[symbols[i]][0] |= bit;
            with_symbol[symbols[count - half + i]][1] |= bit;
        }
        if (is_last_record(&item))
            break;
    }
    list->count++;
    return true;
}

/* For as many items as fit in one group. Sorting symbols into classes once, and not for each key,
 * saves a fifth of the time. */
static bool add_to_group(faststr_list *list, const faststr_word *items, size_t count) {
    if (list->count % GROUP_SIZE == 0 && !add_group(list))
        return false;
    uint64_t with_symbol[UINT8_MAX + 1][2] = {{0}};
    for (size_t i = 0; i < count; i++)
        if (!add_item(list, span_of(items[i].text, items[i].len, UTF8), with_symbol))
            return false;
    for (size_t symbol = 0; symbol <= UINT8_MAX; symbol++) {
        uint64_t *halves = list->last->with_class[class_of_symbol((uint8_t)symbol)];
        halves[0] |= with_symbol[symbol][0];
        halves[1] |= with_symbol[symbol][1];
    }
    return true;
}

/* Undoes what was added since the list was `before`. */
static void roll_back(faststr_list *list, const faststr_list *before) {
    release_chunks(list, before->chunks);
    *list = *before;
    if (!list->last)
        return;
    uint64_t kept = low_bits((list->count - 1) % GROUP_SIZE + 1);
    list->last->next = NULL;
    list->last->unprepared &= kept;
    list->last->in_folders &= kept;
    for (size_t i = 0; i < SYMBOL_CLASSES; i++) {
        list->last->with_class[i][0] &= kept;
        list->last->with_class[i][1] &= kept;
        list->last->with_initial[i] &= kept;
    }
}

faststr_status faststr_list_add(faststr_list *list, const faststr_word *items, size_t count) {
    faststr_list before = *list;
    for (size_t done = 0, part; done < count; done += part) {
        part = min_size(count - done, GROUP_SIZE - list->count % GROUP_SIZE);
        if (!add_to_group(list, items + done, part)) {
            roll_back(list, &before);
            return FASTSTR_OUT_OF_MEMORY;
        }
    }
    return FASTSTR_OK;
}
