/* Fuzzy matching against the naive loops, and ranking against sorting by score. */
#include <stdlib.h>

#include "fuzzy/list.h"
#include "fuzzy/prune.h"
#include "naive.h"

enum { MOST_ITEMS = 200 };

static struct naive_text texts[MOST_ITEMS], typed;
static faststr_word items[MOST_ITEMS];

static const struct letter *random_letter(size_t alphabet) {
    return &letters[random_below(1 + random_below(alphabet))]; /* the first few are the commonest */
}

/* Starts `text` with the folders of `before`, as the next file of a walk does. */
static void share_folders(struct naive_text *text, const struct naive_text *before) {
    size_t len = before->len < 200 ? before->len : 0;
    while (len && before->bytes[len - 1] != '/')
        len--;
    memcpy(text->bytes, before->bytes, text->len = len);
    memcpy(text->key_at, before->key_at, (len + 1) * sizeof *text->key_at);
    memcpy(text->keys, before->keys, text->count = before->key_at[len]);
}

/* Lengths gather at the edges of a window of 64 keys, and of a record of 1,024. */
static void random_item(struct naive_text *text, size_t alphabet,
                        const struct naive_text *sibling) {
    size_t kind = random_below(60);
    size_t count = kind == 0   ? 1010 + random_below(MOST_LETTERS - 1010)
                   : kind == 1 ? 1020 + random_below(8)
                   : kind < 10 ? 64 * (1 + random_below(2)) - 4 + random_below(8)
                   : kind < 20 ? random_below(150)
                               : random_below(24);
    size_t filler = random_below(3) ? 0 : count; /* long stretches that match nothing */
    text->len = text->count = text->key_at[0] = 0;
    if (sibling) {
        share_folders(text, sibling);
        count = random_below(10);
    }
    while (count--) {
        const struct letter *letter = random_letter(alphabet);
        if (sibling && *letter->text == '/')
            continue;
        if (random_below(filler + 12) >= 12)
            append(text, "z", "z");
        else
            append(text, letter->text, letter->keys);
    }
}

static void random_term(struct naive_term *term, size_t alphabet, faststr_fuzzy_options options) {
    static const char *const signs[] = {"'", "^", "!", "!^", "!'", ""};
    const char *sign = options.operators && random_below(2) ? signs[random_below(6)] : "";
    append(&typed, sign, "");
    size_t first = typed.count, count = 1 + random_below(random_below(30) ? *sign ? 3 : 9 : 45);
    for (; count || typed.count == first; count -= count > 0) {
        const struct letter *letter = random_letter(alphabet);
        if (*letter->text != '\\') /* it would escape the space that follows */
            append(&typed, letter->text, letter->keys);
    }
    *term = (struct naive_term){.count = typed.count - first, .negated = *sign == '!'};
    memcpy(term->keys, typed.keys + first, term->count);
    term->prefix = strchr(sign, '^');
    term->suffix = options.operators && !random_below(8);
    append(&typed, term->suffix ? "$" : "", "");
    term->exact = term->suffix || (*sign && strcmp(sign, "!'") != 0);
    if (!*sign && !term->suffix)
        term->typos = options.typos < term->count / 4 ? options.typos : term->count / 4;
    for (size_t i = 0; i < term->count; i++)
        term->matches_case |= options.smartcase && term->keys[i] >= 'A' && term->keys[i] <= 'Z';
}

static faststr_fuzzy *prepare(const char *text, size_t len, faststr_fuzzy_options options) {
    faststr_fuzzy *query;
    text = place_copy(NEEDLE, text, len, AT_PAGE_END);
    EXPECT(faststr_fuzzy_init(&query, malloc(faststr_fuzzy_size(len)), text, len, &options),
           FASTSTR_OK);
    return query;
}

static faststr_fuzzy *random_query(struct naive_query *naive, size_t alphabet) {
    faststr_fuzzy_options options = {random_below(2), !random_below(4), !random_below(3),
                                     random_below(2) ? 0 : (unsigned)random_below(3)};
    typed.len = typed.count = 0;
    naive->count = 1 + random_below(1 + random_below(MOST_TERMS));
    for (size_t i = 0; i < naive->count; i++) {
        if (i) {
            naive->terms[i - 1].or_next = options.operators && !random_below(3);
            append(&typed, naive->terms[i - 1].or_next ? " | " : " ", "");
        }
        random_term(&naive->terms[i], alphabet, options);
    }
    return prepare(typed.bytes, typed.len, options);
}

/* The ranges are in order and apart, cut no character, and hold what the terms need. */
static void check_ranges(const faststr_fuzzy *query, const struct naive_query *naive,
                         const struct naive_text *text, const char *placed, bool matches) {
    static faststr_range ranges[FASTSTR_MAX_QUERY_KEYS];
    static char covered[sizeof text->keys];
    size_t count = faststr_fuzzy_ranges(query, placed, text->len, ranges, COUNT_OF(ranges));
    EXPECT(count != NPOS, matches);
    if (!matches)
        return;
    size_t keys = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        EXPECT(ranges[i].start < ranges[i].end && ranges[i].end <= text->len, true);
        EXPECT(!i || ranges[i - 1].end < ranges[i].start, true);
        size_t first = text->key_at[ranges[i].start], end = text->key_at[ranges[i].end];
        EXPECT(first != INSIDE && end != INSIDE, true);
        memcpy(covered + keys, text->keys + first, end - first);
        keys += end - first;
    }
    struct naive_query sought = *naive;
    for (size_t i = 0; i < sought.count; i++) {
        most += sought.terms[i].negated ? 0 : sought.terms[i].count;
        if (sought.terms[i].negated) /* an empty term, which any text has */
            sought.terms[i] = (struct naive_term){.or_next = sought.terms[i].or_next};
    }
    EXPECT(naive_match(&sought, covered, keys), true);
    EXPECT(keys <= 3 * most, true); /* no letter has more than three */
    EXPECT(faststr_fuzzy_ranges(query, placed, text->len, NULL, 0), count);
}

static int by_score(const void *a, const void *b) {
    const faststr_scored *x = a, *y = b;
    return x->score != y->score ? (x->score < y->score ? 1 : -1) : x->item < y->item ? -1 : 1;
}

static void check_ranking(const faststr_list *list, const faststr_fuzzy *query,
                          const int32_t *scores, size_t count) {
    static const int64_t amounts[] = {-FASTSTR_MAX_BOOST, -40, 1, 90, 400, FASTSTR_MAX_BOOST};
    faststr_scored expected[MOST_ITEMS] = {{0}}, found[MOST_ITEMS], boosts[MOST_ITEMS];
    faststr_ranking ranking = {found, random_below(1 + random_below(random_below(4) ? 8 : count)),
                               boosts, .keeps_order = !random_below(10)};
    size_t total = 0, odds = random_below(3) ? 0 : 1 + random_below(9);
    for (size_t i = 0; i < count; i++) {
        int64_t boost = odds && !random_below(odds) ? amounts[random_below(6)] : 0;
        if (boost)
            boosts[ranking.boost_count++] = (faststr_scored){i, boost};
        if (scores[i])
            expected[total++] = (faststr_scored){i, scores[i] + boost};
    }
    if (!ranking.keeps_order)
        qsort(expected, total, sizeof *expected, by_score);
    EXPECT(faststr_list_rank(list, query, &ranking), FASTSTR_OK);
    EXPECT(ranking.total, total);
    EXPECT(ranking.count, total < ranking.limit ? total : ranking.limit);
    for (size_t i = 0; i < ranking.count; i++) {
        EXPECT(found[i].item, expected[i].item);
        EXPECT(found[i].score == expected[i].score, true);
    }
}

/* A ranking seldom meets the one budget at which a bound that is slightly too high would show. */
static void check_bounds(const faststr_list *list, const faststr_fuzzy *query,
                         const int32_t *scores, size_t count) {
    for (size_t first = 0; first < count; first += GROUP_SIZE) {
        const struct item_group *group = list->groups[first / GROUP_SIZE];
        uint64_t matches = 0;
        for (size_t slot = 0; slot < GROUP_SIZE && first + slot < count; slot++)
            matches |= (uint64_t)(scores[first + slot] > 1) << slot;
        matches &= ~group->unprepared;
        for (uint64_t left = matches; left; left &= left - 1) {
            size_t slot = lowest_bit(left);
            int32_t cost = score_of_cost(query, 0) - scores[first + slot];
            uint64_t neighbours = matches & (uint64_t)0xFF << (slot - slot % 8);
            if (cost >= 0) /* or else it equals the query */
                EXPECT(faststr_within_budget(group, query, neighbours, cost) >> slot & 1, true);
        }
    }
}

static faststr_list *random_list(size_t count, size_t alphabet) {
    faststr_list *list = faststr_list_new(NULL);
    size_t usual_run = random_below(2) ? 1 : 2 + random_below(10);
    for (size_t i = 0; i < count; i++) {
        random_item(&texts[i], alphabet, i && random_below(usual_run) ? &texts[i - 1] : NULL);
        items[i] = (faststr_word){texts[i].bytes, texts[i].len};
    }
    for (size_t added = 0, part; added < count; added += part)
        EXPECT(faststr_list_add(list, items + added, part = random_below(count - added + 1)),
               FASTSTR_OK);
    EXPECT(faststr_list_count(list), count);
    return list;
}

/* An item that is the query comes first, however late it is in the list. */
static void check_equal_item(const faststr_list *list, size_t count) {
    size_t target = random_below(count);
    if (texts[target].count > FASTSTR_MAX_QUERY_KEYS || !texts[target].len)
        return;
    faststr_fuzzy_options options = {random_below(2), random_below(2), false, 0};
    faststr_fuzzy *query = prepare(texts[target].bytes, texts[target].len, options);
    faststr_scored best;
    faststr_ranking ranking = {&best, 1, .keeps_order = false};
    faststr_list_rank(list, query, &ranking);
    EXPECT(ranking.count, 1);
    EXPECT(items[best.item].len, texts[target].len);
    EXPECT(memcmp(items[best.item].text, texts[target].bytes, texts[target].len) == 0, true);
    free(query);
}

static void check_random_list(void) {
    size_t alphabet = random_below(2) ? 4 + random_below(ASCII_LETTERS - 3) : COUNT_OF(letters);
    size_t count = 1 + random_below(MOST_ITEMS);
    faststr_list *list = random_list(count, alphabet);
    for (int round = 0; round < 12; round++) {
        struct naive_query naive;
        faststr_fuzzy *query = random_query(&naive, alphabet);
        int32_t scores[MOST_ITEMS];
        for (size_t i = 0; i < count; i++) {
            const char *placed =
                place_copy(TEXT, texts[i].bytes, texts[i].len, i % 2 ? AT_PAGE_END : 0);
            scores[i] = faststr_fuzzy_score(query, placed, texts[i].len);
            EXPECT(scores[i] > 0, naive_match(&naive, texts[i].keys, texts[i].count));
            if (!random_below(4))
                check_ranges(query, &naive, &texts[i], placed, scores[i]);
        }
        check_bounds(list, query, scores, count);
        for (int again = 0; again < 4; again++)
            check_ranking(list, query, scores, count);
        free(query);
        check_equal_item(list, count);
    }
    faststr_list_free(list);
}

/* ---- Memory ---- */

static size_t blocks_held, blocks_allowed;

static void *allocate(void *context, size_t size) {
    (void)context;
    return blocks_held < blocks_allowed ? (blocks_held++, malloc(size)) : NULL;
}

static void release(void *context, void *block) {
    (void)context;
    blocks_held--;
    free(block);
}

/* A failed add is followed by other items, which must not inherit anything from it. */
static void check_failed_add(void) {
    static const faststr_allocator allocator = {allocate, release, NULL};
    faststr_list_free(random_list(MOST_ITEMS, COUNT_OF(letters)));
    blocks_allowed = 0;
    EXPECT(faststr_list_new(&allocator) == NULL, true);
    blocks_allowed = SIZE_MAX;
    faststr_list *list = faststr_list_new(&allocator);
    size_t kept = random_below(3) ? random_below(70) : 64 * random_below(2);
    faststr_list_add(list, items, kept);
    size_t size = faststr_list_size(list), blocks = blocks_held;
    blocks_allowed = blocks + random_below(3);
    EXPECT(faststr_list_add(list, items + 1, MOST_ITEMS - 1), FASTSTR_OUT_OF_MEMORY);
    EXPECT(faststr_list_count(list), kept);
    EXPECT(faststr_list_size(list), size);
    EXPECT(blocks_held, blocks);

    blocks_allowed = SIZE_MAX;
    EXPECT(faststr_list_add(list, items + kept, MOST_ITEMS - kept), FASTSTR_OK);
    struct naive_query naive;
    faststr_fuzzy *query = random_query(&naive, 4);
    int32_t scores[MOST_ITEMS];
    for (size_t i = 0; i < MOST_ITEMS; i++)
        scores[i] = faststr_fuzzy_score(query, items[i].text, items[i].len);
    check_ranking(list, query, scores, MOST_ITEMS);
    free(query);
    faststr_list_free(list);
    EXPECT(blocks_held, 0);
}

static void check_size(const char *item) {
    enum { COUNT = 64 * 20, SPARE = 4096 };
    static faststr_word copies[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        copies[i] = (faststr_word){item, strlen(item)};
    faststr_list *list = faststr_list_new(NULL);
    faststr_list_add(list, copies, COUNT);
    EXPECT(faststr_list_size(list) <= COUNT * (5 * strlen(item) + 64) / 2 + SPARE, true);
    faststr_list_free(list);
}

/* ---- Faults ---- */

static void check_faults(void) {
    static char long_query[FASTSTR_MAX_QUERY_BYTES + 2];
    void *memory = malloc(faststr_fuzzy_size(SIZE_MAX));
    faststr_fuzzy *query;
    memset(long_query, 'a', sizeof long_query);
    EXPECT(faststr_fuzzy_init(&query, memory, long_query, 513, NULL), FASTSTR_QUERY_TOO_LONG);
    EXPECT(query == NULL, true);
    EXPECT(faststr_fuzzy_init(&query, memory, "a", 1, &(faststr_fuzzy_options){.typos = 3}),
           FASTSTR_TOO_MANY_TYPOS);
    for (size_t at = 0; at < sizeof long_query; at += 2)
        memcpy(long_query + at, "\xCC\x81", 2); /* NOLINT: it is no C string */
    EXPECT(faststr_fuzzy_init(&query, memory, long_query, 4098, NULL), FASTSTR_QUERY_TOO_LONG);
    EXPECT(faststr_fuzzy_init(&query, memory, long_query, 4096, NULL), FASTSTR_OK);
    EXPECT(faststr_fuzzy_init(&query, memory, NULL, 0, NULL), FASTSTR_OK);
    EXPECT(faststr_fuzzy_score(query, NULL, 0) > 0, true);

    faststr_list *list = faststr_list_new(NULL);
    faststr_list_add(list, (faststr_word[]){{"a", 1}, {NULL, 0}}, 2);
    const faststr_scored bad[][2] = {
        {{1, 0}, {0, 0}}, {{0, 0}, {0, 0}}, {{0, 0}, {2, 0}}, {{0, 0}, {1, FASTSTR_MAX_BOOST + 1}}};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        EXPECT(
            faststr_list_rank(list, query, &(faststr_ranking){.boosts = bad[i], .boost_count = 2}),
            FASTSTR_BAD_BOOST);
    faststr_list_free(list);
    free(memory);
}

void test_fuzzy(void) {
    for (int round = share_of(80); round--;)
        check_random_list();
    for (int round = share_of(40); round--;)
        check_failed_add();
    static const char *const sized[] = {
        "cat",  "src/net/core.c",   "Новый проект — черновик",
        "ﷺﷺﷺﷺ", "한국어 문서 목록", "文書/some/longer/folder/name/😀.txt"};
    for (size_t i = 0; i < COUNT_OF(sized); i++)
        check_size(sized[i]);
    check_faults();
}
