/* Changing a search's probes to suit its text. */
#include "prefilter.h"

void faststr_add_probe(struct probes *probes, unsigned column) {
    probes->chosen[probes->count++] = (uint8_t)column;
    size_t least_kind = probes->count > MAX_PROBES ? SET_PROBE : probes->columns[column].kind;
    probes->kind = (uint8_t)max_size(probes->kind, least_kind);
}

/* The buckets that a candidate passes in a column. Without buckets, it is all of them or none. */
static unsigned buckets_passed(const struct probe *column, struct span candidate) {
    if (column->offset >= span_length(candidate))
        return UINT8_MAX;
    unsigned bits = bits_passed(column, candidate.start[column->offset]);
    return bits && column->kind != BUCKET_PROBE ? UINT8_MAX : bits;
}

bool faststr_learn(struct probes *probes, struct span candidate) {
    if (probes->count == (probes->kind == BUCKET_PROBE ? MAX_PROBES : MAX_SET_PROBES))
        return false;
    unsigned alive = UINT8_MAX; /* the buckets that have let the candidate through */
    for (unsigned p = 0; p < probes->count; p++)
        alive &= buckets_passed(&probes->columns[probes->chosen[p]], candidate);
    for (unsigned column = 0; alive && column < probes->column_count; column++) {
        if (!(alive & buckets_passed(&probes->columns[column], candidate))) {
            faststr_add_probe(probes, column);
            return true;
        }
    }
    return false;
}
