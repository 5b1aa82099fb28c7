/* The pattern engine against PCRE2's JIT, Rust's regex and Hyperscan: every match, with every
 * contender prepared. Only faststr and PCRE2 also find the captures, and Hyperscan only reports
 * where matches end. */
#include <hs/hs.h>

#include "../support/patterns.h"
#include "../support/peers/peers.h"

enum { OURS, PCRE2, RUST, HYPERSCAN, RUNNERS };

struct job {
    const char *text;
    size_t len, digests[RUNNERS];
    struct planned planned;
    struct jitted jitted;
    void *regex;
    hs_database_t *database;
    hs_scratch_t *scratch;
};

static size_t digest_of(const struct job *job, size_t runner) {
    switch (runner) {
    case OURS: return match_planned(job->planned, job->text, job->len).sum_of_ends;
    case PCRE2: return match_jitted(job->jitted, job->text, job->len).sum_of_ends;
    case RUST: return rust_regex_sum_of_ends(job->regex, job->text, job->len);
    default: return hyperscan_count(job->database, job->scratch, job->text, job->len);
    }
}

static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return digest_of(job, runner) - job->digests[runner];
}

/* `similar`, unless NULL, is for the peers that cannot look around. It has \b for a frontier, and
 * so may find a few other matches. A peer that cannot compile its regex sits out. */
static void race_pattern(const char *set, const char *written, const char *regex,
                         const char *similar, const char *text_name) {
    char *pattern = unescaped(written);
    struct job job = {.planned = plan_pattern(pattern, MODE_BYTES), .jitted = jit_regex(regex, 0)};
    size_t literals = 0;
    for (size_t i = 0; i < job.planned.plan->item_count; i++)
        literals += job.planned.plan->items[i].kind == ITEM_LITERAL;
    job.regex = rust_regex_new(similar ? similar : regex);
    hs_compile_error_t *error;
    if (hs_compile(similar ? similar : regex, HS_FLAG_DOTALL, HS_MODE_BLOCK, NULL, &job.database,
                   &error))
        hs_free_compile_error(error);
    else if (hs_alloc_scratch(job.database, &job.scratch))
        fail("Hyperscan has no", "scratch");

    char *text = load_file(text_name, 600 * KIB, &job.len);
    job.text = text;
    bool pcre2_gives_up = pcre2_jit_match(job.jitted.code, (PCRE2_SPTR)text, job.len, 0, 0,
                                          job.jitted.data, NULL) == PCRE2_ERROR_MATCHLIMIT;
    const char *names[RUNNERS] = {"faststr", pcre2_gives_up ? NULL : "pcre2",
                                  job.regex ? "regex" : NULL, job.scratch ? "hyperscan" : NULL};
    for (size_t runner = 0; runner < RUNNERS; runner++) {
        bool must_agree = runner == PCRE2 || (runner == RUST && !similar);
        if (names[runner])
            job.digests[runner] = must_agree ? job.digests[OURS] : digest_of(&job, runner);
    }
    printf(
        "section=pcre\tset=%s\tpattern=%s\tsource=%s\ttext=%s\tlen=%zu\tliteral=%zu\tmatches=%zu",
        set, written, regex, text_name, job.len, literals,
        match_planned(job.planned, text, job.len).count);
    measure(pass, &job, names, RUNNERS, job.len);
    free(text);
    hs_free_scratch(job.scratch);
    hs_free_database(job.database);
    rust_regex_free(job.regex);
    free_jitted(job.jitted);
    free(job.planned.plan);
    free(pattern);
}

/* patterns.tsv has what Lua programs use, for three texts. regexes.tsv has what is written for
 * regex engines, each row for one text; stock Lua takes minutes over some of those. */
void bench_pcre(void) {
    static const char *const texts[] = {"english", "code", "log"};
    size_t len;
    char *list = load_file(BENCH_FOLDER "/pattern/patterns.tsv", 16 * KIB, &len);
    for (char *rest = list; *rest;) {
        char *row = strsep(&rest, "\n"), *pattern = strsep(&row, "\t"), *regex = strsep(&row, "\t");
        for (size_t t = 0; t < COUNT_OF(texts); t++)
            race_pattern("patterns", pattern, regex, row, texts[t]);
    }
    free(list);
    list = load_file(BENCH_FOLDER "/pattern/regexes.tsv", 16 * KIB, &len);
    for (char *rest = list; *rest;) {
        char *row = strsep(&rest, "\n"), *text = strsep(&row, "\t"), *pattern = strsep(&row, "\t");
        race_pattern("regexes", pattern, row, NULL, text);
    }
    free(list);
}
