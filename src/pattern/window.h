/* Up to 63 bytes of whole characters, as masks with a bit for each byte. For "aж!":
 *
 *     bytes         61 D0 B6 21
 *     inner          0  0  1  0
 *     starts of %a   1  1  0  0
 *     widened        1  1  1  0 */
#ifndef FASTSTR_PATTERN_WINDOW_H
#define FASTSTR_PATTERN_WINDOW_H

#include "plan.h"

struct window_masks {
    const uint8_t *start;
    size_t len, readable; /* `readable` may exceed `len`: kernels are quickest on 64 bytes */
    uint64_t high;        /* the bytes above ASCII */
    uint64_t inner;       /* the continuation bytes of well-formed characters */
    uint64_t long_leads;  /* those from 0xE0 on, which start three or four bytes */
    bool is_well_formed;
};

/* What it costs to look up one class in a window. */
enum { WINDOW_STEPS = 8 };

/* `at` lies between characters, and before the text's end. */
INTERNAL void faststr_read_window(struct window_masks *window, const uint8_t *at,
                                  const uint8_t *end);

/* The first byte of each character that a class, or a frontier's set, takes. */
INTERNAL uint64_t faststr_members_in(const struct window_masks *window, const struct item *item);

/* From the first bytes of some characters to all their bytes. Adding one just above a first byte
 * carries through the inner bytes there, and clears them. */
static ALWAYS_INLINE uint64_t widened(const struct window_masks *window, uint64_t starts) {
    return starts | (window->inner & ~(window->inner + (starts << 1 & window->inner)));
}

/* sieve.c: the starts in a window at which the plan's first `sieved` items may match. */
INTERNAL uint64_t faststr_sieve(const struct window_masks *window, const struct plan *plan);

#endif
