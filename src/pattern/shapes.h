/* The loops for the other patterns that need no backtracking. plan.h names their shapes. */
#ifndef FASTSTR_PATTERN_SHAPES_H
#define FASTSTR_PATTERN_SHAPES_H

#include "landmark_scan.h"

/* For SHAPE_FIELDS. It has no landmark, and borrows two fields of that scan: `candidates` for the
 * separators that the latest mask has shown, and `last_start` for where that mask ends. */
static NOINLINE enum outcome next_field(struct matcher *matcher, struct found *found) {
    const faststr_byteset *separators = &matcher->plan->separators;
    const uint8_t *text = matcher->subject.start, *start = matcher->next,
                  *end = matcher->subject.end;
    struct hits *hits = &matcher->scan.candidates;
    if (!matcher->scan.last_start || !hits->lanes) {
        /* Masks are adjacent, so the CPU can load the next before any match is known.
         */
        const uint8_t *at = matcher->scan.last_start ? matcher->scan.last_start : start;
        if (!(hits->lanes = backend()->mask_set(at, (size_t)(end - at), separators))) {
            at = first_of(separators, at + min_size(64, (size_t)(end - at)), end, &matcher->steps);
            hits->lanes = backend()->mask_set(at, (size_t)(end - at), separators);
        }
        hits->base = (size_t)(at - text);
        matcher->scan.last_start = at + min_size(64, (size_t)(end - at));
    }
    matcher->steps++;
    if (!within_limit(matcher, found))
        return PATTERN_ERROR;
    matcher->next = hits->lanes ? text + take_hit(hits, false) + 1 : NULL;
    if (!matcher->next)
        return PATTERN_MISS;
    found_run(found, start, matcher->next, matcher->plan->captures);
    found->captures[0].end--;
    return PATTERN_MATCH;
}

/* Tests both ends, since a branch between them would be mispredicted. */
static ALWAYS_INLINE bool is_between_frontiers(const struct item *word, struct span subject,
                                               const uint8_t *at, bool characters) {
    bool starts = is_frontier(word - 1, subject, at, characters);
    bool ends = is_frontier(word + 1, subject, at + word->length, characters);
    return starts & ends;
}

static ALWAYS_INLINE enum outcome next_word(struct matcher *matcher, struct found *found,
                                            bool characters) {
    const struct item *word = matcher->plan->items + 1;
    const struct span subject = matcher->subject;
    const uint8_t *at = matcher->next;
    size_t steps = matcher->steps;
    while ((at = find_prepared(&matcher->plan->landmarks->finder, at, subject.end, &steps)) &&
           steps <= matcher->limit && !is_between_frontiers(word, subject, at, characters))
        at++;
    matcher->steps = steps;
    matcher->next = at;
    if (!within_limit(matcher, found))
        return PATTERN_ERROR;
    return at ? found_run(found, at, matcher->next = at + word->length, 0) : PATTERN_MISS;
}

static NOINLINE enum outcome next_literal(struct matcher *matcher, struct found *found) {
    const faststr_finder *literal = &matcher->plan->landmarks->finder;
    const uint8_t *at = matcher->next =
        find_prepared(literal, matcher->next, matcher->subject.end, &matcher->steps);
    if (!within_limit(matcher, found))
        return PATTERN_ERROR;
    return at ? found_run(found, at, matcher->next = at + literal->size, 0) : PATTERN_MISS;
}

static ALWAYS_INLINE bool passes_every_column(const struct probes *probes, const uint8_t *at) {
    const struct probe *columns = probes->columns;
    for (unsigned i = 0; i < probes->column_count; i++)
        if (!bits_passed(&columns[i], at[columns[i].offset]))
            return false;
    return true;
}

/* For SHAPE_FIXED, where a start that passes every column is a match. */
static NOINLINE enum outcome next_fixed(struct matcher *matcher, struct found *found) {
    const struct plan *plan = matcher->plan;
    const struct landmark *whole = plan->landmarks;
    const uint8_t *at = matcher->next;
    size_t steps = matcher->steps;
    if (!matcher->scan.last_start)
        start_landmark_scan(matcher, at);
    while ((at = find_columns(matcher, whole, at, &steps)) && ++steps <= matcher->limit &&
           !passes_every_column(&whole->probes, at))
        note_false_landmark(matcher, ++at);
    matcher->steps = steps;
    matcher->next = at;
    if (!within_limit(matcher, found))
        return PATTERN_ERROR;
    if (!at)
        return PATTERN_MISS;
    matcher->next = at + whole->width;
    found_run(found, at, matcher->next, plan->captures);
    for (unsigned i = 0; i < plan->captures; i++) {
        unsigned end = plan->fixed_captures[i].end;
        found->captures[i].start = at + plan->fixed_captures[i].start;
        found->captures[i].end = end == UINT8_MAX ? NULL : at + end;
    }
    return PATTERN_MATCH;
}

#endif
