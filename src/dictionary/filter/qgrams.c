/* Picks candidates for a long list, without reading the text at every start.
 *
 * A q-gram is q bytes in a row. Each word enters its first `window` q-grams in a hash table, which
 * so tells at which offsets in a word a q-gram can stand. For "needle" and "candle", with q-grams
 * of three bytes and a window of four:
 *
 *     q-gram  nee   eed   edl   dle   can   and   ndl
 *     offset  0     1     2     3     0     1     2
 *
 * Any match has a q-gram of its window at a multiple of four in the text, so only those are looked
 * up. In "a handle", "a h" gives nothing. "ndl", at 4, can stand at offset 2, so 2 is a candidate.
 *
 * If that passes too much, a scan halves its stride. Each start is then judged by two q-grams, and
 * must pass both: "han", at 2, stands at offset 0 of no word, so 2 is no candidate after all.
 *
 * An entry has a bit for each start that the q-gram rules out, the earliest in the lowest bit. So
 * entries need only be shifted and ORed together, as in the shift-or method. */
#include "filter.h"

enum { LONGEST_QGRAM = 8, WIDEST_WINDOW = 8 };

static ALWAYS_INLINE uint8_t *entry_of(struct qgrams qgrams, const uint8_t *at,
                                       struct ignored ignored) {
    return &qgrams.rejects[load_ignoring(at, ignored) * qgrams.multiplier >> qgrams.shift];
}

/* ---- Building ---- */

/* The fewest bytes for which a start seldom has the q-gram of any word, going by a sample. */
static size_t selective_length(const struct spellings *words, size_t shortest) {
    enum { SAMPLE = 64 };
    const float seldom = 0.002F;
    float chances[LONGEST_QGRAM] = {0};
    size_t step = words->count / SAMPLE + 1, most = min_size(shortest, LONGEST_QGRAM), len = 1;
    for (size_t i = 0; i < words->count; i += step) {
        float chance = (float)step;
        for (size_t at = 0; at < most && words->all[i].len >= shortest; at++)
            chances[at] += chance *=
                faststr_chance_in_script(words->all[i].bytes, at, words->encoding);
    }
    while (len < most && chances[len - 1] > seldom)
        len++;
    return len;
}

bool faststr_make_qgrams(struct qgrams *qgrams, struct arena *arena, const struct spellings *words,
                         size_t shortest, struct ignored ignored) {
    enum { SHORTEST_TO_SPLIT = 4 }; /* from here on, two shorter q-grams are as good as one */
    size_t wanted = selective_length(words, shortest);
    size_t widest = max_size(shortest - wanted + 1, shortest >= SHORTEST_TO_SPLIT ? 2 : 1);
    size_t window = (size_t)1 << highest_bit(min_size(widest, WIDEST_WINDOW));
    size_t len = min_size(shortest - window + 1, LONGEST_QGRAM);
    unsigned bits = hash_bits(words->count);
    *qgrams = (struct qgrams){faststr_allocate(arena, (size_t)1 << bits, 1),
                              mixer_for(MIXER_1, len), 64 - bits, (uint8_t)window};
    if (!qgrams->rejects)
        return false;
    memset(qgrams->rejects, (int)low_bits(window), (size_t)1 << bits);
    for (const struct spelling *word = words->all; word < words->all + words->count; word++)
        for (size_t at = 0; at < window && word->len >= shortest; at++)
            *entry_of(*qgrams, word->bytes + at, ignored) &= (uint8_t) ~(1 << (window - 1 - at));
    return true;
}

/* ---- Scanning ---- */

static ALWAYS_INLINE uint64_t mask_at_stride(struct qgrams qgrams, struct ignored ignored,
                                             const uint8_t *text, size_t blocks, uint64_t *masks,
                                             size_t stride) {
    uint64_t with_hits = 0, spill = 0; /* what the last q-grams rule out in the next 32 starts */
    text += qgrams.window - 1;
    for (size_t block = 0; block < blocks; block++) {
        uint64_t rejected = 0;
        UNROLLED
        for (unsigned half = 0; half < 64; half += 32, text += 32) {
            uint64_t bits = 0;
            UNROLLED
            for (size_t at = 32; at > 0; at -= stride)
                bits = bits << stride | *entry_of(qgrams, text + at - stride, ignored);
            rejected |= (uint64_t)(uint32_t)(bits | spill) << half;
            spill = bits >> 32;
        }
        masks[block] |= ~rejected;
        with_hits |= (uint64_t)(rejected != UINT64_MAX) << block;
    }
    return with_hits;
}

static ALWAYS_INLINE uint64_t mask_ignoring(struct qgrams qgrams, struct ignored ignored,
                                            const uint8_t *text, size_t blocks, uint64_t *masks,
                                            size_t stride) {
    switch (stride) {
    case 1: return mask_at_stride(qgrams, ignored, text, blocks, masks, 1);
    case 2: return mask_at_stride(qgrams, ignored, text, blocks, masks, 2);
    case 4: return mask_at_stride(qgrams, ignored, text, blocks, masks, 4);
    default: return mask_at_stride(qgrams, ignored, text, blocks, masks, 8);
    }
}

/* Each stride gets its own copy of the loop, and so does each kind of ignored bits. */
uint64_t faststr_mask_qgrams(const struct filter *filter, const uint8_t *text, size_t len,
                             size_t stride, uint64_t *masks) {
    struct ignored all = filter->ignored, plain = {all.case_bits, 0};
    if (!all.case_bits && !COMPACT)
        return mask_ignoring(filter->qgrams, (struct ignored){0, 0}, text, len / 64, masks, stride);
    return all.lead_bits ? mask_ignoring(filter->qgrams, all, text, len / 64, masks, stride)
                         : mask_ignoring(filter->qgrams, plain, text, len / 64, masks, stride);
}
