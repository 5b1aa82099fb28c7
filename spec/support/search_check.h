/* Holds every form of substring search to the oracle, for one text and needle. */
#ifndef FASTSTR_SPEC_SEARCH_CHECK_H
#define FASTSTR_SPEC_SEARCH_CHECK_H

#include "harness.h"
#include "oracle.h"

static inline void check_search(const void *text, size_t len, const void *needle, size_t size,
                                unsigned flags) {
    enum { CAPACITY = 5 };
    size_t expected[CAPACITY], offsets[CAPACITY];
    struct naive_matches naive = naive_search(text, len, needle, size, flags, expected, CAPACITY);
    if (flags == 0) {
        EXPECT(faststr_index(text, len, needle, size), naive.first);
        EXPECT(faststr_rindex(text, len, needle, size), naive.last);
        EXPECT(faststr_count(text, len, needle, size), naive.count);
    } else if (flags == FASTSTR_NOCASE) {
        EXPECT(faststr_index_nocase(text, len, needle, size), naive.first);
        EXPECT(faststr_rindex_nocase(text, len, needle, size), naive.last);
        EXPECT(faststr_count_nocase(text, len, needle, size), naive.count);
    } else if (flags == FASTSTR_U16) {
        EXPECT(faststr_index_u16(text, len, needle, size), naive.first);
        EXPECT(faststr_rindex_u16(text, len, needle, size), naive.last);
    }
    faststr_finder finder;
    faststr_finder_init(&finder, needle, size, flags);
    EXPECT(faststr_finder_index(&finder, text, len), naive.first);
    EXPECT(faststr_finder_rindex(&finder, text, len), naive.last);
    EXPECT(faststr_finder_count(&finder, text, len), naive.count);
    size_t stored = naive.count < CAPACITY ? naive.count : CAPACITY;
    EXPECT(faststr_finder_index_all(&finder, text, len, offsets, CAPACITY), stored);
    for (size_t i = 0; i < stored; i++)
        EXPECT(offsets[i], expected[i]);
}

#endif
