/* A loose finder: every match of the needles in loose.tsv, with every contender prepared. ICU does
 * the same job, on UTF-16 that is made beforehand. The other contenders only ignore case. */
#include "../support/loose.h"
#include "../support/peers/peers.h"

static const faststr_word leetspeak[] = {{"a4@", 3}, {"e3", 2},  {"i1!", 3},
                                         {"o0", 2},  {"s5$", 3}, {"t7", 2}};
const faststr_options loose_options = {.loose = true};
const faststr_options filter_options = {
    .loose = true, .same = leetspeak, .same_count = COUNT_OF(leetspeak), .skip = {" .-", 3}};

enum { LOOSE, BLIND, PCRE2, HYPERSCAN, ZILLA, ICU, RUNNERS };
enum walk { FORWARD, BACKWARD, EACH_LINE };

struct shape {
    const char *name; /* NULL for the ordinary search of a language */
    const char *text, *needles;
    enum walk walk;
    bool is_filter; /* ICU has no such search */
};

struct job {
    struct shape shape;
    const char *text, *needle;
    size_t len, size, counts[RUNNERS];
    faststr_word *lines; /* up to one whose text is NULL */
    const faststr_options *options;
    faststr_unicode_finder *finders[BLIND + 1];
    struct caseless_peers *peers;
    struct icu_search *icu;
};

/* Makes one of the job's finders, in memory that it already has. */
static void init_finder(const struct job *job, size_t runner) {
    faststr_unicode_finder *made;
    if (runner == BLIND)
        faststr_unicode_finder_init(job->finders[BLIND], job->needle, job->size,
                                    FASTSTR_UNICODE_CASE);
    else if (faststr_unicode_finder_init_with(&made, job->finders[LOOSE], job->needle, job->size,
                                              job->options, NULL))
        fail("cannot prepare", job->needle);
}

static size_t finder_size(const struct job *job, size_t runner) {
    return runner == BLIND ? faststr_unicode_finder_size(job->size)
                           : faststr_unicode_finder_size_with(job->needle, job->size, job->options);
}

static size_t walk_with(const struct job *job, const faststr_unicode_finder *finder) {
    size_t count = 0;
    switch (job->shape.walk) {
    case FORWARD: return faststr_unicode_count(finder, job->text, job->len, 0, job->len);
    case BACKWARD:
        for (size_t to = job->len;
             (to = faststr_unicode_rindex(finder, job->text, job->len, 0, to).start) !=
             FASTSTR_NPOS;)
            count++;
        return count;
    default:
        for (const faststr_word *line = job->lines; line->text; line++)
            count += faststr_unicode_index(finder, line->text, line->len, 0, line->len).start !=
                     FASTSTR_NPOS;
        return count;
    }
}

static size_t count_with(const struct job *job, size_t runner) {
    enum walk walk = job->shape.walk;
    switch (runner) {
    case PCRE2: return caseless_pcre2_count(job->peers, job->text, job->len);
    case HYPERSCAN: return caseless_hyperscan_count(job->peers, job->text, job->len);
    case ZILLA: return caseless_stringzilla_count(job->peers, job->text, job->len);
    case ICU:
        return walk == EACH_LINE ? icu_count_lines(job->icu)
                                 : icu_count(job->icu, walk == BACKWARD);
    default: return walk_with(job, job->finders[runner]);
    }
}

static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return count_with(job, runner) - job->counts[runner];
}

/* A search that only ignores case can find no more. ICU's rules differ a little from ours. */
static void check_count(const struct job *job, size_t runner, const char *name) {
    size_t ours = job->counts[LOOSE], theirs = job->counts[runner], leeway = ours / 20 + 2;
    if (runner == ICU ? theirs + leeway >= ours && theirs <= ours + leeway : theirs <= ours)
        return;
    fprintf(stderr, "in %s, faststr counts %zu and %s counts %zu\n", job->shape.text, ours, name,
            theirs);
    fail("the counts are too far apart for", job->needle);
}

static void start_row(const struct job *job, const char *section) {
    printf("section=%s\tshape=%s\tneedle=%s\tlen=%zu", section,
           job->shape.name ? job->shape.name : job->shape.text, job->needle, job->len);
}

static void race_searches(struct job *job) {
    const char *names[RUNNERS] = {"faststr", "blind", "pcre2", "hyperscan", "stringzilla", "icu"};
    if (job->shape.name)
        names[PCRE2] = names[HYPERSCAN] = names[ZILLA] = NULL;
    if (job->shape.is_filter)
        names[ICU] = NULL;
    for (size_t runner = 0; runner < RUNNERS; runner++) {
        if (names[runner]) {
            job->counts[runner] = count_with(job, runner);
            check_count(job, runner, names[runner]);
        }
    }
    start_row(job, job->shape.name ? "loose_shapes" : "loose");
    printf("\tmatches=%zu", job->counts[LOOSE]);
    measure(pass, job, names, ICU, job->len);
    if (!names[ICU])
        return;
    /* ICU has a row of its own, or its slow passes would leave the others few rounds. */
    start_row(job, "icu");
    printf("\tmatches=%zu", job->counts[ICU]);
    measure(pass, job, (const char *[RUNNERS]){[ICU] = names[ICU]}, RUNNERS, job->len);
}

/* A caller must ask for the size each time, so that is timed too. */
static size_t preparing_pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    if (runner == ICU)
        icu_prepare_again(job->icu);
    else if (finder_size(job, runner))
        init_finder(job, runner);
    return 0;
}

/* A speed in this row is finders in a nanosecond. */
static void race_preparing(const struct job *job) {
    const char *names[RUNNERS] = {"faststr", "blind", [ICU] = job->shape.is_filter ? NULL : "icu"};
    printf("section=loose_preparing\twork=a finder%s\tlen=1",
           job->shape.is_filter ? ", with same and skip" : "");
    measure(preparing_pass, job, names, RUNNERS, 1);
}

static void race_needle(struct job job) {
    job.size = strlen(job.needle);
    for (size_t runner = LOOSE; runner <= BLIND; runner++) {
        job.finders[runner] = (faststr_unicode_finder *)allocate(finder_size(&job, runner));
        init_finder(&job, runner);
    }
    job.peers = caseless_peers_new(job.needle);
    job.icu = icu_search_new(job.text, job.len, job.needle);
    race_searches(&job);
    if (!job.shape.name || job.shape.is_filter)
        race_preparing(&job);
    icu_search_free(job.icu);
    caseless_peers_free(job.peers);
    free(job.finders[LOOSE]);
    free(job.finders[BLIND]);
}

/* The lines that are not empty. */
static faststr_word *lines_of(const char *text, size_t len) {
    size_t most = faststr_count_byte(text, len, '\n'), count = 0;
    faststr_word *lines = (faststr_word *)allocate((most + 1) * sizeof *lines);
    for (const char *end; (end = strchr(text, '\n')); text = end + 1)
        if (end > text)
            lines[count++] = (faststr_word){text, (size_t)(end - text)};
    lines[count] = (faststr_word){NULL, 0};
    return lines;
}

static void race_shape(struct shape shape) {
    struct job job = {.shape = shape,
                      .options = shape.is_filter ? &filter_options : &loose_options};
    size_t len;
    char *rows = load_file(BENCH_FOLDER "/finder/loose.tsv", 16 * KIB, &len), *rest = rows,
         *needles;
    do {
        if (!*rest)
            fail("loose.tsv has no needles in", shape.needles);
        needles = strsep(&rest, "\n");
    } while (strcmp(strsep(&needles, "\t"), shape.needles) != 0);
    char *text = load_file(shape.text, 600 * KIB, &job.len);
    job.lines = lines_of(text, job.len);
    for (job.text = text; (job.needle = strsep(&needles, "\t"));)
        race_needle(job);
    free(job.lines);
    free(text);
    free(rows);
}

void bench_loose(void) {
    static const char *const languages[] = {"english",    "german",   "russian", "greek",
                                            "vietnamese", "japanese", "arabic"};
    static const struct shape harder[] = {
        {"vowelled Arabic", "arabic vowelled", "arabic", FORWARD, false},
        {"decomposed Vietnamese", "vietnamese NFD", "vietnamese", FORWARD, false},
        {"Korean", "korean", "korean", FORWARD, false},
        {"Russian in capitals", "russian capitals", "russian", FORWARD, false},
        {"full-width English", "english full-width", "english", FORWARD, false},
        {"a Russian prefix on every line", "russian log", "russian log", FORWARD, false},
        {"English needles in Russian", "russian", "english", FORWARD, false},
        {"English needles in Japanese", "japanese", "english", FORWARD, false},
        {"Russian needles in English", "english", "russian", FORWARD, false},
        {"English, with same and skip", "english", "english", FORWARD, true},
        {"Russian, with same and skip", "russian", "russian", FORWARD, true},
        {"English, backwards", "english", "english", BACKWARD, false},
        {"Greek, backwards", "greek", "greek", BACKWARD, false},
        {"English, each line", "english", "english", EACH_LINE, false},
        {"Russian, each line", "russian", "russian", EACH_LINE, false}};
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        race_shape((struct shape){.text = languages[i], .needles = languages[i]});
    for (size_t i = 0; i < COUNT_OF(harder); i++)
        race_shape(harder[i]);
    bench_loose_lists();
}
