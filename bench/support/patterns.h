/* What the two benchmarks of the pattern engine share. */
#ifndef FASTSTR_BENCH_PATTERNS_H
#define FASTSTR_BENCH_PATTERNS_H

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "bench.h"
#include "pattern/plan.h"

/* Of every match in a text. */
struct matches {
    size_t count, sum_of_ends;
};

/* The pattern's text must outlast it. Free its plan with free(). */
struct planned {
    struct source source;
    struct plan *plan;
};

struct planned plan_pattern(const char *pattern, enum pattern_mode mode);
struct matches match_planned(struct planned planned, const char *text, size_t len);

struct jitted {
    pcre2_code *code;
    pcre2_match_data *data;
};

struct jitted jit_regex(const char *regex, uint32_t options);
void free_jitted(struct jitted jitted);
/* For a regex that never matches the empty string. */
struct matches match_jitted(struct jitted jitted, const char *text, size_t len);

/* A copy in which \n and \t are those bytes. */
char *unescaped(const char *written);

#endif
