/* What the parser and the direct matcher both know of a pattern's text. */
#ifndef FASTSTR_PATTERN_SYNTAX_H
#define FASTSTR_PATTERN_SYNTAX_H

#include "plan.h"

/* Each class lies beside its complement, as %a beside %A, so that flipping the lowest bit of its
 * number gives the other. The first pair is `.` and the empty class. */
enum { NAMED_CLASSES = 24 };
extern INTERNAL const faststr_byteset faststr_pattern_classes[NAMED_CLASSES];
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

/* ---- Over characters ---- */

/* The byte or character at `at`, which is not past the pattern's end. */
static ALWAYS_INLINE struct character source_character(const struct source *source,
                                                       const uint8_t *at) {
    if (*at < 0x80 || source->dialect->mode == MODE_BYTES)
        return (struct character){*at, 1};
    return character_at(at, source->text.end, UTF8);
}

/* Reads what follows a %b. Returns the place after that, or NULL if the pattern ends too soon. */
static ALWAYS_INLINE const uint8_t *read_brackets(const struct source *source, const uint8_t *at,
                                                  struct brackets *brackets) {
    struct character open = source_character(source, at);
    if (ends_source(source, at) || ends_source(source, at + open.size))
        return NULL;
    struct character close = source_character(source, at + open.size);
    bool are_wide = (open.code | close.code) >= 0x80 && source->dialect->mode != MODE_BYTES;
    *brackets = (struct brackets){open.code, close.code, are_wide};
    return at + open.size + close.size;
}

/* Whether comparing bytes is enough to match the character: it is well-formed, and no other case
 * of it counts. */
static ALWAYS_INLINE bool has_one_spelling(uint32_t c, const struct dialect *dialect) {
    return c < ILL_FORMED && (dialect->mode != MODE_ANY_CASE || next_case(c) == c);
}

struct character_member {
    const faststr_byteset *outside; /* of a named class, for ASCII */
    unsigned categories;            /* of that class, for the rest */
    struct code_range range;
};

/* As take_member. At least one byte follows the members, and a % may escape it, as in [a-%%]. */
static ALWAYS_INLINE struct character_member take_character_member(struct span *members,
                                                                   const struct dialect *dialect) {
    bool is_escaped = *members->start == '%';
    const uint8_t *at = members->start + is_escaped;
    const faststr_byteset *outside = is_escaped ? outside_named(*at, dialect) : NULL;
    struct character low = character_at(at, members->end + 1, UTF8), high = low;
    members->start = at += low.size;
    if (outside) {
        unsigned categories = faststr_categories_of_class[(low.code | CASE_BIT) - 'a'];
        return (struct character_member){
            outside, low.code & CASE_BIT ? categories : categories ^ ALL_CATEGORIES, {0, 0}};
    }
    if (!is_escaped && members->end - at > 1 && *at == '-') {
        high = character_at(at + 1, members->end, UTF8);
        members->start += 1 + high.size;
    }
    return (struct character_member){NULL, 0, {low.code, high.code}};
}

/* Over characters, every class is read as a set: `%a` as [%a], and `.` as one with no members,
 * negated. This is the one at `at`; the end of its members is NULL if it is malformed. */
static ALWAYS_INLINE struct bracket_set read_as_set(const struct source *source,
                                                    const uint8_t *at) {
    struct bracket_set set = {{at, at}, *at == '.'};
    if (*at == '[')
        set = read_bracket_set(source, at + 1);
    else if (*at == '%')
        set.members.end =
            ends_source(source, at + 1) ? NULL : at + 1 + source_character(source, at + 1).size;
    else if (*at != '.')
        set.members.end += source_character(source, at).size;
    return set;
}

/* The place after the class that was read from `at`. */
static ALWAYS_INLINE const uint8_t *past_set(const uint8_t *at, struct bracket_set set) {
    return set.members.end + (*at == '[' || *at == '.');
}

/* Whether a set has a character, straight from its text. */
INTERNAL bool faststr_written_class_has(struct bracket_set written, const struct dialect *dialect,
                                        uint32_t c);

/* wide_class.c. The class needs room for a range for each byte of the members. Returns the bytes
 * at which a run of it must stop, or at least decode. */
INTERNAL faststr_byteset faststr_make_class(struct wide_class *class, struct bracket_set written,
                                            const struct dialect *dialect);
INTERNAL void faststr_add_seconds_by_lead(struct wide_class *class, struct seconds_by_lead *room);

#endif
