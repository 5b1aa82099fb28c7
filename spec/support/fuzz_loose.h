/* How a fuzzer's input spells `loose`, `same` and `skip`. */
#ifndef FASTSTR_SPEC_INPUT_EQUIVALENCES_H
#define FASTSTR_SPEC_INPUT_EQUIVALENCES_H

#include "naive_loose.h"

enum { HAS_EQUIVALENCES = 128 }; /* in the byte of flags */

/* Takes a byte that has `loose` and a count, and then that many pairs of a list and a letter. The
 * equivalences last until the next call. */
static const struct naive_equivalences *take_equivalences(const uint8_t **at, const uint8_t *end,
                                                          unsigned flags) {
    static struct naive_equivalences equivalences;
    unsigned header = *at < end ? *(*at)++ : 0;
    start_equivalences(&equivalences, flags, header & 1);
    for (unsigned left = header / 2 % 8; left && end - *at >= 2; left--, *at += 2)
        try_to_list(&equivalences, (*at)[0] % LISTS, (*at)[1] % FACTS);
    finish_equivalences(&equivalences);
    return &equivalences;
}

#endif
