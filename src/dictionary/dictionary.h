/* Many needles at once. A sieve picks the starts at which a word may lie, and a trie says which
 * does. Where walking the trie from each start would repeat itself, links make it an automaton. */
#ifndef FASTSTR_DICTIONARY_H
#define FASTSTR_DICTIONARY_H

#include "../unicode/keys.h"
#include "../unicode/words.h"
#include "../word.h"

/* ---- Symbols, which are what the trie is made of ---- */

enum alphabet { BYTES, UNITS /* of UTF-16 */, KEYS /* of characters */ };

static ALWAYS_INLINE enum alphabet alphabet_of(unsigned flags) {
    if (flags & (FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT | FASTSTR_WORD | FASTSTR_LATIN1))
        return KEYS;
    return flags & FASTSTR_U16 ? UNITS : BYTES;
}

/* Moves past a symbol, or past an accent that is NO_KEY. */
static ALWAYS_INLINE uint32_t take_symbol(const uint8_t **at, const uint8_t *end,
                                          enum alphabet alphabet, enum encoding encoding,
                                          unsigned flags) {
    if (alphabet == KEYS)
        return take_key(at, end, encoding, flags, false);
    uint32_t unit = alphabet == BYTES ? **at : unit_at(*at);
    *at += alphabet == BYTES ? 1 : 2;
    return unit | (flags & FASTSTR_NOCASE && unit - 'A' < 26 ? CASE_BIT : 0);
}

/* ---- The trie. Node 0 is the root, and as a child it means none. ---- */

/* A node's label: the symbol that leads to it, and these. A word's new nodes are numbered in a row,
 * so most nodes have the next as their only child, and need no edge. */
enum {
    SYMBOL = (1 << 21) - 1,
    CONTINUES = 1 << 21,
    BRANCHES = 1 << 22,
    IS_WORD = 1 << 23,
    /* Under FASTSTR_WORD: this symbol goes on with a word that its parent is in, as the b of "ab"
     * does and the b of "a b" does not. No match starts or ends between the two. The links rely on
     * that, so the automaton checks it against the text. */
    IS_MID_WORD = 1 << 24
};

struct edge {
    uint32_t parent, child;
};

/* What to do at a node that has no child for the next symbol, and is not taken as a word. Its text
 * is then settled but for a suffix, which is the text of the node `rest`. */
struct link {
    uint32_t depth, rest;
    uint32_t inners_end; /* the matches in the settled part end before this index; 0 for none */
};

/* A word within a node's text, so many symbols from its start. */
struct inner {
    uint32_t offset, node;
};
#define FIRST_INNER 0x80000000u /* in the offset of the first of a node's */

/* ---- The sieve, which looks at up to HEAD bytes from each start ---- */

enum { HEAD = 16, CLASSES = 8 };

struct sieve {
    /* The bits that it ignores: in each byte, and in a UTF-8 lead byte. With those set, most
     * spellings of a key are the same bytes. The others are irregular, and get no sieving. */
    uint64_t case_bits, lead_bits;
    unsigned irregular_count; /* of probes; 0 if there is no such spelling */
    struct set_probe irregulars[2];

    /* A small list is first sieved by vectors, with a bucket for each group of words. */
    unsigned first_probes; /* or 0 */
    struct set_probe buckets[MAX_BUCKET_PROBES];

    /* Then by two hashes. Words fall into classes by how many of their bytes count. Those that all
     * words have give the classes to try, and each class's own bytes say whether to go on. */
    uint64_t masks[CLASSES][2];
    unsigned shift;
    uint8_t *classes, *heads;
};

static ALWAYS_INLINE uint64_t blurred(uint64_t bytes, uint64_t case_bits, uint64_t lead_bits) {
    return bytes | case_bits | (bytes >> 7 & bytes >> 6 & lead_bits);
}

/* Any odd numbers with well-mixed bits would do. */
#define MIXER_1 UINT64_C(0x9E3779B97F4A7C15)
#define MIXER_2 UINT64_C(0xD1B54A32D192ED03)

static ALWAYS_INLINE size_t short_hash(const struct sieve *sieve, uint64_t first) {
    return (size_t)((first & sieve->masks[0][0]) * MIXER_1 >> sieve->shift);
}

static ALWAYS_INLINE size_t class_hash(const struct sieve *sieve, const uint64_t *head,
                                       size_t class) {
    const uint64_t *masks = sieve->masks[class];
    return (size_t)(((head[0] & masks[0]) * MIXER_2 + (head[1] & masks[1]) * MIXER_1) >>
                    sieve->shift);
}

static ALWAYS_INLINE void load_head(const struct sieve *sieve, const uint8_t *at, uint64_t *head) {
    head[0] = blurred(word_load(at, 8), sieve->case_bits, sieve->lead_bits);
    head[1] = blurred(word_load(at + 8, 8), sieve->case_bits, sieve->lead_bits);
}

/* ---- The whole ---- */

/* Short, since a finder starts again after each match that overlaps its own. */
enum { MOST_FEW = 2, LONGEST_FEW = 32 };

struct few {
    faststr_finder finder;
    size_t size;
    uint16_t bytes[LONGEST_FEW / 2];
};

struct faststr_dictionary {
    faststr_allocator allocator;
    size_t size;
    unsigned flags;

    uint32_t node_count, edge_slots;
    uint64_t mixer;
    uint32_t *labels, *words; /* by node; the second is a word's number */
    struct edge *edges;       /* a hash table */
    struct link *links;
    struct inner *inners;
    struct sieve sieve;
    struct few *few; /* or NULL; if set, nothing else is searched */
    unsigned few_count;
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

/* ---- Building. Each returns false if memory runs out. ---- */

/* Zeroed, or NULL. It counts towards the dictionary's size until it is released. */
INTERNAL void *faststr_dictionary_take(faststr_dictionary *dictionary, size_t count, size_t each);
INTERNAL void faststr_dictionary_release(faststr_dictionary *dictionary, void *block, size_t count,
                                         size_t each);

INTERNAL bool faststr_dictionary_link(faststr_dictionary *dictionary);
INTERNAL bool faststr_dictionary_make_sieve(faststr_dictionary *dictionary,
                                            const faststr_word *words, size_t count);

INTERNAL bool faststr_dictionary_make_few(faststr_dictionary *dictionary, const faststr_word *words,
                                          size_t count);

/* ---- Scanning ---- */

/* For tests, which must know that they reach each of these. */
enum engine {
    BY_BUCKETS = 1,
    BY_HASHES = 2,
    BY_EVERY_START = 4,
    BY_AUTOMATON = 8,
    BUCKETS_GAVE_UP = 16,
    AUTOMATON_GAVE_BACK = 32,
    AUTOMATON_GAVE_UP = 64,
    BY_FINDERS = 128
};

INTERNAL unsigned faststr_dictionary_engines(const faststr_scan *scan);

#endif
