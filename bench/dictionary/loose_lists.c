/* A loose dictionary: every match of a list, against the exact dictionary of the same list. */
#include "../support/loose.h"

enum { LOOSE, EXACT, RUNNERS };
enum { FEWEST_BUILT = 16, MOST_BUILT = 4096 };

struct job {
    const struct word_list *list;
    const faststr_options *options[RUNNERS];
    faststr_dictionary *dictionaries[RUNNERS];
    size_t matches[RUNNERS];
};

static faststr_dictionary *build(const struct job *job, size_t runner) {
    faststr_dictionary *dictionary;
    if (faststr_dictionary_build_with(&dictionary, job->list->words, job->list->count,
                                      job->options[runner], NULL, NULL))
        fail("cannot build a dictionary for", job->list->language);
    return dictionary;
}

static size_t count_with(const struct job *job, size_t runner) {
    const struct word_list *list = job->list;
    return faststr_dictionary_count(job->dictionaries[runner], list->text, list->len, 0, list->len);
}

/* A longer loose match can hide several exact ones, so each is held only to its own count. */
static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return count_with(job, runner) - job->matches[runner];
}

static size_t building_pass(const void *job, size_t runner) {
    faststr_dictionary_free(build(job, runner));
    return 0;
}

static void race(const struct word_list *list, const char *section,
                 const faststr_options *options) {
    static const char *const names[RUNNERS] = {"faststr", "exact"};
    static const faststr_options none = {0};
    const char *suffix = options == &filter_options ? ", with same and skip" : "";
    struct job job = {.list = list, .options = {options, &none}};
    for (size_t runner = 0; runner < RUNNERS; runner++) {
        job.dictionaries[runner] = build(&job, runner);
        job.matches[runner] = count_with(&job, runner);
    }
    printf("section=%s\ttext=%s%s\tshape=%s\tcount=%zu\tlen=%zu\tmatches=%zu\texact_matches=%zu",
           section, list->language, suffix, list->shape, list->count, list->len, job.matches[LOOSE],
           job.matches[EXACT]);
    measure(pass, &job, names, RUNNERS, list->len);
    if (list->count == FEWEST_BUILT || list->count == MOST_BUILT) {
        printf("section=loose_preparing\twork=a dictionary of %zu words%s\tlen=1", list->count,
               suffix);
        measure(building_pass, &job, names, RUNNERS, 1);
    }
    for (size_t runner = 0; runner < RUNNERS; runner++)
        faststr_dictionary_free(job.dictionaries[runner]);
}

static void race_ordinary(const struct word_list *list) {
    race(list, "loose_lists", &loose_options);
    if (strcmp(list->language, "english") == 0)
        race(list, "loose_harder_lists", &filter_options);
}

static void race_harder(const struct word_list *list) {
    race(list, "loose_harder_lists", &loose_options);
}

void bench_loose_lists(void) {
    for_each_list("loose_lists.tsv", race_ordinary);
    for_each_list("loose_harder_lists.tsv", race_harder);
}
