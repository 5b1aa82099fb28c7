#include "normaliser.h"
#include "../text/sets.h"

/* Half of the Cyrillic and Greek capitals differ from their small letters in one bit more than
 * ASCII's do. In UTF-8 that is the lead byte's lowest bit, and in UTF-16 it is SECOND_CASE_BIT. */
struct ignored faststr_bits_to_ignore(const struct key_map *map, const struct key_set *keys) {
    enum { SECOND_CASE_BIT = 0x40, FIRST_GREEK = 0x380, CYRILLIC_END = 0x500 };
    struct ignored ignored = {map->folds_ascii ? LANE_ONES * CASE_BIT : 0, 0};
    uint64_t greek_or_cyrillic = 0;
    for (size_t word = FIRST_GREEK / 64; word < CYRILLIC_END / 64; word++)
        greek_or_cyrillic |= map->flags & FASTSTR_UNICODE_CASE ? keys->bits[word] : 0;
    if (greek_or_cyrillic && map->encoding == UTF16)
        ignored.case_bits |= LANE_ONES * SECOND_CASE_BIT;
    if (greek_or_cyrillic && map->encoding == UTF8)
        ignored.lead_bits = LANE_ONES;
    return ignored;
}

struct maker {
    struct character_set *irregulars;
    const struct key_map *map;
    struct ignored ignored;
    bool has_any;
};

static void add_if_irregular(void *context, uint32_t c) {
    struct maker *maker = context;
    const struct key_map *map = maker->map;
    uint32_t keys[MOST_KEYS];
    uint8_t bytes[8] = {0}, usual[8] = {0};
    bool is_regular =
        keys_of(map, c, keys) == 1 &&
        (keys[0] == fold_ascii(c, map->folds_ascii) ||
         (faststr_encode(bytes, c, map->encoding) == spell_key(map, usual, keys[0]) &&
          load_ignoring(bytes, maker->ignored) == load_ignoring(usual, maker->ignored)));
    maker->has_any |= !is_regular && faststr_add_character(maker->irregulars, c, map->encoding);
}

bool faststr_make_normaliser(struct normaliser *normaliser, const struct key_map *map,
                             struct key_set *keys, struct ignored ignored) {
    struct maker maker = {&normaliser->irregulars, map, ignored, false};
    faststr_visit_spellings(map, keys, true, (struct visitor){add_if_irregular, &maker});
    const struct character_test *test = &normaliser->irregulars.test;
    normaliser->triggers = test->always;
    set_merge(&normaliser->triggers, &test->below_256, false);
    faststr_expect_character(&normaliser->irregulars, keys->typical);
    return maker.has_any;
}
