/* Finds a plan's next landmark, and the starts from which a match can reach it. Like the substring
 * search, it learns from false candidates: it adds probes, and then tries other landmarks. */
#ifndef FASTSTR_PATTERN_LOOKOUT_H
#define FASTSTR_PATTERN_LOOKOUT_H

#include "plan.h"
#include "scan.h"

/* It takes stock after so many misses, and is content if they were this far apart. */
enum { MISSES_PER_REVIEW = 8, QUIET_SPACING = 1024 };

static ALWAYS_INLINE void start_lookout(struct lookout *lookout, const struct plan *plan,
                                        const uint8_t *at) {
    lookout->candidates = 0;
    lookout->since = lookout->seen = at;
    lookout->chosen = lookout->misses = 0;
    for (unsigned i = 0; i < MAX_LANDMARKS; i++) {
        lookout->probes[i] = plan->landmarks[i].first_probes;
        lookout->spacing[i] = UINT16_MAX;
    }
}

static NOINLINE void review(struct lookout *lookout, const struct plan *plan, const uint8_t *at) {
    const struct landmark *landmark = &plan->landmarks[lookout->chosen];
    size_t spacing = (size_t)(at - lookout->since) / MISSES_PER_REVIEW;
    lookout->since = at;
    lookout->misses = 0;
    if (spacing >= QUIET_SPACING)
        return;
    for (unsigned p = lookout->probes[lookout->chosen]; p < landmark->probe_count; p++) {
        if (!set_probe_bits(&landmark->probes[p], lookout->seen[landmark->probes[p].offset])) {
            lookout->probes[lookout->chosen] = (uint8_t)(p + 1);
            lookout->candidates = 0;
            return;
        }
    }
    /* The best of the others must have been twice as good, or not yet tried. */
    lookout->spacing[lookout->chosen] = (uint16_t)spacing;
    for (unsigned i = 0; i < plan->landmark_count; i++) {
        if (lookout->spacing[i] / 2 > lookout->spacing[lookout->chosen]) {
            lookout->chosen = (uint8_t)i;
            lookout->candidates = 0;
        }
    }
}

static ALWAYS_INLINE void note_miss(struct lookout *lookout, const struct plan *plan,
                                    const uint8_t *at) {
    if (UNLIKELY(++lookout->misses == MISSES_PER_REVIEW))
        review(lookout, plan, at);
}

/* The first place from `from` on that passes the probes in use, or NULL. */
static ALWAYS_INLINE const uint8_t *find_stretch(struct lookout *lookout,
                                                 const struct landmark *landmark,
                                                 const uint8_t *from, const uint8_t *end,
                                                 size_t *steps) {
    if (lookout->candidates && from > lookout->block) {
        size_t passed = (size_t)(from - lookout->block);
        lookout->candidates = passed < 64 ? lookout->candidates >> passed << passed : 0;
    }
    if (!lookout->candidates) {
        if ((size_t)(end - from) < landmark->width)
            return NULL;
        size_t starts = (size_t)(end - from) - landmark->width + 1;
        unsigned count = lookout->probes[lookout->chosen];
        struct hits hits = count == landmark->bytes.probe_count
                               ? backend()->scan(from, starts, &landmark->bytes)
                               : backend()->scan_sets(from, starts, landmark->probes, count);
        *steps += 1 + (hits.lanes ? hits.base : starts) / BYTES_PER_STEP;
        if (!hits.lanes)
            return NULL;
        lookout->block = from + hits.base;
        lookout->candidates = hits.lanes;
    }
    lookout->seen = lookout->block + lowest_bit(lookout->candidates);
    return lookout->seen + landmark->lead;
}

static ALWAYS_INLINE const uint8_t *find_literal(const struct item *item, const uint8_t *from,
                                                 const uint8_t *end, size_t *steps) {
    size_t left = (size_t)(end - from);
    size_t at = faststr_index((const char *)from, left, (const char *)item->literal, item->length);
    size_t read = at == FASTSTR_NPOS ? left : at + item->length;
    *steps += 1 + read / BYTES_PER_STEP;
    return at == FASTSTR_NPOS ? NULL : from + at;
}

/* A long literal that overlaps itself can be found again every few bytes, at the cost of comparing
 * all of it each time. Then it is cheaper to try each start for the literal's length. */
static ALWAYS_INLINE size_t starts_to_try_unsearched(struct lookout *lookout,
                                                     const struct item *literal,
                                                     const uint8_t *found) {
    size_t distance = (size_t)(found - lookout->seen);
    lookout->seen = found;
    return distance && distance < literal->length / BYTES_PER_STEP ? literal->length : 0;
}

/* The earliest start, from `from` on, that has `item` at `at` or later: each item before it takes
 * all that it can, backwards. */
static ALWAYS_INLINE const uint8_t *step_back(const struct plan *plan, const struct item *item,
                                              const uint8_t *from, const uint8_t *at,
                                              size_t *steps) {
    for (; item > plan->items && at > from; ++*steps) {
        item--;
        if (item->kind == ITEM_BALANCE || item->kind == ITEM_BACKREF ||
            (repeats(item) && item->takes_all))
            return from;
        if (repeats(item))
            at = after_last_of(&item->outside, from, at, steps);
        else if (item->kind == ITEM_LITERAL)
            at -= min_size(item->length, (size_t)(at - from));
        else if (is_class(item))
            at -= item->kind == ITEM_ONE || !faststr_byteset_has(&item->outside, at[-1]);
    }
    return at;
}

/* Returns the first start from `from` on that can reach the next landmark, and sets the last. */
static ALWAYS_INLINE const uint8_t *approach_landmark(struct matcher *matcher, const uint8_t *from,
                                                      size_t *steps) {
    const struct plan *plan = matcher->plan;
    struct lookout *lookout = &matcher->lookout;
    const uint8_t *end = matcher->subject.end, *at = end;
    if (!lookout->last_start)
        start_lookout(lookout, plan, from);
    else if (from != matcher->last_end)
        note_miss(lookout, plan, from);

    const struct landmark *landmark = &plan->landmarks[lookout->chosen];
    if ((size_t)(end - from) < landmark->before)
        return NULL;
    if (landmark->kind == LANDMARK_SETS)
        at = find_stretch(lookout, landmark, from + landmark->before - landmark->lead, end, steps);
    else if (landmark->kind == LANDMARK_LITERAL)
        at = find_literal(landmark->item, from + landmark->before, end, steps);
    if (!at)
        return NULL;
    const uint8_t *last_start = at - landmark->before;
    lookout->last_start = last_start;
    if (landmark->kind == LANDMARK_LITERAL)
        lookout->last_start += starts_to_try_unsearched(lookout, landmark->item, at);
    return landmark->is_fixed ? last_start : step_back(plan, landmark->item, from, at, steps);
}

#endif
