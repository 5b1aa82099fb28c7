/* A dictionary under the matching options, against what a program could do by hand: fold the text
 * and search that exactly, or run a finder for each word. Folding leaves the accents, and finders
 * count overlaps, so each contender is held only to its own count. */
#include "../support/bench.h"

enum { OURS, FOLDED, FINDERS, RUNNERS };
enum { MOST_FINDERS = 8 };

struct job {
    const struct word_list *list;
    faststr_dictionary *dictionary, *of_folded_words;
    char *folded; /* has room for twice the text */
    faststr_finder plain[MOST_FINDERS];
    faststr_unicode_finder *by_characters[MOST_FINDERS]; /* NULL where a plain finder will do */
    size_t matches[RUNNERS];
};

static size_t count_with(const struct job *job, size_t runner) {
    const char *text = job->list->text;
    size_t len = job->list->len, count = 0;
    if (runner == OURS)
        return faststr_dictionary_count(job->dictionary, text, len, 0, len);
    if (runner == FOLDED) {
        len = faststr_utf8_fold(job->folded, 2 * len, text, len);
        return faststr_dictionary_count(job->of_folded_words, job->folded, len, 0, len);
    }
    for (size_t i = 0; i < job->list->count; i++)
        count += job->by_characters[i]
                     ? faststr_unicode_count(job->by_characters[i], text, len, 0, len)
                     : faststr_finder_count(&job->plain[i], text, len);
    return count;
}

static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return count_with(job, runner) - job->matches[runner];
}

static faststr_dictionary *build(const faststr_word *words, size_t count, unsigned flags) {
    faststr_dictionary *dictionary;
    if (faststr_dictionary_build(&dictionary, words, count, flags, NULL, NULL))
        fail("cannot build a dictionary with", words->text);
    return dictionary;
}

static faststr_dictionary *build_folded(const struct word_list *list, char *room) {
    faststr_word *words = (faststr_word *)allocate(list->count * sizeof *words);
    for (size_t i = 0; i < list->count; room += words[i++].len) {
        faststr_word word = list->words[i];
        words[i] = (faststr_word){room, faststr_utf8_fold(room, 2 * word.len, word.text, word.len)};
    }
    faststr_dictionary *dictionary = build(words, list->count, 0);
    free(words);
    return dictionary;
}

static void race(const struct word_list *list, const char *options, unsigned flags) {
    const char *names[RUNNERS] = {
        "faststr", flags & FASTSTR_UNICODE_CASE && !(flags & FASTSTR_WORD) ? "folded" : NULL,
        list->count <= MOST_FINDERS ? "finders" : NULL};
    if (!names[FOLDED] && !names[FINDERS])
        return;
    struct job job = {list, build(list->words, list->count, flags),
                      .folded = allocate(2 * list->len)};
    job.of_folded_words = build_folded(list, job.folded);
    for (size_t i = 0; names[FINDERS] && i < list->count; i++) {
        faststr_word word = list->words[i];
        if (flags & ~FASTSTR_NOCASE)
            job.by_characters[i] = faststr_unicode_finder_init(
                allocate(faststr_unicode_finder_size(word.len)), word.text, word.len, flags);
        else
            faststr_finder_init(&job.plain[i], word.text, word.len, flags);
    }
    for (size_t runner = 0; runner < RUNNERS; runner++)
        job.matches[runner] = names[runner] ? count_with(&job, runner) : 0;
    printf("section=options\ttext=%s\tshape=%s\toptions=%s\tcount=%zu\tlen=%zu\tmatches=%zu",
           list->language, list->shape, options, list->count, list->len, job.matches[OURS]);
    measure(pass, &job, names, RUNNERS, list->len);
    for (size_t i = 0; i < MOST_FINDERS; i++)
        free(job.by_characters[i]);
    faststr_dictionary_free(job.dictionary);
    faststr_dictionary_free(job.of_folded_words);
    free(job.folded);
}

static void race_options(const struct word_list *list) {
    race(list, "none", 0);
    race(list, "ASCII case", FASTSTR_NOCASE);
    race(list, "Unicode case", FASTSTR_UNICODE_CASE);
    race(list, "case and accents", FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT);
    race(list, "case and whole words", FASTSTR_UNICODE_CASE | FASTSTR_WORD);
}

void bench_options(void) {
    for_each_list("options.tsv", race_options);
}
