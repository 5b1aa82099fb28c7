/* Which of a group's items match a query. Each step costs more than the one before. */
#ifndef FASTSTR_FUZZY_MATCH_H
#define FASTSTR_FUZZY_MATCH_H

#include "group.h"
#include "query.h"

/* By the signature alone. The items that are left out do not match. */
INTERNAL uint64_t faststr_candidates_in(const struct item_group *group, const faststr_fuzzy *query);

struct term_matches {
    uint64_t possible; /* the others do not match */
    uint64_t sure;     /* of those; none is unprepared */
};

/* Reads only the first record of each run of siblings. */
INTERNAL struct term_matches faststr_judge_candidates(const struct item_group *group,
                                                      const faststr_fuzzy *query,
                                                      uint64_t candidates);

/* Reads the record of each of `items`, none of which may be unprepared. */
INTERNAL uint64_t faststr_matches_among(const struct item_group *group, const faststr_fuzzy *query,
                                        uint64_t items);

#endif
