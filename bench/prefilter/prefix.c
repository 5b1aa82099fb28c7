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

void bench_prefix(void) {
    static const char prefix[] = "https://downloads.example.org/releases/nightly/";
    static const char *const endings[] = {"zq", "tea"}; /* rare letters, and common ones */
    static const struct {
        const char *name;
        unsigned flags;
    } options[] = {{"no option", 0},
                   {"ASCII case", FASTSTR_NOCASE},
                   {"whole words", FASTSTR_WORD},
                   {"Unicode case", FASTSTR_UNICODE_CASE},
                   {"accents", FASTSTR_NOACCENT},
                   {"all three", FASTSTR_WORD | FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT}};
    enum { LONGEST_LINE = 80 };
    char *text = allocate(MIB), needle[LONGEST_LINE];
    struct job job = {.text = text};
    while (job.len + LONGEST_LINE < MIB)
        job.len += (size_t)snprintf(text + job.len, LONGEST_LINE, "%s%zu/build-%zu.tar\n", prefix,
                                    random_below(100000), random_below(1000));
    for (size_t e = 0; e < COUNT_OF(endings); e++) {
        size_t size = (size_t)snprintf(needle, sizeof needle, "%s%s", prefix, endings[e]);
        faststr_finder_init(&job.plain, needle, size, 0);
        for (size_t words = 0; words <= 3; words += 1 + words)
            for (size_t o = 0; o < COUNT_OF(options); o++)
                race(job, endings[e], words, options[o].name, options[o].flags);
    }
    free(text);
}
