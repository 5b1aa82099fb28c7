#include "table.h"

static uint32_t find_overlaps(const struct literal_table *table, struct span literal) {
    uint32_t overlaps = 1;
    for (uint32_t bit = 2; take_table_key(table, &literal), literal.start < literal.end;
         bit <<= 1) {
        bool is_cut_short;
        overlaps |= walk_table(table, literal, &is_cut_short) != NO_ENTRY || is_cut_short ? bit : 0;
    }
    return overlaps;
}

static struct span without_last_key(const struct literal_table *table, struct span literal) {
    uint32_t unused[MOST_KEYS];
    take_keys(&table->map, UTF8, &literal, unused, true);
    return literal;
}

bool faststr_make_table(struct literal_table *table, struct arena *arena,
                        const faststr_word *literals, size_t count, unsigned flags) {
    faststr_map_options(&table->map, &(faststr_options){.flags = flags}, NULL, NULL, NULL);
    faststr_allow_unit_keys(&table->map);
    size_t most_keys = 0;
    for (size_t i = 0; i < count; i++)
        most_keys += literals[i].len;
    struct literal_entry *entries = table->entries =
        faststr_allocate(arena, count, sizeof *entries);
    if (!entries ||
        !faststr_make_trie(&table->trie, arena, &table->map, literals, count, most_keys))
        return false;

    for (size_t i = 0; i < count; i++) {
        struct span literal = span_of(literals[i].text, literals[i].len, UTF8);
        entries[i].next = longest_entry(table, without_last_key(table, literal));
        entries[i].overlaps = find_overlaps(table, literal);
    }
    for (size_t i = count; i-- > 0;) { /* so that equal literals are chained in order */
        uint32_t first = longest_entry(table, span_of(literals[i].text, literals[i].len, UTF8));
        if (first != i) {
            entries[i].next = entries[first].next;
            entries[first].next = (uint32_t)i;
        }
    }
    return true;
}
