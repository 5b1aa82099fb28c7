/* strlen, byte search and byte sets. */
#include "../support/peers/peers.h"

enum { ABSENT = 1 };

/* Texts of one length at varied alignments, each ending in a NUL that is its only one. */
struct windows {
    char *starts[MOST_WINDOWS];
    size_t count, len;
    char *memory;
};

static struct windows cut_windows(const char *corpus, size_t len) {
    size_t stride = len + 64, count = 24 * KIB / stride + 1; /* within the L1 cache if they fit */
    struct windows windows = {.count = count < MOST_WINDOWS ? count : MOST_WINDOWS, .len = len};
    windows.memory = allocate(windows.count * stride);
    for (size_t i = 0; i < windows.count; i++) {
        char *start = windows.starts[i] = windows.memory + i * stride + random_below(64);
        memcpy(start, corpus + random_below(CORPUS_SIZE - len + 1), len);
        start[len] = 0;
    }
    return windows;
}

#define PASS(name, result)                                                                         \
    static size_t name(const struct windows *windows) {                                            \
        size_t digest = 0, len = windows->len;                                                     \
        for (size_t i = 0; i < windows->count; i++) {                                              \
            const char *text = windows->starts[i];                                                 \
            digest += (result);                                                                    \
        }                                                                                          \
        return digest + len;                                                                       \
    }

/* The empty asm keeps the compiler from vectorising these loops or calling libc for them. */
static __attribute__((noinline, aligned(64))) size_t loop_strlen(const char *s) {
    size_t len = 0;
    for (; s[len]; len++)
        __asm__("" : "+r"(len));
    return len;
}

static __attribute__((noinline, aligned(64))) size_t loop_index(const char *text, size_t len) {
    for (size_t i = 0; i < len; i++) {
        if (text[i] == ABSENT)
            return i;
        __asm__("" : "+r"(i));
    }
    return FASTSTR_NPOS;
}

PASS(our_strlen, faststr_strlen(text))
PASS(our_index, faststr_index_byte(text, len, ABSENT) == FASTSTR_NPOS)
PASS(our_rindex, faststr_rindex_byte(text, len, ABSENT) == FASTSTR_NPOS)
PASS(glibc_strlen, strlen(text))
PASS(glibc_index, !memchr(text, ABSENT, len))
PASS(glibc_rindex, !memrchr(text, ABSENT, len))
PASS(naive_strlen, loop_strlen(text))
PASS(naive_index, loop_index(text, len) == FASTSTR_NPOS)

struct duel {
    const char *work;
    size_t (*passes[2])(const struct windows *);
    const struct windows *windows;
};

static size_t duel_pass(const void *job, size_t contender) {
    const struct duel *duel = job;
    return duel->passes[contender](duel->windows);
}

static void run_duels(const char *section, const char *rival, size_t which, size_t len,
                      struct duel *duels, size_t count) {
    char *corpus = load_corpus(which, CORPUS_SIZE);
    for (size_t i = 0; i < CORPUS_SIZE; i++)
        corpus[i] = corpus[i] == ABSENT ? ' ' : corpus[i];
    struct windows windows = cut_windows(corpus, len);
    for (size_t i = 0; i < count; i++) {
        printf("section=%s\twork=%s\ttext=%s\tlen=%zu", section, duels[i].work, corpus_names[which],
               len);
        duels[i].windows = &windows;
        measure(duel_pass, &duels[i], (const char *[]){"faststr", rival}, 2, windows.count * len);
    }
    free(windows.memory);
    free(corpus);
}

void bench_bytes(void) {
    struct duel duels[] = {{"strlen", {our_strlen, glibc_strlen}, NULL},
                           {"index_byte", {our_index, glibc_index}, NULL},
                           {"rindex_byte", {our_rindex, glibc_rindex}, NULL}};
    for (size_t len = 16; len <= MIB; len *= len < KIB ? 2 : 4)
        run_duels("bytes", "glibc", 0, len, duels, COUNT_OF(duels));
}

void bench_portable(void) {
    struct duel duels[] = {{"strlen", {our_strlen, naive_strlen}, NULL},
                           {"index_byte", {our_index, naive_index}, NULL}};
    for (size_t which = 0; which < 3; which++)
        for (size_t len = 4 * KIB; len <= MIB; len *= 256)
            run_duels("portable", "loop", which, len, duels, COUNT_OF(duels));
}

struct set_job {
    struct windows windows;
    faststr_byteset ours;
    const void *theirs;
    bool backward;
};

static size_t our_indexany(const char *text, size_t len, const void *set) {
    return faststr_indexany(text, len, set);
}

static size_t our_rindexany(const char *text, size_t len, const void *set) {
    return faststr_rindexany(text, len, set);
}

/* Finds every member. */
static size_t set_pass(const void *opaque, size_t contender) {
    static size_t (*const searches[2][2])(const char *, size_t, const void *) = {
        {our_indexany, our_rindexany}, {stringzilla_indexany, stringzilla_rindexany}};
    const struct set_job *job = opaque;
    const void *set = contender ? job->theirs : &job->ours;
    size_t (*search)(const char *, size_t, const void *) = searches[contender][job->backward];
    size_t digest = 0;
    for (size_t i = 0; i < job->windows.count; i++) {
        const char *text = job->windows.starts[i];
        size_t len = job->windows.len, at;
        for (; (at = search(text, len, set)) != FASTSTR_NPOS; digest += at + 1) {
            text += job->backward ? 0 : at + 1;
            len = job->backward ? at : len - at - 1;
        }
    }
    return digest;
}

void bench_sets(void) {
    static const char *const sets[][2] = {{"line ends", "\r\n"},
                                          {"markup", "<>&"},
                                          {"digits", "0123456789"},
                                          {"absent", "\x02\x03\x7F"},
                                          {"not UTF-8", "\xC0\xC1\xF8\xFE\xFF"}};
    static const size_t lengths[] = {16, 64, 4 * KIB, MIB};
    for (size_t which = 0; which < REAL_CORPORA; which++) {
        char *corpus = load_corpus(which, CORPUS_SIZE);
        for (size_t l = 0; l < COUNT_OF(lengths); l++) {
            struct set_job job = {.windows = cut_windows(corpus, lengths[l])};
            for (size_t s = 0; s < 2 * COUNT_OF(sets); s++) {
                const char *name = sets[s / 2][0], *bytes = sets[s / 2][1];
                faststr_byteset_init(&job.ours, bytes, strlen(bytes));
                job.theirs = stringzilla_set(bytes);
                job.backward = s % 2;
                printf("section=sets\ttext=%s\tlen=%zu\tset=%s\tdirection=%s", corpus_names[which],
                       lengths[l], name, job.backward ? "reverse" : "forward");
                measure(set_pass, &job, (const char *[]){"faststr", "stringzilla"}, 2,
                        job.windows.count * lengths[l]);
            }
            free(job.windows.memory);
        }
        free(corpus);
    }
}
