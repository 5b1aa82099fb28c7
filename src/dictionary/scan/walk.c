/* A walk down the trie from one start. */
#include "scan.h"

static ALWAYS_INLINE size_t walk(struct scan *scan, struct results *results, const uint8_t *at,
                                 size_t depth, enum key_kind kind, enum encoding encoding) {
    const struct key_map *map = &scan->dictionary->map;
    const struct trie *trie = &scan->dictionary->trie;
    struct span rest = {at, scan->end}, match = {at, at};
    uint32_t node = 0, word = NO_WORD, keys[MOST_KEYS];
    if (kind != UNIT_KEYS && !is_boundary(scan->text, at, encoding))
        return 0;
    while (rest.start < rest.end && depth) {
        size_t count = take_keys_as(map, kind, encoding, &rest, keys, false), agreed = 0;
        if (kind != UNIT_KEYS && !node && !(count && may_start(map, scan->text, at)))
            break;
        while (agreed < count && (node = child_of(trie, node, keys[agreed])))
            agreed++;
        if (!node)
            break;
        depth -= min_size(depth, count);
        if (count && trie->labels[node] & IS_WORD &&
            (kind == UNIT_KEYS ||
             settle_end(map, scan->text, scan->end, &rest.start, keys[count - 1]))) {
            word = trie->longest[node];
            match.end = rest.start;
        }
    }
    if (word != NO_WORD)
        report(scan, results, match, word);
    return (size_t)(rest.start - match.end);
}

/* The common kinds of text get their own copies of the loop. */
size_t faststr_walk(struct scan *scan, struct results *results, const uint8_t *at, size_t depth) {
    const struct key_map *map = &scan->dictionary->map;
    if (map->encoding == UTF8 && map->kind == UNIT_KEYS)
        return walk(scan, results, at, depth, UNIT_KEYS, UTF8);
    if (map->encoding == UTF8 && map->kind == SIMPLE_KEYS && !COMPACT)
        return walk(scan, results, at, depth, SIMPLE_KEYS, UTF8);
    return walk(scan, results, at, depth, map->kind, map->encoding);
}
