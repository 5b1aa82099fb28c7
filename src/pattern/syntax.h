/* What the parser and the direct matcher both know of a pattern's text. */
#ifndef FASTSTR_PATTERN_SYNTAX_H
#define FASTSTR_PATTERN_SYNTAX_H

#include "plan.h"

/* Each class lies beside its complement, as %a beside %A, so that flipping the lowest bit of its
 * number gives the other. The first pair is `.` and the empty class. */
extern INTERNAL const faststr_byteset faststr_pattern_classes[];
extern INTERNAL const uint8_t faststr_pattern_class_numbers[256];
extern INTERNAL const uint8_t faststr_pattern_quantifiers[256];

#define OUTSIDE_ANY (&faststr_pattern_classes[1])

/* The bytes outside the class %letter, or NULL if that is no class. */
static ALWAYS_INLINE const faststr_byteset *outside_named(uint8_t letter,
                                                          const struct dialect *dialect) {
    unsigned number = faststr_pattern_class_numbers[letter];
    if (!number || UNLIKELY((letter | 0x20) == 'g' && !dialect->has_graph_class))
        return NULL;
    return &faststr_pattern_classes[number ^ 1];
}

static ALWAYS_INLINE const faststr_byteset *opposite_class(const faststr_byteset *class) {
    return &faststr_pattern_classes[(class - faststr_pattern_classes) ^ 1];
}

/* Whether a % and this byte are a class or a literal, and not %b, %f or a back-reference. */
static ALWAYS_INLINE bool is_class_escape(uint8_t escaped) {
    return escaped != 'b' && escaped != 'f' && escaped - (unsigned)'0' > 9;
}

/* The kind of item that a class becomes when this byte follows it. */
static ALWAYS_INLINE enum item_kind quantifier(uint8_t byte) {
    return (enum item_kind)faststr_pattern_quantifiers[byte];
}

static ALWAYS_INLINE bool ends_source(const struct source *source, const uint8_t *at) {
    return !*at && (at == source->text.end || source->dialect->ends_at_nul);
}

/* The inside of [...]. */
struct bracket_set {
    struct span members; /* its end is the ], or NULL if there is none */
    bool negated;
};

/* `at` follows the [. The first member may itself be a ]. */
static ALWAYS_INLINE struct bracket_set read_bracket_set(const struct source *source,
                                                         const uint8_t *at) {
    struct bracket_set bracket_set = {{at + (*at == '^'), NULL}, *at == '^'};
    at = bracket_set.members.start;
    do {
        at += *at == '%';
        if (ends_source(source, at))
            return bracket_set;
    } while (*++at != ']');
    bracket_set.members.end = at;
    return bracket_set;
}

/* A member of a set in brackets: a named class, or else a range, which may be one byte. */
struct member {
    const faststr_byteset *outside;
    uint8_t low, high;
};

static ALWAYS_INLINE bool member_has(struct member member, uint8_t byte) {
    return member.outside ? !faststr_byteset_has(member.outside, byte)
                          : byte >= member.low && byte <= member.high;
}

static ALWAYS_INLINE struct member take_member(struct span *members,
                                               const struct dialect *dialect) {
    const uint8_t *at = members->start;
    if (*at == '%') {
        members->start += 2;
        return (struct member){outside_named(at[1], dialect), at[1], at[1]};
    }
    bool is_range = at[1] == '-' && members->end - at > 2;
    members->start += is_range ? 3 : 1;
    return (struct member){NULL, at[0], at[is_range ? 2 : 0]};
}

#endif
