/* Texts of a megabyte that are the worst for equivalences. They are too long for the oracle, so the
 * answers are worked out here. A search that took quadratic time on one would not finish. */
#include <stdlib.h>

#include "../support/harness.h"
#include "base/masks.h"

#define MEGABYTE stress_size(1 << 20)
#define PAIRS (MEGABYTE / 2)
#define TRIPLES (MEGABYTE / 3)

struct repetition {
    const char *head, *piece;
    size_t times;
    const char *tail;
};

/* Free its text, which ends with a NUL. */
static faststr_word spelt_out(struct repetition string) {
    size_t head = strlen(string.head), piece = strlen(string.piece), tail = strlen(string.tail);
    size_t len = head + piece * string.times + tail;
    char *text = memcpy(calloc(len + 1, 1), string.head, head);
    for (size_t i = 0; i < piece * string.times; i++)
        text[head + i] = i < piece ? string.piece[i] : text[head + i - piece];
    memcpy(text + len - tail, string.tail, tail);
    return (faststr_word){text, len};
}

struct hostile {
    struct repetition text, needle;
    unsigned flags;
    size_t count;
    faststr_range last;
};

static void check(const struct hostile *hostile) {
    faststr_word text = spelt_out(hostile->text), needle = spelt_out(hostile->needle);
    faststr_options options = {.flags = hostile->flags, .loose = true, .skip = {".", 1}};
    void *memory = malloc(faststr_unicode_finder_size_with(needle.text, needle.len, &options));
    faststr_unicode_finder *finder;
    faststr_dictionary *dictionary;
    EXPECT(
        faststr_unicode_finder_init_with(&finder, memory, needle.text, needle.len, &options, NULL),
        FASTSTR_OK);
    EXPECT(faststr_dictionary_build_with(&dictionary, &needle, 1, &options, NULL, NULL),
           FASTSTR_OK);
    EXPECT(faststr_unicode_count(finder, text.text, text.len, 0, NPOS), hostile->count);
    EXPECT(faststr_dictionary_count(dictionary, text.text, text.len, 0, NPOS), hostile->count);
    faststr_range last = faststr_unicode_rindex(finder, text.text, text.len, 0, NPOS);
    EXPECT(last.start, hostile->last.start);
    EXPECT(last.end, hostile->last.end);
    faststr_dictionary_free(dictionary);
    free(memory);
    free((void *)needle.text);
    free((void *)text.text);
}

/* Each word would end inside the ß. To read the gap again for each would be quadratic. */
static void many_words_end_beyond_one_gap(void) {
    enum { WORDS = 500 };
    static faststr_word words[WORDS];
    faststr_word longest = spelt_out((struct repetition){"", "a", WORDS, "s"});
    faststr_word head = spelt_out((struct repetition){"", "a", WORDS, ""});
    for (size_t i = 0; i < WORDS; i++)
        words[i] = (faststr_word){(const char *)longest.text + i, longest.len - i};
    faststr_word text = spelt_out((struct repetition){head.text, "\u200B", TRIPLES, "\u00DF as"});
    faststr_dictionary *dictionary;
    EXPECT(faststr_dictionary_build_with(&dictionary, words, WORDS,
                                         &(faststr_options){.loose = true}, NULL, NULL),
           FASTSTR_OK);
    EXPECT(faststr_dictionary_index(dictionary, text.text, text.len, 0, NPOS).start, text.len - 2);
    faststr_dictionary_free(dictionary);
    free((void *)longest.text);
    free((void *)head.text);
    free((void *)text.text);
}

/* Every word has the keys at each start of "ab ab ab", and would end inside a word of the text. To
 * try them all, or to read their text again, would be quadratic. */
static void many_words_end_inside_a_word(void) {
    enum { WORDS = 3000 };
    static faststr_word words[WORDS];
    faststr_word text = spelt_out((struct repetition){"", "ab ", TRIPLES, "a"});
    for (size_t i = 0; i < WORDS; i++)
        words[i] = (faststr_word){text.text, 3 * i + 1};
    faststr_dictionary *dictionary;
    EXPECT(faststr_dictionary_build(&dictionary, words, WORDS, FASTSTR_WORD, NULL, NULL),
           FASTSTR_OK);
    faststr_match match = faststr_dictionary_index(dictionary, text.text, text.len, 0, NPOS);
    EXPECT(match.word, TRIPLES < WORDS ? TRIPLES : WORDS - 1);
    EXPECT(match.end, text.len);
    faststr_dictionary_free(dictionary);
    free((void *)text.text);
}

/* A finder first scans for the z, and after 8 KiB from either end for the e, which this text lacks.
 * A match that lies across that place must be found once, whichever of the two comes first in it.
 */
static void a_change_of_landmark_loses_no_match(void) {
    enum { CHANGE = 8192, SIZE = 5 * CHANGE, AROUND = 40 };
    static const char *const needles[][2] = {{"zzzzze", "zz.Z..zz...\u00C9"},
                                             {"ezzzzz", "\u00C9...zz..Z.zz"}};
    const faststr_options options = {.loose = true, .skip = {".", 1}};
    char *text = malloc(SIZE);
    for (size_t n = 0; n < COUNT_OF(needles); n++) {
        size_t size = strlen(needles[n][1]);
        void *memory = malloc(faststr_unicode_finder_size_with(needles[n][0], 6, &options));
        faststr_unicode_finder *finder;
        faststr_unicode_finder_init_with(&finder, memory, needles[n][0], 6, &options, NULL);
        for (size_t i = 0; i < 2 * AROUND; i++) {
            size_t at = (i % 2 ? CHANGE : SIZE - CHANGE) - AROUND / 2 + i / 2;
            for (size_t j = 0; j < SIZE; j++)
                text[j] = "zz-"[j % 3];
            text[at - 1] = text[at + size] = '-';
            memcpy(text + at, needles[n][1], size);
            EXPECT(faststr_unicode_count(finder, text, SIZE, 0, NPOS), 1);
            EXPECT(faststr_unicode_index(finder, text, SIZE, 0, NPOS).start, at);
            EXPECT(faststr_unicode_rindex(finder, text, SIZE, 0, NPOS).end, at + size);
        }
        free(memory);
    }
    free(text);
}

/* `same` gives each of U+FDFA's 18 keys four bytes, which is the most that a character can grow.
 * The plain letters before them move the end of a block across one. */
static void the_longest_replacement_fits_a_block(void) {
    enum { LIGATURES = 56, SHIFTS = 80 };
    static const char group[] = "\U0001F600 \u0635\u0644\u0649\u0627\u0647\u0639\u0648\u0633\u0645";
    static const faststr_word words[] = {{"\U0001F600", 4}, {"\uFDFA", 3}, {"qq", 2}};
    const faststr_options options = {
        .loose = true, .same = &(faststr_word){group, sizeof group - 1}, .same_count = 1};
    faststr_dictionary *dictionary;
    EXPECT(faststr_dictionary_build_with(&dictionary, words, 3, &options, NULL, NULL), FASTSTR_OK);
    faststr_word after = spelt_out((struct repetition){"", "-", 300, ""});
    faststr_word tail = spelt_out((struct repetition){"", "\uFDFA", LIGATURES, after.text});
    for (size_t shift = 0; shift < SHIFTS; shift++) {
        faststr_word text = spelt_out((struct repetition){"", "q", shift, tail.text});
        EXPECT(faststr_dictionary_count(dictionary, text.text, text.len, 0, NPOS),
               shift / 2 + LIGATURES);
        free((void *)text.text);
    }
    free((void *)tail.text);
    free((void *)after.text);
    faststr_dictionary_free(dictionary);
}

/* The kernel that normalises counts on a character in each pending mask. */
static void a_hit_beyond_the_block_leaves_no_mask_pending(void) {
    uint64_t masks[] = {1, 1 << 10};
    EXPECT(keep_starts(masks, 3, 64 + 11, 1), 3);
    EXPECT(keep_starts(masks, 3, 64 + 10, 1), 1);
}

void test_hostile_loose(void) {
    a_hit_beyond_the_block_leaves_no_mask_pending();
    const struct hostile cases[] = {
        /* One match, nearly all of which is dropped. */
        {{"a", "\u200B", TRIPLES, "b"}, {"ab", "", 0, ""}, 0, 1, {0, 3 * TRIPLES + 2}},
        /* The match takes in every mark. */
        {{"a", "\u0301", PAIRS, " "}, {"a", "", 0, ""}, FASTSTR_WORD, 1, {0, 2 * PAIRS + 1}},
        /* Many starts lead into one run of skipped characters. */
        {{"aaaaaaaaaaaaaaaa", ".", MEGABYTE, "ab"}, {"", "a", 9, "b"}, 0, 1, {8, MEGABYTE + 18}},
        /* The text is eleven times as long in keys. */
        {{"", "\uFDFA", TRIPLES, "!"},
         {"", "\uFDFA", 2, "!"},
         0,
         1,
         {3 * TRIPLES - 6, 3 * TRIPLES + 1}},
        /* The keys agree everywhere, but end inside a letter until the last. */
        {{"", "\u00DF", PAIRS, "s"},
         {"", "\u00DF", 5000, "s"},
         0,
         1,
         {2 * PAIRS - 10000, 2 * PAIRS + 1}},
        /* A needle of expansions, in a text that has none. */
        {{"", "ffi", TRIPLES, ""},
         {"", "\uFB03", 5000, ""},
         0,
         TRIPLES / 5000,
         {3 * TRIPLES - 15000, 3 * TRIPLES}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check(&cases[i]);
    many_words_end_beyond_one_gap();
    many_words_end_inside_a_word();
    the_longest_replacement_fits_a_block();
    a_change_of_landmark_loses_no_match();
}
