/* libFuzzer: every backend that this CPU has, against the naive oracles.
 * An input is four bytes of settings, a needle, and a piece that is repeated to make the text. */
#include "../support/fuzz_backends.h"
#include "../support/search_check.h"

static void check_bytes(const char *text, size_t len, const char *needle, size_t size) {
    size_t first = NPOS, last = NPOS, starts = 0, differs = NPOS;
    for (size_t i = 0; i < len; i++) {
        bool member = size && memchr(needle, text[i], size);
        first = member && first == NPOS ? i : first;
        last = member ? i : last;
        starts += (text[i] & 0xC0) != 0x80;
        if (differs == NPOS && i + size < len &&
            naive_unit(text, i, FASTSTR_NOCASE) != naive_unit(text, i + size, FASTSTR_NOCASE))
            differs = i;
    }
    faststr_byteset set;
    faststr_byteset_init(&set, needle, size);
    EXPECT(faststr_indexany(text, len, &set), first);
    EXPECT(faststr_rindexany(text, len, &set), last);
    EXPECT(faststr_utf8_count(text, len), starts);
    EXPECT(faststr_utf8_valid_prefix(text, len), naive_utf8_prefix(text, len));
    if (size <= len)
        EXPECT(faststr_mismatch_nocase(text, text + size, len - size), differs);

    char *lowered = malloc(len + 1);
    faststr_lower(lowered, text, len);
    lowered[len] = 0;
    size_t right = 0, length = 0;
    for (size_t i = 0; i < len; i++) {
        right += (unsigned char)lowered[i] == naive_unit(text, i, FASTSTR_NOCASE);
        length += length == i && text[i];
    }
    EXPECT(right, len);
    EXPECT(faststr_strlen(lowered), length);
    free(lowered);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t data_len) {
    static const struct backend *const *backends;
    backends = backends ? backends : runnable_backends();
    if (data_len < 4 || data[1] > data_len - 4)
        return 0;
    unsigned flags = data[0] & 3;
    size_t size = data[1], piece = data_len - 4 - size, skew = data[0] >> 2 & ~1u;
    size_t len = piece * (1 + data[2] % (1 + 12000 / (piece + 1)) % (data[0] & 4 ? 256 : 1));
    char *needle = memcpy(malloc(size + !size), data + 4, size),
         *block = malloc(skew + len + !(skew + len));
    char *text = block + skew; /* so that both end where their blocks do */
    for (size_t i = 0; i < len; i++)
        text[i] = (char)data[4 + size + i % piece];
    if (data[3] && size <= len) /* a match, somewhere along the text */
        memcpy(text + (len - size) * (data[3] - 1u) / 254, needle, size);

    for (const struct backend *const *each = backends; *each; each++) {
        shared_store(faststr_active, *each);
        size_t unit = flags & FASTSTR_U16 ? 2 : 1;
        check_search(text, len / unit, needle, size / unit, flags);
        if (len < 1500)
            check_bytes(text, len, needle, size);
    }
    free(block);
    free(needle);
    return 0;
}
