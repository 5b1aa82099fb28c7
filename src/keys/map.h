/* A key map says what a search's options make of each character: its keys. A piece of text matches
 * a needle if the two have the same keys, and edges.h has no objection to its ends.
 *
 *     character   case and accents   loose   loose, with same = {"s5"} and skip = "."
 *     É           e                  e       e
 *     U+0301      none               none    none
 *     ß           ß                  s s     s s
 *     ⒌           ⒌                  5 .     s
 *
 * Every mix of options compiles to one of these, and only this folder knows which made it. */
#ifndef FASTSTR_KEYS_MAP_H
#define FASTSTR_KEYS_MAP_H

#include "../text/encoding.h"
#include "../unicode/tables.h"

/* Stands for a character that is dropped, and for the end of a needle. */
enum { NO_KEY = 0x1FFFFF };

/* Each kind is a special case of the next, and allows a quicker loop. */
enum key_kind {
    UNIT_KEYS,   /* one for each code unit, so a match may start or end inside a character */
    SIMPLE_KEYS, /* at most one for each character; spellings.h lists the characters with a key */
    ANY_KEYS     /* up to MOST_KEYS for each character */
};

/* The flags under which a match may not start inside a word. */
enum { TESTS_START = FASTSTR_WORD | FASTSTR_WORD_START };

/* A key that `same` or `skip` lists. */
struct listed {
    uint32_t key, counts_as; /* NO_KEY if it is skipped */
};

struct key_lists {
    size_t count;
    struct listed *listed; /* in order of key */
    uint32_t ascii[128];   /* the key of each, or NO_KEY */
};

struct key_map {
    /* What a search may count on. */
    enum key_kind kind;
    enum encoding encoding, needle_encoding;
    bool folds_ascii;   /* ASCII's capitals have the keys of its small letters */
    bool keeps_ascii;   /* but for that, each ASCII character is its own key */
    bool drops_accents; /* U+0300 to U+036F have no key, and a text may hold them */
    bool may_refuse;    /* a piece of text may have a needle's keys and yet be no match */

    /* For this folder alone. */
    unsigned flags;                  /* with case and accents, if loose */
    const struct loose_table *loose; /* or NULL */
    const struct key_lists *lists;   /* or NULL */
};

/* ---- options.c: making a map ---- */

/* The map of `flags` alone, which has SIMPLE_KEYS. */
INTERNAL void faststr_map_flags(struct key_map *map, unsigned flags);

/* The memory that a map of `options` needs beside itself: a multiple of 8, and often 0. */
INTERNAL size_t faststr_map_room(const faststr_options *options);
/* The map borrows `room`. If that is NULL it leaves out `same` and `skip`, which never add a key.
 * `table` is only needed for loose matching. `culprit` is as in faststr.h. */
INTERNAL faststr_status faststr_map_options(struct key_map *map, const faststr_options *options,
                                            const struct loose_table *table, void *room,
                                            size_t *culprit);

/* loose_map.c: the map of `loose` alone, in UTF-8. */
extern INTERNAL const struct key_map faststr_loose_map;

/* For a search that need not keep characters whole: gives the map UNIT_KEYS, if those will do. */
INTERNAL void faststr_allow_unit_keys(struct key_map *map);

/* ---- From characters to keys. Each `keys` has room for MOST_KEYS. ---- */

enum { FIRST_ACCENT = 0x300, ACCENTS = 0x70 };

/* A Hangul syllable's keys are a leading consonant, a vowel, and perhaps a final consonant. */
enum { FIRST_SYLLABLE = 0xAC00, FIRST_LEADING = 0x1100, FIRST_VOWEL = 0x1161, NO_FINAL = 0x11A7 };
enum { LEADINGS = 19, VOWELS = 21, FINALS = 28 /* with none as the first */ };

/* What case and accents make of `c`. That is its key, if the map has SIMPLE_KEYS. */
static INLINE_UNLESS_COMPACT uint32_t simple_key(const struct key_map *map, uint32_t c) {
    if (c >= 0x80 && map->flags & FASTSTR_NOACCENT) {
        if (c - FIRST_ACCENT < ACCENTS)
            return NO_KEY;
        uint32_t base = mapped_value(&faststr_unicode_base, c);
        c = base ? base : c;
    }
    if (c < 0x80)
        return fold_ascii(c, map->folds_ascii);
    return map->flags & FASTSTR_UNICODE_CASE ? folded_case(c) : c;
}

/* The keys, in UTF-16, of an `entry` of the loose table that is a reference. */
static ALWAYS_INLINE struct span units_of_entry(const struct loose_table *table,
                                                const struct loose_block *block, uint32_t entry) {
    entry -= FIRST_REFERENCE;
    return span_of(table->units + block->first_unit + entry % REFERENCES, entry / REFERENCES,
                   UTF16);
}

/* The keys of `c`, before `same` and `skip` have acted and after. Each returns how many. */
INTERNAL size_t faststr_base_keys(const struct key_map *map, uint32_t c, uint32_t *keys);
INTERNAL size_t faststr_keys_of(const struct key_map *map, uint32_t c, uint32_t *keys);

/* Where a base key is listed, or else where it would be. */
INTERNAL size_t faststr_place_in_list(const struct key_lists *lists, uint32_t key);

/* faststr_keys_of, with no call in the common cases. */
static INLINE_UNLESS_COMPACT size_t keys_of(const struct key_map *map, uint32_t c, uint32_t *keys) {
    if (map->kind != ANY_KEYS)
        keys[0] = simple_key(map, c);
    else if (c < 0x80)
        keys[0] = map->lists ? map->lists->ascii[c] : fold_ascii(c, map->folds_ascii);
    else
        return faststr_keys_of(map, c, keys);
    return keys[0] != NO_KEY;
}

/* take_keys, for a loop that is compiled for one `kind` of map. */
static ALWAYS_INLINE size_t take_keys_as(const struct key_map *map, enum key_kind kind,
                                         enum encoding encoding, struct span *rest, uint32_t *keys,
                                         bool backward) {
    if (kind == ANY_KEYS)
        return keys_of(map, take_character(rest, encoding, backward), keys);
    if (kind == SIMPLE_KEYS)
        return (keys[0] = simple_key(map, take_character(rest, encoding, backward))) != NO_KEY;
    const uint8_t *at = backward ? rest->end - unit_bytes(encoding) : rest->start;
    keys[0] = fold_ascii(encoding == UTF16 ? unit_at(at) : *at, map->folds_ascii);
    *rest = without(*rest, unit_bytes(encoding), backward);
    return 1;
}

/* Takes the first character off `rest`, which is not empty, or else the last. Stores its keys in
 * their own order, and returns how many. */
static INLINE_UNLESS_COMPACT size_t take_keys(const struct key_map *map, enum encoding encoding,
                                              struct span *rest, uint32_t *keys, bool backward) {
    return take_keys_as(map, map->kind, encoding, rest, keys, backward);
}

/* Passes as much of the text from `at` towards `limit` as has no more than `count` keys. */
INTERNAL const uint8_t *faststr_skip_keys(const struct key_map *map, const uint8_t *at,
                                          const uint8_t *limit, size_t count, bool backward);

/* ---- A needle's keys ---- */

struct needle_reader {
    const struct key_map *map;
    struct span rest;
    size_t count, taken; /* of the latest character's keys */
    uint32_t keys[MOST_KEYS];
};

static ALWAYS_INLINE void start_needle(struct needle_reader *reader, const struct key_map *map,
                                       faststr_word needle) {
    reader->map = map;
    reader->rest = span_of(needle.text, needle.len, map->needle_encoding);
    reader->count = reader->taken = 0;
}

/* NO_KEY at the end. */
static INLINE_UNLESS_COMPACT uint32_t next_key(struct needle_reader *reader) {
    const struct key_map *map = reader->map;
    for (; reader->taken == reader->count; reader->taken = 0) {
        if (!span_length(reader->rest))
            return NO_KEY;
        reader->count = take_keys(map, map->needle_encoding, &reader->rest, reader->keys, false);
    }
    return reader->keys[reader->taken++];
}

/* For a needle of up to 2^26 units. */
INTERNAL size_t faststr_count_keys(const struct key_map *map, faststr_word needle);

#endif
