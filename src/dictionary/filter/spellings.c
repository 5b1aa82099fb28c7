/* Spells the words as a normalised text does. The filter is made from those bytes alone. */
#include "../../text/compare.h"
#include "filter.h"

/* The length is 0 if no text can hold the word. */
static struct spelling spell(const struct key_map *map, uint8_t *bytes, faststr_word word,
                             struct key_set *keys) {
    struct spelling spelling = {bytes, 0, 0, true};
    size_t len = 0;
    if (map->kind == UNIT_KEYS) {
        len = min_size(word.len * unit_bytes(map->encoding), LONGEST_SPELLING);
        memcpy(bytes, word.text, len);
    }
    struct needle_reader reader;
    start_needle(&reader, map, word);
    for (uint32_t key; map->kind != UNIT_KEYS && (key = next_key(&reader)) != NO_KEY;) {
        add_key(keys, key);
        if (len >= LONGEST_SPELLING)
            continue;
        size_t size = spell_key(map, bytes + len, key);
        if (!size)
            return spelling;
        len += size;
        spelling.proves &= spelling_proves(map, key);
    }
    spelling.len = (uint8_t)min_size(len, LONGEST_SPELLING);
    return spelling;
}

bool faststr_spell_words(struct spellings *spellings, struct arena *arena,
                         const struct key_map *map, const faststr_word *words, size_t count,
                         struct key_set *keys) {
    /* A key takes up to four bytes, and a word's last may end past LONGEST_SPELLING. */
    size_t size = count * sizeof(struct spelling) + 8;
    for (size_t i = 0; i < count; i++)
        size += min_size((map->kind == UNIT_KEYS ? 2 : 4) * faststr_count_keys(map, words[i]),
                         LONGEST_SPELLING + 4);
    *spellings =
        (struct spellings){faststr_allocate(arena, size, 1), .shortest = SIZE_MAX,
                           .shared = SIZE_MAX, .all_prove = true, .encoding = map->encoding};
    if (!spellings->all)
        return false;
    uint8_t *bytes = (uint8_t *)(spellings->all + count);
    for (uint32_t i = 0; i < count; i++) {
        struct spelling spelling = spell(map, bytes, words[i], keys);
        if (!spelling.len)
            continue;
        spelling.word = i;
        bytes += spelling.len;
        spellings->all[spellings->count++] = spelling;
        spellings->shared = common_prefix(spellings->all->bytes, spelling.bytes,
                                          min_size(spellings->shared, spelling.len), 0);
        spellings->by_length[spelling.len]++;
        spellings->shortest = min_size(spellings->shortest, spelling.len);
        spellings->longest = max_size(spellings->longest, spelling.len);
        spellings->all_prove &= spelling.proves;
    }
    return true;
}
