/* A needle that is prepared for a search by characters. keys.h says what a key is. */
#ifndef FASTSTR_UNICODE_FINDER_H
#define FASTSTR_UNICODE_FINDER_H

#include "../prefilter/prefilter.h"
#include "keys.h"

enum { UNICODE_COLUMNS = 6 };

/* A prefilter for some letters in a row. Letters vary in length, so a candidate is not where a
 * match may start, but where the first of these letters may: the anchor. */
struct anchored_prefilter {
    size_t anchor;        /* its index among the keys */
    size_t anchor_offset; /* in the needle's usual spelling */
    size_t width;         /* no probe reads this far from a candidate; 0 if there is no prefilter */
    struct prefilter prefilter;
    struct set_probe columns[UNICODE_COLUMNS];
};

struct faststr_unicode_finder {
    unsigned flags;
    size_t count; /* of keys */
    const uint32_t *keys;
    /* Knuth, Morris and Pratt's table for each direction: how much of the needle still matches
     * when i + 1 keys did, and the next one does not. */
    const uint32_t *borders[2];
    const uint8_t *spelling; /* the keys, as a text usually writes them */
    size_t spelling_size;    /* SIZE_MAX if the text's encoding cannot write them */
    bool spelling_proves;    /* whether a text with these bytes is sure to have these keys */
    /* Whether each end of a match needs the whole-word test. It does not if the needle has a blank,
     * a symbol or a Chinese character at that end, since those are never inside a word. */
    bool tests_start, tests_end;
    struct anchored_prefilter anchored;
};

#define NO_MISMATCH SIZE_MAX

/* columns.c: for a needle that has keys and a spelling. It looks at the needle's first letters; or,
 * if `mismatch` is the index of a key at which a text has differed, at those around that key. */
INTERNAL void faststr_choose_anchor(struct anchored_prefilter *anchored,
                                    const faststr_unicode_finder *finder, size_t mismatch);

#endif
