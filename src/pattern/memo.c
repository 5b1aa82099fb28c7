/* Lays out the memory that a matcher has asked for: frames, then %b's ends, then the visits. */
#include <string.h>

#include "memo.h"

static size_t positions_left(const struct matcher *matcher) {
    return (size_t)(matcher->subject.end - matcher->next) + 1;
}

/* total + count * each, or SIZE_MAX. */
static size_t plus_array(size_t total, size_t count, size_t each) {
    return count > (SIZE_MAX - total) / each ? SIZE_MAX : total + count * each;
}

size_t faststr_pattern_memory_size(const struct matcher *matcher) {
    const struct pattern *pattern = matcher->pattern;
    size_t size = plus_array(0, pattern->quantifiers, sizeof(struct frame));
    if (!matcher->wants_memo)
        return size;
    size =
        plus_array(size, pattern->balances, plus_array(0, positions_left(matcher), sizeof(size_t)));
    return plus_array(size, pattern->quantifiers, positions_left(matcher) / 8 + 1);
}

/* Until it is closed, an opener's entry links to the opener before it, so no stack is needed. */
static void solve_balance(const struct item *item, const uint8_t *text, size_t len, size_t *ends) {
    size_t unclosed = 0; /* the innermost opener's position plus one, or 0 */
    for (size_t at = 0; at < len; at++) {
        if (text[at] == item->close && unclosed) {
            size_t opener = unclosed - 1;
            unclosed = ends[opener];
            ends[opener] = at + 1;
        }
        if (text[at] == item->open) {
            ends[at] = unclosed;
            unclosed = at + 1;
        }
    }
    while (unclosed) {
        size_t opener = unclosed - 1;
        unclosed = ends[opener];
        ends[opener] = 0;
    }
}

void faststr_pattern_give_memory(struct matcher *matcher, void *block) {
    const struct pattern *pattern = matcher->pattern;
    struct memo *memo = &matcher->memo;
    memo->frames = block;
    if (!matcher->wants_memo)
        return;
    memo->origin = matcher->next;
    memo->positions = positions_left(matcher);
    memo->balance_ends = (size_t *)(memo->frames + pattern->quantifiers);
    memo->visited = (uint8_t *)(memo->balance_ends + pattern->balances * memo->positions);
    memset(memo->visited, 0, pattern->quantifiers * (memo->positions / 8 + 1));
    for (const struct item *item = pattern->items; item->kind < ITEM_ACCEPT; item++)
        if (item->kind == ITEM_BALANCE)
            solve_balance(item, memo->origin, memo->positions - 1,
                          memo->balance_ends + item->ordinal * memo->positions);
    matcher->steps += pattern->balances * memo->positions;
    matcher->budget = SIZE_MAX;
}
