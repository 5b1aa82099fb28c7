/* Makes a dictionary's sieve, from the first bytes of each word as a text usually spells it. */
#include "../commonness.h"
#include "dictionary.h"

/* Beyond this many words, eight buckets pass too much to be worth a try. */
enum { MOST_BUCKETED = 160, BUCKET_WINDOW = 12 };

struct head {
    uint8_t bytes[HEAD + 4];
    size_t len; /* 0 if no text can hold the word */
};

static struct head head_of(faststr_word word, unsigned flags) {
    struct head head = {{0}, 0};
    struct stretch rest = stretch_of(word.text, word.len, needle_encoding(flags));
    if (alphabet_of(flags) != KEYS) {
        head.len = min_size((size_t)(rest.end - rest.start), HEAD);
        memcpy(head.bytes, rest.start, head.len);
        return head;
    }
    while (rest.start < rest.end && head.len < HEAD) {
        uint32_t key = take_key(&rest.start, rest.end, needle_encoding(flags), flags, false);
        size_t size = key == NO_KEY ? 0 : faststr_spell(head.bytes + head.len, key, flags);
        if (!size && key != NO_KEY)
            return (struct head){{0}, 0};
        head.len = min_size(head.len + size, HEAD);
    }
    return head;
}

/* ---- Hashes ---- */

static bool make_hashes(faststr_dictionary *dictionary, const faststr_word *words, size_t count,
                        size_t shortest) {
    static const uint8_t beyond_shortest[CLASSES] = {0, 1, 2, 3, 4, 6, 8, 11};
    struct sieve *sieve = &dictionary->sieve;
    uint8_t class_of[HEAD + 1];
    for (size_t class = CLASSES, longer = HEAD + 1; class -- > 0;) {
        size_t len = min_size(shortest + beyond_shortest[class], HEAD);
        sieve->masks[class][0] = low_bits(8 * min_size(len, 8));
        sieve->masks[class][1] = len > 8 ? low_bits(8 * (len - 8)) : 0;
        while (longer > len)
            class_of[--longer] = (uint8_t) class;
    }
    /* A small table stays in the nearest cache, and an empty one passes little. */
    unsigned bits = (unsigned)highest_bit(count + 8) + (count < 2048 ? 6 : count < 16384 ? 4 : 3);
    sieve->shift = 64 - bits;
    if (!(sieve->classes = faststr_dictionary_take(dictionary, 2, (size_t)1 << bits)))
        return false;
    sieve->heads = sieve->classes + ((size_t)1 << bits);
    for (size_t i = 0; i < count; i++) {
        struct head head = head_of(words[i], dictionary->flags);
        if (!head.len)
            continue;
        uint64_t bytes[2];
        load_head(sieve, head.bytes, bytes);
        sieve->classes[short_hash(sieve, bytes[0])] |= (uint8_t)(1 << class_of[head.len]);
        sieve->heads[class_hash(sieve, bytes, class_of[head.len])] |=
            (uint8_t)(1 << class_of[head.len]);
    }
    return true;
}

/* ---- Buckets ---- */

/* The nibbles that a bucket passes, a bit for each. */
struct nibbles {
    uint16_t low, high;
};

static struct nibbles with_byte(struct nibbles nibbles, const struct sieve *sieve,
                                const struct head *head, size_t offset) {
    if (offset >= head->len)
        return (struct nibbles){UINT16_MAX, UINT16_MAX};
    unsigned byte = head->bytes[offset];
    unsigned ignored = (unsigned)(sieve->case_bits | (byte >= 0xC0 ? sieve->lead_bits : 0)) & 0xFF;
    for (unsigned bits = ignored;; bits = (bits - 1) & ignored) {
        nibbles.low |= (uint16_t)(1 << ((byte ^ bits) & 15));
        nibbles.high |= (uint16_t)(1 << ((byte ^ bits) >> 4));
        if (!bits)
            return nibbles;
    }
}

/* The offsets at which the words' bytes are rarest. Bytes that a whole script shares are common. */
static void choose_offsets(faststr_dictionary *dictionary, const faststr_word *words,
                           size_t count) {
    size_t shares[BUCKET_WINDOW] = {0};
    enum encoding encoding = text_encoding(dictionary->flags);
    for (size_t i = 0; i < count; i++) {
        struct head head = head_of(words[i], dictionary->flags);
        for (size_t at = 0; head.len && at < BUCKET_WINDOW; at++) {
            bool is_shared = encoding == UTF16 ? at % 2 != IS_BIG_ENDIAN
                                               : encoding == UTF8 && head.bytes[at] >= 0xC0;
            shares[at] += at >= head.len ? 4 * WHOLE_TEXT
                          : is_shared    ? WHOLE_TEXT / 2
                                         : byte_share(head.bytes[at]);
        }
    }
    for (size_t p = 0; p < MAX_BUCKET_PROBES; p++) {
        size_t best = 0;
        for (size_t at = 1; at < BUCKET_WINDOW; at++)
            best = shares[at] < shares[best] ? at : best;
        dictionary->sieve.buckets[p].offset = best;
        shares[best] = SIZE_MAX;
    }
}

static uint64_t breadth(const struct nibbles *bucket) {
    uint64_t product = 1;
    for (size_t p = 0; p < MAX_BUCKET_PROBES; p++)
        product *= count_bits(bucket[p].low) * count_bits(bucket[p].high);
    return product;
}

/* Each word goes into the bucket that then passes the fewest more strings. */
static void make_buckets(faststr_dictionary *dictionary, const faststr_word *words, size_t count) {
    struct sieve *sieve = &dictionary->sieve;
    struct nibbles buckets[8][MAX_BUCKET_PROBES] = {{{0, 0}}};
    choose_offsets(dictionary, words, count);
    for (size_t i = 0; i < count; i++) {
        struct head head = head_of(words[i], dictionary->flags);
        struct nibbles grown[8][MAX_BUCKET_PROBES];
        uint64_t least = UINT64_MAX;
        size_t best = 0;
        for (size_t b = 0; b < 8; b++) {
            for (size_t p = 0; p < MAX_BUCKET_PROBES; p++)
                grown[b][p] = with_byte(buckets[b][p], sieve, &head, sieve->buckets[p].offset);
            uint64_t growth = breadth(grown[b]) - breadth(buckets[b]);
            best = growth < least ? b : best;
            least = growth < least ? growth : least;
        }
        if (head.len)
            memcpy(buckets[best], grown[best], sizeof *buckets);
    }
    for (size_t p = 0; p < MAX_BUCKET_PROBES; p++) {
        for (unsigned n = 0; n < 16; n++) {
            for (unsigned b = 0; b < 8; b++) {
                sieve->buckets[p].low[n] |= (uint8_t)((buckets[b][p].low >> n & 1) << b);
                sieve->buckets[p].high[n] |= (uint8_t)((buckets[b][p].high >> n & 1) << b);
            }
        }
    }
    sieve->first_probes = count <= 4 ? 2 : count <= 16 ? 3 : 4;
}

/* ---- Irregular spellings ---- */

struct survey {
    faststr_dictionary *dictionary;
    uint8_t in_use[1024]; /* a bit for each key that a word has, and so for some others */
};

static void note_if_irregular(void *context, uint32_t c) {
    const struct survey *survey = context;
    struct sieve *sieve = &survey->dictionary->sieve;
    unsigned flags = survey->dictionary->flags;
    enum encoding encoding = text_encoding(flags);
    uint32_t key = key_of(c, flags);
    uint8_t bytes[4] = {0}, usual[4] = {0};
    size_t size = faststr_encode(bytes, c, encoding);
    if (!size ||
        (key != NO_KEY && !(survey->in_use[key / 8 % sizeof survey->in_use] >> key % 8 & 1)))
        return;
    if (key != NO_KEY && faststr_spell(usual, key, flags) == size &&
        blurred(word_load(bytes, 4), sieve->case_bits, sieve->lead_bits) ==
            blurred(word_load(usual, 4), sieve->case_bits, sieve->lead_bits))
        return;
    uint8_t bucket = (uint8_t)(1 << (encoding == UTF16 ? c >> 8 : *bytes) % 8);
    sieve->irregular_count = encoding == LATIN1 ? 1 : 2;
    for (size_t i = 0; i < sieve->irregular_count; i++) {
        sieve->irregulars[i].offset = i;
        set_probe_add(&sieve->irregulars[i], bytes[i], bucket);
    }
}

static void find_irregulars(faststr_dictionary *dictionary) {
    struct survey survey = {dictionary, {0}};
    for (uint32_t node = 1; node < dictionary->node_count; node++) {
        uint32_t key = dictionary->labels[node] & SYMBOL;
        survey.in_use[key / 8 % sizeof survey.in_use] |= (uint8_t)(1 << key % 8);
    }
    if (dictionary->flags & FASTSTR_UNICODE_CASE)
        faststr_each_mapped(&faststr_unicode_fold, note_if_irregular, &survey);
    if (dictionary->flags & FASTSTR_NOACCENT) {
        faststr_each_mapped(&faststr_unicode_base, note_if_irregular, &survey);
        for (uint32_t c = FIRST_ACCENT; c < FIRST_ACCENT + ACCENTS; c++)
            note_if_irregular(&survey, c);
    }
}

bool faststr_dictionary_make_sieve(faststr_dictionary *dictionary, const faststr_word *words,
                                   size_t count) {
    /* Half of the Cyrillic and Greek capitals differ from their small letters in one bit more. */
    unsigned flags = dictionary->flags;
    bool by_unicode = flags & FASTSTR_UNICODE_CASE;
    dictionary->sieve.case_bits = WORD_ONES * (by_unicode && text_encoding(flags) == UTF16 ? 0x60
                                               : flags & ANY_CASE ? CASE_BIT
                                                                  : 0);
    dictionary->sieve.lead_bits = by_unicode && text_encoding(flags) == UTF8 ? WORD_ONES : 0;
    if (flags & (FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT))
        find_irregulars(dictionary);
    if (count <= MOST_BUCKETED)
        make_buckets(dictionary, words, count);
    size_t shortest = HEAD;
    for (size_t i = 0; i < count; i++) {
        size_t len = head_of(words[i], flags).len;
        shortest = len && len < shortest ? len : shortest;
    }
    return make_hashes(dictionary, words, count, shortest);
}
