#include "prefixes.h"

size_t faststr_describe_words(const struct prefixes *words, struct stream_traits *traits) {
    const struct key_map *map = words->map;
    traits->encoding = map->encoding;
    traits->by_characters = map->kind != UNIT_KEYS;
    traits->look_behind = looks_behind(map) ? faststr_start_of_context : NULL;
    return words->longest * (traits->by_characters ? 4 : unit_bytes(map->encoding));
}

/* The common kinds of text get their own copies of the loops. */
void faststr_find_prefix(const struct prefixes *words, struct tail_memory *memory,
                         const struct excerpt *excerpt, const uint8_t *from, struct tail *tail) {
    const struct key_map *map = words->map;
    if (!COMPACT && map->encoding == UTF8 && map->kind == UNIT_KEYS)
        find_prefix_as(words, memory, excerpt, from, tail, UNIT_KEYS, UTF8);
    else if (!COMPACT && map->encoding == UTF8 && map->kind == SIMPLE_KEYS)
        find_prefix_as(words, memory, excerpt, from, tail, SIMPLE_KEYS, UTF8);
    else
        find_prefix_as(words, memory, excerpt, from, tail, map->kind, map->encoding);
    if (tail->may_match && map->kind != UNIT_KEYS)
        tail->open_ends = faststr_open_ends(map, excerpt->text);
}
