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

/* A range takes in what follows it and has no key, such as an accent, and what makes one letter
 * with its last character, as in a decomposed が or 한. */
static size_t store_ranges(const struct matched_keys *matched, struct span text,
                           bool has_surrogates, faststr_range *ranges, size_t capacity) {
    size_t count = 0, keys_passed = 0, next = 0;
    uint32_t before = 0, unused[MOST_KEYS];
    bool is_open = false;
    for (struct span rest = text; rest.start < rest.end && (is_open || next < matched->count);) {
        size_t start = (size_t)(rest.start - text.start);
        uint32_t c = take_fuzzy_character(&rest, has_surrogates);
        size_t keys = c < 0x80 ? 1 : faststr_keystrokes(c, unused);
        bool is_in = is_open && (!keys || composes(before, c));
        for (keys_passed += keys; next < matched->count && matched->positions[next] < keys_passed;
             next++)
            is_in = true;
        count += is_in && !is_open;
        if (is_in && count <= capacity)
            ranges[count - 1] = (faststr_range){is_open ? ranges[count - 1].start : start,
                                                (size_t)(rest.start - text.start)};
        is_open = is_in;
        before = c;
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
