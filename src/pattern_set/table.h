/* From a place in a text to the patterns whose literals start there.
 *
 * A trie gives the longest literal at the place. Its entry starts a chain, which goes through the
 * equal literals and then through those that are its prefixes:
 *
 *     entry   0 "for"    1 "format"    2 "for"    3 "mat"
 *     next    2          0             none       none
 *
 * A dictionary finds "format" in a text and goes on after it, which would miss "mat". So each entry
 * also knows at which of its keys another literal may start. */
#ifndef FASTSTR_PATTERN_SET_TABLE_H
#define FASTSTR_PATTERN_SET_TABLE_H

#include "../dictionary/trie/trie.h"

enum { NO_ENTRY = NO_WORD };

struct literal_entry {
    uint32_t next;
    uint32_t overlaps; /* a bit for each key, which is set for the first */
    uint16_t pattern;
};

struct literal_table {
    struct key_map map;
    struct trie trie;
    struct literal_entry *entries; /* NULL if there is none */
};

/* For `count` > 0 literals. It fills in all of each entry but its `pattern`. `flags` are a
 * dictionary's. Returns false if memory runs out. */
INTERNAL bool faststr_make_table(struct literal_table *table, struct arena *arena,
                                 const faststr_word *literals, size_t count, unsigned flags);

/* Takes a byte or a character off `rest`, which is not empty. */
static ALWAYS_INLINE uint32_t take_table_key(const struct literal_table *table, struct span *rest) {
    if (table->map.kind == UNIT_KEYS)
        return fold_ascii(*rest->start++, table->map.folds_ascii);
    return simple_key(&table->map, take_character(rest, UTF8, false));
}

/* The entry of the longest literal that `text` starts with. `is_cut_short` says whether the text
 * ended within the trie. */
static ALWAYS_INLINE uint32_t walk_table(const struct literal_table *table, struct span text,
                                         bool *is_cut_short) {
    const struct trie *trie = &table->trie;
    uint32_t entry = NO_ENTRY;
    *is_cut_short = false;
    for (uint32_t node = 0; text.start < text.end;) {
        if (!(node = child_of(trie, node, take_table_key(table, &text))))
            return entry;
        entry = trie->labels[node] & IS_WORD ? trie->longest[node] : entry;
    }
    *is_cut_short = true;
    return entry;
}

static ALWAYS_INLINE uint32_t longest_entry(const struct literal_table *table, struct span text) {
    bool unused;
    return walk_table(table, text, &unused);
}

#endif
