/* Search by characters: verifies the prefilter's candidates. Where that wastes too much, it falls
 * back on Knuth, Morris and Pratt's method (KMP), which takes linear time on any text. */
#include "../text/compare.h"
#include "finder.h"
#include "words.h"

#define NO_MATCH ((struct span){NULL, NULL})

struct search {
    const faststr_unicode_finder *finder;
    const struct anchored_prefilter
        *anchored;    /* the finder's, or one that suits this text better */
    struct span text; /* all of it, which the whole-word test sees */
    struct span part; /* where a match may still lie */
    enum encoding encoding;
};

static ALWAYS_INLINE bool is_whole_word(const struct search *search, struct span match) {
    const faststr_unicode_finder *finder = search->finder;
    return !(finder->tests_start && splits_word(search->text, match.start, search->encoding)) &&
           !(finder->tests_end && splits_word(search->text, match.end, search->encoding));
}

/* ---- The fallback ---- */

/* Rules out the part from its near end. Stops at a match, or once it has gone `reach` bytes and no
 * match is under way.
 *
 * KMP counts keys, and keys vary in size, so it does not know where in the text a match began.
 * `match_start` lags `keys_since` keys behind, and is moved up only when there is a match. */
static INLINE_UNLESS_COMPACT struct span kmp(struct search *search, size_t reach, bool backward) {
    const faststr_unicode_finder *finder = search->finder;
    const uint32_t *keys = finder->keys, *borders = finder->borders[backward];
    const unsigned flags = finder->flags;
    const uint8_t **near_end = backward ? &search->part.end : &search->part.start;
    const uint8_t *at = *near_end, *match_start = at,
                  *limit = backward ? search->part.start : search->part.end;
    size_t matched = 0, keys_since = 0, last = finder->count - 1;
    while (at != limit) {
        uint32_t key = take_key(&at, limit, search->encoding, flags, backward);
        if (key == NO_KEY)
            continue;
        while (matched && key != keys[backward ? last - matched : matched])
            matched = borders[matched - 1];
        matched += key == keys[backward ? last - matched : matched];
        keys_since++;
        if (!matched) {
            match_start = at;
            keys_since = 0;
            if ((size_t)(backward ? *near_end - at : at - *near_end) >= reach)
                break;
        } else if (matched > last) {
            match_start =
                faststr_skip_keys(match_start, limit, keys_since - matched, flags, backward);
            keys_since = matched;
            if (!backward) {
                match_start = past_accents(match_start, limit, search->encoding, flags);
                at = past_accents(at, limit, search->encoding, flags);
            }
            struct span match = {backward ? at : match_start, backward ? match_start : at};
            if (is_whole_word(search, match))
                return match;
            matched = borders[last];
        }
    }
    *near_end = at;
    return NO_MATCH;
}

static NOINLINE struct span run_kmp(struct search *search, size_t reach, bool backward) {
    return backward ? kmp(search, reach, true) : kmp(search, reach, false);
}

/* Runs KMP from where a match that is anchored at `at` would begin, until it is so many bytes
 * beyond `at`. */
static NOINLINE struct span run_kmp_past(struct search *search, const uint8_t *at, size_t beyond,
                                         bool backward) {
    const faststr_unicode_finder *finder = search->finder;
    struct span *part = &search->part;
    size_t anchor = search->anchored->anchor;
    at = to_boundary(*part, at, search->encoding, !backward);
    if (!backward) {
        part->start = faststr_skip_keys(at, part->start, anchor, finder->flags, true);
        return run_kmp(search, (size_t)(at - part->start) + beyond, false);
    }
    const uint8_t *end =
        faststr_skip_keys(at, part->end, finder->count - anchor, finder->flags, false);
    part->end = past_accents(end, part->end, search->encoding, finder->flags);
    return run_kmp(search, (size_t)(part->end - at) + beyond, true);
}

/* ---- Candidates ---- */

/* Compares keys outwards from the anchor. Returns the index of the first that the text lacks, or
 * NO_MISMATCH. `read` is left at what it had to look at. */
static NOINLINE size_t compare_keys(const struct search *search, const uint8_t *at,
                                    struct span *read) {
    const faststr_unicode_finder *finder = search->finder;
    const struct span part = search->part;
    size_t anchor = search->anchored->anchor;
    *read = (struct span){at, at};
    if (!is_boundary(search->text, at, search->encoding))
        return anchor;
    for (size_t i = anchor; i < finder->count;) {
        if (read->end == part.end)
            return i;
        uint32_t key = take_key(&read->end, part.end, search->encoding, finder->flags, false);
        if (key != finder->keys[i] && (key != NO_KEY || i == anchor))
            return i;
        i += key != NO_KEY;
    }
    for (size_t i = anchor; i > 0;) {
        if (read->start == part.start)
            return i - 1;
        uint32_t key = take_key(&read->start, part.start, search->encoding, finder->flags, true);
        if (key != NO_KEY && key != finder->keys[--i])
            return i;
    }
    return NO_MISMATCH;
}

/* Most matches are spelt in the usual way, but for ASCII capitals, so bytes are compared first. */
static ALWAYS_INLINE bool is_needle(const struct search *search, const uint8_t *at,
                                    struct span *read, size_t *mismatch) {
    enum { LONGEST_BY_BYTES = 64 };
    const faststr_unicode_finder *finder = search->finder;
    size_t before = search->anchored->anchor_offset, size = finder->spelling_size;
    unsigned caseless = finder->flags & ANY_CASE ? FASTSTR_NOCASE : 0;
    if (finder->spelling_proves && size <= LONGEST_BY_BYTES &&
        (size_t)(at - search->part.start) >= before &&
        (size_t)(search->part.end - at) >= size - before &&
        bytes_match(at - before, finder->spelling, size,
                    search->encoding == UTF16 ? caseless | FASTSTR_U16 : caseless))
        *read = (struct span){at - before, at - before + size};
    else if ((*mismatch = compare_keys(search, at, read)) != NO_MISMATCH)
        return false;
    read->end = past_accents(read->end, search->part.end, search->encoding, finder->flags);
    return true;
}

/* ---- False candidates ---- */

struct learner {
    struct budget learning, wasted;
    struct lesson lesson;
    const struct probes *probes;
    size_t long_near_misses;
    struct gathered_probes gathered;
    struct anchored_prefilter moved;
};

static ALWAYS_INLINE void reset_probes(struct learner *learner, const struct search *search) {
    learner->lesson = (struct lesson){0};
    learner->probes = &search->anchored->prefilter.first;
}

/* Returns whether KMP has taken over for a while. If so, `read` is left at its match, if it has
 * one, and the candidates in hand are void. `mismatch` is NO_MISMATCH if only the whole-word test
 * failed. */
static NOINLINE bool note_false_candidate(struct learner *learner, struct search *search, size_t at,
                                          struct span *read, size_t mismatch, bool backward) {
    enum { WASTE_PER_CANDIDATE = 4, WASTE_ALLOWANCE = 512, KMP_TURN = 4096 };
    const uint8_t *candidate = search->text.start + at;
    size_t agreed = span_length(*read);
    if (should_fall_back(&learner->wasted, at, WASTE_PER_CANDIDATE + agreed, WASTE_ALLOWANCE)) {
        *read = run_kmp_past(search, candidate, KMP_TURN + agreed, backward);
        return true;
    }
    if (mismatch == NO_MISMATCH || !should_learn(&learner->learning, at, near_miss_cost(agreed)))
        return false;
    const struct anchored_prefilter *anchored = search->anchored;
    if (faststr_learn(&learner->lesson, &anchored->prefilter, candidate, anchored->width, false)) {
        learner->probes = probes_in_use(&anchored->prefilter, &learner->lesson, &learner->gathered);
        return false;
    }
    /* No column helps, so the anchor moves to the mismatch. Choosing one is slow, so that is done
     * for the 1st such candidate, the 2nd, the 4th and so on. KMP first rules out all up to this
     * one, which gives the new anchor a place to start from. */
    if (agreed < LONG_NEAR_MISS || count_bits(++learner->long_near_misses) != 1)
        return false;
    *read = run_kmp_past(search, candidate, 1, backward);
    faststr_choose_anchor(&learner->moved, search->finder, mismatch);
    search->anchored = &learner->moved;
    reset_probes(learner, search);
    return true;
}

/* ---- The search ---- */

struct results {
    faststr_range *ranges; /* or NULL */
    size_t count, capacity;
};

/* Returns whether to go on. A backward search wants only one match. */
static ALWAYS_INLINE bool report(struct search *search, struct span match,
                                 struct results *results) {
    unsigned shift = search->encoding == UTF16;
    if (results->ranges)
        results->ranges[results->count] =
            (faststr_range){(size_t)(match.start - search->text.start) >> shift,
                            (size_t)(match.end - search->text.start) >> shift};
    search->part.start = match.end;
    return ++results->count < results->capacity;
}

/* Narrows the candidates' places to those whose probes lie in the part. Returns whether any is
 * left. */
static ALWAYS_INLINE bool narrow(struct starts *starts, const struct search *search) {
    size_t low = (size_t)(search->part.start - search->text.start);
    size_t high = (size_t)(search->part.end - search->text.start) + 1;
    starts->low = max_size(starts->low, low);
    starts->high = min_size(starts->high, high - min_size(high, search->anchored->width));
    return starts->low < starts->high;
}

static ALWAYS_INLINE struct hits next_candidates(const struct probes *probes, struct batch *batch,
                                                 const uint8_t *text, struct starts starts,
                                                 bool backward) {
    if (probes->bytes.probe_count && !backward)
        return next_in_batch(batch, &probes->bytes, text, starts);
    struct hits hits =
        scan_for_candidates(probes, text + starts.low, starts.high - starts.low, backward);
    return (struct hits){hits.base + starts.low, hits.lanes};
}

static INLINE_UNLESS_COMPACT void search_by_prefilter(struct search *search,
                                                      struct learner *learner,
                                                      struct results *results, bool backward) {
    const uint8_t *text = search->text.start;
    const struct starts everywhere = {0, SIZE_MAX};
    struct starts starts = everywhere;
    struct batch batch;
    start_batch(&batch);
    learner->learning =
        learning_budget((size_t)((backward ? search->part.end : search->part.start) - text));
    learner->wasted = (struct budget){0, 0};
    learner->long_near_misses = 0;
    reset_probes(learner, search);
    while (narrow(&starts, search)) {
        struct hits hits = next_candidates(learner->probes, &batch, text, starts, backward);
        if (!hits.lanes)
            return;
        do {
            size_t at = take_hit(&hits, backward), mismatch = NO_MISMATCH;
            if (backward)
                starts.high = at;
            else
                starts.low = at + 1;
            if (text + at < search->part.start || at & (unit_bytes(search->encoding) - 1))
                continue; /* it overlaps the last match, or lies inside a UTF-16 unit */
            struct span match;
            if (!is_needle(search, text + at, &match, &mismatch) || !is_whole_word(search, match)) {
                if (LIKELY(!note_false_candidate(learner, search, at, &match, mismatch, backward)))
                    continue;
                hits.lanes = 0;
                starts = everywhere;
                start_batch(&batch);
            }
            if (match.start && !report(search, match, results))
                return;
        } while (hits.lanes);
    }
}

static ALWAYS_INLINE void find(const faststr_unicode_finder *finder, const void *text, size_t len,
                               size_t from, size_t to, struct results *results, bool backward) {
    enum encoding encoding = text_encoding(finder->flags);
    struct search search = {finder, &finder->anchored, span_of(text, len, encoding), NO_MATCH,
                            encoding};
    search.part = part_of(search.text, from, to, encoding);
    if (!search.part.start || finder->spelling_size == SIZE_MAX)
        return;
    struct learner learner;
    if (finder->anchored.width) {
        search_by_prefilter(&search, &learner, results, backward);
    } else if (finder->count) {
        for (struct span match; (match = run_kmp(&search, SIZE_MAX, backward)).start;)
            if (!report(&search, match, results))
                return;
    } else { /* an empty needle lies wherever a match may start and end */
        const uint8_t *at = backward ? search.part.end : search.part.start;
        const uint8_t *limit = backward ? search.part.start : search.part.end;
        while (finder->flags & FASTSTR_WORD && splits_word(search.text, at, encoding)) {
            if (at == limit)
                return;
            at = faststr_skip_keys(at, limit, 1, finder->flags & ~FASTSTR_NOACCENT, backward);
        }
        report(&search, (struct span){at, at}, results);
    }
}

static NOINLINE size_t search_forward(const faststr_unicode_finder *finder, const void *text,
                                      size_t len, size_t from, size_t to, struct results *results) {
    find(finder, text, len, from, to, results, false);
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
    find(finder, text, len, from, to, &(struct results){&match, 0, 1}, true);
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
