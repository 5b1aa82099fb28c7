/* Knuth, Morris and Pratt's failure function, with no table: a faststr_finder has no room for one.
 *
 * When the first `keys` keys of the needle have matched and the next does not, a match may next
 * start one period on. If the period is at most half of `keys`, the greatest suffix shows it, as
 * in Crochemore's search. If it is longer, no match starts in the first half, and the second half
 * is searched again. Either way, the time is in proportion to how far the start moves:
 *
 *     matched   period   goes on from
 *     ababab    2        abab
 *     abcab     long     ab, found by searching the last two keys */
#include "prefixes.h"

/* Of the suffix of the first `keys` keys that sorts last. */
static size_t period_of_greatest_suffix(const struct prefixes *needle, size_t keys) {
    size_t best = 0, period = 1;
    for (size_t rival = 1, agreed = 0; rival + agreed < keys;) {
        uint32_t ours = needle_key(needle, best + agreed),
                 theirs = needle_key(needle, rival + agreed);
        if (ours == theirs && ++agreed < period)
            continue;
        if (theirs > ours)
            best = rival++;
        else
            rival += ours == theirs ? period : agreed + 1;
        period = ours == theirs ? period : rival - best;
        agreed = 0;
    }
    return period;
}

/* Extends `matched`, the keys that agree with those `shift` further on, up to the key `end`. */
static size_t agreement(const struct prefixes *needle, size_t shift, size_t matched, size_t end) {
    while (shift + matched < end &&
           needle_key(needle, shift + matched) == needle_key(needle, matched))
        matched++;
    return matched;
}

/* The period of the first `keys` keys, or 0 if it is over half of that. `prefix` memoises it. */
static size_t short_period(const struct prefixes *needle, struct prefix *prefix, size_t keys) {
    if (keys <= prefix->periodic_keys && 2 * prefix->period <= keys)
        return prefix->period;
    size_t period = period_of_greatest_suffix(needle, keys);
    if (2 * period > keys || period + agreement(needle, period, 0, keys) < keys)
        return 0;
    prefix->periodic_keys = keys;
    return prefix->period = period;
}

void faststr_shorten_to_border(const struct prefixes *needle, struct prefix *prefix) {
    size_t end = prefix->keys, shift = 0, matched = end;
    do {
        size_t period = short_period(needle, prefix, matched);
        shift += period ? period : matched / 2 + 1;
        matched = agreement(needle, shift, period ? matched - period : 0, end);
    } while (shift + matched < end);
    prefix->keys = matched;
}
