/* A needle that is prepared for a search by keys. It is found in one of three ways:
 *
 *     search.c        with SIMPLE_KEYS, by probing the text for a few of its letters: a landmark
 *     normalising.c   with ANY_KEYS, by normalising the text until a finder of the first kind will
 * do kmp.c           in linear time, where either of those wastes too much */
#ifndef FASTSTR_FINDER_FINDER_H
#define FASTSTR_FINDER_FINDER_H

#include "../keys/edges.h"
#include "../keys/normaliser.h"
#include "../prefilter/prefilter.h"

/* The letters in a row that a search scans for. Letters vary in length, so a candidate is not where
 * a match may start, but where this landmark may. */
struct needle_landmark {
    size_t index;  /* of its first letter, among the keys */
    size_t offset; /* of that letter, in the needle's usual spelling */
    size_t width;  /* no probe reads this far from a candidate; 0 if there is no landmark */
    struct probes probes;
};

/* Its arrays follow it in memory. */
struct faststr_unicode_finder {
    struct key_map map;
    size_t count; /* of keys */
    const uint32_t *keys;
    /* Knuth, Morris and Pratt's table for each direction: how much of the needle still matches
     * when i + 1 keys did, and the next one does not. */
    const uint32_t *borders[2];

    /* ---- With SIMPLE_KEYS ---- */
    const uint8_t *spelling; /* the keys, as a text usually writes them */
    size_t spelling_size;    /* SIZE_MAX if the text's encoding cannot write them */
    bool spelling_proves;    /* whether a text with these bytes is sure to have these keys */
    struct needle_landmark landmark;
    struct probe columns[MAX_PROBES];
    const faststr_finder *bytes; /* the landmark's probes as byte probes, or NULL */
    struct byte_probes room;

    /* ---- With ANY_KEYS ---- */
    const struct normalised_needle *normalised; /* or NULL, if KMP must do all the work */
};

/* How to find the needle's first keys in a normalised text. */
struct normalised_needle {
    struct normaliser normaliser;
    bool has_irregulars;
    bool is_whole; /* those are all its keys, and their spelling proves them */
    faststr_unicode_finder finder;
};

/* A key, a border for each direction, and up to four bytes of spelling. */
#define FINDER_SIZE(keys) (sizeof(faststr_unicode_finder) + (keys) * (3 * sizeof(uint32_t) + 4))

/* ---- finder.c ---- */

enum { LONGEST_NEEDLE = 1 << 26 };

/* For a needle of at most `most_keys` keys, in memory of FINDER_SIZE(most_keys). It borrows what
 * `map` does. A brief search does without a landmark. */
INTERNAL void faststr_make_finder(faststr_unicode_finder *finder, const struct key_map *map,
                                  faststr_word needle, size_t most_keys, bool is_brief);

/* A lower bound on the characters of a match, which is 0 only for an empty needle. */
INTERNAL size_t faststr_unicode_fewest_characters(const faststr_unicode_finder *finder);

/* ---- search.c ---- */

struct tally {
    size_t matches, false_candidates;
};

/* As faststr_unicode_index_all, for a needle that has keys and a capacity above 0. */
INTERNAL struct tally faststr_unicode_tally(const faststr_unicode_finder *finder, const void *text,
                                            size_t len, faststr_range within, faststr_range *ranges,
                                            size_t capacity);

/* The start of the last match that starts no later than `latest`, or FASTSTR_NPOS. */
INTERNAL size_t faststr_unicode_last_start(const faststr_unicode_finder *finder, const void *text,
                                           size_t len, size_t latest);

/* ---- landmark.c ---- */

#define NO_MISMATCH SIZE_MAX

/* What a search has seen of its false candidates. */
struct near_miss {
    size_t mismatch; /* the index of the key at which they fail, or NO_MISMATCH */
    bool is_long;    /* enough keys agree that the text must be repeating a part of the needle */
};

/* For a needle that has keys and a spelling. It looks at the needle's first letters, or at those
 * around a mismatch. `columns` has room for MAX_PROBES. */
INTERNAL struct needle_landmark faststr_choose_landmark(const faststr_unicode_finder *finder,
                                                        struct near_miss seen,
                                                        struct probe *columns);

#endif
