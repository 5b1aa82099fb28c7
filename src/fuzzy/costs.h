/* The scoring model. A match costs more, the less likely a person is to have meant it, and the
 * score is a constant minus that cost. docs/fuzzy.md explains it, with an example.
 *
 * The values were fitted one at a time, to raise faststr's mean in `scripts/bench tune` while the
 * orders of spec/fuzzy/orders.lua hold. Those for capitals and accents were only chosen.
 * None may be negative, as the lower bounds leave some out. */
#ifndef FASTSTR_FUZZY_COSTS_H
#define FASTSTR_FUZZY_COSTS_H

/* Where a term starts. The start of the name is free; without `paths`, the name is the item. */
enum {
    START_AT_WORD = 25,
    START_AT_HUMP = 70, /* a word that follows no separator, as in camelCase */
    START_INSIDE_WORD = 155,
    START_IN_FOLDER = 80,    /* added to those; alone, at the start of a folder's name */
    MOST_FOR_LATE_START = 26 /* 1 for each key of the name before it */
};

/* Added to those, for a term that follows another. At the very next word it pays none of them, but
 * for START_IN_FOLDER. */
enum { START_APART = 25, START_OUT_OF_ORDER = 30, START_INSIDE_EARLIER_TERM = 130 };

/* Each gap between two matched keys, by where it ends. */
enum {
    GAP_BETWEEN_INITIALS = 21, /* to the next word, from a word's first key that followed a gap */
    GAP_TO_NEXT_WORD = 110,    /* or to the start of the name */
    GAP_TO_LATER_WORD = 170,
    GAP_INSIDE_WORD = 150,
    GAP_INTO_OTHER_WORD = 300,
    MOST_FOR_LONG_GAP = 32 /* 1 for each key in it */
};

/* Where a term ends. The end of the name is free, with its extension or without. */
enum {
    END_AT_WORD = 30,
    END_AT_INITIAL = 14, /* a word's first key, after a gap */
    END_INSIDE_WORD = 80,
    END_IN_FOLDER = 50 /* added to those, if the last two terms both end in one */
};

/* Each key that is not as it was typed. People often leave out a capital or an accent, and seldom
 * add one. */
enum {
    CAPITAL_NOT_TYPED = 1,
    CAPITAL_NOT_FOUND = 55,
    VARIANT_NOT_TYPED = 10,
    VARIANT_NOT_FOUND = 40,
    TYPO = 240,
    SWAP = 155 /* a typo that is two neighbours in the wrong order */
};

/* A negated term that holds, so that an alternative to it which is present does better. */
enum { ABSENT_TERM = 500 };

/* The item itself: for each doubling of these lengths, and for each word of the name. */
enum { LONGER_NAME = 16, LONGER_FOLDERS = 4, WORD_IN_NAME = 4, MOST_WORDS_COUNTED = 6 };

/* The best score is this much for each of the query's keys, and once more. No score is below 1. */
enum { SCORE_PER_KEY = 1000 };

#endif
