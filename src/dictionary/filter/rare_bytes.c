/* Picks a few rare bytes, of which every word has one. A scan for those is several times as quick
 * as the filter, for as long as it seldom stops.
 *
 * This is the greedy method for a set cover: it keeps taking the byte with the least chance for
 * each word that it newly covers. For "Iraq", "squid" and "Zulu", it takes q and then Z:
 *
 *     byte            q        Z        I        u
 *     chance          0.001    0.001    0.004    0.016
 *     words covered   2        1        1        2 */
#include "../../text/sets.h"
#include "filter.h"

enum { REACH = 64 }; /* the offsets that a mask can hold */

/* The offset of the word's first byte that is in the set, or REACH. */
static size_t first_member(const struct sparse_set *set, struct spelling word) {
    size_t at = 0, len = min_size(word.len, REACH);
    while (at < len && set->by_low_nibble[word.bytes[at] & 15] != word.bytes[at])
        at++;
    return at < len ? at : REACH;
}

struct offer {
    uint32_t words, latest_word;
    float chance;
};

/* Fills `offers`, by byte, from the words that the set does not cover. Returns their number. */
static size_t collect_offers(struct offer *offers, const struct sparse_set *set,
                             const struct spellings *words) {
    uint32_t uncovered = 0;
    for (const struct spelling *word = words->all; word < words->all + words->count; word++) {
        if (first_member(set, *word) < REACH)
            continue;
        uncovered++;
        for (size_t at = 0; at < min_size(word->len, REACH); at++) {
            struct offer *offer = &offers[word->bytes[at]];
            if (!offer->words)
                offer->chance = faststr_chance_in_script(word->bytes, at, words->encoding);
            offer->words += offer->latest_word != uncovered;
            offer->latest_word = uncovered;
        }
    }
    return uncovered;
}

/* `chance_left` is the most that the bytes' chances may add up to. */
static bool choose_cover(struct sparse_set *set, const struct spellings *words, float chance_left) {
    for (*set = NO_SPARSE_BYTES;;) {
        struct offer offers[256] = {0};
        size_t uncovered = collect_offers(offers, set, words);
        if (!uncovered)
            return true;
        float least = chance_left / (float)uncovered; /* no later byte costs less for a word */
        unsigned best = 256;
        for (unsigned byte = 0; byte < 256; byte++) {
            struct offer offer = offers[byte];
            if (offer.chance < least * (float)offer.words &&
                sparse_set_has_room(set, (uint8_t)byte)) {
                least = offer.chance / (float)offer.words;
                best = byte;
            }
        }
        if (best == 256)
            return false;
        set->by_low_nibble[best & 15] = (uint8_t)best;
        chance_left -= offers[best].chance;
    }
}

bool faststr_make_rare_bytes(struct rare_bytes **result, struct arena *arena,
                             const struct spellings *words, bool may_be_common) {
    const float once_in_a_line = 0.02F, one_lead_byte = 0.5F;
    struct sparse_set set;
    /* Nothing else bounds the walks from a stop, so no word may be longer than its spelling. */
    if (!words->count || words->longest == LONGEST_SPELLING)
        return true;
    bool are_common = !choose_cover(&set, words, once_in_a_line);
    if (are_common && !(may_be_common && choose_cover(&set, words, one_lead_byte)))
        return true;
    struct rare_bytes *rare = *result = faststr_allocate(arena, 1, sizeof *rare);
    if (!rare)
        return false;
    rare->set = set;
    rare->are_common = are_common;
    for (const struct spelling *word = words->all; word < words->all + words->count; word++) {
        /* The set covers every word, so the % only tells the analyser that the shift is defined. */
        size_t offset = first_member(&set, *word) % REACH;
        rare->offsets[word->bytes[offset] & 15] |= (uint64_t)1 << offset;
        faststr_byteset_add(&rare->initials, word->bytes[0]);
    }
    for (unsigned nibble = 0; nibble < 16; nibble++) {
        rare->count += rare->offsets[nibble] != 0;
        rare->last = rare->offsets[nibble] ? set.by_low_nibble[nibble] : rare->last;
    }
    return true;
}
