#include "literal.h"

static bool is_spelt_out(const struct item *item) {
    return item->kind == ITEM_LITERAL || (item->kind == ITEM_ONE && item->letter);
}

static bool takes_nothing(const struct item *item) {
    return is_parenthesis(item) || item->kind == ITEM_FRONTIER;
}

static bool takes_free_text(const struct item *item) {
    if (!repeats(item))
        return takes_any_text(item);
    faststr_byteset members = first_bytes(item);
    return faststr_byteset_has(&members, ' ') && faststr_byteset_has(&members, 'e');
}

/* Returns false once the literal is full. It cuts no character in two. */
static bool append_text(struct literal *literal, const uint8_t *text, size_t len) {
    size_t room = LONGEST_LITERAL_KEPT - literal->len;
    size_t kept = faststr_utf8_truncate((const char *)text, len, room);
    memcpy(literal->bytes + literal->len, text, kept);
    literal->len += (uint8_t)kept;
    return kept == len;
}

static bool append_item(struct literal *literal, const struct item *item) {
    if (item->kind == ITEM_LITERAL)
        return append_text(literal, item->literal, item->length);
    uint8_t letter[4];
    size_t size = faststr_encode(letter, (uint32_t)item->letter, UTF8);
    for (size_t i = 0; i < item->length; i++)
        if (!append_text(literal, letter, size))
            return false;
    return true;
}

/* Moves `literal` on to the pattern's next one, or returns false. It starts with a `len` of 0. */
static bool find_next_literal(struct literal *literal) {
    const struct item *item = literal->item;
    for (bool is_in_last = literal->len; item->kind < ITEM_ACCEPT; item++) {
        is_in_last &= is_spelt_out(item) || takes_nothing(item);
        if (!is_in_last && is_spelt_out(item))
            break;
        literal->before += fewest_bytes(item);
        literal->is_prefix &= takes_nothing(item);
        literal->is_far |= takes_free_text(item);
    }
    literal->item = item;
    literal->len = 0;
    while (takes_nothing(item) || (is_spelt_out(item) && append_item(literal, item)))
        item++;
    return literal->len;
}

static uint8_t *count_of(struct literal_counts counts, const struct literal *literal) {
    uint64_t hash = 0;
    for (size_t i = 0; i < literal->len; i++)
        hash = (hash + literal->bytes[i] + 1) * MIXER_1;
    return &counts.counts[(hash >> 32) * counts.size >> 32];
}

void faststr_count_literals(struct literal_counts counts, const struct plan *plan) {
    struct literal literal = {.item = plan->items};
    while (find_next_literal(&literal)) {
        uint8_t *count = count_of(counts, &literal);
        *count += *count < UINT8_MAX;
    }
}

struct literal faststr_choose_literal(struct literal_counts counts, const struct plan *plan,
                                      size_t shortest) {
    /* A prefix needs no scan, which is worth about this many tries. */
    enum { MOST_SHARING_PREFIX = 16 };
    /* Merit counts the halvings of how often a pattern will be tried in vain. */
    enum { PER_BYTE = 2, MOST_BYTES_COUNTED = 8, FOR_NEARNESS = 3, BASE_MERIT = 8 };
    struct literal literal = {.item = plan->items, .is_prefix = true}, best = {.len = 0};
    for (size_t best_merit = 0; find_next_literal(&literal);) {
        uint8_t sharing = *count_of(counts, &literal);
        bool is_at_anchor = plan->anchored && literal.is_prefix && literal.len > 1;
        if (is_at_anchor && sharing <= MOST_SHARING_PREFIX)
            return literal;
        size_t merit = BASE_MERIT + PER_BYTE * min_size(literal.len, MOST_BYTES_COUNTED) +
                       (literal.is_far ? 0 : FOR_NEARNESS) - highest_bit(sharing);
        if (merit > best_merit && (literal.len >= shortest || is_at_anchor)) {
            best = literal;
            best_merit = merit;
        }
    }
    return best;
}
