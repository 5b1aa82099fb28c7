/* From the keys that matched back to the item's bytes. */
#include "../keys/edges.h"
#include "query.h"

/* Each term's positions are in order already, and most queries have few terms. */
static void sort_positions(struct matched_keys *matched) {
    size_t *positions = matched->positions;
    for (size_t i = 1; i < matched->count; i++) {
        size_t position = positions[i], to = i;
        for (; to && positions[to - 1] > position; to--)
            positions[to] = positions[to - 1];
        positions[to] = position;
    }
}

/* Takes a character off `rest`, with those after it that have no key, such as an accent, or that
 * make one letter with it, as in a decomposed が or 한. Returns how many keys they have. */
static size_t take_letter(struct span *rest, bool has_surrogates) {
    const uint8_t *start = rest->start;
    size_t count = 0;
    uint32_t last_key = NO_KEY, keys[MOST_KEYS];
    for (struct span next = *rest; next.start < next.end; *rest = next) {
        uint32_t c = take_fuzzy_character(&next, has_surrogates);
        size_t loose = faststr_base_keys(&faststr_loose_map, c, keys);
        if (!loose)
            continue;
        if (rest->start > start && !composes(last_key, c))
            break;
        last_key = keys[loose - 1];
        count += faststr_keystrokes(c, keys);
    }
    return count;
}

static size_t store_ranges(const struct matched_keys *matched, struct span text,
                           bool has_surrogates, faststr_range *ranges, size_t capacity) {
    size_t count = 0, keys_passed = 0, next = 0;
    faststr_range range = {0, 0};
    for (struct span rest = text; rest.start < rest.end && next < matched->count;) {
        size_t start = (size_t)(rest.start - text.start);
        keys_passed += take_letter(&rest, has_surrogates);
        if (matched->positions[next] >= keys_passed)
            continue;
        while (next < matched->count && matched->positions[next] < keys_passed)
            next++;
        if (!count || range.end < start) {
            range.start = start;
            count++;
        }
        range.end = (size_t)(rest.start - text.start);
        if (count <= capacity)
            ranges[count - 1] = range;
    }
    return count;
}

size_t faststr_fuzzy_ranges(const faststr_fuzzy *query, const char *item, size_t len,
                            faststr_range *ranges, size_t capacity) {
    union record_room room;
    struct item_reader reader;
    struct matched_keys matched;
    matched.count = 0;
    read_text(&reader, span_of(item, len, UTF8), &room, query->has_surrogates);
    if (!faststr_score_item(query, &reader, &matched))
        return FASTSTR_NPOS;
    sort_positions(&matched);
    return store_ranges(&matched, reader.text, query->has_surrogates, ranges, capacity);
}
