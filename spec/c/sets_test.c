/* Byte sets. */
#include "harness.h"

static void check_set(const char *text, size_t len, const faststr_byteset *set,
                      const bool *member) {
    size_t first = NPOS, last = NPOS, leading = 0, trailing = 0;
    for (size_t i = 0; i < len; i++) {
        bool in = member[(unsigned char)text[i]];
        first = in && first == NPOS ? i : first;
        last = in ? i : last;
        leading += in && leading == i;
        trailing = in ? trailing + 1 : 0;
    }
    EXPECT(faststr_indexany(text, len, set), first);
    EXPECT(faststr_rindexany(text, len, set), last);
    EXPECT(faststr_span(text, len, set), leading);
    EXPECT(faststr_rspan(text, len, set), trailing);
}

static void finds_members(size_t len, int placement) {
    bool member[256] = {false};
    char members[24] = {0}, others[24] = {0};
    size_t count = 1 + random_below(sizeof members), range = random_below(2) ? 128 : 256;
    for (size_t i = 0; i < count; i++) {
        members[i] = (char)(random_below(8) ? random_below(range) : 0);
        member[(unsigned char)members[i]] = true;
    }
    for (size_t i = 0; i < sizeof others;) { /* each a bit away from a member */
        others[i] = (char)(members[random_below(count)] ^ 1 << random_below(8));
        i += !member[(unsigned char)others[i]];
    }
    faststr_byteset set;
    faststr_byteset_init(&set, members, count);

    bool mostly_members = random_below(3) == 0;
    char *text = place(TEXT, len, placement, mostly_members ? others[0] : members[0]);
    fill_from(text, len, mostly_members ? members : others, count);
    check_set(text, len, &set, member);
    for (int planted = 0; len && planted < 2; planted++) {
        fill_from(text + random_below(len), 1, mostly_members ? others : members, count);
        check_set(text, len, &set, member);
    }
}

static void tells_all_256_values_apart(void) {
    char *text = place(TEXT, 256, AT_PAGE_END, 0);
    for (size_t i = 0; i < 256; i++)
        text[i] = (char)i;
    for (size_t value = 0; value < 256; value++) {
        faststr_byteset set;
        faststr_byteset_init(&set, text + value, 1);
        EXPECT(faststr_indexany(text, 256, &set), value);
        EXPECT(faststr_rindexany(text, 256, &set), value);
        faststr_byteset_invert(&set);
        EXPECT(faststr_span(text, 256, &set), value);
        EXPECT(faststr_rspan(text, 256, &set), 255 - value);
        EXPECT(faststr_byteset_has(&set, (unsigned char)value), false);
    }
    faststr_byteset empty;
    faststr_byteset_init(&empty, NULL, 0);
    check_set(text, 256, &empty, (bool[256]){false});
    check_set(NULL, 0, &empty, NULL);
}

void test_sets(void) {
    for_each_layout(finds_members);
    tells_all_256_values_apart();
}
