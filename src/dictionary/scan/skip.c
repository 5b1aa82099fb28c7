/* Skips from one of a dictionary's rare bytes to the next. A match that starts at or before the
 * next one must contain it, at one of a few offsets, so only those starts are tried. */
#include "scan.h"

/* In bytes that the filter passes in the same time. */
enum { STOP_COST = 448, WALK_COST = 64, COST_PER_BYTE_IN_VAIN = 16 };

static ALWAYS_INLINE size_t next_rare_byte(const struct rare_bytes *rare, struct span rest) {
    return rare->count == 1
               ? backend()->index_byte(rest.start, span_length(rest), rare->last)
               : backend()->index_sparse_set(rest.start, span_length(rest), &rare->set);
}

/* Tries the starts for the rare byte at `stop`, from the left, and moves on past it. Returns the
 * cost. */
static size_t try_starts(struct scan *scan, struct results *results, const uint8_t *stop) {
    const struct rare_bytes *rare = scan->dictionary->rare_bytes;
    size_t passed = (size_t)(stop - scan->at), cost = STOP_COST;
    size_t odd = unit_bytes(scan->dictionary->map.encoding) - 1;
    uint64_t offsets = rare->offsets[*stop & 15] & low_bits(min_size(passed + 1, 64));
    for (struct hits back = {0, offsets}; back.lanes && scan->at <= stop;) {
        size_t offset = take_hit(&back, true);
        if (!((passed - offset) & odd) && faststr_byteset_has(&rare->initials, *(stop - offset)))
            cost += WALK_COST +
                    COST_PER_BYTE_IN_VAIN * faststr_walk(scan, results, stop - offset, SIZE_MAX);
    }
    if (scan->at <= stop)
        scan->at += (passed | odd) + 1;
    return cost;
}

/* At the start, a few stops close together show that the bytes are not rare in this text. After a
 * long quiet stretch, it takes many. */
void faststr_scan_by_rare_bytes(struct scan *scan, struct results *results) {
    enum { FIRST_BURST = 3 * STOP_COST, LONGEST_BURST = 64 * STOP_COST };
    struct budget stops = {LONGEST_BURST - FIRST_BURST, (size_t)(scan->at - scan->text.start)};
    while (results->count < results->capacity && scan->at < scan->end) {
        size_t skipped =
            next_rare_byte(scan->dictionary->rare_bytes, (struct span){scan->at, scan->end});
        if (skipped == FASTSTR_NPOS) {
            scan->at = scan->end;
            return;
        }
        size_t cost = try_starts(scan, results, scan->at + skipped);
        if (should_fall_back(&stops, (size_t)(scan->at - scan->text.start), cost, LONGEST_BURST)) {
            faststr_give_up_on_rare_bytes(scan);
            return;
        }
    }
}
