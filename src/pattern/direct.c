/* Matching straight from a pattern's text. A try that fails early has then cost no more than its
 * few steps, however long the pattern is and however many others there are.
 *
 * Whatever is unusual is left to a plan: a malformed part, too many choices, or a spent budget. */
#include "syntax.h"
#include "wide_moves.h"

enum { MAX_CHOICES = 128 };

/* How far a try has come. */
struct place {
    struct reader reader;
    const uint8_t *at; /* in the subject; NULL after a failure */
};

struct direct_choice {
    struct place place; /* after the quantifier */
    const uint8_t *class, *lowest;
};

struct direct {
    const struct source *source;
    struct span subject;
    struct span *captures;
    struct direct_choice *choices;
    size_t depth, steps, budget;
    bool characters;
};

static ALWAYS_INLINE bool is_spent(const struct direct *direct) {
    return direct->steps >= direct->budget;
}

/* ---- Classes ---- */

/* Reading a set costs a step for each byte. Over characters, every class is tested as a set. */
static ALWAYS_INLINE void count_reading(struct direct *direct, const struct written_class *class) {
    if (direct->characters || class->is_set)
        direct->steps += span_length(class->members);
}

static ALWAYS_INLINE bool has(struct direct *direct, const struct written_class *class,
                              uint32_t c) {
    if (direct->characters) {
        count_reading(direct, class);
        return faststr_members_have(direct->source, class->members, c) != class->negated;
    }
    if (class->outside)
        return !faststr_byteset_has(class->outside, (uint8_t)c);
    if (!class->is_set)
        return c == class->code;
    for (struct span rest = class->members; rest.start < rest.end; direct->steps++)
        if (member_has(take_member(direct->source, &rest, false), (uint8_t)c))
            return !class->negated;
    return class->negated;
}

/* The byte or character at `at`, which is before the subject's end. */
static ALWAYS_INLINE struct character subject_at(const struct direct *direct, const uint8_t *at) {
    return character_at(at, direct->subject.end, direct->characters ? UTF8 : LATIN1);
}

static ALWAYS_INLINE bool takes(struct direct *direct, const struct written_class *class,
                                const uint8_t *at) {
    return at < direct->subject.end && has(direct, class, subject_at(direct, at).code);
}

/* The place after the byte or character at `at`. */
static ALWAYS_INLINE const uint8_t *after(const struct direct *direct, const uint8_t *at) {
    return at + subject_at(direct, at).size;
}

/* Skips the class's members, or its non-members if `members` is false. Stops short if the budget
 * runs out. */
static ALWAYS_INLINE const uint8_t *pass(struct direct *direct, const struct written_class *class,
                                         const uint8_t *at, bool members) {
    const uint8_t *end = direct->subject.end;
    if (!direct->characters && class->outside == OUTSIDE_ANY)
        return members ? end : at;
    if (!direct->characters && class->outside)
        return first_of(members ? class->outside : opposite_class(class->outside), at, end,
                        &direct->steps);
    if (!direct->characters && !class->is_set) {
        while (at < end && (*at == class->code) == members && ++direct->steps < direct->budget)
            at++;
        return at;
    }
    while (at < end && has(direct, class, subject_at(direct, at).code) == members &&
           ++direct->steps < direct->budget)
        at = after(direct, at);
    return at;
}

/* ---- Items. Each function moves `place` on, and returns false to ask for a plan. ---- */

static ALWAYS_INLINE bool past_class(struct direct *direct, struct place *place) {
    struct written_class class;
    const uint8_t *written = place->reader.at, *at = place->at;
    if (!(place->reader.at = read_class(direct->source, written, &class, direct->characters)))
        return false;
    count_reading(direct, &class);
    enum item_kind kind = quantifier(*place->reader.at);
    bool can_take = takes(direct, &class, at);
    if (kind == ITEM_ONE || (kind == ITEM_PLUS && !can_take)) {
        place->at = can_take ? after(direct, at) : NULL;
        return true;
    }
    place->reader.at++;
    if (!can_take)
        return true;
    if (kind != ITEM_LAZY)
        place->at = kind == ITEM_OPTIONAL ? after(direct, at)
                                          : pass(direct, &class, after(direct, at), true);
    if (direct->depth == MAX_CHOICES || is_spent(direct))
        return false;
    direct->choices[direct->depth++] =
        (struct direct_choice){*place, written, kind == ITEM_PLUS ? after(direct, at) : at};
    return true;
}

static ALWAYS_INLINE bool is_lone_byte(const uint8_t *item) {
    return !faststr_pattern_is_magic[*item] && quantifier(item[1]) == ITEM_ONE;
}

static ALWAYS_INLINE bool past_literal(struct direct *direct, struct place *place) {
    const uint8_t *item = place->reader.at, *at = place->at;
    size_t taken = 0, left = (size_t)(direct->subject.end - at);
    bool agrees;
    while ((agrees = taken < left && at[taken] == item[taken]) && is_lone_byte(item + ++taken))
        continue;
    direct->steps += taken;
    place->reader.at = item + taken;
    place->at = agrees ? at + taken : NULL;
    return true;
}

static ALWAYS_INLINE bool past_frontier(struct direct *direct, struct place *place) {
    struct written_class class;
    if (!read_frontier(direct->source, &place->reader, &class))
        return false;
    count_reading(direct, &class);
    struct neighbours both = neighbours_of(direct->subject, place->at, direct->characters);
    if (!has(direct, &class, both.after) || has(direct, &class, both.before))
        place->at = NULL;
    return true;
}

static ALWAYS_INLINE bool past_item(struct direct *direct, struct place *place) {
    const struct source *source = direct->source;
    struct reader *reader = &place->reader;
    if (!direct->characters && is_lone_byte(reader->at))
        return past_literal(direct, place);
    enum item_kind kind = kind_at(source, reader->at);
    struct brackets brackets;
    unsigned capture;
    if (kind == ITEM_ONE)
        return past_class(direct, place);
    if (kind == ITEM_FRONTIER)
        return past_frontier(direct, place);
    if (kind == ITEM_OPEN && read_open(reader, &capture)) {
        direct->captures[capture] = (struct span){place->at, NULL};
    } else if (kind == ITEM_CLOSE && read_close(reader, &capture)) {
        direct->captures[capture].end = place->at;
    } else if (kind == ITEM_BALANCE &&
               read_balance(source, reader, &brackets, direct->characters)) {
        place->at = past_brackets(&brackets, place->at, direct->subject.end, &direct->steps);
    } else if (kind == ITEM_BACKREF && read_backref(reader, &capture)) {
        unsigned mode = direct->characters ? source->dialect->mode : MODE_BYTES;
        place->at = past_reference(direct->captures[capture], direct->subject, place->at, mode,
                                   false, &direct->steps);
    } else if (kind == ITEM_AT_END) {
        reader->at++;
        place->at = place->at == direct->subject.end ? place->at : NULL;
    } else {
        return false;
    }
    return true;
}

/* ---- A try ---- */

/* Takes the next choice of the latest quantifier that has one left. */
static ALWAYS_INLINE bool backtrack(struct direct *direct, struct place *place) {
    for (; direct->depth; direct->depth--) {
        struct direct_choice *choice = &direct->choices[direct->depth - 1];
        if (choice->place.reader.at[-1] != '-') {
            if (choice->place.at == choice->lowest)
                continue;
            choice->place.at = one_back(direct->subject, choice->place.at, direct->characters);
        } else {
            struct written_class class;
            read_class(direct->source, choice->class, &class, direct->characters);
            count_reading(direct, &class);
            if (!takes(direct, &class, choice->place.at))
                continue;
            choice->place.at = after(direct, choice->place.at);
        }
        *place = choice->place;
        return true;
    }
    return false;
}

static ALWAYS_INLINE enum outcome try_at(struct direct *direct, const uint8_t *at,
                                         struct found *found) {
    struct place place = {{direct->source->text.start, 0, 0}, at};
    for (direct->depth = 0; !ends_source(direct->source, place.reader.at);) {
        direct->steps++;
        if (UNLIKELY(!past_item(direct, &place)))
            return PATTERN_NEEDS_PLAN;
        if (place.at)
            continue;
        if (UNLIKELY(is_spent(direct)))
            return PATTERN_NEEDS_PLAN;
        if (!backtrack(direct, &place))
            return PATTERN_MISS;
    }
    found->match = (struct span){at, place.at};
    found->count = place.reader.captures;
    found->unfinished = place.reader.unfinished;
    return is_spent(direct) ? PATTERN_NEEDS_PLAN : PATTERN_MATCH;
}

/* The first character from `at` on whose last byte is that of `c`, in any case that counts. The
 * first byte would not do, as a whole script may share it. */
static ALWAYS_INLINE const uint8_t *next_like(struct direct *direct, uint32_t c,
                                              const uint8_t *at) {
    faststr_byteset last_bytes = NO_BYTES;
    uint32_t other = c;
    do
        faststr_byteset_add(
            &last_bytes,
            (uint8_t)(other < 0x80 || other >= ILL_FORMED ? other : 0x80 | other % 64));
    while (direct->source->dialect->mode == MODE_ANY_CASE && (other = next_case(other)) != c);
    at = first_of(&last_bytes, at, direct->subject.end, &direct->steps);
    return character_around(direct->subject, at).start;
}

/* Skips the starts that the pattern's first class rules out, if it is one that must be there. */
static ALWAYS_INLINE const uint8_t *next_start(struct direct *direct, const uint8_t *at) {
    const uint8_t *item = direct->source->text.start;
    item += item[0] == '(' && item[1] != ')';
    struct written_class class;
    const uint8_t *end;
    if (kind_at(direct->source, item) != ITEM_ONE ||
        !(end = read_class(direct->source, item, &class, direct->characters)))
        return at;
    count_reading(direct, &class);
    if (quantifier(*end) != ITEM_ONE && quantifier(*end) != ITEM_PLUS)
        return at;
    if (direct->characters && !faststr_pattern_is_magic[*item])
        return next_like(direct, class.code, at);
    return pass(direct, &class, at, false);
}

static ALWAYS_INLINE enum outcome search(struct matcher *matcher, struct found *found,
                                         bool characters) {
    struct direct_choice choices[MAX_CHOICES];
    struct direct direct = {&matcher->source,
                            matcher->subject,
                            found->captures,
                            choices,
                            0,
                            matcher->steps,
                            min_size(matcher->budget, matcher->limit),
                            characters};
    bool anchored = matcher->source.anchored;
    enum outcome outcome = PATTERN_MISS;
    const uint8_t *at = matcher->next;
    for (; at; at = anchored ? NULL : one_further(matcher, at, characters)) {
        at = anchored ? at : next_start(&direct, at);
        outcome = is_spent(&direct) ? PATTERN_NEEDS_PLAN : try_at(&direct, at, found);
        if (outcome == PATTERN_NEEDS_PLAN ||
            (outcome == PATTERN_MATCH && take_match(matcher, at, found->match.end)))
            break;
        outcome = PATTERN_MISS;
    }
    if (outcome != PATTERN_MATCH)
        matcher->next = at;
    matcher->steps = direct.steps;
    return outcome;
}

static NOINLINE enum outcome search_characters(struct matcher *matcher, struct found *found) {
    return search(matcher, found, true);
}

static NOINLINE enum outcome search_bytes(struct matcher *matcher, struct found *found) {
    return search(matcher, found, false);
}

enum outcome faststr_pattern_next_direct(struct matcher *matcher, struct found *found) {
    if (UNLIKELY(matcher->source.dialect->mode != MODE_BYTES))
        return search_characters(matcher, found);
    return search_bytes(matcher, found);
}
