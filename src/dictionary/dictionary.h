/* Many words at once. A filter picks the starts at which a word may lie, and a table or a walk down
 * a trie says which word does. Where those walks would read the same text over and over, failure
 * links turn the trie into an automaton. The shortest lists need none of this: single bytes get a
 * set, and most lists of one or two words get only finders (see build_parts in build.c). */
#ifndef FASTSTR_DICTIONARY_H
#define FASTSTR_DICTIONARY_H

#include "../unicode/finder.h"
#include "../unicode/words.h"
#include "filter.h"

/* ---- Symbols, which are what the trie is made of ---- */

enum alphabet { BYTES, UNITS /* of UTF-16 */, KEYS /* of characters, as in keys.h */ };

static ALWAYS_INLINE enum alphabet alphabet_of(unsigned flags) {
    if (flags & (FASTSTR_CHARACTER_FLAGS | FASTSTR_LATIN1 | BY_RULES))
        return KEYS;
    return flags & FASTSTR_U16 ? UNITS : BYTES;
}

/* Takes a symbol off a span that is not empty, where there are no rules. An accent that is ignored
 * gives NO_KEY. */
static ALWAYS_INLINE uint32_t take_symbol(struct span *rest, enum alphabet alphabet,
                                          enum encoding encoding, unsigned flags) {
    if (alphabet == KEYS)
        return take_key(rest, encoding, flags, false);
    uint32_t unit = alphabet == BYTES ? *rest->start : unit_at(rest->start);
    rest->start += alphabet == BYTES ? 1 : 2;
    return fold_ascii(unit, flags & FASTSTR_NOCASE);
}

/* ---- The trie. Node 0 is the root; as a child, 0 means that there is none. ---- */

/* A node's label holds the symbol that leads to it, and these flags. A word's new nodes are
 * numbered in a row, so most nodes have the next one as their only child, and need no entry in
 * `edges`. */
enum {
    SYMBOL = (1 << 21) - 1,
    CONTINUES = 1 << 21, /* its only child is the next node */
    BRANCHES = 1 << 22,  /* its children are in `edges` */
    IS_WORD = 1 << 23,
    /* Under FASTSTR_WORD with no rules: no word boundary lies between this symbol and its parent's.
     * That holds for the b of "ab", and not for the b of "a b". No match starts or ends between the
     * two. The links rely on that, so the automaton checks it against the text. */
    IS_MID_WORD = 1 << 24
};

struct edge {
    uint32_t parent, child;
};

/* Where the automaton goes when a node has no child for the next symbol. links.c has an example. */
struct link {
    uint32_t depth;
    uint32_t failure;     /* the node for the suffix of this node's text that may still grow */
    uint32_t outputs_end; /* where the matches before that suffix end in `outputs`; 0 for none */
};

/* A word that lies within a node's text, so many symbols from its start. Lists of these share
 * their beginnings, so a list is stored in pieces. Each piece has a header, whose `node` says where
 * the list before that piece ends; or is 0. */
struct output {
    uint32_t offset, node;
};
#define PIECE_HEADER UINT32_MAX /* as an offset */

/* ---- The whole ---- */

/* A list of several words gets finders only within these limits, on words and on a word's bytes. */
enum { MOST_FINDERS = 6, LONGEST_OF_SEVERAL = 48 };

struct single_bytes {
    faststr_byteset set;
    uint32_t words[256];
};

struct faststr_dictionary {
    faststr_allocator allocator;
    size_t size;
    unsigned flags;
    struct rules *rules; /* or NULL */

    struct single_bytes *single_bytes; /* if there are these, there is nothing else */

    /* One for each word, or none. By keys, each is a faststr_unicode_finder. */
    void *finders[MOST_FINDERS];
    size_t finder_count;

    uint32_t node_count, edge_slots;
    uint64_t mixer;
    uint32_t *labels, *words; /* by node; the second holds a word's number */
    struct edge *edges;       /* a hash table */
    struct link *links;
    struct output *outputs;
    uint32_t *shorter; /* by node, under rules: that of the longest word above it, or 0 */
    struct filter filter;
};

static ALWAYS_INLINE size_t edge_slot(const faststr_dictionary *dictionary, uint32_t parent,
                                      uint32_t symbol) {
    uint64_t hash = ((uint64_t)symbol << 27 | parent) * dictionary->mixer;
    return (size_t)((hash >> 32) * dictionary->edge_slots >> 32);
}

static ALWAYS_INLINE uint32_t child_of(const faststr_dictionary *dictionary, uint32_t node,
                                       uint32_t symbol) {
    const uint32_t *labels = dictionary->labels;
    if (!(labels[node] & BRANCHES))
        return labels[node] & CONTINUES && (labels[node + 1] & SYMBOL) == symbol ? node + 1 : 0;
    for (size_t slot = edge_slot(dictionary, node, symbol);;
         slot = slot + 1 < dictionary->edge_slots ? slot + 1 : 0) {
        struct edge edge = dictionary->edges[slot];
        if ((edge.parent == node && (labels[edge.child] & SYMBOL) == symbol) || !edge.child)
            return edge.child;
    }
}

/* Under rules: the node of the longest word that this node's text starts with, or 0. */
static ALWAYS_INLINE uint32_t longest_word_to(const faststr_dictionary *dictionary, uint32_t node) {
    return dictionary->labels[node] & IS_WORD ? node : dictionary->shorter[node];
}

/* build.c: faststr_dictionary_build_with. `table` is only needed for loose matching. */
INTERNAL faststr_status faststr_dictionary_make(faststr_dictionary **result,
                                                const faststr_word *words, size_t count,
                                                const faststr_options *options,
                                                const struct loose_table *table,
                                                const faststr_allocator *allocator,
                                                size_t *culprit);

/* ---- Building. Each returns false if memory runs out. ---- */

/* Replaces a block of `old` bytes, which may be NULL, with a copy of `size` bytes that is padded
 * with zeros. Returns NULL if `size` is 0, or if memory runs out; the old block is freed all the
 * same. */
INTERNAL void *faststr_dictionary_resize(faststr_dictionary *dictionary, void *block, size_t old,
                                         uint64_t size);

static ALWAYS_INLINE void *allocate_array(faststr_dictionary *dictionary, uint64_t count,
                                          size_t each) {
    return faststr_dictionary_resize(dictionary, NULL, 0, count * each);
}

INTERNAL bool faststr_dictionary_link(faststr_dictionary *dictionary);
INTERNAL bool faststr_dictionary_make_finders(faststr_dictionary *dictionary,
                                              const faststr_word *words, size_t count);
INTERNAL bool faststr_dictionary_make_single_bytes(faststr_dictionary *dictionary,
                                                   const faststr_word *words, size_t count);

#endif
