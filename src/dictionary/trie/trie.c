/* Building the trie. */
#include "trie.h"

static void add_edge(struct trie *trie, uint32_t parent, uint32_t child) {
    size_t slot = edge_slot(trie, parent, trie->labels[child] & LABEL_KEY);
    while (trie->edges[slot].child)
        slot = (slot + 1) % trie->edge_slots;
    trie->edges[slot] = (struct edge){parent, child};
}

static uint32_t add_child(struct trie *trie, uint32_t parent, uint32_t key) {
    uint32_t child = trie->node_count++, *label = &trie->labels[parent];
    trie->labels[child] = key;
    if (child == parent + 1 && !(*label & BRANCHES)) {
        *label |= CONTINUES;
        return child;
    }
    if (*label & CONTINUES)
        add_edge(trie, parent, parent + 1);
    add_edge(trie, parent, child);
    *label = (*label & ~(uint32_t)CONTINUES) | BRANCHES;
    return child;
}

/* Returns the word's node. */
static uint32_t insert(struct trie *trie, const struct key_map *map, faststr_word word) {
    struct needle_reader reader;
    start_needle(&reader, map, word);
    uint32_t node = 0;
    enum word_class before = NOT_IN_WORD;
    for (uint32_t key; (key = next_key(&reader)) != NO_KEY;) {
        uint32_t child = child_of(trie, node, key);
        node = child ? child : add_child(trie, node, key);
        if (map->may_refuse && faststr_forbids_end_before(map, &before, key))
            trie->labels[node] |= FORBIDS_END;
    }
    return node;
}

/* The number of nodes is known only at the end. Until then the labels have room for a node for each
 * key, and after that for each word's last node. */
bool faststr_make_trie(struct trie *trie, struct arena *arena, const struct key_map *map,
                       const faststr_word *words, size_t count, size_t keys) {
    /* The address seeds the edges' hash, so that no list of words collides on every run. */
    trie->mixer = MIXER_1 ^ ((uintptr_t)trie * MIXER_2 >> 40 << 1);
    trie->edge_slots = 3 * (uint32_t)count + 2; /* a word adds at most two edges */
    trie->edges = faststr_allocate(arena, trie->edge_slots, sizeof *trie->edges);
    uint32_t *labels = trie->labels = faststr_allocate(arena, keys + 1 + count, sizeof *labels);
    if (!trie->edges || !labels)
        return false;
    uint32_t *ends = labels + keys + 1;
    labels[trie->node_count++] = BRANCHES;
    for (size_t i = 0; i < count; i++)
        ends[i] = insert(trie, map, words[i]);
    if (!(trie->longest = faststr_allocate(arena, trie->node_count, sizeof *trie->longest)))
        return false;
    for (size_t i = count; i-- > 0;) { /* of equal words, the first is reported */
        labels[ends[i]] |= IS_WORD;
        trie->longest[ends[i]] = (uint32_t)i;
    }
    trie->labels = faststr_reallocate(arena, labels, trie->node_count, sizeof *labels);
    return trie->labels != NULL;
}
