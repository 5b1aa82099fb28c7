/* libFuzzer: search by characters on every backend. An input is four bytes of settings, any
 * equivalences, a needle, and a piece that is repeated to make the text. Its bytes are read as
 * letters that the oracle knows, and then as they are, where the ways of searching must agree with
 * each other. */
#include "../support/characters.h"
#include "../support/fuzz_backends.h"
#include "../support/fuzz_loose.h"

static void *copy_of(const void *bytes, size_t len) {
    return memcpy(malloc(len + !len), bytes, len);
}

/* A brief finder reads every key, so it checks what the others skip or normalise. */
static void check_raw_search(const uint8_t *bytes, size_t len, const uint8_t *sought, size_t size,
                             unsigned flags, const struct naive_equivalences *equivalences) {
    char *text = copy_of(bytes, len), *needle = copy_of(sought, size);
    size_t units = len / unit_of(flags, true), results[2][5];
    faststr_word word = {needle, size / unit_of(flags, false)};
    for (int brief = 0; brief < 2; brief++) {
        faststr_unicode_finder *finder =
            new_finder(needle, word.len, flags | (brief ? FASTSTR_BRIEF : 0), equivalences);
        faststr_range first = faststr_unicode_index(finder, text, units, 0, NPOS);
        faststr_range last = faststr_unicode_rindex(finder, text, units, 0, NPOS);
        size_t count = faststr_unicode_count(finder, text, units, 1, units - 1);
        memcpy(results[brief], (size_t[]){first.start, first.end, last.start, last.end, count},
               sizeof *results);
        free(finder);
    }
    EXPECT(memcmp(results[0], results[1], sizeof *results) == 0, true);
    faststr_dictionary *dictionary;
    if (equivalences && faststr_dictionary_build_with(&dictionary, &word, 1, &equivalences->options,
                                                      NULL, NULL) == FASTSTR_OK) {
        faststr_match first = faststr_dictionary_index(dictionary, text, units, 0, NPOS);
        EXPECT(first.start, results[1][0]);
        EXPECT(first.end, results[1][1]);
        EXPECT(faststr_dictionary_count(dictionary, text, units, 1, units - 1), results[1][4]);
        faststr_dictionary_free(dictionary);
    }
    free(needle);
    free(text);
}

static void check_raw_conversions(const uint8_t *bytes, size_t len) {
    char *text = copy_of(bytes, len), *converted = malloc(3 * len + 1);
    EXPECT(faststr_utf8_prefix_nocase(text, len, converted,
                                      faststr_utf8_fold(converted, 3 * len, text, len)),
           len);
    EXPECT(faststr_utf8_upper(converted, 3 * len, text, len),
           faststr_utf8_upper(NULL, 0, text, len));
    EXPECT(faststr_utf8_lower(converted, len, text, len), faststr_utf8_lower(NULL, 0, text, len));
    size_t repaired = faststr_utf8_repair(converted, 3 * len, text, len, "?", 1, NULL);
    EXPECT(naive_utf8_prefix(converted, repaired), repaired);
    EXPECT(faststr_utf8_rspan(text, len, text, len), len);
    free(converted);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t data_len) {
    static const struct backend *const *backends;
    backends = backends ? backends : runnable_backends();
    if (data_len < 4)
        return 0;
    unsigned flags = data[0] & 63;
    const uint8_t *sought = data + 4, *end = data + data_len;
    const struct naive_equivalences *equivalences =
        data[0] & HAS_EQUIVALENCES ? take_equivalences(&sought, end, flags) : NULL;
    size_t size = data[1] % 32u;
    if (size >= (size_t)(end - sought))
        return 0;
    size_t piece = (size_t)(end - sought) - size;
    size_t count = piece * (data[0] & 64 ? 1 + (data[1] >> 5) * 200 / piece : 1);
    uint8_t *letters = malloc(count);
    for (size_t i = 0; i < count; i++)
        letters[i] = sought[size + i % piece];
    struct written text = write_with(letters, count, flags, equivalences, true);
    struct written needle = write_with(sought, size, flags, equivalences, false);
    char *units = copy_of(text.units, text.len * unit_of(flags, true));
    for (const struct backend *const *each = backends; *each; each++) {
        shared_store(faststr_active, *each);
        check_unicode(&text, units, &needle, flags, data[2] % 8u, text.len - data[3] % 8u);
        if (!(flags & (FASTSTR_U16 | FASTSTR_LATIN1)))
            check_fold(&text, units);
        check_raw_search(letters, count, sought, size, flags, equivalences);
        check_raw_conversions(letters, count);
    }
    free(units);
    free_written(&needle);
    free_written(&text);
    free(letters);
    return 0;
}
