/* The search proper: scan for candidates, verify them, let the filter learn from the false ones,
 * and hand stretches that defeat it to Two-Way. */
#include "../kernel/query.h"
#include "search.h"

enum {
    /* Two-Way gives the text back after this many starts, or as many needles' worth, since the
     * hard part of a text may be short. The second keeps a hand-over's own cost linear. */
    STRETCH_STARTS = 1 << 16,
    STRETCH_NEEDLES = 64,
    /* With fewer starts left than this, a look at the needle cannot pay for itself. */
    PLANNING_STARTS = 1024
};

/* The starts that are not yet ruled out. */
struct range {
    size_t low, high;
};

/* Runs Two-Way over the near end of the range, and rules that part out unless it has a match. */
static NOINLINE size_t search_stretch(struct twoway *twoway, const faststr_finder *finder,
                                      const uint8_t *text, struct range *range, bool backward) {
    size_t unit = unit_size(finder->flags), size = finder->size;
    size_t low = range->low + range->low % unit; /* UTF-16 starts are even */
    if (low >= range->high) {
        range->low = range->high;
        return FASTSTR_NPOS;
    }
    size_t reach = (range->high - 1 - low) / unit * unit; /* from the first start to the last */
    size_t span = reach;
    if (reach > STRETCH_STARTS && (reach - STRETCH_STARTS) / STRETCH_NEEDLES > size)
        span = STRETCH_STARTS + STRETCH_NEEDLES * size;
    size_t from = backward ? low + reach - span : low;
    size_t at = faststr_twoway(twoway, finder, text + from, span + size, backward);
    if (backward)
        range->high = from;
    else
        range->low = from + span + 1;
    return at == FASTSTR_NPOS ? at : from + at;
}

/* A backward search stops at its first match, whatever the capacity. */
static ALWAYS_INLINE size_t search(const faststr_finder *finder, const uint8_t *text,
                                   struct range range, size_t *offsets, size_t capacity,
                                   unsigned flags, bool backward) {
    const struct backend *kernels = backend();
    const uint8_t *needle = finder->needle;
    const size_t size = finder->size, *planned = finder->probe_offset;
    const bool probes_prove = size <= finder->probe_count && !(flags & FASTSTR_NOCASE);
    struct filter filter = {
        {needle, {planned[0], planned[1], planned[2]}, finder->probe_count, flags & FASTSTR_NOCASE},
        0, 0, 0, 0};
    struct twoway twoway = {0, 0, false};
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
            if (at % unit_size(flags))
                continue;

            size_t agreed = probes_prove ? size : common_prefix(text + at, needle, size, flags);
            if (agreed < size) {
                enum verdict verdict = faststr_filter_learn(&filter, text, at, size, agreed);
                if (verdict == FILTER_KEPT)
                    continue;
                hits.lanes = 0;
                if (verdict == FILTER_CHANGED)
                    continue;
                struct range rest = range; /* a copy, so that `range` can stay in registers */
                at = search_stretch(&twoway, finder, text, &rest, backward);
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
static size_t search_forward(const faststr_finder *finder, const uint8_t *text, struct range range,
                             size_t *offsets, size_t capacity) {
    return finder->flags ? search(finder, text, range, offsets, capacity, finder->flags, false)
                         : search(finder, text, range, offsets, capacity, 0, false);
}

static size_t search_one(const faststr_finder *finder, const uint8_t *text, struct range range,
                         bool backward) {
    size_t at = FASTSTR_NPOS;
    if (!backward)
        search_forward(finder, text, range, &at, 1);
    else if (finder->flags)
        search(finder, text, range, &at, 1, finder->flags, true);
    else
        search(finder, text, range, &at, 1, 0, true);
    return at;
}

size_t faststr_search_all(const faststr_finder *finder, const uint8_t *text, size_t len,
                          size_t *offsets, size_t capacity) {
    struct range all = {0, len - finder->size + 1};
    return search_forward(finder, text, all, offsets, capacity);
}

size_t faststr_search_first(const faststr_finder *finder, const uint8_t *text, size_t len) {
    return search_one(finder, text, (struct range){0, len - finder->size + 1}, false);
}

size_t faststr_search_last(const faststr_finder *finder, const uint8_t *text, size_t len) {
    return search_one(finder, text, (struct range){0, len - finder->size + 1}, true);
}

size_t faststr_search_on(const uint8_t *text, size_t len, const uint8_t *needle, size_t size,
                         size_t ruled_out, unsigned flags) {
    bool backward = flags & SEARCH_BACKWARD;
    size_t starts = len - size + 1;
    struct range rest = {backward ? 0 : ruled_out, backward ? starts - ruled_out : starts};
    faststr_finder finder = {needle, size, {0}, OPENING_PROBES, flags & FASTSTR_NOCASE};
    if (starts - ruled_out < PLANNING_STARTS)
        opening_probes(needle, size, finder.probe_offset);
    else
        faststr_plan_probes(&finder);
    return search_one(&finder, text, rest, backward);
}
