/* A list keeps its items in groups of 64, each with a bit-sliced signature: a word has a bit for
 * each item, so a few operations answer a question for them all.
 *
 * An item is cut into three parts: the two halves of its folders and its name, or else its thirds.
 * For each class of symbol and each part, a word says which items have such a symbol there.
 *
 *     item         parts            "sec"   "ces"
 *     src/net/c    src/  net/  c    sure    ruled out: no s lies in e's part or after it
 *     sec/lib/x    sec/  lib/  x    maybe   maybe: one part has all three, in some order */
#ifndef FASTSTR_FUZZY_GROUP_H
#define FASTSTR_FUZZY_GROUP_H

#include "reader.h"
#include "term.h"

enum { GROUP_SIZE = 64, PARTS = 3 };

struct item_group {
    /* The items that are kept as text, to be read at each ranking: those with no key, those of
     * several records, and those whose record would take too much memory. Their records are empty.
     */
    uint64_t unprepared;
    uint64_t ascii;
    uint64_t in_folders; /* their last part is their name */
    uint64_t siblings;   /* they and the item before them are ASCII, and have the same folders */
    struct class_signature {
        uint64_t in_part[PARTS];
        uint64_t as_initial; /* it starts a word of the name */
    } classes[SYMBOL_CLASSES];
    uint8_t costs[2][GROUP_SIZE]; /* faststr_item_cost, without `paths` and with */
    const struct record *records[GROUP_SIZE];
};

/* The items that may have the term, with up to `most_typos` of its keys left out. */
static ALWAYS_INLINE uint64_t may_have_most(const struct item_group *group, const struct term *term,
                                            size_t most_typos) {
    /* By typos and part: those that may have the keys so far by the end of that part. */
    uint64_t by[FASTSTR_MAX_TYPOS + 1][PARTS];
    memset(by, 0xFF, sizeof by);
    for (size_t i = 0; i < term->count; i++) {
        const uint64_t *in_part = group->classes[term->keys[i].class].in_part;
        for (size_t typos = most_typos + 1; typos--;) {
            uint64_t sooner = 0;
            UNROLLED
            for (size_t part = 0; part < PARTS; part++)
                by[typos][part] = sooner |=
                    (by[typos][part] & in_part[part]) | (typos ? by[typos - 1][part] : 0);
        }
    }
    return by[most_typos][PARTS - 1];
}

static inline uint64_t may_have(const struct item_group *group, const struct term *term) {
    return term->typos ? may_have_most(group, term, term->typos) : may_have_most(group, term, 0);
}

/* Those that have each key in a later part than the one before. That proves a match only where a
 * class is one key, as it is for a letter in an ASCII item. */
static inline uint64_t sure_to_have(const struct item_group *group, const struct term *term) {
    if (term->count > PARTS || !term->is_letters || term->is_exact || term->matches_case)
        return 0;
    uint64_t before[PARTS] = {group->ascii, group->ascii, group->ascii}, sooner = 0;
    for (size_t i = 0; i < term->count; i++) {
        sooner = 0;
        UNROLLED
        for (size_t part = 0; part < PARTS; part++) {
            uint64_t here = before[part] & group->classes[term->keys[i].class].in_part[part];
            before[part] = sooner;
            sooner |= here;
        }
    }
    return sooner;
}

/* Those whose name may have the key, if they are in folders. */
static ALWAYS_INLINE uint64_t with_key_in_name(const struct item_group *group,
                                               const struct term_key *key) {
    return group->classes[key->class].in_part[PARTS - 1];
}

/* Those whose name may have all of the term's keys. */
static inline uint64_t may_have_in_name(const struct item_group *group, const struct term *term) {
    uint64_t items = UINT64_MAX;
    for (size_t i = 0; i < term->count && term->is_for_paths; i++)
        items &= with_key_in_name(group, &term->keys[i]);
    return items | ~group->in_folders;
}

/* Those in which the key may start a word of the name, or is a separator. */
static inline uint64_t may_start_word(const struct item_group *group, const struct term_key *key,
                                      bool paths) {
    if (key->traits >> SEPARATOR & 1)
        return UINT64_MAX;
    return group->classes[key->class].as_initial | (paths ? 0 : group->in_folders);
}

/* ---- Siblings ----
 * A program that walks a tree lists a folder's files together. What is found out about the folders
 * of the first in such a run holds for them all. */

/* Those of `items` that come after another of them in their run. The sum's carry runs from each
 * item to the end of its run. */
static ALWAYS_INLINE uint64_t after_a_sibling(const struct item_group *group, uint64_t items) {
    uint64_t next = items << 1 & group->siblings;
    return items & group->siblings & (((next + group->siblings) ^ group->siblings) | next);
}

struct run {
    const struct record *first;
    uint64_t items;
};

/* The run of the first of `items`. */
static ALWAYS_INLINE struct run first_run_of(const struct item_group *group, uint64_t items) {
    uint64_t up_to_item = items ^ (items - 1), later_runs = ~group->siblings & ~up_to_item;
    size_t first = highest_bit(~group->siblings & up_to_item);
    return (struct run){group->records[first],
                        (later_runs & (0 - later_runs)) - ((uint64_t)1 << first)};
}

#endif
