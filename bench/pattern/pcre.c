/* The pattern engine against PCRE2's JIT, Rust's regex and Hyperscan: every match, with every
 * contender prepared. Only faststr and PCRE2 also find the captures, and Hyperscan only reports
 * where matches end. */
#include <ctype.h>
#include <hs/hs.h>

#include "../support/patterns.h"
#include "../support/peers/peers.h"
#include "pattern/syntax.h"

enum { OURS, PCRE2, RUST, HYPERSCAN, RUNNERS };

struct pattern_case {
    const char *section, *set, *text, *written, *regex;
    /* Unless NULL, it is for the peers that cannot look around. It has \b for a frontier, and so
     * may find a few other matches. */
    const char *similar;
    enum { WHOLE_TEXT, EACH_LINE, MATCHING_LINES } subjects;
    enum pattern_mode mode;
};

struct job {
    faststr_word *subjects;
    size_t count, digests[RUNNERS];
    struct planned planned;
    struct jitted jitted;
    void *regex;
    hs_database_t *database;
    hs_scratch_t *scratch;
};

static size_t digest_in(const struct job *job, size_t runner, const char *text, size_t len) {
    switch (runner) {
    case OURS: return match_planned(job->planned, text, len).sum_of_ends;
    case PCRE2: return match_jitted(job->jitted, text, len).sum_of_ends;
    case RUST: return rust_regex_sum_of_ends(job->regex, text, len);
    default: return hyperscan_count(job->database, job->scratch, text, len);
    }
}

static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    size_t digest = 0;
    for (size_t i = 0; i < job->count; i++)
        digest += digest_in(job, runner, job->subjects[i].text, job->subjects[i].len);
    return digest - job->digests[runner];
}

/* Lua has no counted repeat, so a row writes x{2,4} for xxx?x?. */
static char *written_out(const char *written) {
    enum { LONGEST_PATTERN = 4 * KIB };
    char *counted = unescaped(written), *pattern = allocate(LONGEST_PATTERN), *to = pattern;
    struct source source = pattern_source(counted, strlen(counted), false, lua_54_dialects);
    for (char *at = counted, *rest; *at; at = rest) {
        struct written_class class;
        size_t size = (size_t)(read_class(&source, (uint8_t *)at, &class, false) - (uint8_t *)at),
               least = 1, most = 1;
        rest = at + size;
        if (*rest == '{' && isdigit((unsigned char)rest[1])) {
            least = most = strtoul(rest + 1, &rest, 10);
            most = *rest == ',' ? strtoul(rest + 1, &rest, 10) : most;
            rest++;
        }
        for (size_t i = 0; i < most; i++)
            to += sprintf(to, "%.*s%s", (int)size, at, i < least ? "" : "?");
    }
    free(counted);
    return pattern;
}

/* A matching line has 50 to 80 bytes. */
static void cut_subjects(struct job *job, const struct pattern_case *row, const char *text,
                         size_t len) {
    job->subjects = (faststr_word *)allocate((len + 1) * sizeof *job->subjects);
    for (size_t at = 0, size; at < len; at += size + 1) {
        size = row->subjects == WHOLE_TEXT ? len : faststr_index_byte(text + at, len - at, '\n');
        if (row->subjects != MATCHING_LINES ||
            (size >= 50 && size <= 80 && match_planned(job->planned, text + at, size).count))
            job->subjects[job->count++] = (faststr_word){text + at, size};
    }
}

/* A peer that cannot compile its regex sits out. So do those that find no captures, if the pattern
 * is mostly about them. */
static void prepare_peers(struct job *job, const struct pattern_case *row) {
    enum { MANY_CAPTURES = 10 };
    bool is_unicode = row->mode != MODE_BYTES;
    const char *regex = row->similar ? row->similar : row->regex;
    job->jitted = jit_regex(row->regex, is_unicode ? PCRE2_UTF | PCRE2_UCP : 0);
    if (job->planned.plan->captures >= MANY_CAPTURES)
        return;
    job->regex = rust_regex_new(regex, is_unicode);
    hs_compile_error_t *error;
    if (hs_compile(regex, HS_FLAG_DOTALL | (is_unicode ? HS_FLAG_UTF8 | HS_FLAG_UCP : 0),
                   HS_MODE_BLOCK, NULL, &job->database, &error))
        hs_free_compile_error(error);
    else if (hs_alloc_scratch(job->database, &job->scratch))
        fail("Hyperscan has no", "scratch");
}

/* Over characters, the classes differ in a few members, so the counts of matches need only agree to
 * within 2%. */
static void race_pattern(struct pattern_case row) {
    size_t len, bytes = 0, literals = 0, matches = 0, matches_by_pcre2 = 0;
    char *pattern = written_out(row.written), *text = load_file(row.text, 600 * KIB, &len);
    struct job job = {.planned = plan_pattern(pattern, row.mode)};
    for (size_t i = 0; i < job.planned.plan->item_count; i++)
        literals += job.planned.plan->items[i].kind == ITEM_LITERAL;
    prepare_peers(&job, &row);
    cut_subjects(&job, &row, text, len);
    for (const faststr_word *subject = job.subjects; subject < job.subjects + job.count;
         subject++) {
        bytes += subject->len;
        matches += match_planned(job.planned, subject->text, subject->len).count;
        matches_by_pcre2 += match_jitted(job.jitted, subject->text, subject->len).count;
    }
    bool pcre2_gives_up = pcre2_jit_match(job.jitted.code, job.subjects->text, job.subjects->len, 0,
                                          0, job.jitted.data, NULL) == PCRE2_ERROR_MATCHLIMIT;
    if (!pcre2_gives_up && distance(matches, matches_by_pcre2) > matches / 50)
        fail("the contenders disagree on", row.written);
    const char *names[RUNNERS] = {"faststr", pcre2_gives_up ? NULL : "pcre2",
                                  job.regex ? "regex" : NULL, job.scratch ? "hyperscan" : NULL};
    for (size_t runner = 0; runner < RUNNERS; runner++) {
        bool must_agree =
            row.mode == MODE_BYTES && (runner == PCRE2 || (runner == RUST && !row.similar));
        if (names[runner])
            job.digests[runner] = must_agree ? job.digests[OURS] : pass(&job, runner);
    }
    printf("section=%s\tset=%s\tpattern=%s\tsource=%s\ttext=%s\tlen=%zu\tliteral=%zu\tmatches=%zu",
           row.section, row.set, row.written, row.regex, row.text, bytes, literals, matches);
    measure(pass, &job, names, RUNNERS, bytes);
    free(text);
    free(job.subjects);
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
            race_pattern((struct pattern_case){"pcre", "patterns", texts[t], pattern, regex, row,
                                               WHOLE_TEXT, MODE_BYTES});
    }
    free(list);
    list = load_file(BENCH_FOLDER "/pattern/regexes.tsv", 16 * KIB, &len);
    for (char *rest = list; *rest;) {
        char *row = strsep(&rest, "\n"), *text = strsep(&row, "\t"), *pattern = strsep(&row, "\t");
        race_pattern((struct pattern_case){"pcre", "regexes", text, pattern, row, NULL, WHOLE_TEXT,
                                           MODE_BYTES});
    }
    free(list);
}

/* The kinds of pattern that suit the peers best. A row has a kind, a text, and which subjects to
 * cut from it. In a language other than English, the pattern is over characters. */
void bench_hard(void) {
    size_t len;
    char *list = load_file(BENCH_FOLDER "/pattern/hard_cases.tsv", 16 * KIB, &len);
    for (char *rest = list; *rest;) {
        char *fields = strsep(&rest, "\n");
        struct pattern_case row = {.section = "hard", .set = strsep(&fields, "\t")};
        row.text = strsep(&fields, "\t");
        const char *subjects = strsep(&fields, "\t");
        row.written = strsep(&fields, "\t");
        row.regex = fields;
        row.subjects = !strcmp(subjects, "whole")   ? WHOLE_TEXT
                       : !strcmp(subjects, "lines") ? EACH_LINE
                                                    : MATCHING_LINES;
        row.mode = strstr("english code log table", row.text) ? MODE_BYTES : MODE_CHARACTERS;
        race_pattern(row);
    }
    free(list);
}
