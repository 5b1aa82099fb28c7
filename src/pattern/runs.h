/* Patterns that are a run of one class, such as `%a+`, `^%s*` or `[%a_][%w_]*`. One mask holds all
 * the matches in 64 bytes. */
#ifndef FASTSTR_PATTERN_RUNS_H
#define FASTSTR_PATTERN_RUNS_H

#include "wide_moves.h"
#include "window.h"

static ALWAYS_INLINE enum outcome report_run(struct matcher *matcher, struct found *found,
                                             struct span run, const uint8_t *next) {
    if (!within_limit(matcher, found))
        return PATTERN_ERROR;
    matcher->next = next;
    return found_run(found, run.start, run.end, matcher->plan->captures);
}

/* Leaves the masks of a block's runs in the matcher, and reports the first. */
static ALWAYS_INLINE enum outcome report_runs(struct matcher *matcher, struct found *found,
                                              const uint8_t *block, uint64_t firsts,
                                              uint64_t lasts) {
    matcher->steps += count_bits(firsts);
    if (!within_limit(matcher, found))
        return PATTERN_ERROR;
    matcher->block = block;
    matcher->firsts = firsts;
    matcher->lasts = lasts;
    matcher->run_is_captured = matcher->plan->captures;
    return take_run(matcher, found);
}

static ALWAYS_INLINE enum outcome no_more_runs(struct matcher *matcher, struct found *found) {
    matcher->next = NULL;
    return within_limit(matcher, found) ? PATTERN_MISS : PATTERN_ERROR;
}

static ALWAYS_INLINE enum outcome anchored_run(struct matcher *matcher, struct found *found,
                                               bool characters) {
    const struct plan *plan = matcher->plan;
    const uint8_t *start = matcher->next, *end = matcher->subject.end;
    const uint8_t *at = past_one(plan->run_first, start, end, characters);
    if (!at)
        at = start;
    else if (plan->run_others)
        at = end_of_class_run(plan->run_others, at, end, &matcher->steps, characters);
    if (at == start && plan->run_first->kind != ITEM_STAR)
        return PATTERN_MISS;
    return report_run(matcher, found, (struct span){start, at}, NULL);
}

/* Where each match starts, for a pattern such as [%a_][%w_]*: at the first head (a byte of the
 * first class) in each run of members (bytes of the second). With bit 0 on the left:
 *
 *     text       1 2 a 3 b . c
 *     members    1 1 1 1 1 0 1
 *     heads      0 0 1 0 1 0 1
 *     result     0 0 1 0 0 0 1
 *
 * Adding a run's first bit to the members that are not heads carries it up to the first that is. */
static ALWAYS_INLINE uint64_t first_heads(uint64_t heads, uint64_t members) {
    return ((members & ~heads) + (members & ~(members << 1))) & heads;
}

/* Reports the first of the runs in the `len` bytes from `at`. A run that reaches their end may go
 * on, so it waits to start the next block; unless it is the only one, and is followed to its end.
 * `ends` has a bit for each place at which a run can be seen to end. */
static ALWAYS_INLINE enum outcome report_long_runs(struct matcher *matcher, struct found *found,
                                                   const uint8_t *at, size_t len, uint64_t heads,
                                                   uint64_t members, uint64_t ends,
                                                   bool characters) {
    uint64_t firsts = first_heads(heads, members),
             lasts = ((members + firsts) & ~members & ends) >> 1;
    if (lasts)
        return report_runs(matcher, found, at, firsts & low_bits(highest_bit(lasts) + 1), lasts);
    const uint8_t *last = end_of_class_run(matcher->plan->run_others, at + len,
                                           matcher->subject.end, &matcher->steps, characters);
    return report_run(matcher, found, (struct span){at + lowest_bit(firsts), last}, last);
}

/* Where to look for the next run. One that must start at a frontier cannot be the rest of another.
 */
static ALWAYS_INLINE const uint8_t *next_run_start(struct matcher *matcher, bool characters) {
    const struct plan *plan = matcher->plan;
    const uint8_t *at = matcher->next;
    if (LIKELY(!plan->runs_are_whole) || is_frontier(plan->items, matcher->subject, at, characters))
        return at;
    return end_of_class_run(plan->run_first, at, matcher->subject.end, &matcher->steps, characters);
}

/* Fills the matcher's masks from `next` on, and reports the first match. */
static NOINLINE enum outcome next_runs(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    const uint8_t *at = next_run_start(matcher, false), *end = matcher->subject.end;
    uint64_t firsts = backend()->mask_set(at, (size_t)(end - at), &plan->first);
    if (!firsts && end - at > 64) {
        at = first_of(&plan->first, at + 64, end, &matcher->steps);
        firsts = backend()->mask_set(at, (size_t)(end - at), &plan->first);
    }
    if (!firsts)
        return no_more_runs(matcher, found);
    if (!plan->run_others)
        return report_runs(matcher, found, at, firsts, firsts);
    size_t left = min_size((size_t)(end - at), 64);
    uint64_t members = firsts;
    if (plan->run_others != plan->run_first)
        members = ~backend()->mask_set(at, left, &plan->run_others->outside) & low_bits(left);
    return report_long_runs(matcher, found, at, 64, firsts, members, UINT64_MAX, false);
}

/* The same over characters, a window at a time. */
static NOINLINE enum outcome next_character_runs(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    const uint8_t *at = next_run_start(matcher, true), *end = matcher->subject.end;
    struct window_masks window;
    uint64_t firsts = 0;
    while (at < end) {
        faststr_read_window(&window, at, end);
        if ((firsts = faststr_members_in(&window, plan->run_first)))
            break;
        matcher->steps += WINDOW_STEPS;
        at = first_of(&plan->first, at + window.len, end, &matcher->steps);
        at = character_around(matcher->subject, at).end;
    }
    if (!firsts)
        return no_more_runs(matcher, found);
    uint64_t members = widened(&window, firsts);
    if (!plan->run_others)
        return report_runs(matcher, found, at, firsts, members & ~(window.inner >> 1));
    if (plan->run_others != plan->run_first)
        members = widened(&window, faststr_members_in(&window, plan->run_others));
    uint64_t ends = low_bits(window.len + (at + window.len == end));
    return report_long_runs(matcher, found, at, window.len, firsts, members, ends, true);
}

#endif
