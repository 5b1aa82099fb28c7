/* Makes a record of a text. */
#include "reader.h"

static ALWAYS_INLINE uint32_t page_of(uint32_t marked_key) {
    return (marked_key & KEY_MASK) >> PAGE_SHIFT;
}

/* Sets the header's pages, and returns the keys that need them. */
static struct plane_range choose_pages(struct record *record, const uint32_t *keys) {
    uint32_t lowest = UINT32_MAX, highest = 0;
    for (size_t i = 0; i < record->count; i++) {
        uint32_t page = page_of(keys[i]);
        lowest = page - 1 < lowest ? page - 1 : lowest; /* ASCII's page wraps around */
        highest = page > highest ? page : highest;
    }
    if (!highest)
        return (struct plane_range){0, 0};
    record->first_page = (uint16_t)++lowest;
    record->planes = (highest > lowest) + (highest - lowest > UINT8_MAX);
    size_t start = 0, end = record->count;
    while (!page_of(keys[start]))
        start++;
    while (!page_of(keys[end - 1]))
        end--;
    return (struct plane_range){(uint16_t)start, (uint16_t)(end - start)};
}

static void store_keys(struct record *record, const uint32_t *keys) {
    uint8_t *bytes = (uint8_t *)record;
    size_t count = record->count;
    uint8_t traits[RECORD_KEYS + 8]; /* a byte for each key */
    for (size_t i = 0; i < count; i++) {
        bytes[sizeof *record + i] = symbol_of(keys[i] & KEY_MASK);
        traits[i] = (uint8_t)(keys[i] >> TRAIT_SHIFT);
    }
    u64_store(traits + count, 8, 0);
    for (size_t at = 0; at < count; at += 8) {
        uint64_t marks = u64_load(traits + at, 8);
        for (enum trait trait = WORD_START; trait < TRAITS; trait++)
            bytes[trait_offset(count, trait) + at / 8] =
                (uint8_t)gather_tops(marks << (7 - trait) & LANE_TOPS);
    }

    struct plane_range range = choose_pages(record, keys);
    memcpy(bytes + trait_offset(count, TRAITS), &range, sizeof range);
    for (size_t plane = 0; plane < record->planes; plane++) {
        uint8_t *to = bytes + plane_offset(count, range, plane);
        uint32_t first_page = record->first_page;
        for (size_t i = 0; i < range.count; i++)
            to[i] = (uint8_t)((page_of(keys[range.start + i]) - first_page) >> 8 * plane);
    }
}

static NOINLINE void record_characters(struct record *record, struct span *rest,
                                       bool has_surrogates) {
    uint32_t keys[RECORD_KEYS];
    size_t name = 0,
           count = faststr_take_marked_keys(rest, has_surrogates, keys, RECORD_KEYS, &name);
    *record = (struct record){.count = (uint16_t)count, .name = (uint16_t)name};
    store_keys(record, keys);
}

void faststr_read_record(struct item_reader *reader, struct bookmark start) {
    struct record *record = &reader->room->record;
    struct span rest = {start.at, reader->text.end};
    size_t len = min_size(span_length(rest), RECORD_KEYS);
    /* What follows must have a key, since no record after the first may be empty. */
    bool may_end = len == span_length(rest) || rest.start[len] < 0x80;
    if (may_end && fuzzy_kernels()->record_ascii(record, rest.start, len))
        rest.start += len;
    else
        record_characters(record, &rest, reader->has_surrogates);
    reader->record = record;
    reader->start = start;
    reader->next = (struct bookmark){rest.start, start.first + record->count};
    if (!is_only_record(reader))
        record->name = 0; /* no path is that long */
}
