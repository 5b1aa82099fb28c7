/* Preparing a needle with a faststr_options. These calls have a file of their own, so that a
 * program links the loose table only if it makes them.
 *
 * With ANY_KEYS, memory holds the finder, then the map's room, and then the key landmarks. */
#include "finder.h"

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
           min_size(keys, MOST_LANDMARKS) * sizeof(struct key_landmark);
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
        faststr_make_key_landmarks(*result, (void *)(room + faststr_map_room(options)));
    return FASTSTR_OK;
}
