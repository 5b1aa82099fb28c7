/* Finds a plan's next landmark, and the starts from which a match can reach it. If the landmark
 * keeps leading to no match, its prefilter learns; and if that cannot help, another is tried. */
#ifndef FASTSTR_PATTERN_LANDMARK_SCAN_H
#define FASTSTR_PATTERN_LANDMARK_SCAN_H

#include "wide_moves.h"

enum { FIRST_TRIAL_OF_SETS = 4096 };

static ALWAYS_INLINE void choose_landmark(struct landmark_scan *scan, const struct plan *plan,
                                          unsigned chosen) {
    const struct landmark *landmark = &plan->landmarks[scan->chosen = chosen];
    scan->probes = landmark->kind == LANDMARK_COLUMNS ? landmark->probes : (struct probes){0};
}

static ALWAYS_INLINE void start_landmark_scan(struct matcher *matcher, const uint8_t *at) {
    struct landmark_scan *scan = &matcher->scan;
    scan->last_start = scan->latest = at;
    scan->candidates = NO_HITS;
    scan->since = (size_t)(at - matcher->subject.start);
    scan->learning = learning_budget(scan->since);
    scan->misses = 0;
    scan->trial = FIRST_TRIAL_OF_SETS;
    memset(scan->spacings, UINT8_MAX, sizeof scan->spacings);
    choose_landmark(scan, matcher->plan, 0);
}

/* Switches to another landmark if it is untried, or its false candidates were twice as far apart.
 */
static void reconsider_landmark(struct landmark_scan *scan, const struct plan *plan,
                                size_t spacing) {
    scan->spacings[scan->chosen] = (uint16_t)min_size(spacing, UINT16_MAX / 2);
    for (unsigned i = 0; i < plan->landmark_count; i++)
        if (scan->spacings[i] / 2 > scan->spacings[scan->chosen])
            choose_landmark(scan, plan, i);
}

static NOINLINE void learn_from_latest(struct matcher *matcher, size_t offset) {
    enum { FEWEST_MISSES = 8 }; /* to judge a landmark by */
    struct landmark_scan *scan = &matcher->scan;
    if (!faststr_learn(&scan->probes, (struct span){scan->latest, matcher->subject.end})) {
        if (scan->misses < FEWEST_MISSES)
            return;
        reconsider_landmark(scan, matcher->plan, (offset - scan->since) / scan->misses);
    }
    scan->candidates = NO_HITS;
    scan->since = offset;
    scan->misses = 0;
}

/* The latest landmark led to no match, and the search goes on from `at`. */
static ALWAYS_INLINE void note_false_landmark(struct matcher *matcher, const uint8_t *at) {
    size_t offset = (size_t)(at - matcher->subject.start);
    matcher->scan.misses++;
    if (UNLIKELY(should_learn(&matcher->scan.learning, offset, CANDIDATE_COST)))
        learn_from_latest(matcher, offset);
}

/* Many texts lack a rare byte, such as the = of "%w+=%w+", and the set probes beside it make a scan
 * three times as slow. So if they pass nothing for a while they are dropped, to be learnt again if
 * need be. Each such trial is longer than the last, until the bytes alone have done well. */
static NOINLINE struct hits scan_long_text(struct landmark_scan *scan,
                                           const struct landmark *landmark, const uint8_t *text,
                                           struct starts starts) {
    if (scan->probes.kind == SET_PROBE) {
        struct starts part = {starts.low,
                              starts.low + min_size(scan->trial, starts.high - starts.low)};
        struct hits hits = scan_for_candidates(NULL, &scan->probes, text, part, false);
        if (hits.lanes || part.high == starts.high)
            return hits;
        scan->probes = (struct probes){.columns = landmark->probes.columns,
                                       .column_count = landmark->probes.column_count};
        for (unsigned column = 0; column < landmark->rare_bytes; column++)
            faststr_add_probe(&scan->probes, column);
        scan->learning = learning_budget(starts.low = part.high);
        scan->trial *= scan->trial < SIZE_MAX / 4 ? 4 : 1;
    }
    struct byte_probes room;
    struct hits hits =
        scan_for_candidates(as_finder(&scan->probes, &room), &scan->probes, text, starts, false);
    if (hits.base - starts.low > FIRST_TRIAL_OF_SETS)
        scan->trial = FIRST_TRIAL_OF_SETS;
    return hits;
}

/* Where the landmark's item stands, at the first candidate from `from` on; or NULL. */
static ALWAYS_INLINE const uint8_t *find_columns(struct matcher *matcher,
                                                 const struct landmark *landmark,
                                                 const uint8_t *from, size_t *steps) {
    struct landmark_scan *scan = &matcher->scan;
    struct hits *hits = &scan->candidates;
    const uint8_t *text = matcher->subject.start;
    size_t low = (size_t)(from - text);
    drop_hits_before(hits, max_size(low, hits->base));
    if (!hits->lanes) {
        if ((size_t)(matcher->subject.end - from) + landmark->looks_past_end < landmark->width)
            return NULL;
        struct starts starts = {low, span_length(matcher->subject) + 1 - landmark->width};
        struct byte_probes room;
        *hits = landmark->rare_bytes && starts.high - low > FIRST_TRIAL_OF_SETS
                    ? scan_long_text(scan, landmark, text, starts)
                    : scan_for_candidates(as_finder(&scan->probes, &room), &scan->probes, text,
                                          starts, false);
        *steps += 1 + ((hits->lanes ? hits->base : starts.high) - low) / BYTES_PER_STEP;
        if (!hits->lanes && !landmark->looks_past_end)
            return NULL;
        if (!hits->lanes) /* the one start that cannot be probed */
            *hits = (struct hits){starts.high, 1};
    }
    scan->latest = text + first_hit(*hits);
    return scan->latest + landmark->looks_behind;
}

/* A long literal that overlaps itself can be found again every few bytes, at the cost of comparing
 * all of it each time. Then it is cheaper to try each start for the literal's length. */
static ALWAYS_INLINE size_t starts_to_try_unsearched(struct landmark_scan *scan,
                                                     const struct item *literal,
                                                     const uint8_t *found) {
    size_t moved = (size_t)(found - scan->latest);
    scan->latest = found;
    return moved && moved < literal->length / BYTES_PER_STEP ? literal->length : 0;
}

/* The earliest start, from `from` on, that has `item` at `at` or later: each item before it takes
 * all that it can, backwards. */
static ALWAYS_INLINE const uint8_t *step_back(const struct matcher *matcher,
                                              const struct item *item, const uint8_t *from,
                                              const uint8_t *at, size_t *steps, bool characters) {
    for (; item > matcher->plan->items && at > from; ++*steps) {
        item--;
        if (takes_any_text(item))
            return from;
        if (characters && item->wide && is_class(item)) {
            struct span before = {from, character_around(matcher->subject, at).start};
            size_t most = repeats(item) ? SIZE_MAX : item->length;
            at = start_of_wide_run(item, before, most, steps);
        } else if (repeats(item))
            at = after_last_of(&item->outside, from, at, steps);
        else if (item->kind == ITEM_LITERAL || item->kind == ITEM_ONE)
            at -= min_size(item->length, (size_t)(at - from));
        else if (item->kind == ITEM_OPTIONAL)
            at = after_last_of(&item->outside, at - min_size(item->length, (size_t)(at - from)), at,
                               steps);
    }
    return at;
}

/* Finds the next landmark. Returns the first start from `from` on that can reach it, or NULL, and
 * leaves the last such start in scan.last_start. */
static ALWAYS_INLINE const uint8_t *approach_landmark(struct matcher *matcher, const uint8_t *from,
                                                      size_t *steps, bool characters) {
    const struct plan *plan = matcher->plan;
    struct landmark_scan *scan = &matcher->scan;
    const uint8_t *end = matcher->subject.end, *at = end;
    if (!scan->last_start)
        start_landmark_scan(matcher, from);
    else if (from != matcher->last_end)
        note_false_landmark(matcher, from);

    const struct landmark *landmark = &plan->landmarks[scan->chosen];
    if ((size_t)(end - from) < landmark->before)
        return NULL;
    const uint8_t *earliest = from + landmark->before;
    if (landmark->kind == LANDMARK_COLUMNS)
        at = find_columns(matcher, landmark, earliest - landmark->looks_behind, steps);
    else if (landmark->kind == LANDMARK_LITERAL)
        at = find_prepared(&landmark->finder, earliest, end, steps);
    else if (landmark->kind == LANDMARK_ROW)
        at = find_row(&landmark->row, earliest, end, steps);
    if (!at)
        return NULL;
    const uint8_t *last_start = at - landmark->before;
    scan->last_start = last_start;
    if (landmark->kind == LANDMARK_LITERAL)
        scan->last_start += starts_to_try_unsearched(scan, landmark->item, at);
    return landmark->is_fixed ? last_start
                              : step_back(matcher, landmark->item, from, at, steps, characters);
}

#endif
