/* Many needles: every match of the first few words of a list, with every contender prepared. */
#include <hs/hs.h>

#include "../support/peers/peers.h"

enum { OURS, NFA, DFA, HYPERSCAN, BLIND, WORDS, BLIND_WORDS, REPORTED, RUNNERS };
enum { BUILT_WORDS = 32768, MOST_WORDS_IF_QUICK = 4096 };

struct job {
    const char *text;
    size_t len, count, matches[RUNNERS];
    const faststr_word *words;
    void *prepared[RUNNERS];
    hs_scratch_t *scratch;
};

static void *prepare(const struct job *job, size_t runner) {
    static const unsigned flags[RUNNERS] = {[BLIND] = FASTSTR_UNICODE_CASE,
                                            [WORDS] = FASTSTR_WORD,
                                            [BLIND_WORDS] = FASTSTR_UNICODE_CASE | FASTSTR_WORD};
    faststr_dictionary *dictionary = NULL;
    if (runner == NFA || runner == DFA)
        return rust_automaton_new(job->words, job->count, runner == DFA);
    if (runner == HYPERSCAN)
        return hyperscan_compile_words(job->words, job->count, HS_MODE_BLOCK);
    faststr_dictionary_build(&dictionary, job->words, job->count, flags[runner], NULL, NULL);
    return dictionary;
}

static void release(void *prepared, size_t runner) {
    if (runner == NFA || runner == DFA)
        rust_automaton_free(prepared);
    else if (runner == HYPERSCAN)
        hs_free_database(prepared);
    else
        faststr_dictionary_free(prepared);
}

static size_t report_each(const struct job *job) {
    faststr_match matches[256];
    faststr_scan scan;
    faststr_dictionary_start(&scan, job->prepared[REPORTED], job->text, job->len, 0, job->len);
    size_t count = 0;
    for (size_t found = COUNT_OF(matches); found == COUNT_OF(matches); count += found)
        found = faststr_dictionary_next(&scan, matches, COUNT_OF(matches));
    return count;
}

static size_t count_with(const struct job *job, size_t runner) {
    switch (runner) {
    case NFA:
    case DFA: return rust_automaton_count(job->prepared[runner], job->text, job->len);
    case HYPERSCAN:
        return hyperscan_count(job->prepared[runner], job->scratch, job->text, job->len);
    case REPORTED: return report_each(job);
    default:
        return faststr_dictionary_count(job->prepared[runner], job->text, job->len, 0, job->len);
    }
}

/* aho-corasick must count what faststr does. Hyperscan also counts overlaps. */
static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return count_with(job, runner) -
           job->matches[runner <= DFA || runner == REPORTED ? OURS : runner];
}

static size_t build_pass(const void *job, size_t runner) {
    release(prepare(job, runner), runner);
    return 0;
}

static void race_list(const struct word_list *list) {
    static const char *const names[RUNNERS] = {"faststr", "nfa",   "dfa",         "hyperscan",
                                               "blind",   "words", "blind_words", "reported"};
    if (list->count > MOST_WORDS_IF_QUICK && getenv("FASTSTR_QUICK"))
        return;
    struct job job = {
        .text = list->text, .len = list->len, .count = list->count, .words = list->words};
    for (size_t runner = 0; runner < RUNNERS; runner++)
        job.prepared[runner] = prepare(&job, runner);
    if (hs_alloc_scratch(job.prepared[HYPERSCAN], &job.scratch))
        fail("Hyperscan has no", "scratch");
    for (size_t runner = 0; runner < RUNNERS; runner++)
        job.matches[runner] = count_with(&job, runner);
    printf("section=dictionary\tlist=%s, %s\tcount=%zu\tlen=%zu\tmatches=%zu", list->language,
           list->shape, job.count, job.len, job.matches[OURS]);
    measure(pass, &job, names, RUNNERS, job.len);
    if (job.count == BUILT_WORDS) {
        size_t theirs;
        hs_database_size(job.prepared[HYPERSCAN], &theirs);
        printf("section=building\tlist=%s, %s\tlen=%d\tbytes=%zu\thyperscan_bytes=%zu",
               list->language, list->shape, BUILT_WORDS,
               faststr_dictionary_size(job.prepared[OURS]), theirs);
        measure(build_pass, &job, names, NFA + 1, BUILT_WORDS);
    }
    for (size_t runner = 0; runner < RUNNERS; runner++)
        release(job.prepared[runner], runner);
    hs_free_scratch(job.scratch);
}

void bench_dictionary(void) {
    for_each_list("lists.tsv", race_list);
}
