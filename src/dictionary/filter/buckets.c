/* Describes a few words to the prefilter: a bucket for each group of them, and a column for each
 * offset in a word. */
#include "filter.h"

/* What may stand at an offset in a match of the word: its byte, with any of the ignored bits. */
static struct nibbles nibbles_at(struct spelling word, size_t offset, struct ignored ignored) {
    if (offset >= word.len)
        return ANY_BYTE;
    uint8_t byte = word.bytes[offset];
    unsigned bits = (uint8_t)(ignored.case_bits | (byte >= 0xC0 ? ignored.lead_bits : 0));
    struct nibbles nibbles = with_byte(NO_NIBBLES, byte);
    for (unsigned flipped = bits; flipped; flipped = (flipped - 1) & bits)
        nibbles = with_byte(nibbles, (uint8_t)(byte ^ flipped));
    return nibbles;
}

/* Where the columns begin that are probed first. If all the words have a long start in common, as
 * URLs do, then so may much of the text, and only what follows it tells them apart. */
static size_t first_offset(const struct spellings *words) {
    enum { LONG_START = 7 };
    return words->shared < LONG_START ? 0
                                      : min_size(words->shared, words->shortest - MAX_FIRST_PROBES);
}

/* Ranks the offsets from `first` on, by the chance that one bucket passes there. */
static void rank_offsets(struct ranking *ranking, const struct spellings *words, size_t first,
                         size_t limit) {
    const float past_the_end = 4; /* one word that has ended makes its whole bucket pass anything */
    float sums[MAX_COLUMNS] = {0}, buckets = 0;
    size_t longest = 0;
    for (const struct spelling *word = words->all; word < words->all + words->count; word++) {
        if (word->len >= limit)
            continue;
        buckets += buckets < BUCKETS ? 1.0F : 0;
        longest = max_size(longest, word->len);
        for (size_t at = first; at < first + MAX_COLUMNS; at++)
            sums[at - first] += at < word->len
                                    ? faststr_chance_in_script(word->bytes, at, words->encoding)
                                    : past_the_end;
    }
    start_ranking(ranking, MAX_COLUMNS);
    for (size_t at = 0; at < MAX_COLUMNS; at++)
        faststr_rank(
            ranking,
            (struct column){.offset = first + at,
                            .chance = first + at < longest ? sums[at] / (sums[at] + buckets) : 1,
                            .kind = BUCKET_PROBE});
    faststr_weigh(ranking, buckets * CANDIDATE_COST);
}

bool faststr_make_buckets(struct probes *probes, struct arena *arena, const struct spellings *words,
                          size_t limit, struct ignored ignored) {
    struct ranking ranking;
    size_t first = first_offset(words);
    rank_offsets(&ranking, words, first, limit);
    size_t width = max_size(min_size(words->longest, limit), first + MAX_COLUMNS);
    struct probe *columns = faststr_allocate(arena, width, sizeof *columns);
    if (!columns)
        return false;
    *probes = faststr_make_probes(&ranking, columns);
    /* The other offsets are only there to be learnt, from a text that passes all of those. */
    probes->column_count = (uint8_t)width;
    for (size_t c = MAX_COLUMNS; c < width; c++)
        columns[c] = (struct probe){.offset = (first + c) % width, .kind = BUCKET_PROBE};

    for (const struct spelling *word = words->all; word < words->all + words->count; word++) {
        if (word->len >= limit)
            continue;
        struct nibbles nibbles[LONGEST_SPELLING + MAX_COLUMNS];
        for (size_t c = 0; c < width; c++)
            nibbles[c] = nibbles_at(*word, columns[c].offset, ignored);
        faststr_add_to_best_bucket(columns, nibbles, width);
    }
    return true;
}
