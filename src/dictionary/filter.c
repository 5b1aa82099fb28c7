/* Makes a dictionary's filter, from the first bytes of each word as a text usually spells it. */
#include "dictionary.h"

enum {
    /* Beyond this many words, eight buckets pass too much to be worth a try. */
    MOST_BUCKETED = 160,
    /* The prefilter has columns for this many bytes of a word. A byte numbers them. */
    LONGEST_SPELLING = 240
};

struct spelling {
    size_t len; /* 0 if no text can hold the word */
    uint8_t bytes[LONGEST_SPELLING + 4];
};

/* Spells up to `most` bytes of a word. The first PREFIX bytes are padded with zeros. */
static void spell(struct spelling *spelling, faststr_word word, unsigned flags, size_t most) {
    struct span rest = span_of(word.text, word.len, needle_encoding(flags));
    memset(spelling->bytes, 0, PREFIX);
    spelling->len = 0;
    if (alphabet_of(flags) != KEYS) {
        spelling->len = min_size(span_length(rest), most);
        memcpy(spelling->bytes, rest.start, spelling->len);
        return;
    }
    while (rest.start < rest.end && spelling->len < most) {
        uint32_t key = take_key(&rest, needle_encoding(flags), flags, false);
        if (key == NO_KEY)
            continue;
        size_t size = faststr_spell(spelling->bytes + spelling->len, key, flags);
        spelling->len = size ? min_size(spelling->len + size, most) : 0;
        if (!size)
            return;
    }
}

/* ---- Hashes ---- */

/* A small table stays in the nearest cache, and a nearly empty one passes little. So a short list
 * gets 32 to 64 entries for each word, and the longest only 4 to 8. */
static unsigned hash_bits(size_t count) {
    enum { SHORT_LIST = 2048, LONG_LIST = 16384 };
    unsigned bits = (unsigned)highest_bit(count + 8);
    if (count < SHORT_LIST)
        return bits + 6;
    return count < LONG_LIST ? bits + 4 : bits + 3;
}

static bool make_hashes(faststr_dictionary *dictionary, const faststr_word *words, size_t count) {
    static const uint8_t beyond_shortest[LENGTH_CLASSES] = {0, 1, 2, 3, 4, 6, 8, 11};
    struct filter *filter = &dictionary->filter;
    struct spelling word;
    size_t shortest = PREFIX;
    for (size_t i = 0; i < count; i++) {
        spell(&word, words[i], dictionary->flags, PREFIX);
        shortest = word.len ? min_size(shortest, word.len) : shortest;
    }
    uint8_t class_of[PREFIX + 1];
    for (size_t class = LENGTH_CLASSES, longer = PREFIX + 1; class -- > 0;) {
        size_t len = min_size(shortest + beyond_shortest[class], PREFIX);
        filter->masks[class][0] = low_bits(8 * min_size(len, 8));
        filter->masks[class][1] = len > 8 ? low_bits(8 * (len - 8)) : 0;
        while (longer > len)
            class_of[--longer] = (uint8_t) class;
    }
    unsigned bits = hash_bits(count);
    filter->shift = 64 - bits;
    if (!(filter->by_shortest = allocate_array(dictionary, 2, (size_t)1 << bits)))
        return false;
    filter->by_class = filter->by_shortest + ((size_t)1 << bits);
    for (size_t i = 0; i < count; i++) {
        spell(&word, words[i], dictionary->flags, PREFIX);
        if (!word.len)
            continue;
        uint64_t prefix[2];
        load_prefix(filter, word.bytes, prefix);
        *classes_to_try(filter, prefix) |= (uint8_t)(1 << class_of[word.len]);
        *classes_confirmed(filter, prefix, class_of[word.len]) |=
            (uint8_t)(1 << class_of[word.len]);
    }
    return true;
}

/* ---- Buckets ---- */

/* What may stand at an offset in a match of the word: its byte, with any of the ignored bits. */
static struct nibbles nibbles_at(const struct filter *filter, const struct spelling *word,
                                 size_t offset) {
    if (offset >= word->len)
        return ANY_BYTE;
    uint8_t byte = word->bytes[offset];
    unsigned ignored = (uint8_t)(filter->case_bits | (byte >= 0xC0 ? filter->lead_bits : 0));
    struct nibbles nibbles = with_byte(NO_NIBBLES, byte);
    for (unsigned flipped = ignored; flipped; flipped = (flipped - 1) & ignored)
        nibbles = with_byte(nibbles, (uint8_t)(byte ^ flipped));
    return nibbles;
}

/* Ranks the first offsets, by the chance that one bucket passes there. Returns the longest word's
 * length. */
static size_t rank_offsets(struct ranking *ranking, const faststr_word *words, size_t count,
                           unsigned flags) {
    const float past_the_end = 4; /* one word that has ended makes its whole bucket pass anything */
    float sums[MAX_COLUMNS] = {0}, buckets = (float)min_size(count, BUCKETS);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        struct spelling word;
        spell(&word, words[i], flags, LONGEST_SPELLING);
        longest = max_size(longest, word.len);
        for (size_t at = 0; word.len && at < MAX_COLUMNS; at++)
            sums[at] += at < word.len
                            ? faststr_chance_in_script(word.bytes, at, text_encoding(flags))
                            : past_the_end;
    }
    start_ranking(ranking, MAX_COLUMNS);
    for (size_t at = 0; at < MAX_COLUMNS; at++)
        faststr_rank(ranking, (struct column){.offset = at,
                                              .chance = sums[at] / (sums[at] + buckets),
                                              .kind = BUCKET_PROBE});
    faststr_weigh(ranking, buckets * CANDIDATE_COST);
    return longest;
}

static bool make_buckets(faststr_dictionary *dictionary, const faststr_word *words, size_t count) {
    struct filter *filter = &dictionary->filter;
    struct ranking ranking;
    size_t width = max_size(rank_offsets(&ranking, words, count, dictionary->flags), MAX_COLUMNS);
    struct probe *columns = allocate_array(dictionary, width, sizeof *columns);
    if (!columns)
        return false;
    filter->buckets = faststr_make_probes(&ranking, columns);
    /* The later offsets are only there to be learnt, from a text that shares the words' starts. */
    filter->buckets.column_count = (uint8_t)width;
    for (size_t offset = MAX_COLUMNS; offset < width; offset++)
        columns[offset] = (struct probe){.offset = offset, .kind = BUCKET_PROBE};

    for (size_t i = 0; i < count; i++) {
        struct spelling word;
        struct nibbles nibbles[LONGEST_SPELLING];
        spell(&word, words[i], dictionary->flags, LONGEST_SPELLING);
        for (size_t column = 0; column < width; column++)
            nibbles[column] = nibbles_at(filter, &word, columns[column].offset);
        unsigned bucket = faststr_best_bucket(columns, nibbles);
        for (size_t column = 0; word.len && column < width; column++)
            faststr_add_to_bucket(&columns[column], bucket, nibbles[column]);
    }
    return true;
}

/* ---- Irregular spellings ---- */

enum { KEY_BITS = 8192 };

/* `keys` is a bitmap of the words' keys, indexed modulo its size. A collision only costs time. */
static void note_if_irregular(struct filter *filter, const uint8_t *keys, uint32_t c,
                              unsigned flags) {
    enum encoding encoding = text_encoding(flags);
    uint32_t key = key_of(c, flags);
    uint8_t bytes[4] = {0}, usual[4] = {0};
    size_t size = faststr_encode(bytes, c, encoding);
    bool may_be_in_match = key == NO_KEY || keys[key % KEY_BITS / 8] >> key % 8 & 1;
    if (!size || !may_be_in_match)
        return;
    if (key != NO_KEY && faststr_spell(usual, key, flags) == size &&
        set_ignored_bits(u64_load(bytes, 4), filter->case_bits, filter->lead_bits) ==
            set_ignored_bits(u64_load(usual, 4), filter->case_bits, filter->lead_bits))
        return;
    /* Characters of one script share a bucket. */
    unsigned bucket = (encoding == UTF16 ? c >> 8 : *bytes) % BUCKETS;
    filter->irregulars = two_byte_buckets(filter->irregular_columns);
    filter->irregulars.count = encoding == LATIN1 ? 1 : 2;
    for (size_t i = 0; i < 2; i++) {
        struct probe *column = &filter->irregular_columns[i];
        column->offset = min_size(i, filter->irregulars.count - 1);
        faststr_add_to_bucket(column, bucket, with_byte(NO_NIBBLES, bytes[column->offset]));
    }
}

static void find_irregulars(faststr_dictionary *dictionary) {
    unsigned flags = dictionary->flags;
    uint8_t keys[KEY_BITS / 8] = {0};
    for (uint32_t node = 1; node < dictionary->node_count; node++) {
        uint32_t key = dictionary->labels[node] & SYMBOL;
        keys[key % KEY_BITS / 8] |= (uint8_t)(1 << key % 8);
    }
    for (uint32_t c = 0; (c = faststr_next_unlike_its_key(c, flags));)
        note_if_irregular(&dictionary->filter, keys, c, flags);
}

bool faststr_dictionary_make_filter(faststr_dictionary *dictionary, const faststr_word *words,
                                    size_t count) {
    /* Half of the Cyrillic and Greek capitals differ from their small letters in one bit more than
     * ASCII's do. In UTF-8 that is the lead byte's lowest bit, and in UTF-16 this one. */
    enum { SECOND_CASE_BIT = 0x40 };
    struct filter *filter = &dictionary->filter;
    unsigned flags = dictionary->flags;
    if (flags & ANY_CASE)
        filter->case_bits = LANE_ONES * CASE_BIT;
    if (flags & FASTSTR_UNICODE_CASE && text_encoding(flags) == UTF16)
        filter->case_bits |= LANE_ONES * SECOND_CASE_BIT;
    if (flags & FASTSTR_UNICODE_CASE && text_encoding(flags) == UTF8)
        filter->lead_bits = LANE_ONES;
    if (flags & (FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT))
        find_irregulars(dictionary);
    bool wants_buckets = count > 0 && count <= MOST_BUCKETED;
    return (!wants_buckets || make_buckets(dictionary, words, count)) &&
           make_hashes(dictionary, words, count);
}
