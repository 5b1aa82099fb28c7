/* Building a list. */
#include <stdlib.h>

#include "list.h"
#include "query.h"

/* ---- Memory ---- */

struct chunk {
    struct chunk *older;
};

/* A chunk is a small share of the list so far, so that little of the last one goes unused. */
enum { SMALLEST_CHUNK = 1024, LARGEST_CHUNK = 1 << 18, CHUNK_SHARE = 64 };

static void *allocate_from_heap(void *context, size_t size) {
    (void)context;
    return malloc(size);
}

static void release_to_heap(void *context, void *block) {
    (void)context;
    free(block);
}

/* Returns room for `size` bytes, or NULL. */
static uint8_t *add_chunk(faststr_list *list, size_t size) {
    enum { HEADER = 8 };
    struct chunk *chunk = list->allocator.allocate(list->allocator.context, HEADER + size);
    if (!chunk)
        return NULL;
    chunk->older = list->chunks;
    list->chunks = chunk;
    list->size += HEADER + size;
    return (uint8_t *)chunk + HEADER;
}

/* A block that would waste much of a chunk gets one of its own. */
static void *reserve(faststr_list *list, struct free_space *space, size_t size) {
    if (size > space->left) {
        size_t usual = min_size(SMALLEST_CHUNK + list->size / CHUNK_SHARE, LARGEST_CHUNK);
        size_t padding = space == &list->for_records ? RECORD_PADDING : 0;
        uint8_t *room = add_chunk(list, (size > usual / 8 ? size : usual) + padding);
        if (!room || size > usual / 8)
            return room;
        *space = (struct free_space){room, usual};
    }
    space->left -= size;
    return (space->next += size) - size;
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

/* The array of groups doubles. The old one is small, and stays in its chunk. */
static bool add_group(faststr_list *list) {
    size_t count = groups_in(list);
    if (!(count & (count - 1))) {
        void *grown = reserve(list, &list->for_groups, max_size(2 * count, 2) * sizeof(void *));
        if (!grown)
            return false;
        list->groups = count ? memcpy(grown, list->groups, count * sizeof(void *)) : grown;
    }
    struct item_group *group = reserve(list, &list->for_groups, sizeof *group);
    if (group)
        list->groups[count] = memset(group, 0, sizeof *group);
    return group;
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
    uint8_t *stored = len < PTRDIFF_MAX - LARGEST_CHUNK
                          ? reserve(list, &list->for_records, stored_size(record, len))
                          : NULL;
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

/* A list takes at most 2.5 times its text and 32 bytes an item, of which its groups take 27. */
static bool is_worth_keeping(const struct item_reader *item) {
    size_t len = span_length(item->text);
    return is_only_record(item) && item->record->count &&
           stored_size(item->record, len) <= 2 * len + len / 2 + 5;
}

static void note_initials(struct item_group *group, const struct record *record, uint64_t bit) {
    for (size_t at = record->name - record->name % 8; at < record->count; at += WINDOW) {
        uint64_t starts = trait_bits(record, WORD_START, at) & keys_in_window(record, at);
        starts &= at < record->name ? UINT64_MAX << record->name % 8 : UINT64_MAX;
        for (; starts; starts &= starts - 1) {
            uint8_t symbol = symbols_of(record)[at + lowest_bit(starts)];
            group->classes[class_of_symbol(symbol)].as_initial |= bit;
        }
    }
}

/* For each part, the items that have each symbol there. Sorting symbols into classes once for a
 * group is quicker than doing so for each key. */
struct symbol_signature {
    uint64_t in_part[PARTS][UINT8_MAX + 1];
};

static INLINE_UNLESS_COMPACT void note_symbols(uint64_t *with_symbol, const uint8_t *symbols,
                                               size_t from, size_t to, uint64_t bit) {
    UNROLLED_LOOP
    for (size_t i = from; i < to; i++)
        with_symbol[symbols[i]] |= bit;
}

static void note_parts(struct symbol_signature *signature, struct item_reader *item, uint64_t bit) {
    const struct record *record = item->record;
    if (is_only_record(item)) {
        size_t last = record->name ? record->name : 2 * (size_t)record->count / 3;
        note_symbols(signature->in_part[0], symbols_of(record), 0, last / 2, bit);
        note_symbols(signature->in_part[1], symbols_of(record), last / 2, last, bit);
        note_symbols(signature->in_part[2], symbols_of(record), last, record->count, bit);
        return;
    }
    for (;; faststr_read_record(item, item->next)) { /* a longer item is all one part */
        note_symbols(signature->in_part[0], symbols_of(record), 0, record->count, bit);
        if (is_last_record(item))
            return;
    }
}

/* Whether the item in `slot`, which is `items[1]`, has the folders of `items[0]`. */
static bool is_sibling(const struct item_group *group, size_t slot, const faststr_word *items) {
    const struct record *record = group->records[slot], *before = group->records[slot - 1];
    return record->is_ascii && before->is_ascii && record->name && record->name == before->name &&
           memcmp(items[0].text, items[1].text, record->name) == 0;
}

static bool add_item(faststr_list *list, struct span text, struct symbol_signature *signature) {
    static const struct record empty = {0};
    struct item_group *group = list->groups[list->count / GROUP_SIZE];
    size_t slot = list->count % GROUP_SIZE;
    union record_room room;
    struct item_reader item;
    read_text(&item, text, &room, list->has_surrogates);
    bool is_prepared = is_worth_keeping(&item);
    if (!(group->records[slot] = store_record(list, is_prepared ? item.record : &empty, text)))
        return false;

    uint64_t bit = (uint64_t)1 << slot;
    group->unprepared |= is_prepared ? 0 : bit;
    group->ascii |= item.record->is_ascii ? bit : 0;
    group->in_folders |= item.record->name ? bit : 0;
    group->costs[false][slot] = faststr_item_cost(item.record, false);
    group->costs[true][slot] = faststr_item_cost(item.record, true);
    note_initials(group, item.record, bit);
    note_parts(signature, &item, bit);
    list->count++;
    return true;
}

/* For as many items as fit in one group. */
static bool add_to_group(faststr_list *list, const faststr_word *items, size_t count) {
    if (list->count % GROUP_SIZE == 0 && !add_group(list))
        return false;
    struct item_group *group = list->groups[list->count / GROUP_SIZE];
    struct symbol_signature signature = {{{0}}};
    for (size_t i = 0; i < count; i++) {
        PREFETCH(items[min_size(i + 4, count - 1)].text);
        if (!add_item(list, span_of(items[i].text, items[i].len, UTF8), &signature))
            return false;
        size_t slot = (list->count - 1) % GROUP_SIZE;
        group->siblings |= (uint64_t)(i && is_sibling(group, slot, items + i - 1)) << slot;
    }
    size_t symbols = group->ascii == UINT64_MAX && !group->unprepared ? 0x80 : 0x100;
    for (size_t symbol = 0; symbol < symbols; symbol++)
        for (size_t part = 0; part < PARTS; part++)
            group->classes[class_of_symbol((uint8_t)symbol)].in_part[part] |=
                signature.in_part[part][symbol];
    return true;
}

/* Undoes what was added since the list was `before`. */
static void roll_back(faststr_list *list, const faststr_list *before) {
    release_chunks(list, before->chunks);
    *list = *before;
    if (list->count % GROUP_SIZE == 0)
        return;
    struct item_group *group = list->groups[list->count / GROUP_SIZE];
    uint64_t kept = low_bits(list->count % GROUP_SIZE);
    group->unprepared &= kept;
    group->ascii &= kept;
    group->in_folders &= kept;
    group->siblings &= kept;
    for (size_t class = 0; class < SYMBOL_CLASSES; class ++) {
        group->classes[class].as_initial &= kept;
        for (size_t part = 0; part < PARTS; part++)
            group->classes[class].in_part[part] &= kept;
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
