/* Preparing a needle with a faststr_options. These calls have a file of their own, so that a
 * program links the loose table only if it makes them.
 *
 * With ANY_KEYS, memory holds the finder, then the map's room, and then the normalised needle. */
#include "finder.h"

/* Blocks overlap by the longest match of a normalised needle, so it has no more keys than this. */
enum { MOST_NORMALISED_KEYS = 64 };

/* `map` may lack `same` and `skip`. */
static size_t most_keys(const struct key_map *map, faststr_word needle) {
    return map->kind == ANY_KEYS ? faststr_count_keys(map, needle) : needle.len;
}

static size_t aligned_finder_size(size_t keys) {
    return (FINDER_SIZE(keys) + 7) / 8 * 8;
}

size_t faststr_unicode_finder_size_with(const void *needle, size_t needle_len,
                                        const faststr_options *options) {
    struct key_map map;
    faststr_map_options(&map, options, &faststr_unicode_loose, NULL, NULL);
    if (map.kind != ANY_KEYS || needle_len > LONGEST_NEEDLE)
        return faststr_unicode_finder_size(needle_len);
    size_t keys = most_keys(&map, (faststr_word){needle, needle_len});
    if (keys > LONGEST_NEEDLE)
        return 0;
    return aligned_finder_size(keys) + faststr_map_room(options) +
           offsetof(struct normalised_needle, finder) +
           FINDER_SIZE(min_size(keys, MOST_NORMALISED_KEYS));
}

/* Normalising may join ill-formed bytes into a character, so it takes only the keys before any. */
static void normalise_needle(faststr_unicode_finder *finder, struct normalised_needle *normalised) {
    const struct key_map *map = &finder->map, case_map = faststr_case_of(map);
    uint16_t units[2 * MOST_NORMALISED_KEYS];
    struct key_set keys = {{0}};
    size_t count = 0, size = 0;
    bool proves = true;
    for (; count < min_size(finder->count, MOST_NORMALISED_KEYS); count++) {
        uint32_t key = finder->keys[count];
        if (!is_well_formed(key))
            break;
        size += faststr_encode((uint8_t *)units + size, usual_character(map, key),
                               map->needle_encoding);
        proves &= spelling_proves(map, key);
    }
    /* The character with the last of those keys may have some more. */
    for (size_t i = 0; i < min_size(finder->count, count + MOST_KEYS); i++)
        add_key(&keys, finder->keys[i]);
    if (!count)
        return;
    faststr_word spelling = {units, size / unit_bytes(map->needle_encoding)};
    faststr_make_finder(&normalised->finder, &case_map, spelling, count, false);
    normalised->has_irregulars = faststr_make_normaliser(&normalised->normaliser, map, &keys, NULL);
    normalised->is_whole = proves && count == finder->count;
    finder->normalised = normalised;
}

faststr_status faststr_unicode_finder_init_with(faststr_unicode_finder **result, void *memory,
                                                const void *needle, size_t needle_len,
                                                const faststr_options *options, size_t *culprit) {
    const faststr_word word = {needle, needle_len};
    struct key_map map;
    faststr_map_options(&map, options, &faststr_unicode_loose, NULL, NULL);
    size_t keys = most_keys(&map, word);
    uint8_t *room = (uint8_t *)memory + (map.kind == ANY_KEYS ? aligned_finder_size(keys) : 0);
    faststr_status status =
        faststr_map_options(&map, options, &faststr_unicode_loose, room, culprit);
    *result = status == FASTSTR_OK ? memory : NULL;
    if (!*result)
        return status;
    bool is_brief = options->flags & FASTSTR_BRIEF;
    faststr_make_finder(*result, &map, word, keys, is_brief);
    if (map.kind == ANY_KEYS && !is_brief)
        normalise_needle(*result, (void *)(room + faststr_map_room(options)));
    return FASTSTR_OK;
}
