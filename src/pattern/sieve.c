/* Rules out starts where landmarks cannot. In Russian, a capital and a small letter begin with the
 * same bytes, so every letter is a candidate for "%u%l+%s%d".
 *
 * The sieve goes through the items from last to first, and keeps a mask of the places in a window
 * from which the rest of them match. With a column for each character:
 *
 *     text     Д о м _ Д о м _ 5
 *     %d       . . . . . . . . 1
 *     %s       . . . . . . . 1 .
 *     %l+      . . . . . 1 1 . .
 *     %u       . . . . 1 . . . .    the one start that is left
 *
 * What follows the window is unknown, so the place at its end always counts as a match. */
#include "../text/sets.h"
#include "window.h"

enum { REMEMBERED_CLASSES = 4 };

struct sieve {
    const struct window_masks *window;
    size_t count; /* of the classes that have been looked up */
    const struct wide_class *classes[REMEMBERED_CLASSES];
    uint64_t members[REMEMBERED_CLASSES];
};

static ALWAYS_INLINE uint64_t members_of(struct sieve *sieve, const struct item *item) {
    for (size_t i = 0; i < sieve->count; i++)
        if (sieve->classes[i] == item->wide)
            return sieve->members[i];
    uint64_t members = faststr_members_in(sieve->window, item);
    if (item->wide && sieve->count < REMEMBERED_CLASSES) {
        sieve->classes[sieve->count] = item->wide;
        sieve->members[sieve->count++] = members;
    }
    return members;
}

/* The starts of the characters that end at `places`. */
static ALWAYS_INLINE uint64_t character_back(const struct window_masks *window, uint64_t places) {
    uint64_t inner = window->inner, bytes = places >> 1;
    bytes |= (bytes & inner) >> 1;
    bytes |= (bytes & inner & inner << 1) >> 2;
    return bytes & ~inner;
}

/* The places from which a run of members reaches one of `places`. Each turn doubles the reach. */
static ALWAYS_INLINE uint64_t run_back(const struct window_masks *window, uint64_t places,
                                       uint64_t members) {
    uint64_t passable = widened(window, members);
    UNROLLED
    for (unsigned reach = 1; reach < 64; reach *= 2) {
        places |= places >> reach & passable;
        passable &= passable >> reach;
    }
    return places & ~window->inner;
}

static uint64_t before_literal(const struct window_masks *window, const struct item *literal,
                               uint64_t places) {
    for (size_t i = literal->length; i-- > 0;) {
        faststr_byteset byte = set_of(literal->literal[i]);
        places = places >> 1 & backend()->mask_set(window->start, window->len, &byte);
        places |= (uint64_t)1 << window->len;
    }
    return places;
}

/* The places from which an item may match so as to end at one of `places`. */
static ALWAYS_INLINE uint64_t before_item(struct sieve *sieve, const struct item *item,
                                          uint64_t places) {
    const struct window_masks *window = sieve->window;
    if (is_parenthesis(item))
        return places;
    if (item->kind == ITEM_LITERAL)
        return before_literal(window, item, places);
    uint64_t members = members_of(sieve, item);
    if (item->kind == ITEM_FRONTIER) /* what comes before the window is unknown too */
        return places & members & ~(widened(window, members) << 1);
    if (repeats(item) || is_bounded_repeat(item))
        places = run_back(window, places, members);
    if (item->kind != ITEM_ONE && item->kind != ITEM_PLUS)
        return places | (character_back(window, places) & members);
    for (size_t left = min_size(item->length, 64); left > 0; left--)
        places = character_back(window, places | (uint64_t)1 << window->len) & members;
    return places;
}

uint64_t faststr_sieve(const struct window_masks *window, const struct plan *plan) {
    struct sieve sieve;
    sieve.window = window;
    sieve.count = 0;
    uint64_t window_end = (uint64_t)1 << window->len;
    uint64_t places = ~window->inner & (window_end - 1);
    for (size_t i = plan->sieved; i-- > 0;)
        places = before_item(&sieve, &plan->items[i], places | window_end);
    return places & (window_end - 1);
}
