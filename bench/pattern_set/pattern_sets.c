/* Sets of patterns against Rust's regex and Hyperscan, on the cases that write.lua has saved. */
#include <hs/hs.h>

#include "../support/patterns.h"
#include "../support/peers/peers.h"
#include "faststr_patterns.h"

enum { MOST_RULES = 1000 };
enum { OURS, RUST, HYPERSCAN };

struct job {
    char *text, *fields;
    size_t len, count, digest;
    faststr_word rules[MOST_RULES];
    const char *regexes[MOST_RULES];
    faststr_scratch *scratch;
    void *rust; /* a RegexSet if the work is by lines, and otherwise one Regex of alternatives */
    hs_database_t *database;
    hs_scratch_t *hyperscan;
    bool wants_all; /* of the patterns that match a line, and not only the first */
    struct planned alone;
};

/* ---- The kinds of work ---- */

static size_t pass_tokens(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    size_t sum = 0;
    for (size_t at = 0; at < job->len; sum += at) {
        size_t end =
            contender == OURS
                ? faststr_patterns_index(job->scratch, job->text, job->len, at, job->len).end
                : rust_regex_end(job->rust, job->text, job->len, at);
        at = end == FASTSTR_NPOS ? at + 1 : end;
    }
    return sum;
}

static size_t sum_of_ends(const struct job *job) {
    faststr_search search;
    faststr_match match;
    size_t sum = 0;
    faststr_search_start(&search, faststr_patterns_searcher(job->scratch), job->text, job->len, 0,
                         job->len);
    while (faststr_search_next(&search, &match, 1))
        sum += match.end;
    return sum;
}

/* Hyperscan reports every place where a match can end, so its result is not checked. */
static size_t pass_every(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    if (contender == HYPERSCAN)
        return hyperscan_count(job->database, job->hyperscan, job->text, job->len), job->digest;
    return contender == OURS ? sum_of_ends(job)
                             : rust_regex_sum_of_ends(job->rust, job->text, job->len);
}

struct numbers {
    size_t sum, lowest; /* counted from 1 */
};

static int note_number(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                       void *context) {
    struct numbers *numbers = context;
    (void)from, (void)to, (void)flags;
    numbers->sum += id + 1;
    numbers->lowest = numbers->lowest && numbers->lowest <= id ? numbers->lowest : id + 1;
    return 0;
}

static size_t search_line(const struct job *job, size_t contender, const char *line, size_t len) {
    struct numbers numbers = {0, 0};
    if (contender == RUST)
        return rust_regex_set_digest(job->rust, line, len, job->wants_all);
    if (contender == HYPERSCAN) {
        hs_scan(job->database, line, (unsigned)len, 0, job->hyperscan, note_number, &numbers);
    } else if (job->wants_all) {
        const uint16_t *all;
        for (size_t i = faststr_patterns_which(job->scratch, line, len, 0, len, &all); i--;)
            numbers.sum += all[i] + 1u;
    } else {
        numbers.lowest = faststr_patterns_index(job->scratch, line, len, 0, len).word + 1;
    }
    return job->wants_all ? numbers.sum : numbers.lowest;
}

static size_t pass_lines(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    size_t sum = 0;
    for (const char *line = job->text, *end; (end = strchr(line, '\n')); line = end + 1)
        sum += search_line(job, contender, line, (size_t)(end - line));
    return sum;
}

static faststr_patterns *build_set(const faststr_word *rules, size_t count) {
    faststr_patterns *set;
    if (faststr_patterns_build(&set, rules, count, &(faststr_patterns_options){.first = true}, NULL,
                               NULL))
        fail("faststr cannot build the set of", rules->text);
    return set;
}

static size_t pass_building(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    faststr_patterns_free(build_set(job->rules, job->count));
    return contender;
}

static size_t pass_alone(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    return contender == OURS ? sum_of_ends(job)
                             : match_planned(job->alone, job->text, job->len).sum_of_ends;
}

/* ---- A case ---- */

static void load_case(struct job *job, size_t number) {
    char path[40];
    size_t size;
    snprintf(path, sizeof path, "pattern_sets/%zu.text", number);
    job->text = load_file(path, 2 * MIB, &job->len);
    snprintf(path, sizeof path, "pattern_sets/%zu.rules", number);
    job->fields = load_file(path, MIB, &size);
    for (const char *at = job->fields; *at != '\n' && job->count < MOST_RULES; job->count++) {
        job->rules[job->count] = (faststr_word){at, strlen(at)};
        job->regexes[job->count] = at += strlen(at) + 1;
        at += strlen(at) + 1;
    }
}

static void prepare_hyperscan(struct job *job, bool by_lines) {
    unsigned flags[MOST_RULES], ids[MOST_RULES];
    for (unsigned i = 0; i < job->count; i++) {
        flags[i] = HS_FLAG_DOTALL | (by_lines ? HS_FLAG_SINGLEMATCH : 0);
        ids[i] = i;
    }
    hs_compile_error_t *error;
    if (hs_compile_multi(job->regexes, flags, ids, (unsigned)job->count, HS_MODE_BLOCK, NULL,
                         &job->database, &error))
        fail("Hyperscan cannot compile a set:", error->message);
    hs_alloc_scratch(job->database, &job->hyperscan);
}

/* Each of a few patterns in a set of its own, against the pattern engine. */
static void race_alone(struct job *job) {
    for (size_t i = 0; i < job->count; i++) {
        faststr_patterns *set = build_set(&job->rules[i], 1);
        job->scratch = faststr_scratch_new(set, NULL);
        job->alone = plan_pattern(job->rules[i].text, MODE_BYTES);
        printf("section=set_of_one\tlen=%zu\tregex=%s", job->len, job->regexes[i]);
        measure(pass_alone, job, (const char *[]){"faststr", "alone"}, 2, job->len);
        free(job->alone.plan);
        faststr_scratch_free(job->scratch);
        faststr_patterns_free(set);
    }
}

/* Hyperscan cannot say which token starts at a place, so it sits those cases out. */
static void race_case(size_t number, const char *work, const char *name) {
    enum { FEW = 5 };
    static struct job job;
    job = (struct job){.wants_all = !strcmp(work, "which")};
    load_case(&job, number);
    bool by_tokens = !strcmp(work, "tokens"), by_lines = job.wants_all || !strcmp(work, "first");
    faststr_patterns *set = build_set(job.rules, job.count);
    job.scratch = faststr_scratch_new(set, NULL);
    job.rust = (by_lines ? rust_regex_set_new : rust_regex_of_alternatives)(job.regexes, job.count);
    if (!by_tokens)
        prepare_hyperscan(&job, by_lines);
    pass_function *pass = by_tokens ? pass_tokens : by_lines ? pass_lines : pass_every;
    job.digest = pass(&job, OURS);

    printf("section=pattern_sets\tlen=%zu\tname=%s", job.len, name);
    measure(pass, &job, (const char *[]){"faststr", "regex", by_tokens ? NULL : "hyperscan"}, 3,
            job.len);
    printf("section=set_building\tlen=%zu\tsize_each=%zu", job.count,
           faststr_patterns_size(set) / job.count);
    measure(pass_building, &job, (const char *[]){"faststr"}, 1, job.count);

    (by_lines ? rust_regex_set_free : rust_regex_free)(job.rust);
    hs_free_scratch(job.hyperscan);
    hs_free_database(job.database);
    faststr_scratch_free(job.scratch);
    faststr_patterns_free(set);
    if (job.count <= FEW)
        race_alone(&job);
    free(job.text);
    free(job.fields);
}

void bench_pattern_sets(void) {
    size_t size, number = 0;
    char *index = load_file("pattern_sets/index", MIB, &size), *rest = index;
    for (const char *work; *rest && (work = strsep(&rest, "\t"));)
        race_case(++number, work, strsep(&rest, "\n"));
    free(index);
}
