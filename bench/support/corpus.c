#include "bench.h"

const char *const corpus_names[CORPORA] = {"english", "russian", "chinese", "code", "hex", "dna"};

static uint64_t random_state;

void restart_random(size_t seed) {
    const char *chosen = getenv("FASTSTR_SEED");
    random_state = (seed + (chosen ? strtoull(chosen, NULL, 10) << 32 : 0)) * 0x9E3779B97F4A7C15u;
}

size_t random_below(size_t bound) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)((random_state >> 32) * bound >> 32);
}

void fail(const char *problem, const char *subject) {
    fprintf(stderr, "%s %s\n", problem, subject);
    exit(EXIT_FAILURE);
}

char *allocate(size_t size) {
    char *bytes = malloc(size);
    if (!bytes)
        fail("out of", "memory");
    return bytes;
}

static void read_corpus(char *text, const char *name) {
    FILE *file = fopen(name, "rb");
    if (!file || fread(text, 1, CORPUS_SIZE, file) != CORPUS_SIZE)
        fail("cannot read 1 MiB from the file", name);
    fclose(file);
}

char *load_file(const char *path, size_t limit, size_t *len) {
    FILE *file = fopen(path, "rb");
    if (!file)
        fail("cannot read the file", path);
    char *text = allocate(limit + 1);
    *len = faststr_rindex_byte(text, fread(text, 1, limit, file), '\n') + 1;
    text[*len] = '\0';
    fclose(file);
    return text;
}

char *load_corpus(size_t which, size_t size) {
    char *text = allocate(size > CORPUS_SIZE ? size : CORPUS_SIZE);
    if (which < REAL_CORPORA) {
        read_corpus(text, corpus_names[which]);
    } else {
        const char *alphabet = which == REAL_CORPORA ? "0123456789abcdef" : "ACGT";
        restart_random(which);
        for (size_t i = 0; i < CORPUS_SIZE; i++)
            text[i] = alphabet[random_below(strlen(alphabet))];
    }
    for (size_t i = CORPUS_SIZE; i < size; i++)
        text[i] = text[i - CORPUS_SIZE];
    return text;
}

void for_each_list(const char *index, void (*race)(const struct word_list *list)) {
    enum { MOST_WORDS = 100000 };
    static faststr_word words[MOST_WORDS];
    size_t len;
    char *rows = load_file(index, 16 * KIB, &len), name[64];
    for (char *rest = rows; *rest;) {
        struct word_list list = {.words = words};
        list.language = strsep(&rest, "\t");
        list.shape = strsep(&rest, "\t");
        snprintf(name, sizeof name, "%s-%s", list.language, list.shape);
        char *lines = load_file(name, 16 * MIB, &len), *line = lines;
        char *text = load_file(list.language, 600 * KIB, &list.len);
        list.text = text;
        for (size_t n = 0; n < MOST_WORDS && *line; n++) {
            const char *word = strsep(&line, "\n");
            words[n] = (faststr_word){word, strlen(word)};
        }
        for (char *counts = strsep(&rest, "\n"); (list.count = strtoul(counts, &counts, 10));)
            race(&list);
        free(text);
        free(lines);
    }
    free(rows);
}
