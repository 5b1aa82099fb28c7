/* lower, upper and mismatch. */
#include "../support/harness.h"
#include "../support/oracle.h"

/* Letters, their neighbours, and the same again with the top bit set. */
static const char edges[] = "@AMZ[`amz{\xC0\xC1\xDA\xE1\xFA\0 ";

static void check_converted(const char *result, const char *source, size_t len, bool upper) {
    size_t right = 0;
    while (right < len && (unsigned char)result[right] ==
                              (upper ? naive_upper : naive_lower)((unsigned char)source[right]))
        right++;
    EXPECT(right, len);
}

static void converts_case(size_t len, int placement) {
    char *source = place(TEXT, len, placement, 'Q');
    fill_from(source, len, edges, sizeof edges - 1);
    for (int upper = 0; upper < 2; upper++) {
        int target = placement == AT_PAGE_END ? placement : (int)random_below(PLACEMENTS);
        char *result = place(NEEDLE, len, target, upper ? 'q' : 'Q');
        const char *from = random_below(2) ? memcpy(result, source, len) : source;
        (upper ? faststr_upper : faststr_lower)(result, from, len);
        check_converted(result, source, len, upper);
        EXPECT(surroundings_untouched(NEEDLE), true);
    }
}

static void check_mismatch(const char *a, const char *b, size_t len) {
    size_t exact = NPOS, blind = NPOS;
    for (size_t i = len; i-- > 0;) {
        exact = a[i] != b[i] ? i : exact;
        blind = naive_lower((unsigned char)a[i]) != naive_lower((unsigned char)b[i]) ? i : blind;
    }
    EXPECT(faststr_mismatch(a, b, len), exact);
    EXPECT(faststr_mismatch_nocase(a, b, len), blind);
}

static void finds_mismatches(size_t len, int placement) {
    char *a = place(TEXT, len, placement, 'x');
    char *b = place(NEEDLE, len, random_below(2) ? placement : (int)random_below(PLACEMENTS), 'y');
    fill_from(a, len, edges, sizeof edges - 1);
    check_mismatch(a, memcpy(b, a, len), len);
    for (int planted = 0; len && planted < 2; planted++) {
        size_t at = random_below(len);
        b[at] = (char)(b[at] ^ (planted ? 1 << random_below(8) : 0x20));
        check_mismatch(a, b, len);
    }
}

static void treats_all_256_values_right(void) {
    char all[256], result[256];
    for (size_t i = 0; i < 256; i++)
        all[i] = (char)i;
    faststr_lower(result, all, 256);
    check_converted(result, all, 256, false);
    check_mismatch(result, all, 256);
    faststr_upper(result, all, 256);
    check_converted(result, all, 256, true);
    for (size_t i = 0; i < 256; i++) {
        memcpy(result, all, 256);
        result[i] ^= 0x20;
        check_mismatch(result, all, 256);
    }
}

void test_case(void) {
    faststr_lower(NULL, NULL, 0);
    faststr_upper(NULL, NULL, 0);
    check_mismatch(NULL, NULL, 0);
    for_each_layout(converts_case);
    for_each_layout(finds_mismatches);
    treats_all_256_values_right();
}
