/* Searches that the random needles of substring.c seldom make: short common words, phrases that are
 * nearly there, and counts in short texts. */
#include "../support/peers/peers.h"

enum { SHORT = 30, SHORT_TEXTS = 2000 };

struct job {
    const char *text;
    size_t len;
    struct needle needle;
};

static size_t index_loop(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    if (contender)
        return rust_finder_count(job->needle.rust_finders, job->text, job->len);
    size_t count = 0;
    for (size_t from = 0, at;
         (at = faststr_index(job->text + from, job->len - from, job->needle.data,
                             job->needle.size)) != FASTSTR_NPOS;
         from += at + job->needle.size)
        count++;
    return count;
}

static size_t count_all(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    return contender ? index_loop(job, contender)
                     : faststr_count(job->text, job->len, job->needle.data, job->needle.size);
}

static size_t one_shot(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    return contender ? faststr_finder_index(&job->needle.finder, job->text, job->len)
                     : faststr_index(job->text, job->len, job->needle.data, job->needle.size);
}

/* Digests only whether there is a match, so that a count and an offset agree. */
static size_t count_short(const void *opaque, size_t contender) {
    const struct job *job = opaque;
    size_t digest = 0;
    for (const char *text = job->text; text < job->text + job->len; text += SHORT)
        digest += contender ? faststr_index(text, SHORT, job->needle.data, job->needle.size) !=
                                  FASTSTR_NPOS
                            : faststr_finder_count(&job->needle.finder, text, SHORT) != 0;
    return digest;
}

static void race(const char *work, const char *against, pass_function *pass, size_t which,
                 struct job job, const char *needle) {
    static const char *const names[] = {"faststr", "rival"};
    job.needle = prepare_needle(needle, strlen(needle));
    printf("section=everyday\twork=%s\tagainst=%s\ttext=%s\tneedle=%s\tlen=%zu", work, against,
           corpus_names[which], needle, job.len);
    measure(pass, &job, names, 2, job.len);
    release_needle(&job.needle);
}

void bench_everyday(void) {
    static const char *const words[REAL_CORPORA][6] = {
        {"the", "and", "to ", "is ", "you", "that"},
        {"не ", "то ", "что", " и ", "ого", "ени"},
        {"的", "，", "。", "不", "一", "之"},
        {"int", "struct", "define", "the", "__u32", "0x0"}};
    static const char *const phrases[REAL_CORPORA][3] = {
        {"the end of the thread", "there is nothing there at all", "to the other one then"},
        {"потому что это не то", "он не может от этого", "что есть на свете это"},
        {"我们的一个不是的", "这是一个文件的", "不知道的人不是"},
        {"unsigned int reserved_int;", "#define IS_DEFINED_AS", "struct __u32 struct"}};
    for (size_t which = 0; which < REAL_CORPORA; which++) {
        char *text = load_corpus(which, CORPUS_SIZE);
        struct job job = {text, 512 * KIB, {0}}, pieces = {text, SHORT * SHORT_TEXTS, {0}};
        for (size_t i = 0; i < COUNT_OF(*words); i++) {
            const char *word = words[which][i];
            race("An index loop, common words", "memchr's iterator", index_loop, which, job, word);
            race("count, common words", "memchr's iterator", count_all, which, job, word);
        }
        for (size_t i = 0; i < COUNT_OF(*phrases); i++) {
            const char *phrase = phrases[which][i];
            race("One-shot index, absent phrases", "a finder", one_shot, which, job, phrase);
            race("finder_count in 30 bytes", "index", count_short, which, pieces, phrase);
        }
        free(text);
    }
}
