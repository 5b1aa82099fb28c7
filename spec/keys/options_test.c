/* What a faststr_options may hold: examples, faults and their culprits, limits, and memory. */
#include "../support/dictionary_check.h"

typedef const uint_least32_t *characters; /* up to a 0; BROKEN and above are ill-formed */

/* Free its text. */
static faststr_word encoded(characters string, unsigned flags) {
    size_t count = 0, len = 0;
    while (string && string[count])
        count++;
    char *units = malloc(4 * count + 1);
    for (size_t i = 0; i < count; i++)
        len = append_character(units, len, string[i], flags);
    return (faststr_word){units, len};
}

static void spoil_and_free(faststr_word string, unsigned flags) {
    free(memset((void *)string.text, 'x', string.len * unit_of(flags, false)));
}

struct setting {
    unsigned flags;
    bool loose;
    characters same[2], skip;
};

/* A finder and a dictionary of one word. */
struct searchers {
    void *memory;
    faststr_unicode_finder *finder;
    faststr_dictionary *dictionary;
    struct heap heap;
};

/* Both must give this status and culprit. All that they were made from is then freed. */
static void make_both(struct searchers *both, characters needle, struct setting setting,
                      faststr_status status, size_t culprit) {
    unsigned flags = setting.flags;
    faststr_word word = encoded(needle, flags),
                 same[] = {encoded(setting.same[0], flags), encoded(setting.same[1], flags)};
    faststr_options options = {flags, setting.loose, same,
                               setting.same[1] ? 2 : setting.same[0] != NULL,
                               encoded(setting.skip, flags)};
    void *memory = malloc(faststr_unicode_finder_size_with(word.text, word.len, &options));
    *both = (struct searchers){memory, memory, memory, {0}}; /* not NULL, as a failure stores */
    faststr_allocator allocator = {heap_allocate, heap_release, &both->heap};
    size_t culprits[2] = {0};
    if (status != FASTSTR_OK) {
        EXPECT(faststr_unicode_finder_init_with(&both->finder, memory, word.text, word.len,
                                                &options, NULL),
               status);
        EXPECT(faststr_dictionary_build_with(&both->dictionary, &word, 1, &options, NULL, NULL),
               status);
    }
    EXPECT(faststr_unicode_finder_init_with(&both->finder, memory, word.text, word.len, &options,
                                            &culprits[0]),
           status);
    EXPECT(faststr_dictionary_build_with(&both->dictionary, &word, 1, &options, &allocator,
                                         &culprits[1]),
           status);
    EXPECT(culprits[0], culprit);
    EXPECT(culprits[1], culprit);
    EXPECT(both->finder != NULL, status == FASTSTR_OK);
    EXPECT(both->dictionary != NULL, status == FASTSTR_OK);
    spoil_and_free(word, flags);
    spoil_and_free(same[0], flags);
    spoil_and_free(same[1], flags);
    spoil_and_free(options.skip, flags);
}

static void free_both(struct searchers *both) {
    free(both->memory);
    faststr_dictionary_free(both->dictionary);
    EXPECT(both->heap.live, 0);
}

static void expect_fault(struct setting setting, faststr_status status, size_t culprit) {
    struct searchers both;
    make_both(&both, U"needle", setting, status, culprit);
    free_both(&both);
}

/* In UTF-8 and in UTF-16, the one match is the whole text; or else there is none. */
static void expect_match(characters needle, characters string, struct setting setting,
                         bool matches) {
    for (int round = 0; round < 2; round++, setting.flags |= FASTSTR_U16) {
        struct searchers both;
        make_both(&both, needle, setting, FASTSTR_OK, 0);
        faststr_word text = encoded(string, setting.flags);
        const char *units =
            place_copy(TEXT, text.text, text.len * unit_of(setting.flags, true), AT_PAGE_END);
        faststr_range range = faststr_unicode_index(both.finder, units, text.len, 0, NPOS);
        faststr_match match = faststr_dictionary_index(both.dictionary, units, text.len, 0, NPOS);
        EXPECT(range.end - range.start, matches ? text.len : 0);
        EXPECT(match.end - match.start, matches ? text.len : 0);
        EXPECT(faststr_unicode_count(both.finder, NULL, 0, 0, NPOS), 0);
        EXPECT(faststr_dictionary_count(both.dictionary, NULL, 0, 0, NPOS), 0);
        spoil_and_free(text, setting.flags);
        free_both(&both);
    }
}

static void examples_match(void) {
    static const characters pairs[][2] = {
        {U"lodz", U"Łódź"},
        {U"osterbro", U"Østerbro"},
        {U"da nang", U"Đà Nẵng"},
        {U"strasse", U"Straße"},
        {U"kapı", U"KAPI"},
        {U"\u062F\u0631\u0633", U"\u062F\u064E\u0631\u064E\u0633\u064E"},
        {U"\u05E1\u05E4\u05E8", U"\u05E1\u05B5\u05E4\u05B6\u05E8"},
        {U"\u0634\u06CC\u0631", U"\u0634\u064A\u0631"},
        {U"\u06A9\u062A\u0627\u0628", U"\u0643\u062A\u0627\u0628"},
        {U"north-south", U"north–south"},
        {U"-5", U"−5"},
        {U"don't", U"don’t"},
        {U"10 km", U"10\u00A0km"},
        {U"Wasser", U"Was\u00ADser"},
        {U"office", U"oﬃce"},
        {U"カメラ", U"ｶﾒﾗ"},
        {U"カメラ", U"かめら"},
        {U"darn", U"da\u200Brn"},
        {U"darn", U"ｄａｒｎ"},
        {U"darn", U"𝐝𝐚𝐫𝐧"},
        {U"darn", U"ⓓⓐⓡⓝ"}};
    const struct setting loose = {.loose = true}, leet = {FASTSTR_WORD, false, {U"a4@"}, U". \r\n"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        expect_match(pairs[i][0], pairs[i][1], loose, true);
        expect_match(pairs[i][0], pairs[i][1], (struct setting){0}, false);
    }
    expect_match(U"s", U"ß", loose, false);
    expect_match(U"か", U"か\u3099", loose, false);
    expect_match(U"darn", U"d.4.r.n", leet, true);
    expect_match(U"green tea", U"green\r\ntea", leet, true);
    expect_match(U"ass", U"cl@ss", leet, false);
    expect_match(U"darn", U"DARN", (struct setting){.flags = FASTSTR_NOCASE}, true);
}

static void faults_name_their_culprits(void) {
    static const struct {
        struct setting setting;
        faststr_status status;
        size_t culprit;
    } cases[] = {{{0, true, {U"sß"}, NULL}, FASTSTR_SEVERAL_KEYS, 0xDF},
                 {{0, true, {NULL}, U".\uAC00"}, FASTSTR_SEVERAL_KEYS, 0xAC00},
                 {{0, false, {U"sß"}, U"\uAC00"}, FASTSTR_OK, 0},
                 {{0, true, {U"a\U000E0061"}, NULL}, FASTSTR_NO_KEY, 0xE0061},
                 {{FASTSTR_NOACCENT, false, {U"\u0301a"}, NULL}, FASTSTR_NO_KEY, 0x301},
                 {{0, true, {NULL}, U"\u0301\u200B"}, FASTSTR_OK, 0},
                 {{0, true, {NULL}, U".´¨"}, FASTSTR_SPACING_ACCENT, 0xB4},
                 {{0, true, {U"'´"}, U" "}, FASTSTR_SPACING_ACCENT, 0xB4},
                 {{0, true, {U"_\u00A0´"}, NULL}, FASTSTR_OK, 0},
                 {{0, true, {NULL}, U"´ "}, FASTSTR_OK, 0},
                 {{FASTSTR_NOACCENT, false, {NULL}, U"´"}, FASTSTR_OK, 0},
                 {{0, false, {U"a4", U"b4"}, NULL}, FASTSTR_IN_TWO_GROUPS, '4'},
                 {{0, false, {U"a4", U"a@"}, NULL}, FASTSTR_IN_TWO_GROUPS, 'a'},
                 {{FASTSTR_NOCASE, false, {U"a4", U"bA"}, NULL}, FASTSTR_IN_TWO_GROUPS, 'A'},
                 {{0, true, {U"a4", U"b𝐚"}, NULL}, FASTSTR_IN_TWO_GROUPS, 0x1D41A},
                 {{0, false, {U"a4", U"bA"}, NULL}, FASTSTR_OK, 0},
                 {{0, false, {U"a4"}, U".4"}, FASTSTR_SAME_AND_SKIP, '4'},
                 {{0, true, {U"a4"}, U"Å"}, FASTSTR_SAME_AND_SKIP, 0xC5},
                 {{0, false, {U"a", U"\U00010061"}, U"\U00020061"}, FASTSTR_OK, 0},
                 {{FASTSTR_NOCASE, false, {U"aA4a4"}, U"..xX"}, FASTSTR_OK, 0},
                 {{0, false, {U"", U"a4"}, U""}, FASTSTR_OK, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct setting setting = cases[i].setting;
        for (unsigned round = 0; round < 4; round++) {
            setting.flags = cases[i].setting.flags | (round & 1 ? FASTSTR_U16 : 0) |
                            (round & 2 ? FASTSTR_LATIN1 : 0);
            expect_fault(setting, cases[i].status, cases[i].culprit);
        }
    }
}

static void a_conflict_names_the_other_letter(void) {
    for (unsigned flags = 0; flags <= FASTSTR_U16; flags += FASTSTR_U16) {
        faststr_word same[] = {encoded(U"uи", flags), encoded(U"iй", flags)};
        faststr_options options = {flags, true, same, 2, {0}};
        EXPECT(faststr_options_conflict(&options, U'й'), U'и');
        EXPECT(faststr_options_conflict(&options, U'Í'), 'i');
        EXPECT(faststr_options_conflict(&options, 'i'), 'i');
        EXPECT(faststr_options_conflict(&options, U'ß'), U'ß');
        EXPECT(faststr_options_conflict(&options, NPOS), NPOS);
        spoil_and_free(same[0], flags);
        spoil_and_free(same[1], flags);
    }
}

static void each_status_has_its_own_text(void) {
    enum { UNKNOWN = FASTSTR_UNSUPPORTED_FLAG + 1 };
    for (int status = FASTSTR_OK; status <= UNKNOWN; status++)
        for (int other = FASTSTR_OK; other < status; other++)
            EXPECT(strcmp(faststr_status_text(status), faststr_status_text(other)) != 0, true);
    EXPECT(strcmp(faststr_status_text(FASTSTR_OUT_OF_MEMORY), "out of memory") == 0, true);
}

static void a_plain_finder_refuses_flags_for_characters(void) {
    static const uint16_t red[] = {'r', 'e', 'd'};
    for (unsigned flags = 0; flags < 2 * FASTSTR_WORD_START; flags++) {
        unsigned taken =
            FASTSTR_NOCASE | FASTSTR_BRIEF | (flags & FASTSTR_U16 ? FASTSTR_U16 : FASTSTR_LATIN1);
        size_t found = !(flags & ~taken), offset;
        for (size_t len = 1; len <= 3; len++) {
            faststr_finder finder;
            faststr_finder_init(&finder, red, len, flags);
            EXPECT(faststr_finder_status(&finder), found ? FASTSTR_OK : FASTSTR_UNSUPPORTED_FLAG);
            EXPECT(faststr_finder_index(&finder, red, len), found ? 0 : NPOS);
            EXPECT(faststr_finder_rindex(&finder, red, len), found ? 0 : NPOS);
            EXPECT(faststr_finder_count(&finder, red, len), found);
            EXPECT(faststr_finder_index_all(&finder, red, len, &offset, 1), found);
        }
    }
}

static void a_plain_finder_converts_no_needle(void) {
    faststr_finder finder;
    faststr_finder_init(&finder, "\xE9", 1, FASTSTR_LATIN1);
    EXPECT(faststr_finder_index(&finder, "caf\xE9", 4), 3);
    faststr_finder_init(&finder, "\xC3\xA9", 2, FASTSTR_LATIN1);
    EXPECT(faststr_finder_status(&finder), FASTSTR_UNSUPPORTED_FLAG);
}

static void lists_must_be_well_formed(void) {
    static const uint_least32_t stray[] = {'a', BROKEN + 0x84, 'b', 0},
                                cut[] = {'a', BROKEN_LEAD, 0}, surrogate[] = {0xD800, 0};
    expect_fault((struct setting){.same = {stray}}, FASTSTR_ILL_FORMED, 0x84);
    expect_fault((struct setting){.skip = cut}, FASTSTR_ILL_FORMED, 0xD0);
    expect_fault((struct setting){.skip = surrogate}, FASTSTR_ILL_FORMED, 0xED);
    expect_fault((struct setting){.flags = FASTSTR_U16, .skip = stray}, FASTSTR_ILL_FORMED, 0xDC00);
    expect_fault((struct setting){.flags = FASTSTR_U16, .same = {U"x", cut}}, FASTSTR_ILL_FORMED,
                 0xD801);
}

/* The limit counts characters, however many units they take, and both options together. */
static void lists_have_a_limit(void) {
    enum { HALF = FASTSTR_MAX_LISTED / 2, HAN = 0x4E00, ASTRAL_HAN = 0x20000 };
    static uint_least32_t group[HALF + 1], skip[HALF + 2];
    for (uint32_t i = 0; i < HALF; i++) {
        group[i] = HAN + i;
        skip[i] = ASTRAL_HAN + i;
    }
    struct setting setting = {.same = {group}, .skip = skip};
    const uint_least32_t text[] = {group[HALF - 1], skip[0], skip[HALF - 1], group[HALF / 2], 0};
    expect_match(U"\u4E00\u4E01", text, setting, true);
    expect_match(U"\u4E00", (uint_least32_t[]){HAN + HALF, 0}, setting, false);
    skip[HALF] = '!';
    expect_fault(setting, FASTSTR_TOO_MANY_LISTED, '!');
    setting.flags = FASTSTR_U16;
    expect_fault(setting, FASTSTR_TOO_MANY_LISTED, '!');
}

static void a_word_needs_a_key(void) {
    faststr_word words[] = {{"a", 1}, {".a.", 3}, {"\u200B.\u2026", 7}};
    faststr_options options = {.loose = true, .skip = {".", 1}};
    faststr_dictionary *dictionary;
    size_t culprit = 0;
    EXPECT(faststr_dictionary_build_with(&dictionary, words, 3, &options, NULL, &culprit),
           FASTSTR_EMPTY_WORD);
    EXPECT(culprit, 2);
}

static void any_allocation_may_fail(void) {
    char run[300];
    memset(run, 's', sizeof run);
    faststr_word words[] = {{"s", 1}, {run, sizeof run}, {"\u00DFa", 3}, {"b.4", 3}};
    faststr_options options = {FASTSTR_WORD, true, &(faststr_word){"a4", 2}, 1, {".", 1}};
    faststr_dictionary *dictionary = NULL;
    struct heap heap = {0};
    faststr_allocator allocator = {heap_allocate, heap_release, &heap};
    while (!dictionary) {
        EXPECT(heap.live, 0);
        heap = (struct heap){.fail_from = heap.fail_from + 1};
        faststr_status status =
            faststr_dictionary_build_with(&dictionary, words, 4, &options, &allocator, NULL);
        EXPECT(status, heap.requests < heap.fail_from ? FASTSTR_OK : FASTSTR_OUT_OF_MEMORY);
    }
    EXPECT(heap.fail_from > 10, true);
    EXPECT(faststr_dictionary_index(dictionary, "x SS.4", 6, 0, NPOS).word, 2);
    faststr_dictionary_free(dictionary);
    EXPECT(heap.live, 0);
}

void test_options(void) {
    examples_match();
    faults_name_their_culprits();
    a_conflict_names_the_other_letter();
    each_status_has_its_own_text();
    a_plain_finder_refuses_flags_for_characters();
    a_plain_finder_converts_no_needle();
    lists_must_be_well_formed();
    lists_have_a_limit();
    a_word_needs_a_key();
    any_allocation_may_fail();
    faststr_options loose = {.loose = true};
    EXPECT(faststr_unicode_finder_size_with("", FASTSTR_MAX_WORD_UNITS + 1, &loose), 0);
}
