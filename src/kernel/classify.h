/* The kernels that look bytes up in tables. */
#ifndef FASTSTR_KERNEL_CLASSIFY_H
#define FASTSTR_KERNEL_CLASSIFY_H

#include "isa.h"

static ALWAYS_INLINE bool is_ascii_set(const faststr_byteset *set) {
    return (u64_load(set->rows + 16, 8) | u64_load(set->rows + 24, 8)) == 0;
}

static size_t index_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    struct query ascii = {.kind = QUERY_ASCII_SET, .text = {text}, .set = set};
    struct query any = {.kind = QUERY_SET, .text = {text}, .set = set};
    return first_hit(is_ascii_set(set) ? sweep_forward(&ascii, len) : sweep_forward(&any, len));
}

static size_t rindex_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    struct query ascii = {.kind = QUERY_ASCII_SET, .text = {text}, .set = set};
    struct query any = {.kind = QUERY_SET, .text = {text}, .set = set};
    return last_hit(is_ascii_set(set) ? sweep_backward(&ascii, len) : sweep_backward(&any, len));
}

static uint64_t mask_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    struct query query = {.kind = QUERY_SET, .text = {text}, .set = set};
    if (len >= 64)
        return block_lanes(&query, 0);
    uint64_t members = 0;
    size_t at = 0;
    for (; len - at >= WIDTH; at += WIDTH)
        members |= vector_hits(&query, at).lanes << at;
    if (at == len)
        return members;
    query.text[0] += at;
    return members | short_hits(&query, len - at).lanes << at;
}

/* A loop that is made for `width` probes. If there are fewer, it repeats the last. */
static ALWAYS_INLINE struct hits sweep_sets(struct query query, const uint8_t *text, size_t starts,
                                            const struct set_probe *probes, unsigned count,
                                            unsigned width, bool backward) {
    query.count = width;
    UNROLLED
    for (unsigned p = 0; p < MAX_SET_PROBES; p++) {
        query.sets[p] = &probes[p < count ? p : count - 1];
        query.text[p] = text + query.sets[p]->offset;
    }
    return sweep(&query, starts, backward);
}

/* For more probes than the registers hold: vector by vector, and two probes at a time. */
static NOINLINE struct hits scan_many_sets(const uint8_t *text, size_t starts,
                                           const struct set_probe *probes, unsigned count) {
    for (size_t at = 0; at < starts; at += WIDTH) {
        uint64_t lanes = UINT64_MAX;
        for (unsigned p = 0; p < count; p += 2) {
            const struct set_probe *one = &probes[p], *other = &probes[min_size(p + 1, count - 1)];
            struct query pair = {.kind = QUERY_SET_PROBES,
                                 .count = 2,
                                 .sets = {one, other},
                                 .text = {text + at + one->offset, text + at + other->offset}};
            lanes &= (starts - at >= WIDTH ? vector_hits(&pair, 0) : short_hits(&pair, starts - at))
                         .lanes;
        }
        if (lanes)
            return (struct hits){at, lanes};
    }
    return NO_HITS;
}

static struct hits scan_sets(const uint8_t *text, size_t starts, const struct set_probe *probes,
                             unsigned count) {
    struct query query = {.kind = QUERY_SET_PROBES};
    if (count > MAX_SET_PROBES)
        return scan_many_sets(text, starts, probes, count);
    if (count == 1 && !COMPACT)
        return sweep_sets(query, text, starts, probes, 1, 1, false);
    if (count <= 2)
        return sweep_sets(query, text, starts, probes, count, 2, false);
    if (count == 3 && !COMPACT)
        return sweep_sets(query, text, starts, probes, 3, 3, false);
    return sweep_sets(query, text, starts, probes, count, 4, false);
}

static struct hits scan_buckets(const uint8_t *text, size_t starts, const struct set_probe *probes,
                                unsigned count) {
    struct query query = {.kind = QUERY_BUCKETS};
    if (count <= 2)
        return sweep_sets(query, text, starts, probes, count, 2, false);
    if (count == 3)
        return sweep_sets(query, text, starts, probes, 3, 3, false);
    return sweep_sets(query, text, starts, probes, count, 4, false);
}

static struct hits rscan_buckets(const uint8_t *text, size_t starts, const struct set_probe *probes,
                                 unsigned count) {
    struct query query = {.kind = QUERY_BUCKETS};
    if (count <= 2 && !COMPACT)
        return sweep_sets(query, text, starts, probes, count, 2, true);
    return sweep_sets(query, text, starts, probes, count, 4, true);
}

static size_t utf8_error(const uint8_t *text, size_t len) {
    struct query query = {.kind = QUERY_UTF8_ERROR, .text = {text}};
    return first_hit(sweep_forward(&query, len));
}

#endif
