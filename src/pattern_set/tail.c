/* The undecided tail of a set's text. A match may cover the first undecided start, and the stream
 * then asks for the next. So all are marked at once, each with a pattern that is undecided there.
 * The next chunk mostly needs only that pattern, to show that the tail starts where it did. */
#include "../pattern/moves.h"
#include "../pattern/undecided.h"
#include "openings.h"
#include "scratch.h"

/* What a scratch space gets when it first serves a stream. */
struct tail_finder {
    struct openings *openings;
    uint64_t *possible; /* a row: the patterns that can take all from some start on */
    uint64_t *tried;    /* a row */
    struct choice *choices;

    /* By distance from the text's end, less one: a pattern's number plus one, or 0. With `first`,
     * it is the earliest pattern. */
    uint32_t *marks;
    size_t marked, capacity;
};

static struct tail_finder *make_tail_finder(faststr_scratch *scratch) {
    const faststr_patterns *set = scratch->set;
    size_t words = (set->count + 63) / 64, choices = 0;
    for (size_t i = 0; i < set->count; i++)
        choices = max_size(choices, set->rules[i].plan->quantifiers);
    size_t rows_start = (sizeof(struct tail_finder) + 7) / 8;
    uint64_t *block = faststr_allocate(
        &scratch->arena, 1, 8 * (rows_start + 2 * words) + choices * sizeof(struct choice));
    struct openings *openings = block ? faststr_make_openings(&scratch->arena, set) : NULL;
    if (!openings) {
        faststr_release(&scratch->arena, block);
        return NULL;
    }
    uint64_t *rows = block + rows_start;
    struct tail_finder *finder = (struct tail_finder *)block;
    *finder = (struct tail_finder){openings, rows, rows + words,
                                   .choices = (struct choice *)(rows + 2 * words)};
    return finder;
}

/* ---- The marks ---- */

static ALWAYS_INLINE size_t mark_index(const faststr_scratch *scratch, const uint8_t *at) {
    return (size_t)(scratch->subject.end - at) - 1;
}

/* Whether the mark at `at` would be no better for the pattern `number`. */
static ALWAYS_INLINE bool is_marked(const faststr_scratch *scratch, const uint8_t *at,
                                    size_t number) {
    const struct tail_finder *finder = scratch->tail_finder;
    size_t index = mark_index(scratch, at);
    uint32_t mark = index < finder->marked ? finder->marks[index] : 0;
    return mark && (!scratch->set->first_wins || mark <= number + 1);
}

static void add_mark(faststr_scratch *scratch, const uint8_t *at, size_t number) {
    struct tail_finder *finder = scratch->tail_finder;
    size_t index = mark_index(scratch, at);
    if (scratch->status || is_marked(scratch, at, number))
        return;
    if (index >= finder->capacity) {
        size_t capacity = index + index / 2 + 256;
        finder->marks =
            faststr_reallocate(&scratch->arena, finder->marks, capacity, sizeof(uint32_t));
        finder->capacity = finder->marks ? capacity : (finder->marked = 0);
    }
    if (!finder->marks) {
        scratch->status = FASTSTR_OUT_OF_MEMORY;
        return;
    }
    finder->marks[index] = (uint32_t)number + 1;
    finder->marked = max_size(finder->marked, index + 1);
}

static void clear_marks(faststr_scratch *scratch) {
    enum { MOST_KEPT = 1 << 17 };
    struct tail_finder *finder = scratch->tail_finder;
    if (finder->capacity > MOST_KEPT) {
        faststr_release(&scratch->arena, finder->marks);
        finder->marks = NULL;
        finder->capacity = 0;
    } else if (finder->marked) {
        memset(finder->marks, 0, finder->marked * sizeof(uint32_t));
    }
    finder->marked = 0;
}

/* ---- One pattern ---- */

static struct partial_try new_try(const faststr_scratch *scratch, const struct rule *rule) {
    enum { SPARE_STEPS = 1 << 16 };
    size_t budget = SPARE_STEPS + ordinary_steps(&rule->source, span_length(scratch->subject));
    return (struct partial_try){rule->plan, scratch->subject, scratch->tail_finder->choices,
                                .most_steps = min_size(budget, scratch->steps_left)};
}

/* No undecided start of a pattern with no ^ comes before the result. */
static const uint8_t *lowest_start(const struct rule *rule, struct span rest, size_t *steps) {
    const struct item *item = rule->plan->items;
    if (!set_is_empty(&rule->barriers))
        rest.start = after_last_of(&rule->barriers, rest.start, rest.end, steps);
    while (is_parenthesis(item) || item->kind == ITEM_FRONTIER)
        item++;
    if (item->kind == ITEM_LITERAL && span_length(rest) >= item->length) {
        const uint8_t *whole = find_literal(item, rest.start, rest.end, steps);
        rest.start = whole ? whole : rest.end - item->length + 1;
    }
    return first_of(&rule->plan->first, rest.start, rest.end, steps);
}

/* The first start from `at` on that a try finds undecided; or else `limit`. */
static const uint8_t *next_by_tries(struct partial_try *partial, const uint8_t *at,
                                    const uint8_t *limit) {
    const struct plan *plan = partial->plan;
    while (at < limit && (at = first_of(&plan->first, at, limit, &partial->steps)) < limit) {
        bool is_start = !plan->characters || is_boundary(partial->subject, at, UTF8);
        const uint8_t *next = is_start ? faststr_try_partial(partial, at) : at + 1;
        if (!next)
            return at;
        at = next;
    }
    return limit;
}

static size_t steps_of_pass(const struct backward_pass *pass) {
    return (size_t)(pass->subject.end - pass->at) * (1 + pass->states / BYTES_PER_STEP);
}

/* These two mark the starts from `lowest` up to `limit`, and return the steps. */

static size_t mark_by_tries(faststr_scratch *scratch, size_t number, const uint8_t *lowest,
                            const uint8_t *limit) {
    enum { SHORT_TRY = 128 };
    struct partial_try partial = new_try(scratch, &scratch->set->rules[number]);
    partial.fewest_steps = scratch->steps_left == SIZE_MAX ? SHORT_TRY : 0;
    for (const uint8_t *at = lowest; (at = next_by_tries(&partial, at, limit)) < limit; at++)
        add_mark(scratch, at, number);
    return partial.steps;
}

/* The pass is slow, and for "/%*.-%*" it goes on until it meets a star. Tries are quick where few
 * starts are worth one, and each that is decided raises `lowest`. So the two take turns. */
static size_t mark_by_pass(faststr_scratch *scratch, size_t number, size_t states,
                           const uint8_t *lowest, const uint8_t *limit) {
    enum { FIRST_TURN = 4, STEPS_PER_BYTE_PASSED = 8 };
    struct partial_try partial = new_try(scratch, &scratch->set->rules[number]);
    struct backward_pass pass;
    faststr_start_backward_pass(&pass, partial.plan, states, scratch->subject);
    for (size_t turn = FIRST_TURN; pass.at > lowest && !pass.is_over; turn *= 2) {
        const uint8_t *stop = pass.at - min_size(turn, (size_t)(pass.at - lowest));
        for (const uint8_t *at; (at = faststr_previous_undecided(&pass, stop));)
            if (at < limit)
                add_mark(scratch, at, number);
        partial.most_steps = partial.steps + STEPS_PER_BYTE_PASSED * turn;
        if (pass.at > lowest && !pass.is_over &&
            (lowest = next_by_tries(&partial, lowest, limit)) == limit)
            break;
    }
    return partial.steps + steps_of_pass(&pass);
}

static void mark_pattern(faststr_scratch *scratch, size_t number, struct tail *tail) {
    const struct rule *rule = &scratch->set->rules[number];
    struct span starts = rest_of_subject(scratch);
    size_t steps = 1;
    if (rule->plan->anchored)
        starts.end = starts.start + 1;
    else
        starts.start = lowest_start(rule, starts, &steps);
    scratch->tail_finder->tried[number / 64] |= (uint64_t)1 << number % 64;
    charge(scratch, steps);
    if (scratch->status || starts.start == starts.end)
        return;
    if (rule->states) {
        steps = mark_by_pass(scratch, number, rule->states, starts.start, starts.end);
    } else {
        steps = mark_by_tries(scratch, number, starts.start, starts.end);
        tail->effort = max_size(tail->effort, steps);
    }
    charge(scratch, steps);
}

/* ---- All of them ---- */

/* For the start `at`, where the text goes on with `count` characters of these `slots`. Returns
 * whether any pattern can take all of the text from there on. */
static bool mark_start(faststr_scratch *scratch, const uint8_t *at, const uint8_t *slots,
                       size_t count, struct tail *tail) {
    struct tail_finder *finder = scratch->tail_finder;
    struct openings *openings = finder->openings;
    const uint64_t *takers = openings_row(openings, ANYWHERE, slots[0]);
    uint64_t any = 0;
    for (size_t word = 0; word < openings->words; word++) {
        uint64_t patterns = finder->possible[word] &= takers[word];
        any |= patterns;
        patterns &= ~finder->tried[word];
        for (size_t offset = 0; patterns && offset < count; offset++)
            patterns &= openings_row(openings, offset, slots[offset])[word];
        for (size_t number;
             patterns && !is_marked(scratch, at, number = 64 * word + lowest_bit(patterns));
             patterns &= patterns - 1)
            mark_pattern(scratch, number, tail);
    }
    return any;
}

static size_t count_untried(const struct tail_finder *finder) {
    size_t count = 0;
    for (size_t word = 0; word < finder->openings->words; word++)
        count += count_bits(finder->possible[word] & ~finder->tried[word]);
    return count;
}

/* Goes back from start to start, until each pattern that is left does better with vector scans of
 * its own. */
static void mark_unanchored(faststr_scratch *scratch, struct tail *tail) {
    enum { STARTS_PER_COUNT = 8, STARTS_PER_PATTERN = 4 };
    struct tail_finder *finder = scratch->tail_finder;
    size_t words = finder->openings->words;
    enum encoding encoding = scratch->set->dialect.mode == MODE_BYTES ? LATIN1 : UTF8;
    memset(finder->possible, UINT8_MAX, words * sizeof(uint64_t));
    uint8_t slots[OPENING_OFFSETS] = {0};
    struct span rest = rest_of_subject(scratch);
    for (size_t count = 1;; count++) {
        if (rest.start == rest.end ||
            (size_t)(scratch->subject.end - rest.end) >= finder->openings->longest)
            return;
        memmove(slots + 1, slots, OPENING_OFFSETS - 1);
        slots[0] = opening_slot(take_character(&rest, encoding, true));
        if (!mark_start(scratch, rest.end, slots, min_size(count, OPENING_OFFSETS), tail))
            return;
        if (count % STARTS_PER_COUNT == 0 && count_untried(finder) * STARTS_PER_PATTERN <= count)
            break;
    }
    for (size_t word = 0; word < words; word++)
        for (uint64_t left = finder->possible[word] & ~finder->tried[word]; left; left &= left - 1)
            mark_pattern(scratch, 64 * word + lowest_bit(left), tail);
}

static void mark_all(faststr_scratch *scratch, bool is_stream_start, struct tail *tail) {
    const faststr_patterns *set = scratch->set;
    struct tail_finder *finder = scratch->tail_finder;
    clear_marks(scratch);
    memset(finder->tried, 0, finder->openings->words * sizeof(uint64_t));
    mark_unanchored(scratch, tail);
    for (size_t number = 0; is_stream_start && number < set->count; number++)
        if (set->rules[number].plan->anchored &&
            !is_marked(scratch, scratch->subject.start, number))
            mark_pattern(scratch, number, tail);
}

/* ---- From chunk to chunk ---- */

/* For a pattern that the backward pass cannot serve. Inside a %b, only its depth can change. */
static bool try_again(faststr_scratch *scratch, struct tail_memory *memory, struct span old_tail,
                      struct tail *tail) {
    const struct rule *rule = &scratch->set->rules[memory->pattern.number];
    size_t *unclosed = &memory->pattern.unclosed;
    if (*unclosed &&
        (*unclosed = faststr_count_unclosed(&rule->plan->items[memory->pattern.balance].brackets,
                                            scratch->subject, old_tail.end, *unclosed)))
        return true;
    struct partial_try partial = new_try(scratch, rule);
    bool is_undecided = !faststr_try_partial(&partial, old_tail.start);
    if (partial.balance) {
        const struct brackets *brackets = &partial.balance->brackets;
        memory->pattern.balance = (size_t)(partial.balance - rule->plan->items);
        *unclosed =
            faststr_count_unclosed(brackets, scratch->subject,
                                   opener_at(brackets, partial.opener, partial.subject.end) + 1, 1);
    }
    charge(scratch, tail->effort = partial.steps);
    return is_undecided;
}

/* Whether the pattern that was undecided at the start of `old_tail` still is. */
static bool is_still_undecided(faststr_scratch *scratch, struct tail_memory *memory,
                               struct span old_tail, struct tail *tail) {
    const struct plan *plan = scratch->set->rules[memory->pattern.number].plan;
    size_t states = scratch->set->rules[memory->pattern.number].states;
    if (!states)
        return try_again(scratch, memory, old_tail, tail);
    struct backward_pass pass;
    faststr_start_backward_pass(&pass, plan, states, scratch->subject);
    bool is_undecided = faststr_stays_undecided(&pass, old_tail.start, old_tail.end);
    charge(scratch, steps_of_pass(&pass));
    return is_undecided;
}

static void read_marks(const faststr_scratch *scratch, struct tail_memory *memory,
                       const uint8_t *from, struct tail *tail) {
    const struct tail_finder *finder = scratch->tail_finder;
    size_t distance = min_size(finder->marked, (size_t)(scratch->subject.end - from));
    while (distance && !finder->marks[distance - 1])
        distance--;
    tail->start = scratch->subject.end - distance;
    memory->pattern.number = distance ? finder->marks[distance - 1] - 1 : 0;
    memory->pattern.unclosed = 0;
    tail->rival = scratch->set->first_wins ? memory->pattern.number : 0;
    tail->may_match = tail->start > from || tail->rival;
}

void faststr_find_set_tail(const void *object, struct tail_memory *memory,
                           const struct excerpt *excerpt, const uint8_t *from, struct tail *tail) {
    faststr_scratch *scratch = (faststr_scratch *)object;
    struct span text = excerpt->text;
    struct span old_tail = {in_excerpt(excerpt, memory->start), in_excerpt(excerpt, memory->end)};
    if (old_tail.end < text.end) {
        begin_search_at(scratch, text, (size_t)(from - text.start));
        if (!scratch->tail_finder && !(scratch->tail_finder = make_tail_finder(scratch))) {
            scratch->status = FASTSTR_OUT_OF_MEMORY;
            return;
        }
        memory->end = stream_offset(excerpt, text.end);
        if (span_length(old_tail) >= (size_t)(text.end - old_tail.end) &&
            is_still_undecided(scratch, memory, old_tail, tail)) {
            tail->start = old_tail.start;
            return;
        }
        mark_all(scratch, !stream_offset(excerpt, from), tail);
        tail->effort += span_length(old_tail);
    }
    read_marks(scratch, memory, from, tail);
    memory->start = stream_offset(excerpt, tail->start);
}

/* ---- What else a stream asks ---- */

static const uint8_t *start_of_last_character(struct span text, enum encoding encoding) {
    return text.start < text.end ? text.end - character_before(text.start, text.end, encoding).size
                                 : text.end;
}

size_t faststr_describe_set(const void *object, struct stream_traits *traits) {
    const faststr_patterns *set = ((const faststr_scratch *)object)->set;
    traits->encoding = UTF8;
    traits->by_characters = set->dialect.mode != MODE_BYTES;
    traits->has_captures = set->has_captures;
    traits->look_behind = set->has_frontiers ? start_of_last_character : NULL;
    return set->longest_source;
}
