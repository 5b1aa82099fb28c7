/* Iterating over the matches of a needle or a dictionary. */
#ifndef FASTSTR_LUA_MATCHES_H
#define FASTSTR_LUA_MATCHES_H

#include "text.h"

/* A prepared needle or a dictionary. One of the pointers is set. */
struct searcher {
    const faststr_finder *bytes;
    const faststr_unicode_finder *characters;
    const faststr_dictionary *dictionary;
    size_t size; /* of the needle of `bytes` */
};

struct matches {
    struct searcher searcher;
    struct text text;
    size_t from; /* where the latest match ended */
    /* Room for `capacity` results: offsets from `base` for `bytes`, ranges for `characters`, or a
     * dictionary's matches. Without a batch, `bytes` is searched for anew at each step. */
    void *batch;
    size_t capacity, base;
    size_t asked, found, taken; /* in the latest batch */
    faststr_scan *scan;         /* of a dictionary */
};

static ALWAYS_INLINE void start_matches(struct matches *matches, struct searcher searcher,
                                        struct text text, void *batch, size_t capacity) {
    matches->searcher = searcher;
    matches->text = text;
    matches->batch = batch;
    matches->capacity = capacity;
    matches->from = matches->asked = matches->found = matches->taken = 0;
}

/* Finds up to `count` more matches, and returns how many. */
static ALWAYS_INLINE size_t fill_batch(struct matches *matches, size_t count) {
    const struct searcher *searcher = &matches->searcher;
    struct text text = matches->text;
    size_t from = matches->base = matches->from, found;
    if (searcher->bytes)
        found = faststr_finder_index_all(searcher->bytes, text.data + from, text.len - from,
                                         matches->batch, count);
    else if (searcher->dictionary)
        found = faststr_dictionary_next(matches->scan, matches->batch, count);
    else
        found = faststr_unicode_index_all(searcher->characters, text.data, text.len, from, text.len,
                                          matches->batch, count);
    matches->asked = count;
    matches->taken = 0;
    return matches->found = found;
}

/* Whether the batch has a match left, after filling it again if need be. The first batch is of one,
 * in case the caller wants no more. */
static ALWAYS_INLINE bool has_batched_match(struct matches *matches) {
    return matches->taken < matches->found ||
           (matches->found == matches->asked &&
            fill_batch(matches, matches->asked ? matches->capacity : 1));
}

/* The next match of `bytes`. */
static ALWAYS_INLINE bool take_byte_match(struct matches *matches, faststr_match *match) {
    size_t start, from = matches->from;
    if (matches->batch) {
        if (!has_batched_match(matches))
            return false;
        start = matches->base + ((const size_t *)matches->batch)[matches->taken++];
    } else {
        size_t at = faststr_finder_index(matches->searcher.bytes, matches->text.data + from,
                                         matches->text.len - from);
        if (at == FASTSTR_NPOS) {
            matches->from = matches->text.len;
            return false;
        }
        start = from + at;
    }
    *match = (faststr_match){start, matches->from = start + matches->searcher.size, 0};
    return true;
}

static ALWAYS_INLINE bool take_next_match(struct matches *matches, faststr_match *match) {
    if (matches->searcher.bytes)
        return take_byte_match(matches, match);
    if (!has_batched_match(matches))
        return false;
    if (matches->searcher.dictionary) {
        *match = ((const faststr_match *)matches->batch)[matches->taken++];
    } else {
        faststr_range range = ((const faststr_range *)matches->batch)[matches->taken++];
        *match = (faststr_match){range.start, matches->from = range.end, 0};
    }
    return true;
}

#endif
