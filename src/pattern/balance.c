#include "balance.h"
#include "../base/u64.h"

/* A bracket counts at its last byte, so that a scan can start and stop anywhere. */
struct spelling {
    uint8_t bytes[4];
    size_t size;
};

static ALWAYS_INLINE struct spelling spelling_of(uint32_t c, bool is_wide) {
    struct spelling spelling = {{(uint8_t)c}, 1};
    if (is_wide)
        spelling.size = faststr_encode(spelling.bytes, c, UTF8);
    return spelling;
}

/* How many of the 8 bytes from `at` on end this spelling. It reads the bytes before them too. */
static ALWAYS_INLINE ptrdiff_t count_in_u64(const uint8_t *at, struct spelling spelling) {
    uint64_t tops = LANE_TOPS;
    for (size_t back = 0; back < spelling.size; back++)
        tops &= equal_tops(u64_load(at - back, 8), spelling.bytes[spelling.size - 1 - back]);
    return (ptrdiff_t)((tops >> 7) * LANE_ONES >> 56);
}

static ALWAYS_INLINE int depth_change(const struct brackets *brackets, struct span text,
                                      const uint8_t *at, bool are_wide) {
    uint32_t c = *at;
    if (are_wide) {
        if (character_around(text, at + 1).end != at + 1)
            return 0;
        c = character_before(text.start, at + 1, UTF8).code;
    }
    return c == brackets->close ? -1 : c == brackets->open;
}

/* Reads on until no bracket is open or the part of the text ends. It passes 8 bytes at once if they
 * hold too few closers for that. An ill-formed bracket cannot be counted so, as its byte may also
 * be a part of some character. */
static ALWAYS_INLINE const uint8_t *descend_as(const struct brackets *brackets, struct span text,
                                               struct span part, ptrdiff_t *unclosed, size_t *steps,
                                               bool are_wide) {
    struct spelling open = spelling_of(brackets->open, are_wide);
    struct spelling close = spelling_of(brackets->close, are_wide);
    bool can_count = !are_wide || (brackets->open < ILL_FORMED && brackets->close < ILL_FORMED);
    const uint8_t *at = part.start;
    ptrdiff_t depth = *unclosed;
    while (depth && at < part.end) {
        size_t count = min_size((size_t)(part.end - at), 8);
        if (count == 8 && can_count && (!are_wide || at - text.start >= 3)) {
            ptrdiff_t closers = count_in_u64(at, close);
            if (closers < depth) {
                depth += count_in_u64(at, open) - closers;
                at += 8;
                continue;
            }
        }
        for (; count && depth; count--)
            depth += depth_change(brackets, text, at++, are_wide);
    }
    *steps += (size_t)(at - part.start) / (can_count ? 8 : 1);
    *unclosed = depth;
    return at;
}

static NOINLINE const uint8_t *descend_wide(const struct brackets *brackets, struct span text,
                                            struct span part, ptrdiff_t *unclosed, size_t *steps) {
    return descend_as(brackets, text, part, unclosed, steps, true);
}

static ALWAYS_INLINE const uint8_t *descend(const struct brackets *brackets, struct span text,
                                            struct span part, ptrdiff_t *unclosed, size_t *steps) {
    return UNLIKELY(brackets->are_wide) ? descend_wide(brackets, text, part, unclosed, steps)
                                        : descend_as(brackets, text, part, unclosed, steps, false);
}

const uint8_t *faststr_balance_scan(const struct brackets *brackets, const uint8_t *at,
                                    const uint8_t *end, size_t *steps) {
    ptrdiff_t unclosed = 1;
    struct span rest = {at + 1, end};
    at = descend(brackets, rest, rest, &unclosed, steps);
    return unclosed ? NULL : at;
}

size_t faststr_count_unclosed(const struct brackets *brackets, struct span text, const uint8_t *at,
                              size_t unclosed) {
    ptrdiff_t depth = (ptrdiff_t)unclosed;
    size_t steps = 0;
    descend(brackets, text, (struct span){at, text.end}, &depth, &steps);
    return (size_t)depth;
}

/* Scans to the end of the opener's leaf, hops to the first leaf that gets down to the depth
 * before the opener, and scans that. The first scan leaves at most LEAF brackets open, and each
 * hop goes at least one lower, so there are at most LEAF hops. */
const uint8_t *faststr_balance_look_up(const struct brackets *brackets, const uint8_t *at,
                                       struct span text, const struct leaf *index, size_t *steps) {
    size_t leaf = (size_t)(at - text.start) / LEAF + 1;
    /* Brackets that are alike do not nest, so no two scans cover the same bytes. */
    if (leaf * LEAF >= span_length(text) || brackets->open == brackets->close)
        return faststr_balance_scan(brackets, at, text.end, steps);
    ptrdiff_t unclosed = 1;
    at = descend(brackets, text, (struct span){at + 1, text.start + leaf * LEAF}, &unclosed, steps);
    if (!unclosed)
        return at;
    ptrdiff_t goal = index[leaf].depth - unclosed;
    for (; index[leaf].lowest > goal; ++*steps)
        if (!(leaf = index[leaf].lower))
            return NULL;
    unclosed = index[leaf].depth - goal;
    return descend(brackets, text, without(text, leaf * LEAF, false), &unclosed, steps);
}

void faststr_balance_index(const struct brackets *brackets, struct span text, struct leaf *index) {
    size_t length = span_length(text), leaves = length / LEAF + 1;
    ptrdiff_t depth = 0;
    for (size_t leaf = 0; leaf < leaves; leaf++) {
        index[leaf] = (struct leaf){depth, PTRDIFF_MAX, 0};
        for (size_t at = leaf * LEAF; at < min_size(leaf * LEAF + LEAF, length); at++) {
            depth += depth_change(brackets, text, text.start + at, brackets->are_wide);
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
