/* A trie of the words' keys, with the links that make it an automaton. Node 0 is the root; as a
 * child, 0 means that there is none. */
#ifndef FASTSTR_DICTIONARY_TRIE_H
#define FASTSTR_DICTIONARY_TRIE_H

#include "../../base/u64.h"
#include "../../keys/edges.h"
#include "../arena.h"

/* A node's label holds the key that leads to it, and these flags. A word's new nodes are numbered
 * in a row, so most nodes have the next one as their only child, and need no entry in `edges`. */
enum {
    LABEL_KEY = (1 << 21) - 1,
    CONTINUES = 1 << 21, /* its only child is the next node */
    BRANCHES = 1 << 22,  /* its children are in `edges` */
    IS_WORD = 1 << 23,
    FORBIDS_END = 1 << 24,   /* no match ends just before its key: see faststr_forbids_end_before */
    ENDS_WITH_WORD = 1 << 25 /* its text or a suffix of that is a word; set with the links */
};

/* In place of a word's number. */
enum { NO_WORD = FASTSTR_MAX_WORDS };

struct edge {
    uint32_t parent, child;
};

/* Where the automaton goes when a node has no child for the next key. links.c has an example. */
struct link {
    uint32_t depth;
    uint32_t failure;     /* the node for the longest suffix of this node's text */
    uint32_t last_output; /* of the words that start before that suffix; 0 for none */
};

/* The longest word that starts `offset` keys into a node's text. A node's list of these begins with
 * its parent's, so lists are chained from their ends. To read one from its beginning, next_output
 * needs Myers's skew-binary jumps, which reach any output in a logarithmic number of steps. */
struct output {
    uint32_t offset;
    uint32_t word : 24, rank : 8; /* `jump` goes 2^rank - 1 outputs back */
    uint32_t previous, jump;
};

struct trie {
    uint32_t node_count, edge_slots;
    uint64_t mixer;
    uint32_t *labels;
    uint32_t *longest;  /* by node: the longest word that its text starts with, or NO_WORD */
    struct edge *edges; /* a hash table */

    struct link *links;
    struct output *outputs; /* the first is the empty list */
    struct word_link {
        uint32_t node, shorter; /* the next longest word at the same start, or NO_WORD */
    } * words;

    /* Made with the links, for streams. */
    uint32_t depth;       /* of the deepest node */
    uint32_t pair_mask;   /* the size of the next array, less one */
    uint8_t *pair_depths; /* see pair_depth */
};

/* No node for `key` that has a child for `next` is deeper than this, unless it is UINT8_MAX. */
static ALWAYS_INLINE uint8_t *pair_depth(const struct trie *trie, uint32_t key, uint32_t next) {
    return &trie->pair_depths[(key * 67 + next) & trie->pair_mask];
}

static ALWAYS_INLINE size_t edge_slot(const struct trie *trie, uint32_t parent, uint32_t key) {
    uint64_t hash = ((uint64_t)key << 27 | parent) * trie->mixer;
    return (size_t)((hash >> 32) * trie->edge_slots >> 32);
}

static ALWAYS_INLINE uint32_t child_of(const struct trie *trie, uint32_t node, uint32_t key) {
    const uint32_t *labels = trie->labels;
    if (!(labels[node] & BRANCHES))
        return labels[node] & CONTINUES && (labels[node + 1] & LABEL_KEY) == key ? node + 1 : 0;
    for (size_t slot = edge_slot(trie, node, key);;
         slot = slot + 1 < trie->edge_slots ? slot + 1 : 0) {
        struct edge edge = trie->edges[slot];
        if ((edge.parent == node && (labels[edge.child] & LABEL_KEY) == key) || !edge.child)
            return edge.child;
    }
}

/* In the list that ends with `last`: the first output beyond `offset`, or NULL. */
static inline const struct output *next_output(const struct trie *trie, uint32_t last,
                                               uint32_t offset) {
    const struct output *all = trie->outputs, *output = &all[last];
    while (all[output->previous].offset > offset)
        output = &all[all[output->jump].offset > offset ? output->jump : output->previous];
    return output->offset > offset ? output : NULL;
}

/* ---- Building. Each returns false if memory runs out. ---- */

/* trie.c: for `count` words that have `keys` keys in all. */
INTERNAL bool faststr_make_trie(struct trie *trie, struct arena *arena, const struct key_map *map,
                                const faststr_word *words, size_t count, size_t keys);
/* links.c */
INTERNAL bool faststr_link_trie(struct trie *trie, struct arena *arena, size_t word_count);

#endif
