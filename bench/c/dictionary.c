/* Many needles: every match of the first so many words of a list, with every contender prepared. */
#include <hs/hs.h>

#include "../peers/peers.h"

enum { OURS, NFA, DFA, HYPERSCAN, FINDERS, BLIND, WORDS, BLIND_WORDS, RUNNERS };
enum { MOST_WORDS = 100000, MOST_FINDERS = 512, BUILT_WORDS = 32768 };

struct job {
    const char *text;
    size_t len, count, matches[RUNNERS];
    const faststr_word *words;
    void *prepared[RUNNERS];
    hs_scratch_t *scratch;
    faststr_finder finders[MOST_FINDERS];
};

static hs_database_t *compile_hyperscan(const struct job *job) {
    const char **texts = (const char **)allocate(job->count * sizeof *texts);
    size_t *lens = (size_t *)allocate(job->count * sizeof *lens);
    unsigned *ids = (unsigned *)allocate(job->count * sizeof *ids);
    for (unsigned i = 0; i < job->count; i++) {
        texts[ids[i] = i] = job->words[i].text;
        lens[i] = job->words[i].len;
    }
    hs_database_t *database;
    hs_compile_error_t *error;
    if (hs_compile_lit_multi(texts, NULL, ids, lens, (unsigned)job->count, HS_MODE_BLOCK, NULL,
                             &database, &error))
        fail("Hyperscan cannot compile:", error->message);
    free(texts);
    free(lens);
    free(ids);
    return database;
}

static void *prepare(const struct job *job, size_t runner) {
    static const unsigned flags[RUNNERS] = {[BLIND] = FASTSTR_UNICODE_CASE,
                                            [WORDS] = FASTSTR_WORD,
                                            [BLIND_WORDS] = FASTSTR_UNICODE_CASE | FASTSTR_WORD};
    faststr_dictionary *dictionary = NULL;
    if (runner == NFA || runner == DFA)
        return rust_automaton_new(job->words, job->count, runner == DFA);
    if (runner == HYPERSCAN)
        return compile_hyperscan(job);
    if (runner != FINDERS)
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

static size_t count_with(const struct job *job, size_t runner) {
    size_t count = 0;
    switch (runner) {
    case NFA:
    case DFA: return rust_automaton_count(job->prepared[runner], job->text, job->len);
    case HYPERSCAN:
        return hyperscan_count(job->prepared[runner], job->scratch, job->text, job->len);
    case FINDERS:
        for (size_t i = 0; i < job->count && i < MOST_FINDERS; i++)
            count += faststr_finder_count(&job->finders[i], job->text, job->len);
        return count;
    default:
        return faststr_dictionary_count(job->prepared[runner], job->text, job->len, 0, job->len);
    }
}

/* aho-corasick must count what faststr does. Hyperscan and the finders also count overlaps. */
static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return count_with(job, runner) - job->matches[runner <= DFA ? OURS : runner];
}

static size_t build_pass(const void *job, size_t runner) {
    release(prepare(job, runner), runner);
    return 0;
}

static void race_list(struct job *job, const char *language, const char *kind) {
    const char *names[RUNNERS] = {
        "faststr", "nfa",   "dfa",        "hyperscan", job->count > MOST_FINDERS ? NULL : "finders",
        "blind",   "words", "blind_words"};
    for (size_t i = 0; i < job->count && i < MOST_FINDERS; i++)
        faststr_finder_init(&job->finders[i], job->words[i].text, job->words[i].len, 0);
    for (size_t runner = 0; runner < RUNNERS; runner++)
        job->prepared[runner] = prepare(job, runner);
    if (hs_alloc_scratch(job->prepared[HYPERSCAN], &job->scratch))
        fail("Hyperscan has no", "scratch");
    for (size_t runner = 0; runner < RUNNERS; runner++)
        job->matches[runner] = count_with(job, runner);
    printf("section=dictionary\tlist=%s, %s\tcount=%zu\tlen=%zu", language, kind, job->count,
           job->len);
    measure(pass, job, names, RUNNERS, job->len);
    if (job->count == BUILT_WORDS) {
        size_t theirs;
        hs_database_size(job->prepared[HYPERSCAN], &theirs);
        printf("section=building\tlist=%s, %s\tlen=%d\tbytes=%zu\thyperscan_bytes=%zu", language,
               kind, BUILT_WORDS, faststr_dictionary_size(job->prepared[OURS]), theirs);
        measure(build_pass, job, names, NFA + 1, BUILT_WORDS);
    }
    for (size_t runner = 0; runner < RUNNERS; runner++)
        release(job->prepared[runner], runner);
}

void bench_dictionary(void) {
    static const char *const languages[] = {"english", "russian", "code"}, *const kinds[] = {
                                                                               "sparse", "dense"};
    static const size_t counts[] = {1, 2, 4, 16, 64, 512, 4096, BUILT_WORDS, MOST_WORDS};
    static faststr_word words[MOST_WORDS];
    static struct job job = {.words = words};
    for (size_t i = 0; i < 2 * COUNT_OF(languages); i++) {
        char name[32];
        size_t len;
        snprintf(name, sizeof name, "%s-%s", languages[i / 2], kinds[i % 2]);
        char *list = load_file(name, 16 * MIB, &len), *rest = list;
        char *text = load_file(languages[i / 2], 600 * KIB, &job.len);
        for (size_t n = 0; n < MOST_WORDS; n++) {
            const char *word = strsep(&rest, "\n");
            words[n] = (faststr_word){word, strlen(word)};
        }
        job.text = text;
        for (size_t n = 0; n < COUNT_OF(counts); n++) {
            job.count = counts[n];
            if (job.count <= BUILT_WORDS || !getenv("FASTSTR_QUICK"))
                race_list(&job, languages[i / 2], kinds[i % 2]);
        }
        free(text);
        free(list);
    }
    hs_free_scratch(job.scratch);
}
