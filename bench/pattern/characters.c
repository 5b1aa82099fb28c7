/* Patterns over characters, every match: against PCRE2's JIT with UTF and Unicode properties, and
 * on ASCII against the byte patterns.
 *
 * PCRE2 gets its simplest spelling of each class, such as \p{L} for %a. Those differ from Lua's in
 * a few characters, so the two need only agree on the number of matches to within 2%. */
#include <ctype.h>

#include "../support/patterns.h"

/* What the rows of characters.tsv leave to each language. */
static const char *const blanks[] = {"<rare>",  "<common>", "<ending>", "<range>",
                                     "<comma>", "<open>",   "<close>"};

static const struct language {
    const char *name, *fillings[COUNT_OF(blanks)];
} languages[] = {{"russian", {"любовь", "что", "ость", "а-яё", ",", "\"", "\""}},
                 {"german", {"Glück", "nicht", "ung", "a-zäöüß", ",", "\"", "\""}},
                 {"greek", {"δίσκος", "και", "ση", "α-ωά-ώ", ",", "«", "»"}},
                 {"chinese", {"内核", "可以", "系统", "一-龥", "，", "“", "”"}},
                 {"english", {"science", "the", "ing", "a-z", ",", "\"", "\""}}};

enum { LONGEST_PATTERN = 256 };

static void fill_in(char *filled, const char *written, const struct language *language) {
    while (*written) {
        size_t i = 0;
        while (i < COUNT_OF(blanks) && strncmp(written, blanks[i], strlen(blanks[i])) != 0)
            i++;
        if (i < COUNT_OF(blanks)) {
            filled = stpcpy(filled, language->fillings[i]);
            written += strlen(blanks[i]);
        } else {
            *filled++ = *written++;
        }
    }
    *filled = '\0';
}

/* How a byte pattern ignores case: [tT][hH][eE], and [a-zA-Z]. */
static void spell_both_cases(char *blind, const char *pattern) {
    while (*pattern) {
        int taken = *pattern == '%' ? 2 : strncmp(pattern, "a-z", 3) ? 1 : 3;
        if (taken == 3)
            blind = stpcpy(blind, "a-zA-Z");
        else if (isalpha((unsigned char)*pattern))
            blind += sprintf(blind, "[%c%c]", tolower(*pattern), toupper(*pattern));
        else
            blind += sprintf(blind, "%.*s", taken, pattern);
        pattern += taken;
    }
}

struct job {
    const char *text;
    size_t len, digests[2];
    struct planned ours, bytes;
    struct jitted pcre2; /* the rival, if it has code; or else `bytes` is */
};

static struct matches matches_of(const struct job *job, size_t runner) {
    if (runner && job->pcre2.code)
        return match_jitted(job->pcre2, job->text, job->len);
    return match_planned(runner ? job->bytes : job->ours, job->text, job->len);
}

static size_t pass(const void *opaque, size_t runner) {
    const struct job *job = opaque;
    return matches_of(job, runner).sum_of_ends - job->digests[runner];
}

struct line {
    const char *kind, *pattern, *regex;
};

static void race(struct job job, struct line row, const struct language *language, bool on_ascii,
                 enum pattern_mode mode) {
    char written[LONGEST_PATTERN], rival[LONGEST_PATTERN];
    fill_in(written, row.pattern, language);
    char *pattern = unescaped(written);
    job.ours = plan_pattern(pattern, mode);
    if (on_ascii) {
        spell_both_cases(rival, pattern);
        job.bytes = plan_pattern(mode == MODE_ANY_CASE ? rival : pattern, MODE_BYTES);
    } else {
        fill_in(rival, row.regex, language);
        job.pcre2 =
            jit_regex(rival, PCRE2_UTF | PCRE2_UCP | (mode == MODE_ANY_CASE ? PCRE2_CASELESS : 0));
    }
    struct matches ours = matches_of(&job, 0), theirs = matches_of(&job, 1);
    if (distance(ours.count, theirs.count) > ours.count / 50)
        fail("the contenders disagree on", written);
    job.digests[0] = ours.sum_of_ends;
    job.digests[1] = on_ascii ? ours.sum_of_ends : theirs.sum_of_ends;
    printf("section=characters\tkind=%s\tpattern=%s\tcase=%s\ttext=%s\tlen=%zu\tmatches=%zu",
           row.kind, row.pattern, mode == MODE_ANY_CASE ? "any" : "exact",
           on_ascii ? "ascii" : language->name, job.len, ours.count);
    measure(pass, &job, (const char *[]){"faststr", on_ascii ? "bytes" : "pcre2"}, 2, job.len);
    free_jitted(job.pcre2);
    free(job.bytes.plan);
    free(job.ours.plan);
    free(pattern);
}

static void race_language(const struct language *language, bool on_ascii) {
    struct job job = {0};
    size_t len;
    char *text = load_file(language->name, 600 * KIB, &job.len);
    char *list = load_file(BENCH_FOLDER "/pattern/characters.tsv", 16 * KIB, &len);
    for (size_t at = 0; on_ascii && at < job.len; at++)
        text[at] = (char)(text[at] & 0x80 ? '?' : text[at]);
    job.text = text;
    for (char *rest = list; *rest;) {
        char *line = strsep(&rest, "\n"), *kind = strsep(&line, "\t"),
             *pattern = strsep(&line, "\t");
        for (enum pattern_mode mode = MODE_CHARACTERS; mode <= MODE_ANY_CASE; mode++)
            race(job, (struct line){kind, pattern, line}, language, on_ascii, mode);
    }
    free(list);
    free(text);
}

void bench_characters(void) {
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        race_language(&languages[i], false);
    race_language(&languages[COUNT_OF(languages) - 1], true);
}
