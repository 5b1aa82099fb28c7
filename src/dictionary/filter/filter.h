/* The filter, which runs before the trie. It sees a normalised block of text, in three steps:
 *
 *     buckets.c   picks candidates with vector probes, for a short list or for the shortest words
 *     qgrams.c    picks them by hashing a few bytes here and there, for the other words
 *     lengths.c   says how long a word at each candidate could be, which is mostly not at all
 *
 * Then table.h looks a word of such a length up. The trie decides only what that leaves open. */
#ifndef FASTSTR_DICTIONARY_FILTER_H
#define FASTSTR_DICTIONARY_FILTER_H

#include "../../keys/normaliser.h"
#include "../../prefilter/prefilter.h"
#include "../arena.h"

/* ---- What it is made from ---- */

/* The filter sees no more of a word than this, so that a byte can number its columns. */
enum { LONGEST_SPELLING = 240 };

/* A word's keys, as a text usually writes them. Eight more bytes can be read after them. */
struct spelling {
    const uint8_t *bytes;
    uint32_t word; /* its number */
    uint8_t len;
    bool proves; /* whether a block with these bytes is sure to have these keys */
};

struct spellings {
    struct spelling *all;
    size_t count;
    size_t by_length[LONGEST_SPELLING + 1]; /* how many have each length */
    size_t shortest, longest;
    size_t shared;  /* how many bytes they all start with */
    bool all_prove; /* as above */
    enum encoding encoding;
};

/* ---- Hashing ---- */

/* For the other term of a sum with MIXER_1. If both terms have the same bytes, those are multiplied
 * by the sum of the two mixers, which must be odd too. */
#define EVEN_MIXER (2 * MIXER_2)

/* The size of a table with a byte in each entry, as a power of two. A small table stays in the
 * nearest cache, and a nearly empty one passes little. So a short list gets 64 to 128 entries for
 * each word, and the longest only 8 to 16. */
static inline unsigned hash_bits(size_t count) {
    enum { SHORT_LIST = 256, LONG_LIST = 16384 };
    unsigned bits = (unsigned)highest_bit(count + 8);
    if (count < SHORT_LIST)
        return bits + 7;
    return count < LONG_LIST ? bits + 6 : bits + 4;
}

/* A multiplier that is shifted up so far that only the first 1 to 8 bytes reach the product. */
static ALWAYS_INLINE uint64_t mixer_for(uint64_t mixer, size_t len) {
    return mixer << (64 - 8 * len);
}

/* ---- Its parts, each of which is explained in its own file ---- */

struct qgrams {
    uint8_t *rejects; /* NULL if there are none */
    uint64_t multiplier;
    unsigned shift;
    uint8_t window;
};

enum { LENGTH_CLASSES = 5 };

/* In a set of lengths, bit n stands for a word of n bytes, up to this many. */
enum { LONGEST_IN_TABLE = 30 };

struct lengths {
    uint8_t *sets;
    uint64_t first_mixer;
    unsigned shift, class_count;
    uint32_t for_the_trie; /* the bits that stand for words which the table lacks */
    bool has_prefixes;
    struct length_class {
        uint64_t mixer;
        uint32_t offset, lengths;
    } classes[LENGTH_CLASSES];
};

struct table {
    struct slot {
        uint32_t check, record; /* a record of 0 means that it is empty */
    } * slots;
    uint32_t slot_count;
    uint8_t *records;
};

struct filter {
    size_t
        reach; /* a bound on the bytes read from a start: a multiple of 64, or 0 with no filter */
    struct ignored ignored;
    /* A scan uses either the buckets of all the words, or else those of the short words together
     * with the q-grams of the others. Where there are no such buckets, their count is 0. */
    struct probes all_words, short_words;
    /* The shortest word's length, if the first probes of all_words read no further, and so need no
     * padding; or else 0. */
    size_t line_width;
    struct qgrams qgrams;
    struct lengths lengths;
    struct table table;
};

/* A short cut past the whole filter, for words that are compared byte for byte. */
struct rare_bytes {
    struct sparse_set set;
    /* They are common in the words' own language, so a scan tries them only after a block that
     * lacks them. */
    bool are_common;
    uint8_t count, last; /* if `count` is 1, a scan for the byte `last` is quicker */
    /* By a member's low nibble: a bit for each offset at which it is some word's first member. */
    uint64_t offsets[16];
    faststr_byteset initials; /* the words' first bytes */
};

/* ---- Building. Each returns false if memory runs out. ---- */

/* Also adds the words' keys to `keys`. The caller releases `spellings->all`. */
INTERNAL bool faststr_spell_words(struct spellings *spellings, struct arena *arena,
                                  const struct key_map *map, const faststr_word *words,
                                  size_t count, struct key_set *keys);
INTERNAL bool faststr_make_filter(struct filter *filter, struct arena *arena,
                                  const struct spellings *words, struct ignored ignored);
/* Leaves `result` alone if no few rare bytes cover the words. With `may_be_common`, it then tries
 * common ones. */
INTERNAL bool faststr_make_rare_bytes(struct rare_bytes **result, struct arena *arena,
                                      const struct spellings *words, bool may_be_common);
/* For the words of fewer than `limit` bytes. */
INTERNAL bool faststr_make_buckets(struct probes *probes, struct arena *arena,
                                   const struct spellings *words, size_t limit,
                                   struct ignored ignored);
/* For the words of `shortest` bytes or more. */
INTERNAL bool faststr_make_qgrams(struct qgrams *qgrams, struct arena *arena,
                                  const struct spellings *words, size_t shortest,
                                  struct ignored ignored);
/* Also makes the table. */
INTERNAL bool faststr_make_lengths(struct filter *filter, struct arena *arena,
                                   const struct spellings *words);

/* ---- Scanning ---- */

/* Adds to the masks of `len` starts, and returns which it has added to. */
INTERNAL uint64_t faststr_mask_qgrams(const struct filter *filter, const uint8_t *text, size_t len,
                                      size_t stride, uint64_t *masks);

/* Some of a block's candidates. */
struct candidates {
    struct offsets starts;
    uint32_t lengths[OFFSETS_AT_ONCE + 64]; /* a set for each */
    size_t dropped;                         /* how many in the block have had no length */
    uint16_t last_dropped;
};

/* Gives each candidate its lengths, and drops those that have none. */
INTERNAL void faststr_find_lengths(const struct filter *filter, const uint8_t *text,
                                   struct candidates *candidates);

#endif
