/* An alignment is a choice of where in an item each of a term's keys matches. */
#ifndef FASTSTR_FUZZY_ALIGN_H
#define FASTSTR_FUZZY_ALIGN_H

#include "reader.h"
#include "term.h"

/* One key of an alignment. */
struct placed_key {
    size_t position; /* among the item's keys */
    size_t index;    /* among the term's */
    size_t typos;    /* how many of the term's keys before it go unmatched */
};

struct alignment {
    uint32_t cost;
    struct placed_key first, last;
};

/* Finds a cheap alignment, if there is any. `earlier` is that of the term before, or NULL. */
INTERNAL bool faststr_align(struct alignment *result, const struct term *term,
                            struct item_reader *item, const struct alignment *earlier);

/* What the first term of a query costs if it lies wholly in the record's folders, or more than any
 * score if it cannot. */
INTERNAL int32_t faststr_cost_in_folders(const struct term *term, const struct record *record);

/* Stores the positions of all its keys, and returns how many. */
INTERNAL size_t faststr_trace(const struct alignment *alignment, const struct term *term,
                              struct item_reader *item, size_t *positions);

#endif
