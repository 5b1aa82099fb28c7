/* Preparing a needle. */
#include "finder.h"

static void find_borders(uint32_t *borders, const uint32_t *keys, size_t count, bool backward) {
    const uint32_t *first = backward ? keys + count - 1 : keys;
    ptrdiff_t step = backward ? -1 : 1, border = borders[0] = 0;
    for (ptrdiff_t i = 1; i < (ptrdiff_t)count; i++) {
        while (border && first[i * step] != first[border * step])
            border = (ptrdiff_t)borders[border - 1];
        border += first[i * step] == first[border * step];
        borders[i] = (uint32_t)border;
    }
}

static void spell_needle(faststr_unicode_finder *finder, uint8_t *spelling) {
    finder->spelling = spelling;
    finder->spelling_proves = true;
    for (size_t i = 0; i < finder->count && finder->spelling_size != SIZE_MAX; i++) {
        size_t size = spell_key(&finder->map, spelling + finder->spelling_size, finder->keys[i]);
        finder->spelling_size = size ? finder->spelling_size + size : SIZE_MAX;
        finder->spelling_proves &= is_well_formed(finder->keys[i]);
    }
}

void faststr_make_finder(faststr_unicode_finder *finder, const struct key_map *map,
                         faststr_word needle, size_t most_keys, bool is_brief) {
    uint32_t *keys = (uint32_t *)(finder + 1);
    size_t count = 0;
    struct needle_reader reader;
    start_needle(&reader, map, needle);
    for (uint32_t key; (key = next_key(&reader)) != NO_KEY;)
        keys[count++] = key;
    finder->map = *map;
    finder->count = count;
    finder->keys = keys;
    finder->spelling_size = 0;
    finder->landmark = (struct needle_landmark){0};
    finder->key_landmark_count = 0;
    for (size_t backward = 0; count && backward < 2; backward++) {
        finder->borders[backward] = keys + (1 + backward) * count;
        find_borders(keys + (1 + backward) * count, keys, count, backward);
    }
    if (!count || map->kind == ANY_KEYS)
        return;
    faststr_drop_needless_tests(&finder->map, keys[0], keys[count - 1]);
    spell_needle(finder, (uint8_t *)(keys + 3 * most_keys));
    if (finder->spelling_size == SIZE_MAX || is_brief)
        return;
    finder->landmark =
        faststr_choose_landmark(finder, (struct near_miss){NO_MISMATCH, false}, finder->columns);
    finder->bytes = as_finder(&finder->landmark.probes, &finder->room);
}

size_t faststr_unicode_finder_size(size_t needle_len) {
    return needle_len > LONGEST_NEEDLE ? 0 : FINDER_SIZE(needle_len);
}

faststr_unicode_finder *faststr_unicode_finder_init(void *memory, const void *needle,
                                                    size_t needle_len, unsigned flags) {
    struct key_map map;
    faststr_map_flags(&map, flags);
    faststr_make_finder(memory, &map, (faststr_word){needle, needle_len}, needle_len,
                        flags & FASTSTR_BRIEF);
    return memory;
}

bool faststr_unicode_finder_is_empty(const faststr_unicode_finder *finder) {
    return !finder->count;
}

size_t faststr_unicode_fewest_characters(const faststr_unicode_finder *finder) {
    return finder->map.kind == ANY_KEYS ? (finder->count + MOST_KEYS - 1) / MOST_KEYS
                                        : finder->count;
}
