/* The moves that differ over characters, where they start and end between characters. `characters`
 * is a constant in every caller, so the code for bytes has none of this. */
#ifndef FASTSTR_PATTERN_WIDE_MOVES_H
#define FASTSTR_PATTERN_WIDE_MOVES_H

#include "moves.h"

/* The place after the byte or character at `at`, if the item takes it; or NULL. */
static ALWAYS_INLINE const uint8_t *past_one(const struct item *item, const uint8_t *at,
                                             const uint8_t *end, bool characters) {
    if (at >= end)
        return NULL;
    if (characters && *at >= 0x80 && item->wide)
        return past_member(item->wide, at, end);
    return faststr_byteset_has(&item->outside, *at) ? NULL : at + 1;
}

/* A kernel passes the bytes that are sure to be taken, and each character that stops it is decoded.
 * More of the same script usually follow, so decoding goes on up to the next ASCII. */
static ALWAYS_INLINE const uint8_t *end_of_wide_run(const struct item *item, const uint8_t *at,
                                                    const uint8_t *end, size_t *steps) {
    for (;;) {
        at = first_of(&item->outside, at, end, steps);
        if (at == end || *at < 0x80)
            return at;
        do {
            const uint8_t *next = past_member(item->wide, at, end);
            if (!next)
                return at;
            at = next;
            ++*steps;
        } while (at < end && *at >= 0x80);
    }
}

static ALWAYS_INLINE const uint8_t *end_of_class_run(const struct item *item, const uint8_t *at,
                                                     const uint8_t *end, size_t *steps,
                                                     bool characters) {
    return characters && item->wide ? end_of_wide_run(item, at, end, steps)
                                    : first_of(&item->outside, at, end, steps);
}

/* A run of at most `*most` characters. It takes those that it finds off `*most`. */
static ALWAYS_INLINE const uint8_t *end_of_short_wide_run(const struct item *item,
                                                          const uint8_t *at, const uint8_t *end,
                                                          size_t *most, size_t *steps) {
    enum { WORTH_A_KERNEL = 8 };
    if (*most >= WORTH_A_KERNEL && at < end && *at < 0x80) {
        size_t ascii = faststr_ascii_prefix(at, min_size(*most, (size_t)(end - at)));
        *steps += ascii / BYTES_PER_STEP;
        const uint8_t *stop = first_of(&item->outside, at, at + ascii, steps);
        *most -= (size_t)(stop - at);
        at = stop;
    }
    for (const uint8_t *next; *most && (next = past_one(item, at, end, true)); --*most, ++*steps)
        at = next;
    return at;
}

/* The start of the run of at most `most` characters at the end of `text`. */
static ALWAYS_INLINE const uint8_t *start_of_wide_run(const struct item *item, struct span text,
                                                      size_t most, size_t *steps) {
    const uint8_t *at = text.end;
    for (; most && at > text.start; most--, ++*steps) {
        if (most > (size_t)(at - text.start) && at[-1] < 0x80) {
            at = after_last_of(&item->outside, text.start, at, steps);
            at = character_around(text, at).end;
            if (at == text.start)
                break;
        }
        struct character c = character_before(text.start, at, UTF8);
        if (!wide_class_has(item->wide, c.code))
            break;
        at -= c.size;
    }
    return at;
}

/* The bytes or characters on each side of a place. To a frontier, both ends of the subject are a
 * NUL. */
struct neighbours {
    uint32_t before, after;
};

static ALWAYS_INLINE struct neighbours neighbours_of(struct span subject, const uint8_t *at,
                                                     bool characters) {
    enum encoding encoding = characters ? UTF8 : LATIN1;
    return (struct neighbours){
        at > subject.start ? character_before(subject.start, at, encoding).code : 0,
        at < subject.end ? character_at(at, subject.end, encoding).code : 0};
}

static ALWAYS_INLINE bool is_frontier(const struct item *item, struct span subject,
                                      const uint8_t *at, bool characters) {
    if (characters && item->wide) {
        struct neighbours both = neighbours_of(subject, at, true);
        bool was_inside = wide_class_has(item->wide, both.before);
        return wide_class_has(item->wide, both.after) & !was_inside;
    }
    struct neighbours both = neighbours_of(subject, at, false);
    bool was_outside = faststr_byteset_has(&item->outside, (uint8_t)both.before);
    return was_outside & !faststr_byteset_has(&item->outside, (uint8_t)both.after);
}

static ALWAYS_INLINE const uint8_t *past_any_case(struct span wanted, const uint8_t *at,
                                                  const uint8_t *end, size_t *steps) {
    for (; wanted.start < wanted.end; ++*steps) {
        if (at == end)
            return NULL;
        struct character a = character_at(wanted.start, wanted.end, UTF8),
                         b = character_at(at, end, UTF8);
        const struct mapping *fold = &faststr_unicode_fold;
        if (a.code + mapped_value(fold, a.code) != b.code + mapped_value(fold, b.code))
            return NULL;
        wanted.start += a.size;
        at += b.size;
    }
    return at;
}

static ALWAYS_INLINE const uint8_t *past_ascii_case(struct span wanted, const uint8_t *at,
                                                    const uint8_t *end, size_t *steps) {
    size_t length = span_length(wanted);
    if (length > (size_t)(end - at))
        return NULL;
    size_t agreed = faststr_mismatch_nocase((const char *)at, (const char *)wanted.start, length);
    *steps += min_size(agreed, length) / BYTES_PER_STEP;
    return agreed == FASTSTR_NPOS ? at + length : NULL;
}

/* A back-reference. Over characters, if its capture ends in an ill-formed byte, the same bytes may
 * here be the start of a longer character, and are then no match. */
static ALWAYS_INLINE const uint8_t *past_reference(struct span capture, struct span subject,
                                                   const uint8_t *at, unsigned mode,
                                                   bool ignores_ascii_case, size_t *steps) {
    if (!capture.end || capture.end == capture.start) /* a position never matches */
        return capture.end ? at : NULL;
    if (mode == MODE_ANY_CASE)
        return past_any_case(capture, at, subject.end, steps);
    at = ignores_ascii_case
             ? past_ascii_case(capture, at, subject.end, steps)
             : past_bytes(capture.start, span_length(capture), at, subject.end, steps);
    return at && mode != MODE_BYTES && character_around(subject, at).end != at ? NULL : at;
}

#endif
