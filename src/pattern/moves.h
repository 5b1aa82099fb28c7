/* Moving through the subject, and counting the work. Both matchers share these. */
#ifndef FASTSTR_PATTERN_MOVES_H
#define FASTSTR_PATTERN_MOVES_H

#include "../text/compare.h"
#include "plan.h"

/* Most runs end at once, so both of these test one byte before they call a kernel. */

/* The first member in [at, end), or `end`. */
static ALWAYS_INLINE const uint8_t *first_of(const faststr_byteset *set, const uint8_t *at,
                                             const uint8_t *end, size_t *steps) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): no place in a subject is NULL */
    if (at == end || faststr_byteset_has(set, *at))
        return at;
    size_t left = (size_t)(end - ++at);
    size_t skipped = min_size(backend()->index_set(at, left, set), left);
    *steps += 1 + skipped / BYTES_PER_STEP;
    return at + skipped;
}

/* The place just after the last member in [start, end), or `start` if there is none. */
static ALWAYS_INLINE const uint8_t *after_last_of(const faststr_byteset *set, const uint8_t *start,
                                                  const uint8_t *end, size_t *steps) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): as in first_of */
    if (start == end || faststr_byteset_has(set, end[-1]))
        return end;
    size_t left = (size_t)(end - start) - 1;
    size_t kept = backend()->rindex_set(start, left, set) + 1; /* a miss wraps to 0 */
    *steps += 1 + (left - kept) / BYTES_PER_STEP;
    return start + kept;
}

/* The find_ functions return where the first of what they look for starts in [from, end), or NULL.
 */

static ALWAYS_INLINE const uint8_t *found_at(size_t at, size_t length, struct span searched,
                                             size_t *steps) {
    *steps += 1 + (at == FASTSTR_NPOS ? span_length(searched) : at + length) / BYTES_PER_STEP;
    return at == FASTSTR_NPOS ? NULL : searched.start + at;
}

static ALWAYS_INLINE const uint8_t *find_literal(const struct item *item, const uint8_t *from,
                                                 const uint8_t *end, size_t *steps) {
    size_t at = faststr_index((const char *)from, (size_t)(end - from), (const char *)item->literal,
                              item->length);
    return found_at(at, item->length, (struct span){from, end}, steps);
}

static ALWAYS_INLINE const uint8_t *find_prepared(const faststr_finder *literal,
                                                  const uint8_t *from, const uint8_t *end,
                                                  size_t *steps) {
    size_t at = faststr_finder_index(literal, from, (size_t)(end - from));
    return found_at(at, literal->size, (struct span){from, end}, steps);
}

static ALWAYS_INLINE const uint8_t *find_row(const struct row *row, const uint8_t *from,
                                             const uint8_t *end, size_t *steps) {
    const uint8_t *start = faststr_find_row(row, from, end);
    return found_at(start ? (size_t)(start - from) : FASTSTR_NPOS, row->length,
                    (struct span){from, end}, steps);
}

/* The past_ functions return the place after what they look for, or NULL if it is not at `at`. */

/* For length > 0. */
static ALWAYS_INLINE const uint8_t *past_bytes(const uint8_t *bytes, size_t length,
                                               const uint8_t *at, const uint8_t *end,
                                               size_t *steps) {
    if (length > (size_t)(end - at) || *at != *bytes)
        return NULL;
    if (length == 1)
        return at + 1;
    size_t agreed = common_prefix(at, bytes, length, 0);
    *steps += agreed / BYTES_PER_STEP;
    return agreed == length ? at + length : NULL;
}

static ALWAYS_INLINE const uint8_t *past_brackets(const struct brackets *brackets,
                                                  const uint8_t *at, const uint8_t *end,
                                                  size_t *steps) {
    if (!(at = opener_at(brackets, at, end)))
        return NULL;
    size_t taken = 0; /* a separate count, so that the caller's can stay in a register */
    at = faststr_balance_scan(brackets, at, end, &taken);
    *steps += taken;
    return at;
}

static ALWAYS_INLINE const uint8_t *one_further(const struct matcher *matcher, const uint8_t *at,
                                                bool characters) {
    const uint8_t *end = matcher->subject.end;
    return at < end ? at + character_at(at, end, characters ? UTF8 : LATIN1).size : NULL;
}

/* The start of the byte or character that contains at[-1]. */
static ALWAYS_INLINE const uint8_t *one_back(struct span subject, const uint8_t *at,
                                             bool characters) {
    return characters ? character_around(subject, at - 1).start : at - 1;
}

static ALWAYS_INLINE bool within_limit(const struct matcher *matcher, struct found *found) {
    if (LIKELY(matcher->steps <= matcher->limit))
        return true;
    found->error = ERROR_STEP_LIMIT;
    return false;
}

/* Moves the matcher past a match, unless it is an empty one that this Lua does not count. */
static ALWAYS_INLINE bool take_match(struct matcher *matcher, const uint8_t *start,
                                     const uint8_t *end) {
    bool skips_empty = !matcher->source.dialect->empty_after_match;
    if (UNLIKELY(end == matcher->last_end && skips_empty))
        return false;
    matcher->last_end = end;
    const uint8_t *next = end > start || skips_empty ? end : one_further(matcher, start, false);
    matcher->next = matcher->source.anchored ? NULL : next;
    return true;
}

#endif
