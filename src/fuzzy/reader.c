/* Makes a record of a text. */
#include "reader.h"

/* Sets the header's pages, and returns the keys that need them. */
static struct plane_range choose_pages(struct record *record, const uint32_t *keys) {
    uint32_t lowest = UINT16_MAX, highest = 0;
    size_t start = record->count, end = 0;
    for (size_t i = 0; i < record->count; i++) {
        uint32_t page = (keys[i] & KEY_MASK) >> PAGE_SHIFT;
        if (!page)
            continue;
        lowest = page < lowest ? page : lowest;
        highest = page > highest ? page : highest;
        start = min_size(start, i);
        end = i + 1;
    }
    if (!highest)
        return (struct plane_range){0, 0};
    record->first_page = (uint16_t)lowest;
    record->planes = (uint8_t)((highest > lowest) + (highest - lowest > UINT8_MAX));
    return (struct plane_range){(uint16_t)start, (uint16_t)(end - start)};
}

static void store_keys(struct record *record, const uint32_t *keys) {
    uint8_t *bytes = (uint8_t *)record;
    size_t count = record->count;
    for (size_t at = 0; at < count; at += 8) {
        uint64_t marks = 0; /* a byte for each key */
        for (size_t i = at; i < min_size(at + 8, count); i++) {
            bytes[sizeof *record + i] = symbol_of(keys[i] & KEY_MASK);
            marks |= (uint64_t)(keys[i] >> TRAIT_SHIFT) << i % 8 * 8;
        }
        for (enum trait trait = WORD_START; trait < TRAITS; trait++)
            bytes[trait_offset(count, trait) + at / 8] =
                (uint8_t)gather_tops(marks << (7 - trait) & LANE_TOPS);
    }

    struct plane_range range = choose_pages(record, keys);
    memcpy(bytes + trait_offset(count, TRAITS), &range, sizeof range);
    for (size_t plane = 0; plane < record->planes; plane++) {
        uint8_t *to = bytes + plane_offset(count, range, plane);
        for (size_t i = 0; i < range.count; i++) {
            uint32_t page = (keys[range.start + i] & KEY_MASK) >> PAGE_SHIFT;
            to[i] = (uint8_t)((page - record->first_page) >> 8 * plane);
        }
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
