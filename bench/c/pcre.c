/* The pattern engine against PCRE2's JIT: every match, with its captures, and both prepared. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "bench.h"
#include "pattern/plan.h"

struct job {
    const char *text;
    size_t len, matches;
    struct source source;
    struct plan *plan;
    pcre2_code *code;
    pcre2_match_data *data;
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

static size_t theirs(const struct job *job) {
    const PCRE2_SIZE *match = pcre2_get_ovector_pointer(job->data);
    size_t digest = 0;
    for (size_t from = 0;
         pcre2_jit_match(job->code, (PCRE2_SPTR)job->text, job->len, from, 0, job->data, NULL) > 0;
         from = match[1])
        digest += match[1];
    return digest;
}

static size_t pass(const void *job, size_t contender) {
    return contender ? theirs(job) : ours((struct job *)job);
}

/* A copy in which \n and \t are those bytes. */
static char *unescaped(const char *written) {
    char *copy = allocate(strlen(written) + 1), *to = copy;
    for (; *written; written++)
        *to++ = *written != '\\' ? *written : *++written == 'n' ? '\n' : '\t';
    *to = '\0';
    return copy;
}

static void race_pattern(const char *written, const char *regex) {
    static const struct dialect lua_54 = {.max_depth = 200, .has_graph_class = true};
    static const char *const texts[] = {"english", "code", "log"}, *const names[] = {"faststr",
                                                                                     "pcre2"};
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
    for (size_t t = 0; t < COUNT_OF(texts); t++) {
        char *text = load_file(texts[t], 600 * KIB, &job.len);
        job.text = text;
        ours(&job);
        printf("section=pcre\tpattern=%s\ttext=%s\tlen=%zu\tliteral=%zu\tmatches=%zu", written,
               texts[t], job.len, literals, job.matches);
        measure(pass, &job, names, 2, job.len);
        free(text);
    }
    pcre2_match_data_free(job.data);
    pcre2_code_free(job.code);
    free(job.plan);
    free(pattern);
}

void bench_pcre(void) {
    size_t len;
    char *list = load_file(BENCH_FOLDER "/patterns.tsv", 16 * KIB, &len);
    for (char *pattern = strtok(list, "\t"); pattern; pattern = strtok(NULL, "\t"))
        race_pattern(pattern, strtok(NULL, "\n"));
    free(list);
}
