/* The substring race. Needles are drawn from each text at random, so none was picked to suit. */
#include "../support/bench.h"

enum { DRAWS = 24, LONGEST_NEEDLE = 256, EARLY_REACH = 48 };
enum kind { RARE, COMMON, ABSENT, EARLY, KINDS };

struct job {
    struct hunt hunt;
    hunter *hunters[CONTENDERS];
    bool backward;
};

/* The yardstick for rare needles: memchr, finding nothing. */
enum { SWEEP = CONTENDERS };

static size_t pass(const void *opaque, size_t contender) {
    static size_t agreed_digest;
    const struct job *job = opaque;
    if (contender == SWEEP) {
        size_t found = 0;
        for (size_t i = 0; i < job->hunt.count; i++)
            found += memchr(job->hunt.windows[i], 0xFF, job->hunt.len) != NULL;
        return agreed_digest + found;
    }
    size_t digest = job->hunters[contender](&job->hunt);
    return contender == FASTSTR ? agreed_digest = digest : digest;
}

static void run(struct job *job, bool prepared, bool with_nocase, bool with_sweep) {
    const char *names[CONTENDERS + 1] = {[SWEEP] = with_sweep ? "sweep" : NULL};
    for (size_t c = 0; c < CONTENDERS; c++) {
        job->hunters[c] = contender_hunter(c, job->hunt.needle.size, prepared, job->backward);
        names[c] = job->hunters[c] ? contender_names[c] : NULL;
    }
    /* A case-blind search that finds other matches is doing other work. */
    if (!with_nocase || pass(job, FASTSTR) != pass(job, NOCASE))
        names[NOCASE] = NULL;
    printf("\tlen=%zu\tneedle=%zu\tmode=%s\tdirection=%s", job->hunt.len, job->hunt.needle.size,
           prepared ? "prepared" : "one-shot", job->backward ? "reverse" : "forward");
    measure(pass, job, names, CONTENDERS + 1, job->hunt.count * job->hunt.len);
}

/* Returns an offset in the corpus: the rarest or the commonest of some random draws. */
static size_t draw_needle(const char *corpus, size_t size, bool rarest) {
    size_t best = 0, best_count = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        size_t at = KIB + random_below(CORPUS_SIZE - 2 * KIB);
        while (size > 1 && (corpus[at] & 0xC0) == 0x80)
            at++;
        size_t count = faststr_count(corpus, CORPUS_SIZE, corpus + at, size);
        if (!draw || (rarest ? count < best_count : count > best_count)) {
            best = at;
            best_count = count;
        }
    }
    return best;
}

/* Changes one byte to another of the corpus, or failing that to one that it lacks. */
static void make_absent(char *needle, size_t size, const char *corpus) {
    size_t at = random_below(size);
    for (int tries = 0; memmem(corpus, CORPUS_SIZE, needle, size); tries++)
        needle[at] = tries < 64 ? corpus[random_below(CORPUS_SIZE)] : (char)(1 + random_below(254));
}

/* Many windows, so that no branch predictor learns one. For an early match each starts (or ends)
 * near the needle's own place; for a rare one, every eighth holds it; the others lie anywhere. */
static void cut_windows(struct job *job, const char *text, size_t total, enum kind kind,
                        size_t origin) {
    size_t len = job->hunt.len, slack = len - job->hunt.needle.size;
    job->hunt.first_only = kind == EARLY;
    job->hunt.count = kind == EARLY || len < KIB ? MOST_WINDOWS : len < MIB ? 128 : 1;
    for (size_t i = 0; i < job->hunt.count; i++) {
        size_t start = len < MIB ? random_below(CORPUS_SIZE - len) : 0;
        if (kind == EARLY || (kind == RARE && len < MIB && i % 8 == 0)) {
            size_t reach = kind == EARLY && slack > EARLY_REACH ? EARLY_REACH : slack;
            size_t distance = random_below(reach + 1);
            size_t before = job->backward ? slack - distance : distance;
            start = (origin + total - before) % CORPUS_SIZE;
        }
        job->hunt.windows[i] = text + start;
    }
}

static void race_needle(const char *text, size_t total, size_t which, size_t size, enum kind kind) {
    static const char *const kind_names[KINDS] = {"rare", "common", "absent", "early"};
    static const size_t lengths[] = {16, 64, 4 * KIB, MIB, 64 * MIB};
    char needle[LONGEST_NEEDLE];
    restart_random((which * KIB + size) * KINDS + kind);
    size_t origin = draw_needle(text, size, kind != COMMON);
    memcpy(needle, text + origin, size);
    if (kind == ABSENT)
        make_absent(needle, size, text);
    struct job job = {.hunt.needle = prepare_needle(needle, size)};
    for (size_t l = 0; l < COUNT_OF(lengths); l++) {
        job.hunt.len = lengths[l];
        /* The 64 MiB texts take most of the time, so a quick run leaves them out. */
        if (job.hunt.len < size || (job.hunt.len > MIB && getenv("FASTSTR_QUICK")))
            continue;
        for (int form = 0; form < 4; form++) {
            job.backward = form & 1;
            cut_windows(&job, text, total, kind, origin);
            printf("section=substring\ttext=%s\tkind=%s", corpus_names[which], kind_names[kind]);
            run(&job, form & 2, true, kind == RARE && which < REAL_CORPORA && job.hunt.len > KIB);
        }
    }
    release_needle(&job.hunt.needle);
}

void bench_substring(void) {
    static const size_t sizes[] = {1, 2, 3, 4, 8, 16, 32, 64, LONGEST_NEEDLE};
    enum { TOTAL = 65 * MIB };
    for (size_t which = 0; which < CORPORA; which++) {
        char *text = load_corpus(which, TOTAL);
        for (size_t s = 0; s < COUNT_OF(sizes); s++)
            for (enum kind kind = 0; kind < KINDS; kind++)
                race_needle(text, TOTAL, which, sizes[s], kind);
        free(text);
    }
}

/* ---- Periodic text ---- */

enum shape { FIRST, MIDDLE, LAST, ALTERNATING, SHORT_RUNS, FIBONACCI, SHAPES };

/* Each shape says which filter it defeats. */
static void build_periodic(enum shape shape, char *text, size_t len, char *needle, size_t size) {
    memset(text, 'a', len);
    switch (shape) {
    case ALTERNATING: /* any choice of rare bytes: both letters are equally common */
        for (size_t i = 1; i < len; i += 2)
            text[i] = 'b';
        memcpy(needle, text, size);
        needle[size / 3] ^= 'a' ^ 'b';
        break;
    case SHORT_RUNS: /* any fixed probes, and moving ones: each candidate fails somewhere new */
        memset(needle, 'a', size);
        for (size_t i = size - 1; i < len; i += size)
            text[i] = 'b';
        break;
    case FIBONACCI: /* shift tables: the text is full of long repeats at every scale */
        for (size_t from = 0, to = 0; to < len; from++) {
            text[to++] = 'a';
            if (text[from] == 'a' && to < len)
                text[to++] = 'b';
        }
        memcpy(needle, text, size);
        needle[size * 2 / 3] ^= 'a' ^ 'b';
        break;
    default: /* probes that miss the one odd byte */
        memset(needle, 'a', size);
        needle[shape == FIRST ? 0 : shape == MIDDLE ? size / 3 : size - 1] = 'b';
    }
}

void bench_periodic(void) {
    static const char *const names[SHAPES] = {"b first",     "b inside",   "b last",
                                              "alternating", "short runs", "fibonacci"};
    static const size_t sizes[] = {8, 16, 32, 64, 256, 4 * KIB};
    char *text = allocate(MIB), needle[4 * KIB];
    for (enum shape shape = 0; shape < SHAPES; shape++) {
        for (size_t s = 0; s < COUNT_OF(sizes); s++) {
            build_periodic(shape, text, MIB, needle, sizes[s]);
            struct job job = {.hunt = {.windows = {text}, .count = 1}};
            job.hunt.needle = prepare_needle(needle, sizes[s]);
            for (int form = 0; form < 4; form++) {
                job.backward = form & 1;
                job.hunt.len = form & 2 ? MIB / 10 * 10 : MIB / 10;
                printf("section=periodic\ttext=%s", names[shape]);
                run(&job, false, false, false);
            }
            release_needle(&job.hunt.needle);
        }
    }
    free(text);
}

/* ---- Corners, where the cost of a call matters more than that of a byte ---- */

static void race_corner(struct job *job, const char *kind, const char *needle) {
    job->hunt.needle = prepare_needle(needle, strlen(needle));
    for (int form = 0; form < 4; form++) {
        job->backward = form & 1;
        printf("section=corners\tkind=%s\ttext=%.16s", kind, needle);
        run(job, form & 2, false, false);
    }
    release_needle(&job->hunt.needle);
}

static void race_repeats(const char *kind, const char *period, const char *needle, size_t len) {
    char *text = allocate(len);
    for (size_t i = 0; i < len; i++)
        text[i] = period[i % strlen(period)];
    race_corner(&(struct job){.hunt = {.windows = {text}, .count = 1, .len = len}}, kind, needle);
    free(text);
}

void bench_corners(void) {
    static const char *const repeated[] = {"z",
                                           "ab",
                                           "the ",
                                           "zzzzzzzzzz",
                                           "0123456789abcdef",
                                           "the quick brown fox jumps over a lazy dog"};
    static const char *const missing[] = {"a", "za", "abczdef", "zzzzzzzzza",
                                          "azzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz"};
    static const char *const words[] = {"e", "q", "th", "the", "that", "Holmes", "something"};
    for (size_t i = 0; i < COUNT_OF(repeated); i++)
        race_repeats("back to back", repeated[i], repeated[i], 64 * KIB);
    for (size_t i = 0; i < COUNT_OF(missing); i++)
        race_repeats("one repeated byte", "z", missing[i], 64 * KIB);
    static const char *const holding_it[][2] = {
        {"z", "lazy dog"}, {"#", "a#b"}, {"Q", "the Queen"}};
    for (size_t i = 0; i < COUNT_OF(holding_it); i++)
        for (size_t len = KIB; len <= 4 * KIB; len *= 4)
            race_repeats("a rare byte, 1 or 4 KiB of it", holding_it[i][0], holding_it[i][1], len);
    char *text = load_corpus(0, CORPUS_SIZE);
    struct job job = {.hunt.count = MOST_WINDOWS};
    for (job.hunt.len = 10; job.hunt.len < 32; job.hunt.len += 9) {
        for (size_t i = 0; i < MOST_WINDOWS; i++)
            job.hunt.windows[i] = text + random_below(CORPUS_SIZE - job.hunt.len);
        for (size_t i = 0; i < COUNT_OF(words); i++)
            race_corner(&job, "under 32 bytes", words[i]);
    }
    free(text);
}
