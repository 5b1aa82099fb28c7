/* The pattern engine's time bound, in its own count of steps. */
#include <stdio.h>

#include "../support/harness.h"
#include "../support/pattern_run.h"

/* Returns the number of matches. */
static size_t check_bound(const char *source, const char *period, size_t len,
                          enum pattern_mode mode) {
    enum { STEPS_PER_PAIR = 4 }; /* of a pattern byte and a subject byte */
    char *subject = place(TEXT, len, AT_PAGE_END, 0);
    for (size_t i = 0, size = strlen(period); i < len; i++)
        subject[i] = period[i % size];
    place_copy(NEEDLE, source, strlen(source), 0);
    size_t bound = STEPS_PER_PAIR * (strlen(source) + 1) * len;
    struct source text = pattern_source(source, strlen(source), true, &lua_54_dialects[mode]);
    struct run runs[WAYS];
    for (enum way way = 0; way < WAYS; way++) {
        runs[way] = run_pattern(text, subject, len, way, SIZE_MAX);
        EXPECT(runs[way].outcome, PATTERN_MISS);
        EXPECT(runs[way].steps > bound ? runs[way].steps : 0, 0);
        EXPECT(runs[way].digest, runs[0].digest);
    }
    return runs[0].matches;
}

enum { MOST_WIDENED = 256 };

/* A copy with a Cyrillic letter for each a, and guillemets for each () that is not a capture.
 * Returns its length. */
static size_t widen(char *copy, const char *ascii) {
    bool is_pattern = strpbrk(ascii, "%*+?");
    char *to = copy;
    for (const char *at = ascii; *at; at++) {
        bool is_opener = *at == '(' && (!is_pattern || (at > ascii && strchr("b[", at[-1])));
        bool is_closer =
            *at == ')' && (!is_pattern || (at - ascii > 1 && !strncmp(at - 2, "b(", 2)));
        const char *wide = *at == 'a'  ? "\xD0\xB6"
                           : is_opener ? "\xC2\xAB"
                           : is_closer ? "\xC2\xBB"
                                       : NULL;
        memcpy(to, wide ? wide : at, wide ? 2 : 1);
        to += wide ? 2 : 1;
    }
    *to = '\0';
    return (size_t)(to - copy);
}

static void known_blow_ups_are_linear(void) {
    static const struct {
        const char *pattern, *period;
        size_t bytes_per_match; /* or 0 if there is none */
    } cases[] = {
        {"a+a+a+a+a+b", "a", 0},
        {"a+a+a+a+a+[bc]", "a", 0},
        {"a+a+a+a+a+%f[bc]", "a", 0}, /* no landmark shows that there is no match */
        {"%s+%S$", " ", 0},
        {"^%s*(.-)%s*%d", " ", 0},
        {"(.-)(.*)(.-)[xy]", "ab", 0},
        {"%b()", "(", 0},
        {"%b()", "(()", 3},
        {"%b()%b()[xy]", "((()", 0},
        {"a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?[bc]", "a", 0},
        {"a?[ab]?a?[ab]?a?[ab]?a?[ab]?a?[ab]?a?[ab]?a?[ab]?a?[ab]?a?[ab]?a?[ab]?%f[c]", "a", 0},
        {"a+.a+.a+.a+%f[bc]", "a", 0}, /* none of these items can be left out */
        {"%b''%d", "'ab", 0},
        /* The quantifiers that no back-reference depends on. */
        {"(%w+)=([\"'])(.-)%2", "QUJD", 0},
        {"%w*%w*([\"'])(.-)%1", "QUJD", 0},
        {"(a)%1a*a*a*%d", "a", 0},
        {"a*a*(a)%1a*a*%d", "a", 0},
        /* A capture of fixed length, with no quantifier between it and the reference. */
        {"(..)%b()%1%d", "((()", 0},
        {"(%f[a]aa)%1%1%1a*%d", "a", 0},
        /* Each match is short, but only after a try that runs to the subject's end. */
        {"a?%b()", "a(()", 4},
        {"[(a]?a-%b()", "(()", 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t len = 1200; len <= stress_size(12000); len *= 10) {
            size_t matches = cases[i].bytes_per_match ? len / cases[i].bytes_per_match : 0;
            EXPECT(check_bound(cases[i].pattern, cases[i].period, len, MODE_BYTES), matches);
            char pattern[MOST_WIDENED], period[MOST_WIDENED];
            size_t size = widen(period, cases[i].period), periods = len / strlen(cases[i].period);
            widen(pattern, cases[i].pattern);
            EXPECT(check_bound(pattern, period, periods * size, MODE_CHARACTERS + i % 2), matches);
        }
}

static void generated_patterns_are_linear(void) {
    static const char *const parts[] = {"a*",    "a+", "a-",   "a?",   ".*",   ".-",
                                        "[ab]+", "b*", "(a*)", "%b()", "%bab", "%f[a]",
                                        "%f[b]", "a",  "ab",   "[bc]", "%d"};
    for (int round = 0; round < share_of(300); round++) {
        char source[64] = "", period[40] = "";
        size_t used = 0;
        for (size_t count = 2 + random_below(6); count > 0; count--) {
            const char *part = parts[random_below(COUNT_OF(parts))];
            memcpy(source + used, part, strlen(part));
            used += strlen(part);
        }
        source[used] = random_below(4) ? '\0' : '$';
        fill_from(period, 1 + random_below(sizeof period - 1), "aaaaab(()", 1 + random_below(9));
        check_bound(source, period, 3000, MODE_BYTES);
        char wide_source[MOST_WIDENED], wide_period[MOST_WIDENED];
        widen(wide_source, source);
        widen(wide_period, period);
        if (round % 3 == 0)
            check_bound(wide_source, wide_period, 3000, MODE_CHARACTERS + round % 2);
    }
}

/* Far pairs, nested, are what the index is for. */
static void balance_is_right_and_small(void) {
    enum { LEN = 20000 };
    struct source source = pattern_source("%b()%f[x]", 9, true, &lua_54_dialects[MODE_BYTES]);
    for (int round = 0; round < share_of(40); round++) {
        char *subject = place(TEXT, LEN - (size_t)round, AT_PAGE_END, 0);
        size_t len = LEN - (size_t)round;
        for (size_t at = 0, run; at < len; at += run) {
            static const char *const leanings[] = {"((((((()", "()))))))", "()()....", "(())x..."};
            run = 1 + random_below(round % 2 ? 60 : 2000);
            run = run < len - at ? run : len - at;
            fill_from(subject + at, run, leanings[random_below(4)], 8);
        }
        struct run remembered = run_pattern(source, subject, len, MEMOISED, SIZE_MAX);
        EXPECT(remembered.digest, run_pattern(source, subject, len, UNBOUNDED, SIZE_MAX).digest);
        EXPECT(remembered.memory > 0 && remembered.memory < len / 4, true);
    }
    char *subject = place(TEXT, LEN, AT_PAGE_END, 0);
    memset(subject, '(', LEN / 2);
    memset(subject + LEN / 2, ')', LEN / 2);
    EXPECT(run_pattern(source, subject, LEN, PLANNED, SIZE_MAX).steps < 40 * LEN, true);
}

static void the_limit_stops_any_pattern(void) {
    static const char *const sources[] = {"(a*)(a*)(a*)%1%2%3%f[bc]", "a+a+a+a+%f[bc]", "a",
                                          "%f[b]"};
    enum { LEN = 100000, LIMIT = 5000 };
    char *subject = memset(place(TEXT, LEN, AT_PAGE_END, 0), 'a', LEN);
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        struct source source =
            pattern_source(sources[i], strlen(sources[i]), true, &lua_54_dialects[MODE_BYTES]);
        for (enum way way = 0; way < WAYS; way++) {
            struct run run = run_pattern(source, subject, LEN, way, LIMIT);
            EXPECT(run.outcome == PATTERN_ERROR && run.error == ERROR_STEP_LIMIT, true);
            EXPECT(run.steps < LIMIT + 2 * LEN, true); /* it may finish a pass first */
        }
    }
}

/* The literal lies at every period of the text, and the frontier before it always fails. */
static void finding_a_literal_is_counted_and_not_repeated(void) {
    enum { LEN = 100000, LITERAL = 40000, PERIOD = 20 };
    static char text[5 + LITERAL + 1] = "%f[y]";
    char *subject = place(TEXT, LEN, AT_PAGE_END, 0);
    for (size_t at = 0; at < LEN; at++)
        subject[at] = at % PERIOD ? 'a' : 'x';
    memcpy(text + 5, subject, LITERAL);
    struct source source =
        pattern_source(text, sizeof text - 1, true, &lua_54_dialects[MODE_BYTES]);
    EXPECT(run_pattern(source, subject, LITERAL, PLANNED, SIZE_MAX).steps > LITERAL / 16, true);
    EXPECT(run_pattern(source, subject, LEN, PLANNED, SIZE_MAX).steps < 4 * LEN, true);
    text[3] = 'x';
    EXPECT(run_pattern(source, subject, LEN, PLANNED, SIZE_MAX).matches, LEN / LITERAL);
}

/* Each text is full of what the plan guesses to be rare, so its first choice stops at every turn.
 */
static void the_landmark_scan_learns(void) {
    static const char *const cases[][2] = {{"[#$][#$]%l%l%l", "##ab "}, {"@%s*%l%l%l", "@ @ 1"}};
    enum { LEN = 100000 };
    char *subject = place(TEXT, LEN, AT_PAGE_END, 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t at = 0; at < LEN; at++)
            subject[at] = cases[i][1][at % 5];
        struct source source =
            pattern_source(cases[i][0], strlen(cases[i][0]), true, &lua_54_dialects[MODE_BYTES]);
        EXPECT(run_pattern(source, subject, LEN, PLANNED, SIZE_MAX).steps < LEN / 10, true);
    }
}

/* Each takes about as many steps as the plain spelling beside it, and needs no memo. */
static void needless_choices_are_not_tried(void) {
    static const char *const cases[][3] = {
        {".*.*=.*", ".*=.*", "x"},
        {"(.*)(.-)(x*)=", "(.*)()()=", "x"},
        {".+.*.+.+%f[x]$", "...+%f[x]$", "x"},
        {"(x-)(.*)=x", "()(.*)=x", "x"},
        {"(x+)(.*)=%d", "x.*=%d", "x"},
        {"=x?x?x?x?x?x?x?x?x?x?x?x?%d", "=x*%d", "=xxxxxxxxxxxxy"}};
    enum { LEN = 20000 };
    char *subject = place(TEXT, LEN, AT_PAGE_END, 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t at = 0; at < LEN; at++)
            subject[at] = cases[i][2][at % strlen(cases[i][2])];
        subject[1] = '=';
        struct run runs[2];
        for (size_t k = 0; k < 2; k++)
            runs[k] = run_pattern(pattern_source(cases[i][k], strlen(cases[i][k]), true,
                                                 &lua_54_dialects[MODE_BYTES]),
                                  subject, LEN, PLANNED, SIZE_MAX);
        EXPECT(runs[0].steps > 2 * runs[1].steps + 100 ? runs[0].steps : 0, 0);
        EXPECT(runs[0].memory, 0);
    }
}

/* Appends `count` copies of `part`, and returns the new end. */
static char *repeat(char *to, const char *part, size_t count) {
    for (; count > 0; count--)
        to += sprintf(to, "%s", part);
    return to;
}

/* The rest of the pattern is tried once at each place, however many starts of the row reach it. */
static void a_bounded_repeat_does_not_multiply_the_rest(void) {
    enum { LEN = 4000, OPTIONALS = 150, PAIRS = 100 };
    char pattern[2 * OPTIONALS + 3 * PAIRS + sizeof "%f[a]"];
    repeat(repeat(repeat(pattern, "a?", OPTIONALS), ".%a", PAIRS), "%f[a]", 1);
    size_t len = strlen(pattern);
    char *subject = memset(place(TEXT, LEN, AT_PAGE_END, 0), 'a', LEN);
    struct run run = run_pattern(pattern_source(pattern, len, true, &lua_54_dialects[MODE_BYTES]),
                                 subject, LEN, PLANNED, SIZE_MAX);
    EXPECT(run.steps > 4 * len * LEN ? run.steps : 0, 0);
}

/* Each text is all near misses, which a try at each start would take many steps to reject. */
static void long_repeats_are_not_tried_at_each_start(void) {
    static const struct {
        const char *before, *repeated, *after;
    } cases[] = {{"", "%l", ""}, {"%f[%l]", "%l", "%l+"}, {"%l", ".?", "="}, {"^", ".?", "$"}};
    enum { LEN = 20000, COUNT = 250 };
    char *subject = place(TEXT, LEN, AT_PAGE_END, 0), pattern[2 * COUNT + 16];
    for (size_t at = 0; at < LEN; at++)
        subject[at] = at % COUNT ? 'a' : ' ';
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *end = repeat(repeat(pattern, cases[i].before, 1), cases[i].repeated, COUNT);
        size_t len = (size_t)(repeat(end, cases[i].after, 1) - pattern);
        struct source source = pattern_source(pattern, len, true, &lua_54_dialects[MODE_BYTES]);
        struct run run = run_pattern(source, subject, LEN, PLANNED, SIZE_MAX);
        EXPECT(run.matches, 0);
        EXPECT(run.steps > (source.anchored ? 0 : LEN / 10) ? run.steps : 0, 0);
    }
}

/* The text has enough bytes for the row, and one character too few. */
static void a_wide_row_reads_a_short_run_once(void) {
    static const char *const classes[] = {".", "%a", "[^=]"};
    enum { COUNT = 500 };
    char subject[2 * COUNT], pattern[4 * COUNT + 1];
    size_t len = (size_t)(repeat(subject, "\xD1\x8F", COUNT - 1) - subject);
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        size_t size = (size_t)(repeat(pattern, classes[i], COUNT) - pattern);
        struct source source =
            pattern_source(pattern, size, true, &lua_54_dialects[MODE_CHARACTERS]);
        struct run run = run_pattern(source, subject, len, PLANNED, SIZE_MAX);
        EXPECT(run.matches, 0);
        EXPECT(run.steps > 2 * COUNT ? run.steps : 0, 0);
    }
}

/* Each period is Russian, in which the first byte of a letter says nothing of its case. */
static void characters_are_scanned_and_sieved(void) {
    static const struct {
        const char *pattern;
        size_t bytes_per_step;
    } cases[] = {{"%w+@%w+", 10}, {"%a+%s%d", 10}, {"%l%u%l", 3}, {"%a%a%a%a%a%a%a%a", 2}};
    const char *period = "\xD0\x96\xD0\xB6\xD0\xB6\xD0\xB6\xD0\xB6\xD0\xB6 ";
    enum { LEN = 13000 };
    char *subject = place(TEXT, LEN, AT_PAGE_END, 0);
    for (size_t at = 0; at < LEN; at++)
        subject[at] = period[at % 13];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = cases[i].pattern;
        struct source source =
            pattern_source(text, strlen(text), true, &lua_54_dialects[MODE_CHARACTERS]);
        size_t steps = run_pattern(source, subject, LEN, PLANNED, SIZE_MAX).steps;
        EXPECT(steps > LEN / cases[i].bytes_per_step ? steps : 0, 0);
    }
}

static bool runs_on_bytes(const char *text, enum pattern_mode mode) {
    struct source source = pattern_source(text, strlen(text), true, &lua_54_dialects[mode]);
    struct plan *plan = new_plan(&source, true);
    bool is_narrowed = !plan->characters;
    free(plan);
    return is_narrowed;
}

static void a_pattern_that_means_the_same_runs_on_bytes(void) {
    static const char *const same[] = {"%d+",  "[^\n]+",     "(.-),",           "\"(.*)\"",
                                       "%b()", "\xD0\xB6%x", "%f[%d]%d+%f[%D]", "^%d*"};
    static const char *const different[] = {"",   ".",         "%d*",  ".-[^,]+",
                                            "%s", "\xD0\xB6+", "\xD0", "(%d)%1"};
    for (size_t i = 0; i < COUNT_OF(same); i++) {
        EXPECT(runs_on_bytes(same[i], MODE_CHARACTERS), true);
        EXPECT(runs_on_bytes(different[i], MODE_CHARACTERS), false);
    }
    EXPECT(runs_on_bytes("error: %d", MODE_ANY_CASE), true);
    EXPECT(runs_on_bytes("ok", MODE_ANY_CASE), false); /* the Kelvin sign is a k */
}

void test_pattern_steps(void) {
    characters_are_scanned_and_sieved();
    a_pattern_that_means_the_same_runs_on_bytes();
    a_bounded_repeat_does_not_multiply_the_rest();
    long_repeats_are_not_tried_at_each_start();
    a_wide_row_reads_a_short_run_once();
    needless_choices_are_not_tried();
    the_landmark_scan_learns();
    finding_a_literal_is_counted_and_not_repeated();
    balance_is_right_and_small();
    the_limit_stops_any_pattern();
    known_blow_ups_are_linear();
    generated_patterns_are_linear();
}
