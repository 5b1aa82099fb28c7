/* Choosing the columns to probe. */
#include "../text/sets.h"
#include "prefilter.h"

/* A set of one byte, or of a byte and its other case, can have a quicker kind of probe. */
struct column faststr_column_of(const faststr_byteset *set, size_t offset, float chance) {
    unsigned row = 0;
    while (row < 31 && !set->rows[row])
        row++;
    uint8_t byte = member_at(row, lowest_bit(set->rows[row] | 0x80u));
    faststr_byteset cases = set_of(byte);
    faststr_byteset_add(&cases, byte ^ CASE_BIT);
    struct column column = {offset, chance, SET_PROBE, byte, false, *set};
    if (offset < BYTE_PROBE_OFFSETS && faststr_byteset_has(set, byte) && set_within(set, &cases))
        column.kind = faststr_byteset_has(set, byte ^ CASE_BIT) ? CASELESS_PROBE : BYTE_PROBE;
    return column;
}

static bool comes_before(const struct column *a, const struct column *b) {
    return a->is_required == b->is_required ? a->chance < b->chance : a->is_required;
}

void faststr_rank(struct ranking *ranking, struct column column) {
    struct column *columns = ranking->columns;
    unsigned place = ranking->count;
    if (place == ranking->capacity && !comes_before(&column, &columns[--place]))
        return;
    ranking->count = place + 1;
    for (; place > 0 && comes_before(&column, &columns[place - 1]); place--)
        columns[place] = columns[place - 1];
    columns[place] = column;
}

/* Each further probe costs its own time, and saves that of the candidates which it stops. One
 * column that is no single byte makes set probes of them all. */
void faststr_weigh(struct ranking *ranking, float candidate_cost) {
    /* A search can learn a probe but never drops one, so it is better to start with too few. */
    const float doubt = 2.0F / 3;
    float probe_cost = 1, verifying = candidate_cost * doubt;
    for (unsigned count = 1; count <= ranking->count; count++) {
        const struct column *column = &ranking->columns[count - 1];
        verifying *= column->chance;
        if (column->kind >= SET_PROBE)
            probe_cost = SET_PROBE_COST;
        float cost = (float)count * probe_cost + verifying;
        if (count == 1 || column->is_required ||
            (count <= MAX_FIRST_PROBES && cost < ranking->cost)) {
            ranking->first_count = count;
            ranking->cost = cost;
        }
    }
    /* The guesses may be wrong, so a ranking is worth more if it has spare columns to learn. */
    ranking->cost += 4 * verifying;
}
