/* The probes of a plain needle. They are chosen as rank.c would choose them, but in a few dozen
 * instructions and with no branch to mispredict, since a one-shot search pays for this each time.
 */
#include "prefilter.h"

enum {
    /* Choosing among more bytes than this costs more than it gains. */
    SAMPLES = 16,
    GROUP = SAMPLES / 4,
    /* A byte of this commonness or less is tried as the only probe. */
    RARE_ALONE = 2,
    /* If the two rarest bytes' commonness adds up to more, they would pass too many starts, and a
     * third probe joins them. Where probes cost more, the text must prove the need for it. */
    RARE_TOGETHER = 11
};

static ALWAYS_INLINE unsigned commonness_under(uint8_t byte, unsigned flags) {
    return commonness((uint8_t)fold_ascii(byte, flags & FASTSTR_NOCASE));
}

/* A long needle is sampled in four groups, `gap` apart: bytes that are far apart seldom come
 * together by chance, and a group is sure to hold more than UTF-8 lead bytes. */
static ALWAYS_INLINE size_t sample_offset(size_t sample, size_t gap) {
    return sample / GROUP * gap + sample % GROUP;
}

static INLINE_UNLESS_COMPACT void choose_probes(faststr_finder *finder, unsigned flags,
                                                size_t gap) {
    size_t samples = min_size(finder->size, SAMPLES), unit = unit_size(flags);
    /* A score is commonness * SAMPLES + the sample's number, so one minimum tracks both. In UTF-16
     * only low bytes compete: the high byte is shared by a whole script. */
    unsigned rarest = ~0u, second = ~0u;
    for (unsigned i = IS_BIG_ENDIAN ? (unsigned)unit - 1 : 0; i < samples; i += (unsigned)unit) {
        unsigned score =
            commonness_under(finder->needle[sample_offset(i, gap)], flags) * SAMPLES + i;
        unsigned loser = score > rarest ? score : rarest;
        rarest = score < rarest ? score : rarest;
        second = loser < second ? loser : second;
    }
    size_t *offsets = finder->probe_offset;
    offsets[0] = sample_offset(rarest % SAMPLES, gap);
    /* A needle of one UTF-16 unit has only that unit's other byte for a second probe. */
    offsets[1] = samples > unit ? sample_offset(second % SAMPLES, gap) : offsets[0] ^ (unit - 1);
    finder->probe_count = 2;
    if (samples == 1 || (unit == 1 && rarest / SAMPLES <= RARE_ALONE)) {
        finder->probe_count = 1;
    } else if (CHEAP_PROBES && samples > 2 * unit &&
               rarest / SAMPLES + second / SAMPLES > RARE_TOGETHER) {
        offsets[finder->probe_count++] = finder->size - (IS_BIG_ENDIAN ? 1 : unit);
        while (offsets[2] == offsets[0] || offsets[2] == offsets[1])
            offsets[2] -= unit;
    }
}

void faststr_choose_needle_probes(faststr_finder *finder) {
    bool is_short = finder->size <= SAMPLES;
    if (LIKELY(is_short && !finder->flags))
        choose_probes(finder, 0, GROUP);
    else /* a third of the needle, rounded down to an even gap for UTF-16 */
        choose_probes(finder, finder->flags, is_short ? GROUP : (finder->size - GROUP) / 6 * 2);
}

/* For a text that is full of false candidates, but too short to repay choosing probes and learning.
 * `passed` is how far the fast path came before it gave up. If that was soon, the text repeats
 * itself, and one well-placed probe beats many. If not, its alphabet is small, and probes are
 * spread evenly over the needle: six if the alphabet is as small as DNA's, and otherwise four. */
bool faststr_spread_probes(faststr_finder *finder, size_t passed, size_t starts_left) {
    enum { REPETITIVE = 96, SMALL_ALPHABET = 1024 };
    /* Where probes cost more, two well-chosen ones repay the choosing sooner. */
    enum { WORTH_LEARNING = CHEAP_PROBES ? 16384 : 2048 };
    size_t size = finder->size;
    if (passed < REPETITIVE || size < 4 || starts_left > WORTH_LEARNING)
        return false;
    unsigned count = passed < SMALL_ALPHABET && size > 4 ? MAX_PROBES : 4;
    size_t spacing = count == 4 ? (size - 1) / 3 : max_size((size - 1) / 5, 1);
    finder->probe_count = count;
    for (size_t p = 1; p < count; p++)
        finder->probe_offset[p] = size - 1 - (p - 1) * spacing;
    return true;
}

/* Of the eight needle bytes from the mismatch on, the rarest that would reject the candidate. */
static size_t rejecting_offset(const faststr_finder *probes, const uint8_t *candidate,
                               size_t agreed) {
    enum { WINDOW = 8 };
    const uint8_t *needle = probes->needle + agreed;
    unsigned tested_bits = probes->flags & FASTSTR_NOCASE ? 0xFF ^ CASE_BIT : 0xFF;
    unsigned best = ~0u / WINDOW * WINDOW;
    for (unsigned i = 0; i < min_size(probes->size - agreed, WINDOW); i++) {
        unsigned score = commonness_under(needle[i], probes->flags) * WINDOW + i;
        score = (candidate[agreed + i] ^ needle[i]) & tested_bits ? score : ~0u;
        best = score < best ? score : best;
    }
    return agreed + best % WINDOW;
}

enum verdict faststr_learn_for_needle(struct needle_learner *learner, const uint8_t *text,
                                      size_t at, size_t agreed) {
    enum { WASTE_PER_CANDIDATE = 32, AGREED_BYTES_PER_WASTE = 4, WASTE_ALLOWANCE = 1024 };
    faststr_finder *probes = &learner->probes;
    size_t spacing = distance(at, learner->wasted.last);
    size_t waste = WASTE_PER_CANDIDATE + agreed / AGREED_BYTES_PER_WASTE;
    if (should_fall_back(&learner->wasted, at, waste, WASTE_ALLOWANCE + probes->size)) {
        learner->learning.last = at;
        return MUST_FALL_BACK;
    }
    if (!should_learn(&learner->learning, at, near_miss_cost(agreed)))
        return PROBES_KEPT;
    if (spacing <= 2 && !learner->restarted) { /* the probes pass nearly everything: drop them */
        learner->restarted = true;
        probes->probe_count = 0;
    }
    /* Where a third probe would double the time, another second one is tried first. */
    if (!CHEAP_PROBES && probes->probe_count == 2 && !learner->has_swapped) {
        learner->has_swapped = true;
        probes->probe_count = 1;
    }
    /* With no slot free, probes are replaced in rotation, the last first. */
    unsigned slot = probes->probe_count < MAX_PROBES
                        ? probes->probe_count++
                        : MAX_PROBES - 1 - learner->moves++ % MAX_PROBES;
    probes->probe_offset[slot] = rejecting_offset(probes, text + at, agreed);
    return PROBES_CHANGED;
}
