/* A set's next match. The runners wait in a priority queue, by the first start that each has not
 * ruled out. The one in front goes on only as far as the one behind it. So no pattern is tried at a
 * start until all earlier starts have failed, and a match that is found is never passed over for
 * one that overlaps it from the left. For "xa" and "a.*" in "xaxa":
 *
 *     queue              what happens
 *     xa at 0, a.* at 1  xa matches, up to 2
 *     a.* at 1, xa at 2  a.* is behind the position, and moves to its next candidate
 *     xa at 2, a.* at 3  xa matches; a.* has never been tried, and so never read the text twice
 *
 * A pattern with a near literal joins the queue when the dictionary finds that. The dictionary
 * takes its turn like a runner, at the first start that its next match could stand for. */
#include "../pattern/moves.h"
#include "../searcher/kind.h"
#include "queue.h"

/* ---- The best match so far ---- */

/* Keeps the match in scratch->found, unless it is empty. */
static ALWAYS_INLINE bool keep_match(const faststr_scratch *scratch, struct runner *runner) {
    const struct found *found = &scratch->found;
    set_span(&runner->match, found->match.start, found->match.end);
    for (size_t i = 0; i < found->count; i++)
        set_span(&runner->captures[i], found->captures[i].start, found->captures[i].end);
    return runner->match.start < runner->match.end;
}

/* For a match that is known to be leftmost. */
static ALWAYS_INLINE void contend(faststr_scratch *scratch, struct runner *runner, size_t number) {
    const struct runner *winner = scratch->winner;
    bool first_wins = scratch->set->first_wins;
    if (winner && (first_wins || runner->match.end == winner->match.end
                       ? number > scratch->winner_number
                       : runner->match.end < winner->match.end))
        return;
    size_t start = offset_in(scratch, runner->match.start);
    scratch->winner = runner;
    scratch->winner_number = number;
    scratch->too_late = first_wins ? turn_at(start, number) : turn_at(start + 1, 0);
}

/* ---- Where runners come from ---- */

static ALWAYS_INLINE bool try_anchored(faststr_scratch *scratch, size_t number, size_t at) {
    struct runner *runner = turn_at(at, number) < scratch->too_late && !scratch->is_resumed
                                ? start_runner(scratch, number)
                                : NULL;
    if (runner && find_next_match(scratch, runner) && keep_match(scratch, runner))
        contend(scratch, runner, number);
    return false;
}

static void enqueue_new(faststr_scratch *scratch, size_t number) {
    struct runner *runner = start_runner(scratch, number);
    if (!runner)
        return;
    if (!is_short_text(scratch) && !scratch->is_resumed)
        runner->matcher.subject.end = runner->matcher.next; /* so that it opens a segment */
    enqueue(scratch, runner, number);
}

static bool meet_near_literal(faststr_scratch *scratch, size_t number, size_t at) {
    if (scratch->set->rules[number].role != BY_NEAR_LITERAL)
        return false;
    struct runner *runner = faststr_approach_literal(scratch, number, at);
    if (runner)
        enqueue(scratch, runner, number);
    return true;
}

static bool meet_far_literal(faststr_scratch *scratch, size_t number, size_t at) {
    (void)at;
    if (scratch->set->rules[number].role == BY_FAR_LITERAL && !has_runner(scratch, number))
        enqueue_new(scratch, number);
    return false;
}

static bool meet_any_literal(faststr_scratch *scratch, size_t number, size_t at) {
    if (scratch->set->rules[number].role == BY_INNER_LITERAL && !has_runner(scratch, number))
        try_anchored(scratch, number, scratch->position);
    meet_far_literal(scratch, number, at);
    return meet_near_literal(scratch, number, at);
}

/* A scan that ran on to the end of the text would make a loop of `index` quadratic. So the runners
 * and the dictionary take a segment at a time, each about as long as the search so far. */
static ALWAYS_INLINE size_t segment_end(const faststr_scratch *scratch, size_t from) {
    enum { SHORTEST_SEGMENT = 256 };
    size_t left = span_length(scratch->subject) - from;
    return from +
           min_size(scratch->is_resumed ? left : SHORTEST_SEGMENT + from - scratch->origin, left);
}

/* Sets the dictionary's turn, from its next literal or else from the end of its segment. The text
 * before the previous such place has already been read backwards, and `reach` has the result. */
static void await_literal(faststr_scratch *scratch) {
    const faststr_patterns *set = scratch->set;
    const faststr_match *literal = faststr_peek_literal(scratch);
    size_t offset = literal ? literal->start : scratch->literals.end, steps = 0;
    scratch->literal_turn = NEVER;
    if (offset == span_length(scratch->subject))
        return;
    const uint8_t *at = scratch->subject.start + offset;
    const uint8_t *start = after_last_of(&set->near_barriers, scratch->reach.end, at, &steps);
    scratch->reach = (struct span){start > scratch->reach.end ? start : scratch->reach.start, at};
    size_t bounded = offset - min_size(offset, set->near_reach);
    scratch->literal_turn = turn_at(min_size(offset_in(scratch, scratch->reach.start), bounded), 0);
    charge(scratch, steps);
}

static void take_literal_turn(faststr_scratch *scratch) {
    const struct literal_scan *literals = &scratch->literals;
    if (faststr_peek_literal(scratch)) {
        faststr_visit_literal(scratch, meet_near_literal);
    } else {
        size_t from = max_size(max_size(literals->end, literals->visited_to), scratch->position);
        faststr_scan_literals(scratch, from, segment_end(scratch, from));
    }
    await_literal(scratch);
}

/* A short text gets one pass of the dictionary, for all the roles. */
static NOINLINE void begin_unanchored(faststr_scratch *scratch, bool seeks_inner_literals) {
    const faststr_patterns *set = scratch->set;
    for (struct pattern_list list = list_of(set, BY_ITSELF_LIST); list.start < list.end;
         list.start++)
        enqueue_new(scratch, *list.start);
    if (is_short_text(scratch)) {
        if (seeks_inner_literals || set->in_role[BY_NEAR_LITERAL] || set->in_role[BY_FAR_LITERAL])
            visit_all_literals(scratch, meet_any_literal);
        return;
    }
    if (set->in_role[BY_FAR_LITERAL])
        visit_all_literals(scratch, meet_far_literal);
    if (set->in_role[BY_NEAR_LITERAL]) {
        scratch->reach.start = scratch->reach.end = rest_of_subject(scratch).start;
        scratch->literals.pass++;
        faststr_scan_literals(scratch, scratch->position, segment_end(scratch, scratch->position));
        await_literal(scratch);
    }
}

/* ---- Taking turns ---- */

/* A runner's segment ends just after a barrier, so that no match is cut short. A pattern with no
 * barrier needs all the rest of the text, unless no match of it can start in the segment. Returns
 * where the runner's next turn is. */
static NOINLINE size_t open_segment(faststr_scratch *scratch, struct runner *runner,
                                    const struct rule *rule, size_t from, size_t horizon) {
    const uint8_t *text = scratch->subject.start, *end = scratch->subject.end;
    size_t wanted = max_size(segment_end(scratch, from), horizon), steps = 0;
    bool is_partial = wanted < span_length(scratch->subject);
    if (is_partial && !set_is_empty(&rule->barriers)) {
        const uint8_t *barrier = first_of(&rule->barriers, text + wanted, end, &steps);
        end = barrier + (barrier < end);
    } else if (is_partial) {
        const uint8_t *limit = character_around(scratch->subject, text + wanted).end;
        if (first_of(&rule->plan->first, text + from, limit, &steps) == limit)
            from = offset_in(scratch, end = limit);
    }
    charge(scratch, steps);
    matcher_start(&runner->matcher, rule->source, (const char *)text, offset_in(scratch, end),
                  from);
    matcher_give_plan(&runner->matcher, rule->plan);
    return from;
}

/* Lets the runner try the starts before `horizon`. Returns the offset of its next turn, which is
 * its match's if it has one; or SIZE_MAX. */
static ALWAYS_INLINE size_t advance(faststr_scratch *scratch, struct runner *runner, size_t number,
                                    size_t offset, size_t horizon) {
    struct matcher *matcher = &runner->matcher;
    if (offset < scratch->position) {
        offset = scratch->position;
        matcher_skip_to(matcher, rest_of_subject(scratch).start);
        runner->has_match = false;
        if (offset > runner->last_start)
            return SIZE_MAX;
        if (horizon <= offset && matcher->plan->shape != SHAPE_ANY)
            return offset; /* the other shapes know no horizon */
    }
    if (runner->has_match)
        return offset;
    if (UNLIKELY(offset >= span_length(matcher->subject))) {
        if (offset == span_length(scratch->subject))
            return SIZE_MAX;
        return open_segment(scratch, runner, &scratch->set->rules[number], offset, horizon);
    }
    matcher->horizon = min_size(horizon, runner->last_start + 1);
    while (find_next_match(scratch, runner))
        if ((runner->has_match = keep_match(scratch, runner)))
            return offset_in(scratch, runner->match.start);
    size_t next = matcher->next ? offset_in(scratch, matcher->next) : 0;
    bool has_paused = matcher->next && next >= matcher->horizon;
    if (has_paused)
        return next <= runner->last_start ? next : SIZE_MAX;
    return matcher->subject.end < scratch->subject.end ? span_length(matcher->subject) : SIZE_MAX;
}

static ALWAYS_INLINE void take_turn(faststr_scratch *scratch) {
    const uint64_t *queue = scratch->queue;
    size_t number = queue[0] & NUMBER_MASK;
    struct runner *runner = scratch->runners[number];
    uint64_t rival =
        sooner(sooner(queue[1], queue[2]), sooner(scratch->literal_turn, scratch->too_late));
    size_t horizon =
        rival == NEVER ? SIZE_MAX : (size_t)((rival + NUMBER_MASK - number) >> NUMBER_BITS);
    size_t offset = advance(scratch, runner, number, (size_t)(queue[0] >> NUMBER_BITS), horizon);
    if (runner->has_match && offset < horizon) {
        contend(scratch, runner, number);
        runner->has_match = false;
        offset = offset_in(scratch, runner->match.end);
        offset = offset <= runner->last_start ? offset : SIZE_MAX;
    }
    requeue(scratch, runner, offset == SIZE_MAX ? NEVER : turn_at(offset, number));
}

static NOINLINE void take_turns(faststr_scratch *scratch) {
    while (sooner(scratch->queue[0], scratch->literal_turn) < scratch->too_late &&
           scratch->status == FASTSTR_OK) {
        if (scratch->queue[0] < scratch->literal_turn)
            take_turn(scratch);
        else
            take_literal_turn(scratch);
    }
}

/* ---- A search ---- */

static ALWAYS_INLINE void start_search(faststr_scratch *scratch, const char *text, size_t len,
                                       size_t from, size_t to) {
    end_search(scratch);
    scratch->has_begun = !begin_search(scratch, text, len, from, to);
    scratch->origin = scratch->position;
    scratch->literal_turn = NEVER;
    clear_queue(scratch);
}

static ALWAYS_INLINE bool report_winner(faststr_scratch *scratch, faststr_match *match) {
    if (scratch->status != FASTSTR_OK)
        scratch->winner = NULL;
    if (!scratch->winner)
        return false;
    match->start = offset_in(scratch, scratch->winner->match.start);
    STORED_ALONE(match->start);
    match->end = scratch->position = offset_in(scratch, scratch->winner->match.end);
    match->word = scratch->winner_number;
    return true;
}

/* A set of one pattern has no turns to take. */
static ALWAYS_INLINE bool next_match_alone(faststr_scratch *scratch, faststr_match *match) {
    struct runner *runner = scratch->has_begun ? scratch->winner : start_runner(scratch, 0);
    scratch->has_begun = true;
    scratch->winner = NULL;
    scratch->winner_number = 0;
    while (runner && !scratch->winner && find_next_match(scratch, runner))
        scratch->winner = keep_match(scratch, runner) ? runner : NULL;
    return report_winner(scratch, match);
}

static ALWAYS_INLINE bool next_match(faststr_scratch *scratch, faststr_match *match) {
    if (scratch->set->count == 1)
        return next_match_alone(scratch, match);
    scratch->winner = NULL;
    scratch->too_late = NEVER;
    if (!scratch->has_begun) {
        scratch->has_begun = true;
        bool seeks_inner_literals = visit_anchored(scratch, try_anchored);
        if (seeks_inner_literals || scratch->set->has_unanchored)
            begin_unanchored(scratch, seeks_inner_literals);
    }
    if (scratch->queued || scratch->literal_turn != NEVER)
        take_turns(scratch);
    return report_winner(scratch, match);
}

faststr_match faststr_patterns_index(faststr_scratch *scratch, const char *text, size_t len,
                                     size_t from, size_t to) {
    faststr_match match = NO_MATCH;
    start_search(scratch, text, len, from, to);
    next_match(scratch, &match);
    end_search(scratch);
    return match;
}

static faststr_match first_match(const void *scratch, const void *text, size_t len, size_t from,
                                 size_t to) {
    return faststr_patterns_index((faststr_scratch *)scratch, text, len, from, to);
}

static void start_matches(faststr_search *search, const void *text, size_t len, size_t from,
                          size_t to) {
    start_search((faststr_scratch *)search->searcher.object, text, len, from, to);
}

static void resume_matches(faststr_search *search, struct tail_memory *memory) {
    (void)memory;
    faststr_scratch *scratch = (faststr_scratch *)search->searcher.object;
    scratch->is_resumed = true;
    scratch->has_begun |= !scratch->set->has_unanchored;
}

static size_t next_matches(faststr_search *search, faststr_match *matches, size_t capacity) {
    faststr_scratch *scratch = (faststr_scratch *)search->searcher.object;
    size_t count = 0;
    for (faststr_match unwanted; count < capacity; count++)
        if (!next_match(scratch, matches ? &matches[count] : &unwanted)) {
            end_search(scratch);
            break;
        }
    return count;
}

static size_t count_matches(const void *scratch, const void *text, size_t len, size_t from,
                            size_t to) {
    faststr_search search;
    search.searcher.object = scratch;
    start_matches(&search, text, len, from, to);
    return next_matches(&search, NULL, SIZE_MAX);
}

static faststr_status latest_status(const void *scratch) {
    return faststr_scratch_status(scratch);
}

faststr_searcher faststr_patterns_searcher(faststr_scratch *scratch) {
    static const struct faststr_searcher_kind kind = {
        first_match,           count_matches,  start_matches, next_matches, faststr_describe_set,
        faststr_find_set_tail, resume_matches, NULL,          latest_status};
    return (faststr_searcher){&kind, scratch};
}
