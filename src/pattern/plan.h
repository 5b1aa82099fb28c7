/* A parsed pattern, and what optimising has worked out about it. */
#ifndef FASTSTR_PATTERN_PLAN_H
#define FASTSTR_PATTERN_PLAN_H

#include "../backend.h"
#include "pattern.h"

enum item_kind {
    /* One byte of a class, then the same under each quantifier. */
    ITEM_ONE,
    ITEM_OPTIONAL,
    ITEM_STAR,
    ITEM_PLUS,
    ITEM_LAZY,

    ITEM_LITERAL,
    ITEM_BALANCE,
    ITEM_BACKREF,
    ITEM_FRONTIER,
    ITEM_OPEN, /* a position capture too */
    ITEM_CLOSE,
    ITEM_AT_END,

    /* The last item. Lua reports a malformed part only when matching gets there, so it is an item
     * like any other, and optimising treats it as success. */
    ITEM_ACCEPT,
    ITEM_FAULT
};

/* What is known of the choices that a quantifier leaves. */
enum retry {
    RETRY_ALL,     /* nothing */
    RETRY_NONE,    /* if its first choice fails, so would the others */
    RETRY_AT_HALT, /* only places before a byte of `halt` are worth a try, or the subject's end */
    RETRY_IN_TAIL  /* `.-` in a pattern that ends in `$`: only places after the last `halt` byte */
};

struct item {
    uint8_t kind, retry;
    uint8_t capture;     /* its index */
    uint8_t nesting;     /* capture marks up to here, each of which makes Lua's matcher recurse */
    uint8_t open, close; /* of %b */
    /* It lies between a capture's ( and a reference to that capture, so whether the rest matches
     * from here depends on how matching got here. */
    bool has_history;
    bool takes_all; /* it is known that `outside` is empty */
    size_t ordinal; /* a quantifier's number among quantifiers, or a %b's among those */
    const uint8_t *literal;
    size_t length;
    faststr_byteset outside; /* the class's complement, which is what ends a run */
    faststr_byteset halt;
};

static ALWAYS_INLINE bool is_class(const struct item *item) {
    return item->kind <= ITEM_LAZY;
}

static ALWAYS_INLINE bool repeats(const struct item *item) {
    return item->kind == ITEM_STAR || item->kind == ITEM_PLUS || item->kind == ITEM_LAZY;
}

enum { MAX_LANDMARK_PROBES = 12, MAX_FIXED_CAPTURES = 8 };

/* Something that every match holds, and that a kernel can find: a literal, a stretch of bytes that
 * are each in a known set, or the subject's end. */
struct landmark {
    enum { LANDMARK_LITERAL, LANDMARK_SETS, LANDMARK_END } kind;
    const struct item *item; /* the first that is not before it */
    size_t before;           /* the fewest bytes that the items before that take */
    bool is_fixed;           /* and they never take more */

    /* Of a stretch. It may start a byte ahead of `item`, with the last of those before. */
    uint8_t lead, probe_count, first_probes; /* how many there are, and how many to begin with */
    size_t width;
    const struct set_probe *probes; /* the most telling first */
    /* If the first probes are each one byte or one letter, the substring kernel is quicker. */
    faststr_finder bytes;
    uint8_t needle[24];
};

/* The patterns that need no backtracking have quicker loops of their own. */
enum shape {
    SHAPE_ANY,
    SHAPE_RUNS, /* one run, or one capture of it */
    SHAPE_ANCHORED_RUN,
    SHAPE_FIXED /* its one landmark is all of it, and has an exact probe for each byte */
};

struct plan {
    struct dialect dialect;
    bool anchored;
    bool deep; /* it might exceed max_depth, so matching must do just as Lua does */
    unsigned captures;
    uint32_t unfinished_captures; /* a bit for each */
    size_t quantifiers, balances, item_count;
    enum fault fault; /* of an ITEM_FAULT */
    int fault_index;

    size_t spare_probes; /* how many fit after the items */

    /* From optimising. */
    enum shape shape;
    const struct item *head, *tail; /* of a run: the class of its first byte, and of any others */
    faststr_byteset first; /* a match that does not start at the subject's end starts with these */
    const struct item *leading_run; /* a failed start rules out the rest of this item's run */
    unsigned landmark_count;
    struct landmark landmarks[MAX_LANDMARKS]; /* the most promising first */
    bool has_first;
    struct {
        uint8_t start, end;
    } fixed_captures[MAX_FIXED_CAPTURES];

    struct item items[];
};

/* landmarks.c, for a pattern that is not anchored. */
INTERNAL void faststr_pattern_choose_landmarks(struct plan *plan);

#endif
