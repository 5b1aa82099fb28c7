/* Which of a group's matches are worth aligning, by lower bounds on what they cost. */
#ifndef FASTSTR_FUZZY_PRUNE_H
#define FASTSTR_FUZZY_PRUNE_H

#include "group.h"
#include "query.h"

/* Those of `items` that might cost at most `budget`. None may be unprepared. */
INTERNAL uint64_t faststr_within_budget(const struct item_group *group, const faststr_fuzzy *query,
                                        uint64_t items, int32_t budget);

#endif
