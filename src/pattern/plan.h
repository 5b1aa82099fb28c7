/* A parsed pattern, and what optimising has worked out about it. */
#ifndef FASTSTR_PATTERN_PLAN_H
#define FASTSTR_PATTERN_PLAN_H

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
    size_t ordinal; /* a quantifier's number among quantifiers, or a %b's among those */
    const uint8_t *literal;
    size_t length;
    faststr_byteset outside; /* the class's complement, which is what ends a run */
    faststr_byteset halt;
};

/* Something that every match holds, and what may come before it there. */
struct landmark {
    enum { LANDMARK_NONE, LANDMARK_LITERAL, LANDMARK_END } kind;
    const struct item *literal;
    size_t reach;            /* the most bytes before it */
    faststr_byteset barrier; /* bytes that cannot be among them */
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

    /* From optimising. */
    bool has_first;
    faststr_byteset first; /* a match that does not start at the subject's end starts with these */
    struct landmark landmark;
    const struct item *leading_run; /* a failed start rules out the rest of this item's run */

    struct item items[];
};

#endif
