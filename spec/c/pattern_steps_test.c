/* The pattern engine's time bound, in its own count of steps. */
#include <stdlib.h>

#include "harness.h"
#include "pattern/pattern.h"

/* A whole gsub's worth of matching. */
static size_t steps_for(const char *source, const char *subject, size_t len, bool planned,
                        size_t *matches) {
    size_t room = faststr_pattern_room(source, strlen(source));
    struct pattern *pattern = malloc(room);
    void *memory = NULL;
    if (!pattern)
        abort();
    faststr_pattern_parse(pattern, room, source, strlen(source), true,
                          (struct dialect){200, false, true, false});
    if (planned)
        faststr_pattern_plan(pattern);
    struct matcher matcher;
    matcher_start(&matcher, pattern, subject, len, 0);
    *matches = 0;
    for (enum outcome outcome; (outcome = faststr_pattern_next(&matcher)) != PATTERN_MISS;) {
        EXPECT(outcome == PATTERN_FAULT, false);
        *matches += outcome == PATTERN_MATCH;
        if (outcome == PATTERN_NEEDS_MEMORY) {
            free(memory);
            memory = malloc(faststr_pattern_memory_size(&matcher));
            faststr_pattern_give_memory(&matcher, memory);
        }
    }
    free(memory);
    free(pattern);
    return matcher.steps;
}

/* Returns the number of matches. */
static size_t check_bound(const char *source, const char *period, size_t len) {
    enum { STEPS_PER_PAIR = 4 }; /* of a pattern byte and a subject byte */
    char *subject = place(TEXT, len, AT_PAGE_END, 0);
    for (size_t i = 0, size = strlen(period); i < len; i++)
        subject[i] = period[i % size];
    place_copy(NEEDLE, source, strlen(source), 0);
    size_t bound = STEPS_PER_PAIR * (strlen(source) + 1) * len, matches[2];
    for (int planned = 0; planned < 2; planned++) {
        size_t steps = steps_for(source, subject, len, planned, &matches[planned]);
        EXPECT(steps > bound ? steps : 0, 0);
    }
    EXPECT(matches[1], matches[0]);
    return matches[0];
}

static void known_blow_ups_are_linear(void) {
    static const struct {
        const char *pattern, *period;
        size_t bytes_per_match; /* or 0 if there is none */
    } cases[] = {
        {"a+a+a+a+a+b", "a", 0},
        {"a+a+a+a+a+[bc]", "a", 0},
        {"%s+%S$", " ", 0},
        {"^%s*(.-)%s*%d", " ", 0},
        {"(.-)(.*)(.-)[xy]", "ab", 0},
        {"%b()", "(", 0},
        {"%b()", "(()", 3},
        {"%b()%b()[xy]", "((()", 0},
        {"a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?a?[bc]", "a", 0},
        /* Each match is short, but only after a try that runs to the subject's end. */
        {"a?%b()", "a(()", 4},
        {"[(a]?a-%b()", "(()", 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t len = 1200; len <= 12000; len *= 10)
            EXPECT(check_bound(cases[i].pattern, cases[i].period, len),
                   cases[i].bytes_per_match ? len / cases[i].bytes_per_match : 0);
}

static void generated_patterns_are_linear(void) {
    static const char *const parts[] = {"a*",    "a+", "a-",   "a?",   ".*",   ".-",
                                        "[ab]+", "b*", "(a*)", "%b()", "%bab", "%f[a]",
                                        "%f[b]", "a",  "ab",   "[bc]", "%d"};
    for (int round = 0; round < 300; round++) {
        char source[64] = "", period[40] = "";
        size_t used = 0;
        for (size_t count = 2 + random_below(6); count > 0; count--) {
            const char *part = parts[random_below(COUNT_OF(parts))];
            memcpy(source + used, part, strlen(part));
            used += strlen(part);
        }
        source[used] = random_below(4) ? '\0' : '$';
        fill_from(period, 1 + random_below(sizeof period - 1), "aaaaab(()", 1 + random_below(9));
        check_bound(source, period, 3000);
    }
}

void test_pattern_steps(void) {
    known_blow_ups_are_linear();
    generated_patterns_are_linear();
}
