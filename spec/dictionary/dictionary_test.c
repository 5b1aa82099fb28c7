/* Many needles at once. */
#include <stdio.h>

#include "../support/dictionary_check.h"
#include "../support/random_letters.h"

struct trial {
    size_t letters, words, shortest, longest;
    size_t period; /* if not 0, the text mostly repeats this many letters, and the words are cut
                      from it */
    int placement;
};

static void fill_text(uint8_t *letters, const struct letters *alphabet, struct trial trial) {
    fill_letters(letters, trial.letters, alphabet, !trial.period && random_below(3) == 0);
    for (size_t i = trial.period; trial.period && i < trial.letters; i++)
        if (i % 4000 < 600 && random_below(200))
            letters[i] = letters[i % trial.period];
}

static unsigned run_trial(struct trial trial, unsigned flags) {
    struct letters alphabet = random_alphabet();
    uint8_t *letters = malloc(trial.letters + 1), word[200];
    struct written *words = malloc((trial.words + 1) * sizeof *words);
    fill_text(letters, &alphabet, trial);
    for (size_t i = 0; i < trial.words; i++) {
        size_t size =
            trial.shortest + random_below(1 + random_below(trial.longest - trial.shortest + 1));
        size = trial.period && i == 0 ? trial.longest : size;
        fill_letters(word, size, &alphabet, false);
        if (size < trial.letters && (trial.period || random_below(2)))
            vary_spelling(
                word, letters + random_below(trial.period ? trial.period : trial.letters - size),
                size - (trial.period && size > 8), flags);
        words[i] = write_letters(word, size, flags, false);
    }
    size_t count = keep_usable(words, trial.words, flags), unit = unit_of(flags, true);
    struct written text = write_letters(letters, trial.letters, flags, true);
    const char *units = place_copy(TEXT, text.units, text.len * unit, trial.placement & -(int)unit);
    bool is_cut = random_below(4) == 0;
    size_t from = is_cut ? random_below(9) : 0, to = is_cut ? text.len - random_below(9) : NPOS;
    unsigned methods =
        check_dictionary(&text, units, words, count, flags, from, to, random_below(8));
    while (count)
        free_written(&words[--count]);
    free_written(&text);
    free(words);
    free(letters);
    return methods;
}

static void every_method_agrees(void) {
    enum { ROUNDS = 3000 };
    unsigned by_alphabet[3] = {0};
    for (int round = 0; round < share_of(ROUNDS); round++) {
        unsigned flags = random_flags();
        flags &= random_below(4) ? ~0u : FASTSTR_NOCASE | FASTSTR_U16;
        struct trial trial = {random_below(200),
                              random_below(10),
                              1 + random_below(3),
                              8,
                              0,
                              round % 3 == 0   ? AT_PAGE_END
                              : round % 3 == 1 ? 0
                                               : (int)random_below(64)};
        if (round % 100 == 0)
            trial = (struct trial){600,        200 + random_below(2000), 1 + random_below(6), 20, 0,
                                   AT_PAGE_END};
        else if (round % 200 == 3) /* several whole blocks, and words that allow long strides */
            trial = (struct trial){9000, 170, 6 + random_below(14), 40, 0, AT_PAGE_END};
        else if (round % 40 == 1)
            trial = (struct trial){3000, 20 + random_below(100), 6, 12, 0, AT_PAGE_END};
        else if (round % 8 == 2)
            trial = (struct trial){round % 3 ? 700 : 5000, 2 + random_below(6), 1,
                                   40 + random_below(120), 1 + random_below(5), AT_PAGE_END};
        by_alphabet[alphabet_of(flags)] |= run_trial(trial, flags);
    }
    /* Few of those have the flags, the length and the period that the automaton needs to give back.
     */
    for (int round = 0; round < share_of(100); round++)
        by_alphabet[UNITS] |=
            run_trial((struct trial){5000, 3, 1, 100, 2, AT_PAGE_END}, FASTSTR_U16);
    if (share_of(ROUNDS) < ROUNDS)
        return; /* it takes the whole sweep to reach every method with every alphabet */
    for (size_t i = 0; i < COUNT_OF(by_alphabet); i++) /* exact_test.c is sure to reach these */
        by_alphabet[i] &= ~(unsigned)(BY_RARE_BYTES | RARE_BYTES_GAVE_UP | BY_LINE);
    unsigned usual = BY_FILTER | BY_BUCKETS | BY_QGRAMS | BY_SHORT_BUCKETS | STRIDE_HALVED |
                     BY_AUTOMATON | BUCKETS_GAVE_UP | AUTOMATON_GAVE_BACK;
    EXPECT(by_alphabet[BYTES], usual | BY_FINDERS | BY_SET);
    EXPECT(by_alphabet[UNITS], usual | BY_FINDERS);
    EXPECT(by_alphabet[KEYS] | AUTOMATON_WALKED,
           usual | BY_FINDERS | BY_SET | FINDERS_GAVE_UP | AUTOMATON_WALKED);
}

static struct written written_as(const uint32_t *codes, size_t period, size_t count,
                                 unsigned flags) {
    uint8_t letters[2000];
    for (size_t i = 0; i < count; i++)
        letters[i] = (uint8_t)(fact_of(codes[i % period]) - facts);
    return write_letters(letters, count, flags, true);
}

/* The text mostly follows a long word, so that the automaton runs. Returns the methods that ran. */
static unsigned follow_long_word(const uint32_t *word, size_t word_period, const uint32_t *mixed,
                                 size_t text_period) {
    unsigned flags = FASTSTR_NOACCENT | FASTSTR_WORD;
    struct written text = written_as(mixed, text_period, 2000, flags);
    struct written words[] = {written_as(word, word_period, 1, flags),
                              written_as(word, word_period, 1900, flags)};
    words[1].units[words[1].len - 1] = 'b';
    words[1].keys[key_count(&words[1]) - 1] = 'b';
    unsigned methods = check_dictionary(&text, text.units, words, 2, flags, 0, NPOS, 3);
    free_written(&text);
    free_written(&words[0]);
    free_written(&words[1]);
    return methods & (BY_AUTOMATON | AUTOMATON_WALKED);
}

static void the_automaton_knows_the_edges_of_words(void) {
    static const uint32_t plain[] = {'a', ' '}, accent_on_blank[] = {'a', ' ', 'a', ' ', 0x301};
    static const uint32_t inner[] = {'a', 0xAD, 'a', 0xFE0F, 0xB97C, ' ', 0xFE0F, 0x200D, 'a', ' '};
    static const uint32_t trailing[] = {'a', 0xAD, ' ', ' '};
    EXPECT(follow_long_word(plain, 2, accent_on_blank, 5), BY_AUTOMATON);
    EXPECT(follow_long_word(inner, 10, inner, 10), BY_AUTOMATON);
    EXPECT(follow_long_word(trailing, 4, trailing, 4), BY_AUTOMATON | AUTOMATON_WALKED);
}

/* Only accents lie between the letters, so the filter's blocks have too few keys to read. */
static void a_word_may_span_many_blocks(void) {
    enum { GAP = 5000 };
    static uint8_t letters[3 * GAP];
    memset(letters, (int)(fact_of(0x301) - facts), sizeof letters);
    for (size_t at = 0; at < sizeof letters; at += 1 + at % 7 * GAP / 7)
        letters[at] = (uint8_t)(fact_of(random_below(2) ? 'a' : 0x1EAD) - facts);
    for (unsigned flags = FASTSTR_NOACCENT, round = 0; round < 2; round++, flags |= FASTSTR_U16) {
        static const uint32_t a[] = {'a'}, b[] = {'b'};
        struct written text = write_letters(letters, sizeof letters, flags, true);
        struct written words[] = {written_as(a, 1, 2, flags), written_as(a, 1, 3, flags),
                                  written_as(b, 1, 1, flags), written_as(b, 1, 2, flags)};
        unsigned methods =
            check_dictionary(&text, text.units, words, COUNT_OF(words), flags, 0, NPOS, 3);
        EXPECT(methods & BY_AUTOMATON, BY_AUTOMATON);
        free_written(&text);
        for (size_t i = 0; i < COUNT_OF(words); i++)
            free_written(&words[i]);
    }
}

/* Each letter in turn fills a few blocks, so that normalising makes them as much longer or shorter
 * as it ever can. In UTF-8, U+023A grows by half. */
static void a_block_may_grow_or_shrink(void) {
    enum { LETTERS = 7000 };
    static uint8_t letters[LETTERS];
    static const uint32_t a[] = {'a'}, b[] = {'b'}, at[] = {'@'};
    for (size_t letter = 0; letter < PLAIN_FACTS; letter++) {
        unsigned flags = FASTSTR_UNICODE_CASE | (letter % 2 ? FASTSTR_NOACCENT : 0);
        for (size_t i = 0; i < LETTERS; i++)
            letters[i] = (uint8_t)(random_below(8) ? letter : (size_t)(fact_of('@') - facts));
        struct written words[] = {written_as(a, 1, 1, flags),  written_as(a, 1, 2, flags),
                                  written_as(a, 1, 3, flags),  written_as(b, 1, 1, flags),
                                  written_as(b, 1, 2, flags),  written_as(b, 1, 3, flags),
                                  written_as(at, 1, 1, flags), write_letters(letters, 5, flags, 0)};
        size_t count = keep_usable(words, COUNT_OF(words), flags);
        struct written text = write_letters(letters, LETTERS - random_below(2000), flags, true);
        check_dictionary(&text, text.units, words, count, flags, 0, NPOS, 3);
        free_written(&text);
        while (count)
            free_written(&words[--count]);
    }
}

/* The formula of docs/dictionary.md. */
static void expect_memory(const faststr_word *words, size_t count, unsigned flags,
                          size_t unshared_bytes, size_t inner_words) {
    faststr_dictionary *dictionary;
    EXPECT(faststr_dictionary_build(&dictionary, words, count, flags, NULL, NULL), FASTSTR_OK);
    size_t most = 20 * unshared_bytes + 16 * inner_words + (count < 16384 ? 420 : 130) * count;
    size_t size = faststr_dictionary_size(dictionary);
    EXPECT(size > most + 30000 ? size : 0, 0);
    faststr_dictionary_free(dictionary);
}

/* The tables double at 8 words short of a power of two, so those counts are the worst. */
static void memory_follows_the_formula(void) {
    enum { MOST_WORDS = 32760, ROOM = 1 << 20 };
    static const size_t counts[] = {1, 2, 6, 8, 24, 120, 248, 1016, 16376, MOST_WORDS};
    static const size_t lengths[] = {8, 30, 48, 240};
    static faststr_word words[MOST_WORDS];
    static char letters[ROOM];
    for (size_t i = 0; i < ROOM; i++)
        letters[i] = (char)('a' + random_below(26));
    for (size_t c = 0; c < COUNT_OF(counts); c++) {
        for (size_t l = 0; l < COUNT_OF(lengths) && counts[c] * lengths[l] <= ROOM; l++) {
            for (size_t i = 0; i < counts[c]; i++)
                words[i] = (faststr_word){letters + i * lengths[l], lengths[l]};
            expect_memory(words, counts[c], l % 2 ? FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT : 0,
                          counts[c] * lengths[l], 0);
        }
    }
}

static void inner_words_of_a_shared_start_count_once(void) {
    enum { URLS = 20000, LETTERS = 36, ROOM = 64 };
    static faststr_word words[URLS + LETTERS];
    char *urls = malloc(URLS * ROOM);
    for (size_t i = 0; i < URLS; i++)
        words[i] = (faststr_word){
            urls + i * ROOM,
            (size_t)snprintf(urls + i * ROOM, ROOM,
                             "https://downloads.example.org/releases/nightly/%d/", (int)i)};
    for (size_t i = 0; i < LETTERS; i++)
        words[URLS + i] = (faststr_word){&"abcdefghijklmnopqrstuvwxyz0123456789"[i], 1};
    expect_memory(words, URLS + LETTERS, 0, 2 * URLS + 100, URLS + 100);
    free(urls);
}

static faststr_status build(const faststr_word *words, size_t count, unsigned flags,
                            struct heap *heap, size_t *bad_word) {
    faststr_dictionary *dictionary;
    faststr_allocator allocator = {heap_allocate, heap_release, heap};
    faststr_status status =
        faststr_dictionary_build(&dictionary, words, count, flags, &allocator, bad_word);
    EXPECT(dictionary != NULL, status == FASTSTR_OK);
    if (dictionary)
        EXPECT(faststr_dictionary_count(dictionary, NULL, 0, 0, NPOS), 0);
    faststr_dictionary_free(dictionary);
    EXPECT(heap->live, 0);
    return status;
}

static void failures_are_clean(void) {
    char run[300];
    memset(run, 'a', sizeof run);
    faststr_word words[] = {{"a", 1}, {run, sizeof run}, {"ba", 2}, {"\xCC\x81", 2}, {"", 0}};
    size_t bad_word = 0, nth = 1;
    run[1] = 'c';
    while (build(words, 4, 0, &(struct heap){.fail_from = nth}, NULL) == FASTSTR_OUT_OF_MEMORY)
        nth++;
    EXPECT(nth > 15, true);
    EXPECT(build(words, 5, 0, &(struct heap){0}, &bad_word), FASTSTR_EMPTY_WORD);
    EXPECT(bad_word, 4);
    EXPECT(build(words, 5, FASTSTR_NOACCENT, &(struct heap){0}, &bad_word), FASTSTR_EMPTY_WORD);
    EXPECT(bad_word, 3);
    EXPECT(build(words, FASTSTR_MAX_WORDS + 1, 0, &(struct heap){0}, NULL), FASTSTR_TOO_LARGE);
    words[1].len = FASTSTR_MAX_WORD_UNITS;
    EXPECT(build(words, 2, 0, &(struct heap){0}, NULL), FASTSTR_TOO_LARGE);
}

static void no_allocator_means_malloc(void) {
    faststr_word words[] = {{"cat", 3}, {"dog", 3}, {"eel", 3}};
    faststr_dictionary *dictionary;
    EXPECT(faststr_dictionary_build(&dictionary, words, 3, 0, NULL, NULL), FASTSTR_OK);
    EXPECT(faststr_dictionary_index(dictionary, "hotdog", 6, 0, NPOS).word, 1);
    faststr_dictionary_free(dictionary);
}

void test_dictionary(void) {
    every_method_agrees();
    the_automaton_knows_the_edges_of_words();
    a_word_may_span_many_blocks();
    a_block_may_grow_or_shrink();
    memory_follows_the_formula();
    inner_words_of_a_shared_start_count_once();
    no_allocator_means_malloc();
    failures_are_clean();
}
