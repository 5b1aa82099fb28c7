/* One term of a query; or its phrase, which is its terms in a row. */
#ifndef FASTSTR_FUZZY_TERM_H
#define FASTSTR_FUZZY_TERM_H

#include "../faststr_fuzzy.h"
#include "record.h"

struct term_key {
    uint8_t symbol, class;
    uint8_t traits;                   /* a bit for each */
    bool matches_case;                /* a capital matches only a capital, and the reverse */
    bool follows_term, precedes_term; /* in a phrase, whether the key on that side is another's */
    uint16_t page;
    int16_t earlier_in_class; /* the nearest earlier key whose symbol has the same class, or -1 */
};

struct term {
    const struct term_key *keys;
    size_t count;              /* at least 1 */
    size_t typos;              /* how many keys may go unmatched */
    bool is_exact;             /* no gaps */
    bool is_prefix, is_suffix; /* only if it is exact */
    bool is_negated;           /* it must be absent */
    bool matches_case;         /* one of its keys does */
    bool is_ascii;             /* of its keys */
    bool is_letters;           /* they are ASCII's letters */
    bool has_alternative;      /* the next term may match in its place */
    bool is_first, is_last;    /* among the terms that must be present */
    bool is_for_paths;
    int32_t least_from_folder;             /* no alignment that starts in a folder costs less */
    int16_t last_in_class[SYMBOL_CLASSES]; /* where `earlier_in_class` starts, or -1 */
};

#endif
