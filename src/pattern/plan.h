/* A parsed pattern, and what optimising has worked out about it. */
#ifndef FASTSTR_PATTERN_PLAN_H
#define FASTSTR_PATTERN_PLAN_H

#include "../text/sets.h"
#include "balance.h"
#include "wide_class.h"

enum item_kind {
    /* A class with no quantifier, and then under each. simplify.c merges a row of equal items of
     * either of the first two kinds into one, whose `length` counts them. */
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
    ITEM_ERROR
};

/* When the rest of the pattern fails, which other lengths of a quantifier are worth a try. */
enum retry {
    RETRY_ALL,        /* every one */
    RETRY_NONE,       /* none, as they would all fail too */
    RETRY_AT_STOP,    /* those that end before a character with one of `stop_bytes`, or at the
                         subject's end */
    RETRY_AT_LITERAL, /* for `.-`: those that end before the literal that follows */
    RETRY_IN_TAIL     /* for `.-` with a final `$`: those that end past the last of `stop_bytes` */
};

struct item {
    uint8_t kind, retry;
    uint8_t capture; /* its index */
    /* The item lies between a capture's ( and a reference to that capture, so whether the rest
     * matches from here depends on how matching got here. */
    bool in_reference_reach;
    bool takes_all; /* `outside` is known to be empty */
    union {
        size_t ordinal;         /* a quantifier's number among quantifiers, or a %b's among those */
        const uint8_t *literal; /* over characters, it is well-formed and its case counts */
        size_t letter;          /* of an ITEM_ONE that is one letter in any case; or else 0 */
    };
    union {
        size_t length; /* of a literal, or of a row of one class */
        struct brackets brackets;
    };
    /* Only over characters, and only for a class or a frontier with members beyond ASCII. The sets
     * of bytes below then say where to stop and decode. */
    const struct wide_class *wide;
    faststr_byteset outside;    /* the class's complement, which is what ends a run */
    faststr_byteset stop_bytes; /* see `enum retry` */
};

static ALWAYS_INLINE bool is_class(const struct item *item) {
    return item->kind <= ITEM_LAZY;
}

/* The bytes that a member of the item's class may start with. */
static ALWAYS_INLINE faststr_byteset first_bytes(const struct item *item) {
    return item->wide ? item->wide->starts : set_complement(&item->outside);
}

/* Adds the bytes that a member of `class` may end with. */
static inline void add_last_bytes(faststr_byteset *set, const struct wide_class *class) {
    faststr_byteset lone = class->starts; /* the bytes that may be a whole character */
    if (!faststr_byteset_has(&lone, 0x80))
        memset(lone.rows + 16, 0, 16);
    set_merge(set, &lone, false);
    add_continuations(set, class->lasts);
}

static ALWAYS_INLINE void add_first_bytes(faststr_byteset *set, const struct item *item) {
    faststr_byteset first = first_bytes(item);
    set_merge(set, &first, false);
}

/* Whether the class of `item` is known to be a subset of the class of `other`. */
static inline bool class_is_subset(const struct item *item, const struct item *other) {
    const struct wide_class *part = item->wide, *whole = other->wide;
    if (!part || !whole)
        return !part && set_within(&other->outside, &item->outside);
    return part == whole || !((part->map[0] & ~whole->map[0]) | (part->map[1] & ~whole->map[1]) |
                              (unsigned)(part->touched & ~whole->covered));
}

static inline bool classes_are_equal(const struct item *a, const struct item *b) {
    return class_is_subset(a, b) && class_is_subset(b, a);
}

/* All the bytes that a member of the item's class may have. */
static inline faststr_byteset member_bytes(const struct item *item) {
    faststr_byteset bytes = first_bytes(item);
    if (item->wide)
        add_continuations(&bytes, UINT64_MAX);
    return bytes;
}

static ALWAYS_INLINE bool repeats(const struct item *item) {
    return item->kind == ITEM_STAR || item->kind == ITEM_PLUS || item->kind == ITEM_LAZY;
}

/* A row of the same x?, which simplify.c has made one item. */
static ALWAYS_INLINE bool is_bounded_repeat(const struct item *item) {
    return item->kind == ITEM_OPTIONAL && item->length > 1;
}

static ALWAYS_INLINE bool is_parenthesis(const struct item *item) {
    return item->kind == ITEM_OPEN || item->kind == ITEM_CLOSE;
}

/* The first item from `item` on that is no parenthesis. */
static ALWAYS_INLINE const struct item *past_parentheses(const struct item *item) {
    while (is_parenthesis(item))
        item++;
    return item;
}

/* Whether the item may take any bytes, and any number of them. */
static ALWAYS_INLINE bool takes_any_text(const struct item *item) {
    return item->kind == ITEM_BALANCE || item->kind == ITEM_BACKREF ||
           (repeats(item) && item->takes_all);
}

static inline size_t fewest_bytes(const struct item *item) {
    if (item->kind == ITEM_LITERAL)
        return item->length;
    if (item->kind == ITEM_ONE || item->kind == ITEM_PLUS)
        return item->length * (item->wide ? lowest_bit(item->wide->sizes) : 1);
    return item->kind == ITEM_BALANCE ? 2 : 0;
}

/* The result is SIZE_MAX if there is no limit. */
static inline size_t most_bytes(const struct item *item) {
    if (repeats(item) || takes_any_text(item))
        return SIZE_MAX;
    if (is_class(item))
        return item->length * (item->wide ? highest_bit(item->wide->sizes) : 1);
    return fewest_bytes(item);
}

/* Adds to `set` the bytes that an item can take. */
static inline void add_consumed(faststr_byteset *set, const struct item *item) {
    faststr_byteset members = is_class(item) ? member_bytes(item) : NO_BYTES;
    set_merge(set, &members, false);
    if (item->kind == ITEM_BALANCE || item->kind == ITEM_BACKREF)
        set_merge(set, &NO_BYTES, true);
    for (size_t i = 0; item->kind == ITEM_LITERAL && i < item->length; i++)
        faststr_byteset_add(set, item->literal[i]);
}

/* A kernel tests a row of one class that is this long. */
enum { LONG_ROW = 5 };

/* What a scan for a row looks for: `length` bytes together, none of them in `gaps`. */
struct row {
    size_t length;
    faststr_byteset gaps;
};

enum { MAX_FIXED_CAPTURES = 8 };

/* Something that every match holds, and that a kernel can scan for. landmarks.c has an example. */
struct landmark {
    enum { LANDMARK_LITERAL, LANDMARK_COLUMNS, LANDMARK_ROW, LANDMARK_END } kind;
    const struct item *item; /* where in the pattern it begins */
    size_t before;           /* the fewest bytes that the items before that take */
    bool is_fixed;           /* they never take more, so the landmark gives the match's start */

    /* Of LANDMARK_COLUMNS. */
    bool looks_behind;   /* its first column is the byte just before `item` */
    bool looks_past_end; /* its last column is a frontier's, so the subject may end there instead */
    uint8_t rare_bytes;  /* how many of its first probes may do without the set probes, or 0 */
    size_t width;        /* from its first column to its last */
    union {
        struct probes probes;
        struct row row;        /* of LANDMARK_ROW */
        faststr_finder finder; /* of LANDMARK_LITERAL */
    };
};

/* The patterns that need no backtracking have quicker loops of their own. */
enum shape {
    SHAPE_ANY,
    SHAPE_ANCHORED,
    SHAPE_RUNS, /* one run, or one capture of it; perhaps between the frontiers of its class */
    SHAPE_ANCHORED_RUN,
    SHAPE_FIELDS, /* all up to one of the `separators`, as in (.-)\n or ([^,]*), */
    SHAPE_LITERAL,
    SHAPE_WORD, /* a short literal between two frontiers */
    SHAPE_FIXED /* one landmark covers the whole pattern, with an exact probe for each byte */
};

struct plan {
    struct dialect dialect;
    bool anchored;
    bool characters; /* it is over characters, and is not known to mean the same on bytes */
    unsigned captures;
    uint32_t unfinished_captures; /* a bit for each */
    size_t quantifiers, balances, item_count;
    enum pattern_error error; /* of an ITEM_ERROR */
    int error_index;

    /* From optimising. */
    size_t shortest,
        longest; /* the rest of a subject has no match unless its length is in this range */
    enum shape shape;
    bool runs_are_whole;                       /* of SHAPE_RUNS: the pattern has the frontiers */
    const struct item *run_first, *run_others; /* the classes of a run's first byte, and the rest */
    faststr_byteset first;      /* what a match can start with, unless it is at the subject's end */
    faststr_byteset separators; /* of SHAPE_FIELDS */
    const struct item *leading_run; /* a failed start rules out the rest of this item's run */
    struct row leading_row;         /* what every match starts with, if its length is not 0 */
    const struct item *wide_row;    /* a long wide row that the pattern starts with, or NULL */
    const struct item *last_run; /* a failed try that has come to this item rules out every start */
    size_t sieved;               /* how many of the first items sieve.c tests */
    /* SHAPE_LITERAL and SHAPE_WORD have none, but keep their finder in the first. */
    unsigned landmark_count;
    struct landmark landmarks[MAX_LANDMARKS]; /* the most promising first */
    struct {
        uint8_t start, end; /* offsets in the match; a position capture ends at UINT8_MAX */
    } fixed_captures[MAX_FIXED_CAPTURES]; /* of SHAPE_FIXED */

    struct item items[];
};

/* Makes `at` the next start, which for SHAPE_ANY must not be a move back. It drops what the other
 * shapes' loops have found ahead. */
static ALWAYS_INLINE void matcher_skip_to(struct matcher *matcher, const uint8_t *at) {
    if (matcher->plan->shape != SHAPE_ANY)
        matcher->scan.last_start = NULL;
    matcher->next = matcher->last_end = at;
    matcher->firsts = 0;
}

/* simplify.c */
INTERNAL void faststr_pattern_simplify(struct plan *plan);

/* rows.c: where the first such row in [at, end) starts, or NULL. */
INTERNAL const uint8_t *faststr_find_row(const struct row *row, const uint8_t *at,
                                         const uint8_t *end);

/* narrow.c: makes a plan over characters one over bytes, if that changes no result. */
INTERNAL void faststr_pattern_narrow(struct plan *plan);

/* shapes.c: sets the plan's shape, and what its loop needs. SHAPE_FIXED is left to landmarks.c. */
INTERNAL void faststr_pattern_choose_shape(struct plan *plan);

/* landmarks.c, for SHAPE_ANY. */
INTERNAL void faststr_pattern_choose_landmarks(struct plan *plan);

#endif
