/* The keys of a character, where they take more than a few instructions to find. */
#include "map.h"
#include "../base/u64.h"

static size_t keys_of_entry(const struct loose_table *table, const struct loose_block *block,
                            uint32_t entry, uint32_t *keys) {
    keys[0] = entry;
    if (entry < FIRST_REFERENCE)
        return 1;
    size_t count = 0;
    for (struct span rest = units_of_entry(table, block, entry); rest.start < rest.end;)
        keys[count++] = take_character(&rest, UTF16, false);
    return count;
}

static size_t keys_of_syllable(uint32_t number, uint32_t *keys) {
    keys[0] = FIRST_LEADING + number / FINALS / VOWELS;
    keys[1] = FIRST_VOWEL + number / FINALS % VOWELS;
    keys[2] = NO_FINAL + number % FINALS;
    return keys[2] == NO_FINAL ? 2 : 3;
}

size_t faststr_base_keys(const struct key_map *map, uint32_t c, uint32_t *keys) {
    const struct loose_table *table = map->loose;
    if (table) {
        const struct loose_block *block =
            &table->blocks[c < table->limit ? table->index[c / 64] : 0];
        if (block->members >> c % 64 & 1) {
            size_t earlier = count_bits(block->members & (((uint64_t)1 << c % 64) - 1));
            return keys_of_entry(table, block, table->entries[block->first_entry + earlier], keys);
        }
        if (c - FIRST_SYLLABLE < LEADINGS * VOWELS * FINALS)
            return keys_of_syllable(c - FIRST_SYLLABLE, keys);
        if (c - FIRST_TAG < TAGS)
            return 0;
    }
    keys[0] = simple_key(map, c);
    return keys[0] != NO_KEY;
}

size_t faststr_place_in_list(const struct key_lists *lists, uint32_t key) {
    size_t place = 0;
    for (size_t left = lists->count; left; left /= 2)
        if (lists->listed[place + (left - 1) / 2].key < key)
            place += (left + 1) / 2;
    return place;
}

static uint32_t counts_as(const struct key_lists *lists, uint32_t key) {
    if (!lists->count || key > lists->listed[lists->count - 1].key) /* most lists are ASCII */
        return key;
    const struct listed *listed = &lists->listed[faststr_place_in_list(lists, key)];
    return listed->key == key ? listed->counts_as : key;
}

size_t faststr_keys_of(const struct key_map *map, uint32_t c, uint32_t *keys) {
    size_t count = faststr_base_keys(map, c, keys), kept = 0;
    if (!map->lists)
        return count;
    for (size_t i = 0; i < count; i++) {
        keys[kept] = counts_as(map->lists, keys[i]);
        kept += keys[kept] != NO_KEY;
    }
    return kept;
}

const uint8_t *faststr_skip_keys(const struct key_map *map, const uint8_t *at, const uint8_t *limit,
                                 size_t count, bool backward) {
    uint32_t keys[MOST_KEYS];
    for (struct span rest = span_from(at, limit, backward); at != limit;) {
        size_t taken = take_keys(map, map->encoding, &rest, keys, backward);
        if (taken > count)
            break;
        count -= taken;
        at = near_end(rest, backward);
    }
    return at;
}

size_t faststr_count_keys(const struct key_map *map, faststr_word needle) {
    if (map->kind == UNIT_KEYS)
        return needle.len;
    struct needle_reader reader;
    start_needle(&reader, map, needle);
    size_t count = 0;
    while (next_key(&reader) != NO_KEY)
        count++;
    return count;
}
