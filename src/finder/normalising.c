/* With ANY_KEYS a key has spellings of every length, and dropped characters may stand anywhere, so
 * no byte of a match has a fixed offset. But in a normalised block only case is left to vary, and
 * there a finder with SIMPLE_KEYS does the work. The offset map leads from its hits to the text. */
#include "../keys/block.h"
#include "search.h"

/* What lies beyond the last match that is wanted is read in vain, so blocks start small. */
enum { SMALLEST_BLOCK = 256, HITS_AT_ONCE = 64 };

/* The place in `part` that is nearest to `at`. */
static const uint8_t *within(struct span part, const uint8_t *at) {
    return at < part.start ? part.start : at > part.end ? part.end : at;
}

/* `hit` is in bytes of the block's keys. KMP decides if the hit is only the needle's beginning; and
 * if a hit that is no match may hide another, by overlapping it. */
static ALWAYS_INLINE void try_hit(struct finder_search *search, struct block *block,
                                  faststr_range hit, bool backward) {
    const faststr_unicode_finder *finder = search->finder;
    struct span *part = &search->part, match = {place_in_text(block, hit.start), NULL};
    bool is_whole = finder->normalised->is_whole;
    if (is_whole && match.start >= part->start && !is_inside_character(block, hit.start))
        match.end = end_in_text(block, hit.end);
    if (LIKELY(match.end && match.end <= part->end && offer_match(search, match)))
        return;
    if (is_whole && (backward || (match.end && !finder->borders[0][finder->count - 1])))
        return;
    const uint8_t *start = within(*part, match.start), *end = place_in_text(block, hit.end);
    if (start < end && start < part->end)
        faststr_kmp_around(search, start, 0, backward ? 0 : (size_t)(end - start), backward);
}

/* Going forward, the hits do not overlap. Going backward, they come one at a time, and may. */
static ALWAYS_INLINE void search_block(struct finder_search *search, struct block *block,
                                       bool backward) {
    const faststr_unicode_finder *finder = &search->finder->normalised->finder;
    const unsigned shift = finder->map.encoding == UTF16;
    faststr_range left = {0, block->len >> shift}, hits[HITS_AT_ONCE];
    for (size_t len = left.end, wanted = 0, count = 0; count == wanted;) {
        wanted = min_size(search->capacity - search->tally.matches, HITS_AT_ONCE);
        if (backward)
            hits[0] = faststr_unicode_rindex(finder, block->keys, len, left.start, left.end);
        count = backward
                    ? hits[0].start != FASTSTR_NPOS
                    : faststr_unicode_tally(finder, block->keys, len, left, hits, wanted).matches;
        for (size_t i = 0; i < count; i++) {
            left =
                backward ? (faststr_range){0, hits[i].end - 1} : (faststr_range){hits[i].end, len};
            try_hit(search, block, (faststr_range){hits[i].start << shift, hits[i].end << shift},
                    backward);
            if (has_enough(search) || search->part.start >= block->text.end ||
                search->part.end <= block->text.start)
                return;
        }
    }
}

/* A block that is read backward must come up to the end of `rest`, so it shrinks until it does. */
static void read_last_block(struct block *block, struct span rest, size_t *size) {
    for (;; *size = *size / 4 * 2) {
        const uint8_t *start = rest.end - min_size(*size, span_length(rest));
        struct span last = {to_boundary(rest, start, block->map->encoding, false), rest.end};
        faststr_read_block(block, last, *size);
        if (block->text.end == rest.end)
            return;
    }
}

static INLINE_UNLESS_COMPACT void search_blocks(struct finder_search *search, bool backward) {
    const struct normalised_needle *needle = search->finder->normalised;
    const struct key_map *map = &search->finder->map;
    const size_t overlap = 4 * needle->finder.count; /* no hit has more bytes */
    const size_t largest = backward ? LARGEST_BLOCK : LARGEST_REGULAR_BLOCK;
    struct block block;
    start_blocks(&block, map, needle->has_irregulars ? &needle->normaliser : NULL, 0);
    struct span rest = search->part; /* where a hit may still lie */
    for (size_t size = SMALLEST_BLOCK + 4 * overlap; span_length(rest) && !has_enough(search);
         size = min_size(2 * size, largest)) {
        backward ? read_last_block(&block, rest, &size) : faststr_read_block(&block, rest, size);
        search_block(search, &block, backward);
        if (has_enough(search) || span_length(block.text) == span_length(rest))
            return;
        /* The next block overlaps this one. If that would take most of it, KMP bridges the gap. */
        const uint8_t *next = near_end(rest, backward);
        if (block.len >= 2 * overlap)
            next = place_in_text(&block, backward ? overlap : block.len - overlap);
        else
            faststr_kmp_around(search, within(search->part, next), 0, span_length(block.text),
                               backward);
        next = within(search->part, to_boundary(search->text, next, map->encoding, false));
        rest = span_from(next, near_end(rest, !backward), backward);
    }
}

void faststr_find_by_normalising(struct finder_search *search, bool backward) {
    backward ? search_blocks(search, true) : search_blocks(search, false);
}
