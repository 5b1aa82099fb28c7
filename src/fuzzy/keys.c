/* From characters to keys, and to the traits that the score depends on. */
#include "keys.h"

/* ---- Hangul ---- */

/* The 19 consonants and the 21 vowels take the numbers of accented Latin letters, which are never
 * keys. So Korean text has one page, whatever Latin-1 punctuation it has. */
enum { CONSONANT_KEYS = 0xC0, VOWEL_KEYS = 0xE0 };

/* The consonants and vowels that compounds are made of, numbered as Unicode orders them. */
enum { KIYEOK, SSANGKIYEOK, NIEUN, TIKEUT, RIEUL = 5, MIEUM, PIEUP, SIOS = 9, SSANGSIOS, IEUNG };
enum { CIEUC = 12, CHIEUCH = 14, KHIEUKH, THIEUTH, PHIEUPH, HIEUH, ALONE = 0xFF };
enum { VOWEL_A, VOWEL_AE, VOWEL_EO = 4, VOWEL_E, VOWEL_O = 8, VOWEL_U = 13, VOWEL_EU = 18 };
enum { VOWEL_I = 20 };

/* clang-format off */
static const uint8_t parts_of_final[FINALS - 1][2] = {
    {KIYEOK, ALONE}, {SSANGKIYEOK, ALONE}, {KIYEOK, SIOS}, {NIEUN, ALONE}, {NIEUN, CIEUC},
    {NIEUN, HIEUH}, {TIKEUT, ALONE}, {RIEUL, ALONE}, {RIEUL, KIYEOK}, {RIEUL, MIEUM},
    {RIEUL, PIEUP}, {RIEUL, SIOS}, {RIEUL, THIEUTH}, {RIEUL, PHIEUPH}, {RIEUL, HIEUH},
    {MIEUM, ALONE}, {PIEUP, ALONE}, {PIEUP, SIOS}, {SIOS, ALONE}, {SSANGSIOS, ALONE},
    {IEUNG, ALONE}, {CIEUC, ALONE}, {CHIEUCH, ALONE}, {KHIEUKH, ALONE}, {THIEUTH, ALONE},
    {PHIEUPH, ALONE}, {HIEUH, ALONE}};
/* clang-format on */

static size_t store_parts(uint32_t *keys, uint32_t base, uint32_t first, uint32_t second) {
    keys[0] = base + first;
    keys[1] = base + second;
    return second == ALONE ? 1 : 2;
}

static size_t split_vowel(uint32_t vowel, uint32_t *keys) {
    switch (vowel) {
    case VOWEL_O + 1: return store_parts(keys, VOWEL_KEYS, VOWEL_O, VOWEL_A);
    case VOWEL_O + 2: return store_parts(keys, VOWEL_KEYS, VOWEL_O, VOWEL_AE);
    case VOWEL_O + 3: return store_parts(keys, VOWEL_KEYS, VOWEL_O, VOWEL_I);
    case VOWEL_U + 1: return store_parts(keys, VOWEL_KEYS, VOWEL_U, VOWEL_EO);
    case VOWEL_U + 2: return store_parts(keys, VOWEL_KEYS, VOWEL_U, VOWEL_E);
    case VOWEL_U + 3: return store_parts(keys, VOWEL_KEYS, VOWEL_U, VOWEL_I);
    case VOWEL_EU + 1: return store_parts(keys, VOWEL_KEYS, VOWEL_EU, VOWEL_I);
    default: return store_parts(keys, VOWEL_KEYS, vowel, ALONE);
    }
}

/* Stores the keystrokes of a loose key, in room for two. */
static size_t split_jamo(uint32_t key, uint32_t *keys) {
    enum { LONE_RIEUL_HIEUH = 0x111A, LONE_PIEUP_SIOS = 0x1121 }; /* the keys of ㅀ and ㅄ */
    if (key - FIRST_LEADING < LEADINGS)
        return store_parts(keys, CONSONANT_KEYS, key - FIRST_LEADING, ALONE);
    if (key - FIRST_VOWEL < VOWELS)
        return split_vowel(key - FIRST_VOWEL, keys);
    if (key - (NO_FINAL + 1) < FINALS - 1) {
        const uint8_t *parts = parts_of_final[key - (NO_FINAL + 1)];
        return store_parts(keys, CONSONANT_KEYS, parts[0], parts[1]);
    }
    if (key == LONE_RIEUL_HIEUH)
        return store_parts(keys, CONSONANT_KEYS, RIEUL, HIEUH);
    if (key == LONE_PIEUP_SIOS)
        return store_parts(keys, CONSONANT_KEYS, PIEUP, SIOS);
    keys[0] = key;
    return 1;
}

static bool is_jamo(uint32_t key) {
    return key >> 8 == FIRST_LEADING >> 8;
}

size_t faststr_keystrokes(uint32_t c, uint32_t *keys) {
    size_t count = faststr_base_keys(&faststr_loose_map, c, keys);
    /* A character that has jamo has at most 7 keys, and starts with one or with a parenthesis. */
    if (!count || !(is_jamo(keys[0]) || (count > 2 && is_jamo(keys[1]))))
        return count;
    uint32_t loose[MOST_KEYS];
    memcpy(loose, keys, sizeof loose);
    size_t strokes = 0;
    for (size_t i = 0; i < count; i++)
        strokes += split_jamo(loose[i], keys + strokes);
    return strokes;
}

/* ---- Words ---- */

/* A word starts where the kind changes, except from a capital to a small letter. Chinese and Korean
 * are abbreviated by the character, so there each one starts a word. */
enum kind { GAP, DIGIT, LETTER, CAPITAL_LETTER, HIRAGANA, KATAKANA, IDEOGRAPH, SYLLABLE };

/* Only the score depends on this, so the commoner blocks will do. */
static bool is_punctuation(uint32_t key) {
    /* clang-format off */
    static const uint32_t ranges[][2] = {
        {0x80, 0xBF}, {0xD7, 0xD7}, {0xF7, 0xF7},       /* Latin-1 */
        {0x55A, 0x55F}, {0x589, 0x589}, {0x5BE, 0x5BE}, /* Armenian and Hebrew */
        {0x60C, 0x60D}, {0x61B, 0x61F}, {0x6D4, 0x6D4}, /* Arabic */
        {0x964, 0x965}, {0xF0B, 0xF14}, {0x1360, 0x1368}, /* Indic, Tibetan and Ethiopic */
        {0x2000, 0x2BFF}, {0x2E00, 0x2E7F},             /* general punctuation, and symbols */
        {0x3000, 0x3004}, {0x3008, 0x3020}, {0x30FB, 0x30FB}, /* Chinese and Japanese */
        {0xE000, 0xF8FF}, {0x1F000, 0x1FAFF}, {0xF0000, 0x10FFFF}}; /* icon fonts and emoji */
    /* clang-format on */
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges && key >= ranges[i][0]; i++)
        if (key <= ranges[i][1])
            return true;
    return false;
}

/* Of one `key` of the character `c`, where the key before it was of the kind `before`. */
static ALWAYS_INLINE enum kind kind_of(uint32_t key, uint32_t c, enum kind before) {
    if (key < 0x80)
        return key - 'a' < 26 ? LETTER : key - '0' < 10 ? DIGIT : GAP;
    if (key - 0x100 < 0x450) /* Latin, Greek and Cyrillic */
        return LETTER;
    if (key - CONSONANT_KEYS < LEADINGS || key - VOWEL_KEYS < VOWELS)
        return SYLLABLE;
    if (key - 0x3041 <= 0x3096 - 0x3041)
        return c < 0x30A0 ? HIRAGANA : KATAKANA;
    if (key - 0x3099 < 2 || key == 0x30FC) /* the voicing marks, and the long vowel */
        return before == HIRAGANA ? HIRAGANA : KATAKANA;
    if (key - 0x3400 < 0xA000 - 0x3400 || key - 0x20000 < 0x20000)
        return IDEOGRAPH;
    return is_punctuation(key) ? GAP : LETTER;
}

static ALWAYS_INLINE bool starts_word(enum kind kind, enum kind before, uint32_t c) {
    if (kind == SYLLABLE) /* a decomposed one goes on with its vowel and its final */
        return before != SYLLABLE || c - FIRST_VOWEL > 0x11FF - FIRST_VOWEL;
    return kind == IDEOGRAPH || (kind != before && !(kind == LETTER && before == CAPITAL_LETTER));
}

/* The alphabets of mathematics, which people use as bold or italic text, have no case mapping. */
static bool is_capital(uint32_t c) {
    enum { FIRST_STYLED = 0x1D400, STYLES = 13, LETTERS = 26 };
    return c - FIRST_STYLED < STYLES * 2 * LETTERS ? (c - FIRST_STYLED) / LETTERS % 2 == 0
                                                   : mapped_value(&faststr_unicode_lower, c) != 0;
}

/* Stores a character's keys, marked as capitals or as variants, and returns how many. */
static ALWAYS_INLINE size_t spell(uint32_t c, uint32_t *keys, uint32_t *marks) {
    if (c < 0x80) {
        keys[0] = fold_ascii(c, true);
        *marks = keys[0] == c ? 0 : trait_mark(CAPITAL);
        return 1;
    }
    size_t count = faststr_keystrokes(c, keys);
    *marks = 0;
    if (count == 1 && keys[0] == c)
        return 1;
    if (is_capital(c))
        *marks |= trait_mark(CAPITAL);
    if (count && keys[0] != folded_case(c) && kind_of(keys[0], c, GAP) != SYLLABLE)
        *marks |= trait_mark(VARIANT_FORM);
    return count;
}

/* The small letters of English and Russian, but for й, are their own keys. Inside a word they need
 * no look-up and have no trait, which halves the time that such text takes. */
static ALWAYS_INLINE bool is_plain_letter(uint32_t c) {
    return c - 'a' < 26 || (c - 0x430 < 32 && c != 0x439);
}

size_t faststr_take_marked_keys(struct span *rest, bool has_surrogates, uint32_t *keys,
                                size_t capacity, size_t *name) {
    size_t count = 0;
    enum kind before = GAP;
    bool follows_slash = false, follows_capitals = false;
    for (struct span next = *rest; next.start < next.end; *rest = next) {
        uint32_t c = take_fuzzy_character(&next, has_surrogates), own[MOST_KEYS], marks;
        if (before == LETTER && is_plain_letter(c) && count < capacity) {
            keys[count++] = c;
            continue;
        }
        size_t own_count = spell(c, own, &marks);
        if (own_count > capacity - count)
            break;
        if (!own_count) {
            if (count && c - FIRST_ACCENT < ACCENTS)
                keys[count - 1] |= trait_mark(VARIANT_FORM);
            continue;
        }
        if (follows_slash && name)
            *name = count;
        follows_slash = c == '/' || c == '\\';

        for (size_t i = 0; i < own_count; i++) {
            enum kind kind = kind_of(own[i], c, before);
            kind = kind == LETTER && marks & trait_mark(CAPITAL) ? CAPITAL_LETTER : kind;
            if (kind == LETTER && follows_capitals) /* as the e of HTTPServer does */
                keys[count - 1] |= trait_mark(WORD_START);
            if (kind == LETTER && count && keys[count - 1] & CONTINUATION) /* Œuf is Oeuf */
                keys[count - 1] &= ~trait_mark(CAPITAL);
            follows_capitals = i == 0 && kind == CAPITAL_LETTER && before == CAPITAL_LETTER;
            bool is_start = starts_word(kind, before, c) && (i == 0 || kind != before);
            keys[count++] = own[i] | marks | (i ? CONTINUATION : 0) |
                            (kind == GAP ? trait_mark(SEPARATOR)
                             : is_start  ? trait_mark(WORD_START)
                                         : 0);
            before = kind;
        }
    }
    return count;
}
