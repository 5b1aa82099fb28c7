/* Lua patterns, in plain C: parse, plan, match.
 *
 * The engine allocates nothing and calls nothing back. The caller gives it room for a pattern, and
 * more memory if a search asks for some. */
#ifndef FASTSTR_PATTERN_H
#define FASTSTR_PATTERN_H

#include "../faststr.h"
#include "../platform.h"

enum { MAX_CAPTURES = 32 };

/* How Lua versions differ in reading and matching a pattern. */
struct dialect {
    unsigned max_depth;     /* how deep Lua's own matcher may recurse, or 0 for no limit */
    bool idle_repeats_nest; /* whether `*` and `-` recurse there even if they can take nothing */
    bool has_graph_class;   /* %g */
    bool empty_after_match; /* whether an empty match may lie where the last match ended */
};

enum fault {
    FAULT_ENDS_WITH_ESCAPE,
    FAULT_OPEN_SET,
    FAULT_BALANCE_ARGUMENTS,
    FAULT_FRONTIER_SET,
    FAULT_STRAY_CLOSE,
    FAULT_CAPTURE_INDEX,
    FAULT_TOO_MANY_CAPTURES,
    FAULT_TOO_COMPLEX
};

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
     * like any other, and planning treats it as success. */
    ITEM_ACCEPT,
    ITEM_FAULT
};

/* What planning has shown of the choices that a quantifier leaves. */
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
    size_t ordinal;      /* a quantifier's number among quantifiers, or a %b's among those */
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

/* Points into itself, so it must not be moved. It keeps no pointer to its source. */
struct pattern {
    struct dialect dialect;
    bool anchored, has_backref;
    bool deep; /* it might exceed max_depth, so matching must do just as Lua does */
    unsigned captures;
    uint32_t position_captures, unfinished_captures; /* a bit for each */
    size_t quantifiers, balances, item_count;
    enum fault fault; /* of an ITEM_FAULT */
    int fault_index;

    /* From planning. */
    bool has_first;
    faststr_byteset first; /* a match that does not start at the subject's end starts with these */
    struct landmark landmark;
    const struct item *leading_run; /* a failed start rules out the rest of this item's run */

    struct item items[];
};

/* Enough room for any pattern of `len` bytes. */
#define PATTERN_ROOM(len) (sizeof(struct pattern) + ((len) + 1) * sizeof(struct item) + (len))

/* Enough room for this pattern, or SIZE_MAX if there cannot be. */
INTERNAL size_t faststr_pattern_room(const char *source, size_t len);
/* `may_anchor` says whether a leading ^ is special. Never fails: see ITEM_FAULT. */
INTERNAL void faststr_pattern_parse(struct pattern *pattern, size_t room, const char *source,
                                    size_t len, bool may_anchor, struct dialect dialect);
/* Optional: makes matching quicker and changes no result. */
INTERNAL void faststr_pattern_plan(struct pattern *pattern);

/* The bytes that can make a pattern more than literal text. */
extern INTERNAL const faststr_byteset faststr_pattern_specials;

/* Whether the pattern is anchored on a plain byte that is not the subject's next, -1 for none. Most
 * of a lexer's calls fail so, and this tells before the pattern is even looked up. */
static inline bool pattern_fails_at_once(const char *source, size_t len, int next) {
    if (len < 2 || source[0] != '^')
        return false;
    unsigned char byte = (unsigned char)source[1];
    char quantifier = len > 2 ? source[2] : '+';
    return byte != next && byte != ')' && byte != '\0' && quantifier != '*' && quantifier != '?' &&
           quantifier != '-' && !faststr_byteset_has(&faststr_pattern_specials, byte);
}

/* ---- Matching ---- */

struct span {
    const uint8_t *start, *end;
};

/* A choice that a quantifier has left open. */
struct frame {
    const struct item *item;
    const uint8_t *lowest, *at;
};

/* One pass over a subject, from match to match. */
struct matcher {
    const struct pattern *pattern;
    struct span subject;
    const uint8_t *next;     /* the first start not yet ruled out, or NULL if none is left */
    const uint8_t *landmark; /* the next one, if it is not before `next` */

    size_t steps; /* work so far: items tried, bytes tested and vectors scanned */
    size_t budget;
    bool wants_memo;
    struct memo {
        struct frame *frames;  /* NULL until memory is given */
        size_t *balance_ends;  /* for each %b, by position */
        uint8_t *visited;      /* a bit for each quantifier and position; NULL if not wanted */
        const uint8_t *origin; /* position 0 */
        size_t positions;
    } memo;

    struct span match; /* the latest; its end is NULL before the first */
    enum fault fault;
    struct span captures[MAX_CAPTURES];
};

enum outcome { PATTERN_MISS, PATTERN_MATCH, PATTERN_FAULT, PATTERN_NEEDS_MEMORY };

/* `subject` is not NULL. A `from` past its end gives no match. */
static inline void matcher_start(struct matcher *matcher, const struct pattern *pattern,
                                 const char *subject, size_t len, size_t from) {
    const uint8_t *start = (const uint8_t *)subject;
    matcher->pattern = pattern;
    matcher->subject = (struct span){start, start + len};
    matcher->next = from <= len ? start + from : NULL;
    matcher->landmark = matcher->match.end = NULL;
    matcher->steps = 0;
    /* A few passes for each quantifier: more than ordinary matching takes, and within the bound. */
    uint64_t budget = 256 + (uint64_t)(len - from) *
                                (4 + 2 * (pattern->quantifiers < 64 ? pattern->quantifiers : 64));
    matcher->budget = pattern->has_backref    ? SIZE_MAX
                      : budget < SIZE_MAX / 2 ? (size_t)budget
                                              : SIZE_MAX / 2;
    matcher->wants_memo = false;
    matcher->memo.frames = NULL;
    matcher->memo.visited = NULL;
}

/* Finds the next match, as gmatch and gsub count them. After PATTERN_NEEDS_MEMORY, give it some and
 * call again. */
INTERNAL enum outcome faststr_pattern_next(struct matcher *matcher);
/* SIZE_MAX if no allocator could give it. */
INTERNAL size_t faststr_pattern_memory_size(const struct matcher *matcher);
/* The block must last as long as the matcher, or until the next one is given. */
INTERNAL void faststr_pattern_give_memory(struct matcher *matcher, void *block);

#endif
