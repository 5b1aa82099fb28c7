/* Crochemore and Perrin's Two-Way search: linear time, constant space.
 *
 * The needle is cut at a critical position. The part after the cut is compared first, and a
 * mismatch there allows a shift as long as the comparison was. A backward search is the same on
 * the mirror image, so "before" and "after" below follow the direction of the search.
 *
 * "aabxy" is cut as aabx|y, since "y" is the suffix that sorts last. At each place the search tests
 * the y. Only if that is there does it test aabx, and if that fails it moves on by five. */
#include "search.h"

/* The needle's i-th code unit, in the direction of the search, with its case folded if need be. */
static ALWAYS_INLINE unsigned needle_unit(const faststr_finder *finder, size_t units, size_t i,
                                          bool backward) {
    unsigned unit = read_unit(finder->needle, backward ? units - 1 - i : i, finder->flags);
    return fold_ascii(unit, finder->flags & FASTSTR_NOCASE);
}

/* How many bytes agree in the part [from, to) of two needle-sized windows, from its near end. */
static ALWAYS_INLINE size_t agreement(const uint8_t *a, const uint8_t *b, size_t size, size_t from,
                                      size_t to, unsigned flags, bool backward) {
    return backward ? common_suffix(a + size - to, b + size - to, to - from, flags)
                    : common_prefix(a + from, b + from, to - from, flags);
}

struct suffix {
    size_t start, period;
};

/* How many units from `from` on repeat those a period earlier, rounded down to whole periods. */
static size_t whole_periods(const faststr_finder *finder, size_t from, size_t period,
                            bool backward) {
    size_t unit = unit_size(finder->flags), left = finder->size - from * unit;
    const uint8_t *rest = finder->needle + (backward ? 0 : from * unit);
    size_t run = backward ? common_suffix(rest, rest + period * unit, left, finder->flags)
                          : common_prefix(rest, rest - period * unit, left, finder->flags);
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): a period is at least 1 */
    return run < period * unit ? 0 : run / unit / period * period;
}

/* The suffix that sorts last, with the alphabet in its own order or in the `reversed` one. */
static struct suffix greatest_suffix(const faststr_finder *finder, bool reversed, bool backward) {
    size_t units = finder->size / unit_size(finder->flags);
    struct suffix best = {0, 1};
    for (size_t rival = 1, agreed = 0; rival + agreed < units;) {
        unsigned ours = needle_unit(finder, units, best.start + agreed, backward);
        unsigned theirs = needle_unit(finder, units, rival + agreed, backward);
        if (ours == theirs && ++agreed < best.period)
            continue;
        if (ours == theirs) {
            size_t repeated = rival + best.period;
            rival = repeated + whole_periods(finder, repeated, best.period, backward);
        } else if ((theirs > ours) != reversed) {
            best = (struct suffix){rival++, 1};
        } else {
            rival += agreed + 1;
            best.period = rival - best.start;
        }
        agreed = 0;
    }
    return best;
}

void faststr_twoway_prepare(struct twoway *twoway, const faststr_finder *finder, bool backward) {
    struct suffix one = greatest_suffix(finder, false, backward);
    struct suffix other = greatest_suffix(finder, true, backward);
    struct suffix critical = one.start > other.start ? one : other;
    size_t size = finder->size, unit = unit_size(finder->flags);
    size_t split = critical.start * unit, period = critical.period * unit;
    const uint8_t *before = backward ? finder->needle + size - split : finder->needle;
    const uint8_t *repeat = backward ? before - period : before + period;
    twoway->split = split;
    twoway->periodic = common_prefix(before, repeat, split, finder->flags) == split;
    twoway->shift = twoway->periodic ? period : max_size(split, size - split) + unit;

    /* A periodic needle has no bytes but those of its first period. */
    size_t distinct = twoway->periodic ? period : size;
    faststr_byteset_init(&twoway->bytes, (const char *)finder->needle, distinct);
    for (size_t i = 0; finder->flags & FASTSTR_NOCASE && i < distinct; i++)
        faststr_byteset_add(&twoway->bytes, finder->needle[i] ^ CASE_BIT);
}

static INLINE_UNLESS_COMPACT size_t search(const struct twoway *plan, const uint8_t *needle,
                                           size_t size, const uint8_t *text, size_t len,
                                           unsigned flags, bool backward) {
    size_t unit = unit_size(flags), last = len - size;
    /* The low byte of the first window's farthest unit. */
    const uint8_t *farthest =
        text + (backward ? last : size - unit) + (IS_BIG_ENDIAN ? unit - 1 : 0);
    size_t known = 0; /* bytes at the window's near end that the last shift left matching */
    for (size_t moved = 0; moved <= last;) {
        /* No match can cover a byte that the needle lacks. */
        for (; !faststr_byteset_has(&plan->bytes, backward ? *(farthest - moved) : farthest[moved]);
             known = 0)
            if ((moved += size) > last)
                return FASTSTR_NPOS;
        size_t at = backward ? last - moved : moved;
        size_t from = plan->split > known ? plan->split : known;
        size_t reached = from + agreement(text + at, needle, size, from, size, flags, backward);
        if (reached < size) {
            moved += ((reached - plan->split) | (unit - 1)) + 1; /* past the unit that differs */
            known = 0;
            continue;
        }
        if (known >= plan->split || agreement(text + at, needle, size, known, plan->split, flags,
                                              backward) == plan->split - known)
            return at;
        moved += plan->shift;
        known = plan->periodic ? size - plan->shift : 0;
    }
    return FASTSTR_NPOS;
}

size_t faststr_twoway(const struct twoway *twoway, const faststr_finder *finder,
                      const uint8_t *text, size_t len, bool backward) {
    return backward ? search(twoway, finder->needle, finder->size, text, len, finder->flags, true)
                    : search(twoway, finder->needle, finder->size, text, len, finder->flags, false);
}
