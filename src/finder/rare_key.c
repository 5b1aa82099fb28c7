/* The search with ANY_KEYS. A key then has spellings of every length, and dropped characters may
 * stand anywhere, so no byte of a match has a fixed offset. To normalise the text would mean
 * replacing up to half of its characters. So this scans for the characters that hold just one of
 * the needle's keys, the rarest, and compares outwards from each.
 *
 * A bit vector for each character says where in the needle it fits. For the needle "masse":
 *
 *     character   keys   fits at
 *     Â           a      1
 *     s           s      2, 3
 *     ß           s s    2
 *     U+00AD      none   anywhere */
#include "../base/masks.h"
#include "search.h"

/* A hash table of the characters that a search has compared. */
enum { MEMO_SLOTS = 256 };
struct fit_memo {
    uint32_t characters[MEMO_SLOTS]; /* all ones at first */
    uint8_t key_counts[MEMO_SLOTS];
    uint64_t fits[MEMO_SLOTS];
};

struct key_scan {
    struct finder_search *search;
    size_t index;         /* of the key that it scans for */
    struct probes probes; /* that key's, with what it has learnt */
    struct budget learning, wasted;
    bool has_memo;
    struct fit_memo memo;
    /* A hash table of the first `width` bytes at candidates that those bytes showed to be false.
     * `width` is 0 until the table has been filled with ones. */
    size_t width;
    uint64_t rejected[MEMO_SLOTS];
};

static ALWAYS_INLINE uint64_t *slot_of_bytes(struct key_scan *scan, uint64_t bytes) {
    return &scan->rejected[bytes * MIXER_1 >> 56];
}

static NOINLINE void memoise(struct key_scan *scan, uint32_t c, size_t slot) {
    const faststr_unicode_finder *finder = scan->search->finder;
    uint32_t keys[MOST_KEYS];
    size_t count = keys_of(&finder->map, c, keys);
    scan->memo.characters[slot] = c;
    scan->memo.key_counts[slot] = (uint8_t)count;
    scan->memo.fits[slot] = UINT64_MAX;
    for (size_t k = 0; k < count; k++) {
        uint64_t fits = 0;
        for (size_t i = min_size(finder->count, COMPARED_KEYS + k); i-- > k;)
            fits = 2 * fits + (finder->keys[i] == keys[k]);
        scan->memo.fits[slot] &= fits;
    }
}

/* Takes a character off `rest`, which is not empty, and returns its slot in the memo. */
static ALWAYS_INLINE size_t take_slot(struct key_scan *scan, struct span *rest,
                                      enum encoding encoding, bool backward) {
    uint32_t c = take_character(rest, encoding, backward);
    size_t slot = (c + c / 256 * 9) % MEMO_SLOTS; /* that keeps most of a script's letters apart */
    if (UNLIKELY(scan->memo.characters[slot] != c))
        memoise(scan, c, slot);
    return slot;
}

/* Grows `match`, which has the needle's keys from `first` to `end`, until it has the `wanted` first
 * ones. Returns whether the text has those. */
static ALWAYS_INLINE bool grow_match(struct key_scan *scan, struct span *match, size_t first,
                                     size_t end, size_t wanted, enum encoding encoding) {
    const struct fit_memo *memo = &scan->memo;
    struct span after = {match->end, scan->search->part.end};
    for (size_t slot; end < wanted; end += memo->key_counts[slot], match->end = after.start)
        if (after.start >= after.end ||
            !(memo->fits[slot = take_slot(scan, &after, encoding, false)] >> end & 1))
            return false;
    struct span before = {scan->search->part.start, match->start};
    for (; first; match->start = before.end) {
        if (before.start >= before.end)
            return false;
        size_t slot = take_slot(scan, &before, encoding, true), count = memo->key_counts[slot];
        if (count > first || !(memo->fits[slot] >> (first -= count) & 1))
            return false;
    }
    return true;
}

/* For the candidate that starts `rest`: a bit for each place in the needle where its keys could lie
 * so as to cover the landmark, with those of the next character after them. Takes the candidate off
 * `rest`, and stores its number of keys in `own`. A candidate with no such place is remembered. */
static ALWAYS_INLINE uint64_t places_for(struct key_scan *scan, struct span *rest, size_t *own,
                                         size_t wanted, enum encoding encoding) {
    const uint8_t *at = rest->start;
    size_t slot = take_slot(scan, rest, encoding, false);
    uint32_t first = scan->memo.characters[slot];
    *own = scan->memo.key_counts[slot];
    uint64_t up_to_landmark = low_bits(scan->index + 1);
    uint64_t places = scan->memo.fits[slot] & (up_to_landmark ^ up_to_landmark >> *own);
    if (UNLIKELY(!places) &&
        should_learn(&scan->learning, (size_t)(at - scan->search->text.start), SET_CANDIDATE_COST))
        faststr_learn(&scan->probes, (struct span){at, scan->search->text.end});
    struct span read = *rest;
    if (places && read.start < read.end && *own < wanted) {
        slot = take_slot(scan, &read, encoding, false);
        places &= scan->memo.fits[slot] >> *own | ~low_bits(wanted - *own);
    }
    if (!places && (size_t)(read.start - at) <= scan->width && rest->end - at >= 8 &&
        is_well_formed(first) && is_well_formed(scan->memo.characters[slot])) {
        uint64_t bytes = u64_load(at, 8) & low_bits(8 * scan->width);
        *slot_of_bytes(scan, bytes) = bytes;
    }
    return places;
}

/* Drops the candidates that are known to be false, with no branch to mispredict. */
static ALWAYS_INLINE void drop_rejected(struct key_scan *scan, const uint8_t *block,
                                        struct offsets *found) {
    const uint64_t mask = low_bits(8 * scan->width);
    size_t kept = 0;
    for (size_t i = 0, count = found->count; i < count; i++) {
        uint64_t bytes = u64_load(block + (found->all[kept] = found->all[i]), 8) & mask;
        kept += *slot_of_bytes(scan, bytes) != bytes;
    }
    found->count = kept;
}

/* The character at `at` may hold the landmark's key at several places in the needle, as ß does for
 * "sss". KMP takes over if comparing wastes too much, and for the rest of a long needle. */
static ALWAYS_INLINE void try_candidate(struct key_scan *scan, const uint8_t *at,
                                        enum encoding encoding, bool backward) {
    enum { WASTE_ALLOWANCE = 512, KMP_TURN = 4096 };
    struct finder_search *search = scan->search;
    const size_t index = scan->index, count = search->finder->count;
    struct span rest = {at, search->part.end};
    size_t own, offset = (size_t)(at - search->text.start);
    struct hits places = {0,
                          places_for(scan, &rest, &own, min_size(count, COMPARED_KEYS), encoding)};
    while (places.lanes) {
        size_t first = take_hit(&places, !backward);
        struct span match = {at, rest.start};
        bool agrees =
            grow_match(scan, &match, first, first + own, min_size(count, COMPARED_KEYS), encoding);
        if (agrees && count <= COMPARED_KEYS && offer_match(search, match))
            return;
        bool is_open = agrees && count > COMPARED_KEYS;
        if (!is_open &&
            (span_length(match) < LONG_NEAR_MISS ||
             !should_fall_back(&scan->wasted, offset, span_length(match) / 2, WASTE_ALLOWANCE)))
            continue;
        faststr_kmp_around(search, at, backward ? 0 : index, is_open ? 1 : KMP_TURN, backward);
        if (has_enough(search) || at < search->part.start || at >= search->part.end)
            return;
    }
}

static void use_landmark(struct key_scan *scan, const struct key_landmark *landmark) {
    scan->index = landmark->index;
    scan->probes = landmark->probes;
    scan->width = 0;
}

/* Only the text can tell which key is the rarest, so this counts the candidates of each in the
 * SAMPLE bytes from `at` on. */
enum { SAMPLE = 64 * MOST_MASKS };
static NOINLINE void choose_landmark(struct key_scan *scan, const uint8_t *at) {
    const faststr_unicode_finder *finder = scan->search->finder;
    for (size_t i = 0, fewest = SIZE_MAX; i < finder->key_landmark_count; i++) {
        const struct key_landmark *landmark = &finder->key_landmarks[i];
        uint64_t masks[MOST_MASKS];
        struct probes all = landmark->probes;
        if (all.count < KEY_COLUMNS)
            faststr_add_probe(&all, KEY_COLUMNS - 1);
        uint64_t pending = backend()->mask_buckets(at, SAMPLE, &all, masks);
        size_t hits = 0;
        for (; pending; pending &= pending - 1)
            hits += count_bits(masks[lowest_bit(pending)]);
        hits *= landmark->index + 1 == finder->count ? 4 : 1; /* no next key can reject those */
        if (hits < fewest)
            use_landmark(scan, landmark);
        fewest = min_size(hits, fewest);
    }
}

/* Stores the masks of the candidates in a `block` of up to SAMPLE bytes. The probes read past
 * those, so at the text's end they get a copy, and the block is at most LONGEST_COPY. */
enum { LONGEST_COPY = 256, READ_PAST = 64 + KEY_COLUMNS };
static uint64_t mask_block(const struct key_scan *scan, struct span block, uint64_t *masks) {
    const faststr_unicode_finder *finder = scan->search->finder;
    const struct span text = scan->search->text;
    size_t len = whole_masks(span_length(block)), left = (size_t)(text.end - block.start);
    size_t around = len + finder->count; /* the bytes of any match that has a candidate there */
    if (finder->bytes && (size_t)(block.start - text.start) >= scan->index && left >= around &&
        !backend()->count_masked(block.start - scan->index, around, 0x80, 0x80))
        return backend()->mask_probes(block.start - scan->index, len, finder->bytes, masks);
    uint8_t copy[LONGEST_COPY + READ_PAST];
    if (left < len + KEY_COLUMNS) {
        block.start = memcpy(copy, block.start, left);
        memset(copy + left, 0, len + KEY_COLUMNS - left);
    }
    return backend()->mask_buckets(block.start, len, &scan->probes, masks);
}

static ALWAYS_INLINE void search_block(struct key_scan *scan, struct span block,
                                       enum encoding encoding, bool backward) {
    const struct finder_search *search = scan->search;
    uint64_t masks[MOST_MASKS], pending = mask_block(scan, block, masks);
    pending = keep_starts(masks, pending, span_length(block), unit_bytes(encoding));
    if (pending && !scan->has_memo)
        memset(scan->memo.characters, 0xFF, sizeof scan->memo.characters);
    scan->has_memo |= pending != 0;
    while (pending) {
        struct offsets found;
        uint64_t taken = backward ? (uint64_t)1 << highest_bit(pending) : pending;
        pending ^= taken;
        take_offsets(&found, masks, &taken);
        pending |= taken;
        if (scan->width && search->text.end - block.end >= 8)
            drop_rejected(scan, block.start, &found);
        for (size_t i = 0; i < found.count; i++) {
            const uint8_t *at = block.start + found.all[mirrored(i, 1, found.count, backward)];
            if (at >= search->part.start && at < search->part.end)
                try_candidate(scan, at, encoding, backward);
            if (has_enough(search))
                return;
        }
    }
}

/* Searches `stretch`. What lies beyond the last match that is wanted is read in vain, so blocks
 * start small. */
static ALWAYS_INLINE void search_stretch(struct key_scan *scan, struct span stretch,
                                         enum encoding encoding, bool backward) {
    const struct finder_search *search = scan->search;
    for (size_t size = LONGEST_COPY; span_length(stretch) && !has_enough(search);
         size = min_size(2 * size, SAMPLE)) {
        size_t len = min_size(size, span_length(stretch));
        size_t left = (size_t)(search->text.end - (backward ? stretch.end - len : stretch.start));
        if (len > LONGEST_COPY && left < len + READ_PAST)
            len = backward ? LONGEST_COPY : (left - READ_PAST) / 64 * 64;
        if (size > 4 * LONGEST_COPY && !scan->width) { /* room for two characters */
            scan->width = encoding == UTF8 && search->finder->keys[scan->index] >= 0x800 ? 6 : 4;
            memset(scan->rejected, 0xFF, sizeof scan->rejected);
        }
        search_block(scan, without(stretch, span_length(stretch) - len, !backward), encoding,
                     backward);
        stretch = without(stretch, len, backward);
    }
}

/* The landmark is chosen again after stretches that get ever longer. The next stretch then starts a
 * step back, since the new landmark may lie earlier in a match. */
static INLINE_UNLESS_COMPACT void scan_for_key(struct finder_search *search, enum encoding encoding,
                                               bool backward) {
    enum { FIRST_STRETCH = 2 * SAMPLE, GROWTH = 64 };
    struct key_scan scan;
    scan.search = search;
    scan.learning =
        learning_budget((size_t)(near_end(search->part, backward) - search->text.start));
    scan.wasted = (struct budget){0, 0};
    scan.has_memo = false;
    use_landmark(&scan, search->finder->key_landmarks);
    const struct span whole = search->part;
    const uint8_t *at = near_end(whole, backward), *limit = near_end(whole, !backward);
    for (uint64_t size = FIRST_STRETCH;; size *= GROWTH) {
        bool is_last = span_length(whole) <= 2 * size;
        const uint8_t *end =
            is_last ? limit : near_end(without(whole, (size_t)size, backward), backward);
        search_stretch(&scan, span_from(at, end, backward), encoding, backward);
        if (is_last || has_enough(search))
            return;
        choose_landmark(&scan, end - SAMPLE);
        at = faststr_skip_keys(&search->finder->map, to_boundary(whole, end, encoding, !backward),
                               near_end(whole, backward), COMPARED_KEYS + MOST_KEYS, !backward);
    }
}

void faststr_find_by_rare_key(struct finder_search *search, bool backward) {
    enum encoding encoding = search->finder->map.encoding;
    if (backward)
        scan_for_key(search, encoding, true);
    else if (encoding == UTF8 && !COMPACT)
        scan_for_key(search, UTF8, false);
    else
        scan_for_key(search, encoding, false);
}
