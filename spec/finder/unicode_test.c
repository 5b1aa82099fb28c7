/* Search by characters, and the UTF-8 calls that know Unicode. */
#include "../support/characters.h"
#include "../support/random_letters.h"

/* Texts end at an unreadable page, or start after one, or have bait on both sides. */
static const char *place_text(const struct written *text, unsigned flags, int placement) {
    size_t unit = unit_of(flags, true);
    return place_copy(TEXT, text->units, text->len * unit, placement & -(int)unit);
}

static void search_agrees(size_t count, int placement) {
    struct letters alphabet = random_alphabet();
    unsigned flags = random_flags() | (random_below(8) ? 0 : FASTSTR_BRIEF);
    uint8_t *letters = malloc(count + 1), sought[30];
    size_t size = random_below(10) ? random_below(6) : random_below(sizeof sought);
    fill_letters(letters, count, &alphabet, random_below(2));
    fill_letters(sought, size, &alphabet, false);
    for (size_t planted = random_below(3); planted && size <= count; planted--)
        vary_spelling(letters + (random_below(2) ? count - size : random_below(count - size + 1)),
                      sought, size, flags);
    struct written text = write_letters(letters, count, flags, true);
    struct written needle = write_letters(sought, size, flags, false);
    const char *units = place_text(&text, flags, placement);
    check_unicode(&text, units, &needle, flags, 0, NPOS);
    check_unicode(&text, units, &needle, flags, random_below(text.len / 2 + 2),
                  text.len / 2 + random_below(text.len / 2 + 1));
    if (!(flags & (FASTSTR_U16 | FASTSTR_LATIN1))) {
        size_t skipped = random_below(text.count + 1);
        check_fold(&text, units);
        EXPECT(faststr_utf8_skip(units, text.len, skipped), text.offsets[skipped]);
        EXPECT(faststr_utf8_rskip(units, text.len, text.count - skipped),
               text.len - text.offsets[skipped]);
    }
    free_written(&text);
    free_written(&needle);
    free(letters);
}

/* Long runs of near misses, between stretches that the prefilter gets back. */
static void hard_texts_agree(void) {
    enum { COUNT = 14000 };
    static uint8_t letters[COUNT];
    for (int round = 0; round < share_of(60); round++) {
        struct letters alphabet = random_alphabet();
        unsigned flags = random_flags();
        uint8_t period[3], sought[40];
        size_t size = 2 + random_below(sizeof sought - 1), length = 1 + random_below(3);
        fill_letters(period, sizeof period, &alphabet, false);
        fill_letters(letters, COUNT, &alphabet, true);
        for (size_t i = 0; i < COUNT; i++)
            letters[i] = i % 7000 < 900 ? period[i % length] : letters[i];
        memcpy(sought, letters, size);
        fill_letters(sought + random_below(size), random_below(2), &alphabet, false);
        for (int planted = 0; planted < 4; planted++)
            vary_spelling(letters + random_below(COUNT - size), sought, size, flags);
        struct written text = write_letters(letters, COUNT, flags, true);
        struct written needle = write_letters(sought, size, flags, false);
        check_unicode(&text, place_text(&text, flags, AT_PAGE_END), &needle, flags, 0, NPOS);
        free_written(&text);
        free_written(&needle);
    }
}

/* Each prefix and suffix of some characters, against an unreadable page. */
static void cut_sequences_are_not_read_past(void) {
    static const char whole[] = "\xF0\x90\x90\x80\xE2\x84\xAA\xCE\xA3\xCC\x81\xF0\x90\x90\x80";
    uint64_t memory[200];
    char out[64];
    for (size_t len = 1; len < sizeof whole; len++) {
        for (int is_suffix = 0; is_suffix < 2; is_suffix++) {
            const char *part = whole + (is_suffix ? sizeof whole - 1 - len : 0);
            const char *text = place_copy(TEXT, part, len, is_suffix ? 0 : AT_PAGE_END);
            const char *needle = place_copy(NEEDLE, part, len, is_suffix ? 0 : AT_PAGE_END);
            const faststr_unicode_finder *finder = faststr_unicode_finder_init(
                memory, needle, len, FASTSTR_UNICODE_CASE | FASTSTR_WORD);
            EXPECT(faststr_unicode_index(finder, text, len, 0, NPOS).end, len);
            EXPECT(faststr_unicode_rindex(finder, text, len, 0, NPOS).start, 0);
            EXPECT(faststr_utf8_span(text, len, needle, len), len);
            EXPECT(faststr_utf8_rspan(text, len, needle, len), len);
            EXPECT(faststr_utf8_upper(out, sizeof out, text, len), len);
            size_t repaired = faststr_utf8_repair(out, sizeof out, text, len, "?", 1, NULL);
            EXPECT(faststr_utf8_valid_prefix(out, repaired), repaired);
        }
    }
    const faststr_unicode_finder *empty =
        faststr_unicode_finder_init(memory, NULL, 0, FASTSTR_WORD);
    EXPECT(faststr_unicode_index(empty, NULL, 0, 0, NPOS).start, 0);
    EXPECT(faststr_utf8_lower(NULL, 0, NULL, 0), 0);
    EXPECT(faststr_unicode_finder_size(((size_t)1 << 26) + 1), 0);
}

void test_unicode(void) {
    for (int round = 0; round < share_of(6000); round++)
        search_agrees(random_below(round % 50 ? 150 : 1500), round % 3 == 0 ? AT_PAGE_END
                                                             : round % 3 == 1
                                                                 ? 0
                                                                 : (int)random_below(64));
    hard_texts_agree();
    cut_sequences_are_not_read_past();
}
