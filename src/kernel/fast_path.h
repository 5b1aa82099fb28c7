/* The fast path of a substring search. Most searches end within a few vectors, so it uses three
 * fixed probes and no set-up. It has three stages: the first vector, the next few one by one,
 * and then the wide loop. It jumps to the caller's slow path, `go_on`, only if the text proves
 * long or full of false candidates. */
#ifndef FASTSTR_KERNEL_FAST_PATH_H
#define FASTSTR_KERNEL_FAST_PATH_H

#include "isa.h"

/* The fast path gives up after this much waste. A vector that holds only false candidates counts
 * as WASTED_STOP, and each vector that is compared in verifying them as one. */
#define FAST_PATH_WASTE (WIDTH / 2)
enum { WASTED_STOP = 4 };

enum { FIXED_PROBES = 3 };

/* The needle's end, start and middle. A UTF-8 lead byte is shared by a whole script and filters
 * little, so a probe that lands on one moves to the byte after it. */
static ALWAYS_INLINE void place_fixed_probes(const uint8_t *needle, size_t size, size_t *offsets) {
    size_t middle = size / 2;
    bool has_room = size > FIXED_PROBES;
    offsets[0] = size - 1;
    offsets[1] = has_room & (needle[0] >= 0xC0);
    offsets[2] = middle + (has_room & (needle[middle] >= 0xC0));
}

static ALWAYS_INLINE bool is_match(const uint8_t *text, const uint8_t *needle, size_t size,
                                   bool nocase) {
    struct query query = {.kind = QUERY_MISMATCH, .text = {text, needle}, .nocase = nocase};
    if (LIKELY(size <= WIDTH))
        return MASKED_LOADS ? !short_hits(&query, size).lanes
                            : bytes_match(text, needle, size, nocase ? FASTSTR_NOCASE : 0);
    while (size > WIDTH)
        if (vector_hits(&query, size -= WIDTH).lanes)
            return false;
    return !vector_hits(&query, 0).lanes;
}

/* The third stage. The others have dealt with `ruled_out` starts at the text's near end. */
static ALWAYS_INLINE size_t search_further(const uint8_t *text, size_t starts,
                                           const uint8_t *needle, size_t size,
                                           const faststr_finder *finder, slow_path *go_on,
                                           size_t ruled_out, bool nocase, bool backward) {
    /* A prepared needle with a very rare byte has a much quicker loop waiting. */
    size_t reach = finder && finder->probe_count == 1 ? WIDTH + STRIDE : FAST_PATH_STARTS;
    /* A short rest would not repay choosing probes, or learning that the byte is not rare here. */
    reach = starts <= max_size(4 * reach, FAST_PATH_STARTS / 2) ? starts : reach;
    if (COMPACT && (nocase || backward)) /* hand over at once, and save three loops */
        reach = 0;
    size_t offsets[FIXED_PROBES];
    place_fixed_probes(needle, size, offsets);
    size_t waste = 0;
    while (ruled_out < reach && waste < FAST_PATH_WASTE) {
        size_t from = backward ? starts - reach : ruled_out;
        struct query query = probe_query(text + from, needle, offsets, FIXED_PROBES, nocase);
        query.beyond = starts - reach;
        struct query pair = query; /* a third probe would only repeat one of a two-byte needle's */
        pair.count = 2;
        struct hits hits = !COMPACT && size == 2 ? sweep(&pair, reach - ruled_out, backward)
                                                 : sweep(&query, reach - ruled_out, backward);
        if (!hits.lanes)
            ruled_out = reach;
        for (; hits.lanes && waste < FAST_PATH_WASTE; waste += 1 + size / WIDTH) {
            size_t at = from + take_hit(&hits, backward);
            if (probes_prove(size, FIXED_PROBES, nocase) ||
                is_match(text + at, needle, size, nocase))
                return at;
            ruled_out = mirrored(at, 1, starts, backward) + 1;
        }
        waste += WASTED_STOP;
    }
    if (ruled_out == starts)
        return FASTSTR_NPOS;
    struct handover handover = {nocase, backward, ruled_out < reach};
    return go_on(text, starts, needle, size, finder, ruled_out, handover);
}

/* Each stage takes the kernel's own six arguments. So it is one jump from the stage before, and
 * a short search needs no stack frame. */
#define SEARCH_PARAMETERS                                                                          \
    const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,                        \
        const faststr_finder *finder, slow_path *go_on
#define SEARCH_ARGUMENTS text, starts, needle, size, finder, go_on
typedef size_t stage(SEARCH_PARAMETERS);

/* Placing these by the needle's bytes would add a tenth to a short call. An odd offset misses the
 * lead bytes of Russian or Greek, and lies in any exact needle, as that has two bytes or more. */
static ALWAYS_INLINE struct query first_probes(const uint8_t *text, const uint8_t *needle,
                                               size_t size, bool nocase) {
    const size_t offsets[FIXED_PROBES] = {0, nocase ? size / 2 : (size - 1) / 2 | 1, size - 1};
    return probe_query(text, needle, offsets, FIXED_PROBES, nocase);
}

/* The nearest candidate, if it is a match. If not, the search starts `again`, with more care. */
static ALWAYS_INLINE size_t verify_first(SEARCH_PARAMETERS, struct hits hits, bool nocase,
                                         bool backward, stage *again) {
    size_t at = take_hit(&hits, backward);
    if (probes_prove(size, FIXED_PROBES, nocase) ||
        LIKELY(is_match(text + at, needle, size, nocase)))
        return at;
    return again(SEARCH_ARGUMENTS);
}

static ALWAYS_INLINE size_t near_starts(size_t starts) {
    return min_size(starts, NEAR_STARTS);
}

/* The second stage. Its last vector overlaps the one before, which held no hit. */
static ALWAYS_INLINE size_t search_near(SEARCH_PARAMETERS, bool nocase, bool backward,
                                        stage *beyond, stage *again) {
    struct query query = first_probes(text, needle, size, nocase);
    size_t last = near_starts(starts) - WIDTH;
    struct hits hits;
    for (size_t at = WIDTH; at < last; at += WIDTH)
        if ((hits = vector_hits(&query, mirrored(at, WIDTH, starts, backward))).lanes)
            return verify_first(SEARCH_ARGUMENTS, hits, nocase, backward, again);
    if ((hits = vector_hits(&query, mirrored(last, WIDTH, starts, backward))).lanes)
        return verify_first(SEARCH_ARGUMENTS, hits, nocase, backward, again);
    return starts <= NEAR_STARTS ? FASTSTR_NPOS : beyond(SEARCH_ARGUMENTS);
}

static ALWAYS_INLINE size_t search_first_vector(SEARCH_PARAMETERS, bool nocase, bool backward,
                                                stage *nearby, stage *beyond, stage *again) {
    struct query query = first_probes(text, needle, size, nocase);
    struct hits hits;
    if (LIKELY(starts <= WIDTH)) {
        if (!(hits = short_hits(&query, starts)).lanes)
            return FASTSTR_NPOS;
    } else if (!(hits = vector_hits(&query, mirrored(0, WIDTH, starts, backward))).lanes) {
        return (near_starts(SIZE_MAX) > WIDTH ? nearby : beyond)(SEARCH_ARGUMENTS);
    }
    return verify_first(SEARCH_ARGUMENTS, hits, nocase, backward, again);
}

/* In two steps, so that the stages follow their kernel's name when scripts/amalgamate renames it.
 */
#define DEFINE_SEARCH(name, nocase, backward) DEFINE_STAGES(name, nocase, backward)
#define DEFINE_STAGES(name, nocase, backward)                                                      \
    static NOINLINE size_t name##_further(SEARCH_PARAMETERS, size_t ruled_out) {                   \
        return search_further(SEARCH_ARGUMENTS, ruled_out, nocase, backward);                      \
    }                                                                                              \
    static NOINLINE size_t name##_again(SEARCH_PARAMETERS) {                                       \
        return name##_further(SEARCH_ARGUMENTS, 0);                                                \
    }                                                                                              \
    static NOINLINE size_t name##_far(SEARCH_PARAMETERS) {                                         \
        return name##_further(SEARCH_ARGUMENTS, NEAR_STARTS);                                      \
    }                                                                                              \
    static NOINLINE size_t name##_near(SEARCH_PARAMETERS) {                                        \
        return search_near(SEARCH_ARGUMENTS, nocase, backward, name##_far, name##_again);          \
    }                                                                                              \
    static size_t name(SEARCH_PARAMETERS) {                                                        \
        return search_first_vector(SEARCH_ARGUMENTS, nocase, backward, name##_near, name##_far,    \
                                   name##_again);                                                  \
    }

DEFINE_SEARCH(index_exact, false, false)
DEFINE_SEARCH(index_nocase, true, false)
DEFINE_SEARCH(rindex_exact, false, true)
DEFINE_SEARCH(rindex_nocase, true, true)

#endif
