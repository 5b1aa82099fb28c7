/* Matching straight from a pattern's text. A try that fails early has then cost no more than its
 * few steps, however long the pattern is and however many others there are.
 *
 * Whatever is unusual is left to a plan: a malformed part, deep nesting, or a spent budget. */
#include "syntax.h"
#include "wide_moves.h"

/* This many choices, with the ( and ) of 32 captures, are still within Lua's limit on nesting. */
enum { MAX_CHOICES = 128 };

/* A class as it is written: a name such as %a, a set in brackets, or else one byte. Over
 * characters it is always a set. */
struct class {
    const faststr_byteset *outside;
    struct bracket_set bracket_set;
    uint8_t byte;
};

/* How far a try has come. */
struct place {
    const uint8_t *item, *at; /* in the pattern and the subject; `at` is NULL after a failure */
    unsigned captures;
    uint32_t unfinished;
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

/* Returns the place after the class at `item`, or NULL if it is malformed. */
static ALWAYS_INLINE const uint8_t *read_class(struct direct *direct, const uint8_t *item,
                                               struct class *class) {
    *class = (struct class){.byte = *item};
    if (direct->characters) {
        class->bracket_set = read_as_set(direct->source, item);
        if (!class->bracket_set.members.end)
            return NULL;
        direct->steps += span_length(class->bracket_set.members);
        return past_set(item, class->bracket_set);
    }
    switch (*item) {
    case '.': class->outside = OUTSIDE_ANY; return item + 1;
    case '%':
        class->outside = outside_named(class->byte = item[1], direct->source->dialect);
        return ends_source(direct->source, item + 1) ? NULL : item + 2;
    case '[':
        class->bracket_set = read_bracket_set(direct->source, item + 1);
        if (!class->bracket_set.members.end)
            return NULL;
        direct->steps += span_length(class->bracket_set.members);
        return class->bracket_set.members.end + 1;
    default: return item + 1;
    }
}

static ALWAYS_INLINE bool is_member(struct direct *direct, struct span members, uint8_t byte) {
    for (; members.start < members.end; direct->steps++)
        if (member_has(take_member(&members, direct->source->dialect), byte))
            return true;
    return false;
}

static ALWAYS_INLINE bool has(struct direct *direct, const struct class *class, uint32_t c) {
    if (direct->characters) {
        direct->steps += span_length(class->bracket_set.members);
        return faststr_written_class_has(class->bracket_set, direct->source->dialect, c);
    }
    if (class->outside)
        return !faststr_byteset_has(class->outside, (uint8_t)c);
    if (class->bracket_set.members.end)
        return is_member(direct, class->bracket_set.members, (uint8_t)c) !=
               class->bracket_set.negated;
    return c == class->byte;
}

/* The byte or character at `at`, which is before the subject's end. */
static ALWAYS_INLINE struct character subject_at(const struct direct *direct, const uint8_t *at) {
    return direct->characters ? character_at(at, direct->subject.end, UTF8)
                              : (struct character){*at, 1};
}

static ALWAYS_INLINE bool takes(struct direct *direct, const struct class *class,
                                const uint8_t *at) {
    return at < direct->subject.end && has(direct, class, subject_at(direct, at).code);
}

/* The place after the byte or character at `at`. */
static ALWAYS_INLINE const uint8_t *after(const struct direct *direct, const uint8_t *at) {
    return at + subject_at(direct, at).size;
}

/* Passes members, or else all but those. Stops short if the budget runs out. */
static ALWAYS_INLINE const uint8_t *pass(struct direct *direct, const struct class *class,
                                         const uint8_t *at, bool members) {
    const uint8_t *end = direct->subject.end;
    if (class->outside == OUTSIDE_ANY)
        return members ? end : at;
    if (class->outside)
        return first_of(members ? class->outside : opposite_class(class->outside), at, end,
                        &direct->steps);
    while (at < end && has(direct, class, subject_at(direct, at).code) == members &&
           ++direct->steps < direct->budget)
        at = after(direct, at);
    return at;
}

/* ---- Items. Each function moves `place` on, and returns false to ask for a plan. ---- */

static ALWAYS_INLINE bool past_class(struct direct *direct, struct place *place) {
    struct class class;
    const uint8_t *written = place->item, *at = place->at;
    if (!(place->item = read_class(direct, written, &class)))
        return false;
    enum item_kind kind = quantifier(*place->item);
    bool can_take = takes(direct, &class, at);
    if (kind == ITEM_ONE || (kind == ITEM_PLUS && !can_take)) {
        place->at = can_take ? after(direct, at) : NULL;
        return true;
    }
    place->item++;
    if (!can_take && (kind == ITEM_OPTIONAL || !direct->source->dialect->idle_repeats_nest))
        return true;
    if (can_take && kind != ITEM_LAZY)
        place->at = kind == ITEM_OPTIONAL ? after(direct, at)
                                          : pass(direct, &class, after(direct, at), true);
    if (direct->depth == MAX_CHOICES || is_spent(direct))
        return false;
    direct->choices[direct->depth++] =
        (struct direct_choice){*place, written, kind == ITEM_PLUS ? after(direct, at) : at};
    return true;
}

static ALWAYS_INLINE bool past_open(struct direct *direct, struct place *place) {
    if (place->captures == MAX_CAPTURES)
        return false;
    bool is_position = place->item[1] == ')';
    place->item += 1 + is_position;
    place->unfinished |= (uint32_t)!is_position << place->captures;
    direct->captures[place->captures++] = (struct span){place->at, NULL};
    return true;
}

static ALWAYS_INLINE bool past_close(struct direct *direct, struct place *place) {
    if (!place->unfinished)
        return false;
    size_t innermost = highest_bit(place->unfinished);
    place->unfinished ^= (uint32_t)1 << innermost;
    direct->captures[innermost].end = place->at;
    place->item++;
    return true;
}

static ALWAYS_INLINE bool past_balance(struct direct *direct, struct place *place) {
    struct brackets brackets;
    if (!(place->item = read_brackets(direct->source, place->item + 2, &brackets)))
        return false;
    place->at = past_brackets(&brackets, place->at, direct->subject.end, &direct->steps);
    return true;
}

static ALWAYS_INLINE bool past_frontier(struct direct *direct, struct place *place) {
    struct class class;
    if (place->item[2] != '[' || !(place->item = read_class(direct, place->item + 2, &class)))
        return false;
    struct neighbours both = neighbours_of(direct->subject, place->at, direct->characters);
    if (!has(direct, &class, both.after) || has(direct, &class, both.before))
        place->at = NULL;
    return true;
}

static ALWAYS_INLINE bool past_backref(struct direct *direct, struct place *place) {
    unsigned index = place->item[1] - (unsigned)'1';
    if (index >= place->captures || place->unfinished >> index & 1)
        return false;
    place->item += 2;
    place->at = past_reference(direct->captures[index], direct->subject, place->at,
                               direct->characters ? direct->source->dialect->mode : MODE_BYTES,
                               &direct->steps);
    return true;
}

/* ---- A try ---- */

enum role { ROLE_BYTE, ROLE_CLASS, ROLE_ESCAPE, ROLE_OPEN, ROLE_CLOSE, ROLE_DOLLAR, ROLE_NUL };
static const uint8_t roles[256] = {
    ['.'] = ROLE_CLASS, ['['] = ROLE_CLASS,  ['%'] = ROLE_ESCAPE, ['('] = ROLE_OPEN,
    [')'] = ROLE_CLOSE, ['$'] = ROLE_DOLLAR, ['\0'] = ROLE_NUL};

static ALWAYS_INLINE bool is_lone_byte(const uint8_t *item) {
    return roles[*item] == ROLE_BYTE && quantifier(item[1]) == ITEM_ONE;
}

static ALWAYS_INLINE bool past_literal(struct direct *direct, struct place *place) {
    const uint8_t *item = place->item, *at = place->at;
    size_t taken = 0, left = (size_t)(direct->subject.end - at);
    bool agrees;
    while ((agrees = taken < left && at[taken] == item[taken]) && is_lone_byte(item + ++taken))
        continue;
    direct->steps += taken;
    place->item = item + taken;
    place->at = agrees ? at + taken : NULL;
    return true;
}

static ALWAYS_INLINE bool past_item(struct direct *direct, struct place *place) {
    const uint8_t *item = place->item;
    enum role role = roles[*item];
    if (!direct->characters && is_lone_byte(item))
        return past_literal(direct, place);
    if (role == ROLE_OPEN)
        return past_open(direct, place);
    if (role == ROLE_CLOSE)
        return past_close(direct, place);
    if (role == ROLE_ESCAPE && !is_class_escape(item[1])) {
        if (item[1] == 'b')
            return past_balance(direct, place);
        return item[1] == 'f' ? past_frontier(direct, place) : past_backref(direct, place);
    }
    if (role != ROLE_DOLLAR || !ends_source(direct->source, item + 1))
        return past_class(direct, place);
    place->item++;
    place->at = place->at == direct->subject.end ? place->at : NULL;
    return true;
}

/* Takes the next choice of the latest quantifier that has one left. */
static ALWAYS_INLINE bool backtrack(struct direct *direct, struct place *place) {
    for (; direct->depth; direct->depth--) {
        struct direct_choice *choice = &direct->choices[direct->depth - 1];
        struct class class;
        if (choice->place.item[-1] != '-') {
            if (choice->place.at == choice->lowest)
                continue;
            choice->place.at = one_back(direct->subject, choice->place.at, direct->characters);
        } else {
            read_class(direct, choice->class, &class);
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
    struct place place = {direct->source->text.start, at, 0, 0};
    for (direct->depth = 0; !ends_source(direct->source, place.item);) {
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
    found->count = place.captures;
    found->unfinished = place.unfinished;
    return is_spent(direct) ? PATTERN_NEEDS_PLAN : PATTERN_MATCH;
}

/* The first character from `at` on that ends as some case of this one does. The last byte says more
 * than the first, which a whole script may share. */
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
    const uint8_t *written = item;
    struct class class;
    if (roles[*item] > ROLE_ESCAPE || (*item == '%' && !is_class_escape(item[1])) ||
        !(item = read_class(direct, item, &class)))
        return at;
    enum item_kind kind = quantifier(*item);
    if (kind != ITEM_ONE && kind != ITEM_PLUS)
        return at;
    if (direct->characters && roles[*written] == ROLE_BYTE)
        return next_like(direct, source_character(direct->source, written).code, at);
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
