/* libFuzzer: dictionaries on every backend. An input is three bytes of settings, any equivalences,
 * and then pieces, which a byte of 255 ends. A piece is a number of repeats and some letters. The
 * last is the text, and the others are the words. */
#include "../support/dictionary_check.h"
#include "../support/fuzz_backends.h"
#include "../support/fuzz_loose.h"

enum { MOST_WORDS = 200, MOST_LETTERS = 6000 /* enough for a block of the largest size */ };

/* Repeats all of its letters but the last. */
static struct written write_piece(const uint8_t *piece, size_t len, unsigned flags,
                                  const struct naive_equivalences *equivalences, bool is_text) {
    static uint8_t letters[MOST_LETTERS];
    size_t count = 0, repeats = len && *piece >= 192 ? (*piece - 191u) * (is_text ? 24 : 2) : 1;
    for (; len > 2 && count < repeats * (len - 2) && count < MOST_LETTERS - 1; count++)
        letters[count] = piece[1 + count % (len - 2)];
    if (len > 1)
        letters[count++] = piece[len - 1];
    return write_with(letters, count, flags, equivalences, is_text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t data_len) {
    static const struct backend *const *backends;
    backends = backends ? backends : runnable_backends();
    if (data_len < 3)
        return 0;
    unsigned flags = data[0] & 63;
    struct written words[MOST_WORDS];
    size_t count = 0;
    const uint8_t *at = data + 3, *end = data + data_len;
    const struct naive_equivalences *equivalences =
        data[0] & HAS_EQUIVALENCES ? take_equivalences(&at, end, flags) : NULL;
    for (const uint8_t *stop; count < MOST_WORDS && (stop = memchr(at, 255, (size_t)(end - at)));
         at = stop + 1)
        words[count++] = write_piece(at, (size_t)(stop - at), flags, equivalences, false);
    count = keep_usable(words, count, flags);
    struct written text = write_piece(at, (size_t)(end - at), flags, equivalences, true);
    size_t size = text.len * unit_of(flags, true);
    char *units = memcpy(malloc(size + !size), text.units, size);
    for (const struct backend *const *each = backends; *each; each++) {
        shared_store(faststr_active, *each);
        check_dictionary(&text, units, words, count, flags, data[1] % 8u, text.len - data[1] / 64u,
                         data[2]);
    }
    free(units);
    free_written(&text);
    while (count)
        free_written(&words[--count]);
    return 0;
}
