/* Finds the irregular characters. It starts from the keys, and so need not try every character. */
#include "normaliser.h"
#include "../text/sets.h"

static bool has_key(const struct key_set *set, uint32_t key) {
    return set->bits[key % KEY_SET_SIZE / 64] >> key % 64 & 1;
}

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

/* ---- Regions ---- */

/* For the characters that the test knows by one byte. */
enum { NO_REGION = REGIONS };

static uint8_t lead_of(const uint8_t *at, enum encoding encoding) {
    return at[encoding == UTF16 ? HIGH_BYTE : 0];
}

/* A region has 256 characters up to U+07FF, and 4,096 or more from there on. */
static size_t region_of(uint8_t lead, enum encoding encoding) {
    if (encoding == UTF16)
        return !lead ? NO_REGION : lead < 8 ? lead : 8 + lead / 16u;
    if (encoding == LATIN1 || lead < 0xC0 || lead > 0xF4)
        return NO_REGION;
    return lead < 0xE0 ? (lead - 0xC0u) / 4 : 8 + (lead - 0xE0u);
}

bool faststr_may_be_irregular(const struct normaliser *normaliser, const uint8_t *at,
                              enum encoding encoding) {
    size_t region = region_of(lead_of(at, encoding), encoding);
    return region == NO_REGION ||
           faststr_byteset_has(&normaliser->codes[region], code_byte(at, encoding));
}

void faststr_refine_test(struct character_test *test, const struct normaliser *normaliser,
                         uint8_t lead, enum encoding encoding) {
    size_t region = region_of(lead, encoding);
    if (region == NO_REGION || !faststr_byteset_has(&test->always, lead))
        return;
    faststr_byteset leads = {{0}};
    for (unsigned other = lead & 0xF0u; other <= (lead | 0x0Fu); other++)
        if (region_of((uint8_t)other, encoding) == region)
            faststr_byteset_add(&leads, (uint8_t)other);
    for (size_t row = 0; row < sizeof leads.rows; row++) {
        test->sometimes.rows[row] |= test->always.rows[row] & leads.rows[row];
        test->always.rows[row] &= (uint8_t)~leads.rows[row];
        test->codes.rows[row] |= normaliser->codes[region].rows[row];
    }
    test->has_codes = true;
}

/* ---- Listing the irregular characters ---- */

struct maker {
    struct normaliser *normaliser;
    const struct key_map *map;
    struct key_map case_map;
    const struct ignored *ignored;
    struct key_set *keys;     /* the base keys that a match may hold */
    unsigned ranges;          /* the key_range of each */
    faststr_byteset expected; /* the leads that a text in the needles' script has */
};

/* Adds the character `first` + n for each bit n of `members`. `first` is a multiple of 64, so they
 * differ only in their last byte. Returns their lead, if they have one in common. */
static uint8_t add_irregulars(struct maker *maker, uint32_t first, uint64_t members) {
    struct normaliser *normaliser = maker->normaliser;
    enum encoding encoding = maker->map->encoding;
    uint8_t bytes[4] = {0};
    if (!members || !faststr_encode(bytes, first, encoding))
        return 0;
    uint8_t lead = lead_of(bytes, encoding), code = (uint8_t)first;
    size_t region = region_of(lead, encoding);
    faststr_byteset *set =
        encoding == UTF16 ? &normaliser->test.below_256 : &normaliser->test.always;
    if (region != NO_REGION) {
        faststr_byteset_add(&normaliser->test.always, lead);
        set = &normaliser->codes[region];
        code = code_byte(bytes, encoding);
    } else if (encoding == UTF16) {
        faststr_byteset_add(&normaliser->triggers, 0);
    }
    /* The code byte of a character of four bytes does not depend on the last. */
    for (members = first > 0xFFFF ? 1 : members; members; members &= members - 1)
        faststr_byteset_add(set, (uint8_t)(code ^ lowest_bit(members)));
    return lead;
}

static uint8_t add_irregular(struct maker *maker, uint32_t c) {
    return add_irregulars(maker, c / 64 * 64, (uint64_t)1 << c % 64);
}

static bool is_regular(const struct maker *maker, uint32_t c) {
    const struct key_map *map = maker->map;
    uint32_t keys[MOST_KEYS];
    uint8_t bytes[8] = {0}, usual[8] = {0};
    if (keys_of(map, c, keys) != 1)
        return false;
    if (!maker->ignored)
        return keys[0] == simple_key(&maker->case_map, c);
    return keys[0] == fold_ascii(c, map->folds_ascii) ||
           (faststr_encode(bytes, c, map->encoding) == spell_key(map, usual, keys[0]) &&
            load_ignoring(bytes, *maker->ignored) == load_ignoring(usual, *maker->ignored));
}

static void add_variants(struct maker *maker, uint32_t key) {
    uint32_t variants[MOST_VARIANTS];
    for (size_t i = faststr_variants_of(maker->map, key, variants); i-- > 0;)
        if (!is_regular(maker, variants[i]))
            add_irregular(maker, variants[i]);
}

static void add_key_variants(struct maker *maker) {
    enum { CASED_PLANES_END = 0x20000 };
    for (uint32_t word = 0; word < KEY_SET_SIZE / 64; word++) {
        for (uint64_t bits = maker->keys->bits[word]; bits; bits &= bits - 1) {
            uint32_t member = 64 * word + (uint32_t)lowest_bit(bits);
            uint8_t bytes[4];
            maker->ranges |= key_range((uint16_t)member);
            if (faststr_encode(bytes, member, maker->map->encoding))
                faststr_byteset_add(&maker->expected, lead_of(bytes, maker->map->encoding));
            /* A member of the set may stand for a key of any plane. */
            for (uint32_t key = member; key < CASED_PLANES_END; key += KEY_SET_SIZE)
                add_variants(maker, key);
        }
    }
}

/* A match may also hold what `skip` lists, and what `same` makes one of its keys. */
static void add_listed(struct maker *maker, const struct key_lists *lists) {
    for (const struct listed *one = lists->listed; one < lists->listed + lists->count; one++) {
        if (one->counts_as != NO_KEY && !has_key(maker->keys, one->counts_as))
            continue;
        add_key(maker->keys, one->key);
        if (one->key >= KEY_SET_SIZE)
            add_variants(maker, one->key);
    }
}

/* Whether a match may hold all the keys of an entry of the loose table. */
static bool has_keys_of(const struct maker *maker, const struct loose_block *block,
                        uint32_t entry) {
    const struct loose_table *table = maker->map->loose;
    if (entry < FIRST_REFERENCE)
        return has_key(maker->keys, entry);
    for (struct span rest = units_of_entry(table, block, entry); rest.start < rest.end;)
        if (!has_key(maker->keys, take_character(&rest, UTF16, false)))
            return false;
    return true;
}

static void add_entries(struct maker *maker, const struct loose_block *block) {
    const uint16_t *entry = &maker->map->loose->entries[block->first_entry];
    uint64_t irregular = 0;
    for (uint64_t members = block->members; members; members &= members - 1)
        irregular |= has_keys_of(maker, block, *entry++) ? members & (0 - members) : 0;
    add_irregulars(maker, 64u * block->number, irregular);
}

static void add_syllables(struct maker *maker) {
    for (uint32_t pair = 0; pair < LEADINGS * VOWELS; pair++) {
        if (!has_key(maker->keys, FIRST_LEADING + pair / VOWELS) ||
            !has_key(maker->keys, FIRST_VOWEL + pair % VOWELS))
            continue;
        for (uint32_t final = 0; final < FINALS; final++)
            if (!final || has_key(maker->keys, NO_FINAL + final))
                faststr_byteset_add(&maker->expected,
                                    add_irregular(maker, FIRST_SYLLABLE + pair * FINALS + final));
    }
}

static void add_loose(struct maker *maker, const struct loose_table *table) {
    for (size_t i = 0; i < table->block_count; i++)
        if (table->blocks[i].ranges & maker->ranges)
            add_entries(maker, &table->blocks[i]);
    if (maker->ranges & key_range(FIRST_LEADING))
        add_syllables(maker);
    for (uint32_t tag = 0; tag < TAGS; tag += 64)
        add_irregulars(maker, FIRST_TAG + tag, UINT64_MAX);
}

bool faststr_make_normaliser(struct normaliser *normaliser, const struct key_map *map,
                             struct key_set *keys, const struct ignored *ignored) {
    struct maker maker = {normaliser, map, faststr_case_of(map), ignored, keys, 0, {{0}}};
    memset(normaliser, 0, sizeof *normaliser);
    if (map->lists)
        add_listed(&maker, map->lists);
    add_key_variants(&maker);
    for (uint32_t at = 0; map->drops_accents && at < ACCENTS; at += 64)
        add_irregulars(&maker, FIRST_ACCENT + at, low_bits(min_size(ACCENTS - at, 64)));
    if (map->loose)
        add_loose(&maker, map->loose);
    bool has_any = false;
    for (unsigned row = 0; row < sizeof(faststr_byteset); row++)
        has_any |= (normaliser->triggers.rows[row] |= normaliser->test.always.rows[row]) != 0;
    for (unsigned row = 0; row < sizeof(faststr_byteset); row++)
        for (unsigned bits = maker.expected.rows[row]; bits; bits &= bits - 1)
            faststr_refine_test(&normaliser->test, normaliser, member_at(row, lowest_bit(bits)),
                                map->encoding);
    return has_any;
}
