/* The kernels of fuzzy ranking. Each works on a window of 64 keys as masks, with a bit for each
 * key. A term's keys occur in order if each has a hit after the first hit of the one before:
 *
 *                    c o r e / n e t . c
 *     n              . . . . . 1 . . . .
 *     after that     . . . . . . 1 1 1 1
 *     e, of those    . . . . . . 1 . . .
 *     c, likewise    . . . . . . . . . 1     so "nec" matches */
#ifndef FASTSTR_KERNEL_FUZZY_H
#define FASTSTR_KERNEL_FUZZY_H

#include "fuzzy_bound.h"

/* ---- Reading an item ---- */

static bool record_ascii(struct record *record, const uint8_t *text, size_t len) {
    uint64_t traits[VARIANT_FORM][RECORD_KEYS / WINDOW];
    uint64_t lower_before = 0, capital_before = 0, digit_before = 0; /* of the window's first key */
    uint8_t *symbols = (uint8_t *)(record + 1);
    size_t name = 0;
    for (size_t at = 0; at < len; at += WINDOW) {
        uint64_t keys = low_bits(min_size(len - at, WINDOW));
        uint8_t *window = symbols + at;
        copy_window(window, text + at, min_size(len - at, WINDOW));
        if (range_bits(window, 0x80, 0x80) & keys)
            return false;
        uint64_t lower = range_bits(window, 'a', 26) & keys;
        uint64_t capital = range_bits(window, 'A', 26) & keys;
        uint64_t digit = range_bits(window, '0', 10) & keys;
        uint64_t slash = (equal_bits(window, '/') | equal_bits(window, '\\')) & keys;
        lower_window(window);

        bool lower_follows = len - at > WINDOW && text[at + WINDOW] - (unsigned)'a' < 26;
        uint64_t after_capital = capital << 1 | capital_before;
        uint64_t before_lower = lower >> 1 | (uint64_t)lower_follows << 63;
        traits[WORD_START][at / WINDOW] = (lower & ~(lower << 1 | lower_before | after_capital)) |
                                          (capital & (~after_capital | before_lower)) |
                                          (digit & ~(digit << 1 | digit_before));
        traits[SEPARATOR][at / WINDOW] = keys & ~(lower | capital | digit);
        traits[CAPITAL][at / WINDOW] = capital;
        lower_before = lower >> 63, capital_before = capital >> 63, digit_before = digit >> 63;

        slash &= len - at > WINDOW ? keys : keys >> 1; /* "src/" is the name of a folder */
        name = slash ? at + highest_bit(slash) + 1 : name;
    }
    *record = (struct record){.count = (uint16_t)len, .name = (uint16_t)name, .is_ascii = true};
    /* In this order, since a trait's last mask runs into the next trait. */
    for (enum trait trait = WORD_START; trait < VARIANT_FORM; trait++)
        for (size_t at = 0; at < len; at += WINDOW)
            u64_store((uint8_t *)record + trait_offset(len, trait) + at / 8, 8,
                      traits[trait][at / WINDOW]);
    return true;
}

/* ---- Where a key is ---- */

static INLINE_UNLESS_COMPACT uint64_t page_bits(const struct record *record, size_t at,
                                                uint32_t page) {
    uint32_t distance = page - record->first_page;
    if (distance >> 8 * record->planes)
        return 0;
    uint64_t bits = UINT64_MAX;
    for (size_t plane = 0; plane < record->planes; plane++, distance >>= 8) {
        /* Outside the range this reads other bytes, but the symbols there are ASCII. */
        struct plane_range range = plane_range_of(record);
        size_t offset = plane_offset(record->count, range, plane) - range.start + at;
        if (at >= (size_t)range.start + range.count)
            return 0;
        bits &= equal_bits((const uint8_t *)record + offset, (uint8_t)distance);
    }
    return bits;
}

/* Bits past the record's last key are arbitrary. */
static INLINE_UNLESS_COMPACT uint64_t key_bits(const struct record *record, size_t at,
                                               const struct term *term, size_t index) {
    const struct term_key *key = &term->keys[index];
    uint64_t bits = equal_bits(symbols_of(record) + at, key->symbol);
    if (key->page)
        bits &= page_bits(record, at, key->page);
    if (key->matches_case)
        bits &= trait_bits(record, CAPITAL, at) ^ (key->traits >> CAPITAL & 1 ? 0 : UINT64_MAX);
    return bits;
}

static uint64_t mask_keys(const struct record *record, size_t at, const struct term *term,
                          size_t count, uint64_t *masks) {
    uint64_t any = 0, keys = keys_in_window(record, at);
    for (size_t i = 0; i < count; i++)
        any |= masks[i] = key_bits(record, at, term, i) & keys;
    return any;
}

/* ---- Whether a term occurs ---- */

/* With `symbols_suffice`, the term is ASCII and ignores case. */
static ALWAYS_INLINE uint64_t hits_of(const struct record *record, size_t at,
                                      const struct term *term, size_t index, bool symbols_suffice) {
    return symbols_suffice ? equal_bits(symbols_of(record) + at, term->keys[index].symbol)
                           : key_bits(record, at, term, index);
}

/* Whether the keys from `found` on occur in order after the first window. */
static ALWAYS_INLINE bool has_rest(const struct record *record, const struct term *term,
                                   size_t found, bool symbols_suffice) {
    for (size_t at = WINDOW; at < record->count; at += WINDOW) {
        uint64_t keys = keys_in_window(record, at), hits = keys;
        for (; (hits &= hits_of(record, at, term, found, symbols_suffice));
             hits = after_first(hits) & keys)
            if (++found == term->count)
                return true;
    }
    return false;
}

/* The first window takes every key, even after one has missed, as a branch on that would be
 * mispredicted for most records. */
static ALWAYS_INLINE uint64_t with_subsequence(const struct record *const *records,
                                               uint64_t candidates, const struct term *term,
                                               bool symbols_suffice) {
    uint16_t found[64];
    uint64_t matches = 0, longer = 0;
    for (; candidates; candidates &= candidates - 1) {
        size_t slot = lowest_bit(candidates), count = 0;
        const struct record *record = records[slot];
        uint64_t allowed = UINT64_MAX, hits = 0;
        UNROLLED_LOOP
        for (size_t i = 0; i < term->count; i++, allowed = after_first(hits)) {
            hits = hits_of(record, 0, term, i, symbols_suffice) & allowed;
            count += hits != 0;
        }
        found[slot] = (uint16_t)count;
        matches |= (uint64_t)((hits & keys_in_window(record, 0)) != 0) << slot;
        longer |= (uint64_t)(record->count > WINDOW) << slot;
    }
    for (longer &= ~matches; longer; longer &= longer - 1) {
        size_t slot = lowest_bit(longer);
        matches |= (uint64_t)has_rest(records[slot], term, found[slot], symbols_suffice) << slot;
    }
    return matches;
}

/* The same with typos. Each of these arrays has an entry for each number of keys left out. */
static INLINE_UNLESS_COMPACT bool has_most_of(const struct record *record, const struct term *term,
                                              size_t most_typos) {
    size_t passed[3] = {0, 1, 2}; /* the keys that earlier windows have dealt with */
    for (size_t at = 0; at < record->count; at += WINDOW) {
        uint64_t keys = keys_in_window(record, at), allowed[3] = {0};
        size_t reached[3] = {passed[0], passed[1], passed[2]};
        for (size_t i = passed[0]; i < term->count; i++) {
            uint64_t bits = key_bits(record, at, term, i) & keys, by_skipping = 0;
            UNROLLED
            for (size_t typos = 0; typos <= most_typos; typos++) {
                uint64_t here = i <= passed[typos] ? UINT64_MAX : allowed[typos];
                reached[typos] = bits & here && i >= reached[typos] ? i + 1 : reached[typos];
                allowed[typos] = after_first(bits & here) | by_skipping;
                by_skipping = here;
            }
        }
        for (size_t typos = 0; typos <= most_typos; typos++)
            passed[typos] = max_size(reached[typos], typos ? passed[typos - 1] + 1 : 0);
        if (passed[most_typos] >= term->count)
            return true;
    }
    return false;
}

/* Shift-And, a window at a time: `ends` is where the term's keys up to `i` end. */
static ALWAYS_INLINE bool has_run(const struct record *record, const struct term *term) {
    bool ended_window[FASTSTR_MAX_QUERY_KEYS];
    size_t carried = 0; /* how many of those are set, for the window before */
    for (size_t at = 0; at < record->count; at += WINDOW) {
        uint64_t keys = keys_in_window(record, at), ends = 0;
        uint64_t allowed = term->is_prefix ? at == 0 : UINT64_MAX;
        size_t i = 0;
        for (; i < term->count && (allowed || i < carried); i++) {
            ends = key_bits(record, at, term, i) & allowed & keys;
            allowed = ends << 1 | (i < carried && ended_window[i]);
            ended_window[i] = ends >> 63;
        }
        carried = i;
        if (term->is_suffix)
            ends &= record->count - at <= WINDOW ? keys ^ keys >> 1 : 0;
        if (i == term->count && ends)
            return true;
    }
    return false;
}

static uint64_t match_records(const struct record *const *records, uint64_t candidates,
                              const struct term *term) {
    if (!term->is_exact && !term->typos)
        return term->is_ascii && !term->matches_case
                   ? with_subsequence(records, candidates, term, true)
                   : with_subsequence(records, candidates, term, false);
    uint64_t matches = 0;
    for (; candidates; candidates &= candidates - 1) {
        size_t slot = lowest_bit(candidates);
        const struct record *record = records[slot];
        bool has_it = term->is_exact     ? has_run(record, term)
                      : term->typos == 1 ? has_most_of(record, term, 1)
                                         : has_most_of(record, term, 2);
        matches |= (uint64_t)has_it << slot;
    }
    return matches;
}

static size_t match_folders(const struct record *record, const struct term *term) {
    size_t found = 0;
    for (size_t at = 0; at < record->name; at += WINDOW) {
        uint64_t folders = bits_before(record->name, at), allowed = folders;
        for (size_t i = found; i < term->count; i++) {
            uint64_t hits = hits_of(record, at, term, i, true) & allowed;
            found += hits != 0;
            allowed = after_first(hits) & folders;
        }
    }
    return found;
}

static uint64_t mask_at_most(const uint8_t *bytes, uint8_t most) {
    if (most < 0x80)
        return range_bits(bytes, 0, most + 1);
    return most == UINT8_MAX ? UINT64_MAX : ~range_bits(bytes, most + 1, UINT8_MAX - most);
}

#if COMPACT
const struct fuzzy_backend faststr_fuzzy_backend = {FUZZY_KERNELS(AS_ENTRY)};
#endif

#endif
