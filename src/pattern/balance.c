#include "balance.h"
#include "../base/u64.h"

static ALWAYS_INLINE ptrdiff_t count_in_u64(uint64_t packed, uint8_t byte) {
    return (ptrdiff_t)((equal_tops(packed, byte) >> 7) * LANE_ONES >> 56);
}

static ALWAYS_INLINE int depth_change(struct brackets brackets, uint8_t byte) {
    return byte == brackets.close ? -1 : byte == brackets.open;
}

/* Reads on until no bracket is open or the text ends. It passes 8 bytes at once if they hold too
 * few closers for that. */
static const uint8_t *descend(struct brackets brackets, const uint8_t *at, const uint8_t *end,
                              ptrdiff_t *unclosed, size_t *steps) {
    const uint8_t *start = at;
    ptrdiff_t depth = *unclosed;
    while (depth && at < end) {
        size_t count = min_size((size_t)(end - at), 8);
        uint64_t packed = count == 8 ? u64_load(at, 8) : 0;
        ptrdiff_t closers = count_in_u64(packed, brackets.close);
        if (count == 8 && closers < depth) {
            depth += count_in_u64(packed, brackets.open) - closers;
            at += 8;
            continue;
        }
        for (; count && depth; count--)
            depth += depth_change(brackets, *at++);
    }
    *steps += (size_t)(at - start) / 8;
    *unclosed = depth;
    return at;
}

const uint8_t *faststr_balance_scan(struct brackets brackets, const uint8_t *at, const uint8_t *end,
                                    size_t *steps) {
    ptrdiff_t unclosed = 1;
    at = descend(brackets, at + 1, end, &unclosed, steps);
    return unclosed ? NULL : at;
}

/* Scans to the end of the opener's leaf, hops to the first leaf that gets down to the depth
 * before the opener, and scans that. The first scan leaves at most LEAF brackets open, and each
 * hop goes at least one lower, so there are at most LEAF hops. */
const uint8_t *faststr_balance_look_up(struct brackets brackets, const uint8_t *at,
                                       struct span text, const struct leaf *index, size_t *steps) {
    size_t leaf = (size_t)(at - text.start) / LEAF + 1;
    /* Brackets that are alike do not nest, so no two scans cover the same bytes. */
    if (leaf * LEAF >= span_length(text) || brackets.open == brackets.close)
        return faststr_balance_scan(brackets, at, text.end, steps);
    ptrdiff_t unclosed = 1;
    at = descend(brackets, at + 1, text.start + leaf * LEAF, &unclosed, steps);
    if (!unclosed)
        return at;
    ptrdiff_t goal = index[leaf].depth - unclosed;
    for (; index[leaf].lowest > goal; ++*steps)
        if (!(leaf = index[leaf].lower))
            return NULL;
    unclosed = index[leaf].depth - goal;
    return descend(brackets, text.start + leaf * LEAF, text.end, &unclosed, steps);
}

void faststr_balance_index(struct brackets brackets, struct span text, struct leaf *index) {
    size_t length = span_length(text), leaves = length / LEAF + 1;
    ptrdiff_t depth = 0;
    for (size_t leaf = 0; leaf < leaves; leaf++) {
        index[leaf] = (struct leaf){depth, PTRDIFF_MAX, 0};
        for (size_t at = leaf * LEAF; at < min_size(leaf * LEAF + LEAF, length); at++) {
            depth += depth_change(brackets, text.start[at]);
            index[leaf].lowest = depth < index[leaf].lowest ? depth : index[leaf].lowest;
        }
    }
    for (size_t leaf = leaves - 1; leaf-- > 0;) {
        size_t lower = leaf + 1;
        while (lower && index[lower].lowest >= index[leaf].lowest)
            lower = index[lower].lower;
        index[leaf].lower = lower;
    }
}
