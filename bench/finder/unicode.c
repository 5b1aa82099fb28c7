/* Search by characters: every match of the words in words.tsv, with every contender prepared. */
#include "../support/peers/peers.h"

enum { BLIND, PCRE2, HYPERSCAN, ZILLA, EXACT, BLIND_WORDS, EXACT_WORDS, RUNNERS };

struct job {
    const char *text, *word;
    size_t len, size, counts[RUNNERS];
    faststr_unicode_finder *finders[RUNNERS];
    faststr_finder exact;
    struct caseless_peers *peers;
};

static size_t count_with(const struct job *job, size_t runner) {
    switch (runner) {
    case PCRE2: return caseless_pcre2_count(job->peers, job->text, job->len);
    case HYPERSCAN: return caseless_hyperscan_count(job->peers, job->text, job->len);
    case ZILLA: return caseless_stringzilla_count(job->peers, job->text, job->len);
    case EXACT: return faststr_finder_count(&job->exact, job->text, job->len);
    default: return faststr_unicode_count(job->finders[runner], job->text, job->len, 0, job->len);
    }
}

/* The peers must count what faststr does. Its own other searches count something else. */
static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return count_with(job, runner) - job->counts[runner < EXACT ? BLIND : runner];
}

static faststr_unicode_finder *new_finder(const char *needle, size_t size, unsigned flags) {
    return faststr_unicode_finder_init(allocate(faststr_unicode_finder_size(size)), needle, size,
                                       flags);
}

static void race_word(struct job job, const char *language) {
    static const char *const names[RUNNERS] = {
        "faststr", "pcre2", "hyperscan", "stringzilla", "exact", "blind_words", "exact_words"};
    job.size = strlen(job.word);
    job.finders[BLIND] = new_finder(job.word, job.size, FASTSTR_UNICODE_CASE);
    job.finders[BLIND_WORDS] = new_finder(job.word, job.size, FASTSTR_UNICODE_CASE | FASTSTR_WORD);
    job.finders[EXACT_WORDS] = new_finder(job.word, job.size, FASTSTR_WORD);
    faststr_finder_init(&job.exact, job.word, job.size, 0);
    job.peers = caseless_peers_new(job.word);
    for (size_t runner = 0; runner < RUNNERS; runner++)
        job.counts[runner] = count_with(&job, runner);

    printf("section=unicode\ttext=%s\tneedle=%s\tlen=%zu", language, job.word, job.len);
    measure(pass, &job, names, RUNNERS, job.len);
    for (size_t runner = 0; runner < RUNNERS; runner++)
        free(job.finders[runner]);
    caseless_peers_free(job.peers);
}

/* ---- Texts of one letter in several spellings, at two lengths in turn ---- */

enum { SHORTER = 100 * KIB };

static size_t periodic_pass(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    size_t count = 0;
    for (int round = 0; round < (contender ? 10 : 1); round++)
        count += faststr_unicode_count(job->finders[0], job->text,
                                       contender ? SHORTER : 10 * SHORTER, 0, FASTSTR_NPOS);
    return count;
}

static void race_periodic(const char *period, const char *letter, size_t letters, size_t odd_one,
                          unsigned flags) {
    static const char *const names[] = {"faststr", "shorter"};
    size_t size = strlen(letter);
    char *text = allocate(10 * SHORTER), *needle = allocate(letters * size);
    for (size_t i = 0, length = strlen(period); i < 10 * SHORTER; i++)
        text[i] = period[i % length];
    for (size_t i = 0; i < letters * size; i++)
        needle[i] = (char)(letter[i % size] + (i == odd_one * size + size - 1));
    struct job job = {.text = text, .finders = {new_finder(needle, letters * size, flags)}};
    printf("section=growth\ttext=%s\tneedle=%zu\tlen=%d", letter, letters, 10 * SHORTER);
    measure(periodic_pass, &job, names, 2, 10 * SHORTER);
    free(job.finders[0]);
    free(needle);
    free(text);
}

void bench_unicode(void) {
    size_t len;
    char *list = load_file(BENCH_FOLDER "/finder/words.tsv", 16 * KIB, &len), *rest = list;
    while (*rest) {
        char *line = strsep(&rest, "\n"), *language = strsep(&line, "\t");
        if (!strcmp(language, "french") || !strcmp(language, "vietnamese"))
            continue; /* their words are written without accents */
        struct job job = {0};
        char *text = load_file(language, 600 * KIB, &job.len);
        for (job.text = text; (job.word = strsep(&line, "\t"));)
            race_word(job, language);
        free(text);
    }
    free(list);

    for (size_t letters = 32; letters <= 4096; letters *= 128) {
        for (size_t odd_one = 0; odd_one < letters; odd_one += letters / 2 - 1) {
            race_periodic("kK\xE2\x84\xAA", "k", letters, odd_one, FASTSTR_UNICODE_CASE);
            race_periodic("тТ", "т", letters, odd_one, FASTSTR_UNICODE_CASE);
            race_periodic("aáa\xCC\x81", "a", letters, odd_one, FASTSTR_NOACCENT);
        }
        race_periodic("a", "a", letters, letters, FASTSTR_WORD);
    }
}
