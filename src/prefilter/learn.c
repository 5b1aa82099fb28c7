/* Changing a search's probes to suit its text. */
#include "prefilter.h"

/* The buckets that a candidate passes in a column. Without buckets, it is all of them or none. */
static unsigned buckets_passed(const struct prefilter *prefilter, unsigned column,
                               const uint8_t *candidate, size_t available) {
    const struct set_probe *probe = &prefilter->first.sets[column];
    if (probe->offset >= available)
        return UINT8_MAX;
    unsigned bits = set_probe_bits(probe, candidate[probe->offset]);
    return bits && !prefilter->first.has_buckets ? UINT8_MAX : bits;
}

static void start_lesson(struct lesson *lesson, const struct prefilter *prefilter) {
    if (!lesson->count)
        *lesson =
            (struct lesson){.count = (uint8_t)prefilter->first.count, .columns = {0, 1, 2, 3}};
}

/* Returns false if it has no room for the column. */
static bool add_column(struct lesson *lesson, unsigned column, bool has_buckets, bool may_move) {
    if (!lesson->is_listed && (column < MAX_SET_PROBES || !has_buckets)) {
        lesson->count = (uint8_t)(column + 1); /* probe every column up to this one */
        return true;
    }
    if (lesson->count == MAX_SET_PROBES && !may_move)
        return false;
    /* With no free slot, probes are replaced in rotation, the least selective first. */
    unsigned slot = lesson->count < MAX_SET_PROBES
                        ? lesson->count++
                        : MAX_SET_PROBES - 1u - lesson->moves++ % MAX_SET_PROBES;
    lesson->columns[slot] = (uint8_t)column;
    return lesson->is_listed = true;
}

bool faststr_learn(struct lesson *lesson, const struct prefilter *prefilter,
                   const uint8_t *candidate, size_t available, bool may_move) {
    start_lesson(lesson, prefilter);
    unsigned alive = UINT8_MAX; /* the buckets that have let the candidate through */
    for (unsigned i = 0; i < lesson->count; i++)
        alive &= buckets_passed(prefilter, lesson->is_listed ? lesson->columns[i] : i, candidate,
                                available);
    for (unsigned column = 0; alive && column < prefilter->column_count; column++)
        if (!(alive & buckets_passed(prefilter, column, candidate, available)))
            return add_column(lesson, column, prefilter->first.has_buckets, may_move);
    return false;
}

bool faststr_add_bucket_probe(struct lesson *lesson, const struct prefilter *prefilter) {
    start_lesson(lesson, prefilter);
    bool has_room = lesson->count < MAX_SET_PROBES;
    lesson->count += has_room;
    return has_room;
}
