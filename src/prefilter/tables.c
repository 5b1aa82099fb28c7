/* The nibble tables of columns, and their buckets. backend.h says how a kernel reads them. */
#include "../text/sets.h"
#include "prefilter.h"

void faststr_add_to_bucket(struct set_probe *column, unsigned bucket, struct nibbles nibbles) {
    for (unsigned nibble = 0; nibble < 16; nibble++) {
        column->low[nibble] |= (uint8_t)((nibbles.low >> nibble & 1) << bucket);
        column->high[nibble] |= (uint8_t)((nibbles.high >> nibble & 1) << bucket);
    }
}

struct nibbles faststr_bucket_of(const struct set_probe *column, unsigned bucket) {
    struct nibbles nibbles = {0, 0};
    for (unsigned nibble = 0; nibble < 16; nibble++) {
        nibbles.low |= (uint16_t)((column->low[nibble] >> bucket & 1) << nibble);
        nibbles.high |= (uint16_t)((column->high[nibble] >> bucket & 1) << nibble);
    }
    return nibbles;
}

unsigned faststr_best_bucket(const struct set_probe *columns, const struct nibbles *added) {
    uint64_t least_growth = UINT64_MAX;
    unsigned best = 0;
    for (unsigned bucket = 0; bucket < BUCKETS; bucket++) {
        uint64_t before = 1, after = 1;
        for (unsigned i = 0; i < MAX_SET_PROBES; i++) {
            struct nibbles now = faststr_bucket_of(&columns[i], bucket);
            before *= count_bits(now.low) * count_bits(now.high);
            after *= count_bits(now.low | added[i].low) * count_bits(now.high | added[i].high);
        }
        if (after - before < least_growth) {
            least_growth = after - before;
            best = bucket;
        }
    }
    return best;
}

/* High nibbles that go with the same low ones share a bit, so %a needs two: one for 0x4_ and 0x6_,
 * and one for 0x5_ and 0x7_. A set that needs more than eight has the rest share the last, and then
 * its probe passes some other bytes too. */
static void add_set(struct set_probe *column, const faststr_byteset *set) {
    uint16_t lows_of_high[16] = {0}, lows_of_bit[BUCKETS];
    for (unsigned row = 0; row < 32; row++)
        for (unsigned bits = set->rows[row]; bits; bits &= bits - 1)
            lows_of_high[member_at(row, lowest_bit(bits)) >> 4] |= (uint16_t)(1 << row % 16);
    for (unsigned high = 0, used = 0; high < 16; high++) {
        uint16_t lows = lows_of_high[high];
        if (!lows)
            continue;
        unsigned bit = 0;
        while (bit < used && bit < BUCKETS - 1 && lows_of_bit[bit] != lows)
            bit++;
        if (bit == used)
            lows_of_bit[used++] = lows;
        faststr_add_to_bucket(column, bit, (struct nibbles){lows, (uint16_t)(1 << high)});
    }
}

void faststr_make_prefilter(struct prefilter *prefilter, const struct ranking *ranking,
                            struct set_probe *room, bool has_buckets) {
    *prefilter = (struct prefilter){.first = {.sets = room, .has_buckets = has_buckets},
                                    .column_count = ranking->count};
    prefilter->first.bytes.needle = prefilter->needle;
    for (unsigned i = 0; i < ranking->count; i++) {
        const struct column *column = &ranking->columns[i];
        room[i] = (struct set_probe){.offset = column->offset};
        if (!has_buckets)
            add_set(&room[i], &column->set);
        if (column->byte == NO_BYTE || i != prefilter->byte_columns || i == MAX_PROBES)
            continue;
        uint8_t byte = prefilter->needle[column->offset] = (uint8_t)column->byte;
        prefilter->byte_columns++;
        if (i == prefilter->exact_columns && !faststr_byteset_has(&column->set, byte ^ CASE_BIT))
            prefilter->exact_columns++;
    }
    use_rarest(&prefilter->first, prefilter, ranking->first_count);
}
