/* Finding a byte of a set in the subject, and counting the work. */
#ifndef FASTSTR_PATTERN_SCAN_H
#define FASTSTR_PATTERN_SCAN_H

#include "../backend.h"

/* What a kernel scans in about the time that trying an item takes. */
enum { BYTES_PER_STEP = 16 };

/* Most runs end at once, so both of these test one byte before they call a kernel. */

/* The first member in [at, end), or `end`. */
static ALWAYS_INLINE const uint8_t *first_of(const faststr_byteset *set, const uint8_t *at,
                                             const uint8_t *end, size_t *steps) {
    if (at == end || faststr_byteset_has(set, *at))
        return at;
    size_t left = (size_t)(end - ++at);
    size_t skipped = min_size(backend()->index_set(at, left, set), left);
    *steps += 1 + skipped / BYTES_PER_STEP;
    return at + skipped;
}

/* The place just after the last member in [start, end), or `start` if there is none. */
static ALWAYS_INLINE const uint8_t *after_last_of(const faststr_byteset *set, const uint8_t *start,
                                                  const uint8_t *end, size_t *steps) {
    if (start == end || faststr_byteset_has(set, end[-1]))
        return end;
    size_t left = (size_t)(end - start) - 1;
    size_t kept = backend()->rindex_set(start, left, set) + 1; /* a miss wraps to 0 */
    *steps += 1 + (left - kept) / BYTES_PER_STEP;
    return start + kept;
}

#endif
