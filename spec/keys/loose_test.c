/* Finders and dictionaries with `loose`, `same` and `skip`, held to the oracle. */
#include "../support/dictionary_check.h"
#include "../support/random_loose.h"

enum { MOST_LETTERS = 30000, LONGEST_WORD = 400, MOST_WORDS = 300 };

struct trial {
    unsigned flags;
    struct letters alphabet;
    struct naive_equivalences equivalences;
    uint8_t letters[MOST_LETTERS];
    struct written text, words[MOST_WORDS];
    size_t count; /* of the words */
};

static void start_trial(struct trial *trial) {
    trial->flags = random_flags();
    trial->alphabet = random_family(trial->flags);
    random_equivalences(&trial->equivalences, trial->flags, &trial->alphabet);
}

static void write_text(struct trial *trial, size_t count) {
    trial->text = write_with(trial->letters, count, trial->flags, &trial->equivalences, true);
}

static void add_word(struct trial *trial, const uint8_t *letters, size_t size) {
    trial->words[trial->count++] =
        write_with(letters, size, trial->flags, &trial->equivalences, false);
}

/* A word with some of the text's keys, which may start or end inside a letter. A near miss has one
 * letter changed. */
static void cut_word(struct trial *trial, size_t first, size_t keys, bool is_near_miss) {
    uint8_t word[LONGEST_WORD];
    size_t all = key_count(&trial->text);
    first = first < all ? first : all;
    size_t size = spell_keys(word, trial->text.keys + first,
                             keys < all - first ? keys : all - first, &trial->equivalences);
    if (size && is_near_miss)
        fill_letters(word + (random_below(2) ? size - 1 : random_below(size)), 1, &trial->alphabet,
                     true);
    add_word(trial, word, size);
}

static void add_random_words(struct trial *trial, size_t count, size_t shortest, size_t longest) {
    for (uint8_t word[LONGEST_WORD]; count; count--) {
        size_t size = shortest + random_below(1 + random_below(longest - shortest + 1));
        fill_letters(word, size, &trial->alphabet, false);
        if (random_below(3))
            cut_word(trial, random_below(key_count(&trial->text)), size, !random_below(8));
        else
            add_word(trial, word, size);
    }
}

/* Checks a finder of the first word and a dictionary of all, and frees the text and the words.
 * Returns the dictionary's methods. */
static unsigned finish_trial(struct trial *trial) {
    struct written *text = &trial->text, *words = trial->words;
    unsigned flags = trial->flags;
    size_t unit = unit_of(flags, true), from = 0, to = NPOS;
    int placement = random_below(2) ? AT_PAGE_END : random_below(2) ? 0 : (int)random_below(64);
    const char *units = place_copy(TEXT, text->units, text->len * unit, placement & -(int)unit);
    struct written needle = words[0];
    needle.units =
        place_copy(NEEDLE, needle.units, needle.len * unit_of(flags, false), AT_PAGE_END);
    if (!random_below(3)) {
        from = random_below(text->len / 4 + 2);
        to = text->len - random_below(text->len / 4 + 2);
    }
    check_unicode(text, units, &needle, flags | (random_below(5) ? 0 : FASTSTR_BRIEF), from, to);
    size_t count = keep_usable(words, trial->count, flags);
    unsigned methods =
        check_dictionary(text, units, words, count, flags, from, to, random_below(8));
    while (count)
        free_written(&words[--count]);
    trial->count = 0;
    free_written(text);
    return methods;
}

static unsigned short_text(struct trial *trial) {
    size_t count = random_below(random_below(4) ? 60 : 400);
    start_trial(trial);
    fill_letters(trial->letters, count, &trial->alphabet, !random_below(4));
    write_text(trial, count);
    add_random_words(trial, 1 + random_below(6), 1, random_below(8) ? 6 : 40);
    return finish_trial(trial);
}

/* Stretches that make a block grow, shrink or end early: a mixture, a sparse one, one letter over
 * and over, or letters that are dropped. */
static void fill_stretches(struct trial *trial, size_t count) {
    for (size_t at = 0, size; at < count; at += size) {
        size = 1 + random_below(random_below(3) ? 40 : 3000);
        size = size < count - at ? size : count - at;
        size_t kind = random_below(5);
        fill_letters(trial->letters + at, size, &trial->alphabet, kind == 0);
        if (kind == 1)
            memset(trial->letters + at, trial->letters[at], size);
        if (kind == 2)
            memset(trial->letters + at, random_letter_for(&trial->equivalences, NULL, 0), size);
    }
}

static unsigned long_text(struct trial *trial) {
    size_t count = 2000 + random_below(5000);
    start_trial(trial);
    fill_stretches(trial, count);
    write_text(trial, count);
    add_random_words(trial, 1 + random_below(5), 1, random_below(4) ? 8 : LONGEST_WORD);
    return finish_trial(trial);
}

static unsigned many_words(struct trial *trial) {
    enum { COUNT = 1500 };
    start_trial(trial);
    fill_letters(trial->letters, COUNT, &trial->alphabet, false);
    write_text(trial, COUNT);
    add_random_words(trial, 20 + random_below(MOST_WORDS - 20), 1 + random_below(12), 20);
    return finish_trial(trial);
}

/* Near misses everywhere, which bring in KMP and the automaton. Short words nest inside the long
 * ones, at times more deeply than the automaton has cursors. */
static unsigned periodic_text(struct trial *trial) {
    size_t count = random_below(4) ? 700 : 4000, period = 1 + random_below(5);
    start_trial(trial);
    fill_letters(trial->letters, count, &trial->alphabet, false);
    for (size_t i = period; i < count; i++)
        if (i % 3000 < 900 && random_below(300))
            trial->letters[i] = trial->letters[i % period];
    write_text(trial, count);
    cut_word(trial, random_below(4), 20 + random_below(LONGEST_WORD - 20), random_below(2));
    cut_word(trial, random_below(4), 100 + random_below(100), true);
    size_t first = random_below(3), step = 1 + random_below(3);
    for (size_t nested = random_below(3) ? random_below(4) : 17 + random_below(8); nested; nested--)
        cut_word(trial, random_below(8) ? first : random_below(9), nested * step, false);
    return finish_trial(trial);
}

/* One word over and over, in changing spellings and with gaps inside, some wider than a mask. So
 * the end of each block cuts a match, whichever key the finder scans for. */
static unsigned crowded_matches(struct trial *trial) {
    enum { COUNT = 9000, LONGEST = 7 * MOST_KEYS, WIDEST_GAP = 150 };
    uint8_t word[LONGEST];
    size_t size = 2 + random_below(6), at = 0, rarity = random_below(2) ? 3 : 1000;
    start_trial(trial);
    fill_letters(word, size, &trial->alphabet, false);
    add_word(trial, word, size);
    while (at < COUNT) {
        size_t spelt =
            spell_keys(word, trial->words->keys, key_count(trial->words), &trial->equivalences);
        for (size_t i = 0; i < spelt; i++) {
            size_t gap = random_below(rarity) ? 0 : random_below(random_below(50) ? 3 : WIDEST_GAP);
            trial->letters[at++] = word[i];
            memset(trial->letters + at, gap ? random_letter_for(&trial->equivalences, NULL, 0) : 0,
                   gap);
            at += gap;
        }
        fill_letters(trial->letters + at++, 1, &trial->alphabet, false);
    }
    write_text(trial, at);
    return finish_trial(trial);
}

static void every_method_agrees(struct trial *trial) {
    unsigned methods = 0;
    for (int round = 0; round < share_of(800); round++)
        methods |= short_text(trial);
    for (int round = 0; round < share_of(100); round++)
        methods |= long_text(trial);
    for (int round = 0; round < share_of(12); round++)
        methods |= many_words(trial);
    for (int round = 0; round < share_of(150); round++)
        methods |= periodic_text(trial);
    for (int round = 0; round < share_of(25); round++)
        methods |= crowded_matches(trial);
    unsigned wanted = BY_BUCKETS | BY_QGRAMS | BY_SET | BY_AUTOMATON | AUTOMATON_GAVE_BACK;
    if (share_of(100) >= 100) /* a smaller share may not reach them all */
        EXPECT(methods & wanted, wanted);
}

static void start_loose_trial(struct trial *trial, unsigned flags) {
    trial->flags = flags;
    start_equivalences(&trial->equivalences, flags, true);
    try_to_list(&trial->equivalences, SKIP_LIST, letter_of('.'));
    finish_equivalences(&trial->equivalences);
}

/* Each letter that is not one key fills some blocks, with a few others in between. */
static void a_block_may_grow_or_shrink(struct trial *trial) {
    static const uint32_t codes[] = {0xDF,   0xBD,  0xFB03,  0xFDFA, 0xAC01,
                                     0x200B, 0x301, 0xE0061, '.'};
    static const unsigned encodings[] = {0, FASTSTR_U16, FASTSTR_LATIN1};
    for (size_t i = 0; i < COUNT_OF(codes) * COUNT_OF(encodings); i++) {
        uint8_t letter = letter_of(codes[i / 3]), a = letter_of('a');
        size_t count = (codes[i / 3] > 0xFF ? 2200 : 4500) + random_below(64);
        size_t rarity = random_below(2) ? 3 : 1000;
        start_loose_trial(trial, encodings[i % 3]);
        for (size_t at = 0; at < count; at++)
            trial->letters[at] = random_below(rarity) ? letter : a;
        write_text(trial, count);
        add_word(trial, (uint8_t[]){letter, a, letter}, 3);
        add_word(trial, (uint8_t[]){letter, letter}, 2);
        add_word(trial, (uint8_t[]){a, letter, a}, 3);
        finish_trial(trial);
    }
}

/* In a run of ß, every word of an odd number of s is refused. Only the shortest word is even, so
 * the automaton must try all the others first. */
static void deeply_nested_words_are_tried_in_turn(struct trial *trial) {
    enum { COUNT = 600, LONG_WORD = 301 };
    uint8_t word[LONG_WORD];
    memset(word, letter_of('s'), sizeof word);
    for (size_t nested = 14; nested < 22; nested++) {
        start_loose_trial(trial, nested % 2 ? FASTSTR_U16 : 0);
        for (size_t at = 0; at < COUNT; at++)
            trial->letters[at] = letter_of(at < COUNT / 2 || random_below(40) ? 0xDF : 's');
        write_text(trial, COUNT);
        add_word(trial, word, LONG_WORD);
        for (size_t i = 0; i < nested; i++)
            add_word(trial, word, 5 + 2 * i);
        add_word(trial, word, 4);
        EXPECT(finish_trial(trial) & BY_AUTOMATON, BY_AUTOMATON);
    }
}

/* The one match comes after more and more near misses, so in some round it is the very next start
 * when a fallback takes over. */
static void a_fallback_misses_no_start(struct trial *trial) {
    enum { SIZE = 300, MOST_MISSES = 12 };
    memset(trial->letters, letter_of('a'), SIZE + MOST_MISSES);
    for (size_t misses = MOST_MISSES; misses > 0; misses--) {
        start_loose_trial(trial, 0);
        trial->letters[misses + SIZE - 1] = letter_of('b');
        write_text(trial, misses + SIZE);
        add_word(trial, trial->letters + misses, SIZE);
        check_unicode(&trial->text, trial->text.units, trial->words, 0, 0, NPOS); /* never brief */
        finish_trial(trial);
    }
}

/* With what lies between them dropped, two ill-formed parts look like ж, or like U+10428. */
static void broken_letters_do_not_join(struct trial *trial) {
    static const uint32_t piece[] = {BROKEN_LEAD, '.',         BROKEN + 0xB6, ' ',          0x436,
                                     0x10428,     BROKEN_LEAD, 0x200B,        BROKEN + 0xB6};
    for (int round = 0; round < 4; round++) {
        start_loose_trial(trial, round % 2 ? FASTSTR_U16 : 0);
        for (size_t at = 0; at < 200; at++)
            trial->letters[at] = letter_of(piece[at % COUNT_OF(piece)]);
        write_text(trial, 200);
        add_word(trial, trial->letters + (round < 2 ? 4 + round : 0), round < 2 ? 1 : 3);
        finish_trial(trial);
    }
}

/* Checks a finder that is not brief, from a unit on, and then what finish_trial does. Each list of
 * characters ends with a 0. */
static void check_example(struct trial *trial, const uint32_t *text, const uint32_t *needle,
                          size_t from) {
    size_t count = 0;
    for (; needle[count]; count++)
        trial->letters[count] = letter_of(needle[count]);
    add_word(trial, trial->letters, count);
    for (count = 0; text[count]; count++)
        trial->letters[count] = letter_of(text[count]);
    write_text(trial, count);
    check_unicode(&trial->text, trial->text.units, trial->words, trial->flags, from, NPOS);
    finish_trial(trial);
}

static void short_cuts_are_not_misled(struct trial *trial) {
    /* The second D0 has the bytes of the first match, but is half of ж. */
    start_loose_trial(trial, 0);
    check_example(trial, (uint32_t[]){BROKEN_LEAD, ' ', 0x436, 0}, (uint32_t[]){BROKEN_LEAD, 0}, 0);

    /* The skipped letter has the same first unit as another spelling of the wanted one. */
    start_equivalences(&trial->equivalences, trial->flags = FASTSTR_U16, false);
    try_to_list(&trial->equivalences, 0, letter_of('s'));
    try_to_list(&trial->equivalences, 0, letter_of(0x10428));
    try_to_list(&trial->equivalences, SKIP_LIST, letter_of(0x10400));
    finish_equivalences(&trial->equivalences);
    check_example(trial, U"a\U00010400sb", U"asb", 0);

    /* Going backwards, "abж" is refused again and again, and the finder comes to scan for the rare
     * b. Then it is met across the start of the range. */
    enum { COUNT = MOST_LETTERS };
    static uint32_t text[COUNT + 1] = {'a', 'b', 0x436, ' '};
    for (size_t at = 4; at < COUNT; at++)
        text[at] = at % 500 < 3 ? text[at % 500] : 'a';
    start_loose_trial(trial, FASTSTR_WORD);
    check_example(trial, text, U"ab\x436", 1);
}

/* A trail is followed through a gap as far as it may be, from each place near the end of a text. */
static void a_trail_stays_in_the_text(struct trial *trial) {
    enum { COUNT = 640, GAP = 40 };
    memset(trial->letters, letter_of('b'), COUNT - GAP);
    memset(trial->letters + COUNT - GAP, letter_of('.'), GAP + 8);
    trial->letters[COUNT - 1] = letter_of('a');
    for (size_t count = COUNT + 1; count <= COUNT + 8; count++) {
        start_loose_trial(trial, 0);
        write_text(trial, count);
        add_word(trial, (uint8_t[]){letter_of('a'), letter_of('b')}, 2);
        check_unicode(&trial->text, place_copy(TEXT, trial->text.units, count, AT_PAGE_END),
                      trial->words, 0, 0, NPOS);
        finish_trial(trial);
    }
}

/* A letter that is respelt lies across the end of the first block, shortly before the text's. */
static void a_block_is_not_copied_from_beyond_the_text(void) {
    enum { BLOCK = 256 };
    static const faststr_word words[] = {{"cafe", 4}, {"creme", 5}, {"e", 1}, {"the", 3}};
    for (int loose = 0; loose < 2; loose++) {
        faststr_dictionary *dictionary;
        faststr_options options = {.flags = FASTSTR_NOACCENT, .loose = loose};
        EXPECT(faststr_dictionary_build_with(&dictionary, words, 4, &options, NULL, NULL),
               FASTSTR_OK);
        for (size_t len = BLOCK + 62; len < BLOCK + 68; len++) {
            for (size_t at = BLOCK - 4; at <= BLOCK; at++) {
                char text[2 * BLOCK];
                memset(text, ' ', len);
                memcpy(text + at, "\u1EBF", sizeof "\u1EBF");
                const char *placed = place_copy(TEXT, text, len, AT_PAGE_END);
                EXPECT(faststr_dictionary_count(dictionary, placed, len, 0, len), 1);
            }
        }
        faststr_dictionary_free(dictionary);
    }
}

/* Fills `ranges`, which has room for a match at each of the text's letters. Returns how many. */
static size_t find_all(const struct trial *trial, const struct naive_equivalences *equivalences,
                       faststr_range *ranges) {
    const struct written *text = &trial->text, *needle = trial->words;
    faststr_unicode_finder *finder =
        new_finder(needle->units, needle->len, trial->flags, equivalences);
    size_t count =
        faststr_unicode_index_all(finder, text->units, text->len, 0, NPOS, ranges, text->count);
    free(finder);
    return count;
}

/* Equivalences have a search of their own. Skipping a letter that the text lacks must change no
 * result of the other, even in runs of marks that are too long for the whole-word test to look
 * past. */
static void idle_equivalences_change_nothing(struct trial *trial) {
    enum { COUNT = 120 };
    for (int round = 0; round < share_of(1500); round++) {
        trial->flags = random_flags() | FASTSTR_WORD;
        trial->alphabet = random_alphabet();
        start_equivalences(&trial->equivalences, trial->flags, false);
        try_to_list(&trial->equivalences, SKIP_LIST, letter_of('.'));
        finish_equivalences(&trial->equivalences);
        fill_letters(trial->letters, COUNT, &trial->alphabet, false);
        size_t run = 1 + random_below(COUNT / 2);
        memset(trial->letters + run, letter_of(random_below(4) ? 0x301 : 0xAD),
               30 + random_below(6));
        write_text(trial, COUNT);
        add_word(trial, trial->letters + (random_below(2) ? run - 1 : random_below(COUNT - 2)),
                 1 + random_below(2));
        faststr_range with[COUNT], without[COUNT];
        size_t count = find_all(trial, &trial->equivalences, with);
        EXPECT(count, find_all(trial, NULL, without));
        EXPECT(memcmp(with, without, count * sizeof *with) == 0, true);
        finish_trial(trial);
    }
}

void test_loose(void) {
    static struct trial trial;
    every_method_agrees(&trial);
    idle_equivalences_change_nothing(&trial);
    a_block_may_grow_or_shrink(&trial);
    deeply_nested_words_are_tried_in_turn(&trial);
    a_fallback_misses_no_start(&trial);
    broken_letters_do_not_join(&trial);
    short_cuts_are_not_misled(&trial);
    a_trail_stays_in_the_text(&trial);
    a_block_is_not_copied_from_beyond_the_text();
}
