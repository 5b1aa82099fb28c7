/* Texts whose lines share most of a long needle. A search then learns, moves its landmark, and
 * probes far into a dictionary's words. */
#include <stdio.h>

#include "../support/dictionary_check.h"
#include "../support/random_letters.h"
#include "finder/finder.h"

enum { LINES = 40, LONGEST = 130, LONGEST_GAP = 60, MOST_WORDS = 4 };

/* Each line is the needle with a letter changed, mostly the same one, and sometimes with none. */
static size_t write_lines(uint8_t *letters, const uint8_t *needle, size_t size,
                          const struct letters *alphabet, unsigned flags) {
    size_t count = 0, changed = random_below(size), respelt_one_in = 1 + random_below(30);
    for (size_t line = 0; line < LINES; line++) {
        size_t gap = random_below(LONGEST_GAP);
        fill_letters(letters + count, gap, alphabet, true);
        uint8_t *copy = memcpy(letters + count + gap, needle, size);
        if (!random_below(respelt_one_in))
            vary_spelling(copy, needle, size, flags);
        changed = random_below(10) ? changed : random_below(size);
        if (random_below(8))
            fill_letters(copy + changed, 1, alphabet, true);
        count += gap + size;
    }
    return count;
}

static void near_misses_agree(void) {
    static uint8_t letters[LINES * (LONGEST + LONGEST_GAP)];
    struct letters alphabet = random_alphabet();
    unsigned flags = random_flags() & (random_below(4) ? ~0u : FASTSTR_NOCASE | FASTSTR_U16);
    uint8_t needle[LONGEST];
    size_t size = 14 + random_below(LONGEST - 14), count = 1 + random_below(MOST_WORDS);
    fill_letters(needle, size, &alphabet, random_below(2));
    struct written text =
        write_letters(letters, write_lines(letters, needle, size, &alphabet, flags), flags, true);
    const char *units = place_copy(TEXT, text.units, text.len * unit_of(flags, true), AT_PAGE_END);
    size_t to = random_below(2) ? NPOS : text.len - random_below(text.len / 2 + 1);

    struct written *words = malloc(MOST_WORDS * sizeof *words);
    words[0] = write_letters(needle, size, flags, false);
    for (size_t i = 1; i < count; i++) {
        fill_letters(needle + random_below(size), 1, &alphabet, true);
        words[i] = write_letters(needle, size - random_below(size / 2), flags, false);
    }
    check_unicode(&text, units, &words[0], flags, 0, to);
    count = keep_usable(words, count, flags);
    check_dictionary(&text, units, words, count, flags, 0, to, random_below(8));
    while (count)
        free_written(&words[--count]);
    free_written(&text);
    free(words);
}

/* Some of the needle's probes must ignore case and some need not, in every order of rarity. The
 * text is in capitals, with near misses to make the search learn more probes. */
static void mixed_probes_find_capitals(void) {
    enum { COPIES = 120, MOST = 9 };
    static const char small[] = "@#<~.=1 4eotbq", capital[] = "@#<~.=1 4EOTBQ";
    char needle[MOST], line[MOST + 1], text[COPIES * sizeof line];
    size_t size = 2 + random_below(MOST - 1), len = 0, planted = 0, last = NPOS;
    for (size_t i = 0; i < size; i++) {
        size_t letter = random_below(sizeof small - 1);
        needle[i] = small[letter];
        line[i] = capital[letter];
    }
    line[size] = '\n';
    for (size_t copy = 0; copy < COPIES; copy++, len += size + 1) {
        memcpy(text + len, line, size + 1);
        bool is_match = copy < COPIES / 2 ? random_below(2) : random_below(20) == 0;
        if (!is_match)
            text[len + random_below(size)] = 'x';
        planted += is_match;
        last = is_match ? len : last;
    }
    void *memory = malloc(faststr_unicode_finder_size(size));
    const faststr_unicode_finder *finder =
        faststr_unicode_finder_init(memory, needle, size, FASTSTR_UNICODE_CASE);
    EXPECT(faststr_unicode_count(finder, text, len, 0, len), planted);
    EXPECT(faststr_unicode_rindex(finder, text, len, 0, len).start, last);
    free(memory);
}

/* Each line is the needle's folder and a number. The letters of its name are in the folder too. */
static void a_finder_leaves_a_shared_folder_behind(void) {
    static const char *const cases[][2] = {
        {"/var/log/", "logo"},
        {"/usr/share/doc/", "ease"},
        {"src/main/java/org/example/service/internal/", "test"},
        {"/\xD0\xB4\xD0\xB0\xD0\xBD\xD0\xBD\xD1\x8B\xD0\xB5/\xD0\xB4\xD0\xBE\xD0\xBC/", "main"}};
    enum { FOLDERS = 12000, ROOM = 64 };
    char *text = malloc(FOLDERS * ROOM), needle[ROOM];
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        size_t len = 0,
               size = (size_t)snprintf(needle, ROOM, "%s%s", cases[i / 2][0], cases[i / 2][1]);
        for (int line = 0; line < FOLDERS; line++)
            len += (size_t)snprintf(text + len, ROOM, "%s%d\n", cases[i / 2][0], line);
        memcpy(text + len - size, needle, size);
        void *memory = malloc(faststr_unicode_finder_size(size));
        unsigned flags = i % 2 ? FASTSTR_NOACCENT : FASTSTR_UNICODE_CASE;
        struct tally tally =
            faststr_unicode_tally(faststr_unicode_finder_init(memory, needle, size, flags), text,
                                  len, (faststr_range){0, len}, NULL, SIZE_MAX);
        EXPECT(tally.matches, 1);
        EXPECT(tally.false_candidates > FOLDERS / 5 ? tally.false_candidates : 0, 0);
        free(memory);
    }
    free(text);
}

void test_near_misses(void) {
    a_finder_leaves_a_shared_folder_behind();
    for (int round = 0; round < share_of(1000); round++)
        mixed_probes_find_capitals();
    for (int round = 0; round < share_of(400); round++)
        near_misses_agree();
}
