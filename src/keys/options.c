/* Compiles a search's options to a key map, and checks what `same` and `skip` list. */
#include "map.h"

void faststr_map_flags(struct key_map *map, unsigned flags) {
    *map = (struct key_map){.kind = SIMPLE_KEYS,
                            .encoding = text_encoding(flags),
                            .needle_encoding = needle_encoding(flags),
                            .folds_ascii = flags & (FASTSTR_NOCASE | FASTSTR_UNICODE_CASE),
                            .keeps_ascii = true,
                            .drops_accents =
                                flags & FASTSTR_NOACCENT && text_encoding(flags) != LATIN1,
                            .may_refuse = flags & TESTS_START,
                            .flags = flags};
}

void faststr_allow_unit_keys(struct key_map *map) {
    if (map->kind == SIMPLE_KEYS && !(map->flags & (FASTSTR_CHARACTER_FLAGS | FASTSTR_LATIN1)))
        map->kind = UNIT_KEYS;
}

/* ---- `same` and `skip` ---- */

static bool has_lists(const faststr_options *options) {
    return options->same_count || options->skip.len;
}

size_t faststr_map_room(const faststr_options *options) {
    size_t units = min_size(options->skip.len, FASTSTR_MAX_LISTED);
    for (size_t i = 0; i < options->same_count; i++)
        units += min_size(options->same[i].len, FASTSTR_MAX_LISTED - units);
    return has_lists(options) ? sizeof(struct key_lists) + units * sizeof(struct listed) : 0;
}

struct lister {
    const struct key_map *map;
    struct key_lists *lists;
    size_t characters;  /* so far, with any repeats */
    uint32_t character; /* the latest */
};

/* `starts_group` is for a group's first character. Within a group, or in `skip`, a key may come
 * twice: with case ignored, "aA" is no fault. */
static faststr_status list_key(struct key_lists *lists, struct listed added, bool starts_group) {
    size_t place = faststr_place_in_list(lists, added.key);
    struct listed *listed = &lists->listed[place];
    if (place < lists->count && listed->key == added.key) {
        if (listed->counts_as == added.counts_as && !starts_group)
            return FASTSTR_OK;
        return added.counts_as == NO_KEY ? FASTSTR_SAME_AND_SKIP : FASTSTR_IN_TWO_GROUPS;
    }
    memmove(listed + 1, listed, (lists->count++ - place) * sizeof *listed);
    *listed = added;
    return FASTSTR_OK;
}

/* For a group of `same`, or else for `skip`, which comes last. Under `loose` a spacing accent such
 * as ´ has the key of a space, so it may be listed only beside one: alone, it would bring in every
 * space unasked. */
static faststr_status list_string(struct lister *lister, faststr_word string, bool is_group) {
    enum encoding encoding = lister->map->needle_encoding;
    struct span rest = span_of(string.text, string.len, encoding);
    uint32_t counts_as = NO_KEY, keys[MOST_KEYS], spacing_accent = 0;
    bool has_space = false;
    faststr_status status = FASTSTR_OK;
    while (rest.start < rest.end && status == FASTSTR_OK) {
        uint32_t c = take_character(&rest, encoding, false);
        lister->character = c < ILL_FORMED ? c : c - ILL_FORMED;
        if (++lister->characters > FASTSTR_MAX_LISTED)
            return FASTSTR_TOO_MANY_LISTED;
        if (c >= ILL_FORMED || is_surrogate(c))
            return FASTSTR_ILL_FORMED;
        size_t count = faststr_base_keys(lister->map, c, keys);
        if (count > 1)
            return FASTSTR_SEVERAL_KEYS;
        if (!count && is_group)
            return FASTSTR_NO_KEY;
        if (!count)
            continue;
        if (keys[0] == ' ' && class_in(&faststr_unicode_blank, c))
            has_space = true;
        else if (keys[0] == ' ' && !spacing_accent)
            spacing_accent = c;
        bool starts_group = is_group && counts_as == NO_KEY;
        counts_as = starts_group ? keys[0] : counts_as;
        status = list_key(lister->lists, (struct listed){keys[0], counts_as}, starts_group);
    }
    if (status != FASTSTR_OK || has_space || !spacing_accent)
        return status;
    lister->character = spacing_accent;
    return FASTSTR_SPACING_ACCENT;
}

static faststr_status make_lists(struct lister *lister, const faststr_options *options) {
    struct key_lists *lists = lister->lists;
    lists->count = 0;
    lists->listed = (struct listed *)(lists + 1);
    faststr_status status = FASTSTR_OK;
    for (size_t i = 0; i < options->same_count && status == FASTSTR_OK; i++)
        status = list_string(lister, options->same[i], true);
    if (status == FASTSTR_OK)
        status = list_string(lister, options->skip, false);

    for (uint32_t c = 0; c < 0x80; c++)
        lists->ascii[c] = c;
    for (size_t i = 0; i < lists->count && lists->listed[i].key < 0x80; i++)
        lists->ascii[lists->listed[i].key] = lists->listed[i].counts_as;
    if (lister->map->folds_ascii)
        memcpy(&lists->ascii['A'], &lists->ascii['a'], 26 * sizeof *lists->ascii);
    return status;
}

faststr_status faststr_map_options(struct key_map *map, const faststr_options *options,
                                   const struct loose_table *table, void *room, size_t *culprit) {
    unsigned implied = options->loose ? FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT : 0;
    faststr_map_flags(map, options->flags | implied);
    map->loose = options->loose ? table : NULL;
    map->lists = has_lists(options) ? room : NULL;
    map->kind = map->loose || has_lists(options) ? ANY_KEYS : SIMPLE_KEYS;
    map->may_refuse |= options->loose;
    if (!map->lists)
        return FASTSTR_OK;
    struct lister lister = {map, room, 0, 0};
    faststr_status status = make_lists(&lister, options);
    map->keeps_ascii = !map->lists->count || map->lists->listed->key >= 0x80;
    if (status != FASTSTR_OK && culprit)
        *culprit = lister.character;
    return status;
}
