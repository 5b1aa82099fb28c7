/* The one reader of a pattern's text, for the parser and for matching without a plan.
 *
 * `characters` says whether the mode is other than MODE_BYTES. Where it is a constant, the code for
 * bytes decodes nothing. */
#ifndef FASTSTR_PATTERN_SYNTAX_H
#define FASTSTR_PATTERN_SYNTAX_H

#include "plan.h"

/* Each class lies beside its complement, as %a beside %A, so that flipping the lowest bit of its
 * number gives the other. The first pair is `.` and the empty class. */
enum { NAMED_CLASSES = 24 };
extern INTERNAL const faststr_byteset faststr_pattern_classes[NAMED_CLASSES];
extern INTERNAL const uint8_t faststr_pattern_class_numbers[256];
extern INTERNAL const uint8_t faststr_pattern_quantifiers[256];
/* The bytes that may start something other than a literal. */
extern INTERNAL const bool faststr_pattern_is_magic[256];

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

/* The kind of item that a class becomes when this byte follows it. */
static ALWAYS_INLINE enum item_kind quantifier(uint8_t byte) {
    return (enum item_kind)faststr_pattern_quantifiers[byte];
}

static ALWAYS_INLINE bool ends_source(const struct source *source, const uint8_t *at) {
    return !*at && (at == source->text.end || source->dialect->ends_at_nul);
}

static ALWAYS_INLINE struct character source_character(const struct source *source,
                                                       const uint8_t *at, bool characters) {
    return character_at(at, source->text.end, characters ? UTF8 : LATIN1);
}

/* ---- Classes ---- */

/* A set in brackets, a named class, or a literal. Each can be read as a set: %a as [%a], and `.` as
 * a negated one with no members. */
struct written_class {
    struct span members;
    bool negated, is_set;
    const faststr_byteset *outside; /* of `.` or a named class, for ASCII; or else NULL */
    uint32_t code;                  /* of a literal, or of the letter that names a class */
};

/* Returns the place after the class at `at`, or NULL if the pattern ends too soon. */
static ALWAYS_INLINE const uint8_t *read_class(const struct source *source, const uint8_t *at,
                                               struct written_class *class, bool characters) {
    *class = (struct written_class){.members = {at, at}};
    if (*at == '.') {
        class->outside = OUTSIDE_ANY;
        class->negated = true;
        return at + 1;
    }
    if (*at == '[') {
        class->is_set = true;
        class->negated = *++at == '^';
        class->members.start = at += class->negated;
        do { /* the first member may itself be a ] */
            at += *at == '%';
            if (ends_source(source, at))
                return NULL;
        } while (*++at != ']');
        class->members.end = at;
        return at + 1;
    }
    if (*at == '%') {
        if (ends_source(source, ++at))
            return NULL;
        class->outside = outside_named(*at, source->dialect);
    }
    struct character c = source_character(source, at, characters);
    class->code = c.code;
    return class->members.end = at + c.size;
}

/* A member of a set: a named class, whose range is its letter; or a range of one or more. */
struct member {
    const faststr_byteset *outside; /* of a named class, for ASCII; or else NULL */
    struct code_range range;
};

/* Takes the first member off `members`. A last % escapes the ] after them, as in [a-%%]. */
static ALWAYS_INLINE struct member take_member(const struct source *source, struct span *members,
                                               bool characters) {
    const uint8_t *at = members->start;
    if (*at == '%') {
        struct character c = source_character(source, at + 1, characters);
        members->start += 1 + c.size;
        return (struct member){outside_named(at[1], source->dialect), {c.code, c.code}};
    }
    struct character low = source_character(source, at, characters), high = low;
    members->start = at += low.size;
    if (*at == '-' && members->end - at > 1) {
        high = source_character(source, at + 1, characters);
        members->start += 1 + high.size;
    }
    return (struct member){NULL, {low.code, high.code}};
}

/* For a byte, or an ASCII character. */
static ALWAYS_INLINE bool member_has(struct member member, uint8_t byte) {
    return member.outside ? !faststr_byteset_has(member.outside, byte)
                          : byte >= member.range.low && byte <= member.range.high;
}

/* What a named class has beyond ASCII. */
static ALWAYS_INLINE unsigned member_categories(struct member named) {
    unsigned categories = faststr_categories_of_class[(named.range.low | CASE_BIT) - 'a'];
    return named.range.low & CASE_BIT ? categories : categories ^ ALL_CATEGORIES;
}

/* Over characters: whether the class of these `members`, before any ^, has `c`. */
INTERNAL bool faststr_members_have(const struct source *source, struct span members, uint32_t c);

/* wide_class.c. The class needs room for a range for each byte of the members. Returns the bytes
 * at which a run of it must stop, or at least decode. */
INTERNAL faststr_byteset faststr_make_class(struct wide_class *class, const struct source *source,
                                            const struct written_class *written);
INTERNAL void faststr_add_seconds_by_lead(struct wide_class *class, struct seconds_by_lead *room);

/* ---- Items ---- */

/* What is written at `at`. Every class and literal is an ITEM_ONE, whatever its quantifier. */
static ALWAYS_INLINE enum item_kind kind_at(const struct source *source, const uint8_t *at) {
    if (*at == '%') {
        if (at[1] == 'b' || at[1] == 'f')
            return at[1] == 'b' ? ITEM_BALANCE : ITEM_FRONTIER;
        return at[1] - (unsigned)'0' <= 9 ? ITEM_BACKREF : ITEM_ONE;
    }
    if (*at == '(')
        return ITEM_OPEN;
    if (*at == ')')
        return ITEM_CLOSE;
    if (*at == '$' && ends_source(source, at + 1))
        return ITEM_AT_END;
    return ends_source(source, at) ? ITEM_ACCEPT : ITEM_ONE;
}

/* How far a pattern has been read. Each function below reads an item of one kind, and returns false
 * if it is malformed. */
struct reader {
    const uint8_t *at;
    unsigned captures;
    uint32_t unfinished; /* a bit for each capture that has no ) yet */
};

static ALWAYS_INLINE bool read_open(struct reader *reader, unsigned *capture) {
    if (reader->captures == MAX_CAPTURES)
        return false;
    bool is_position = reader->at[1] == ')';
    reader->at += 1 + is_position;
    *capture = reader->captures++;
    reader->unfinished |= (uint32_t)!is_position << *capture;
    return true;
}

static ALWAYS_INLINE bool read_close(struct reader *reader, unsigned *capture) {
    if (!reader->unfinished)
        return false;
    reader->at++;
    *capture = (unsigned)highest_bit(reader->unfinished);
    reader->unfinished ^= (uint32_t)1 << *capture;
    return true;
}

static ALWAYS_INLINE bool read_backref(struct reader *reader, unsigned *capture) {
    *capture = reader->at[1] - (unsigned)'1';
    reader->at += 2;
    return *capture < reader->captures && !(reader->unfinished >> *capture & 1);
}

static ALWAYS_INLINE bool read_frontier(const struct source *source, struct reader *reader,
                                        struct written_class *class) {
    return reader->at[2] == '[' && (reader->at = read_class(source, reader->at + 2, class, false));
}

static ALWAYS_INLINE bool read_balance(const struct source *source, struct reader *reader,
                                       struct brackets *brackets, bool characters) {
    const uint8_t *at = reader->at + 2;
    struct character open = source_character(source, at, characters);
    if (ends_source(source, at) || ends_source(source, at + open.size))
        return false;
    struct character close = source_character(source, at + open.size, characters);
    *brackets =
        (struct brackets){open.code, close.code, characters && (open.code | close.code) >= 0x80};
    reader->at = at + open.size + close.size;
    return true;
}

#endif
