/* Runs the filter over block after block. It verifies each candidate in the table or by a walk down
 * the trie, and calls on the automaton where the walks waste too much. */
#include "../filter/table.h"
#include "scan.h"

/* `start` is the candidate's place in the text. */
static NOINLINE void ask_the_trie(struct scan *scan, struct results *results,
                                  const struct block *block, size_t candidate,
                                  const uint8_t *start) {
    /* The automaton is slow. While it passes one byte, a walk reads WALKED_PER_WASTE. */
    enum { WALKED_PER_WASTE = 8, WASTE_ALLOWANCE = 64, AUTOMATON_TURN = 2048 };
    size_t in_vain = faststr_walk(scan, results, start, SIZE_MAX);
    size_t at = (size_t)(start - scan->text.start);
    if (in_vain < LONG_NEAR_MISS) /* such walks take bounded time for each start */
        return;
    if (should_fall_back(&scan->lessons.wasted, at, in_vain / WALKED_PER_WASTE, WASTE_ALLOWANCE)) {
        scan->at = scan->at > start ? scan->at : start;
        faststr_start_automaton(scan, AUTOMATON_TURN + in_vain);
    } else if (should_learn(&scan->lessons.learning, at, near_miss_cost(in_vain)) &&
               scan->at <= start) {
        faststr_learn_from(scan, block, candidate);
    }
}

/* Where the match ends that the block's keys from `first` to `end` make, or NULL if they make none.
 * They are a word's, and `first` was the latest offset given to place_in_text. */
static ALWAYS_INLINE const uint8_t *end_of_match(const struct scan *scan, const struct block *block,
                                                 size_t first, size_t end) {
    const struct key_map *map = block->map;
    const uint8_t *keys = block->keys, *match_end = end_in_text(block, end);
    if (!match_end || (!map->may_refuse && !map->drops_accents && map->kind != ANY_KEYS))
        return match_end;
    uint32_t key = map->kind == ANY_KEYS
                       ? character_before(keys + first, keys + end, map->encoding).code
                       : NO_KEY;
    return settle_end(map, scan->text, scan->end, &match_end, key) ? match_end : NULL;
}

/* Tries a candidate's `lengths`, the longest first. Returns false if it cannot tell. */
static ALWAYS_INLINE bool ask_the_table(struct scan *scan, struct results *results,
                                        const struct block *block, size_t candidate,
                                        const uint8_t *start, uint32_t lengths, bool is_exact) {
    const struct filter *filter = &scan->dictionary->filter;
    if (lengths & filter->lengths.for_the_trie)
        return false;
    for (size_t len; lengths; lengths ^= 1u << len) {
        len = highest_bit(lengths);
        uint32_t word = is_exact ? look_up(&filter->table, block->keys + candidate, len,
                                           (struct ignored){0, 0}, 0)
                                 : look_up(&filter->table, block->keys + candidate, len,
                                           filter->ignored, comparison_flags(block->map));
        if (word == NO_SUCH_WORD || candidate + len > block->len)
            continue;
        if (word == CANNOT_TELL)
            return false;
        const uint8_t *end =
            is_exact ? start + len : end_of_match(scan, block, candidate, candidate + len);
        if (end) {
            report(scan, results, (struct span){start, end}, word);
            break;
        }
    }
    return true;
}

/* Returns whether it came to the end of the candidates. */
static ALWAYS_INLINE bool verify_each(struct scan *scan, struct results *results,
                                      struct block *block, const struct candidates *candidates,
                                      bool is_exact) {
    for (size_t i = 0; i < candidates->starts.count; i++) {
        size_t candidate = candidates->starts.all[i];
        const uint8_t *start =
            is_exact ? block->text.start + candidate : place_in_text(block, candidate);
        if (start < scan->at || (!is_exact && is_inside_character(block, candidate)))
            continue;
        if (!is_exact && !may_start(block->map, scan->text, start))
            continue;
        if (!ask_the_table(scan, results, block, candidate, start, candidates->lengths[i],
                           is_exact))
            ask_the_trie(scan, results, block, candidate, start);
        if (scan->method != BY_FILTER || results->count == results->capacity)
            return false;
    }
    return true;
}

/* Searches from the block's first `starts` keys. Returns whether it has done them all. */
static ALWAYS_INLINE bool search_starts(struct scan *scan, struct results *results,
                                        struct block *block, size_t starts) {
    /* A search that only compares bytes gets its own copy of the loop. */
    bool is_exact = compares_bytes(block->map) && !COMPACT;
    struct candidates candidates;
    candidates.dropped = candidates.last_dropped = 0;
    uint64_t masks[MOST_MASKS], pending = faststr_mask_candidates(scan, block, starts, masks);
    bool is_done = true;
    while (pending && is_done) {
        take_offsets(&candidates.starts, masks, &pending);
        faststr_find_lengths(&scan->dictionary->filter, block->keys, &candidates);
        is_done = is_exact ? verify_each(scan, results, block, &candidates, true)
                           : verify_each(scan, results, block, &candidates, false);
    }
    faststr_adapt_to_block(scan, block, starts, &candidates);
    return is_done;
}

static ALWAYS_INLINE void scan_block(struct scan *scan, struct results *results,
                                     struct block *block) {
    /* The filter reads `reach` bytes from the last start. As many again allow for the keys to be
     * shorter than the text. */
    size_t reach = scan->dictionary->filter.reach;
    faststr_read_block(block, (struct span){scan->at, scan->end},
                       min_size(scan->chunk + 2 * reach, LARGEST_BLOCK));
    size_t starts = block->len;
    if (block->text.end < scan->end)
        starts = (starts - min_size(starts, reach)) / 64 * 64;
    if (!starts) { /* nearly all of the block was dropped */
        if (scan->chunk >= LARGEST_BLOCK)
            faststr_start_automaton(scan, span_length(block->text));
        scan->chunk = LARGEST_BLOCK;
        return;
    }
    bool is_done = search_starts(scan, results, block, starts);
    const uint8_t *after = is_done ? place_in_text(block, starts) : scan->at;
    scan->at = after > scan->at ? after : scan->at;
    /* Candidates beyond the last match that was wanted are thrown away, so blocks start small. So
     * do the finders' windows, since those are on trial. */
    bool goes_on = is_done && scan->method == BY_FILTER;
    scan->chunk = goes_on ? (uint32_t)min_size(2 * scan->chunk, LARGEST_BLOCK) : SMALLEST_CHUNK;
}

void faststr_scan_by_filter(struct scan *scan, struct results *results) {
    const faststr_dictionary *dictionary = scan->dictionary;
    struct block block;
    _Static_assert(64 + (LONGEST_SPELLING + 63) / 64 * 64 <= MOST_PADDING, "any reach will do");
    start_blocks(&block, &dictionary->map, dictionary->normaliser, 64 + dictionary->filter.reach);
    while (results->count < results->capacity && scan->at < scan->end &&
           scan->method == BY_FILTER) {
        if (scan->at >= scan->lessons.reset_at && first_method(dictionary) == BY_RARE_BYTES)
            scan->method = BY_RARE_BYTES;
        else
            scan_block(scan, results, &block);
    }
}
