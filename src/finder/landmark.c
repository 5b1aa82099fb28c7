/* Describes a needle with SIMPLE_KEYS to the prefilter. Each of its letters has a few spellings.
 *
 * Byte probes can use any run of letters whose spellings have one length and differ only in the
 * case bit, as a and A do. If no run is rare enough, buckets are tried too. A spelling of
 * another length shifts all that follows it, and so gets a bucket of its own. For "ks" in any
 * case, where k may be the Kelvin sign and s may be the long s:
 *
 *     bucket   spells         offset 0   offset 1
 *     0        k, s           k K        s S
 *     1        Kelvin, ...    E2         84         (the Kelvin sign is E2 84 AA)
 *     2        k, long s      k K        C5         (the long s is C5 BF)
 *
 * A start passes only if one bucket accepts both its bytes. So "KS" does, and "k\x84" does not. */
#include "finder.h"

/* Probes are chosen among at most LETTERS letters. Bucket probes stay within a few letters and
 * bytes, since each letter between them adds spellings, and so lets more text through. */
enum { LETTERS = 20, BUCKET_LETTERS = 6, BUCKET_BYTES = 12 };
enum { LONGEST_LETTER = 4 }; /* in bytes */
_Static_assert((LETTERS * LONGEST_LETTER) <= BYTE_PROBE_OFFSETS, "any byte can have a byte probe");

/* Spellings of a letter that are alike enough to share a bucket. They have one size. */
struct form {
    size_t size; /* 0 if there are none */
    struct nibbles bytes[LONGEST_LETTER];
};

/* A letter's forms are numbered. In UTF-16 and Latin-1 there are these three. In UTF-8 there is one
 * for each of the four sizes, and its number is how many bytes longer it is than the usual one,
 * modulo FORMS. */
enum { USUAL_FORM, ACCENTED_ASCII_FORM, OTHER_SCRIPT_FORM, FORMS = 4 };

struct letter {
    uint32_t key;
    size_t offset, size;            /* of its usual spelling, within the needle's */
    unsigned sizes;                 /* bit n is set if it has a spelling of n bytes */
    uint8_t varies[LONGEST_LETTER]; /* the bits in which the spellings of the usual size differ */
    float chances[LONGEST_LETTER];  /* that a byte of text is each byte of the usual spelling */
    struct form forms[FORMS];
};

struct letters {
    const faststr_unicode_finder *finder;
    enum encoding encoding;
    bool skips_accents;  /* whether combining accents may stand between the letters of a match */
    size_t index, count; /* where they start among the needle's keys, and how many there are */
    struct letter all[LETTERS];
};

/* ---- The spellings of a letter ---- */

static size_t form_of(const struct letters *letters, const struct letter *letter, uint32_t c,
                      size_t size) {
    if (letters->encoding == UTF8)
        return (size - letter->size) % FORMS;
    if (letters->encoding == UTF16 && c >> 8 != letter->key >> 8)
        return OTHER_SCRIPT_FORM;
    return letter->key < 0x80 && c >= 0x80 ? ACCENTED_ASCII_FORM : USUAL_FORM;
}

struct described {
    const struct letters *letters;
    struct letter *letter;
};

/* Adds a character to one of the letter's forms, if it has the letter's key. */
static void add_spelling(void *context, uint32_t c) {
    const struct letters *letters = ((struct described *)context)->letters;
    struct letter *letter = ((struct described *)context)->letter;
    uint8_t bytes[4];
    size_t size = faststr_encode(bytes, c, letters->encoding);
    if (!size || simple_key(&letters->finder->map, c) != letter->key)
        return;
    struct form *form = &letter->forms[form_of(letters, letter, c, size)];
    form->size = size;
    letter->sizes |= 1u << size;
    for (size_t i = 0; i < size; i++) {
        form->bytes[i] = with_byte(form->bytes[i], bytes[i]);
        if (size == letter->size)
            letter->varies[i] |= bytes[i] ^ letters->finder->spelling[letter->offset + i];
    }
}

/* Returns the size of the letter's usual spelling. */
static size_t describe_letter(const struct letters *letters, struct letter *letter, uint32_t key,
                              size_t offset, float weight) {
    const struct key_map *map = &letters->finder->map;
    uint8_t usual[4];
    *letter = (struct letter){.key = key, .offset = offset, .size = spell_key(map, usual, key)};
    struct described described = {letters, letter};
    faststr_visit_variants(map, key, (struct visitor){add_spelling, &described});

    bool has_accented_forms = letters->encoding != UTF8 && letter->forms[ACCENTED_ASCII_FORM].size;
    for (size_t i = 0; i < letter->size; i++) {
        float chance = weight * faststr_chance_in_script(usual, i, letters->encoding);
        chance *= has_accented_forms ? 2 : 1;
        letter->chances[i] = chance < 1 ? chance : 1;
    }
    return letter->size;
}

static bool has_one_size(const struct letter *letter) {
    return letter->sizes == 1u << letter->size;
}

/* ---- Choosing the landmark and its columns ---- */

struct selection {
    const struct letter *first; /* NULL until there is one */
    struct ranking ranking;
};

static void keep_if_better(const struct letters *letters, struct selection *best,
                           struct selection *selection) {
    if (!selection->ranking.count)
        return;
    faststr_weigh(&selection->ranking, CANDIDATE_COST);
    /* A language repeats a few letters in a row far more often than their chances say. So a
     * landmark is charged for what would pass even with all of its columns learnt. That would
     * favour more letters, which does not pay where accents multiply their spellings. */
    const float repetition = 2; /* for each column */
    float passing = CANDIDATE_COST * repetition;
    for (unsigned c = 0; c < selection->ranking.count; c++)
        passing *= selection->ranking.columns[c].chance * repetition;
    selection->ranking.cost += letters->skips_accents ? 0 : passing;
    if (!best->first || selection->ranking.cost < best->ranking.cost)
        *best = *selection;
}

/* Tries each run of letters that have one size. */
static void choose_byte_probes(const struct letters *letters, struct selection *best) {
    const struct letter *end = letters->all + letters->count;
    /* A run ends at a letter of several sizes, and the next one starts just past that letter. */
    for (const struct letter *letter = letters->all; letter < end; letter += letter < end) {
        struct selection run;
        run.first = letter;
        start_ranking(&run.ranking, MAX_PROBES);
        for (; letter < end && has_one_size(letter); letter++) {
            for (size_t i = 0; i < letter->size; i++) {
                struct column column = {.offset = letter->offset - run.first->offset + i,
                                        .chance = letter->chances[i],
                                        .kind = letter->varies[i] ? CASELESS_PROBE : BYTE_PROBE,
                                        .byte = letters->finder->spelling[letter->offset + i]};
                if (!(letter->varies[i] & ~CASE_BIT))
                    faststr_rank(&run.ranking, column);
            }
        }
        keep_if_better(letters, best, &run);
    }
}

/* Whether byte i of a letter must be probed, however common it is. In the example above, only
 * offset 0 tells bucket 1 that a Kelvin sign is there. So a letter's first byte is required if the
 * letter's size varies and a later probe depends on it, or if an accent may stand in its place. */
static bool is_required(const struct letters *letters, const struct letter *letter, size_t i,
                        bool is_first, bool is_last) {
    if (letters->encoding == UTF16)
        return letters->skips_accents && i == HIGH_BYTE;
    bool shifts_a_probe = !has_one_size(letter) && (!is_last || letters->skips_accents);
    bool may_follow_accent = letters->skips_accents && !is_first;
    return i == 0 && (shifts_a_probe || may_follow_accent);
}

/* Tries the letters from `first` to `last`. A probe must lie inside every match, so its offset
 * must be less than `shortest`. */
static void try_buckets(const struct letters *letters, struct selection *best,
                        const struct letter *first, const struct letter *last, size_t shortest) {
    struct selection selection;
    selection.first = first;
    /* Accents multiply the spellings, and the buckets of any more letters would pass nearly all. */
    start_ranking(&selection.ranking, letters->skips_accents ? MAX_FIRST_PROBES : MAX_PROBES);
    unsigned required = 0;
    for (const struct letter *letter = first; letter <= last; letter++) {
        for (size_t i = 0; i < letter->size; i++) {
            struct column column = {.offset = letter->offset - first->offset + i,
                                    .chance = letter->chances[i],
                                    .kind = BUCKET_PROBE};
            column.is_required = is_required(letters, letter, i, letter == first, letter == last);
            if (column.is_required && (++required > MAX_FIRST_PROBES || column.offset >= shortest))
                return;
            if (column.offset < shortest)
                faststr_rank(&selection.ranking, column);
        }
    }
    keep_if_better(letters, best, &selection);
}

static void choose_bucket_probes(const struct letters *letters, struct selection *best) {
    size_t shortest = 0; /* the shortest spelling of the letters from `first` on */
    for (size_t first = letters->count; first-- > 0;) {
        shortest = min_size(shortest + lowest_bit(letters->all[first].sizes), BUCKET_BYTES);
        for (size_t last = first; last < min_size(first + BUCKET_LETTERS, letters->count); last++)
            try_buckets(letters, best, &letters->all[first], &letters->all[last], shortest);
    }
}

/* ---- Filling the buckets ---- */

/* The bucket that goes on from `bucket` if letter n, counted from the landmark, has this form.
 * Bucket 0 is for all letters usual, 1 + n for only letter n unusual, and 7 for two or more
 * unusual. In UTF-16 with accents, each letter requires a probe for its high byte, so the four
 * probes seldom cover more than two letters. There each unusual form of each gets its own. */
static unsigned bucket_after(const struct letters *letters, unsigned bucket, size_t letter,
                             size_t form) {
    enum { UNUSUAL_FORMS = FORMS - 1, TWICE_UNUSUAL = BUCKETS - 1 };
    if (form == USUAL_FORM)
        return bucket;
    if (bucket)
        return TWICE_UNUSUAL;
    if (letters->encoding == UTF16 && letters->skips_accents)
        letter = UNUSUAL_FORMS * letter + min_size(form, UNUSUAL_FORMS) - 1;
    return (unsigned)min_size(1 + letter, TWICE_UNUSUAL - 1);
}

/* Adds every spelling of the landmark's letters from number `n` on, at `offset`. A combining accent
 * counts as one more form, after which the same letter is still to come. */
static void fill(const struct letters *letters, const struct needle_landmark *landmark,
                 struct probe *columns, size_t n, size_t offset, unsigned bucket) {
    static const struct form accents[] = {
        /* U+0300 to U+036F. In UTF-8 that is within CC or CD, and then 80 to BF. */
        [UTF8] = {2, {{0x3000, 0x1000}, {0xFFFF, 0x0F00}}},
        [UTF16] = {2, {[LOW_BYTE] = {0xFFFF, 0x007F}, [HIGH_BYTE] = {0x0008, 0x0001}}}};
    if (offset >= landmark->width)
        return;
    const struct letter *letter = &letters->all[landmark->index - letters->index + n];
    for (size_t i = 0; i < FORMS + (size_t)(letters->skips_accents && n > 0); i++) {
        const struct form *form = i < FORMS ? &letter->forms[i] : &accents[letters->encoding];
        if (!form->size)
            continue;
        unsigned into = bucket_after(letters, bucket, n, i);
        for (struct probe *column = columns; column < columns + landmark->probes.column_count;
             column++) {
            if (column->offset < offset && into != bucket) /* copy the earlier columns */
                faststr_add_to_bucket(column, into, faststr_bucket_of(column, bucket));
            else if (column->offset >= offset && column->offset < offset + form->size)
                faststr_add_to_bucket(column, into, form->bytes[column->offset - offset]);
        }
        fill(letters, landmark, columns, n + (i < FORMS), offset + form->size, into);
    }
}

/* ---- The whole ---- */

/* The factor by which a near miss changes a key's chance, which is then capped at 1. The text
 * lacks the key at the mismatch. It has those before, so probes for them are useless. If that
 * reasoning has failed once, every key is taken for common, so that the landmark gets more of them.
 */
static float weight_of(size_t index, struct near_miss miss) {
    const float certain = 4096, proved_rare = 1.0F / 16, common = 4;
    if (miss.has_misled)
        return index == miss.mismatch ? 1 : common;
    if (miss.mismatch == NO_MISMATCH || index > miss.mismatch)
        return 1;
    return index < miss.mismatch ? certain : proved_rare;
}

static void describe_letters(struct letters *letters, const faststr_unicode_finder *finder,
                             struct near_miss miss) {
    enum { BEFORE_MISMATCH = 3, AROUND_MISMATCH = 8 };
    size_t mismatch = miss.mismatch;
    bool has_mismatch = mismatch != NO_MISMATCH;
    size_t first = has_mismatch ? mismatch - min_size(mismatch, BEFORE_MISMATCH) : 0, offset = 0;
    letters->finder = finder;
    letters->encoding = finder->map.encoding;
    letters->skips_accents = finder->map.drops_accents;
    letters->index = first;
    letters->count = min_size(finder->count - first, has_mismatch ? AROUND_MISMATCH : LETTERS);
    for (size_t i = 0; i < first; i++)
        offset += spell_key(&finder->map, (uint8_t[4]){0}, finder->keys[i]);
    for (size_t i = 0; i < letters->count; i++)
        offset += describe_letter(letters, &letters->all[i], finder->keys[first + i], offset,
                                  weight_of(first + i, miss));
}

struct needle_landmark faststr_choose_landmark(const faststr_unicode_finder *finder,
                                               struct near_miss miss, struct probe *columns) {
    struct letters letters;
    describe_letters(&letters, finder, miss);
    struct selection best = {0};
    if (!letters.skips_accents)
        choose_byte_probes(&letters, &best);
    if (!best.first || best.ranking.cost > 2 * SET_PROBE_COST) /* buckets seldom cost less */
        choose_bucket_probes(&letters, &best);

    size_t index = letters.index + (size_t)(best.first - letters.all);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): any one letter gives bucket probes */
    struct needle_landmark landmark = {.index = index, .offset = best.first->offset};
    landmark.probes = faststr_make_probes(&best.ranking, columns);
    for (unsigned c = 0; c < best.ranking.count; c++)
        landmark.width = max_size(landmark.width, columns[c].offset + 1);
    if (landmark.probes.kind == BUCKET_PROBE)
        fill(&letters, &landmark, columns, 0, 0, 0);
    return landmark;
}
