/* Streams: every match of a list of words, in chunks, against a search of the whole text and
 * against Hyperscan's stream mode. */
#include <hs/hs.h>

#include "../support/peers/peers.h"

enum { PACKETS, BLOCKS, WHOLE, HYPERSCAN, RUNNERS };
enum { PACKET = 1400, BLOCK = 16 * KIB, MOST_WORDS_IF_QUICK = 4096 };

struct job {
    const char *text;
    size_t len, hyperscan_matches, matches;
    faststr_searcher searcher;
    hs_database_t *database;
    hs_scratch_t *scratch;
};

static void count_piece(void *count, const faststr_piece *piece) {
    *(size_t *)count += piece->word != FASTSTR_NPOS;
}

static size_t count_in_chunks(const struct job *job, size_t size) {
    char buffer[KIB];
    faststr_stream stream;
    faststr_stream_init(&stream, job->searcher, buffer, sizeof buffer);
    size_t count = 0;
    for (size_t at = 0; at < job->len; at += size) {
        bool is_last = job->len - at <= size;
        if (faststr_stream_write(&stream, job->text + at, is_last ? job->len - at : size, is_last,
                                 count_piece, &count))
            fail("a stream has", "failed");
    }
    return count;
}

static size_t count_in_whole(const struct job *job) {
    faststr_match matches[256];
    faststr_search search;
    faststr_search_start(&search, job->searcher, job->text, job->len, 0, job->len);
    size_t count = 0;
    for (size_t found = COUNT_OF(matches); found == COUNT_OF(matches); count += found)
        found = faststr_search_next(&search, matches, COUNT_OF(matches));
    return count;
}

/* Hyperscan also counts overlaps. */
static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    if (runner == HYPERSCAN)
        return hyperscan_count_in_chunks(job->database, job->scratch, job->text, job->len, PACKET) -
               job->hyperscan_matches;
    return (runner == WHOLE ? count_in_whole(job)
                            : count_in_chunks(job, runner == PACKETS ? PACKET : BLOCK)) -
           job->matches;
}

static void race_options(const struct word_list *list, const char *name, faststr_options options) {
    bool is_exact = !options.flags && !options.loose;
    const char *const names[RUNNERS] = {"faststr", "blocks", "whole",
                                        is_exact ? "hyperscan" : NULL};
    faststr_dictionary *dictionary;
    if (faststr_dictionary_build_with(&dictionary, list->words, list->count, &options, NULL, NULL))
        fail("cannot build a dictionary for", list->shape);
    struct job job = {list->text, list->len, .searcher = faststr_dictionary_searcher(dictionary)};
    job.matches = count_in_whole(&job);
    if (is_exact) {
        job.database = hyperscan_compile_words(list->words, list->count, HS_MODE_STREAM);
        if (hs_alloc_scratch(job.database, &job.scratch))
            fail("Hyperscan has no", "scratch");
        job.hyperscan_matches = pass(&job, HYPERSCAN);
    }
    printf("section=streams\tlist=%s, %s\toptions=%s\tcount=%zu\tlen=%zu\tmatches=%zu",
           list->language, list->shape, name, list->count, job.len, job.matches);
    measure(pass, &job, names, RUNNERS, job.len);
    hs_free_scratch(job.scratch);
    hs_free_database(job.database);
    faststr_dictionary_free(dictionary);
}

static void race_list(const struct word_list *list) {
    if (list->count > MOST_WORDS_IF_QUICK && getenv("FASTSTR_QUICK"))
        return;
    race_options(list, "exact", (faststr_options){0});
    if (strcmp(list->shape, "sparse") != 0 && strcmp(list->shape, "dense") != 0)
        return;
    race_options(list, "whole words in any case",
                 (faststr_options){.flags = FASTSTR_UNICODE_CASE | FASTSTR_WORD});
    race_options(list, "loose", (faststr_options){.loose = true});
}

void bench_streams(void) {
    for_each_list("lists.tsv", race_list);
}
