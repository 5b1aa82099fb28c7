/* Substring search on ordinary and awkward inputs. hard_search_test.c has the hostile ones. */
#include "../support/search_check.h"

static const struct {
    const char *letters;
    size_t count;
} alphabets[] = {{"ab", 2},
                 {"aAbB", 4},
                 {"\0a", 2},
                 {"\0 @`[{zZ", 8},
                 {"\xD0\xBE\x9E\xF0\xFF\x80", 6},
                 {"etaoin shrdlqzETAQZ", 19}};

/* Copies the needle into the text, as it is or with one byte changed. */
static void plant(char *text, size_t units, const char *needle, size_t size, size_t unit) {
    if (!size || size > units)
        return;
    size_t edge = random_below(4), room = units - size;
    char *at = text + unit * (edge == 0 ? 0 : edge == 1 ? room : random_below(room + 1));
    memcpy(at, needle, size * unit);
    if (random_below(2))
        at[random_below(size * unit)] ^= random_below(2) ? 0x20 : 0x01;
}

static void searches_as(size_t units, int placement, unsigned flags) {
    size_t unit = flags & FASTSTR_U16 ? 2 : 1, which = random_below(COUNT_OF(alphabets));
    size_t size = random_below(8) ? 1 + random_below(9) : random_below(80);
    int even = unit == 2 ? ~1 : ~0;
    char *needle = place(NEEDLE, size * unit, random_below(2) ? AT_PAGE_END : 0, 'a');
    fill_from(needle, size * unit, alphabets[which].letters, alphabets[which].count);
    char *text = place(TEXT, units * unit, placement & even, size ? needle[size * unit - 1] : 'a');
    fill_from(text, units * unit, alphabets[which].letters, alphabets[which].count);
    if (unit == 2 && random_below(2)) { /* mostly Latin text, which case applies to */
        for (size_t i = 0; i < size; i++)
            ((uint16_t *)needle)[i] &= 0xFF;
        for (size_t i = 0; i < units; i++)
            ((uint16_t *)text)[i] &= random_below(8) ? 0xFF : 0xFFFF;
    }
    for (size_t planted = random_below(4); planted > 0; planted--)
        plant(text, units, needle, size, unit);
    check_search(text, units, needle, size, flags);
}

static void searches(size_t len, int placement) {
    searches_as(len, placement, 0);
    searches_as(len, placement, FASTSTR_NOCASE);
    searches_as(len, placement, FASTSTR_U16 | (random_below(2) ? FASTSTR_NOCASE : 0));
}

/* Far enough to cross from each backend's opening into the adaptive search, from either end. */
static void finds_a_lone_match_at_every_distance(void) {
    enum { LEN = 9600 };
    char *text = memset(place(TEXT, LEN, AT_PAGE_END, '.'), '.', LEN);
    const char *needle = place_copy(NEEDLE, "needle", 6, AT_PAGE_END);
    for (size_t at = 0; at + 6 <= LEN; at += sweep_stride()) {
        memcpy(text + at, needle, 6);
        EXPECT(faststr_index(text, LEN, needle, 6), at);
        EXPECT(faststr_rindex(text, LEN, needle, 6), at);
        memset(text + at, '.', 6);
    }
}

/* On a long text, backends may use loops of their own, such as ones that prefetch. */
static void finds_a_near_match_in_a_long_text(void) {
    enum { LEN = 34000, REACH = 2400 };
    char *text = memset(place(TEXT, LEN, AT_PAGE_END, '.'), '.', LEN);
    faststr_finder finder;
    faststr_finder_init(&finder, "#@", 2, 0);
    for (size_t distance = 0; distance < REACH; distance += sweep_stride()) {
        size_t ends[] = {distance, LEN - 2 - distance};
        for (size_t i = 0; i < 2; i++)
            memcpy(text + ends[i], "#@", 2);
        EXPECT(faststr_index_byte(text, LEN, '#'), ends[0]);
        EXPECT(faststr_rindex_byte(text, LEN, '#'), ends[1]);
        EXPECT(faststr_finder_index(&finder, text, LEN), ends[0]);
        EXPECT(faststr_finder_rindex(&finder, text, LEN), ends[1]);
        for (size_t i = 0; i < 2; i++)
            memset(text + ends[i], '.', 2);
    }
}

/* The candidate lies in the first vector, or past it, where the probes are others. */
static void verifies_every_byte_of_the_needle(size_t margin, const char *alphabet) {
    for (size_t size = 1; size <= 300; size += size < 72 || size > 250 ? 1 : 13) {
        size_t len = size + 2 * margin;
        char *needle = place(NEEDLE, size, AT_PAGE_END, 0);
        char *text = memset(place(TEXT, len, AT_PAGE_END, 0), '.', len);
        fill_from(needle, size, alphabet, strlen(alphabet));
        memcpy(text + margin, needle, size);
        for (size_t wrong = 0; wrong < size; wrong++) {
            text[margin + wrong] = '#';
            check_search(text, len, needle, size, 0);
            check_search(text, len, needle, size, FASTSTR_NOCASE);
            text[margin + wrong] = needle[wrong];
        }
        check_search(text, len, needle, size, 0);
    }
}

static void expect_index(const char *text, size_t len, const char *needle, size_t size,
                         size_t expected) {
    text = place_copy(TEXT, text, len, AT_PAGE_END);
    needle = place_copy(NEEDLE, needle, size, AT_PAGE_END);
    EXPECT(faststr_index(text, len, needle, size), expected);
    EXPECT(faststr_rindex(text, len, needle, size), expected);
}

static void gets_known_traps_right(void) {
    expect_index("AAAAAAAAAA", 10, "\0\0", 2, NPOS);
    expect_index("ab\xBEz", 4, "\xBE", 1, 2);
    expect_index("a1cde a-cde", 11, "a-cde", 5, 6);
    expect_index("0123456789abcdef", 16, "fg", 2, NPOS);
    expect_index("ab", 2, "abc", 3, NPOS);
    EXPECT(faststr_index("Hello, world!", 11, "world", 5), NPOS);
    EXPECT(faststr_index_nocase("SECRET_KEY", 10, "secret_key", 10), 0);

    /* The needle's two bytes lie across the text's units, on either byte order. */
    const uint16_t text[] = {0x1111, 0x2222, 0x1111}, needle[] = {0x1122};
    EXPECT(faststr_index_u16(text, 3, needle, 1), NPOS);
    EXPECT(faststr_rindex_u16(text, 3, needle, 1), NPOS);
    /* Units that hold a letter's byte, but are no ASCII letters. */
    check_search((uint16_t[]){'x', 0x0441, 'x', 0x4100}, 4, (uint16_t[]){'X', 0x0461}, 2,
                 FASTSTR_U16 | FASTSTR_NOCASE);

    for (unsigned flags = 0; flags <= (FASTSTR_NOCASE | FASTSTR_U16); flags++) {
        check_search(NULL, 0, NULL, 0, flags);
        check_search(NULL, 0, needle, 1, flags);
        check_search(text, 3, NULL, 0, flags);
    }
}

void test_search(void) {
    gets_known_traps_right();
    for_each_layout(searches);
    finds_a_lone_match_at_every_distance();
    finds_a_near_match_in_a_long_text();
    verifies_every_byte_of_the_needle(0, "abcdefghijklmnop");
    verifies_every_byte_of_the_needle(70, "\xD0\xD1\xD2\xE4");
}
