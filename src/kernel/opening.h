/* How a substring search opens. Most end within a few vectors, so it begins with fixed probes and
 * no set-up, and turns to the adaptive search only when the text proves long or the probes poor.
 *
 * A backend includes this after its sweeps. It defines OPENING_STARTS, how far a search goes before
 * a look at the needle pays for itself, and MASKED_LOADS, whether a part of a vector is cheap. */
#include "scan.h"

/* An opening gives up on its probes after this much waste: a vector of false candidates counts as
 * four, and each vector compared in verifying them as one. */
#define OPENING_PATIENCE (WIDTH / 2)
enum { WASTED_STOP = 4 };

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

/* Goes on from the first vector, which has ruled out so many starts at the text's near end. */
static ALWAYS_INLINE size_t open_further(const uint8_t *text, size_t starts, const uint8_t *needle,
                                         size_t size, const faststr_finder *finder,
                                         size_t ruled_out, bool nocase, bool backward) {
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
    struct range rest = {backward ? 0 : ruled_out, backward ? starts - ruled_out : starts};
    if (ruled_out < reach)
        return faststr_search_noisy(text, rest, needle, size, ruled_out,
                                    SEARCH_FLAGS(nocase, backward));
    return finder ? faststr_search_one(finder, text, rest, backward)
                  : faststr_search_quiet(text, rest, needle, size, SEARCH_FLAGS(nocase, backward));
}

typedef size_t continuation(const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,
                            const faststr_finder *finder, size_t ruled_out);

/* The first vector and its first candidate: little enough to need no stack frame. */
static ALWAYS_INLINE size_t open_search(const uint8_t *text, size_t starts, const uint8_t *needle,
                                        size_t size, const faststr_finder *finder, bool nocase,
                                        bool backward, continuation *further) {
    const size_t offsets[OPENING_PROBES] = {0, size / 2, size - 1};
    struct query query = probe_query(text, needle, offsets, OPENING_PROBES, nocase);
    struct hits hits;
    if (LIKELY(starts <= WIDTH)) {
        if (!(hits = short_hits(&query, starts)).lanes)
            return FASTSTR_NPOS;
    } else if (!(hits = vector_hits(&query, backward ? starts - WIDTH : 0)).lanes) {
        return further(text, starts, needle, size, finder, WIDTH);
    }
    size_t at = take_hit(&hits, backward);
    if (probes_prove(size, OPENING_PROBES, nocase) ||
        LIKELY(is_match(text + at, needle, size, nocase)))
        return at;
    return further(text, starts, needle, size, finder, backward ? starts - at : at + 1);
}

#define DEFINE_SEARCH(name, nocase, backward)                                                      \
    static NOINLINE size_t name##_further(const uint8_t *text, size_t starts,                      \
                                          const uint8_t *needle, size_t size,                      \
                                          const faststr_finder *finder, size_t ruled_out) {        \
        return open_further(text, starts, needle, size, finder, ruled_out, nocase, backward);      \
    }                                                                                              \
    static size_t name(const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,     \
                       const faststr_finder *finder) {                                             \
        return open_search(text, starts, needle, size, finder, nocase, backward, name##_further);  \
    }

DEFINE_SEARCH(index_exact, false, false)
DEFINE_SEARCH(index_nocase, true, false)
DEFINE_SEARCH(rindex_exact, false, true)
DEFINE_SEARCH(rindex_nocase, true, true)
