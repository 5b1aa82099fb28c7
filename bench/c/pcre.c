/* The pattern engine against PCRE2's JIT, Rust's regex and Hyperscan: every match, with every
 * contender prepared. Only faststr and PCRE2 also find the captures, and Hyperscan only reports
 * where matches end. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <hs/hs.h>
#include <pcre2.h>

#include "../peers/peers.h"
#include "pattern/plan.h"

enum { OURS, PCRE2, RUST, HYPERSCAN, RUNNERS };

struct job {
    const char *text;
    size_t len, matches, digests[RUNNERS];
    struct source source;
    struct plan *plan;
    pcre2_code *code;
    pcre2_match_data *data;
    void *regex;
    hs_database_t *database;
    hs_scratch_t *scratch;
};

static size_t ours(struct job *job) {
    struct matcher matcher;
    struct found found;
    void *memory = NULL;
    size_t digest = job->matches = 0;
    matcher_start(&matcher, job->source, job->text, job->len, 0);
    matcher_give_plan(&matcher, job->plan);
    for (enum outcome outcome; (outcome = faststr_pattern_next(&matcher, &found));) {
        if (outcome == PATTERN_MATCH) {
            digest +=
                (size_t)(found.match.start - matcher.subject.start) + span_length(found.match);
            job->matches++;
        } else {
            free(memory);
            memory = allocate(faststr_pattern_memory_size(&matcher));
            faststr_pattern_give_memory(&matcher, memory);
        }
    }
    free(memory);
    return digest;
}

static size_t by_pcre2(const struct job *job) {
    const PCRE2_SIZE *match = pcre2_get_ovector_pointer(job->data);
    size_t digest = 0;
    for (size_t from = 0;
         pcre2_jit_match(job->code, (PCRE2_SPTR)job->text, job->len, from, 0, job->data, NULL) > 0;
         from = match[1])
        digest += match[1];
    return digest;
}

static size_t digest_of(struct job *job, size_t runner) {
    switch (runner) {
    case OURS: return ours(job);
    case PCRE2: return by_pcre2(job);
    case RUST: return rust_regex_sum_of_ends(job->regex, job->text, job->len);
    default: return hyperscan_count(job->database, job->scratch, job->text, job->len);
    }
}

static size_t pass(const void *opaque, size_t runner) {
    struct job *job = (struct job *)opaque;
    return digest_of(job, runner) - job->digests[runner];
}

/* A copy in which \n and \t are those bytes. */
static char *unescaped(const char *written) {
    char *copy = allocate(strlen(written) + 1), *to = copy;
    for (; *written; written++)
        *to++ = *written != '\\' ? *written : *++written == 'n' ? '\n' : '\t';
    *to = '\0';
    return copy;
}

/* `similar`, unless NULL, is for the peers that cannot look around. It has \b for a frontier, and
 * so may find a few other matches. A peer that cannot compile its regex sits out. */
static void race_pattern(const char *set, const char *written, const char *regex,
                         const char *similar, const char *text_name) {
    static const struct dialect lua_54 = {.max_depth = 200, .has_graph_class = true};
    char *pattern = unescaped(written);
    struct job job = {.source = pattern_source(pattern, strlen(pattern), true, &lua_54)};
    size_t room = faststr_pattern_room(&job.source), literals = 0, fault_offset;
    faststr_pattern_parse(job.plan = (struct plan *)allocate(room), room, &job.source);
    faststr_pattern_optimise(job.plan);
    for (size_t i = 0; i < job.plan->item_count; i++)
        literals += job.plan->items[i].kind == ITEM_LITERAL;

    int fault;
    job.code = pcre2_compile((PCRE2_SPTR)regex, PCRE2_ZERO_TERMINATED, PCRE2_DOTALL, &fault,
                             &fault_offset, NULL);
    if (!job.code || pcre2_jit_compile(job.code, PCRE2_JIT_COMPLETE))
        fail("PCRE2 cannot compile", regex);
    job.data = pcre2_match_data_create_from_pattern(job.code, NULL);
    job.regex = rust_regex_new(similar ? similar : regex);
    hs_compile_error_t *error;
    if (hs_compile(similar ? similar : regex, HS_FLAG_DOTALL, HS_MODE_BLOCK, NULL, &job.database,
                   &error))
        hs_free_compile_error(error);
    else if (hs_alloc_scratch(job.database, &job.scratch))
        fail("Hyperscan has no", "scratch");

    char *text = load_file(text_name, 600 * KIB, &job.len);
    job.text = text;
    bool pcre2_gives_up = pcre2_jit_match(job.code, (PCRE2_SPTR)text, job.len, 0, 0, job.data,
                                          NULL) == PCRE2_ERROR_MATCHLIMIT;
    const char *names[RUNNERS] = {"faststr", pcre2_gives_up ? NULL : "pcre2",
                                  job.regex ? "regex" : NULL, job.scratch ? "hyperscan" : NULL};
    for (size_t runner = 0; runner < RUNNERS; runner++) {
        bool must_agree = runner == PCRE2 || (runner == RUST && !similar);
        if (names[runner])
            job.digests[runner] = must_agree ? job.digests[OURS] : digest_of(&job, runner);
    }
    printf(
        "section=pcre\tset=%s\tpattern=%s\tsource=%s\ttext=%s\tlen=%zu\tliteral=%zu\tmatches=%zu",
        set, written, regex, text_name, job.len, literals, job.matches);
    measure(pass, &job, names, RUNNERS, job.len);
    free(text);
    hs_free_scratch(job.scratch);
    hs_free_database(job.database);
    rust_regex_free(job.regex);
    pcre2_match_data_free(job.data);
    pcre2_code_free(job.code);
    free(job.plan);
    free(pattern);
}

/* patterns.tsv has what Lua programs use, for three texts. regexes.tsv has what is written for
 * regex engines, each row for one text; stock Lua takes minutes over some of those. */
void bench_pcre(void) {
    static const char *const texts[] = {"english", "code", "log"};
    size_t len;
    char *list = load_file(BENCH_FOLDER "/patterns.tsv", 16 * KIB, &len);
    for (char *rest = list; *rest;) {
        char *row = strsep(&rest, "\n"), *pattern = strsep(&row, "\t"), *regex = strsep(&row, "\t");
        for (size_t t = 0; t < COUNT_OF(texts); t++)
            race_pattern("patterns", pattern, regex, row, texts[t]);
    }
    free(list);
    list = load_file(BENCH_FOLDER "/regexes.tsv", 16 * KIB, &len);
    for (char *rest = list; *rest;) {
        char *row = strsep(&rest, "\n"), *text = strsep(&row, "\t"), *pattern = strsep(&row, "\t");
        race_pattern("regexes", pattern, row, NULL, text);
    }
    free(list);
}
