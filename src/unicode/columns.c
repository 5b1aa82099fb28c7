/* Describes a needle to the prefilter, when its letters have several spellings.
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

/* Spellings of a letter that are alike enough to share a bucket. They have one size. */
struct form {
    size_t size; /* 0 if there are none */
    struct nibbles bytes[LONGEST_LETTER];
};

enum { LOW_BYTE = IS_BIG_ENDIAN, HIGH_BYTE = !IS_BIG_ENDIAN }; /* of a UTF-16 unit */

/* The forms in UTF-16 and Latin-1. In UTF-8, a form is how many bytes longer it is than the usual
 * one, modulo FORMS. */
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
    bool skips_accents; /* whether combining accents may stand between the letters of a match */
    size_t count;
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

/* Passes over a character that is no spelling of the letter under these options. */
static void add_spelling(const struct letters *letters, struct letter *letter, uint32_t c) {
    uint8_t bytes[4];
    size_t size = faststr_encode(bytes, c, letters->encoding);
    if (!size || key_of(c, letters->finder->flags) != letter->key)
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

/* Its spellings are among its cases, and the accented letters that are made from each. Returns the
 * size of the usual one. */
static size_t describe_letter(const struct letters *letters, struct letter *letter, uint32_t key,
                              size_t offset, float weight) {
    unsigned flags = letters->finder->flags;
    uint8_t usual[4];
    *letter =
        (struct letter){.key = key, .offset = offset, .size = faststr_spell(usual, key, flags)};
    uint32_t c = key;
    do {
        add_spelling(letters, letter, c);
        if (flags & FASTSTR_NOACCENT)
            for (const uint32_t *accented = faststr_first_accented(c);
                 *accented && mapped_value(&faststr_unicode_base, *accented) == c; accented++)
                add_spelling(letters, letter, *accented);
    } while (flags & ANY_CASE && (c += mapped_value(&faststr_unicode_next_case, c)) != key);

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

/* ---- Choosing the anchor and the columns ---- */

struct selection {
    const struct letter *anchor; /* NULL until there is one */
    struct ranking ranking;
};

static void keep_if_better(struct selection *best, struct selection *selection) {
    if (!selection->ranking.count)
        return;
    faststr_weigh(&selection->ranking, CANDIDATE_COST);
    if (!best->anchor || selection->ranking.cost < best->ranking.cost)
        *best = *selection;
}

/* Tries each run of letters that have one size. */
static void choose_byte_probes(const struct letters *letters, struct selection *best) {
    const struct letter *end = letters->all + letters->count;
    for (const struct letter *letter = letters->all; letter < end;) {
        if (!has_one_size(letter)) {
            letter++;
            continue;
        }
        struct selection selection;
        selection.anchor = letter;
        start_ranking(&selection.ranking, UNICODE_COLUMNS);
        for (; letter < end && has_one_size(letter); letter++) {
            for (size_t i = 0; i < letter->size; i++) {
                uint8_t byte = letters->finder->spelling[letter->offset + i];
                size_t offset = letter->offset - selection.anchor->offset + i;
                struct column column = {offset, letter->chances[i], byte, {{0}}};
                if (letter->varies[i] & ~CASE_BIT || offset >= BYTE_PROBE_OFFSETS)
                    continue;
                faststr_byteset_add(&column.set, byte);
                faststr_byteset_add(&column.set, byte ^ letter->varies[i]);
                faststr_rank(&selection.ranking, column);
            }
        }
        keep_if_better(best, &selection);
    }
}

/* Whether byte i of a letter must be probed, however common it is. It must if it is what tells the
 * buckets apart: without it, the bucket of a longer spelling or of an accent passes nearly
 * anything. */
static bool is_required(const struct letters *letters, const struct letter *letter, size_t i,
                        bool is_first, bool is_last) {
    if (letters->encoding == UTF16)
        return letters->skips_accents && i == HIGH_BYTE;
    bool shifts_a_probe = !has_one_size(letter) && (!is_last || letters->skips_accents);
    bool may_follow_accent = letters->skips_accents && !is_first;
    return i == 0 && (shifts_a_probe || may_follow_accent);
}

/* Tries the letters from `first` to `last`. A probe must lie inside every match, so its offset
 * must be less than `shortest`. The required columns are ranked in a first pass, and the rest in
 * a second. */
static void try_buckets(const struct letters *letters, struct selection *best,
                        const struct letter *first, const struct letter *last, size_t shortest) {
    struct selection selection;
    selection.anchor = first;
    struct ranking *ranking = &selection.ranking;
    start_ranking(ranking, MAX_SET_PROBES);
    for (int wants_required = true; wants_required >= false; wants_required--) {
        for (const struct letter *letter = first; letter <= last; letter++) {
            for (size_t i = 0; i < letter->size; i++) {
                size_t offset = letter->offset - first->offset + i;
                if (is_required(letters, letter, i, letter == first, letter == last) !=
                    wants_required)
                    continue;
                if (wants_required && (ranking->required == MAX_SET_PROBES || offset >= shortest))
                    return;
                if (offset < shortest)
                    faststr_rank(ranking,
                                 (struct column){offset, letter->chances[i], NO_BYTE, {{0}}});
                ranking->required += (unsigned)wants_required;
            }
        }
    }
    keep_if_better(best, &selection);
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

struct filler {
    const struct letters *letters;
    const struct letter *anchor;
    struct set_probe *columns, *columns_end;
    size_t width;
};

/* The bucket that goes on from `bucket` if letter n, counted from the anchor, has this form.
 * Bucket 0 is for all letters usual, 1 + n for only letter n unusual, and 7 for two or more
 * unusual. In UTF-16 with accents the probes cover only two letters, so each unusual form of
 * each gets its own. */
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

/* Adds every spelling of the letters from `letter` on, at `offset`. A combining accent counts as
 * one more form, after which the same letter is still to come. */
static void fill(const struct filler *filler, const struct letter *letter, size_t offset,
                 unsigned bucket) {
    static const struct form accents[] = {
        /* U+0300 to U+037F: CC or CD, then 80 to BF; or 03, and 00 to 6F */
        [UTF8] = {2, {{0x3000, 0x1000}, {0xFFFF, 0x0F00}}},
        [UTF16] = {2, {[LOW_BYTE] = {0xFFFF, 0x007F}, [HIGH_BYTE] = {0x0008, 0x0001}}}};
    const struct letters *letters = filler->letters;
    if (offset >= filler->width)
        return;
    size_t forms = FORMS + (letters->skips_accents && letter > filler->anchor);
    for (size_t i = 0; i < forms; i++) {
        const struct form *form = i < FORMS ? &letter->forms[i] : &accents[letters->encoding];
        if (!form->size)
            continue;
        unsigned into = bucket_after(letters, bucket, (size_t)(letter - filler->anchor), i);
        for (struct set_probe *column = filler->columns; column < filler->columns_end; column++) {
            if (column->offset < offset && into != bucket) /* copy the earlier columns */
                faststr_add_to_bucket(column, into, faststr_bucket_of(column, bucket));
            else if (column->offset >= offset && column->offset < offset + form->size)
                faststr_add_to_bucket(column, into, form->bytes[column->offset - offset]);
        }
        fill(filler, letter + (i < FORMS), offset + form->size, into);
    }
}

/* ---- The whole ---- */

/* What a mismatch says of a key's chance: the text has the keys before it, so probes for those
 * alone are useless, and it lacks the key itself. */
static float weight_of(size_t index, size_t mismatch) {
    const float certain = 4096, proved_rare = 1.0F / 16;
    if (mismatch == NO_MISMATCH || index > mismatch)
        return 1;
    return index < mismatch ? certain : proved_rare;
}

/* Fills in the letters, and returns the index of the first among the needle's keys.
 * finder.h says what `mismatch` is. */
static size_t describe_letters(struct letters *letters, size_t mismatch) {
    enum { BEFORE_MISMATCH = 3, AROUND_MISMATCH = 8 };
    const faststr_unicode_finder *finder = letters->finder;
    bool has_mismatch = mismatch != NO_MISMATCH;
    size_t first = has_mismatch ? mismatch - min_size(mismatch, BEFORE_MISMATCH) : 0, offset = 0;
    letters->count = min_size(finder->count - first, has_mismatch ? AROUND_MISMATCH : LETTERS);
    for (size_t i = 0; i < first; i++)
        offset += faststr_spell((uint8_t[4]){0}, finder->keys[i], finder->flags);
    for (size_t i = 0; i < letters->count; i++)
        offset += describe_letter(letters, &letters->all[i], finder->keys[first + i], offset,
                                  weight_of(first + i, mismatch));
    return first;
}

void faststr_choose_anchor(struct anchored_prefilter *anchored,
                           const faststr_unicode_finder *finder, size_t mismatch) {
    struct letters letters;
    letters.finder = finder;
    letters.encoding = text_encoding(finder->flags);
    letters.skips_accents = finder->flags & FASTSTR_NOACCENT && letters.encoding != LATIN1;
    size_t first = describe_letters(&letters, mismatch);

    struct selection best = {0};
    if (!letters.skips_accents)
        choose_byte_probes(&letters, &best);
    if (!best.anchor || best.ranking.cost > 2 * SET_PROBE_COST) /* buckets seldom cost less */
        choose_bucket_probes(&letters, &best);

    bool has_buckets = best.ranking.columns[0].byte == NO_BYTE;
    faststr_make_prefilter(&anchored->prefilter, &best.ranking, anchored->columns, has_buckets);
    anchored->anchor = first + (size_t)(best.anchor - letters.all);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): any one letter gives bucket probes */
    anchored->anchor_offset = best.anchor->offset;
    anchored->width = reach_of(anchored->columns, best.ranking.count);
    struct filler filler = {&letters, best.anchor, anchored->columns,
                            anchored->columns + best.ranking.count, anchored->width};
    if (has_buckets)
        fill(&filler, best.anchor, 0, 0);
}
