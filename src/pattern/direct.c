/* Matching straight from a pattern's text. A try that fails early has then cost no more than its
 * few steps, however long the pattern is and however many others there are.
 *
 * Whatever is unusual is left to a plan: a malformed part, deep nesting, or a spent budget. */
#include "balance.h"
#include "scan.h"
#include "syntax.h"

/* With the marks of 32 captures, this many choices are still within Lua's limit on nesting. */
enum { MAX_CHOICES = 128 };

/* A class as it is written: a name, or a listing, or else one byte. */
struct class {
    const faststr_byteset *outside;
    struct listing listing;
    uint8_t byte;
};

/* How far a try has come. */
struct place {
    const uint8_t *item, *at; /* in the pattern and the subject; `at` is NULL after a failure */
    unsigned captures;
    uint32_t unfinished;
};

struct choice {
    struct place place; /* after the quantifier */
    const uint8_t *class, *lowest;
};

struct walk {
    const struct source *source;
    struct span subject;
    struct span *captures;
    struct choice *choices;
    size_t depth, steps, budget;
};

static ALWAYS_INLINE bool is_spent(const struct walk *walk) {
    return walk->steps >= walk->budget;
}

/* ---- Classes ---- */

/* Returns the place after the class at `item`, or NULL if it is malformed. */
static ALWAYS_INLINE const uint8_t *read_class(struct walk *walk, const uint8_t *item,
                                               struct class *class) {
    *class = (struct class){.byte = *item};
    switch (*item) {
    case '.': class->outside = OUTSIDE_ANY; return item + 1;
    case '%':
        class->outside = outside_named(class->byte = item[1], walk->source->dialect);
        return ends_source(walk->source, item + 1) ? NULL : item + 2;
    case '[':
        class->listing = read_listing(walk->source, item + 1);
        if (!class->listing.members.end)
            return NULL;
        walk->steps += span_length(class->listing.members);
        return class->listing.members.end + 1;
    default: return item + 1;
    }
}

static ALWAYS_INLINE bool is_listed(struct walk *walk, struct span members, uint8_t byte) {
    for (; members.start < members.end; walk->steps++)
        if (member_has(take_member(&members, walk->source->dialect), byte))
            return true;
    return false;
}

static ALWAYS_INLINE bool has(struct walk *walk, const struct class *class, uint8_t byte) {
    if (class->outside)
        return !faststr_byteset_has(class->outside, byte);
    if (class->listing.members.end)
        return is_listed(walk, class->listing.members, byte) != class->listing.negated;
    return byte == class->byte;
}

static ALWAYS_INLINE bool takes(struct walk *walk, const struct class *class, const uint8_t *at) {
    return at < walk->subject.end && has(walk, class, *at);
}

/* Passes the bytes that are members, or those that are not. Stops short if the budget runs out. */
static ALWAYS_INLINE const uint8_t *pass(struct walk *walk, const struct class *class,
                                         const uint8_t *at, bool members) {
    const uint8_t *end = walk->subject.end;
    if (class->outside == OUTSIDE_ANY)
        return members ? end : at;
    if (class->outside)
        return first_of(members ? class->outside : opposite_class(class->outside), at, end,
                        &walk->steps);
    while (at < end && has(walk, class, *at) == members && ++walk->steps < walk->budget)
        at++;
    return at;
}

/* ---- Items. Each function moves `place` on, and returns false to ask for a plan. ---- */

static ALWAYS_INLINE bool past_class(struct walk *walk, struct place *place) {
    struct class class;
    const uint8_t *written = place->item, *at = place->at;
    if (!(place->item = read_class(walk, written, &class)))
        return false;
    enum item_kind kind = quantifier(*place->item);
    bool can_take = takes(walk, &class, at);
    if (kind == ITEM_ONE || (kind == ITEM_PLUS && !can_take)) {
        place->at = can_take ? at + 1 : NULL;
        return true;
    }
    place->item++;
    if (!can_take && (kind == ITEM_OPTIONAL || !walk->source->dialect->idle_repeats_nest))
        return true;
    if (can_take && kind != ITEM_LAZY)
        place->at = kind == ITEM_OPTIONAL ? at + 1 : pass(walk, &class, at + 1, true);
    if (walk->depth == MAX_CHOICES || is_spent(walk))
        return false;
    walk->choices[walk->depth++] = (struct choice){*place, written, at + (kind == ITEM_PLUS)};
    return true;
}

static ALWAYS_INLINE bool past_open(struct walk *walk, struct place *place) {
    if (place->captures == MAX_CAPTURES)
        return false;
    bool is_position = place->item[1] == ')';
    place->item += 1 + is_position;
    place->unfinished |= (uint32_t)!is_position << place->captures;
    walk->captures[place->captures++] = (struct span){place->at, NULL};
    return true;
}

static ALWAYS_INLINE bool past_close(struct walk *walk, struct place *place) {
    if (!place->unfinished)
        return false;
    size_t innermost = highest_bit(place->unfinished);
    place->unfinished ^= (uint32_t)1 << innermost;
    walk->captures[innermost].end = place->at;
    place->item++;
    return true;
}

static ALWAYS_INLINE bool past_balance(struct walk *walk, struct place *place) {
    const uint8_t *pair = place->item + 2;
    if (ends_source(walk->source, pair) || ends_source(walk->source, pair + 1))
        return false;
    place->item += 4;
    place->at = past_brackets((struct brackets){pair[0], pair[1]}, place->at, walk->subject.end,
                              &walk->steps);
    return true;
}

/* To a frontier, both ends of the subject are a NUL. */
static ALWAYS_INLINE bool past_frontier(struct walk *walk, struct place *place) {
    struct class class;
    const uint8_t *at = place->at;
    if (place->item[2] != '[' || !(place->item = read_class(walk, place->item + 2, &class)))
        return false;
    if (!has(walk, &class, at < walk->subject.end ? *at : 0) ||
        has(walk, &class, at > walk->subject.start ? at[-1] : 0))
        place->at = NULL;
    return true;
}

static ALWAYS_INLINE bool past_backref(struct walk *walk, struct place *place) {
    unsigned index = place->item[1] - (unsigned)'1';
    if (index >= place->captures || place->unfinished >> index & 1)
        return false;
    place->item += 2;
    place->at = past_capture(walk->captures[index], place->at, walk->subject.end, &walk->steps);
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

static ALWAYS_INLINE bool past_literal(struct walk *walk, struct place *place) {
    const uint8_t *item = place->item, *at = place->at;
    size_t taken = 0, left = (size_t)(walk->subject.end - at);
    bool agrees;
    while ((agrees = taken < left && at[taken] == item[taken]) && is_lone_byte(item + ++taken))
        continue;
    walk->steps += taken;
    place->item = item + taken;
    place->at = agrees ? at + taken : NULL;
    return true;
}

static ALWAYS_INLINE bool past_item(struct walk *walk, struct place *place) {
    const uint8_t *item = place->item;
    enum role role = roles[*item];
    if (is_lone_byte(item))
        return past_literal(walk, place);
    if (role == ROLE_OPEN)
        return past_open(walk, place);
    if (role == ROLE_CLOSE)
        return past_close(walk, place);
    if (role == ROLE_ESCAPE && !is_class_escape(item[1]))
        return item[1] == 'b'   ? past_balance(walk, place)
               : item[1] == 'f' ? past_frontier(walk, place)
                                : past_backref(walk, place);
    if (role != ROLE_DOLLAR || !ends_source(walk->source, item + 1))
        return past_class(walk, place);
    place->item++;
    place->at = place->at == walk->subject.end ? place->at : NULL;
    return true;
}

/* Takes the latest choice that is still open. */
static ALWAYS_INLINE bool backtrack(struct walk *walk, struct place *place) {
    for (; walk->depth; walk->depth--) {
        struct choice *choice = &walk->choices[walk->depth - 1];
        struct class class;
        if (choice->place.item[-1] != '-') {
            if (choice->place.at == choice->lowest)
                continue;
            choice->place.at--;
        } else {
            read_class(walk, choice->class, &class);
            if (!takes(walk, &class, choice->place.at))
                continue;
            choice->place.at++;
        }
        *place = choice->place;
        return true;
    }
    return false;
}

static ALWAYS_INLINE enum outcome try_at(struct walk *walk, const uint8_t *at,
                                         struct found *found) {
    struct place place = {walk->source->text.start, at, 0, 0};
    for (walk->depth = 0; !ends_source(walk->source, place.item);) {
        walk->steps++;
        if (UNLIKELY(!past_item(walk, &place)))
            return PATTERN_NEEDS_PLAN;
        if (place.at)
            continue;
        if (UNLIKELY(is_spent(walk)))
            return PATTERN_NEEDS_PLAN;
        if (!backtrack(walk, &place))
            return PATTERN_MISS;
    }
    found->match = (struct span){at, place.at};
    found->count = place.captures;
    found->unfinished = place.unfinished;
    return is_spent(walk) ? PATTERN_NEEDS_PLAN : PATTERN_MATCH;
}

/* Skips the starts that the pattern's first class rules out, if it is one that must be there. */
static ALWAYS_INLINE const uint8_t *next_start(struct walk *walk, const uint8_t *at) {
    const uint8_t *item = walk->source->text.start;
    item += item[0] == '(' && item[1] != ')';
    struct class class;
    if (roles[*item] > ROLE_ESCAPE || (*item == '%' && !is_class_escape(item[1])) ||
        !(item = read_class(walk, item, &class)))
        return at;
    enum item_kind kind = quantifier(*item);
    return kind == ITEM_ONE || kind == ITEM_PLUS ? pass(walk, &class, at, false) : at;
}

enum outcome faststr_pattern_next_direct(struct matcher *matcher, struct found *found) {
    struct choice choices[MAX_CHOICES];
    struct walk walk = {&matcher->source,
                        matcher->subject,
                        found->captures,
                        choices,
                        0,
                        matcher->steps,
                        min_size(matcher->budget, matcher->limit)};
    bool anchored = matcher->source.anchored;
    enum outcome outcome = PATTERN_MISS;
    const uint8_t *at = matcher->next;
    for (; at; at = anchored ? NULL : one_further(matcher, at)) {
        at = anchored ? at : next_start(&walk, at);
        outcome = is_spent(&walk) ? PATTERN_NEEDS_PLAN : try_at(&walk, at, found);
        if (outcome == PATTERN_NEEDS_PLAN ||
            (outcome == PATTERN_MATCH && take_match(matcher, at, found->match.end)))
            break;
        outcome = PATTERN_MISS;
    }
    if (outcome != PATTERN_MATCH)
        matcher->next = at;
    matcher->steps = walk.steps;
    return outcome;
}
