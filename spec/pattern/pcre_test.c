/* Patterns over characters against PCRE2 in UTF mode. Each generated pattern is written in both
 * syntaxes, and every way of matching it must find PCRE2's matches and captures. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <string.h>

#include "../support/pattern_run.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define PICK(array) (array)[random_below(COUNT_OF(array))]

/* Classes keep their meaning in any case. */
#define CLASS(members) "(?-i:[" members "])"
#define NOT(class) "(?:(?!" class ").)"
#define LETTER "(?:(?![\\x{FE00}-\\x{FE0F}])" CLASS("\\p{Alphabetic}\\p{Mn}\\p{Mc}\\x{200C}") ")"
#define WORD "(?:" LETTER "|\\p{N})"
#define UPPER CLASS("\\p{Uppercase}")
#define SPACE "\\p{White_Space}"

struct twin {
    const char *lua, *regex;
};

/* clang-format off */
static const struct twin classes[] = {
    {".", "."}, {"%a", LETTER}, {"%A", NOT(LETTER)}, {"%w", WORD}, {"%W", NOT(WORD)}, {"%u", UPPER},
    {"%l", CLASS("\\p{Lowercase}")}, {"%s", SPACE}, {"%S", NOT(SPACE)}, {"%p", "[\\p{P}\\p{S}]"},
    {"%c", "\\p{Cc}"}, {"%g", "[\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}]"}, {"%d", "[0-9]"}, {"%D", "[^0-9]"},
    {"[%w_]", "(?:_|" WORD ")"}, {"[%uт]", "(?:т|" UPPER ")"}, {"[^%sк-т]", NOT("(?:[к-т]|" SPACE ")")},
    {"[а-я]", "[а-я]"}, {"[^a-z]", "[^a-z]"}, {"[一-龥]", "[一-龥]"}, {"[^ ]", "[^ ]"}, {"[^。»]", "[^。»]"},
    {"[ß-𐐀]", "[ß-𐐀]"}, {"[ἀ-ᾯσ]", "[ἀ-ᾯσ]"}, {"[ae]", "[ae]"}, {"т", "т"}, {"О", "О"}, {"k", "k"},
    {"s", "s"}, {"e", "e"}, {"ς", "ς"}, {"ß", "ß"}, {"ⱥ", "ⱥ"}, {"中", "中"}, {"𐐨", "𐐨"}, {" ", " "}};

static const struct twin others[] = {
    {"%f[%w]", "(?<!" WORD ")(?=" WORD ")"}, {"%f[%W]", "(?<=" WORD ")(?!" WORD ")"},
    {"%f[т中]", "(?<![т中])(?=[т中])"}, {"%b«»", "(?&balanced)"}, {"то", "то"}, {"中。", "中。"}};

static const struct twin quantifiers[] = {
    {"", ""}, {"", ""}, {"", ""}, {"+", "+"}, {"+", "+"}, {"*", "*"}, {"-", "*?"}, {"?", "?"}};

/* All are older than any PCRE2's tables. Among them are the Kelvin sign, and a combining acute. */
static const char *const pieces[] = {
    "т", "Т", "ᲄ", "о", "О", "я", "ё", "҂", "k", "K", "\u212A", "s", "ſ", "e", "E", "ß", "ẞ", "ä", "×", "σ", "Σ",
    "ς", "ἀ", "Ἀ", "Ⱥ", "ⱥ", "中", "䷀", "。", "한", "क", "ि", "𐐀", "𐐨", "😀", "\u0301", "\uFE0F", "Ⓐ", "٤", "1",
    "_", " ", " ", "\u00A0", "\u3000", "\n", "«", "»", "\u200B", "\u200C", "\u200D", "то", "中。"};
/* clang-format on */

static uint64_t random_state;

static size_t random_below(size_t bound) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(random_state >> 33) % bound;
}

struct text {
    char bytes[8192];
    size_t len;
};

static void append(struct text *text, const char *more) {
    text->len +=
        (size_t)snprintf(text->bytes + text->len, sizeof text->bytes - text->len, "%s", more);
}

struct pattern {
    struct text lua, regex;
    unsigned captures, quantifiers;
};

static void add(struct pattern *pattern, struct twin part) {
    append(&pattern->lua, part.lua);
    append(&pattern->regex, part.regex);
}

static void add_item(struct pattern *pattern) {
    size_t roll = random_below(20);
    if (roll < 3) {
        add(pattern, roll == 0 && pattern->captures ? (struct twin){"%1", "\\1"} : PICK(others));
        return;
    }
    struct twin class = PICK(classes), quantifier = quantifiers[0];
    if (pattern->quantifiers < 3)
        quantifier = PICK(quantifiers);
    pattern->quantifiers += *quantifier.lua != '\0';
    bool is_captured = roll < 7, is_repeated = roll >= 17 && strchr("?", *quantifier.lua);
    pattern->captures += is_captured;
    add(pattern, is_captured ? (struct twin){"(", "("} : quantifiers[0]);
    for (size_t times = is_repeated ? 2 + random_below(9) : 1; times > 0; times--) {
        add(pattern, class);
        add(pattern, quantifier);
    }
    add(pattern, is_captured ? (struct twin){")", ")"} : quantifiers[0]);
}

/* Stretches that each draw on a few pieces, so that there are long runs and near misses. */
static void make_subject(struct text *subject, size_t most_stretches) {
    for (size_t stretches = random_below(most_stretches + 1); stretches > 0; stretches--) {
        const char *few[] = {PICK(pieces), PICK(pieces), PICK(pieces), PICK(pieces)};
        for (size_t count = random_below(50), kinds = 1 + random_below(4); count > 0; count--)
            append(subject, few[random_below(kinds)]);
    }
}

/* As run_pattern's, with Lua 5.4's rule for empty matches. It is 0 if PCRE2 gives up. */
static size_t digest_by_pcre2(const struct pattern *pattern, const struct text *subject,
                              bool any_case) {
    int fault;
    size_t offset, digest = 0, from = 0, last_end = SIZE_MAX;
    /* These two short cuts are off, as some versions get them wrong with properties. */
    uint32_t options = PCRE2_UTF | PCRE2_DOTALL | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)pattern->regex.bytes, pattern->regex.len,
                      options | (any_case ? PCRE2_CASELESS : 0), &fault, &offset, NULL);
    if (!code) {
        fprintf(stderr, "PCRE2 cannot compile %s\n", pattern->regex.bytes);
        exit(1);
    }
    pcre2_match_data *data = pcre2_match_data_create_from_pattern(code, NULL);
    const PCRE2_SIZE *at = pcre2_get_ovector_pointer(data);
    const uint8_t *text = (const uint8_t *)subject->bytes;
    int status = PCRE2_ERROR_NOMATCH;
    while (from <= subject->len && (status = pcre2_match(code, text, subject->len, from,
                                                         PCRE2_NO_UTF_CHECK, data, NULL)) > 0) {
        if (at[1] == last_end) {
            while ((text[++from] & 0xC0) == 0x80)
                continue;
            continue;
        }
        for (size_t i = 0; i <= pattern->captures; i++)
            digest = digest_span(digest, (struct span){text + at[2 * i], text + at[2 * i + 1]});
        from = last_end = at[1];
    }
    pcre2_match_data_free(data);
    pcre2_code_free(code);
    return status < PCRE2_ERROR_NOMATCH ? 0 : digest + 1;
}

/* Usage: pcre_test BACKEND [ROUNDS] */
int main(int argc, char **argv) {
    const char *seed = getenv("FASTSTR_SEED");
    random_state = seed ? strtoull(seed, NULL, 10) : 1;
    if (argc < 2 || strcmp(argv[1], faststr_backend()) != 0) {
        fprintf(stderr, "the backend is %s\n", faststr_backend());
        return 1;
    }
    size_t checks = 0, rounds = argc > 2 ? strtoul(argv[2], NULL, 10) : 20000, with_matches = 0;
    for (size_t round = 0; round < rounds; round++) {
        struct pattern pattern = {0};
        struct text subject = {0};
        for (size_t items = 1 + random_below(1 + random_below(5)); items > 0; items--)
            add_item(&pattern);
        add(&pattern, random_below(8) ? quantifiers[0] : (struct twin){"$", "\\z"});
        append(&pattern.regex, "(?(DEFINE)(?<balanced>«(?:[^«»]|(?&balanced))*+»))");
        make_subject(&subject, pattern.quantifiers < 2 ? 16 : 8 - 2 * pattern.quantifiers);
        bool any_case = round % 2;
        size_t expected = digest_by_pcre2(&pattern, &subject, any_case);
        struct source source = pattern_source(pattern.lua.bytes, pattern.lua.len, true,
                                              &lua_54_dialects[MODE_CHARACTERS + any_case]);
        with_matches += expected > 1;
        for (enum way way = 0; expected && way <= UNPLANNED; way++, checks++) {
            if (run_pattern(source, subject.bytes, subject.len, way, SIZE_MAX).digest + 1 !=
                expected) {
                fprintf(stderr, "round %zu, way %d: %s in \"%s\"\n", round, way, pattern.lua.bytes,
                        subject.bytes);
                return 1;
            }
        }
    }
    printf("%zu checks passed\n", checks);
    return with_matches < rounds / 3;
}
