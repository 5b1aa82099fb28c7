/* A finder for each word, which beats the filter on the shortest lists. The finders take turns over
 * a window of the text that stays in the cache, and their matches are merged. */
#include "../../finder/finder.h"
#include "scan.h"

enum { LARGEST_BATCH = 64, LARGEST_WINDOW = 1 << 16 };

/* Finds up to `capacity` matches of a word, from scan->at up to `end`. With `ranges` NULL, it only
 * counts them all. */
static size_t find_batch(struct scan *scan, const void *of_word, const uint8_t *end,
                         faststr_range *ranges, size_t capacity) {
    const struct key_map *map = &scan->dictionary->map;
    faststr_range rest = range_in(scan->text, (struct span){scan->at, end}, map->encoding);
    size_t unit = unit_bytes(map->encoding), starts[LARGEST_BATCH];
    if (map->kind != UNIT_KEYS) {
        struct tally tally = faststr_unicode_tally(
            of_word, scan->text.start, span_length(scan->text) / unit, rest, ranges, capacity);
        scan->turn.trial.false_candidates += tally.false_candidates;
        return tally.matches;
    }
    const faststr_finder *finder = of_word;
    if (!ranges)
        return faststr_finder_count(finder, scan->at, rest.end - rest.start);
    size_t found =
        faststr_finder_index_all(finder, scan->at, rest.end - rest.start, starts, capacity);
    for (size_t i = 0, len = finder->size / unit; i < found; i++)
        ranges[i] = (faststr_range){rest.start + starts[i], rest.start + starts[i] + len};
    return found;
}

/* The matches that start before `starts_end` all lie before `end`. */
struct window {
    const uint8_t *starts_end, *end;
};

static struct window next_window(struct scan *scan) {
    const struct key_map *map = &scan->dictionary->map;
    scan->chunk = (uint32_t)min_size(4 * (size_t)scan->chunk, LARGEST_WINDOW);
    const uint8_t *at = ahead(scan, scan->chunk);
    if (map->kind == UNIT_KEYS)
        return (struct window){at, at + min_size(LONGEST_OF_SEVERAL, (size_t)(scan->end - at))};
    at = to_boundary(scan->text, at, map->encoding, false);
    at = faststr_skip_keys(map, at, scan->end, 0, false);
    return (struct window){at, faststr_skip_keys(map, at, scan->end, LONGEST_OF_SEVERAL, false)};
}

/* One word's matches in the window. */
struct stream {
    faststr_range batch[LARGEST_BATCH];
    size_t count, taken;
    size_t wanted; /* how many to ask for next; 0 once there are no more */
};

/* The word's first match from scan->at on, which is `at` in units; or NULL. */
static ALWAYS_INLINE const faststr_range *first_match(struct scan *scan, struct stream *stream,
                                                      uint32_t word, struct window window,
                                                      size_t at) {
    for (; stream->taken < stream->count; stream->taken++) {
        const faststr_range *match = &stream->batch[stream->taken];
        if (match->start >= at)
            return match;
        if (match->end > at) { /* another word has taken its start, and it may hide a match */
            stream->wanted = 1;
            break;
        }
    }
    size_t wanted = stream->wanted;
    stream->count = wanted ? find_batch(scan, scan->dictionary->finders[word], window.end,
                                        stream->batch, wanted)
                           : 0;
    stream->taken = 0;
    stream->wanted = stream->count < wanted ? 0 : min_size(2 * wanted, LARGEST_BATCH);
    return stream->count ? stream->batch : NULL;
}

static void search_window(struct scan *scan, struct results *results) {
    const unsigned shift = scan->dictionary->map.encoding == UTF16;
    const size_t words = scan->dictionary->finder_count;
    struct window window = next_window(scan);
    struct stream streams[MOST_FINDERS];
    for (size_t i = 0; i < words; i++) {
        streams[i].count = streams[i].taken = 0;
        streams[i].wanted = min_size(results->capacity - results->count, LARGEST_BATCH);
    }
    while (results->count < results->capacity && scan->at < window.starts_end) {
        size_t at = (size_t)(scan->at - scan->text.start) >> shift;
        faststr_range best = {(size_t)(window.starts_end - scan->text.start) >> shift, SIZE_MAX};
        uint32_t best_word = 0;
        for (uint32_t word = 0; word < words; word++) {
            const faststr_range *match = first_match(scan, &streams[word], word, window, at);
            if (match && (match->start < best.start ||
                          (match->start == best.start && match->end > best.end))) {
                best = *match;
                best_word = word;
            }
        }
        if (best.end == SIZE_MAX)
            scan->at = window.starts_end;
        else
            report(scan, results,
                   (struct span){scan->text.start + (best.start << shift),
                                 scan->text.start + (best.end << shift)},
                   best_word);
    }
}

/* A lone word's matches need no merging, and its finder stops by itself when it has enough. */
static void search_alone(struct scan *scan, struct results *results) {
    const void *finder = scan->dictionary->finders[0];
    const size_t unit = unit_bytes(scan->dictionary->map.encoding);
    if (!results->matches && results->capacity == SIZE_MAX) {
        results->count = find_batch(scan, finder, scan->end, NULL, SIZE_MAX);
        scan->at = scan->end;
        return;
    }
    faststr_range batch[LARGEST_BATCH];
    size_t wanted = min_size(results->capacity - results->count, LARGEST_BATCH);
    size_t found = find_batch(scan, finder, scan->end, batch, wanted);
    for (size_t i = 0; results->matches && i < found; i++)
        results->matches[results->count + i] = (faststr_match){batch[i].start, batch[i].end, 0};
    results->count += found;
    scan->at =
        !found || found < wanted ? scan->end : scan->text.start + batch[found - 1].end * unit;
}

void faststr_scan_by_finders(struct scan *scan, struct results *results) {
    if (scan->dictionary->finder_count == 1) {
        search_alone(scan, results);
        return;
    }
    while (results->count < results->capacity && scan->at < scan->until) {
        search_window(scan, results);
        faststr_judge_finders(scan);
    }
    /* What the finders found beyond the last match that was wanted is thrown away. */
    bool is_over = scan->at >= scan->until;
    scan->chunk = is_over ? SMALLEST_CHUNK : (uint32_t)max_size(scan->chunk / 16, SMALLEST_CHUNK);
    scan->method = is_over ? first_method(scan->dictionary) : BY_FINDERS;
}
