/* How a fuzzer's input spells `loose`, `same` and `skip`. */
#ifndef FASTSTR_SPEC_INPUT_RULES_H
#define FASTSTR_SPEC_INPUT_RULES_H

#include "naive_loose.h"

enum { HAS_RULES = 128 }; /* in the byte of flags */

/* Takes a byte that has `loose` and a count, and then so many pairs of a list and a letter. The
 * rules last until the next call. */
static const struct naive_rules *take_rules(const uint8_t **at, const uint8_t *end,
                                            unsigned flags) {
    static struct naive_rules rules;
    unsigned header = *at < end ? *(*at)++ : 0;
    start_rules(&rules, flags, header & 1);
    for (unsigned left = header / 2 % 8; left && end - *at >= 2; left--, *at += 2)
        try_to_list(&rules, (*at)[0] % LISTS, (*at)[1] % FACTS);
    finish_rules(&rules);
    return &rules;
}

#endif
