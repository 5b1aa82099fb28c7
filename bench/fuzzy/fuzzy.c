/* The best 100 of a list, against fzy's own matcher; and what a list costs to build. */
#include "../support/bench.h"
#include "faststr_fuzzy.h"

/* fzy's match.c */
int has_match(const char *needle, const char *haystack);
double match(const char *needle, const char *haystack);

enum { BEST = 100, MOST_ITEMS = 300000, MOST_TERMS = 4, LONGEST_QUERY = 63 };

struct job {
    faststr_word items[MOST_ITEMS];
    size_t count;
    faststr_list *list;
    faststr_fuzzy_options options;
    const char *query;
    size_t shortest; /* the query is asked at each length from this on */
};

static size_t rank_with_faststr(const struct job *job, size_t len) {
    faststr_scored best[BEST];
    faststr_ranking ranking = {.matches = best, .limit = BEST};
    faststr_fuzzy *query;
    faststr_fuzzy_init(&query, allocate(faststr_fuzzy_size(len)), job->query, len, &job->options);
    faststr_list_rank(job->list, query, &ranking);
    free(query);
    return ranking.total;
}

/* fzy has no terms, so it is asked for each. It is not charged for finding the best. */
static size_t rank_with_fzy(const struct job *job, size_t len) {
    char query[LONGEST_QUERY + 1] = {0}, *terms[MOST_TERMS + 1],
                               *rest = memcpy(query, job->query, len);
    for (size_t i = 0; i < MOST_TERMS && (terms[i] = strtok_r(rest, " ", &rest));)
        terms[++i] = NULL;
    size_t total = 0;
    for (size_t i = 0; i < job->count; i++) {
        char **term = terms;
        while (*term && has_match(*term, job->items[i].text))
            term++;
        if (*term)
            continue;
        for (term = terms; *term; term++)
            match(*term, job->items[i].text);
        total++;
    }
    return total;
}

static size_t rank_pass(const void *argument, size_t contender) {
    const struct job *job = argument;
    size_t matches = 0;
    for (size_t len = job->shortest; len <= strlen(job->query); len++)
        matches += (contender ? rank_with_fzy : rank_with_faststr)(job, len);
    return matches;
}

static size_t build_pass(const void *argument, size_t contender) {
    const struct job *job = argument;
    (void)contender;
    faststr_list *list = faststr_list_new(NULL);
    faststr_list_add(list, job->items, job->count);
    size_t size = faststr_list_size(list);
    faststr_list_free(list);
    return size;
}

/* fzy knows no case beyond ASCII, and no typos. */
static void race(struct job *job, const char *list, const char *work, size_t shortest) {
    const char *names[] = {"faststr", job->options.paths && !job->options.typos ? "fzy" : NULL};
    job->shortest = shortest;
    printf("section=fuzzy\tlen=0\tlist=%s\twork=%s\tquery=%s", list, work, job->query);
    measure(rank_pass, job, names, 2, job->count * (strlen(job->query) - shortest + 1));
}

static void race_on_list(const char *name, const char *queries) {
    static struct job job;
    char path[64];
    size_t len;
    snprintf(path, sizeof path, "fuzzy/speed-%s", name);
    char *text = load_file(path, 32 * MIB, &len), *rest = text, *line;
    job.options.paths = strstr(name, "paths");
    for (job.count = 0; job.count < MOST_ITEMS && (line = strtok_r(rest, "\n", &rest));)
        if (!job.options.paths || faststr_isascii(line, strlen(line))) /* as fzy must agree */
            job.items[job.count++] = (faststr_word){line, strlen(line)};
    job.list = faststr_list_new(NULL);
    faststr_list_add(job.list, job.items, job.count);
    printf("section=fuzzy_building\tlen=%zu\tlist=%s\titems=%zu\tmemory=%zu", len - job.count, name,
           job.count, faststr_list_size(job.list));
    measure(build_pass, &job, (const char *[]){"faststr"}, 1, job.count);

    char *copy = rest = strdup(queries);
    while ((job.query = strtok_r(rest, "\t", &rest))) {
        job.options.typos = 0;
        race(&job, name, "cold", strlen(job.query));
        if (job.options.paths && strlen(job.query) >= 9)
            race(&job, name, "each key, as it is typed", 1);
        job.options.typos = 1;
        race(&job, name, "with a typo allowed", strlen(job.query));
    }
    faststr_list_free(job.list);
    free(copy);
    free(text);
}

void bench_fuzzy(void) {
    size_t len;
    char *table = load_file(BENCH_FOLDER "/fuzzy/queries.tsv", MIB, &len), *rest = table;
    for (char *queries; (queries = strtok_r(rest, "\n", &rest));) {
        const char *name = strtok_r(queries, "\t", &queries);
        race_on_list(name, queries);
        if (strcmp(name, "paths") == 0)
            race_on_list("paths-shuffled", queries);
    }
    free(table);
}
