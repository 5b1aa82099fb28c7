/* Lists the characters that have some keys. It starts from those, and need not try all. */
#include "spellings.h"
#include "../base/u64.h"

/* Where the letters that are made from `letter` start in faststr_unicode_accented, if any do. */
static const uint32_t *first_accented(uint32_t letter) {
    const uint32_t *first = faststr_unicode_accented;
    for (size_t left = faststr_unicode_accented_count; left; left /= 2)
        if (mapped_value(&faststr_unicode_base, first[(left - 1) / 2]) < letter)
            first += (left + 1) / 2;
    return first;
}

void faststr_visit_variants(const struct key_map *map, uint32_t key, struct visitor visitor) {
    uint32_t c = key;
    do {
        visitor.visit(visitor.context, c);
        if (map->flags & FASTSTR_NOACCENT)
            for (const uint32_t *accented = first_accented(c);
                 *accented && mapped_value(&faststr_unicode_base, *accented) == c; accented++)
                visitor.visit(visitor.context, *accented);
    } while (map->folds_ascii && (c = next_case(c)) != key);
}

static bool has_key(const struct key_set *set, uint32_t key) {
    return set->bits[key % KEY_SET_SIZE / 64] >> key % 64 & 1;
}

/* Whether `keys` has all those of an entry of the loose table, and there are some. */
static bool has_keys_of(const struct key_set *keys, const struct loose_table *table,
                        const struct loose_block *block, uint32_t entry) {
    if (entry < FIRST_REFERENCE)
        return has_key(keys, entry);
    for (struct span rest = units_of_entry(table, block, entry); rest.start < rest.end;)
        if (!has_key(keys, take_character(&rest, UTF16, false)))
            return false;
    return entry != NO_UNITS;
}

static void visit_entries(const struct loose_table *table, const struct key_set *keys,
                          bool with_dropped, struct visitor visitor) {
    const struct loose_block *block = table->blocks;
    for (; block < table->blocks + table->block_count; block++) {
        const uint16_t *entry = &table->entries[block->first_entry];
        uint64_t members = with_dropped || block->ranges & keys->ranges ? block->members : 0;
        for (; members; members &= members - 1, entry++)
            if (has_keys_of(keys, table, block, *entry) || (with_dropped && *entry == NO_UNITS))
                visitor.visit(visitor.context, 64u * block->number + (uint32_t)lowest_bit(members));
    }
}

static void visit_syllables(const struct key_set *keys, struct visitor visitor) {
    for (uint32_t pair = 0; pair < LEADINGS * VOWELS; pair++) {
        if (!has_key(keys, FIRST_LEADING + pair / VOWELS) ||
            !has_key(keys, FIRST_VOWEL + pair % VOWELS))
            continue;
        for (uint32_t final = 0; final < FINALS; final++)
            if (!final || has_key(keys, NO_FINAL + final))
                visitor.visit(visitor.context, FIRST_SYLLABLE + pair * FINALS + final);
    }
}

void faststr_visit_spellings(const struct key_map *map, struct key_set *keys, bool with_dropped,
                             struct visitor visitor) {
    for (size_t i = 0; map->lists && i < map->lists->count; i++) {
        struct listed listed = map->lists->listed[i];
        if (listed.counts_as == NO_KEY || has_key(keys, listed.counts_as))
            add_key(keys, listed.key);
    }
    /* Most needles have only low keys, and then it need not read the whole set. */
    uint32_t words = keys->ranges & key_range(UINT16_MAX)
                         ? KEY_SET_SIZE / 64
                         : (uint32_t)(highest_bit(keys->ranges | 1) + 1) * RANGE_SIZE / 64;
    for (uint32_t word = 0; word < words; word++)
        for (uint64_t bits = keys->bits[word]; bits; bits &= bits - 1)
            for (uint32_t planes = keys->planes; planes; planes &= planes - 1)
                faststr_visit_variants(
                    map,
                    (uint32_t)(KEY_SET_SIZE * lowest_bit(planes) + 64 * word + lowest_bit(bits)),
                    visitor);
    for (uint32_t accent = 0; with_dropped && map->drops_accents && accent < ACCENTS; accent++)
        visitor.visit(visitor.context, FIRST_ACCENT + accent);
    if (!map->loose)
        return;
    visit_entries(map->loose, keys, with_dropped, visitor);
    if (keys->ranges & key_range(FIRST_LEADING))
        visit_syllables(keys, visitor);
    for (uint32_t tag = 0; with_dropped && tag < TAGS; tag += 64)
        visitor.visit(visitor.context, FIRST_TAG + tag);
}
