/* Chooses the needle bytes to probe: first by a guess at which are rare, then by where the false
 * candidates of the text at hand fail. */
#include "../commonness.h"
#include "search.h"

enum {
    /* Choosing among more bytes than this costs more than it gains. */
    PLAN_SAMPLES = 16,
    GROUP = PLAN_SAMPLES / 4,
    /* A byte this rare is tried as the only probe. */
    RARE_ALONE = 2,
    /* If the two rarest bytes' commonness adds up to more, they would pass too many starts, and a
     * third probe joins them. Where probes cost more, the text must prove the need for it. */
    RARE_TOGETHER = 11,
    /* A quiet stretch pays for a burst of this many false candidates, and no more. */
    MOST_CREDIT = 32 * CANDIDATE_COST,
    /* So that one long near-miss moves a probe at once. */
    COST_PER_AGREED_BYTE = 32,
    /* Waste is counted in bytes of text that Two-Way would pass in the same time. */
    WASTE_PER_CANDIDATE = 32,
    AGREED_BYTES_PER_WASTE = 4,
    WASTE_ALLOWANCE = 32 * WASTE_PER_CANDIDATE
};

static ALWAYS_INLINE unsigned rank(uint8_t byte, bool nocase) {
    return commonness((uint8_t)folded(byte, nocase));
}

/* A long needle is sampled in four groups, `gap` apart: bytes that are far apart seldom come
 * together by chance, and a group is sure to hold more than UTF-8 lead bytes. */
static ALWAYS_INLINE size_t sample_offset(size_t sample, size_t gap) {
    return sample / GROUP * gap + sample % GROUP;
}

static INLINE_UNLESS_COMPACT void plan_probes(faststr_finder *finder, unsigned flags, size_t gap) {
    const uint8_t *needle = finder->needle;
    size_t samples = min_size(finder->size, PLAN_SAMPLES), unit = unit_size(flags);
    bool nocase = flags & FASTSTR_NOCASE;
    /* A key is a rank above a sample's number, so that branch-free minima track both. In UTF-16
     * only low bytes compete: the high byte is shared by a whole script. */
    unsigned rarest = ~0u, second = ~0u;
    for (size_t i = IS_BIG_ENDIAN ? unit - 1 : 0; i < samples; i += unit) {
        unsigned key = rank(needle[sample_offset(i, gap)], nocase) * PLAN_SAMPLES + (unsigned)i;
        unsigned loser = key > rarest ? key : rarest;
        rarest = key < rarest ? key : rarest;
        second = loser < second ? loser : second;
    }
    size_t *offsets = finder->probe_offset;
    offsets[0] = sample_offset(rarest % PLAN_SAMPLES, gap);
    offsets[1] =
        samples > unit ? sample_offset(second % PLAN_SAMPLES, gap) : offsets[0] ^ (unit - 1);
    finder->probe_count = 2;
    if (samples == 1 || (unit == 1 && rarest / PLAN_SAMPLES <= RARE_ALONE)) {
        finder->probe_count = 1;
    } else if (CHEAP_PROBES && samples > 2 * unit &&
               rarest / PLAN_SAMPLES + second / PLAN_SAMPLES > RARE_TOGETHER) {
        offsets[finder->probe_count++] = finder->size - (IS_BIG_ENDIAN ? 1 : unit);
        while (offsets[2] == offsets[0] || offsets[2] == offsets[1])
            offsets[2] -= unit;
    }
}

void faststr_plan_probes(faststr_finder *finder) {
    bool is_short = finder->size <= PLAN_SAMPLES;
    if (LIKELY(is_short && !finder->flags))
        plan_probes(finder, 0, GROUP);
    else /* an even gap, for UTF-16 */
        plan_probes(finder, finder->flags, is_short ? GROUP : (finder->size - GROUP) / 6 * 2);
}

/* The rarest needle byte, from `agreed` on, by which a probe would have rejected the candidate. */
static size_t telling_offset(const faststr_finder *probes, const uint8_t *candidate, size_t size,
                             size_t agreed) {
    const uint8_t *needle = probes->needle;
    unsigned seen_bits = probes->flags & FASTSTR_NOCASE ? 0xFF ^ CASE_BIT : 0xFF;
    size_t window = min_size(size - agreed, 8);
    unsigned best = ~0u << 3;
    for (size_t i = 0; i < window; i++) {
        unsigned key = rank(needle[agreed + i], probes->flags & FASTSTR_NOCASE) << 3 | (unsigned)i;
        key = (candidate[agreed + i] ^ needle[agreed + i]) & seen_bits ? key : ~0u;
        best = key < best ? key : best;
    }
    return agreed + best % 8;
}

static void add_probe(struct filter *filter, size_t offset) {
    faststr_finder *probes = &filter->probes;
    if (probes->probe_count == MAX_PROBES) {
        probes->probe_offset[MAX_PROBES - 1 - filter->moves++ % MAX_PROBES] = offset;
        return;
    }
    probes->probe_offset[probes->probe_count++] = offset;
    if (probes->probe_count == MAX_PROBES - 1) /* no loop for five: the spare is the next to move */
        probes->probe_offset[probes->probe_count++] = offset;
}

/* Waste drains by one for each byte passed and is capped, which is what makes the search linear. */
enum verdict faststr_filter_learn(struct filter *filter, const uint8_t *text, size_t at,
                                  size_t size, size_t agreed) {
    size_t distance = at > filter->last_false ? at - filter->last_false : filter->last_false - at;
    filter->last_false = at;

    filter->waste = filter->waste - min_size(filter->waste, distance) + WASTE_PER_CANDIDATE +
                    agreed / AGREED_BYTES_PER_WASTE;
    if (filter->waste > WASTE_ALLOWANCE + size) {
        filter->waste = 0;
        return FILTER_DEFEATED;
    }

    size_t credit = min_size(filter->credit + min_size(distance, MOST_CREDIT), MOST_CREDIT);
    size_t cost = CANDIDATE_COST + min_size(agreed, MOST_CREDIT) * COST_PER_AGREED_BYTE;
    filter->credit = credit >= cost ? credit - cost : FRESH_CREDIT;
    if (credit >= cost)
        return FILTER_KEPT;
    if (distance <= 2 && !filter->restarted) { /* the probes pass nearly everything: drop them */
        filter->restarted = true;
        filter->probes.probe_count = 0;
    }
    add_probe(filter, telling_offset(&filter->probes, text + at, size, agreed));
    return FILTER_CHANGED;
}
