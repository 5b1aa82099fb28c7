/* The search proper: scan for candidates, verify them, let the filter learn from the false ones,
 * and hand stretches that defeat it to Two-Way. */
#include "../kernel/query.h"
#include "search.h"

/* Two-Way gives the text back after a stretch, since the hard part of a text may be short. The
 * first is this many starts and needles' worth, which keeps a hand-over's own cost linear; each
 * later one is twice as long. */
enum { STRETCH_STARTS = 1 << 16, STRETCH_NEEDLES = 64 };

struct fallback {
    struct twoway twoway;
    size_t stretch; /* 0 until Two-Way is prepared */
};

/* Runs Two-Way over the near end of the range, and rules that part out unless it has a match. */
static NOINLINE size_t search_stretch(struct fallback *fallback, const faststr_finder *finder,
                                      const uint8_t *text, struct range *range, bool backward) {
    size_t unit = unit_size(finder->flags), size = finder->size;
    size_t low = range->low + range->low % unit; /* UTF-16 starts are even */
    if (low >= range->high) {
        range->low = range->high;
        return FASTSTR_NPOS;
    }
    size_t reach = (range->high - 1 - low) / unit * unit; /* from the first start to the last */
    if (!fallback->stretch) {
        faststr_twoway_prepare(&fallback->twoway, finder, backward);
        fallback->stretch = STRETCH_STARTS + STRETCH_NEEDLES * min_size(size, SIZE_MAX / 256);
    }
    size_t span = min_size(reach, fallback->stretch);
    fallback->stretch += span <= SIZE_MAX / 4 && span == fallback->stretch ? span : 0;
    size_t from = backward ? low + reach - span : low;
    size_t at = faststr_twoway(&fallback->twoway, finder, text + from, span + size, backward);
    if (backward)
        range->high = from;
    else
        range->low = from + span + 1;
    return at == FASTSTR_NPOS ? at : from + at;
}

/* A backward search stops at its first match, whatever the capacity. */
static INLINE_UNLESS_COMPACT size_t search(const faststr_finder *finder, const uint8_t *text,
                                           struct range range, size_t *offsets, size_t capacity,
                                           unsigned flags, bool backward) {
    const struct backend *kernels = backend();
    const uint8_t *needle = finder->needle;
    const size_t size = finder->size;
    const bool proven = probes_prove(size, finder->probe_count, flags & FASTSTR_NOCASE);
    struct filter filter = {*finder, backward ? range.high : range.low, FRESH_CREDIT, 0, 0, false};
    struct fallback fallback;
    fallback.stretch = 0;
    size_t found = 0;

    while (range.low < range.high) {
        struct hits hits = (backward ? kernels->rscan : kernels->scan)(
            text + range.low, range.high - range.low, &filter.probes);
        if (!hits.lanes)
            break;
        hits.base += range.low;
        do {
            size_t at = take_hit(&hits, backward);
            if (backward)
                range.high = at;
            else if (at >= range.low)
                range.low = at + 1;
            else
                continue; /* overlaps the last match */
            if (at & (unit_size(flags) - 1))
                continue;

            size_t agreed = proven ? size : common_prefix(text + at, needle, size, flags);
            if (agreed < size) {
                enum verdict verdict = faststr_filter_learn(&filter, text, at, size, agreed);
                if (verdict == FILTER_KEPT)
                    continue;
                hits.lanes = 0;
                if (verdict == FILTER_CHANGED)
                    continue;
                struct range rest = range; /* a copy, so that `range` can stay in registers */
                at = search_stretch(&fallback, finder, text, &rest, backward);
                range = rest;
                if (at == FASTSTR_NPOS)
                    continue;
            }
            if (offsets)
                offsets[found] = at;
            if (++found == capacity || backward)
                return found;
            range.low = at + size;
        } while (hits.lanes);
    }
    return found;
}

/* Exact byte search gets a copy of the loop with no tests of the flags. */
size_t faststr_search_all(const faststr_finder *finder, const uint8_t *text, struct range range,
                          size_t *offsets, size_t capacity) {
    return finder->flags ? search(finder, text, range, offsets, capacity, finder->flags, false)
                         : search(finder, text, range, offsets, capacity, 0, false);
}

static NOINLINE size_t search_one(const faststr_finder *finder, const uint8_t *text,
                                  struct range range, bool backward) {
    size_t at = FASTSTR_NPOS;
    if (backward)
        search(finder, text, range, &at, 1, finder->flags, true);
    else
        faststr_search_all(finder, text, range, &at, 1);
    return at;
}

/* Often the first scan settles it, and then the filter need not be set up. */
static INLINE_UNLESS_COMPACT size_t scan_once_or_search(const faststr_finder *finder,
                                                        const uint8_t *text, struct range range,
                                                        bool backward) {
    struct hits hits = (backward ? backend()->rscan : backend()->scan)(
        text + range.low, range.high - range.low, finder);
    if (!hits.lanes)
        return FASTSTR_NPOS;
    size_t at = range.low + take_hit(&hits, backward);
    if (!(at & (unit_size(finder->flags) - 1)) &&
        words_match(text + at, finder->needle, finder->size, finder->flags))
        return at;
    return search_one(finder, text,
                      backward ? (struct range){range.low, at + 1} : (struct range){at, range.high},
                      backward);
}

size_t faststr_search_one(const faststr_finder *finder, const uint8_t *text, struct range range,
                          bool backward) {
    return scan_once_or_search(finder, text, range, backward);
}

size_t faststr_search_quiet(const uint8_t *text, struct range range, const uint8_t *needle,
                            size_t size, unsigned flags) {
    faststr_finder finder;
    faststr_finder_init(&finder, needle, size, flags & FASTSTR_NOCASE);
    return scan_once_or_search(&finder, text, range, flags & SEARCH_BACKWARD);
}

size_t faststr_search_noisy(const uint8_t *text, struct range range, const uint8_t *needle,
                            size_t size, size_t distance, unsigned flags) {
    /* Candidates back to back mean repetition, where one well-placed probe beats many. Further
     * apart they mean a small alphabet, which takes six probes if it is as small as DNA's. */
    enum { REPETITIVE = 96, SMALL_ALPHABET = 1024 };
    if (distance < REPETITIVE || size < 4)
        return faststr_search_quiet(text, range, needle, size, flags);
    unsigned count = distance < SMALL_ALPHABET && size > 4 ? MAX_PROBES : 4;
    faststr_finder finder = {needle, size, {0}, count, flags & FASTSTR_NOCASE};
    size_t spacing = count == 4 ? (size - 1) / 3 : size == 5 ? 1 : (size - 1) / 5;
    for (size_t p = 1; p < count; p++)
        finder.probe_offset[p] = size - 1 - (p - 1) * spacing;
    return search_one(&finder, text, range, flags & SEARCH_BACKWARD);
}
