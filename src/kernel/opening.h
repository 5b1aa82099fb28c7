/* How a substring search opens. Most end within a few vectors, so it begins with fixed probes and
 * no set-up, and turns to the caller's sequel only when the text proves long or the probes poor. */
#ifndef FASTSTR_KERNEL_OPENING_H
#define FASTSTR_KERNEL_OPENING_H

#include "isa.h"

/* An opening gives up on its probes after this much waste: a vector of false candidates counts as
 * four, and each vector compared in verifying them as one. */
#define OPENING_PATIENCE (WIDTH / 2)
enum { WASTED_STOP = 4 };

enum { OPENING_PROBES = 3 };

/* The needle's end, start and middle. A UTF-8 lead byte is shared by a whole script and filters
 * little, so a probe that lands on one moves to the byte after it. */
static ALWAYS_INLINE void opening_probes(const uint8_t *needle, size_t size, size_t *offsets) {
    size_t middle = size / 2;
    bool has_room = size > OPENING_PROBES;
    offsets[0] = size - 1;
    offsets[1] = has_room & (needle[0] >= 0xC0);
    offsets[2] = middle + (has_room & (needle[middle] >= 0xC0));
}

static ALWAYS_INLINE bool is_match(const uint8_t *text, const uint8_t *needle, size_t size,
                                   bool nocase) {
    struct query query = {.kind = QUERY_MISMATCH, .text = {text, needle}, .nocase = nocase};
    if (LIKELY(size <= WIDTH))
        return MASKED_LOADS ? !short_hits(&query, size).lanes
                            : words_match(text, needle, size, nocase ? FASTSTR_NOCASE : 0);
    while (size > WIDTH)
        if (vector_hits(&query, size -= WIDTH).lanes)
            return false;
    return !vector_hits(&query, 0).lanes;
}

/* Goes on from the first vectors, which have ruled out so many starts at the text's near end. */
static ALWAYS_INLINE size_t open_further(const uint8_t *text, size_t starts, const uint8_t *needle,
                                         size_t size, const faststr_finder *finder,
                                         search_sequel *sequel, size_t ruled_out, bool nocase,
                                         bool backward) {
    /* A prepared needle with a very rare byte has a much quicker loop waiting. */
    size_t reach = finder && finder->probe_count == 1 ? WIDTH + STEP : OPENING_STARTS;
    reach = starts <= 4 * reach ? starts : reach; /* a short rest would not repay a plan */
    if (COMPACT && (nocase || backward))          /* hand over at once, and save three loops */
        reach = 0;
    size_t offsets[OPENING_PROBES];
    opening_probes(needle, size, offsets);
    size_t waste = 0;
    while (ruled_out < reach && waste < OPENING_PATIENCE) {
        size_t from = backward ? starts - reach : ruled_out;
        struct query query = probe_query(text + from, needle, offsets, OPENING_PROBES, nocase);
        query.beyond = starts - reach;
        struct query pair = query; /* a third probe would only repeat one of a two-byte needle's */
        pair.count = 2;
        struct hits hits = !COMPACT && size == 2 ? sweep(&pair, reach - ruled_out, backward)
                                                 : sweep(&query, reach - ruled_out, backward);
        if (!hits.lanes)
            ruled_out = reach;
        for (; hits.lanes && waste < OPENING_PATIENCE; waste += 1 + size / WIDTH) {
            size_t at = from + take_hit(&hits, backward);
            if (probes_prove(size, OPENING_PROBES, nocase) ||
                is_match(text + at, needle, size, nocase))
                return at;
            ruled_out = backward ? starts - at : at + 1;
        }
        waste += WASTED_STOP;
    }
    if (ruled_out == starts)
        return FASTSTR_NPOS;
    return sequel(text, starts, needle, size, finder, ruled_out, ruled_out < reach);
}

/* Each stage of an opening takes the kernel's own six arguments, so that it is one jump from the
 * last and a short search needs no stack frame. */
#define OPENING_PARAMETERS                                                                         \
    const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,                        \
        const faststr_finder *finder, search_sequel *sequel
#define OPENING_ARGUMENTS text, starts, needle, size, finder, sequel
typedef size_t stage(OPENING_PARAMETERS);

static ALWAYS_INLINE struct query first_probes(const uint8_t *text, const uint8_t *needle,
                                               size_t size, bool nocase) {
    const size_t offsets[OPENING_PROBES] = {0, size / 2, size - 1};
    return probe_query(text, needle, offsets, OPENING_PROBES, nocase);
}

/* The nearest candidate, if it is a match. If not, the search starts `again`, with more care. */
static ALWAYS_INLINE size_t verify_first(OPENING_PARAMETERS, struct hits hits, bool nocase,
                                         bool backward, stage *again) {
    size_t at = take_hit(&hits, backward);
    if (probes_prove(size, OPENING_PROBES, nocase) ||
        LIKELY(is_match(text + at, needle, size, nocase)))
        return at;
    return again(OPENING_ARGUMENTS);
}

static ALWAYS_INLINE size_t near_starts(size_t starts) {
    return min_size(starts, NEAR_STARTS);
}

/* Goes on from the first vector. The last overlaps the one before, which held no hit. */
static ALWAYS_INLINE size_t open_near(OPENING_PARAMETERS, bool nocase, bool backward, stage *beyond,
                                      stage *again) {
    struct query query = first_probes(text, needle, size, nocase);
    size_t last = near_starts(starts) - WIDTH;
    struct hits hits;
    for (size_t at = WIDTH; at < last; at += WIDTH)
        if ((hits = vector_hits(&query, backward ? starts - WIDTH - at : at)).lanes)
            return verify_first(OPENING_ARGUMENTS, hits, nocase, backward, again);
    if ((hits = vector_hits(&query, backward ? starts - WIDTH - last : last)).lanes)
        return verify_first(OPENING_ARGUMENTS, hits, nocase, backward, again);
    return starts <= NEAR_STARTS ? FASTSTR_NPOS : beyond(OPENING_ARGUMENTS);
}

static ALWAYS_INLINE size_t open_search(OPENING_PARAMETERS, bool nocase, bool backward,
                                        stage *nearby, stage *beyond, stage *again) {
    struct query query = first_probes(text, needle, size, nocase);
    struct hits hits;
    if (LIKELY(starts <= WIDTH)) {
        if (!(hits = short_hits(&query, starts)).lanes)
            return FASTSTR_NPOS;
    } else if (!(hits = vector_hits(&query, backward ? starts - WIDTH : 0)).lanes) {
        return (near_starts(SIZE_MAX) > WIDTH ? nearby : beyond)(OPENING_ARGUMENTS);
    }
    return verify_first(OPENING_ARGUMENTS, hits, nocase, backward, again);
}

#define DEFINE_SEARCH(name, nocase, backward)                                                      \
    static NOINLINE size_t name##_further(OPENING_PARAMETERS, size_t ruled_out) {                  \
        return open_further(OPENING_ARGUMENTS, ruled_out, nocase, backward);                       \
    }                                                                                              \
    static NOINLINE size_t name##_again(OPENING_PARAMETERS) {                                      \
        return name##_further(OPENING_ARGUMENTS, 0);                                               \
    }                                                                                              \
    static NOINLINE size_t name##_far(OPENING_PARAMETERS) {                                        \
        return name##_further(OPENING_ARGUMENTS, NEAR_STARTS);                                     \
    }                                                                                              \
    static NOINLINE size_t name##_near(OPENING_PARAMETERS) {                                       \
        return open_near(OPENING_ARGUMENTS, nocase, backward, name##_far, name##_again);           \
    }                                                                                              \
    static size_t name(OPENING_PARAMETERS) {                                                       \
        return open_search(OPENING_ARGUMENTS, nocase, backward, name##_near, name##_far,           \
                           name##_again);                                                          \
    }

DEFINE_SEARCH(index_exact, false, false)
DEFINE_SEARCH(index_nocase, true, false)
DEFINE_SEARCH(rindex_exact, false, true)
DEFINE_SEARCH(rindex_nocase, true, true)

#endif
