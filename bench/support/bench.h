/* What the C benchmarks share. They print one row of tab-separated key=value pairs for each case,
 * with speeds in GB/s; report.lua makes the tables. */
#ifndef FASTSTR_BENCH_H
#define FASTSTR_BENCH_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "faststr.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
enum { KIB = 1 << 10, MIB = 1 << 20 };

/* ---- measure.c ---- */

/* Does one pass of a case for one contender, and returns a digest of its results. */
typedef size_t pass_function(const void *job, size_t contender);

/* Times the contenders in turns and finishes the row with the best pass of each. A NULL name sits
 * out. Exits if their digests differ. */
void measure(pass_function *pass, const void *job, const char *const *names, size_t contenders,
             size_t bytes_per_pass);

/* ---- corpus.c ---- */

enum { REAL_CORPORA = 4, CORPORA = 6, CORPUS_SIZE = MIB };
extern const char *const corpus_names[CORPORA];

/* `size` bytes: the corpus's first CORPUS_SIZE, repeated as needed. Free it with free(). */
char *load_corpus(size_t which, size_t size);
/* At most `limit` bytes of a file, in whole lines, and a NUL. */
char *load_file(const char *path, size_t limit, size_t *len);
_Noreturn void fail(const char *problem, const char *subject);
char *allocate(size_t size);
size_t random_below(size_t bound);
void restart_random(size_t seed);

/* Calls `race` for each case of an index that word_lists.lua wrote. */
struct word_list {
    const char *language, *shape, *text;
    const faststr_word *words;
    size_t len, count;
};
void for_each_list(const char *index, void (*race)(const struct word_list *list));

/* ---- contenders.c ---- */

struct needle {
    const char *data;
    size_t size;
    void *rust_finders;
    faststr_finder finder, blind_finder;
};

enum { MOST_WINDOWS = 512 };

/* Texts of one length, in which to find the first match or every match of a needle. */
struct hunt {
    const char *windows[MOST_WINDOWS];
    size_t count, len;
    struct needle needle;
    bool first_only;
};

/* Returns a digest of the matches. */
typedef size_t hunter(const struct hunt *hunt);

enum { FASTSTR, NOCASE, GLIBC, STRINGZILLA, MEMCHR, CONTENDERS };
extern const char *const contender_names[CONTENDERS];

struct needle prepare_needle(const char *data, size_t size);
void release_needle(struct needle *needle);
/* NULL if the contender has no such search. One with no prepared form runs its one-shot form. */
hunter *contender_hunter(size_t contender, size_t needle_size, bool prepared, bool backward);

/* ---- The sections ---- */

void bench_bytes(void);
void bench_portable(void);
void bench_sets(void);
void bench_substring(void);
void bench_periodic(void);
void bench_everyday(void);
void bench_pcre(void);
void bench_hard(void);
void bench_dictionary(void);
void bench_unicode(void);
void bench_prefix(void);
void bench_options(void);
void bench_corners(void);
void bench_loose(void);
void bench_characters(void);
void bench_fuzzy(void);
void bench_pattern_sets(void);
void bench_streams(void);

#endif
