/* A set of patterns. The pattern engine decides every match; the set only says which patterns to
 * try, and where. Each has one role, which is how it comes to be tried. */
#ifndef FASTSTR_PATTERN_SET_SET_H
#define FASTSTR_PATTERN_SET_SET_H

#include "../faststr_patterns.h"
#include "../pattern/plan.h"
#include "table.h"

/* clang-format off */
enum role {
    BY_PREFIX,        /* ^while          by a walk down `prefixes` */
    BY_FIRST_BYTE,    /* ^%d+            from the text's first byte */
    BY_INNER_LITERAL, /* ^(%w+) waves    in a short text if it has the literal; else by first byte */
    BY_NEAR_LITERAL,  /* %w+@example     just before each place that has the literal */
    BY_FAR_LITERAL,   /* (.-) waves      by its own search, if the text has the literal */
    BY_ITSELF,        /* %d+%.%d+        by its own search */
    ROLES
};
/* clang-format on */

struct rule {
    struct source source;
    struct plan *plan;
    const struct item *literal; /* where that begins in the plan */
    size_t before_literal;      /* the fewest bytes */
    size_t states;              /* see faststr_count_states */
    enum role role;
    faststr_byteset barriers; /* the ASCII bytes that no match has */
};

/* The lists of patterns. Each first byte has two, as has an empty text: one for BY_FIRST_BYTE, and
 * the next for BY_INNER_LITERAL. */
enum { NO_FIRST_BYTE = 256, BY_ITSELF_LIST = 2 * (NO_FIRST_BYTE + 1), LISTS };

struct faststr_patterns {
    struct arena arena;
    struct dialect dialect;
    bool first_wins, has_unanchored, has_captures, has_frontiers;
    size_t count, in_role[ROLES], longest_source;
    struct rule *rules;

    uint16_t *listed; /* the lists, one after another, and each in order */
    uint32_t list_starts[LISTS + 1];

    struct literal_table prefixes;
    faststr_byteset prefix_starts;

    /* The inner, near and far literals. */
    struct literal_table literals;
    faststr_dictionary *dictionary;
    /* A match starts at most `near_reach` bytes before its near literal, or else has no member of
     * `near_barriers` between the two. */
    size_t near_reach;
    faststr_byteset near_barriers;
};

struct pattern_list {
    const uint16_t *start, *end;
};

static ALWAYS_INLINE struct pattern_list list_of(const faststr_patterns *set, size_t list) {
    return (struct pattern_list){set->listed + set->list_starts[list],
                                 set->listed + set->list_starts[list + 1]};
}

#endif
