/* Substring search in a long text: scan for candidates, verify them, learn from the false ones, and
 * hand the text to Two-Way where that wastes too much. */
#include "search.h"

/* ---- The fallback ---- */

/* Two-Way gives the text back after a while, since the hard part of a text may be short. Its first
 * turn is TURN_STARTS starts plus TURN_NEEDLES needle lengths, which keeps the cost of handing over
 * linear. Each later one is twice as long. */
enum { TURN_STARTS = 1 << 16, TURN_NEEDLES = 64 };

struct fallback {
    struct twoway twoway;
    size_t turn; /* 0 until Two-Way is prepared */
};

/* Runs Two-Way over the nearest starts, and rules those out. Returns its match, if it has one. */
static NOINLINE size_t fall_back(struct fallback *fallback, const faststr_finder *finder,
                                 const uint8_t *text, struct starts *starts, bool backward) {
    size_t unit = unit_size(finder->flags), size = finder->size;
    size_t low = starts->low + starts->low % unit; /* UTF-16 starts are even */
    if (low >= starts->high) {
        starts->low = starts->high;
        return FASTSTR_NPOS;
    }
    size_t reach = (starts->high - 1 - low) / unit * unit; /* from the first start to the last */
    if (!fallback->turn) {
        faststr_twoway_prepare(&fallback->twoway, finder, backward);
        fallback->turn = TURN_STARTS + TURN_NEEDLES * min_size(size, SIZE_MAX / 256);
    }
    size_t length = min_size(reach, fallback->turn);
    if (length == fallback->turn && length <= SIZE_MAX / 4)
        fallback->turn *= 2;
    size_t from = backward ? low + reach - length : low;
    size_t at = faststr_twoway(&fallback->twoway, finder, text + from, length + size, backward);
    if (backward)
        starts->high = from;
    else
        starts->low = from + length + 1;
    return at == FASTSTR_NPOS ? at : from + at;
}

/* ---- The search ---- */

/* With a probe on every byte, each candidate is a match and needs no verifying. */
static void probe_every_byte(faststr_finder *probes) {
    probes->probe_count = (unsigned)probes->size;
    for (size_t p = 0; p < probes->size; p++)
        probes->probe_offset[p] = p;
}

static bool can_overlap(const uint8_t *needle, size_t size) {
    for (size_t shift = 1; shift < size; shift++)
        if (bytes_match(needle, needle + shift, size - shift, 0))
            return true;
    return false;
}

/* Probes that were learnt may suit only a part of the text. So they are on trial: if they find no
 * candidate in FIRST_TRIAL starts, the first probes come back. Each later trial is four times the
 * last. */
enum { FIRST_TRIAL = 1 << 14 };

/* A backward search stops at its first match, whatever the capacity. */
static INLINE_UNLESS_COMPACT size_t search(const faststr_finder *finder, const uint8_t *text,
                                           struct starts starts, size_t *offsets, size_t capacity,
                                           unsigned flags, bool backward) {
    const uint8_t *needle = finder->needle;
    const size_t size = finder->size, near_end = backward ? starts.high : starts.low;
    struct needle_learner learner = {
        .probes = *finder, .learning = learning_budget(near_end), .wasted = {0, near_end}};
    faststr_finder *probes = &learner.probes;
    struct fallback fallback;
    fallback.turn = 0;
    struct batch batch;
    start_batch(&batch);
    size_t found = 0, trial = FIRST_TRIAL;
    bool all_match = probes_prove(size, finder->probe_count, flags & FASTSTR_NOCASE);
    bool counts_bits = false; /* the candidates are all matches, none overlap, and none is stored */

    while (starts.low < starts.high) {
        if (!flags && size <= MAX_MASK_PROBES && batch.short_scans == SHORT_SCANS &&
            !batch.pending) {
            if (probes->probe_count < size) /* the candidates so far may all have been false */
                batch.short_scans = 0;
            probe_every_byte(probes);
            all_match = true;
            counts_bits = !offsets && capacity == SIZE_MAX && !can_overlap(needle, size);
        }
        size_t left = starts.high - starts.low;
        bool is_trial = probes->probe_count > finder->probe_count && left > trial;
        struct starts part = is_trial ? beyond(starts, left - trial, !backward) : starts;
        struct hits hits = next_candidates(&batch, probes, NULL, text, part, backward);
        if (!hits.lanes && !is_trial)
            break;
        if (!hits.lanes) {
            starts = beyond(starts, trial, backward);
            *probes = *finder;
            all_match = counts_bits = false;
            trial *= trial < SIZE_MAX / 4 ? 4 : 1;
            continue;
        }
        if (counts_bits) {
            found += count_bits(hits.lanes);
            starts.low = last_hit(hits) + 1;
            continue;
        }
        do {
            size_t at;
            if (!take_candidate(&hits, &starts, &at, unit_size(flags), backward)) {
                if (!backward) /* a match may have overlapped many */
                    drop_hits_before(&hits, starts.low);
                continue;
            }
            size_t agreed = all_match ? size : common_prefix(text + at, needle, size, flags);
            if (agreed < size) {
                enum verdict verdict = faststr_learn_for_needle(&learner, text, at, agreed);
                if (verdict == PROBES_KEPT)
                    continue;
                hits.lanes = batch.pending = batch.end = 0;
                if (!CHEAP_PROBES) /* the candidates may now be far apart, and a batch is costly */
                    batch.short_scans = 0;
                if (verdict == PROBES_CHANGED)
                    continue;
                struct starts rest = starts; /* a copy, so that `starts` can stay in registers */
                at = fall_back(&fallback, finder, text, &rest, backward);
                starts = rest;
                if (at == FASTSTR_NPOS)
                    continue;
            }
            if (offsets)
                offsets[found] = at;
            if (++found == capacity || backward)
                return found;
            starts.low = at + size;
        } while (hits.lanes);
    }
    return found;
}

/* Exact byte search gets a copy of the loop with no tests of the flags. */
size_t faststr_search_all(const faststr_finder *finder, const uint8_t *text, struct starts starts,
                          size_t *offsets, size_t capacity) {
    return finder->flags ? search(finder, text, starts, offsets, capacity, finder->flags, false)
                         : search(finder, text, starts, offsets, capacity, 0, false);
}

static NOINLINE size_t search_one(const faststr_finder *finder, const uint8_t *text,
                                  struct starts starts, bool backward) {
    size_t at = FASTSTR_NPOS;
    if (backward)
        search(finder, text, starts, &at, 1, finder->flags, true);
    else
        faststr_search_all(finder, text, starts, &at, 1);
    return at;
}

/* Often the first scan ends the search, and then nothing else need be set up. */
size_t faststr_search_one(const faststr_finder *finder, const uint8_t *text, struct starts starts,
                          bool backward) {
    struct hits hits = scan_for_candidates(finder, NULL, text, starts, backward);
    if (!hits.lanes)
        return FASTSTR_NPOS;
    size_t at;
    if (take_candidate(&hits, &starts, &at, unit_size(finder->flags), backward) &&
        bytes_match(text + at, finder->needle, finder->size, finder->flags))
        return at;
    return search_one(finder, text, starts, backward);
}

size_t faststr_slow_path(const uint8_t *text, size_t starts, const uint8_t *needle, size_t size,
                         const faststr_finder *finder, size_t ruled_out, struct handover handover) {
    struct starts rest = beyond((struct starts){0, starts}, ruled_out, handover.backward);
    faststr_finder own = {needle, size, {0}, 0, handover.nocase ? FASTSTR_NOCASE : 0};
    if (handover.is_noisy && faststr_spread_probes(&own, ruled_out, starts - ruled_out))
        return search_one(&own, text, rest, handover.backward);
    if (!finder)
        faststr_finder_init(&own, needle, size, own.flags);
    return faststr_search_one(finder ? finder : &own, text, rest, handover.backward);
}
