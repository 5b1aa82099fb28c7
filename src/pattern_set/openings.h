/* Which of a set's patterns may be undecided at a start. Such a pattern has taken all of the text
 * from there on. So it can take each of those characters, and the first few in their own places.
 *
 * Each row here has a bit for each pattern, so one AND tests 64 of them. For "ab%d" and "b%a+":
 *
 *     row            a     b     1
 *     anywhere       1 1   1 1   1 0
 *     at offset 0    1 0   0 1   0 0
 *     at offset 1    0 1   1 1   0 0
 *
 * If the text ends in "ab", only the first is worth a try at the a, and only the second at the b.
 */
#ifndef FASTSTR_PATTERN_SET_OPENINGS_H
#define FASTSTR_PATTERN_SET_OPENINGS_H

#include "set.h"

enum { OPENING_OFFSETS = 6, ANYWHERE = OPENING_OFFSETS, SLOTS = 256 };

struct openings {
    size_t words;   /* in a row */
    size_t longest; /* match of a pattern with no ^, in bytes; or SIZE_MAX */
    uint64_t rows[];
};

/* Characters beyond ASCII share the upper half of the slots. The letters of an alphabet do not. */
static ALWAYS_INLINE uint8_t opening_slot(uint32_t c) {
    return (uint8_t)(c < 0x80 ? c : c | 0x80);
}

static ALWAYS_INLINE uint64_t *openings_row(struct openings *openings, size_t offset, size_t slot) {
    return openings->rows + (offset * SLOTS + slot) * openings->words;
}

/* The patterns with ^ are in no row. NULL if memory runs out. */
INTERNAL struct openings *faststr_make_openings(struct arena *arena, const faststr_patterns *set);

#endif
