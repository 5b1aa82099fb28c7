/* A needle that is prepared for a search by characters. */
#ifndef FASTSTR_UNICODE_FINDER_H
#define FASTSTR_UNICODE_FINDER_H

#include "keys.h"

/* How candidates are found. They are places where the needle's `anchor`th key may start. */
struct prefilter {
    enum {
        PREFILTER_NONE,
        /* Bytes that all spellings have, but for the case bit, in letters that keep their length.
         */
        PREFILTER_BYTES,
        /* A bucket for the usual lengths, and others for what follows an unusual one. */
        PREFILTER_BUCKETS
    } kind;
    size_t anchor, anchor_offset; /* the second in the usual spelling */
    size_t width;                 /* the probes read no further */
    unsigned count; /* of probes. A search starts with bytes.probe_count of them, of either kind */
    faststr_finder bytes;
    struct set_probe buckets[MAX_BUCKET_PROBES];
};

struct faststr_unicode_finder {
    unsigned flags;
    size_t count; /* of keys */
    const uint32_t *keys;
    /* Knuth, Morris and Pratt's table for each direction: how much of the needle still matches
     * when i + 1 keys did, and the next one does not. */
    const uint32_t *borders[2];
    const uint8_t *spelling; /* the keys, as a text usually writes them */
    size_t spelling_size;
    bool spelling_proves; /* a text with these bytes has these keys */
    /* Whether each end of a match needs the whole-word test. It does not if the needle has a blank,
     * a symbol or a Chinese character at that end, since those are never inside a word. */
    bool tests_start, tests_end;
    struct prefilter prefilter;
};

/* For a needle with some keys, each of which can be spelt. */
INTERNAL void faststr_plan_prefilter(faststr_unicode_finder *finder);

#endif
