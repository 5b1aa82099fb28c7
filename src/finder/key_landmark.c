/* Describes a needle with ANY_KEYS to the prefilter: a few of its keys, each on its own. */
#include "finder.h"

/* A bucket passes every mixture of its characters' nibbles, so those that are common in a text must
 * be kept apart. In UTF-8 and Latin-1, the ASCII spellings of an ASCII key get two buckets, which
 * also test what follows: the needle's next key in ASCII, or else anything that might be or hide
 * that key. That makes a common letter nearly as rare as a pair. */
enum { BEFORE_NEXT_KEY, BEFORE_OTHER };

/* The bucket for the spelling `c` of `key`. */
static unsigned bucket_for(uint32_t c, uint32_t key) {
    enum { FULL_WIDTH = 0xFF00, THREE_BYTES = 0x800 };
    /* An ASCII needle may meet any script, so neighbouring pages of 64 are kept apart. */
    if (key < 0x80 && c < THREE_BYTES)
        return c < 0x80 ? BEFORE_OTHER : 2 + c / 64 % 2;
    if (key < 0x80)
        return c / 256 == FULL_WIDTH / 256 ? 4 : c > 0xFFFF ? 5 : 5 + c / 64 % 3;
    /* Otherwise the rows of 16 in the key's own script are, and all others share the last buckets.
     */
    if (key < THREE_BYTES)
        return c / 128 == key / 128 ? c / 16 % 6 : c >= 0x80 && c < THREE_BYTES ? 6 : 7;
    bool is_syllable = c - FIRST_SYLLABLE < LEADINGS * VOWELS * FINALS;
    return c / 256 == key / 256 || is_syllable ? c / 16 % 7 : 7;
}

struct landmark_maker {
    const faststr_unicode_finder *finder;
    struct nibbles buckets[MOST_LANDMARKS][BUCKETS][KEY_COLUMNS];
};

/* A character may hold a key of the needle if all of its own keys fit around that one. */
static void add_spelling(void *context, uint32_t c) {
    struct landmark_maker *maker = context;
    const faststr_unicode_finder *finder = maker->finder;
    uint32_t keys[MOST_KEYS];
    size_t count = keys_of(&finder->map, c, keys);
    for (size_t i = 0; i < finder->key_landmark_count; i++) {
        size_t index = finder->key_landmarks[i].index;
        bool holds = count == 1 && keys[0] == finder->keys[index];
        for (size_t k = 0; count > 1 && k < min_size(count, index + 1); k++)
            holds |= index - k + count <= finder->count && keys[k] == finder->keys[index] &&
                     memcmp(keys, finder->keys + index - k, count * sizeof *keys) == 0;
        if (!holds)
            continue;
        uint8_t bytes[4];
        size_t size = faststr_encode(bytes, c, finder->map.encoding);
        struct nibbles *columns = maker->buckets[i][bucket_for(c, finder->keys[index])];
        for (size_t at = 0; size && at < KEY_COLUMNS; at++)
            columns[at] = at < size ? with_byte(columns[at], bytes[at]) : ANY_BYTE;
    }
}

/* Divides the ASCII spellings of a key by what follows them, if `next` is the key after it. */
static void add_next_key(const struct key_map *map, struct nibbles (*buckets)[KEY_COLUMNS],
                         uint32_t next) {
    memcpy(buckets[BEFORE_NEXT_KEY], buckets[BEFORE_OTHER], sizeof *buckets);
    buckets[BEFORE_NEXT_KEY][1] = NO_NIBBLES;
    buckets[BEFORE_OTHER][1] = (struct nibbles){UINT16_MAX, 0xFF00}; /* all but ASCII */
    for (uint32_t c = 0, key[MOST_KEYS]; c < 0x80; c++) {
        bool is_dropped = !keys_of(map, c, key);
        struct nibbles *after = &buckets[is_dropped ? BEFORE_OTHER : BEFORE_NEXT_KEY][1];
        if (is_dropped || key[0] == next)
            *after = with_byte(*after, (uint8_t)c);
    }
}

/* The last column is left for the search to learn, unless the key's own spelling needs it. */
static void fill_landmark(const faststr_unicode_finder *finder, struct key_landmark *landmark,
                          struct nibbles (*buckets)[KEY_COLUMNS]) {
    enum { FIRST_HAN = 0x3400 }; /* from here on, two bytes are rare enough */
    const uint32_t *key = finder->keys + landmark->index;
    if (landmark->index + 1 < finder->count && finder->map.encoding != UTF16 && *key < 0x80)
        add_next_key(&finder->map, buckets, key[1]);
    landmark->probes = (struct probes){.columns = landmark->columns, .column_count = KEY_COLUMNS};
    for (unsigned at = 0; at < KEY_COLUMNS; at++) {
        landmark->columns[at] = (struct probe){.offset = at, .kind = BUCKET_PROBE};
        for (unsigned bucket = 0; bucket < BUCKETS; bucket++)
            faststr_add_to_bucket(&landmark->columns[at], bucket, buckets[bucket][at]);
        if (at < 2 || (*key >= 0x800 && *key < FIRST_HAN && finder->map.encoding == UTF8))
            faststr_add_probe(&landmark->probes, at);
    }
}

/* In ASCII text, a needle of ASCII keys may come to a plain one, whose byte probes are quicker. */
static void make_ascii_probes(faststr_unicode_finder *finder) {
    struct byte_probes *room = &finder->room;
    bool is_plain =
        finder->map.keeps_ascii && finder->map.encoding != UTF16 && finder->count <= COMPARED_KEYS;
    for (size_t i = 0; is_plain && i < finder->count; i++) {
        room->needle[i] = (uint8_t)finder->keys[i];
        is_plain = finder->keys[i] < 0x80;
    }
    finder->bytes = is_plain ? &room->finder : NULL;
    if (is_plain)
        faststr_finder_init(&room->finder, room->needle, finder->count,
                            comparison_flags(&finder->map));
}

/* A guess at how often key number `index` would be a candidate, by the last byte of its spelling
 * and by what follows. */
static float chance_of(const faststr_unicode_finder *finder, size_t index) {
    uint8_t bytes[4];
    float chance = byte_chance(bytes[faststr_encode(bytes, finder->keys[index], UTF8) - 1]);
    if (index + 1 == finder->count)
        return 2 * chance;
    bool is_pair = (finder->keys[index] | finder->keys[index + 1]) < 0x80;
    return is_pair ? chance * 4 * byte_chance((uint8_t)finder->keys[index + 1]) : chance;
}

/* Takes the rarest few of the first keys. Ill-formed ones might be found inside a character. */
void faststr_make_key_landmarks(faststr_unicode_finder *finder, struct key_landmark *landmarks) {
    struct key_set keys = {.votes = 0};
    struct ranking ranking;
    start_ranking(&ranking, MOST_LANDMARKS);
    for (size_t i = 0; i < min_size(finder->count, COMPARED_KEYS + MOST_KEYS); i++) {
        add_key(&keys, finder->keys[i]);
        if (i < COMPARED_KEYS && is_well_formed(finder->keys[i]))
            faststr_rank(&ranking, (struct column){.offset = i, .chance = chance_of(finder, i)});
    }
    finder->key_landmarks = landmarks;
    finder->key_landmark_count = ranking.count;
    for (size_t i = 0; i < ranking.count; i++)
        landmarks[i].index = ranking.columns[i].offset;
    struct landmark_maker maker = {.finder = finder};
    faststr_visit_spellings(&finder->map, &keys, false, (struct visitor){add_spelling, &maker});
    for (size_t i = 0; i < ranking.count; i++)
        fill_landmark(finder, &landmarks[i], maker.buckets[i]);
    make_ascii_probes(finder);
}
