/* Lua patterns, in plain C.
 *
 * A matcher starts out reading the pattern's text as it goes, which costs nothing up front. Once
 * that has taken longer than a plan would, it asks for one: the parsed pattern, with all that can
 * be worked out from it in advance.
 *
 * The engine allocates nothing and calls nothing back. The caller gives it room for a plan, and
 * more memory if a search asks for some. */
#ifndef FASTSTR_PATTERN_H
#define FASTSTR_PATTERN_H

#include "../prefilter/prefilter.h"

enum { MAX_CAPTURES = 32 };

/* What a pattern and its subject are made of. MODE_ANY_CASE is characters too. */
enum pattern_mode { MODE_BYTES, MODE_CHARACTERS, MODE_ANY_CASE };

/* How Lua versions, and the utf8 functions, differ in parsing and matching a pattern. */
struct dialect {
    bool has_graph_class;    /* %g */
    bool empty_after_match;  /* whether an empty match may lie where the last match ended */
    bool ends_at_nul;        /* whether a NUL ends the pattern */
    uint8_t mode;            /* an enum pattern_mode */
    bool ignores_ascii_case; /* direct matching does not support this */
};

static ALWAYS_INLINE bool ignores_case(const struct dialect *dialect) {
    return dialect->mode == MODE_ANY_CASE || dialect->ignores_ascii_case;
}

static const struct dialect lua_54_dialects[] = {{.has_graph_class = true, .mode = MODE_BYTES},
                                                 {.has_graph_class = true, .mode = MODE_CHARACTERS},
                                                 {.has_graph_class = true, .mode = MODE_ANY_CASE}};

enum pattern_error {
    ERROR_ENDS_WITH_ESCAPE,
    ERROR_OPEN_SET,
    ERROR_BALANCE_ARGUMENTS,
    ERROR_FRONTIER_SET,
    ERROR_STRAY_CLOSE,
    ERROR_CAPTURE_INDEX,
    ERROR_TOO_MANY_CAPTURES,
    ERROR_STEP_LIMIT
};

/* Lua 5.4's message, without the number that it gives for ERROR_CAPTURE_INDEX. */
INTERNAL const char *faststr_pattern_error_text(enum pattern_error error);

/* ---- A pattern's text ---- */

struct source {
    struct span text; /* without its anchor. A NUL must follow it, as one does a Lua string */
    const struct dialect *dialect;
    bool anchored;
};

/* `may_anchor` says whether a leading ^ is special. */
static ALWAYS_INLINE struct source pattern_source(const char *text, size_t len, bool may_anchor,
                                                  const struct dialect *dialect) {
    const uint8_t *start = (const uint8_t *)text;
    bool anchored = may_anchor && *start == '^';
    return (struct source){{start + anchored, start + len}, dialect, anchored};
}

/* The bytes that can make a pattern more than literal text. */
extern INTERNAL const faststr_byteset faststr_pattern_specials;

/* ---- Its plan, which points into itself and so must not be moved ---- */

struct plan;

/* Enough room for the plan, or SIZE_MAX if there cannot be. */
INTERNAL size_t faststr_pattern_room(const struct source *source);
/* Never fails: Lua reports a malformed part only when matching gets there. */
INTERNAL void faststr_pattern_parse(struct plan *plan, size_t room, const struct source *source);
/* Optional: makes matching quicker and changes no result. */
INTERNAL void faststr_pattern_optimise(struct plan *plan);
/* The two halves of that call. The first is enough for a caller that says where to try.
 * `may_be_overtaken` is for a matcher that matcher_skip_to will move into the middle of its
 * matches. */
INTERNAL void faststr_pattern_optimise_tries(struct plan *plan);
INTERNAL void faststr_pattern_optimise_search(struct plan *plan, bool may_be_overtaken);

/* ---- Matching ---- */

enum { MAX_LANDMARKS = 3 };

/* The search for a plan's landmarks, and what it has learnt of the subject. */
struct landmark_scan {
    const uint8_t *last_start; /* the last start that can reach the latest landmark, or NULL */
    const uint8_t *latest;     /* where that landmark begins */
    struct hits candidates;    /* of the latest scan, as offsets in the subject */
    struct budget learning;
    size_t since, misses; /* `misses` false candidates have come since that offset */
    size_t trial;         /* how far set probes may pass nothing before they are dropped */
    unsigned chosen;      /* the landmark in use */
    struct probes probes; /* if it has columns: its probes, with those that are learnt */
    uint16_t spacings[MAX_LANDMARKS]; /* how far apart each one's false candidates were */
};

/* What a kernel scans in about the time that trying an item takes. */
enum { BYTES_PER_STEP = 16 };

/* One pass over a subject, from match to match. Work is counted in steps: an item tried, a byte
 * tested or a vector scanned. */
struct matcher {
    struct source source;    /* its text is read only while there is no plan */
    const struct plan *plan; /* or NULL */
    struct span subject;
    const uint8_t *next;     /* the first start not yet ruled out, or NULL if none is left */
    const uint8_t *last_end; /* of the latest match, or NULL */
    size_t steps;
    size_t budget; /* past this many steps, it asks for a plan, and then for a memo */
    size_t limit;  /* past this many, it stops with ERROR_STEP_LIMIT */

    /* With a plan of SHAPE_RUNS: its matches in the 64 bytes from `block` on that are not yet
     * reported, as a bit for the first byte of each and a bit for the last. */
    uint64_t firsts, lasts;
    const uint8_t *block;
    bool run_is_captured;

    /* With a plan of SHAPE_ANY: it tries no start from this offset on. It misses instead, and
     * leaves `next` there or later, from where it can go on. */
    size_t horizon;

    /* With any plan but SHAPE_RUNS. */
    bool wants_memo;
    struct memo *memo; /* the memory that it was given, or NULL */
    struct landmark_scan scan;
    struct span sieved; /* the window that was sieved last; its end is NULL before the first */
    uint64_t survivors; /* the starts there that the sieve has left */
};

/* What a call of faststr_pattern_next found. */
struct found {
    struct span match;
    unsigned count;      /* of captures */
    uint32_t unfinished; /* a bit for each capture that has no ) */
    enum pattern_error error;
    int error_index;                    /* of ERROR_CAPTURE_INDEX */
    struct span captures[MAX_CAPTURES]; /* a position capture has a NULL end */
};

enum outcome {
    PATTERN_MISS,
    PATTERN_MATCH,
    PATTERN_ERROR,
    PATTERN_NEEDS_PLAN,
    PATTERN_NEEDS_MEMORY
};

/* `subject` is not NULL. A `from` past its end gives no match, and for a pattern over characters
 * it must not lie inside one. Until the caller sets a budget or
 * gives a plan, the matcher asks for one at once. */
static ALWAYS_INLINE void matcher_start(struct matcher *matcher, struct source source,
                                        const char *subject, size_t len, size_t from) {
    const uint8_t *start = (const uint8_t *)subject;
    matcher->source = source;
    matcher->plan = NULL;
    matcher->subject = (struct span){start, start + len};
    matcher->next = from <= len ? start + from : NULL;
    matcher->last_end = NULL;
    matcher->steps = matcher->budget = 0;
    matcher->limit = SIZE_MAX;
    matcher->firsts = 0;
}

/* The most steps that are ever set or added at once, so that no sum of them overflows. */
#define MOST_STEPS (SIZE_MAX / 4)

/* Lets the matcher take `steps` more: at most MOST_STEPS, or SIZE_MAX for any number. */
static ALWAYS_INLINE void matcher_allow(struct matcher *matcher, size_t steps) {
    matcher->limit = steps == SIZE_MAX ? steps : matcher->steps + steps;
}

/* A budget for matching over `bytes` of a subject. Ordinary matching stays below it, and it is
 * still within the time bound: it allows a few passes for each quantifier, and a pattern has at
 * most one quantifier for every two of its bytes. */
static ALWAYS_INLINE size_t ordinary_steps(const struct source *source, size_t bytes) {
    enum { SET_UP = 256, FEWEST_PASSES = 4, MOST_MORE_PASSES = 128 };
    size_t passes = FEWEST_PASSES + min_size(span_length(source->text), MOST_MORE_PASSES);
    uint64_t steps = SET_UP + (uint64_t)bytes * passes;
    return steps < MOST_STEPS ? (size_t)steps : MOST_STEPS;
}

/* The plan must last as long as the matcher, and the pattern's text no longer has to. */
static ALWAYS_INLINE void matcher_give_plan(struct matcher *matcher, const struct plan *plan) {
    matcher->plan = plan;
    matcher->budget =
        matcher->steps + ordinary_steps(&matcher->source, span_length(matcher->subject));
    matcher->scan.last_start = matcher->sieved.end = NULL;
    matcher->horizon = SIZE_MAX;
    matcher->memo = NULL;
    matcher->wants_memo = false;
}

/* SIZE_MAX if no allocator could give it. */
INTERNAL size_t faststr_pattern_memory_size(const struct matcher *matcher);
/* The block must last as long as the matcher, or until the next one is given. */
INTERNAL void faststr_pattern_give_memory(struct matcher *matcher, void *block);

INTERNAL enum outcome faststr_pattern_next_direct(struct matcher *matcher, struct found *found);
INTERNAL enum outcome faststr_pattern_next_planned(struct matcher *matcher, struct found *found);

/* GCC would pair the two pointers in a vector, and reading one back then takes a dozen cycles. */
static ALWAYS_INLINE void set_span(struct span *span, const uint8_t *start, const uint8_t *end) {
    span->start = start;
    STORED_ALONE(span->start);
    span->end = end;
}

/* Reports a match whose only capture, if it has one, is the whole match. It stores field by
 * field, as a CPU stalls on copying a struct that it has only just written in parts. */
static ALWAYS_INLINE enum outcome found_run(struct found *found, const uint8_t *start,
                                            const uint8_t *end, unsigned captures) {
    set_span(&found->match, start, end);
    set_span(&found->captures[0], start, end);
    found->count = captures;
    found->unfinished = 0;
    return PATTERN_MATCH;
}

/* Takes the first of the matches that matcher->firsts holds. */
static ALWAYS_INLINE enum outcome take_run(struct matcher *matcher, struct found *found) {
    struct span run = {matcher->block + lowest_bit(matcher->firsts),
                       matcher->block + lowest_bit(matcher->lasts) + 1};
    matcher->firsts &= matcher->firsts - 1;
    STORED_ALONE(matcher->firsts);
    matcher->lasts &= matcher->lasts - 1;
    matcher->next = run.end;
    return found_run(found, run.start, run.end, matcher->run_is_captured ? 1 : 0);
}

/* Finds the next match, as gmatch and gsub count them. If it needs something, give it that and call
 * again. */
static ALWAYS_INLINE enum outcome faststr_pattern_next(struct matcher *matcher,
                                                       struct found *found) {
    if (matcher->firsts)
        return take_run(matcher, found);
    return matcher->plan ? faststr_pattern_next_planned(matcher, found)
                         : faststr_pattern_next_direct(matcher, found);
}

#endif
