/* Texts built to defeat the filter, and Two-Way, which takes over when they do. */
#include <stdlib.h>

#include "../support/search_check.h"
#include "substring/search.h"

static void set_unit(void *text, size_t i, unsigned unit, unsigned flags) {
    if (flags & FASTSTR_NOCASE && random_below(2))
        unit = naive_upper(unit);
    if (flags & FASTSTR_U16)
        ((uint16_t *)text)[i] = (uint16_t)unit;
    else
        ((char *)text)[i] = (char)unit;
}

/* A short word repeated, with a slip about every `gap` units. */
static void *periodic(enum input input, size_t units, const char *word, size_t period, size_t gap,
                      unsigned flags) {
    void *text = place(input, units * unit_size(flags), random_below(2) ? AT_PAGE_END : 0, 'a');
    for (size_t i = 0, phase = 0; i < units; i++, phase++) {
        if (random_below(gap) == 0)
            phase += 1 + random_below(period);
        set_unit(text, i, (unsigned char)word[phase % period], flags);
    }
    return text;
}

static void check_twoway(const void *text, size_t len, const void *needle, size_t size,
                         unsigned flags) {
    struct naive_matches naive = naive_search(text, len, needle, size, flags, NULL, 0);
    faststr_finder finder;
    faststr_finder_init(&finder, needle, size, flags);
    for (int backward = 0; backward < 2; backward++) {
        size_t unit = unit_size(flags), expected = backward ? naive.last : naive.first;
        struct twoway twoway;
        faststr_twoway_prepare(&twoway, &finder, backward);
        EXPECT(faststr_twoway(&twoway, &finder, text, len * unit, backward),
               expected == NPOS ? NPOS : expected * unit);
    }
}

static void searches_periodic_text(size_t len, size_t size) {
    unsigned flags = (unsigned)random_below(4);
    char word[12];
    size_t period = 2 + random_below(sizeof word - 1);
    fill_from(word, period, "aab[{", random_below(4) ? 3 : 5);
    const void *needle = periodic(NEEDLE, size, word, period, 1 + size, flags);
    const void *text = periodic(TEXT, len, word, period, 1 + size / (1 + random_below(4)), flags);
    check_search(text, len, needle, size, flags);
    check_twoway(text, len, needle, size, flags);
}

/* Runs one short of the needle: every start is a candidate, and each fails in a new place. The one
 * full run lies around the point where Two-Way first hands the text back. */
static void finds_a_match_at_the_edge_of_a_stretch(unsigned flags, bool backward) {
    enum { SIZE = 24, EDGE = (1 << 16) + 64 * SIZE, LEN = EDGE + 6000 };
    size_t unit = unit_size(flags), units = LEN / unit, size = SIZE / unit;
    void *needle = periodic(NEEDLE, size, "a", 1, 1, flags);
    void *text = place(TEXT, LEN, AT_PAGE_END, 'a');
    for (size_t i = 0; i < units; i++)
        set_unit(text, i, i % size ? 'a' : 'b', flags);
    faststr_finder finder;
    faststr_finder_init(&finder, needle, size, flags);
    for (size_t distance = EDGE / unit; distance < (EDGE + 200) / unit; distance++) {
        size_t at = backward ? units - size - distance : distance;
        char saved[SIZE + 4], *around = (char *)text + (at - 1) * unit;
        memcpy(saved, around, SIZE + 2 * unit);
        for (size_t i = 0; i < size + 2; i++)
            set_unit(text, at - 1 + i, i % (size + 1) ? 'a' : 'b', flags);
        EXPECT((backward ? faststr_finder_rindex : faststr_finder_index)(&finder, text, units), at);
        memcpy(around, saved, SIZE + 2 * unit);
    }
}

static void expect_miss(const char *text, size_t len, const char *needle, size_t size) {
    for (unsigned flags = 0; flags <= (FASTSTR_NOCASE | FASTSTR_U16); flags++) {
        size_t unit = unit_size(flags);
        faststr_finder finder;
        faststr_finder_init(&finder, needle, size / unit, flags);
        EXPECT(faststr_finder_index(&finder, text, len / unit), NPOS);
        EXPECT(faststr_finder_rindex(&finder, text, len / unit), NPOS);
    }
    EXPECT(faststr_index(text, len, needle, size), NPOS);
    EXPECT(faststr_rindex(text, len, needle, size), NPOS);
    EXPECT(faststr_index_nocase(text, len, needle, size), NPOS);
    EXPECT(faststr_rindex_nocase(text, len, needle, size), NPOS);
}

/* A quadratic search would compare 10^10 bytes on the first of these and 10^12 on the last. */
static void ends_when_every_position_is_a_candidate(void) {
    enum { LEN = 4 << 20, SIZE = 4000, LONG_RUN = 1 << 20 };
    char *text = malloc(LEN), *needle = malloc(LONG_RUN);
    if (!text || !needle)
        abort();
    memset(text, 'a', LEN);
    const size_t odd_one[] = {0, SIZE / 2, SIZE - 1};
    for (size_t i = 0; i < COUNT_OF(odd_one); i++) {
        memset(needle, 'a', LONG_RUN);
        needle[odd_one[i]] = 'b';
        expect_miss(text, LEN, needle, SIZE);
    }
    memset(needle, 'a', LONG_RUN);
    for (size_t at = LONG_RUN - 1; at < LEN; at += LONG_RUN)
        text[at] = 'b';
    expect_miss(text, LEN, needle, LONG_RUN);
    free(text);
    free(needle);
}

void test_hard_search(void) {
    for (int round = 0; round < share_of(6000); round++) {
        size_t size = 1 + random_below(round % 2 ? 12 : 90);
        searches_periodic_text(size + random_below(300), size);
    }
    for (int round = 0; round < share_of(150); round++)
        searches_periodic_text(3000 + random_below(9000), 8 + random_below(300));
    for (int backward = 0; backward < 2; backward++) {
        finds_a_match_at_the_edge_of_a_stretch(0, backward);
        finds_a_match_at_the_edge_of_a_stretch(FASTSTR_U16, backward);
    }
    ends_when_every_position_is_a_candidate();
}
