/* A log in which every line starts as the needle does. No choice of rare bytes can know that: the
 * search must learn where the two differ. Each kind of search races the plain finder. */
#include "../support/bench.h"

struct job {
    const char *text;
    size_t len;
    faststr_finder plain;
    faststr_unicode_finder *by_characters; /* or else NULL, and there is a dictionary */
    faststr_dictionary *dictionary;
};

static size_t pass(const void *opaque, size_t is_plain) {
    const struct job *job = opaque;
    if (is_plain)
        return faststr_finder_count(&job->plain, job->text, job->len);
    return job->by_characters
               ? faststr_unicode_count(job->by_characters, job->text, job->len, 0, job->len)
               : faststr_dictionary_count(job->dictionary, job->text, job->len, 0, job->len);
}

/* With no `words`, it is a finder. A dictionary's other words are missing from the text too. */
static void race(struct job job, const char *ending, size_t words, const char *options,
                 unsigned flags) {
    static const char *const names[] = {"faststr", "plain"};
    const faststr_word list[] = {
        {job.plain.needle, job.plain.size}, {"kumquat", 7}, {"Zanzibar", 8}};
    if (!words)
        job.by_characters = faststr_unicode_finder_init(
            allocate(faststr_unicode_finder_size(list->len)), list->text, list->len, flags);
    else if (faststr_dictionary_build(&job.dictionary, list, words, flags, NULL, NULL))
        fail("cannot build a dictionary for", ending);
    printf("section=prefix\ttext=%s\tneedle=%s\twords=%zu\tlen=%zu", options, ending, words,
           job.len);
    measure(pass, &job, names, COUNT_OF(names), job.len);
    free(job.by_characters);
    faststr_dictionary_free(job.dictionary);
}

enum { LONGEST_LINE = 96 };

static size_t write_lines(char *text, const char *folder) {
    static const char *const names[] = {"index", "notes", "report", "main",
                                        "tests", "setup", "easy"};
    size_t len = 0;
    while (len + LONGEST_LINE < MIB)
        len += (size_t)snprintf(text + len, LONGEST_LINE, "%s%zu/%s-%zu.tar\n", folder,
                                random_below(100000), names[random_below(COUNT_OF(names))],
                                random_below(1000));
    return len;
}

void bench_prefix(void) {
    /* The endings have rare letters, common ones, or those of the folder. */
    static const char *const needles[][2] = {
        {"https://downloads.example.org/releases/nightly/", "zq"},
        {"https://downloads.example.org/releases/nightly/", "tea"},
        {"/usr/share/doc/", "ease"},
        {"src/main/java/org/example/internal/", "test"},
        {"/данные/проекты/отчёты/", "стол"}};
    static const struct {
        const char *name;
        unsigned flags;
    } options[] = {{"no option", 0},
                   {"ASCII case", FASTSTR_NOCASE},
                   {"whole words", FASTSTR_WORD},
                   {"Unicode case", FASTSTR_UNICODE_CASE},
                   {"accents", FASTSTR_NOACCENT},
                   {"all three", FASTSTR_WORD | FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT}};
    char *text = allocate(MIB), needle[LONGEST_LINE];
    for (size_t n = 0; n < COUNT_OF(needles); n++) {
        struct job job = {.text = text, .len = write_lines(text, needles[n][0])};
        size_t size = (size_t)snprintf(needle, sizeof needle, "%s%s", needles[n][0], needles[n][1]);
        faststr_finder_init(&job.plain, needle, size, 0);
        for (size_t words = 0; words <= 3; words += 1 + words)
            for (size_t o = 0; o < COUNT_OF(options); o++)
                race(job, needles[n][1], words, options[o].name, options[o].flags);
    }
    free(text);
}
