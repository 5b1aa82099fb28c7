/* The fallback: Knuth, Morris and Pratt's method (KMP), over keys. It takes linear time on any
 * text. */
#include "../keys/cursor.h"
#include "search.h"

/* How much of the needle matches after `key`, if `matched` keys did before it. */
static ALWAYS_INLINE size_t extend_match(const faststr_unicode_finder *finder, size_t matched,
                                         uint32_t key, bool backward) {
    const size_t count = finder->count;
    while (matched &&
           (matched == count || key != finder->keys[mirrored(matched, 1, count, backward)]))
        matched = finder->borders[backward][matched - 1];
    return matched + (key == finder->keys[mirrored(matched, 1, count, backward)]);
}

static ALWAYS_INLINE void kmp(struct finder_search *search, size_t reach, enum key_kind kind,
                              bool backward) {
    const faststr_unicode_finder *finder = search->finder;
    const struct key_map *map = &finder->map;
    struct span rest = search->part;
    const size_t left = span_length(rest) - min_size(span_length(rest), reach);
    const uint32_t first = finder->keys[backward ? finder->count - 1 : 0];
    struct cursor behind = cursor_at(NULL, 0); /* where the match began */
    uint64_t read = 0;                         /* keys, from the same origin */
    uint32_t keys[MOST_KEYS];
    for (size_t matched = 0; span_length(rest) > (matched ? 0 : left);) {
        const uint8_t *here = near_end(rest, backward);
        size_t count = take_keys_as(map, kind, map->encoding, &rest, keys, backward);
        if (!matched && count == 1 && keys[0] != first)
            continue;
        if (!matched)
            behind = cursor_at(here, read);
        for (size_t i = 0; i < count; i++)
            matched =
                extend_match(finder, matched, keys[mirrored(i, 1, count, backward)], backward);
        read += count;
        here = near_end(rest, backward);
        if (!count || matched < finder->count ||
            !move_cursor(map, &behind, here, read - matched, backward))
            continue;
        move_to_key(map, &behind, here, backward);
        if (offer_match(search, span_from(behind.at, here, backward))) {
            if (has_enough(search))
                return;
            rest.start = search->part.start;
            matched = 0;
        }
    }
    search->part = rest;
}

void faststr_kmp(struct finder_search *search, size_t reach, bool backward) {
    if (!backward && search->finder->map.kind == SIMPLE_KEYS && !COMPACT) /* as in brief searches */
        kmp(search, reach, SIMPLE_KEYS, false);
    else
        kmp(search, reach, ANY_KEYS, backward);
}

void faststr_kmp_around(struct finder_search *search, const uint8_t *at, size_t index, size_t reach,
                        bool backward) {
    const struct key_map *map = &search->finder->map;
    struct span *part = &search->part;
    at = to_boundary(*part, at, map->encoding, !backward);
    if (backward)
        part->end = faststr_skip_keys(map, at, part->end, search->finder->count - index, false);
    else
        part->start = faststr_skip_keys(map, at, part->start, index, true);
    faststr_kmp(search, reach + (size_t)(backward ? part->end - at : at - part->start), backward);
}
