/* Keeping the best matches, and putting them in order. Of equal scores the earlier item wins. */
#ifndef FASTSTR_FUZZY_ORDER_H
#define FASTSTR_FUZZY_ORDER_H

#include "../base/platform.h"
#include "../faststr_fuzzy.h"

/* A heap has its worst match first. */
INTERNAL void faststr_make_heap(faststr_scored *matches, size_t count);
INTERNAL void faststr_replace_worst(faststr_scored *heap, size_t count, faststr_scored match);

/* Best first, in place and in O(n log n) time. */
INTERNAL void faststr_sort_matches(faststr_scored *matches, size_t count);

#endif
