/* A list of single bytes is a set, and needs nothing but a set scan. */
#include "scan.h"

bool faststr_dictionary_make_single_bytes(faststr_dictionary *dictionary, const faststr_word *words,
                                          size_t count) {
    struct single_bytes *bytes = dictionary->single_bytes =
        allocate_array(dictionary, 1, sizeof *bytes);
    for (size_t i = count; bytes && i-- > 0;) { /* of equal words, the first is reported */
        uint8_t byte = *(const uint8_t *)words[i].text, other = byte ^ CASE_BIT;
        bool nocase = dictionary->flags & FASTSTR_NOCASE;
        other = fold_ascii(byte, nocase) == fold_ascii(other, nocase) ? other : byte;
        faststr_byteset_add(&bytes->set, byte);
        faststr_byteset_add(&bytes->set, other);
        bytes->words[byte] = bytes->words[other] = (uint32_t)i;
    }
    return bytes != NULL;
}

void faststr_dictionary_by_set(struct scan *scan, struct results *results) {
    const struct single_bytes *bytes = scan->dictionary->single_bytes;
    scan->methods |= BY_SET;
    while (results->count < results->capacity && scan->at < scan->end) {
        size_t left = (size_t)(scan->end - scan->at);
        size_t skipped = min_size(backend()->index_set(scan->at, left, &bytes->set), left);
        const uint8_t *base = scan->at + skipped;
        uint64_t members = backend()->mask_set(base, left - skipped, &bytes->set);
        if (!results->matches && results->capacity - results->count >= 64) {
            results->count += count_bits(members);
            members = 0;
        }
        for (; members && results->count < results->capacity; members &= members - 1) {
            const uint8_t *at = base + lowest_bit(members);
            report(scan, results, at, at + 1, bytes->words[*at]);
        }
        if (!members)
            scan->at = base + min_size(left - skipped, 64);
    }
}
