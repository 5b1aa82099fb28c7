/* Says how long a word at a candidate could be.
 *
 * The words are divided into a few classes of length. Each word sets the bit for its own length, at
 * the hash of as many of its bytes as its class's shortest word has. With classes from 3 and from
 * 5:
 *
 *     cat, cats      set bits 3 and 4, at the hash of "cat"
 *     cattle         sets bit 6, at the hash of "cattl"
 *
 * A candidate takes one look-up for each class, and no branch. "cattle" gets the lengths 3, 4 and
 * 6, "catty" gets 3 and 4, and "carts" gets none. The sets overlap in memory, a byte apart, since
 * each class uses few of a set's bits.
 *
 * Most candidates start as no word does. So every word also sets bit 0, at a hash of its prefix: as
 * many bytes as the shortest word has, or the last eight of those. That bit is looked up first. */
#include "table.h"

/* The hash is of the last eight of the class's bytes, and of the first ones that all words have. */
static ALWAYS_INLINE uint8_t *set_of_class(const struct lengths *lengths, size_t class,
                                           const uint8_t *at, struct ignored ignored) {
    const struct length_class *own = &lengths->classes[class];
    uint64_t hash = load_ignoring(at, ignored) * lengths->first_mixer +
                    load_ignoring(at + own->offset, ignored) * own->mixer;
    return lengths->sets + (hash >> lengths->shift);
}

static ALWAYS_INLINE uint8_t *prefix_bit(const struct lengths *lengths, const uint8_t *at,
                                         struct ignored ignored) {
    const struct length_class *first = lengths->classes;
    return lengths->sets +
           (load_ignoring(at + first->offset, ignored) * first->mixer >> lengths->shift);
}

/* ---- Building ---- */

/* The bit for a word that the table lacks. With one for all the classes, a list of long words would
 * crowd it, so each class has its own if the lowest bits stand for no word. */
static uint32_t bit_for_the_trie(const struct spellings *words, unsigned class) {
    return words->shortest > LENGTH_CLASSES ? 2u << class : 2u << LONGEST_IN_TABLE;
}

/* A rough guess at how much text agrees with a word in its first `len` bytes. */
static float chance_of_agreeing(size_t len) {
    return 1 / ((float)len * (float)len * (float)len);
}

/* Marks the length at which a new class would gain the most, if there is one. */
static void split_a_class(bool *starts_class, const struct spellings *words) {
    size_t best = words->shortest, first = best;
    float most = 0;
    for (size_t len = words->shortest; len <= words->longest; len++) {
        first = starts_class[len] ? len : first;
        size_t moved = words->by_length[len];
        for (size_t more = len + 1; moved && more <= words->longest && !starts_class[more]; more++)
            moved += words->by_length[more];
        float gain = (float)moved * (chance_of_agreeing(first) - chance_of_agreeing(len));
        best = gain > most ? len : best;
        most = gain > most ? gain : most;
    }
    starts_class[best] = true;
}

bool faststr_make_lengths(struct filter *filter, struct arena *arena,
                          const struct spellings *words) {
    struct lengths *lengths = &filter->lengths;
    bool starts_class[LONGEST_SPELLING + 1] = {false};
    uint8_t class_of[LONGEST_SPELLING + 1];
    starts_class[words->shortest] = true;
    for (unsigned i = 1; i < LENGTH_CLASSES; i++)
        split_a_class(starts_class, words);
    for (size_t len = words->shortest; len <= words->longest; len++) {
        size_t used = min_size(len, 8);
        if (starts_class[len])
            lengths->classes[lengths->class_count++] =
                (struct length_class){mixer_for(MIXER_1, used), (uint32_t)(len - used), 0};
        class_of[len] = (uint8_t)(lengths->class_count - 1);
    }

    unsigned bits = hash_bits(words->count);
    lengths->shift = 64 - bits;
    /* Shorter prefixes pass most text, and fewer classes are as quick to test. */
    lengths->has_prefixes = words->shortest >= 4 && lengths->class_count > 2;
    lengths->first_mixer = mixer_for(EVEN_MIXER, min_size(words->shortest, 8));
    lengths->sets = faststr_allocate(arena, ((size_t)1 << bits) + sizeof(uint32_t), 1);
    if (!lengths->sets || !allocate_table(&filter->table, arena, words))
        return false;
    size_t used = FIRST_RECORD;
    for (const struct spelling *word = words->all; word < words->all + words->count; word++) {
        bool is_in_table = add_to_table(filter, *word, &used);
        uint32_t bit = is_in_table ? 1u << word->len : bit_for_the_trie(words, class_of[word->len]);
        lengths->for_the_trie |= is_in_table ? 0 : bit;
        *prefix_bit(lengths, word->bytes, filter->ignored) |= lengths->has_prefixes;
        uint8_t *set = set_of_class(lengths, class_of[word->len], word->bytes, filter->ignored);
        u64_store(set, 4, u64_load(set, 4) | bit);
        lengths->classes[class_of[word->len]].lengths |= bit;
    }
    return true;
}

/* ---- Scanning ---- */

static ALWAYS_INLINE void note_dropped(struct candidates *candidates, size_t kept, uint16_t last) {
    candidates->dropped += candidates->starts.count - kept;
    candidates->last_dropped = last;
    candidates->starts.count = kept;
}

/* These store every candidate and then decide whether to count it, since a branch on that would be
 * mispredicted on real text. */

static INLINE_UNLESS_COMPACT void keep_with_prefix(const struct lengths *lengths,
                                                   struct ignored ignored, const uint8_t *text,
                                                   struct candidates *candidates) {
    size_t kept = 0;
    uint16_t *all = candidates->starts.all, dropped = candidates->last_dropped;
    for (size_t i = 0, count = candidates->starts.count; i < count; i++) {
        uint16_t at = all[kept] = all[i];
        unsigned found = *prefix_bit(lengths, text + at, ignored) & 1;
        dropped = found ? dropped : at;
        kept += found;
    }
    note_dropped(candidates, kept, dropped);
}

static ALWAYS_INLINE void keep_with_lengths(const struct lengths *lengths, struct ignored ignored,
                                            const uint8_t *text, struct candidates *candidates) {
    if (lengths->has_prefixes)
        keep_with_prefix(lengths, ignored, text, candidates);
    size_t kept = 0;
    uint16_t dropped = candidates->last_dropped;
    for (size_t i = 0, count = candidates->starts.count; i < count; i++) {
        uint16_t at = candidates->starts.all[i];
        uint32_t found = 0;
        UNROLLED
        for (size_t c = 0; c < LENGTH_CLASSES; c++)
            if (c < lengths->class_count)
                found |= (uint32_t)u64_load(set_of_class(lengths, c, text + at, ignored), 4) &
                         lengths->classes[c].lengths;
        candidates->starts.all[kept] = at;
        candidates->lengths[kept] = found;
        dropped = found ? dropped : at;
        kept += found != 0;
    }
    note_dropped(candidates, kept, dropped);
}

void faststr_find_lengths(const struct filter *filter, const uint8_t *text,
                          struct candidates *candidates) {
    struct ignored all = filter->ignored, plain = {all.case_bits, 0};
    if (all.lead_bits)
        keep_with_lengths(&filter->lengths, all, text, candidates);
    else if (all.case_bits || COMPACT)
        keep_with_lengths(&filter->lengths, plain, text, candidates);
    else
        keep_with_lengths(&filter->lengths, (struct ignored){0, 0}, text, candidates);
}
