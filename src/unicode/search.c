/* Search by characters: verifies the prefilter's candidates, and gives the stretches that defeat it
 * to Knuth, Morris and Pratt's method, which no text can slow. */
#include "../search/batch.h"
#include "../verify.h"
#include "finder.h"
#include "words.h"

#define NO_MATCH ((struct stretch){NULL, NULL})

struct hunt {
    const faststr_unicode_finder *finder;
    struct stretch text; /* all of it, which the whole-word test sees */
    struct stretch part; /* where a match may still lie */
    enum encoding encoding;
};

static ALWAYS_INLINE bool is_whole_word(const struct hunt *hunt, struct stretch match) {
    const faststr_unicode_finder *finder = hunt->finder;
    return !(finder->tests_start && splits_word(hunt->text, match.start, hunt->encoding)) &&
           !(finder->tests_end && splits_word(hunt->text, match.end, hunt->encoding));
}

/* ---- Key by key ---- */

/* Rules out the part from its near end, until it finds a match or has gone `reach` bytes and is in
 * none. `trail` is at the start of the last `trailed` keys, and catches up only when it must. */
static INLINE_UNLESS_COMPACT struct stretch walk(struct hunt *hunt, size_t reach, bool backward) {
    const faststr_unicode_finder *finder = hunt->finder;
    const uint32_t *keys = finder->keys, *borders = finder->borders[backward];
    const unsigned flags = finder->flags;
    const uint8_t **near_end = backward ? &hunt->part.end : &hunt->part.start;
    const uint8_t *at = *near_end, *trail = at,
                  *limit = backward ? hunt->part.start : hunt->part.end;
    size_t matched = 0, trailed = 0, last = finder->count - 1;
    while (at != limit) {
        uint32_t key = take_key(&at, limit, hunt->encoding, flags, backward);
        if (key == NO_KEY)
            continue;
        while (matched && key != keys[backward ? last - matched : matched])
            matched = borders[matched - 1];
        matched += key == keys[backward ? last - matched : matched];
        trailed++;
        if (!matched) {
            trail = at;
            trailed = 0;
            if ((size_t)(backward ? *near_end - at : at - *near_end) >= reach)
                break;
        } else if (matched > last) {
            trail = faststr_skip_keys(trail, limit, trailed - matched, flags, backward);
            trailed = matched;
            if (!backward) {
                trail = past_accents(trail, limit, hunt->encoding, flags);
                at = past_accents(at, limit, hunt->encoding, flags);
            }
            struct stretch match = {backward ? at : trail, backward ? trail : at};
            if (is_whole_word(hunt, match))
                return match;
            matched = borders[last];
        }
    }
    *near_end = at;
    return NO_MATCH;
}

static NOINLINE struct stretch walk_on(struct hunt *hunt, size_t reach, bool backward) {
    return backward ? walk(hunt, reach, true) : walk(hunt, reach, false);
}

/* Walks over the candidate at `at` and so many bytes beyond, from the first place that it needs. */
static NOINLINE struct stretch walk_past(struct hunt *hunt, const uint8_t *at, size_t beyond,
                                         bool backward) {
    const faststr_unicode_finder *finder = hunt->finder;
    struct stretch *part = &hunt->part;
    size_t anchor = finder->prefilter.anchor;
    at = to_boundary(*part, at, hunt->encoding, !backward);
    if (!backward) {
        part->start = faststr_skip_keys(at, part->start, anchor, finder->flags, true);
        return walk_on(hunt, (size_t)(at - part->start) + beyond, false);
    }
    const uint8_t *end =
        faststr_skip_keys(at, part->end, finder->count - anchor, finder->flags, false);
    part->end = past_accents(end, part->end, hunt->encoding, finder->flags);
    return walk_on(hunt, (size_t)(part->end - at) + beyond, true);
}

/* ---- Candidates ---- */

/* Compares keys outwards from the anchor. `read` is left at what it had to look at. */
static NOINLINE bool keys_agree(const struct hunt *hunt, const uint8_t *at, struct stretch *read) {
    const faststr_unicode_finder *finder = hunt->finder;
    size_t anchor = finder->prefilter.anchor;
    *read = (struct stretch){at, at};
    if (!is_boundary(hunt->text, at, hunt->encoding))
        return false;
    for (size_t i = anchor; i < finder->count;) {
        if (read->end == hunt->part.end)
            return false;
        uint32_t key = take_key(&read->end, hunt->part.end, hunt->encoding, finder->flags, false);
        if (key != finder->keys[i] && (key != NO_KEY || i == anchor))
            return false;
        i += key != NO_KEY;
    }
    for (size_t i = anchor; i > 0;) {
        if (read->start == hunt->part.start)
            return false;
        uint32_t key =
            take_key(&read->start, hunt->part.start, hunt->encoding, finder->flags, true);
        if (key != NO_KEY && key != finder->keys[--i])
            return false;
    }
    return true;
}

/* Most matches are spelt in the usual way, but for ASCII capitals. */
static ALWAYS_INLINE bool is_needle(const struct hunt *hunt, const uint8_t *at,
                                    struct stretch *read) {
    enum { LONGEST_GLANCE = 64 };
    const faststr_unicode_finder *finder = hunt->finder;
    size_t before = finder->prefilter.anchor_offset, size = finder->spelling_size;
    unsigned blind = finder->flags & ANY_CASE ? FASTSTR_NOCASE : 0;
    if (finder->spelling_proves && size <= LONGEST_GLANCE &&
        (size_t)(at - hunt->part.start) >= before &&
        (size_t)(hunt->part.end - at) >= size - before &&
        words_match(at - before, finder->spelling, size,
                    hunt->encoding == UTF16 ? blind | FASTSTR_U16 : blind))
        *read = (struct stretch){at - before, at - before + size};
    else if (!keys_agree(hunt, at, read))
        return false;
    read->end = past_accents(read->end, hunt->part.end, hunt->encoding, finder->flags);
    return true;
}

/* What false candidates have cost. Waste is in bytes read, and drains as the search goes on. */
struct toll {
    size_t waste, last;
    size_t misses, since;
};

enum { WASTE_PER_CANDIDATE = 4, WASTE_ALLOWANCE = 512, WALK_REACH = 4096 };
enum { MISSES_PER_PROBE = 8, QUIET_SPACING = 1024 };

static ALWAYS_INLINE size_t distance(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

static ALWAYS_INLINE bool is_defeated(struct toll *toll, size_t at, struct stretch read) {
    toll->waste -= min_size(toll->waste, distance(at, toll->last));
    toll->waste += WASTE_PER_CANDIDATE + (size_t)(read.end - read.start);
    toll->last = at;
    return toll->waste > WASTE_ALLOWANCE;
}

/* There is no loop for five probes, so the fifth comes with the sixth. */
static ALWAYS_INLINE void learn(struct toll *toll, size_t at, faststr_finder *probes,
                                unsigned most) {
    if (++toll->misses < MISSES_PER_PROBE)
        return;
    if (distance(at, toll->since) < MISSES_PER_PROBE * QUIET_SPACING && probes->probe_count < most)
        probes->probe_count += probes->probe_count == 4 ? 2 : 1;
    toll->misses = 0;
    toll->since = at;
}

static ALWAYS_INLINE struct hits next_candidates(const struct prefilter *prefilter,
                                                 const faststr_finder *probes, struct batch *batch,
                                                 const uint8_t *text, struct range range,
                                                 bool backward) {
    if (prefilter->kind == PREFILTER_BYTES && !backward)
        return next_hits(batch, probes, text, range);
    size_t starts = range.high - range.low;
    struct hits hits = prefilter->kind == PREFILTER_BYTES
                           ? backend()->rscan(text + range.low, starts, probes)
                           : (backward ? backend()->rscan_buckets : backend()->scan_buckets)(
                                 text + range.low, starts, prefilter->buckets, probes->probe_count);
    return (struct hits){hits.base + range.low, hits.lanes};
}

/* ---- The search ---- */

struct results {
    faststr_range *ranges; /* or NULL */
    size_t count, capacity;
};

/* Returns whether to go on. A backward search wants only one match. */
static ALWAYS_INLINE bool report(struct hunt *hunt, struct stretch match, struct results *results) {
    unsigned shift = hunt->encoding == UTF16;
    if (results->ranges)
        results->ranges[results->count] =
            (faststr_range){(size_t)(match.start - hunt->text.start) >> shift,
                            (size_t)(match.end - hunt->text.start) >> shift};
    hunt->part.start = match.end;
    return ++results->count < results->capacity;
}

/* Narrows a range of candidates to those whose probes lie in the part. */
static ALWAYS_INLINE bool narrow(struct range *range, const struct hunt *hunt) {
    size_t low = (size_t)(hunt->part.start - hunt->text.start);
    size_t high = (size_t)(hunt->part.end - hunt->text.start) + 1;
    range->low = range->low > low ? range->low : low;
    range->high = min_size(range->high, high - min_size(high, hunt->finder->prefilter.width));
    return range->low < range->high;
}

static INLINE_UNLESS_COMPACT void sift(struct hunt *hunt, struct results *results, bool backward) {
    const struct prefilter *prefilter = &hunt->finder->prefilter;
    const uint8_t *text = hunt->text.start;
    faststr_finder probes = prefilter->bytes;
    struct range range = {0, SIZE_MAX};
    struct toll toll = {0};
    struct batch batch;
    start_batch(&batch);
    while (narrow(&range, hunt)) {
        struct hits hits = next_candidates(prefilter, &probes, &batch, text, range, backward);
        if (!hits.lanes)
            return;
        do {
            size_t at = take_hit(&hits, backward);
            *(backward ? &range.high : &range.low) = backward ? at : at + 1;
            if (text + at < hunt->part.start || at & (unit_bytes(hunt->encoding) - 1))
                continue;
            struct stretch match;
            bool agrees = is_needle(hunt, text + at, &match);
            if (!agrees || !is_whole_word(hunt, match)) {
                if (!agrees)
                    learn(&toll, at, &probes, prefilter->count);
                if (LIKELY(!is_defeated(&toll, at, match)))
                    continue;
                match = walk_past(hunt, text + at, WALK_REACH + min_size(toll.waste, SIZE_MAX / 4),
                                  backward);
                hits.lanes = toll.waste = 0;
                start_batch(&batch);
            }
            if (match.start && !report(hunt, match, results))
                return;
        } while (hits.lanes);
    }
}

static ALWAYS_INLINE void search(const faststr_unicode_finder *finder, const void *text, size_t len,
                                 size_t from, size_t to, struct results *results, bool backward) {
    enum encoding encoding = text_encoding(finder->flags);
    struct hunt hunt = {finder, stretch_of(text, len, encoding), NO_MATCH, encoding};
    hunt.part = part_of(hunt.text, from, to, encoding);
    if (!hunt.part.start || finder->spelling_size == SIZE_MAX)
        return;
    if (finder->prefilter.kind != PREFILTER_NONE) {
        sift(&hunt, results, backward);
    } else if (finder->count) {
        for (struct stretch match; (match = walk_on(&hunt, SIZE_MAX, backward)).start;)
            if (!report(&hunt, match, results))
                return;
    } else { /* an empty needle lies wherever a match may start and end */
        const uint8_t *at = backward ? hunt.part.end : hunt.part.start;
        const uint8_t *limit = backward ? hunt.part.start : hunt.part.end;
        while (finder->flags & FASTSTR_WORD && splits_word(hunt.text, at, encoding)) {
            if (at == limit)
                return;
            at = faststr_skip_keys(at, limit, 1, finder->flags & ~FASTSTR_NOACCENT, backward);
        }
        report(&hunt, (struct stretch){at, at}, results);
    }
}

static NOINLINE size_t search_forward(const faststr_unicode_finder *finder, const void *text,
                                      size_t len, size_t from, size_t to, struct results *results) {
    search(finder, text, len, from, to, results, false);
    return results->count;
}

faststr_range faststr_unicode_index(const faststr_unicode_finder *finder, const void *text,
                                    size_t len, size_t from, size_t to) {
    faststr_range match = {FASTSTR_NPOS, FASTSTR_NPOS};
    search_forward(finder, text, len, from, to, &(struct results){&match, 0, 1});
    return match;
}

faststr_range faststr_unicode_rindex(const faststr_unicode_finder *finder, const void *text,
                                     size_t len, size_t from, size_t to) {
    faststr_range match = {FASTSTR_NPOS, FASTSTR_NPOS};
    search(finder, text, len, from, to, &(struct results){&match, 0, 1}, true);
    return match;
}

size_t faststr_unicode_index_all(const faststr_unicode_finder *finder, const void *text, size_t len,
                                 size_t from, size_t to, faststr_range *ranges, size_t capacity) {
    if (!finder->count || !capacity)
        return 0;
    return search_forward(finder, text, len, from, to, &(struct results){ranges, 0, capacity});
}

size_t faststr_unicode_count(const faststr_unicode_finder *finder, const void *text, size_t len,
                             size_t from, size_t to) {
    return faststr_unicode_index_all(finder, text, len, from, to, NULL, SIZE_MAX);
}
