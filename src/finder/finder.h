/* A needle that is prepared for a search by keys. It is found in one of three ways:
 *
 *     search.c     with SIMPLE_KEYS, by probing the text for a few letters in a row: a landmark
 *     rare_key.c   with ANY_KEYS, by scanning it for the characters that hold one key
 *     kmp.c        in linear time, where either of those wastes too much */
#ifndef FASTSTR_FINDER_FINDER_H
#define FASTSTR_FINDER_FINDER_H

#include "../keys/edges.h"
#include "../keys/spellings.h"
#include "../prefilter/prefilter.h"

/* The letters in a row that a search scans for. Letters vary in length, so a candidate is not where
 * a match may start, but where this landmark may. */
struct needle_landmark {
    size_t index;  /* of its first letter, among the keys */
    size_t offset; /* of that letter, in the needle's usual spelling */
    size_t width;  /* no probe reads this far from a candidate; 0 if there is no landmark */
    struct probes probes;
};

/* With ANY_KEYS a landmark is one key, among the needle's first COMPARED_KEYS. Those are
 * compared with bit vectors of 64 bits, and any others by KMP. */
enum { COMPARED_KEYS = 64, MOST_LANDMARKS = 6, KEY_COLUMNS = 3 };
struct key_landmark {
    size_t index;
    struct probes probes; /* buckets that pass the characters which may hold it */
    struct probe columns[KEY_COLUMNS];
};

/* Its arrays follow it in memory. */
struct faststr_unicode_finder {
    struct key_map map;
    size_t count; /* of keys */
    const uint32_t *keys;
    /* Knuth, Morris and Pratt's table for each direction: how much of the needle still matches
     * when i + 1 keys did, and the next one does not. */
    const uint32_t *borders[2];
    /* Byte probes, or NULL: the landmark's, or with ANY_KEYS the needle's in a text of ASCII. */
    const faststr_finder *bytes;
    struct byte_probes room;

    /* ---- With SIMPLE_KEYS ---- */
    const uint8_t *spelling; /* the keys, as a text usually writes them */
    size_t spelling_size;    /* SIZE_MAX if the text's encoding cannot write them */
    bool spelling_proves;    /* whether a text with these bytes is sure to have these keys */
    struct needle_landmark landmark;
    struct probe columns[MAX_PROBES];

    /* ---- With ANY_KEYS ---- */
    const struct key_landmark *key_landmarks; /* to choose from; the first is the best guess */
    size_t key_landmark_count;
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

/* ---- key_landmark.c ---- */

/* `landmarks` has room for one for each key, up to MOST_LANDMARKS. */
INTERNAL void faststr_make_key_landmarks(faststr_unicode_finder *finder,
                                         struct key_landmark *landmarks);

/* ---- landmark.c ---- */

#define NO_MISMATCH SIZE_MAX

struct near_miss {
    size_t mismatch; /* the number of the key at which it failed, or NO_MISMATCH */
    bool has_misled; /* the landmark has moved to a mismatch before, in vain */
};

/* For a needle that has keys and a spelling. It looks at the needle's first letters, or at those
 * around the mismatch. `columns` has room for MAX_PROBES. */
INTERNAL struct needle_landmark faststr_choose_landmark(const faststr_unicode_finder *finder,
                                                        struct near_miss miss,
                                                        struct probe *columns);

#endif
