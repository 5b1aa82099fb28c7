#include "scratch.h"
#include "../pattern/landmark_scan.h"

_Static_assert(FASTSTR_MAX_CAPTURES == MAX_CAPTURES, "the public limit is the engine's");

faststr_scratch *faststr_scratch_new(const faststr_patterns *set,
                                     const faststr_allocator *allocator) {
    /* One block has the struct and then its arrays. queue.h pads the queue with three entries. */
    size_t count = set->count, queue_size = count + 3, matched_size = count / 64 + 1;
    struct arena arena = faststr_new_arena(allocator);
    faststr_scratch *scratch =
        faststr_allocate(&arena, 1,
                         sizeof *scratch + (queue_size + matched_size + count) * sizeof(uint64_t) +
                             count * (sizeof(void *) + sizeof(uint16_t)));
    if (!scratch)
        return NULL;
    scratch->set = set;
    scratch->arena = arena;
    scratch->memos = faststr_new_arena(allocator);
    scratch->steps_left = SIZE_MAX;
    scratch->queue = (uint64_t *)(scratch + 1);
    scratch->matched = scratch->queue + queue_size;
    scratch->literals.finished = scratch->matched + matched_size;
    scratch->runners = (struct runner **)(scratch->literals.finished + count);
    scratch->numbers = (uint16_t *)(scratch->runners + count);
    return scratch;
}

void faststr_scratch_free(faststr_scratch *scratch) {
    if (!scratch)
        return;
    faststr_release_all(scratch->memos);
    faststr_release_all(scratch->arena);
}

void faststr_scratch_allow(faststr_scratch *scratch, size_t steps) {
    scratch->steps_left = steps == SIZE_MAX ? steps : min_size(steps, MOST_STEPS);
}

faststr_status faststr_scratch_status(const faststr_scratch *scratch) {
    return scratch->status;
}

size_t faststr_scratch_captures(const faststr_scratch *scratch, faststr_range *captures) {
    size_t count = scratch->winner ? scratch->winner->matcher.plan->captures : 0;
    for (size_t i = 0; i < count; i++) {
        struct span capture = scratch->winner->captures[i];
        captures[i] = (faststr_range){offset_in(scratch, capture.start),
                                      capture.end ? offset_in(scratch, capture.end) : FASTSTR_NPOS};
    }
    return count;
}

/* ---- Runners ---- */

void faststr_release_memos(faststr_scratch *scratch) {
    faststr_release_all(scratch->memos);
    scratch->memos.latest = NULL;
}

struct runner *faststr_make_runner(faststr_scratch *scratch, size_t number) {
    enum { MOST_AT_ONCE = 16 };
    size_t size =
        sizeof(struct runner) + scratch->set->rules[number].plan->captures * sizeof(struct span);
    if (size > span_length(scratch->free_room)) {
        size_t room_size = size * min_size(scratch->set->count, MOST_AT_ONCE);
        uint8_t *room = faststr_allocate(&scratch->arena, room_size, 1);
        if (!room) {
            scratch->status = FASTSTR_OUT_OF_MEMORY;
            return NULL;
        }
        scratch->free_room = (struct span){room, room + room_size};
    }
    scratch->runners[number] = (struct runner *)scratch->free_room.start;
    scratch->free_room.start += size;
    return scratch->runners[number];
}

bool faststr_serve_runner(faststr_scratch *scratch, struct matcher *matcher, enum outcome outcome) {
    for (; outcome == PATTERN_NEEDS_MEMORY;
         outcome = faststr_pattern_next(matcher, &scratch->found)) {
        size_t size = faststr_pattern_memory_size(matcher);
        void *block = size < PTRDIFF_MAX ? faststr_allocate(&scratch->memos, size, 1) : NULL;
        if (!block) {
            scratch->status = FASTSTR_OUT_OF_MEMORY;
            return false;
        }
        faststr_pattern_give_memory(matcher, block);
    }
    if (outcome == PATTERN_ERROR) /* the patterns are well-formed */
        scratch->status = FASTSTR_TOO_MANY_STEPS;
    return outcome == PATTERN_MATCH;
}

struct runner *faststr_approach_literal(faststr_scratch *scratch, size_t number, size_t at) {
    const struct rule *rule = &scratch->set->rules[number];
    if (at < scratch->position + rule->before_literal)
        return NULL;
    struct runner *runner =
        has_runner(scratch, number) ? scratch->runners[number] : start_runner(scratch, number);
    if (!runner || !runner->matcher.next)
        return NULL;
    runner->last_start = at - rule->before_literal;
    struct matcher *matcher = &runner->matcher;
    size_t from = max_size(offset_in(scratch, matcher->next), scratch->position), steps = 0;
    if (runner->is_queued || from > runner->last_start)
        return NULL;
    const uint8_t *text = scratch->subject.start;
    matcher_skip_to(matcher, step_back(matcher, rule->literal, text + from, text + at, &steps,
                                       rule->plan->characters));
    charge(scratch, steps);
    return runner;
}
