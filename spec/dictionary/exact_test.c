/* The short cuts for lists with no option, on texts long enough for each to start and give up. */
#include "../support/dictionary_check.h"

enum { MOST_WORDS = 40, LONGEST = 90, LONGEST_TEXT = 60000 };

struct list {
    size_t count, unit; /* `unit` is in bytes */
    faststr_word words[MOST_WORDS];
    _Alignas(2) char bytes[MOST_WORDS][2 * LONGEST];
};

static size_t size_of(const struct list *list, size_t word) {
    return list->words[word].len * list->unit;
}

static faststr_match naive_next(const struct list *list, const char *text, size_t from, size_t to) {
    for (size_t at = from; at < to; at++) {
        faststr_match best = {at, at, NPOS};
        for (size_t i = 0; i < list->count; i++)
            if (at + list->words[i].len <= to && at + list->words[i].len > best.end &&
                text[at * list->unit] == *list->bytes[i] &&
                !memcmp(text + at * list->unit, list->bytes[i], size_of(list, i)))
                best = (faststr_match){at, at + list->words[i].len, i};
        if (best.word != NPOS)
            return best;
    }
    return (faststr_match){NPOS, NPOS, NPOS};
}

/* Returns the scan as it has ended. */
static struct scan check_list(const struct list *list, const char *text, size_t len) {
    enum { LARGEST_BATCH = 100 };
    faststr_dictionary *dictionary;
    unsigned flags = list->unit == 2 ? FASTSTR_U16 : 0;
    EXPECT(faststr_dictionary_build(&dictionary, list->words, list->count, flags, NULL, NULL),
           FASTSTR_OK);
    size_t from = random_below(min_size(len, 70) + 1),
           to = len - random_below(min_size(len - from, 9) + 1);
    size_t capacity = 1 + random_below(random_below(2) ? 3 : LARGEST_BATCH), total = 0,
           wrong = NPOS;
    faststr_scan scan;
    faststr_dictionary_start(&scan, dictionary, text, len, from, to);
    faststr_match batch[LARGEST_BATCH], expected = naive_next(list, text, from, to);
    EXPECT(faststr_dictionary_index(dictionary, text, len, from, to).start, expected.start);
    for (size_t found = capacity; found == capacity && wrong == NPOS; total += found) {
        bool is_stored = random_below(8);
        found = faststr_dictionary_next(&scan, is_stored ? batch : NULL, capacity);
        for (size_t i = 0; i < found && wrong == NPOS; i++) {
            if (expected.word == NPOS ||
                (is_stored && memcmp(&batch[i], &expected, sizeof expected) != 0))
                wrong = total + i;
            expected = naive_next(list, text, expected.end, to);
        }
    }
    EXPECT(wrong, NPOS);
    EXPECT(expected.start, NPOS);
    EXPECT(faststr_dictionary_count(dictionary, text, len, from, to), total);
    faststr_dictionary_free(dictionary);
    struct scan state;
    memcpy(&state, &scan, sizeof state);
    return state;
}

/* 0x0E and 0x1E have one low nibble, so a scan cannot look for both. */
static const char common[] = "et e", rare[] = "~\x0E\x1EQ\x01\xFD";

/* Each word has common bytes, after the first `shared` of the word before, and then a few rare
 * ones. */
static void make_list(struct list *list, size_t longest, size_t shared, size_t rare_kinds) {
    for (size_t i = 0; i < list->count; i++) {
        list->words[i] =
            (faststr_word){list->bytes[i], shared + 1 + random_below(longest - shared)};
        size_t kept = i ? shared * list->unit : 0;
        fill_from(list->bytes[i], size_of(list, i), common, 4);
        for (size_t n = rare_kinds ? 1 + random_below(2) : 0; n > 0; n--)
            fill_from(list->bytes[i] + random_below(size_of(list, i)), 1, rare, rare_kinds);
        memmove(list->bytes[i], list->bytes[0], kept);
    }
}

/* Words, many of them spoilt or overwritten by the next, lie far apart and then close together. */
static char *make_text(const struct list *list, size_t len) {
    size_t size = len * list->unit;
    char *text = place(TEXT, size, AT_PAGE_END, *rare);
    fill_from(text, size, random_below(2) ? common : "----", 4);
    for (size_t at = 0, spacing = 12000;; at += random_below(spacing) / list->unit * list->unit) {
        size_t word = random_below(list->count), shift = !random_below(9);
        spacing = random_below(spacing < 100 ? 40 : 8)
                      ? spacing
                      : min_size(random_below(2) ? 60 : 12000, size / 4 + 9);
        if (at + shift + size_of(list, word) > size)
            return text;
        memcpy(text + at + shift, list->bytes[word], size_of(list, word));
        if (random_below(2))
            fill_from(text + at + random_below(size_of(list, word)), 1,
                      random_below(2) ? common : rare, 4);
    }
}

static struct scan run_trial(size_t count, size_t unit, size_t longest, size_t shared,
                             size_t rare_kinds, size_t len) {
    struct list list = {.count = count, .unit = unit};
    make_list(&list, longest, shared, rare_kinds);
    return check_list(&list, make_text(&list, len), len);
}

static void rare_bytes_are_skipped_to(void) {
    unsigned methods = 0, most_turns = 0;
    for (int round = 0; round < 24 + share_of(600); round++) {
        size_t len = round < 24 ? LONGEST_TEXT : random_below(round % 4 ? 1500 : 9000);
        struct scan scan = run_trial(2 + random_below(round % 2 ? 1 : 7), 1 + (round % 3 == 0),
                                     round % 5 ? 9 : LONGEST, 0, 1 + random_below(6), len);
        methods |= scan.methods;
        most_turns = (unsigned)max_size(most_turns,
                                        scan.methods & RARE_BYTES_GAVE_UP ? scan.lessons.turns : 0);
    }
    unsigned wanted =
        BY_RARE_BYTES | RARE_BYTES_GAVE_UP | BY_FILTER | BY_FINDERS | (COMPACT ? 0 : BY_LINE);
    EXPECT(methods & wanted, wanted);
    EXPECT(most_turns > 1, true);
}

/* The words have only common bytes, which half of the texts lack but for the words. */
static void common_bytes_are_skipped_to_where_they_are_rare(void) {
    unsigned methods = 0;
    for (int round = 0; round < 12 + share_of(60); round++)
        methods |= run_trial(3 + random_below(6), 1 + round % 2, 9, 2, 0, LONGEST_TEXT).methods;
    EXPECT(methods & BY_RARE_BYTES, BY_RARE_BYTES);
}

void test_exact_lists(void) {
    common_bytes_are_skipped_to_where_they_are_rare();
    rare_bytes_are_skipped_to();
    for (int round = 0; round < share_of(300); round++) {
        size_t unit = 1 + random_below(2), len = random_below(round % 4 ? 300 : 9000);
        run_trial(1 + random_below(8), 1, 1, 0, random_below(7), len); /* single bytes */
        run_trial(1, unit, 6, 0, random_below(2), len);                /* a lone word */
        size_t shared = 3 + random_below(LONGEST - 30);                /* as URLs have */
        run_trial(3 + random_below(MOST_WORDS - 2), unit, shared + 1 + random_below(25), shared, 0,
                  len);
    }
}
