/* Streams. The oracle is a search of the whole text, which other suites check. */
#include <stdlib.h>

#include "../support/random_loose.h"
#include "faststr_patterns.h"

enum { MOST_LETTERS = 120, MOST_UNITS = 4 * MOST_LETTERS, MOST_WORDS = 40, LONGEST_WORD = 6 };

/* ---- Checking what comes out ---- */

struct checker {
    const char *text;
    size_t unit, len;
    size_t given; /* units so far */
    faststr_match *matches;
    size_t count, met;
};

static void check_piece(void *context, const faststr_piece *piece) {
    struct checker *checker = context;
    size_t start = (size_t)piece->origin + piece->start, end = (size_t)piece->origin + piece->end;
    EXPECT(start, checker->given);
    EXPECT(end > start && end <= checker->len, true);
    EXPECT(memcmp((const char *)piece->text + piece->start * checker->unit,
                  checker->text + start * checker->unit, (end - start) * checker->unit),
           0);
    checker->given = end;
    if (piece->word == NPOS)
        return;
    EXPECT(checker->met < checker->count, true);
    faststr_match match = checker->matches[checker->met++];
    EXPECT(start, match.start);
    EXPECT(end, match.end);
    EXPECT(piece->word, match.word);
}

static struct checker new_checker(faststr_searcher searcher, const char *text, size_t len,
                                  size_t unit) {
    size_t count = faststr_searcher_count(searcher, text, len, 0, len);
    struct checker checker = {text,  unit, len, 0, malloc((count + 1) * sizeof(faststr_match)),
                              count, 0};
    faststr_search search;
    faststr_search_start(&search, searcher, text, len, 0, len);
    faststr_search_next(&search, checker.matches, count + 1);
    return checker;
}

/* Each chunk ends at an unreadable page, and is gone after the call. */
static faststr_status write_part(faststr_stream *stream, struct checker *checker, size_t from,
                                 size_t to, bool is_last) {
    size_t size = (to - from) * checker->unit;
    char *chunk = place_copy(TEXT, checker->text + from * checker->unit, size, AT_PAGE_END);
    faststr_status status =
        faststr_stream_write(stream, chunk, to - from, is_last, check_piece, checker);
    memset(chunk, '?', size);
    if (status == FASTSTR_OK)
        EXPECT(faststr_stream_held(stream), to - checker->given);
    return status;
}

/* The first chunk has `first` units. Each other has `size`, or if that is 0 any number. */
static void check_cutting(faststr_stream *stream, struct checker *checker, size_t first,
                          size_t size) {
    checker->given = checker->met = 0;
    bool ends_apart = random_below(2);
    for (size_t from = 0, to = first;;
         from = to, to += size ? size : random_below(1 + random_below(40))) {
        to = to < checker->len ? to : checker->len;
        bool is_last = (ends_apart ? from : to) == checker->len;
        EXPECT(write_part(stream, checker, from, to, is_last), FASTSTR_OK);
        if (is_last)
            break;
    }
    EXPECT(checker->given, checker->len);
    EXPECT(checker->met, checker->count);
}

static void check_all_cuttings(faststr_searcher searcher, const char *text, size_t len,
                               size_t unit) {
    static uint16_t buffer[2 * MOST_UNITS];
    struct checker checker = new_checker(searcher, text, len, unit);
    faststr_stream stream;
    bool may_grow = random_below(2);
    faststr_stream_init(&stream, searcher, buffer, may_grow ? 2 * random_below(8) : sizeof buffer);
    if (may_grow)
        faststr_stream_allow(&stream, faststr_default_hold(searcher), NULL);
    check_cutting(&stream, &checker, 1, 1);
    check_cutting(&stream, &checker, 0, 0);
    for (size_t first = 1; first < len; first += 1 + len / 32)
        check_cutting(&stream, &checker, first, len);
    free(checker.matches);
}

/* ---- Random words, with every option ---- */

struct word_case {
    struct naive_equivalences equivalences;
    unsigned flags;
    size_t count;
    struct written words[MOST_WORDS], text;
};

static void make_case(struct word_case *c, size_t count) {
    c->flags = random_below(4) ? random_flags() : random_flags() & (FASTSTR_NOCASE | FASTSTR_U16);
    struct letters alphabet = random_family(c->flags);
    random_equivalences(&c->equivalences, c->flags, &alphabet);
    if (random_below(2))
        start_equivalences(&c->equivalences, c->flags, false);
    uint8_t letters[MOST_LETTERS + LONGEST_WORD];
    for (size_t longest = 1 + random_below(LONGEST_WORD), tries = c->count = 0; tries < count;
         tries++) {
        size_t size = 1 + random_below(longest);
        fill_letters(letters, size, &alphabet, false);
        c->words[c->count] = write_with(letters, size, c->flags, &c->equivalences, false);
        if (key_count(&c->words[c->count]))
            c->count++;
        else
            free_written(&c->words[c->count]);
    }
    size_t size = 0;
    for (size_t goal = random_below(MOST_LETTERS - 40); size < goal;) {
        const struct written *word = &c->words[c->count ? random_below(c->count) : 0];
        size_t more = !c->count || random_below(2) ? 0 : 1 + random_below(word->count);
        if (more)
            memcpy(letters + size, word->letters, more);
        else /* a few runs are longer than the whole-word test looks */
            memset(letters + size, alphabet.letters[random_below(alphabet.count)],
                   more = random_below(40) ? 1 : 30 + random_below(6));
        size += more;
    }
    c->text = write_with(letters, size, c->flags, &c->equivalences, true);
}

static void free_case(struct word_case *c) {
    for (size_t i = 0; i < c->count; i++)
        free_written(&c->words[i]);
    free_written(&c->text);
}

/* Whether the keys of the letters `start` to `end` begin a word that has more. */
static bool begins_a_word(const struct word_case *c, size_t start, size_t end) {
    const struct written *text = &c->text;
    size_t keys = text->first_keys[end] - text->first_keys[start];
    for (const struct written *word = c->words; word < c->words + c->count; word++)
        if (has_keys_at(text, start) && keys < key_count(word) &&
            !memcmp(word->keys, text->keys + text->first_keys[start], keys * sizeof *text->keys))
            return true;
    return false;
}

/* Letter by letter, what is held must start as a word does, or with a match that is still open:
 * nothing follows it but what the whole-word test looks past. */
static void check_promptness(const struct word_case *c, faststr_searcher searcher, size_t unit) {
    const struct written *text = &c->text;
    struct checker checker = new_checker(searcher, text->units, text->len, unit);
    bool tests_start = c->flags & (FASTSTR_WORD | FASTSTR_WORD_START);
    bool may_wait = tests_start || c->flags & FASTSTR_NOACCENT || c->equivalences.options.loose ||
                    c->equivalences.options.same_count || c->equivalences.options.skip.len;
    faststr_stream stream;
    faststr_stream_init(&stream, searcher, NULL, 0);
    faststr_stream_allow(&stream, SIZE_MAX, NULL);
    for (size_t end = 1, start = 0; end <= text->count; end++) {
        size_t len = text->offsets[end], open = end;
        EXPECT(write_part(&stream, &checker, text->offsets[end - 1], len, false), FASTSTR_OK);
        while (text->offsets[start] < checker.given)
            start++;
        EXPECT(text->offsets[start], checker.given);
        while (tests_start && open > start && facts[text->letters[open - 1]].kind == 'f')
            open--;
        faststr_match match =
            faststr_searcher_index(searcher, text->units, len, checker.given, len);
        bool is_open = may_wait && match.start == checker.given && match.end >= text->offsets[open];
        bool is_inside_word = tests_start && start < end && start &&
                              facts[text->letters[start - 1]].kind == 'w' &&
                              facts[text->letters[start]].kind == 'w';
        EXPECT(start == end || is_open || (begins_a_word(c, start, end) && !is_inside_word), true);
    }
    faststr_stream_reset(&stream);
    free(checker.matches);
}

static void check_searcher(const struct word_case *c, faststr_searcher searcher) {
    size_t unit = c->flags & FASTSTR_U16 && !(c->flags & FASTSTR_LATIN1) ? 2 : 1;
    check_all_cuttings(searcher, c->text.units, c->text.len, unit);
    for (size_t i = 0; i < c->text.count; i++) /* a cut character is held for its own sake */
        if (facts[c->text.letters[i]].code >= BROKEN)
            return;
    check_promptness(c, searcher, unit);
}

static void check_random_words(void) {
    static const size_t counts[] = {1, 1, 2, 2, 3, 6, MOST_WORDS};
    static struct word_case c;
    make_case(&c, counts[random_below(COUNT_OF(counts))]);
    const faststr_options *options = &c.equivalences.options;
    faststr_word words[MOST_WORDS];
    for (size_t i = 0; i < c.count; i++)
        words[i] = (faststr_word){c.words[i].units, c.words[i].len};
    faststr_dictionary *dictionary;
    EXPECT(faststr_dictionary_build_with(&dictionary, words, c.count, options, NULL, NULL),
           FASTSTR_OK);
    check_searcher(&c, faststr_dictionary_searcher(dictionary));
    faststr_dictionary_free(dictionary);
    if (c.count == 1) {
        void *memory = malloc(faststr_unicode_finder_size_with(words->text, words->len, options));
        faststr_unicode_finder *finder;
        faststr_unicode_finder_init_with(&finder, memory, words->text, words->len, options, NULL);
        check_searcher(&c, faststr_unicode_searcher(finder));
        free(memory);
    }
    free_case(&c);
}

/* ---- Plain needles that repeat themselves ---- */

static size_t naive_overlap(const char *text, size_t len, const char *needle, size_t size) {
    size_t overlap = len < size ? len : size - 1;
    while (memcmp(text + len - overlap, needle, overlap) != 0)
        overlap--;
    return overlap;
}

static void check_periodic_needle(void) {
    char needle[40], text[MOST_UNITS];
    size_t size = 1 + random_below(sizeof needle), period = 1 + random_below(6), len = 0;
    fill_from(needle, size, "ab", 2);
    for (size_t i = period; i < size; i++)
        needle[i] = (char)(random_below(16) ? needle[i - period] : needle[i]);
    for (size_t more; len < 200; len += more) {
        memcpy(text + len, needle, more = 1 + random_below(size));
        fill_from(text + len + more, 1, "ab", 2);
        more += !random_below(4);
    }
    faststr_finder finder;
    faststr_finder_init(&finder, place_copy(NEEDLE, needle, size, AT_PAGE_END), size, 0);
    faststr_searcher searcher = faststr_finder_searcher(&finder);
    check_all_cuttings(searcher, text, len, 1);

    struct checker checker = new_checker(searcher, text, len, 1);
    faststr_stream stream;
    char buffer[2 * sizeof needle];
    faststr_stream_init(&stream, searcher, buffer, sizeof buffer);
    for (size_t from = 0, to; (to = from + random_below(1 + random_below(30))) < len; from = to) {
        EXPECT(write_part(&stream, &checker, from, to, false), FASTSTR_OK);
        size_t decided = checker.met ? checker.matches[checker.met - 1].end : 0;
        EXPECT(to - checker.given, naive_overlap(text + decided, to - decided, needle, size));
    }
    free(checker.matches);
}

/* ---- Long tails, a byte at a time. Quadratic time would take minutes. ---- */

static char *repeated(const char *start, const char *piece, size_t size, const char *end) {
    char *text = malloc(strlen(start) + size + strlen(piece) + strlen(end) + 1), *at = text;
    for (memcpy(at, start, strlen(start)), at += strlen(start); (size_t)(at - text) < size;
         at += strlen(piece))
        memcpy(at, piece, strlen(piece));
    memcpy(at, end, strlen(end) + 1);
    return text;
}

/* Frees the text. `left` is how much of it must be held at its end, or NPOS for any amount. */
static void check_long_tail(faststr_searcher searcher, char *text, size_t left) {
    struct checker checker = new_checker(searcher, text, strlen(text), 1);
    faststr_stream stream;
    faststr_stream_init(&stream, searcher, NULL, 0);
    faststr_stream_allow(&stream, 1 << 20, NULL);
    for (size_t at = 0; at < checker.len; at++)
        faststr_stream_write(&stream, text + at, 1, false, check_piece, &checker);
    if (left != NPOS)
        EXPECT(faststr_stream_held(&stream), left);
    EXPECT(write_part(&stream, &checker, checker.len, checker.len, true), FASTSTR_OK);
    EXPECT(checker.given, checker.len);
    EXPECT(checker.met, checker.count);
    for (size_t size = 700; size < checker.len && size < MAX_INPUT; size *= 7)
        check_cutting(&stream, &checker, size, size);
    free(checker.matches);
    free(text);
}

static void check_long_words(const char *word, const char *other, faststr_options options,
                             char *text, size_t left) {
    faststr_word words[] = {{word, strlen(word)}, {other, other ? strlen(other) : 0}};
    faststr_dictionary *dictionary;
    faststr_dictionary_build_with(&dictionary, words, other ? 2 : 1, &options, NULL, NULL);
    check_long_tail(faststr_dictionary_searcher(dictionary), text, left);
    faststr_dictionary_free(dictionary);
}

static void check_long_pattern(const char *pattern, char *text, size_t left) {
    faststr_word patterns[] = {{pattern, strlen(pattern)}, {"zz", 2}};
    faststr_patterns *set;
    faststr_patterns_build(&set, patterns, 2, NULL, NULL, NULL);
    faststr_scratch *scratch = faststr_scratch_new(set, NULL);
    check_long_tail(faststr_patterns_searcher(scratch), text, left);
    faststr_scratch_free(scratch);
    faststr_patterns_free(set);
}

static void test_long_tails(void) {
    const size_t size = stress_size(200000) / 2 * 2;
    const faststr_options plain = {0}, loose = {.loose = true}, dotted = {.skip = {".", 1}};
    char *word = repeated("", "s", size, "t");
    check_long_words(word, NULL, plain, repeated("", "s", 2 * size, ""), size);
    check_long_words(word, NULL, plain, repeated("", "s", size, "x"), 0);
    check_long_words(word, "x", plain, repeated("", "s", 2 * size, ""), size);
    check_long_words(word, "s", plain, repeated("", "s", 2 * size, ""), NPOS);
    check_long_words(word, NULL, loose, repeated("", "ß", 2 * size, ""), size);
    free(word);
    check_long_words("ab", NULL, dotted, repeated("a", ".", size, "b"), 0);
    check_long_words("ab", NULL, loose, repeated("ab", "\xCC\x81", size, " "), NPOS);
    check_long_pattern("%w+=", repeated("", "a", size, " "), 0);
    check_long_pattern("<.->", repeated("<", "a<", size, ">"), 0);
    check_long_pattern("a[^z]-b[^z]-c[^z]-d", repeated("", "abc", size, "z."), 0);
    check_long_pattern("%w+%b()", repeated("", "a", size, ". "), NPOS);
    check_long_pattern("%b()", repeated("(", "(a)", size, ")"), 0);
    check_long_pattern("(['\"]).-%1", repeated("'", "a\"", size, "' "), NPOS);
}

/* ---- Limits ---- */

static size_t blocks_left, blocks_held;

static void *allocate_few(void *context, size_t size) {
    (void)context;
    if (!blocks_left)
        return NULL;
    blocks_left--;
    blocks_held++;
    return malloc(size);
}

static void release_counted(void *context, void *block) {
    (void)context;
    blocks_held--;
    free(block);
}

static void test_limits(void) {
    faststr_finder finder;
    faststr_finder_init(&finder, "secret", 6, 0);
    faststr_searcher searcher = faststr_finder_searcher(&finder);
    EXPECT(faststr_default_hold(searcher), 65536 + 6);
    struct checker checker = new_checker(searcher, "a secret, a sec", 15, 1);
    faststr_stream stream;
    char buffer[8];
    faststr_stream_init(&stream, searcher, buffer, sizeof buffer);
    EXPECT(write_part(&stream, &checker, 0, 6, false), FASTSTR_OK);
    EXPECT(write_part(&stream, &checker, 6, 7, false), FASTSTR_HOLD_EXCEEDED);
    EXPECT(write_part(&stream, &checker, 7, 15, true), FASTSTR_HOLD_EXCEEDED);
    EXPECT(write_part(&stream, &checker, 0, 1, false), FASTSTR_HOLD_EXCEEDED);
    EXPECT(checker.given, 2);
    faststr_stream_reset(&stream);
    check_cutting(&stream, &checker, 4, 15);
    free(checker.matches);
}

static void test_failed_allocations(void) {
    const faststr_allocator allocator = {allocate_few, release_counted, NULL};
    faststr_patterns *set;
    faststr_patterns_build(&set, &(faststr_word){"a+b", 3}, 1, NULL, NULL, NULL);
    faststr_scratch *oracle = faststr_scratch_new(set, NULL);
    char *text = repeated("", "a", 3000, "b!");
    struct checker checker = new_checker(faststr_patterns_searcher(oracle), text, 3002, 1);
    faststr_status status = FASTSTR_OUT_OF_MEMORY;
    for (size_t allowed = 1; status != FASTSTR_OK; allowed++) {
        EXPECT(status, FASTSTR_OUT_OF_MEMORY);
        EXPECT(checker.given, 0);
        blocks_left = allowed;
        faststr_scratch *scratch = faststr_scratch_new(set, &allocator);
        faststr_stream stream;
        faststr_stream_init(&stream, faststr_patterns_searcher(oracle), NULL, 0);
        faststr_stream_switch(&stream, faststr_patterns_searcher(scratch));
        faststr_stream_allow(&stream, 4000, &allocator);
        for (size_t from = 0; from < 3000; from += 500)
            write_part(&stream, &checker, from, from + 500, false);
        status = write_part(&stream, &checker, 3000, 3002, true);
        faststr_scratch_free(scratch);
        EXPECT(blocks_held, 0);
    }
    EXPECT(checker.met, 1);
    free(checker.matches);
    free(text);
    faststr_scratch_free(oracle);
    faststr_patterns_free(set);
}

void test_streams(void) {
    for (int round = 0; round < share_of(2000); round++)
        check_random_words();
    for (int round = 0; round < share_of(500); round++)
        check_periodic_needle();
    test_long_tails();
    test_limits();
    test_failed_allocations();
}
