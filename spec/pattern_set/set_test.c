/* Sets of patterns, and the interface of all searchers. The specs beside this have the oracle for
 * what a pattern means; here a set must agree with its patterns taken one at a time. */
#include <stdlib.h>
#include <string.h>

#include "../support/harness.h"
#include "../support/memory.h"
#include "faststr_patterns.h"

enum { MOST_PATTERNS = 24, LONGEST_PATTERN = 80, LONGEST_TEXT = 900 };

static const char *const words[] = {"for", "format", "mat", "key", "=",   " ",
                                    "да",  "Да",     "12",  "\n",  "\xD0"};
static const char *const classes[] = {"%a+", "%d*", ".", "[^\n]-", "(%w+)", "%f[%a]", "%s?"};

static size_t append(char *text, size_t len, const char *piece) {
    memcpy(text + len, piece, strlen(piece)); /* NOLINT: it is no C string */
    return len + strlen(piece);
}

static faststr_word random_pattern(char *text) {
    size_t len = append(text, 0, random_below(5) ? "" : "^");
    for (size_t parts = 1 + random_below(3); parts--;)
        len = append(text, len,
                     random_below(3) ? words[random_below(COUNT_OF(words))]
                                     : classes[random_below(COUNT_OF(classes))]);
    return (faststr_word){text, len};
}

struct ready_set {
    faststr_patterns *set;
    faststr_scratch *scratch;
};

static struct ready_set make_set(const faststr_word *patterns, size_t count,
                                 faststr_patterns_options options) {
    faststr_patterns *set;
    EXPECT(faststr_patterns_build(&set, patterns, count, &options, NULL, NULL), FASTSTR_OK);
    return (struct ready_set){set, faststr_scratch_new(set, NULL)};
}

static void free_set(struct ready_set ready) {
    faststr_scratch_free(ready.scratch);
    faststr_patterns_free(ready.set);
}

static void expect_match(faststr_match actual, faststr_match expected) {
    EXPECT(actual.start, expected.start);
    EXPECT(actual.end, expected.end);
    EXPECT(actual.word, expected.word);
}

static void check_random_set(void) {
    static char sources[MOST_PATTERNS][LONGEST_PATTERN], bytes[LONGEST_TEXT + 8];
    faststr_word patterns[MOST_PATTERNS];
    struct ready_set alone[MOST_PATTERNS];
    faststr_patterns_options options = {random_below(2), random_below(2), 0};
    options.nocase = random_below(2) ? 0 : options.utf8 ? FASTSTR_UNICODE_CASE : FASTSTR_NOCASE;
    size_t count = 2 + random_below(MOST_PATTERNS - 1), len = 0;
    for (size_t i = 0; i < count; i++) {
        patterns[i] = random_pattern(sources[i]);
        alone[i] = make_set(&patterns[i], 1, options);
    }
    for (size_t goal = random_below(random_below(2) ? 60 : LONGEST_TEXT); len < goal;)
        len = append(bytes, len, words[random_below(COUNT_OF(words))]);
    const char *text = place_copy(TEXT, bytes, len, random_below(2) ? AT_PAGE_END : 0);

    struct ready_set all = make_set(patterns, count, options);
    faststr_search search;
    faststr_search_start(&search, faststr_patterns_searcher(all.scratch), text, len, 0, SIZE_MAX);
    for (size_t from = 0; from != NPOS;) {
        faststr_match best = {NPOS, NPOS, NPOS}, found = best;
        for (size_t i = 0; i < count; i++) {
            if (from && *sources[i] == '^')
                continue;
            faststr_match own = faststr_patterns_index(alone[i].scratch, text, len, from, len);
            if (own.start < best.start ||
                (own.start == best.start && !options.first && own.end > best.end))
                best = (faststr_match){own.start, own.end, i};
        }
        EXPECT(faststr_search_next(&search, &found, 1), best.start != NPOS);
        expect_match(found, best);
        from = best.end;
    }

    const uint16_t *numbers, *unused;
    size_t matched = faststr_patterns_which(all.scratch, text, len, 0, len, &numbers), seen = 0;
    for (size_t i = 0; i < count; i++) {
        if (faststr_patterns_which(alone[i].scratch, text, len, 0, len, &unused))
            EXPECT(seen < matched ? numbers[seen++] : NPOS, i);
        free_set(alone[i]);
    }
    EXPECT(seen, matched);
    free_set(all);
}

/* ---- Memory ---- */

static size_t blocks_held, requests_left;

static void *allocate(void *context, size_t size) {
    (void)context;
    return requests_left ? (requests_left--, blocks_held++, malloc(size)) : NULL;
}

static void release(void *context, void *block) {
    (void)context;
    blocks_held--;
    free(block);
}

/* Returns false if memory ran out. The last pattern needs a memo. */
static bool builds_and_searches(const char *text, size_t len) {
    static const faststr_allocator allocator = {allocate, release, NULL};
    static const faststr_word patterns[] = {{"^one", 4}, {"two%d", 5},  {"three", 5},
                                            {"four", 4}, {"(fi)ve", 6}, {"a*a*a*%f[z]", 11}};
    faststr_patterns *set;
    faststr_status status =
        faststr_patterns_build(&set, patterns, COUNT_OF(patterns), NULL, &allocator, NULL);
    EXPECT(status, set ? FASTSTR_OK : FASTSTR_OUT_OF_MEMORY);
    faststr_scratch *scratch = set ? faststr_scratch_new(set, &allocator) : NULL;
    bool has_finished = false;
    if (scratch) {
        faststr_range captures[FASTSTR_MAX_CAPTURES];
        faststr_match match = faststr_patterns_index(scratch, text, len, 0, len);
        has_finished = faststr_scratch_status(scratch) == FASTSTR_OK;
        EXPECT(match.start, has_finished ? len - 4 : NPOS);
        EXPECT(faststr_scratch_captures(scratch, captures), has_finished);
        EXPECT(has_finished ? captures[0].end : faststr_scratch_status(scratch),
               has_finished ? len - 2 : FASTSTR_OUT_OF_MEMORY);
    }
    faststr_scratch_free(scratch);
    faststr_patterns_free(set);
    EXPECT(blocks_held, 0);
    return has_finished;
}

static void check_allocation(void) {
    char text[600];
    memset(text, 'a', sizeof text);
    append(text, sizeof text - 6, " zfive");
    size_t allowed = 0;
    while (requests_left = allowed, !builds_and_searches(text, sizeof text))
        allowed++;
    EXPECT(allowed > 10, true);
}

static void check_faults(void) {
    faststr_patterns *set;
    faststr_pattern_fault fault;
    const faststr_word patterns[] = {{NULL, 0}, {"a[b]", 3}};
    EXPECT(faststr_patterns_build(&set, patterns, 2, NULL, NULL, &fault),
           FASTSTR_MALFORMED_PATTERN);
    EXPECT(set == NULL && fault.pattern == 1 && strstr(fault.problem, "missing ']'"), true);
    EXPECT(faststr_patterns_build(&set, NULL, FASTSTR_MAX_PATTERNS + 1, NULL, NULL, NULL),
           FASTSTR_TOO_MANY_PATTERNS);
    faststr_patterns_options options = {.nocase = FASTSTR_UNICODE_CASE};
    EXPECT(faststr_patterns_build(&set, patterns, 1, &options, NULL, NULL),
           FASTSTR_BAD_PATTERN_CASE);

    struct ready_set empty = make_set(patterns, 1, (faststr_patterns_options){0});
    const uint16_t *numbers;
    EXPECT(faststr_patterns_which(empty.scratch, NULL, 0, 0, 0, &numbers), 1);
    EXPECT(faststr_patterns_which(empty.scratch, "a", 1, 2, 9, &numbers), 0);
    EXPECT(faststr_patterns_index(empty.scratch, "a", 1, 0, 1).start, NPOS);
    free_set(empty);
}

/* ---- Any searcher ---- */

/* The text is "ab" and a space, over and over. */
static void check_searcher(faststr_searcher searcher, const void *text, size_t len) {
    enum { FROM = 1, SKIPPED = 70 };
    expect_match(faststr_searcher_index(searcher, text, len, FROM, SIZE_MAX),
                 (faststr_match){3, 5, 0});
    expect_match(faststr_searcher_index(searcher, text, len, FROM, 4),
                 (faststr_match){NPOS, NPOS, NPOS});
    EXPECT(faststr_searcher_index(searcher, text, len, len + 1, SIZE_MAX).start, NPOS);
    EXPECT(faststr_searcher_count(searcher, text, len, FROM, len - 2), len / 3 - 2);
    EXPECT(faststr_searcher_count(searcher, NULL, 0, 0, SIZE_MAX), 0);
    faststr_search search;
    faststr_match matches[SKIPPED];
    faststr_search_start(&search, searcher, text, len, FROM, len - 2);
    EXPECT(faststr_search_next(&search, NULL, SKIPPED), SKIPPED);
    EXPECT(faststr_search_next(&search, matches, SKIPPED), SKIPPED);
    for (size_t i = 0; i < SKIPPED; i++)
        expect_match(matches[i],
                     (faststr_match){3 * (SKIPPED + i + 1), 3 * (SKIPPED + i + 1) + 2, 0});
    EXPECT(faststr_search_next(&search, NULL, SIZE_MAX), len / 3 - 2 * SKIPPED - 2);
    EXPECT(faststr_search_next(&search, matches, 1), 0);
}

static void check_searchers(void) {
    enum { LEN = 600 };
    char text[LEN];
    uint16_t units[LEN];
    for (size_t i = 0; i < LEN; i++)
        units[i] = (uint8_t)(text[i] = "ab "[i % 3]);
    faststr_finder finder;
    faststr_finder_init(&finder, "ab", 2, 0);
    check_searcher(faststr_finder_searcher(&finder), text, LEN);
    faststr_finder_init(&finder, units, 2, FASTSTR_U16);
    check_searcher(faststr_finder_searcher(&finder), units, LEN);

    void *memory = malloc(faststr_unicode_finder_size(2));
    check_searcher(faststr_unicode_searcher(
                       faststr_unicode_finder_init(memory, "AB", 2, FASTSTR_UNICODE_CASE)),
                   text, LEN);
    free(memory);

    const faststr_word list[] = {{"ab", 2}, {"zz", 2}};
    faststr_dictionary *dictionary;
    faststr_dictionary_build(&dictionary, list, 2, 0, NULL, NULL);
    check_searcher(faststr_dictionary_searcher(dictionary), text, LEN);
    faststr_dictionary_free(dictionary);
    struct ready_set ready = make_set(list, 2, (faststr_patterns_options){0});
    check_searcher(faststr_patterns_searcher(ready.scratch), text, LEN);
    free_set(ready);
}

void test_pattern_sets(void) {
    for (int round = share_of(400); round--;)
        check_random_set();
    check_allocation();
    check_faults();
    check_searchers();
}
