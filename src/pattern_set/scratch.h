/* The state of a search, and what finding the next match and finding which patterns match share. */
#ifndef FASTSTR_PATTERN_SET_SCRATCH_H
#define FASTSTR_PATTERN_SET_SCRATCH_H

#include "../searcher/tail.h"
#include "set.h"

/* One pattern's progress through the text. It lasts from match to match, so that what the pattern's
 * matcher has ruled out or memoised is never searched again. */
struct runner {
    uint64_t search;   /* the number of the search that the rest belongs to */
    size_t last_start; /* the last offset that is known to be worth a try */
    bool is_queued;
    bool has_match; /* one that has yet to be compared with the others */
    struct span match;
    struct matcher matcher;
    struct span captures[];
};

/* The dictionary's matches, of which the first batch is small in case no more are wanted. */
enum { LITERAL_BATCH = 16 };
struct literal_scan {
    faststr_scan scan;
    struct saved_lessons lessons; /* from the streams that it has served */
    size_t end;        /* of its segment, which has the literals that start before this */
    size_t visited_to; /* where the latest of them ended */
    uint64_t pass;     /* counts the passes over a text, each of which may have several segments */
    /* By entry: the latest pass in which its chain had no pattern left to try. */
    uint64_t *finished;
    size_t asked, found, taken;
    faststr_match batch[LITERAL_BATCH];
};

struct faststr_scratch {
    const faststr_patterns *set;
    struct arena arena, memos; /* memos last for one search */
    struct runner **runners;   /* by pattern; NULL until it is first tried */
    struct span free_room;     /* for more of them */
    size_t steps_left;

    uint64_t search;
    faststr_status status;
    struct span subject; /* from the text's start, which a frontier may look at, up to `to` */
    size_t position;     /* where the search started, or its latest match ended */

    /* For finding the next match. */
    bool has_begun;
    bool is_resumed; /* it goes on with a stream: ^ matches nowhere, and all matches are wanted */
    size_t origin;   /* where the search started */
    struct runner *winner; /* of the latest match, or NULL */
    size_t winner_number;
    uint64_t too_late; /* the first turn that cannot beat it */
    uint64_t *queue;
    size_t queued;
    uint64_t literal_turn;
    struct span reach; /* from the first start that the next literal allows, up to that literal */

    /* For finding which patterns match. */
    uint64_t *matched; /* a bit for each pattern; all clear between searches */
    uint16_t *numbers;

    struct tail_finder *tail_finder; /* NULL until it serves a stream */
    struct literal_scan literals;
    struct found found;
};

/* ---- A search ---- */

static ALWAYS_INLINE void begin_search_at(faststr_scratch *scratch, struct span subject,
                                          size_t position) {
    scratch->search++;
    scratch->status = FASTSTR_OK;
    scratch->winner = NULL;
    scratch->is_resumed = false;
    scratch->subject = subject;
    scratch->position = position;
}

/* Returns false if from..to is no part of the text. */
static ALWAYS_INLINE bool begin_search(faststr_scratch *scratch, const char *text, size_t len,
                                       size_t from, size_t to) {
    struct span whole = span_of(text, len, UTF8);
    struct span part =
        part_of(whole, (faststr_range){from, to}, UTF8, scratch->set->dialect.mode != MODE_BYTES);
    begin_search_at(scratch, (struct span){whole.start, part.end},
                    part.start ? (size_t)(part.start - whole.start) : 0);
    return part.start != NULL;
}

INTERNAL void faststr_release_memos(faststr_scratch *scratch);

static ALWAYS_INLINE void end_search(faststr_scratch *scratch) {
    if (UNLIKELY(scratch->memos.latest))
        faststr_release_memos(scratch);
}

static ALWAYS_INLINE size_t offset_in(const faststr_scratch *scratch, const uint8_t *at) {
    return (size_t)(at - scratch->subject.start);
}

static ALWAYS_INLINE struct span rest_of_subject(const faststr_scratch *scratch) {
    return (struct span){scratch->subject.start + scratch->position, scratch->subject.end};
}

static ALWAYS_INLINE void charge(faststr_scratch *scratch, size_t steps) {
    if (LIKELY(scratch->steps_left == SIZE_MAX))
        return;
    if (steps > scratch->steps_left && scratch->status == FASTSTR_OK)
        scratch->status = FASTSTR_TOO_MANY_STEPS;
    scratch->steps_left -= min_size(steps, scratch->steps_left);
}

/* ---- A pattern's runner ---- */

/* NULL if memory runs out, which it notes in the status. */
INTERNAL struct runner *faststr_make_runner(faststr_scratch *scratch, size_t number);

static ALWAYS_INLINE bool has_runner(const faststr_scratch *scratch, size_t number) {
    return scratch->runners[number] && scratch->runners[number]->search == scratch->search;
}

/* Sets it at the search's position. Returns NULL if the search has failed. */
static ALWAYS_INLINE struct runner *start_runner(faststr_scratch *scratch, size_t number) {
    struct runner *runner = scratch->runners[number];
    if (UNLIKELY(scratch->status) ||
        (UNLIKELY(!runner) && !(runner = faststr_make_runner(scratch, number))))
        return NULL;
    const struct rule *rule = &scratch->set->rules[number];
    runner->search = scratch->search;
    runner->last_start = SIZE_MAX - 1;
    runner->is_queued = runner->has_match = false;
    matcher_start(&runner->matcher, rule->source, (const char *)scratch->subject.start,
                  span_length(scratch->subject), scratch->position);
    matcher_give_plan(&runner->matcher, rule->plan);
    return runner;
}

/* For an outcome that is neither a match nor a miss. Returns whether it comes to a match. */
INTERNAL bool faststr_serve_runner(faststr_scratch *scratch, struct matcher *matcher,
                                   enum outcome outcome);

/* Leaves the runner's next match, which may be empty, in scratch->found. */
static ALWAYS_INLINE bool find_next_match(faststr_scratch *scratch, struct runner *runner) {
    struct matcher *matcher = &runner->matcher;
    size_t steps_before = matcher->steps;
    matcher_allow(matcher, scratch->steps_left);
    enum outcome outcome = faststr_pattern_next(matcher, &scratch->found);
    bool is_match = UNLIKELY(outcome > PATTERN_MATCH)
                        ? faststr_serve_runner(scratch, matcher, outcome)
                        : outcome == PATTERN_MATCH;
    charge(scratch, matcher->steps - steps_before);
    return is_match;
}

/* For a near literal at the offset `at`: lets the pattern's runner try the starts that lead there.
 * Returns it if it had none left to try and now has some; or else NULL. */
INTERNAL struct runner *faststr_approach_literal(faststr_scratch *scratch, size_t number,
                                                 size_t at);

/* ---- Which patterns to try ---- */

/* Returns whether the pattern should be visited at a later place too. */
typedef bool visit_pattern(faststr_scratch *scratch, size_t number, size_t at);

/* Starts the dictionary on the literals that start in from..end, which is a part of the subject. */
INTERNAL void faststr_scan_literals(faststr_scratch *scratch, size_t from, size_t end);
/* The dictionary's next match, which stays the next until it is visited; or NULL. */
INTERNAL const faststr_match *faststr_peek_literal(faststr_scratch *scratch);
/* Visits the pattern of each literal that starts within that match. */
INTERNAL void faststr_visit_literal(faststr_scratch *scratch, visit_pattern *visit);

static inline void visit_all_literals(faststr_scratch *scratch, visit_pattern *visit) {
    scratch->literals.pass++;
    faststr_scan_literals(scratch, scratch->position, span_length(scratch->subject));
    while (faststr_peek_literal(scratch))
        faststr_visit_literal(scratch, visit);
}

static ALWAYS_INLINE bool is_short_text(const faststr_scratch *scratch) {
    enum { SHORT_TEXT = 256 };
    return span_length(rest_of_subject(scratch)) <= SHORT_TEXT;
}

/* Visits the anchored patterns that may match at the search's position. It may leave those with an
 * inner literal to the dictionary, and then returns true. That is only for a short text, as a
 * lexer's every call must not scan the rest of its source. */
static ALWAYS_INLINE bool visit_anchored(faststr_scratch *scratch, visit_pattern *visit) {
    enum { MOST_TRIED = 4 };
    const faststr_patterns *set = scratch->set;
    struct span rest = rest_of_subject(scratch);
    size_t byte = rest.start < rest.end ? *rest.start : NO_FIRST_BYTE;
    if (byte != NO_FIRST_BYTE && faststr_byteset_has(&set->prefix_starts, (uint8_t)byte)) {
        const struct literal_entry *entries = set->prefixes.entries;
        for (uint32_t i = longest_entry(&set->prefixes, rest); i != NO_ENTRY; i = entries[i].next)
            visit(scratch, entries[i].pattern, scratch->position);
    }
    struct pattern_list list = list_of(set, 2 * byte), inner = list_of(set, 2 * byte + 1);
    bool leaves_inner = inner.end - inner.start > MOST_TRIED && is_short_text(scratch);
    for (list.end = leaves_inner ? list.end : inner.end; list.start < list.end; list.start++)
        visit(scratch, *list.start, scratch->position);
    return leaves_inner;
}

/* ---- tail.c: what a stream asks of a searcher, as in searcher/kind.h ---- */

INTERNAL size_t faststr_describe_set(const void *object, struct stream_traits *traits);
INTERNAL void faststr_find_set_tail(const void *object, struct tail_memory *memory,
                                    const struct excerpt *excerpt, const uint8_t *from,
                                    struct tail *tail);

#endif
