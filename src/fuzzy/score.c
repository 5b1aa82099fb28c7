/* An item's score: the costs of its terms, and of its own length. */
#include "costs.h"
#include "query.h"

/* About `weight` times the binary logarithm of `length` + 1. Between powers of two it is linear. */
static ALWAYS_INLINE size_t per_doubling(size_t weight, size_t length) {
    size_t power = highest_bit(length + 1);
    return weight * power + (weight * (length + 1) >> power) - weight;
}

uint8_t faststr_item_cost(const struct record *record, bool paths) {
    size_t name = paths ? record->name : 0, words = 0;
    if (name < record->count) { /* one window holds as many words as are counted, nearly always */
        size_t at = name - name % 8;
        words = count_bits((trait_bits(record, WORD_START, at) & keys_in_window(record, at)) >>
                           name % 8);
    }
    size_t cost = per_doubling(LONGER_NAME, record->count - name) +
                  per_doubling(LONGER_FOLDERS, name) +
                  WORD_IN_NAME * min_size(words, MOST_WORDS_COUNTED);
    return (uint8_t)min_size(cost, UINT8_MAX);
}

static uint32_t cost_of_length(const faststr_fuzzy *query, const struct item_reader *item) {
    if (!query->seeks_something)
        return 0;
    return is_only_record(item) ? faststr_item_cost(item->record, query->paths) : UINT8_MAX;
}

bool faststr_equals_query(const faststr_fuzzy *query, const struct item_reader *item) {
    const struct record *record = item->record;
    size_t len = span_length(query->text);
    if (!len || !is_only_record(item) || record->count != query->record->count)
        return false;
    if (record->is_ascii)
        return query->record->is_ascii && memcmp(record, query->record, record_size(record)) == 0;
    return span_length(item->text) == len && memcmp(item->text.start, query->text.start, len) == 0;
}

/* A term and its alternatives, of which the cheapest that holds counts. */
struct choice {
    const struct term *term; /* NULL if none holds */
    struct alignment alignment;
};

/* Moves `*next` past those terms. */
static struct choice choose_term(const struct term **next, struct item_reader *item,
                                 const struct alignment *earlier) {
    struct choice choice = {NULL, {.cost = UINT32_MAX}};
    const struct term *term;
    do {
        term = (*next)++;
        struct alignment alignment;
        if (faststr_align(&alignment, term, item, earlier) == term->is_negated)
            continue;
        if (term->is_negated) /* any alternative that is found is better */
            alignment.cost = UINT32_MAX - 1;
        if (alignment.cost < choice.alignment.cost)
            choice = (struct choice){term, alignment};
    } while (term->has_alternative);
    return choice;
}

static void note_keys(struct matched_keys *matched, struct choice choice,
                      struct item_reader *item) {
    if (matched)
        matched->count += faststr_trace(&choice.alignment, choice.term, item,
                                        matched->positions + matched->count);
}

/* Each term in turn takes its cheapest place, in any order. That may spoil the place of the next,
 * as for "side by side", so the terms are also aligned together, as a phrase. */
int32_t faststr_score_item(const faststr_fuzzy *query, struct item_reader *item,
                           struct matched_keys *matched) {
    bool is_equal = faststr_equals_query(query, item);
    uint32_t cost = cost_of_length(query, item), cost_of_sought = 0;
    struct choice earlier = {.term = NULL};
    for (const struct term *next = query->terms; next < query->terms + query->term_count;) {
        struct choice choice = choose_term(&next, item, earlier.term ? &earlier.alignment : NULL);
        if (!choice.term)
            return 0;
        if (choice.term->is_negated) {
            cost += ABSENT_TERM;
            continue;
        }
        earlier = choice;
        cost_of_sought += choice.alignment.cost;
        note_keys(matched, choice, item);
    }
    struct choice phrase = {.term = query->phrase};
    if (phrase.term && faststr_align(&phrase.alignment, phrase.term, item, NULL) &&
        phrase.alignment.cost < cost_of_sought) {
        cost_of_sought = phrase.alignment.cost;
        if (matched)
            matched->count = 0;
        note_keys(matched, phrase, item);
    }
    cost += cost_of_sought;
    int32_t score = score_of_cost(query, cost);
    return is_equal ? query->top_score : score > 1 ? score : 1;
}

/* Whether the kernels rule the item out, which is far quicker than aligning. */
static bool lacks_term(const faststr_fuzzy *query, const struct record *record) {
    bool holds = false;
    for (const struct term *term = query->terms; term < query->terms + query->term_count; term++) {
        holds = holds || fuzzy_kernels()->match_records(&record, 1, term) != term->is_negated;
        if (!holds && !term->has_alternative)
            return true;
        holds &= term->has_alternative;
    }
    return false;
}

int32_t faststr_fuzzy_score(const faststr_fuzzy *query, const char *item, size_t len) {
    union record_room room;
    struct item_reader reader;
    read_text(&reader, span_of(item, len, UTF8), &room, query->has_surrogates);
    if (is_only_record(&reader) && reader.record->count && lacks_term(query, reader.record))
        return 0;
    return faststr_score_item(query, &reader, NULL);
}
