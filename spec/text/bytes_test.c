/* strlen, byte search and byte count. */
#include "../support/harness.h"
#include "backend/backend.h"

static void check_byte(const char *text, size_t len, char byte) {
    size_t first = NPOS, last = NPOS, count = 0;
    for (size_t i = 0; i < len; i++) {
        if (text[i] == byte) {
            first = count++ ? first : i;
            last = i;
        }
    }
    EXPECT(faststr_index_byte(text, len, (unsigned char)byte), first);
    EXPECT(faststr_rindex_byte(text, len, (unsigned char)byte), last);
    EXPECT(faststr_count_byte(text, len, (unsigned char)byte), count);
}

/* The other bytes are one bit or one borrow away from the byte that is sought. */
static void fill_with_near_misses(char *text, size_t len, char byte) {
    char others[] = {(char)(byte ^ 1), (char)(byte ^ 0x80), (char)(byte ^ 0x20), (char)~byte};
    fill_from(text, len, others, sizeof others);
}

static void finds_bytes(size_t len, int placement) {
    static const char sought[] = {0, 1, 'a', 0x7F, '\x80', '\xBE', '\xFF'};
    char byte = sought[random_below(sizeof sought)];
    char *text = place(TEXT, len, placement, byte);
    fill_with_near_misses(text, len, byte);
    check_byte(text, len, byte);
    for (int planted = 0; len && planted < 2; planted++) {
        text[random_below(len)] = byte;
        check_byte(text, len, byte);
    }
}

static void finds_a_byte_at_every_position(size_t len, int placement) {
    char *text = memset(place(TEXT, len, placement, 0), 1, len);
    for (size_t at = 0; at < len; text[at++] = 1) {
        text[at] = 0;
        EXPECT(faststr_index_byte(text, len, 0), at);
        EXPECT(faststr_rindex_byte(text, len, 0), at);
    }
}

static void check_strlen(const char *text, size_t len) {
    EXPECT(faststr_strlen(text), len);
#if defined(HAVE_SVE) /* the one emulated CPU with every vector length has tagging too */
    if (backend() == faststr_sve.with_tags)
        EXPECT(faststr_sve.string_length(text), len);
#endif
}

static void measures_strings(size_t len, int placement) {
    char *text = place(TEXT, len + 1, placement, random_below(2) ? '\0' : 'x');
    fill_with_near_misses(text, len, 0);
    text[len] = 0;
    check_strlen(text, len);
}

static void measures_strings_that_cross_a_page(void) {
    enum { BOUNDARY = 1 << 16, LENGTH = 100 };
    char *text = memset(place(TEXT, BOUNDARY + 2 * LENGTH, 0, 0), 0, BOUNDARY + 2 * LENGTH);
    for (size_t before = 1; before <= 600; before++) {
        char *start = memset(text + BOUNDARY - before, 'x', LENGTH);
        check_strlen(start, LENGTH);
        memset(start, 0, LENGTH);
    }
    memset(text, '\xFF', BOUNDARY + LENGTH);
    check_strlen(text + 3, BOUNDARY + LENGTH - 3);
}

static void counts_past_what_a_lane_can_hold(void) {
    for (size_t len = MAX_INPUT - 3; len <= MAX_INPUT; len++)
        check_byte(memset(place(TEXT, len, AT_PAGE_END, '\n'), '\n', len), len, '\n');
}

void test_bytes(void) {
    check_byte(NULL, 0, 0);
    for_each_layout(finds_bytes);
    for_each_layout(measures_strings);
    for (size_t len = 1; len <= 700; len += len < 300 ? 1 : 37)
        finds_a_byte_at_every_position(len, (int)random_below(PLACEMENTS));
    measures_strings_that_cross_a_page();
    counts_past_what_a_lane_can_hold();
}
