/* Choosing the columns to probe. */
#include "../text/sets.h"
#include "prefilter.h"

/* The set's only member, but for its other case; or NO_BYTE. */
static int only_byte(const faststr_byteset *set) {
    unsigned row = 0;
    while (row < 31 && !set->rows[row])
        row++;
    uint8_t byte = member_at(row, lowest_bit(set->rows[row] | 0x80u));
    faststr_byteset cases = set_of(byte);
    faststr_byteset_add(&cases, byte ^ CASE_BIT);
    return set_within(set, &cases) ? byte : NO_BYTE;
}

struct column faststr_column_of(const faststr_byteset *set, size_t offset, float chance) {
    int byte = offset < BYTE_PROBE_OFFSETS ? only_byte(set) : NO_BYTE;
    return (struct column){offset, chance, byte, *set};
}

void faststr_rank(struct ranking *ranking, struct column column) {
    struct column *columns = ranking->columns;
    unsigned place = ranking->count;
    if (place == ranking->capacity) {
        if (place == ranking->required || column.chance >= columns[--place].chance)
            return;
    }
    ranking->count = place + 1;
    for (; place > ranking->required && columns[place - 1].chance > column.chance; place--)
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
        if (column->byte == NO_BYTE)
            probe_cost = SET_PROBE_COST;
        float cost = (float)count * probe_cost + verifying;
        bool is_needed = count == 1 || count <= ranking->required;
        if (is_needed || (count <= MAX_SET_PROBES && cost < ranking->cost)) {
            ranking->first_count = count;
            ranking->cost = cost;
        }
    }
    /* The guesses may be wrong, so a ranking is worth more if it has spare columns to learn from.
     */
    ranking->cost += 4 * verifying;
}
