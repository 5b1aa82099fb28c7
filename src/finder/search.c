/* A finder's public searches, and the search by a landmark. That verifies the prefilter's
 * candidates, learns from the false ones, and falls back on KMP where they waste too much. */
#include "search.h"
#include "../text/compare.h"

/* ---- Candidates ---- */

/* Compares keys outwards from key number `first`, and takes them off the text on each side. Returns
 * the index of the first key that the text lacks, or NO_MISMATCH. */
static NOINLINE size_t compare_keys(const struct finder_search *search, size_t first,
                                    struct span *before, struct span *after) {
    const faststr_unicode_finder *finder = search->finder;
    const struct key_map *map = &finder->map;
    if (!is_boundary(search->text, after->start, map->encoding))
        return first;
    for (size_t i = first; i < finder->count;) {
        if (after->start == after->end)
            return i;
        uint32_t key = simple_key(map, take_character(after, map->encoding, false));
        if (key != finder->keys[i] && (key != NO_KEY || i == first))
            return i;
        i += key != NO_KEY;
    }
    for (size_t i = first; i > 0;) {
        if (before->start == before->end)
            return i - 1;
        uint32_t key = simple_key(map, take_character(before, map->encoding, true));
        if (key != NO_KEY && key != finder->keys[--i])
            return i;
    }
    return NO_MISMATCH;
}

/* Returns what compare_keys does, and leaves `read` at the keys or at what it had to look at. Most
 * matches are spelt in the usual way, but for ASCII capitals, so bytes are compared first. */
static ALWAYS_INLINE size_t verify(const struct finder_search *search,
                                   const struct needle_landmark *landmark, const uint8_t *at,
                                   struct span *read) {
    enum { LONGEST_BY_BYTES = 64 };
    const faststr_unicode_finder *finder = search->finder;
    struct span before = {search->part.start, at}, after = {at, search->part.end};
    size_t offset = landmark->offset, size = finder->spelling_size;
    if (finder->spelling_proves && size <= LONGEST_BY_BYTES && span_length(before) >= offset &&
        span_length(after) >= size - offset &&
        bytes_match(at - offset, finder->spelling, size, comparison_flags(&finder->map))) {
        *read = (struct span){at - offset, at - offset + size};
        return NO_MISMATCH;
    }
    size_t mismatch = compare_keys(search, landmark->index, &before, &after);
    *read = (struct span){before.end, after.start};
    return mismatch;
}

/* ---- False candidates ---- */

struct learner {
    struct needle_landmark landmark; /* at first the finder's, and then changed to suit this text */
    struct budget learning, wasted;
    struct budget crowding;           /* it overflows if false candidates come too close together */
    size_t reasons_to_move;           /* how often they have called for another landmark */
    size_t most_agreed, its_mismatch; /* the longest near miss since the landmark was chosen */
    const faststr_finder *bytes;      /* the landmark's probes as byte probes, or NULL */
    struct byte_probes room;
    struct probe columns[MAX_PROBES]; /* the landmark's, once it has moved */
};

/* Moves the landmark to where the longest near miss failed. Choosing one is slow, so it is done for
 * the 1st reason, the 2nd, the 4th and so on. Returns whether it was done. */
static bool move_landmark(struct learner *learner, struct finder_search *search,
                          const uint8_t *candidate, bool backward) {
    if (count_bits(++learner->reasons_to_move) > 1)
        return false;
    /* KMP first deals with all up to this candidate, where the new landmark can then start. */
    faststr_kmp_around(search, candidate, learner->landmark.index, 1, backward);
    struct near_miss miss = {learner->its_mismatch, learner->reasons_to_move > 1};
    learner->landmark = faststr_choose_landmark(search->finder, miss, learner->columns);
    learner->bytes = as_finder(&learner->landmark.probes, &learner->room);
    learner->most_agreed = 0;
    return true;
}

/* The candidate at `at` has `agreed` with the needle for that many bytes. `mismatch` is NO_MISMATCH
 * if it was only refused at an edge. Returns whether KMP has taken over for a while, which makes
 * the candidates in hand void. */
static NOINLINE bool note_false_candidate(struct learner *learner, struct finder_search *search,
                                          size_t at, size_t agreed, size_t mismatch,
                                          bool backward) {
    enum { WASTE_PER_CANDIDATE = 4, WASTE_ALLOWANCE = 512, KMP_TURN = 4096 };
    enum { CROWDED_SPACING = 256, CROWD = 64 };
    const faststr_unicode_finder *finder = search->finder;
    const uint8_t *candidate = search->text.start + at;
    search->tally.false_candidates++;
    if (should_fall_back(&learner->wasted, at, WASTE_PER_CANDIDATE + agreed, WASTE_ALLOWANCE)) {
        faststr_kmp_around(search, candidate, learner->landmark.index, KMP_TURN + agreed, backward);
        return true;
    }
    if (mismatch == NO_MISMATCH)
        return false;
    if (agreed >= learner->most_agreed) {
        learner->most_agreed = agreed;
        learner->its_mismatch = mismatch;
    }
    if (overspend(&learner->crowding, at, CROWDED_SPACING, CROWD * CROWDED_SPACING, 0))
        return move_landmark(learner, search, candidate, backward);
    if (!should_learn(&learner->learning, at, near_miss_cost(agreed)))
        return false;
    struct probes *probes = &learner->landmark.probes;
    bool has_room =
        !backward || probes->kind != BUCKET_PROBE || probes->count < MAX_REVERSE_BUCKETS;
    if (has_room && faststr_learn(probes, (struct span){candidate, search->text.end})) {
        learner->bytes = as_finder(probes, &learner->room);
        return false;
    }
    /* No column helps. Short of a crowd, another landmark is worth it only if enough letters agreed
     * to show that the text repeats a part of the needle. */
    uint64_t letters_agreed =
        (uint64_t)agreed * finder->count / finder->spelling_size; /* roughly */
    if (letters_agreed >= LONG_NEAR_MISS)
        return move_landmark(learner, search, candidate, backward);
    learner->learning.spent = 0; /* so it tries again only after another whole budget */
    return false;
}

/* ---- The search ---- */

/* Narrows the starts to those whose probes lie in the part. Returns whether any is left. */
static ALWAYS_INLINE bool narrow(struct starts *starts, const struct finder_search *search,
                                 size_t width) {
    size_t low = (size_t)(search->part.start - search->text.start);
    size_t high = (size_t)(search->part.end - search->text.start) + 1;
    starts->low = max_size(starts->low, low);
    starts->high = min_size(starts->high, high - min_size(high, width));
    return starts->low < starts->high;
}

static INLINE_UNLESS_COMPACT void find_by_landmark(struct finder_search *search, bool backward) {
    const uint8_t *text = search->text.start;
    const size_t unit = unit_bytes(search->finder->map.encoding);
    const struct starts everywhere = {0, SIZE_MAX};
    struct starts starts = everywhere;
    struct batch batch;
    start_batch(&batch);
    struct learner learner;
    learner.landmark = search->finder->landmark;
    learner.learning = learning_budget((size_t)(near_end(search->part, backward) - text));
    learner.wasted = learner.crowding = (struct budget){0, 0};
    learner.reasons_to_move = learner.most_agreed = 0;
    learner.bytes = search->finder->bytes;
    while (narrow(&starts, search, learner.landmark.width)) {
        struct hits hits = next_candidates(&batch, learner.bytes, &learner.landmark.probes, text,
                                           starts, backward);
        if (!hits.lanes)
            return;
        do {
            size_t at;
            if (!take_candidate(&hits, &starts, &at, unit, backward) ||
                text + at < search->part.start)
                continue;
            struct span read;
            size_t mismatch = verify(search, &learner.landmark, text + at, &read);
            if ((mismatch != NO_MISMATCH || !offer_match(search, read)) &&
                UNLIKELY(note_false_candidate(&learner, search, at, span_length(read), mismatch,
                                              backward))) {
                hits.lanes = 0;
                starts = everywhere;
                start_batch(&batch);
            }
            if (has_enough(search))
                return;
        } while (hits.lanes);
    }
}

/* An empty needle lies wherever the edges allow. */
static void find_empty_needle(struct finder_search *search, bool backward) {
    const struct key_map *map = &search->finder->map;
    for (struct span rest = search->part;; take_character(&rest, map->encoding, backward)) {
        const uint8_t *at = near_end(rest, backward);
        if (may_be_empty(map, search->text, at))
            add_match(search, (struct span){at, at});
        if (search->tally.matches || rest.start == rest.end)
            return;
    }
}

static NOINLINE struct tally find_in(const faststr_unicode_finder *finder, const void *text,
                                     size_t len, faststr_range within, faststr_range *ranges,
                                     size_t capacity, bool backward) {
    enum encoding encoding = finder->map.encoding;
    struct span whole = span_of(text, len, encoding), part = part_of(whole, within, encoding, true);
    struct finder_search search = {finder, whole, part, part.end, ranges, capacity, {0, 0}};
    if (!part.start || finder->spelling_size == SIZE_MAX)
        return search.tally;
    if (finder->landmark.width)
        backward ? find_by_landmark(&search, true) : find_by_landmark(&search, false);
    else if (finder->key_landmark_count)
        faststr_find_by_rare_key(&search, backward);
    else if (finder->count)
        faststr_kmp(&search, SIZE_MAX, backward);
    else
        find_empty_needle(&search, backward);
    return search.tally;
}

/* Most short texts have no candidate at all, and one scan shows that with no other set-up. */
static ALWAYS_INLINE struct tally find(const faststr_unicode_finder *finder, const void *text,
                                       size_t len, faststr_range within, faststr_range *ranges,
                                       size_t capacity, bool backward) {
    enum { SHORT_TEXT = 128 };
    const struct needle_landmark *landmark = &finder->landmark;
    size_t size = len * unit_bytes(finder->map.encoding);
    if (landmark->width && size <= SHORT_TEXT &&
        (size < landmark->width ||
         !scan_for_candidates(finder->bytes, &landmark->probes, text,
                              (struct starts){0, size + 1 - landmark->width}, false)
              .lanes))
        return (struct tally){0, 0};
    return find_in(finder, text, len, within, ranges, capacity, backward);
}

faststr_range faststr_unicode_index(const faststr_unicode_finder *finder, const void *text,
                                    size_t len, size_t from, size_t to) {
    faststr_range match = {FASTSTR_NPOS, FASTSTR_NPOS};
    find(finder, text, len, (faststr_range){from, to}, &match, 1, false);
    return match;
}

faststr_range faststr_unicode_rindex(const faststr_unicode_finder *finder, const void *text,
                                     size_t len, size_t from, size_t to) {
    faststr_range match = {FASTSTR_NPOS, FASTSTR_NPOS};
    find(finder, text, len, (faststr_range){from, to}, &match, 1, true);
    return match;
}

/* A match starts by `latest` if it ends no further than the needle's keys reach from there. One
 * that starts later has too few keys left, unless the character at `latest` has none. */
size_t faststr_unicode_last_start(const faststr_unicode_finder *finder, const void *text,
                                  size_t len, size_t latest) {
    const struct key_map *map = &finder->map;
    struct span whole = span_of(text, len, map->encoding);
    struct span part = part_of(whole, (faststr_range){0, latest}, map->encoding, true);
    if (finder->count) {
        bool is_dropped = faststr_skip_keys(map, part.end, whole.end, 0, false) != part.end;
        part.end = faststr_skip_keys(map, part.end, whole.end, finder->count - is_dropped, false);
    }
    size_t to = range_in(whole, part, map->encoding).end;
    return faststr_unicode_rindex(finder, text, len, 0, to).start;
}

struct tally faststr_unicode_tally(const faststr_unicode_finder *finder, const void *text,
                                   size_t len, faststr_range within, faststr_range *ranges,
                                   size_t capacity) {
    return find(finder, text, len, within, ranges, capacity, false);
}

size_t faststr_unicode_index_all(const faststr_unicode_finder *finder, const void *text, size_t len,
                                 size_t from, size_t to, faststr_range *ranges, size_t capacity) {
    if (!finder->count || !capacity)
        return 0;
    return faststr_unicode_tally(finder, text, len, (faststr_range){from, to}, ranges, capacity)
        .matches;
}

size_t faststr_unicode_count(const faststr_unicode_finder *finder, const void *text, size_t len,
                             size_t from, size_t to) {
    return faststr_unicode_index_all(finder, text, len, from, to, NULL, SIZE_MAX);
}
