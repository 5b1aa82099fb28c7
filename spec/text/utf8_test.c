/* UTF-8 validation, counting and truncation. */
#include "../support/harness.h"
#include "../support/oracle.h"

/* Both ends of every range that validation cares about. */
static const unsigned char edges[] = {0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF,
                                      0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC, 0xED,
                                      0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF};

static void check_utf8(const char *text, size_t len) {
    size_t starts = 0;
    bool ascii = true;
    for (size_t i = 0; i < len; i++) {
        starts += (unsigned char)text[i] >> 6 != 2;
        ascii &= (unsigned char)text[i] < 0x80;
    }
    EXPECT(faststr_utf8_valid_prefix(text, len), naive_utf8_prefix(text, len));
    EXPECT(faststr_utf8_count(text, len), starts);
    EXPECT(faststr_isascii(text, len), ascii);
}

static void fill_with_characters(char *text, size_t len, size_t kinds) {
    static const char *const characters[] = {"a",
                                             "\x7F",
                                             "\xC2\x80",
                                             "\xDF\xBF",
                                             "\xE0\xA0\x80",
                                             "\xED\x9F\xBF",
                                             "\xEE\x80\x80",
                                             "\xEF\xBF\xBF",
                                             "\xF0\x90\x80\x80",
                                             "\xF4\x8F\xBF\xBF"};
    for (size_t at = 0; at < len;) {
        const char *character = characters[random_below(kinds)];
        for (character = strlen(character) <= len - at ? character : "a"; *character; character++)
            text[at++] = *character;
    }
}

static void validates(size_t len, int placement) {
    char *text = place(TEXT, len, placement, random_below(2) ? '\x80' : '\xF0');
    fill_with_characters(text, len, random_below(4) ? 10 : 2);
    check_utf8(text, len);

    size_t limit = random_below(len + 2);
    EXPECT(faststr_utf8_truncate(text, len, limit),
           naive_utf8_prefix(text, limit < len ? limit : len));
    if (len) {
        text[len - 1] = (char)edges[random_below(sizeof edges)];
        check_utf8(text, len);
        text[random_below(len)] = (char)edges[random_below(sizeof edges)];
        check_utf8(text, len);
    }
}

/* The text starts with a two-byte character, which turns off the shortcut for ASCII. */
static void check_sequence(const unsigned char *sequence, size_t at) {
    enum { LEN = 48 };
    static char text[LEN];
    memset(text, 'a', LEN);
    text[0] = '\xC3';
    text[1] = '\xA9';
    memcpy(text + at, sequence, 4);
    EXPECT(faststr_utf8_valid_prefix(text, LEN), naive_utf8_prefix(text, LEN));
}

static void judges_every_kind_of_sequence(void) {
    for (unsigned pair = 0; pair < 0x10000; pair++) {
        unsigned char lead = (unsigned char)(pair >> 8);
        unsigned char sequence[] = {lead, (unsigned char)pair, lead >= 0xE0 ? 0x80 : 'a',
                                    lead >= 0xF0 ? 0x80 : 'a'};
        check_sequence(sequence, 4 + random_below(32));
    }
    for (int round = 0; round < share_of(60000); round++) {
        unsigned char sequence[4];
        fill_from((char *)sequence, 4, (const char *)edges, sizeof edges);
        check_sequence(sequence, 2 + random_below(43));
    }
}

void test_utf8(void) {
    check_utf8(NULL, 0);
    EXPECT(faststr_utf8_valid_prefix(place_copy(TEXT, "\x2C\xDF", 2, AT_PAGE_END), 2), 1);
    EXPECT(faststr_utf8_truncate("a\x80\x80\x80\x80z", 6, 3), 3);
    for_each_layout(validates);
    judges_every_kind_of_sequence();
}
