/* Chooses the probes for a needle whose letters have several spellings, perhaps of several lengths.
 */
#include "../commonness.h"
#include "finder.h"

/* Probes are chosen among the needle's first letters. Bucket probes stay close together, since each
 * letter between them adds spellings that blur the buckets. */
enum { LETTERS = 20, BUCKET_LETTERS = 6, BUCKET_WINDOW = 12 };

/* In the time that one set probe takes over one byte. */
static const float byte_probe_cost = 0.4F, candidate_cost = 500;

/* The bytes that can stand at one place, as the nibbles that they have. */
struct nibbles {
    uint16_t low, high;
};

/* Spellings that are alike enough to share a bucket. In UTF-8 they have the same size. */
struct form {
    size_t size; /* 0 if there are none */
    struct nibbles bytes[4];
};

enum { FORMS = 4 };

struct letter {
    uint32_t key;
    size_t offset, size;      /* of its usual spelling */
    unsigned sizes;           /* bit n: it has a spelling of n bytes */
    uint8_t varies[4];        /* the bits in which those of the usual size differ */
    struct form forms[FORMS]; /* the usual one first */
};

struct planner {
    const faststr_unicode_finder *finder;
    enum encoding encoding;
    bool meets_accents; /* on their own, between letters */
    size_t count;
    struct letter letters[LETTERS];
};

static void add_spelling(const struct planner *planner, struct letter *letter, uint32_t c) {
    uint8_t bytes[4];
    size_t size = faststr_encode(bytes, c, planner->encoding);
    if (!size)
        return;
    struct form *form = letter->forms;
    if (planner->encoding == UTF8)
        form += (size - letter->size) % FORMS;
    else if (planner->encoding == UTF16 && c >> 8 != letter->key >> 8)
        form += 2;
    else
        form += letter->key < 0x80 && c >= 0x80;
    form->size = size;
    letter->sizes |= 1u << size;
    for (size_t i = 0; i < size; i++) {
        form->bytes[i].low |= (uint16_t)(1 << (bytes[i] & 15));
        form->bytes[i].high |= (uint16_t)(1 << (bytes[i] >> 4));
        if (size == letter->size)
            letter->varies[i] |= bytes[i] ^ planner->finder->spelling[letter->offset + i];
    }
}

static void add_accented(void *context, uint32_t c) {
    struct planner *planner = context;
    uint32_t key = key_of(c, planner->finder->flags);
    for (size_t i = 0; i < planner->count; i++)
        if (planner->letters[i].key == key)
            add_spelling(planner, &planner->letters[i], c);
}

static void gather_spellings(struct planner *planner) {
    unsigned flags = planner->finder->flags;
    for (size_t i = 0, offset = 0; i < planner->count; i++) {
        struct letter *letter = &planner->letters[i];
        uint8_t bytes[4];
        uint32_t key = planner->finder->keys[i], c = key;
        *letter =
            (struct letter){.key = key, .offset = offset, .size = faststr_spell(bytes, key, flags)};
        offset += letter->size;
        do
            if (key_of(c, flags) == key)
                add_spelling(planner, letter, c);
        while (flags & ANY_CASE && (c += mapped_value(&faststr_unicode_next_case, c)) != key);
    }
    if (flags & FASTSTR_NOACCENT)
        faststr_each_mapped(&faststr_unicode_base, add_accented, planner);
}

/* How likely a byte of a text in the letter's own script is to be the letter's ith. */
static float chance_of(const struct planner *planner, const struct letter *letter, size_t i) {
    uint8_t byte = planner->finder->spelling[letter->offset + i];
    float guess = (float)byte_share(byte) / WHOLE_TEXT;
    if (letter->key < 0x80 && letter->forms[1].size && planner->encoding != UTF8)
        guess *= 2; /* its accented forms are common too */
    if (planner->encoding == UTF16) {
        bool is_high = i % 2 != IS_BIG_ENDIAN;
        return is_high && letter->key < 0x3000 ? 0.5F : letter->key < 0x80 ? guess : 0.02F;
    }
    return letter->size > 1 && i == 0 ? 0.4F : letter->size > 1 ? 2 * guess : guess;
}

/* The rarest places from a letter on, in order, and what a search with them would cost. */
struct choice {
    size_t anchor;
    unsigned count, used; /* those that are in use from the start come first */
    size_t offsets[MAX_PROBES];
    float chances[MAX_PROBES], cost;
    bool varies;
};

static void add_place(struct choice *choice, size_t offset, float chance, unsigned most) {
    unsigned i = choice->count;
    if (choice->used == most || (i == most && chance >= choice->chances[--i]))
        return;
    choice->count = i + 1;
    for (; i > choice->used && choice->chances[i - 1] > chance; i--) {
        choice->offsets[i] = choice->offsets[i - 1];
        choice->chances[i] = choice->chances[i - 1];
    }
    choice->offsets[i] = offset;
    choice->chances[i] = chance;
}

/* A probe is worth its cost if the candidates that it stops would cost more. */
static void weigh(struct choice *choice, struct choice *best, float probe_cost) {
    float each = candidate_cost;
    for (unsigned i = 0; i < choice->used; i++)
        each *= choice->chances[i];
    while (choice->used < min_size(choice->count, 4) &&
           (!choice->used || each * (1 - choice->chances[choice->used]) > probe_cost))
        each *= choice->chances[choice->used++];
    /* The guess may be wrong, and then a search needs spare probes to add. */
    float at_best = each;
    for (unsigned i = choice->used; i < choice->count; i++)
        at_best *= choice->chances[i];
    choice->cost = (float)choice->used * probe_cost + each + 4 * at_best;
    if (choice->used && choice->cost < best->cost)
        *best = *choice;
}

static bool keeps_size(const struct letter *letter) {
    return letter->sizes == 1u << letter->size;
}

static void choose_bytes(const struct planner *planner, struct choice *best) {
    const struct letter *letters = planner->letters;
    for (size_t next = 0; next < planner->count; next++) {
        struct choice choice = {.anchor = next};
        for (; next < planner->count && keeps_size(&letters[next]); next++) {
            for (size_t i = 0; i < letters[next].size; i++) {
                if (letters[next].varies[i] & ~CASE_BIT)
                    continue;
                choice.varies |= letters[next].varies[i] != 0;
                add_place(&choice, letters[next].offset - letters[choice.anchor].offset + i,
                          chance_of(planner, &letters[next], i), MAX_PROBES);
            }
        }
        weigh(&choice, best, byte_probe_cost);
    }
}

/* The byte of a letter that must be probed, or SIZE_MAX. It tells apart the spellings that shift
 * what follows or are very many, whose buckets would otherwise pass nearly anything. */
static size_t telltale(const struct planner *planner, const struct letter *letter, bool is_first,
                       bool is_last) {
    if (planner->encoding == UTF16)
        return planner->meets_accents ? !IS_BIG_ENDIAN : SIZE_MAX;
    bool shifts = !keeps_size(letter) && (!is_last || planner->meets_accents);
    return shifts || (planner->meets_accents && !is_first) ? 0 : SIZE_MAX;
}

/* With the letters from `first` to `last`, if the probes suffice. No spelling of the needle's rest
 * is shorter than `reach`. */
static void choose_buckets_in(const struct planner *planner, struct choice *best,
                              const struct letter *first, const struct letter *last, size_t reach) {
    struct choice choice = {.anchor = (size_t)(first - planner->letters)};
    for (int is_optional = 0; is_optional < 2; is_optional++) {
        for (const struct letter *letter = first; letter <= last; letter++) {
            size_t needed = telltale(planner, letter, letter == first, letter == last);
            for (size_t i = 0, offset = letter->offset - first->offset; i < letter->size; i++) {
                if ((i != needed) != is_optional)
                    continue;
                if (!is_optional && (choice.used == MAX_BUCKET_PROBES || offset + i >= reach))
                    return;
                if (offset + i < reach)
                    add_place(&choice, offset + i, chance_of(planner, letter, i),
                              MAX_BUCKET_PROBES);
                choice.used += !is_optional;
            }
        }
    }
    weigh(&choice, best, 1);
}

static void choose_buckets(const struct planner *planner, struct choice *best) {
    size_t reach = 0;
    for (size_t first = planner->count; first-- > 0;) {
        reach = min_size(reach + lowest_bit(planner->letters[first].sizes), BUCKET_WINDOW);
        for (size_t last = first; last < min_size(first + BUCKET_LETTERS, planner->count); last++)
            choose_buckets_in(planner, best, &planner->letters[first], &planner->letters[last],
                              reach);
    }
}

/* ---- Filling the buckets ---- */

static void add_to_bucket(struct prefilter *prefilter, const struct form *form, size_t offset,
                          unsigned bucket) {
    for (struct set_probe *probe = prefilter->buckets;
         probe < prefilter->buckets + prefilter->count; probe++) {
        size_t i = probe->offset - offset;
        for (unsigned n = 0; i < form->size && n < 16; n++) {
            probe->low[n] |= (uint8_t)((form->bytes[i].low >> n & 1) << bucket);
            probe->high[n] |= (uint8_t)((form->bytes[i].high >> n & 1) << bucket);
        }
    }
}

/* Bucket 0 has the usual forms, and the last one all that departs from them twice. The others go by
 * where it first departs; and by how, where two letters take up all the probes. */
static unsigned bucket_after(const struct planner *planner, unsigned bucket, size_t letter,
                             size_t form) {
    if (!form)
        return bucket;
    if (planner->encoding == UTF16 && planner->meets_accents)
        letter = 3 * letter + min_size(form, 3) - 1;
    return bucket ? 7 : 1 + (unsigned)min_size(letter, 5);
}

static void copy_bucket(struct prefilter *prefilter, unsigned from, unsigned to, size_t before) {
    for (struct set_probe *probe = prefilter->buckets;
         probe < prefilter->buckets + prefilter->count; probe++) {
        for (unsigned n = 0; probe->offset < before && n < 16; n++) {
            probe->low[n] |= (uint8_t)((probe->low[n] >> from & 1) << to);
            probe->high[n] |= (uint8_t)((probe->high[n] >> from & 1) << to);
        }
    }
}

/* Adds all that can follow at `offset`, where letter `next` is due. An accent on its own is a last
 * form, after which the letter is still due. */
static void fill(const struct planner *planner, struct prefilter *prefilter, size_t next,
                 size_t offset, unsigned bucket) {
    static const struct form accents[] = {
        [UTF8] = {2, {{0x3000, 0x1000}, {0xFFFF, 0x0F00}}},
        [UTF16] = {2, {[IS_BIG_ENDIAN] = {0xFFFF, 0x007F}, [!IS_BIG_ENDIAN] = {0x0008, 0x0001}}}};
    if (offset >= prefilter->width)
        return;
    size_t forms = FORMS + (planner->meets_accents && next > prefilter->anchor);
    for (size_t i = 0; i < forms; i++) {
        const struct form *form =
            i < FORMS ? &planner->letters[next].forms[i] : &accents[planner->encoding];
        if (!form->size)
            continue;
        unsigned into = bucket_after(planner, bucket, next - prefilter->anchor, i);
        if (into != bucket)
            copy_bucket(prefilter, bucket, into, offset);
        add_to_bucket(prefilter, form, offset, into);
        fill(planner, prefilter, next + (i < FORMS), offset + form->size, into);
    }
}

void faststr_plan_prefilter(faststr_unicode_finder *finder) {
    struct planner planner;
    planner.finder = finder;
    planner.encoding = text_encoding(finder->flags);
    planner.meets_accents = finder->flags & FASTSTR_NOACCENT && planner.encoding != LATIN1;
    planner.count = min_size(finder->count, LETTERS);
    gather_spellings(&planner);

    struct choice bytes = {.cost = 8 * candidate_cost}, buckets = bytes;
    if (!planner.meets_accents)
        choose_bytes(&planner, &bytes);
    if (bytes.cost > 2) /* what buckets cost at the least */
        choose_buckets(&planner, &buckets);
    bool by_bytes = bytes.cost <= buckets.cost;
    const struct choice *choice = by_bytes ? &bytes : &buckets;

    struct prefilter *prefilter = &finder->prefilter;
    *prefilter = (struct prefilter){.kind = by_bytes ? PREFILTER_BYTES : PREFILTER_BUCKETS,
                                    .anchor = choice->anchor,
                                    .anchor_offset = planner.letters[choice->anchor].offset,
                                    .count = choice->count};
    for (unsigned p = 0; p < MAX_PROBES; p++) {
        size_t offset = choice->offsets[p < prefilter->count ? p : 0];
        prefilter->width = offset < prefilter->width ? prefilter->width : offset + 1;
        prefilter->bytes.probe_offset[p] = offset;
        if (p < MAX_BUCKET_PROBES)
            prefilter->buckets[p].offset = offset;
    }
    prefilter->bytes.needle = finder->spelling + prefilter->anchor_offset;
    prefilter->bytes.probe_count = choice->used;
    prefilter->bytes.flags = choice->varies ? FASTSTR_NOCASE : 0;
    if (!by_bytes)
        fill(&planner, prefilter, choice->anchor, 0, 0);
}
