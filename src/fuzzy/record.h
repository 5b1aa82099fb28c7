/* A record is an item's keys, laid out so that 64 of them are tested at once.
 *
 *     item          a/Ré_2Go
 *     symbols       a/re_2go    a byte for each key
 *     WORD_START    1.1..11.    and a bit for each key in each of the traits
 *     SEPARATOR     .1..1...
 *     CAPITAL       ..1...1.
 *     VARIANT_FORM  ...1....    left out if the item is ASCII
 *
 * A key beyond ASCII has a symbol of 0x80 plus its low seven bits, and the rest of it is its page.
 * Most alphabets fit one page, which the header names. If an item has several, the traits are
 * followed by each key's distance from the first page, in one plane of bytes or in two. */
#ifndef FASTSTR_FUZZY_RECORD_H
#define FASTSTR_FUZZY_RECORD_H

#include "../base/u64.h"

enum trait {
    WORD_START,
    SEPARATOR, /* a blank, a punctuation mark or a symbol */
    CAPITAL,
    VARIANT_FORM, /* its character differs from the key in more than case, as é does from e */
    TRAITS
};

enum { WINDOW = 64 };        /* the keys that are tested at once */
enum { RECORD_KEYS = 1024 }; /* a longer item is read as several records */
enum { PAGE_SHIFT = 7 };

struct record {
    uint16_t count;     /* of keys */
    uint16_t name : 13; /* where the file's name starts, if the item is a path */
    uint16_t planes : 2;
    uint16_t is_ascii : 1; /* then the symbols and the capitals give back the item's bytes */
    uint16_t first_page;
};

/* The planes cover only the keys from the first beyond ASCII to the last. */
struct plane_range {
    uint16_t start, count;
};

/* A load may run this far past a record's end. What it finds there is ignored. */
enum { RECORD_PADDING = WINDOW + 8 };

static ALWAYS_INLINE uint8_t symbol_of(uint32_t key) {
    return (uint8_t)(key < 0x80 ? key : key | 0x80);
}

static ALWAYS_INLINE bool is_letter_symbol(uint8_t symbol) {
    return symbol >= 'a' && symbol <= 'z';
}

/* Sorts the symbols into classes. Each of ASCII's letters has its own, and so has each of
 * Russian's, though the two alphabets share them. ASCII's other symbols share the six that are
 * left. */
enum { SYMBOL_CLASSES = 32 };
static ALWAYS_INLINE size_t class_of_symbol(uint8_t symbol) {
    return symbol < 'a' ? (27 + symbol % 6u) % SYMBOL_CLASSES : symbol % SYMBOL_CLASSES;
}

static ALWAYS_INLINE const uint8_t *symbols_of(const struct record *record) {
    return (const uint8_t *)(record + 1);
}

/* From the record's start. With TRAITS, this is where the traits end. */
static ALWAYS_INLINE size_t trait_offset(size_t keys, enum trait trait) {
    return sizeof(struct record) + keys + trait * ((keys + 7) / 8);
}

static ALWAYS_INLINE struct plane_range plane_range_of(const struct record *record) {
    struct plane_range range;
    memcpy(&range, (const uint8_t *)record + trait_offset(record->count, TRAITS), sizeof range);
    return range;
}

/* From the record's start. With `planes`, this is where the planes end. */
static ALWAYS_INLINE size_t plane_offset(size_t keys, struct plane_range range, size_t plane) {
    return trait_offset(keys, TRAITS) + sizeof range + plane * range.count;
}

static inline size_t record_size(const struct record *record) {
    if (record->planes)
        return plane_offset(record->count, plane_range_of(record), record->planes);
    return trait_offset(record->count, record->is_ascii ? VARIANT_FORM : TRAITS);
}

/* A bit for each key in the window that starts at `at`, which is below the count. */
static ALWAYS_INLINE uint64_t keys_in_window(const struct record *record, size_t at) {
    return low_bits(min_size(record->count - at, WINDOW));
}

/* Those that have the trait, for an `at` that is a multiple of 8. Bits past the last key are
 * arbitrary. */
static ALWAYS_INLINE uint64_t trait_bits(const struct record *record, enum trait trait, size_t at) {
    if (trait == VARIANT_FORM && record->is_ascii)
        return 0;
    return u64_load((const uint8_t *)record + trait_offset(record->count, trait) + at / 8, 8);
}

/* How many separators lie at `at`, as the two before __init__ do. It counts up to 8. */
static ALWAYS_INLINE size_t separators_at(const struct record *record, size_t at) {
    uint64_t separators = trait_bits(record, SEPARATOR, at - at % 8) >> at % 8;
    return min_size(lowest_bit(~separators | 1 << 8), record->count - at);
}

#endif
