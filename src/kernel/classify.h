/* The kernels that look bytes up in tables. */
#ifndef FASTSTR_KERNEL_CLASSIFY_H
#define FASTSTR_KERNEL_CLASSIFY_H

#include "isa.h"

static size_t index_sparse_set(const uint8_t *text, size_t len, const struct sparse_set *set) {
    struct query query = {.kind = QUERY_SPARSE_SET, .text = {text}, .sparse = set};
    return first_hit(sweep(&query, len, false));
}

static INLINE_UNLESS_COMPACT size_t index_by_rows(const uint8_t *text, size_t len,
                                                  const faststr_byteset *set) {
    struct query ascii = {.kind = QUERY_ASCII_SET, .text = {text}, .set = set};
    struct query any = {.kind = QUERY_SET, .text = {text}, .set = set};
    return first_hit(set_is_ascii(set) ? sweep(&ascii, len, false) : sweep(&any, len, false));
}

/* A search that comes this far repays a look at whether its set is sparse. */
enum { NEAR_MEMBERS = 512 };

static NOINLINE size_t index_set_further(const uint8_t *text, size_t len,
                                         const faststr_byteset *set) {
    struct sparse_set sparse;
    text += NEAR_MEMBERS;
    len -= NEAR_MEMBERS;
    size_t at = len > NEAR_MEMBERS && to_sparse_set(&sparse, set)
                    ? index_sparse_set(text, len, &sparse)
                    : index_by_rows(text, len, set);
    return at == FASTSTR_NPOS ? at : NEAR_MEMBERS + at;
}

static size_t index_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    size_t at = index_by_rows(text, min_size(len, NEAR_MEMBERS), set);
    return LIKELY(at != FASTSTR_NPOS) || len <= NEAR_MEMBERS ? at
                                                             : index_set_further(text, len, set);
}

static size_t rindex_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    struct query ascii = {.kind = QUERY_ASCII_SET, .text = {text}, .set = set};
    struct query any = {.kind = QUERY_SET, .text = {text}, .set = set};
    return last_hit(set_is_ascii(set) ? sweep(&ascii, len, true) : sweep(&any, len, true));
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

static ALWAYS_INLINE struct query table_query(enum query_kind kind, const uint8_t *text,
                                              const struct probe *columns, const uint8_t *chosen,
                                              unsigned count) {
    struct query query = {.kind = kind, .count = count};
    UNROLLED
    for (unsigned p = 0; p < MAX_PROBES; p++) {
        query.sets[p] = &columns[chosen[p]];
        query.text[p] = text + query.sets[p]->offset;
    }
    return query;
}

static ALWAYS_INLINE struct hits sweep_tables(enum query_kind kind, const uint8_t *text,
                                              size_t starts, const struct probes *probes,
                                              unsigned count, bool backward) {
    struct query query = table_query(kind, text, probes->columns, probes->chosen, count);
    return sweep(&query, starts, backward);
}

/* For more set probes than a query holds: vector by vector, with a second query for the rest. */
static NOINLINE struct hits scan_many_sets(const uint8_t *text, size_t starts,
                                           const struct probes *probes) {
    const uint8_t *chosen = probes->chosen;
    struct query a = table_query(QUERY_SET_PROBES, text, probes->columns, chosen, MAX_PROBES);
    struct query b =
        table_query(QUERY_SET_PROBES, text, probes->columns, chosen + MAX_PROBES, MAX_PROBES);
    if (starts < WIDTH)
        return (struct hits){0, starts ? short_hits(&a, starts).lanes & short_hits(&b, starts).lanes
                                       : 0};
    struct hits hits = NO_HITS;
    for (size_t at = 0; at < starts && !hits.lanes; at += WIDTH)
        if ((hits = vector_hits(&a, min_size(at, starts - WIDTH))).lanes)
            hits.lanes &= vector_hits(&b, hits.base).lanes;
    return hits;
}

/* One loop for each common number of probes. The spare probes are valid too, so a loop for more is
 * always right. */
static ALWAYS_INLINE struct hits scan_few(enum query_kind kind, const uint8_t *text, size_t starts,
                                          const struct probes *probes, bool backward) {
    if (probes->count == 1 && !COMPACT && !backward)
        return sweep_tables(kind, text, starts, probes, 1, backward);
    if (probes->count <= 2 && !(COMPACT && backward))
        return sweep_tables(kind, text, starts, probes, 2, backward);
    if (probes->count == 3 && !backward)
        return sweep_tables(kind, text, starts, probes, 3, backward);
    if (probes->count <= 4 || backward)
        return sweep_tables(kind, text, starts, probes, 4, backward);
    return sweep_tables(kind, text, starts, probes, MAX_PROBES, backward);
}

static struct hits scan_tables(const uint8_t *text, size_t starts, const struct probes *probes) {
    if (probes->kind == BUCKET_PROBE)
        return scan_few(QUERY_BUCKETS, text, starts, probes, false);
    return probes->count > MAX_PROBES ? scan_many_sets(text, starts, probes)
                                      : scan_few(QUERY_SET_PROBES, text, starts, probes, false);
}

static struct hits rscan_buckets(const uint8_t *text, size_t starts, const struct probes *probes) {
    return scan_few(QUERY_BUCKETS, text, starts, probes, true);
}

/* The probes are copied, so that the compiler knows that storing a mask does not change them. */
static ALWAYS_INLINE uint64_t mask_tables(const uint8_t *text, size_t len,
                                          const struct probes *probes, uint64_t *masks,
                                          unsigned count) {
    static const uint8_t in_order[MAX_PROBES] = {0, 1, 2, 3, 4, 5};
    struct probe copies[MAX_PROBES];
    UNROLLED
    for (unsigned p = 0; p < MAX_PROBES; p++)
        copies[p] = probes->columns[probes->chosen[p]];
    struct query query = table_query(QUERY_BUCKETS, text, copies, in_order, count);
    return mask_blocks(&query, len / 64, masks);
}

static uint64_t mask_buckets(const uint8_t *text, size_t len, const struct probes *probes,
                             uint64_t *masks) {
    if (probes->count == 1 && !COMPACT)
        return mask_tables(text, len, probes, masks, 1);
    if (probes->count <= 2)
        return mask_tables(text, len, probes, masks, 2);
    if (probes->count == 3)
        return mask_tables(text, len, probes, masks, 3);
    if (probes->count == 4)
        return mask_tables(text, len, probes, masks, 4);
    if (probes->count == 5 && !COMPACT)
        return mask_tables(text, len, probes, masks, 5);
    return mask_tables(text, len, probes, masks, MAX_PROBES);
}

static size_t lookup_width(void) {
    return WIDTH > 8 ? WIDTH : 1; /* in a general register, it takes a load for each lane */
}

static size_t utf8_error(const uint8_t *text, size_t len) {
    struct query query = {.kind = QUERY_UTF8_ERROR, .text = {text}};
    return first_hit(sweep(&query, len, false));
}

#endif
