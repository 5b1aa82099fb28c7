/* A list whose words are each spelt with one byte is a set, and needs nothing but a set scan. */
#include "scan.h"

/* Searches the 64 keys from `base` on. */
static void search_mask(struct scan *scan, struct results *results, struct block *block,
                        size_t base) {
    const struct key_map *map = block->map;
    const struct single_bytes *bytes = scan->dictionary->single_bytes;
    uint64_t members = backend()->mask_set(block->keys + base, block->len - base, &bytes->set);
    if (map->may_refuse && !block->job.edit_count) {
        members &= ~faststr_mask_refused(map, scan->text, block->text.start + base);
    } else if (!map->may_refuse && !results->matches && results->capacity - results->count > 64) {
        results->count += count_bits(members);
        return;
    }
    for (; members && results->count < results->capacity; members &= members - 1) {
        size_t at = base + lowest_bit(members);
        uint32_t key = block->keys[at];
        struct span match = {place_in_text(block, at), NULL};
        match.end = end_in_text(block, at + 1); /* it needs place_in_text to have run */
        if (!is_inside_character(block, at) && match.end &&
            may_start(map, scan->text, match.start) &&
            settle_end(map, scan->text, scan->end, &match.end, key))
            report(scan, results, match, bytes->words[key]);
    }
}

/* With UNIT_KEYS, each member in the text is a match. After a mask with members it moves on by 64
 * bytes, so the CPU can load the next before it has stored these. */
static void search_text(struct scan *scan, struct results *results) {
    const struct single_bytes *bytes = scan->dictionary->single_bytes;
    const uint8_t *text = scan->text.start;
    size_t at = (size_t)(scan->at - text), end = (size_t)(scan->end - text);
    struct results own = *results; /* a copy, so that it can stay in registers */
    while (at < end && own.count < own.capacity) {
        struct hits hits = {at, backend()->mask_set(text + at, end - at, &bytes->set)};
        at += min_size(end - at, 64);
        if (!hits.lanes) {
            at += min_size(backend()->index_set(text + at, end - at, &bytes->set), end - at);
        } else if (!own.matches && own.capacity - own.count >= 64) {
            own.count += count_bits(hits.lanes);
        } else {
            for (; hits.lanes && own.count < own.capacity; own.count++) {
                size_t start = take_hit(&hits, false);
                if (own.matches)
                    own.matches[own.count] =
                        (faststr_match){start, start + 1, bytes->words[text[start]]};
            }
            at = hits.lanes ? first_hit(hits) : at;
        }
    }
    scan->at = text + at;
    results->count = own.count;
}

static NOINLINE void search_blocks(struct scan *scan, struct results *results) {
    const faststr_dictionary *dictionary = scan->dictionary;
    struct block block;
    start_blocks(&block, &dictionary->map, dictionary->normaliser, 0);
    for (size_t size = SMALLEST_CHUNK; results->count < results->capacity && scan->at < scan->end;
         size = min_size(2 * size, LARGEST_BLOCK)) {
        faststr_read_block(&block, (struct span){scan->at, scan->end}, size);
        for (size_t base = 0; base < block.len && results->count < results->capacity; base += 64) {
            size_t skipped = backend()->index_set(block.keys + base, block.len - base,
                                                  &dictionary->single_bytes->set);
            if (skipped == FASTSTR_NPOS)
                break;
            search_mask(scan, results, &block, base += skipped);
        }
        if (results->count < results->capacity && scan->at < block.text.end)
            scan->at = block.text.end;
    }
}

void faststr_scan_by_set(struct scan *scan, struct results *results) {
    (scan->dictionary->map.kind == UNIT_KEYS ? search_text : search_blocks)(scan, results);
}
