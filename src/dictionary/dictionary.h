/* Many words at once. It has four layers, each of which knows only those before it:
 *
 *     arena.h   owns the memory
 *     trie/     says which words start at a place; with its links, in linear time
 *     filter/   picks the places that are worth asking about, and can mostly answer for the trie
 *     scan/     runs those over a text, and changes its method to suit that text
 *
 * The shortest lists need no filter, and a lone word no trie. build.c decides which parts a list
 * gets. */
#ifndef FASTSTR_DICTIONARY_H
#define FASTSTR_DICTIONARY_H

#include "filter/filter.h"
#include "trie/trie.h"

/* A list of several words gets finders only within these limits, on words and on a word's bytes. */
enum { MOST_FINDERS = 6, LONGEST_OF_SEVERAL = 48 };

/* For a list of which each word is spelt with one byte. */
struct single_bytes {
    faststr_byteset set;
    uint32_t words[256];
};

struct faststr_dictionary {
    struct arena arena;
    struct key_map map;
    const struct normaliser *normaliser; /* NULL if no character is irregular */

    struct single_bytes *single_bytes; /* if there are these, there is nothing below */

    /* One for each word, or none: a faststr_finder with UNIT_KEYS, or else a Unicode one. */
    void *finders[MOST_FINDERS];
    size_t finder_count;

    struct rare_bytes *rare_bytes; /* or NULL */
    struct trie trie;
    struct filter filter;
};

static ALWAYS_INLINE bool compares_bytes(const struct key_map *map) {
    return map->kind == UNIT_KEYS && !map->folds_ascii;
}

/* build.c: faststr_dictionary_build_with. `table` is only needed for loose matching. */
INTERNAL faststr_status faststr_make_dictionary(faststr_dictionary **result,
                                                const faststr_word *words, size_t count,
                                                const faststr_options *options,
                                                const struct loose_table *table,
                                                const faststr_allocator *allocator,
                                                size_t *culprit);

#endif
