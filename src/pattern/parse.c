/* From a pattern's text to its items. */
#include <stddef.h>

#include "syntax.h"

struct parser {
    struct plan *plan;
    const struct source *source;
    const uint8_t *at;
    struct item *item; /* the next free one */
    uint8_t *literals; /* the next free byte for one */
    uint8_t *classes;  /* the start of the latest wide class; the next goes just below it */
    uint8_t nesting;
    const struct item **named; /* over characters: the first item with each named class, or `.` */
};

static ALWAYS_INLINE bool at_end(const struct parser *parser) {
    return ends_source(parser->source, parser->at);
}

/* Completes the next free item, and returns whether to go on. The parse functions pass that up. */
static ALWAYS_INLINE bool add_item(struct parser *parser, enum item_kind kind) {
    struct item *item = parser->item++;
    item->kind = (uint8_t)kind;
    item->retry = RETRY_ALL;
    item->nesting = parser->nesting;
    item->takes_all = false;
    return kind < ITEM_ACCEPT;
}

static ALWAYS_INLINE bool malformed(struct parser *parser, enum pattern_error error) {
    parser->plan->error = error;
    return add_item(parser, ITEM_ERROR);
}

/* A class that a recent item has too is shared, which shows the optimiser that they are equal. */
static const struct wide_class *keep_class(struct parser *parser, struct wide_class *class,
                                           bool is_letter) {
    enum { RECENT_ITEMS = 16 };
    size_t recent = min_size((size_t)(parser->item - parser->plan->items), RECENT_ITEMS);
    for (const struct item *item = parser->item - recent; item < parser->item; item++)
        if (item->wide &&
            !memcmp(item->wide->map, class->map,
                    offsetof(struct wide_class, ranges) - offsetof(struct wide_class, map)) &&
            !memcmp(item->wide->ranges, class->ranges, class->range_count * sizeof *class->ranges))
            return item->wide;
    parser->classes = (uint8_t *)class;
    if (!is_letter && !parser->plan->anchored) {
        parser->classes -= sizeof(struct seconds_by_lead);
        faststr_add_seconds_by_lead(class, (struct seconds_by_lead *)parser->classes);
    }
    return class;
}

/* Reads the class at `written` into the next free item, and returns whether it is complete. */
static bool read_character_class(struct parser *parser, const uint8_t *written, bool is_letter) {
    struct bracket_set set = read_as_set(parser->source, written);
    if (!set.members.end)
        return false;
    parser->at = past_set(written, set);
    size_t size = sizeof(struct wide_class) + span_length(set.members) * sizeof(struct code_range);
    struct wide_class *class = (struct wide_class *)(parser->classes - size);
    parser->item->outside = faststr_make_class(class, set, parser->source->dialect);
    parser->item->wide = set_is_ascii(&class->starts) ? NULL : keep_class(parser, class, is_letter);
    return true;
}

/* Reads what follows a [ into the next free item, and returns whether it was closed. */
static bool read_set(struct parser *parser) {
    if (parser->plan->characters)
        return read_character_class(parser, parser->at - 1, false);
    struct bracket_set bracket_set = read_bracket_set(parser->source, parser->at);
    if (!bracket_set.members.end)
        return false;
    faststr_byteset listed = NO_BYTES;
    while (bracket_set.members.start < bracket_set.members.end) {
        struct member member = take_member(&bracket_set.members, parser->source->dialect);
        if (member.outside)
            set_merge(&listed, member.outside, true);
        else
            for (unsigned byte = member.low; byte <= member.high; byte++)
                faststr_byteset_add(&listed, (unsigned char)byte);
    }
    parser->item->outside = bracket_set.negated ? listed : set_complement(&listed);
    parser->at = bracket_set.members.end + 1;
    return true;
}

/* Adds the class that has been read into the next free item, with its quantifier. */
static ALWAYS_INLINE bool add_class(struct parser *parser) {
    if (quantifier(*parser->at) == ITEM_ONE)
        return add_item(parser, ITEM_ONE);
    parser->item->ordinal = parser->plan->quantifiers++;
    parser->item->length = 1;
    return add_item(parser, quantifier(*parser->at++));
}

/* Adds `.` or a class such as %a, which was `written` from there on. */
static ALWAYS_INLINE bool add_named_class(struct parser *parser, const uint8_t *written,
                                          const faststr_byteset *outside) {
    struct item *item = parser->item;
    const struct item **first = &parser->named[outside - faststr_pattern_classes];
    if (!parser->plan->characters) {
        item->outside = *outside;
    } else if (*first) {
        item->outside = (*first)->outside;
        item->wide = (*first)->wide;
    } else {
        read_character_class(parser, written, false);
        *first = item;
    }
    return add_class(parser);
}

static ALWAYS_INLINE uint32_t take_code(struct parser *parser) {
    struct character c = source_character(parser->source, parser->at);
    parser->at += c.size;
    return c.code;
}

/* Adds the next byte or character, which stands for itself. It was `written` with any % before it.
 */
static ALWAYS_INLINE bool parse_literal(struct parser *parser, const uint8_t *written) {
    const uint8_t *spelling = parser->at;
    uint32_t c = take_code(parser);
    if (quantifier(*parser->at) != ITEM_ONE || !has_one_spelling(c, parser->source->dialect)) {
        faststr_byteset only = set_of(*spelling);
        parser->item->outside = set_complement(&only);
        if (parser->plan->characters)
            read_character_class(parser, written, true);
        return add_class(parser);
    }
    if (parser->item == parser->plan->items || parser->item[-1].kind != ITEM_LITERAL) {
        parser->item->literal = parser->literals;
        parser->item->length = 0;
        add_item(parser, ITEM_LITERAL);
    }
    for (; spelling < parser->at; parser->item[-1].length++)
        *parser->literals++ = *spelling++;
    return true;
}

static ALWAYS_INLINE bool parse_open(struct parser *parser) {
    struct plan *plan = parser->plan;
    if (plan->captures == MAX_CAPTURES)
        return malformed(parser, ERROR_TOO_MANY_CAPTURES);
    bool is_position = *parser->at == ')';
    parser->at += is_position;
    plan->unfinished_captures |= (uint32_t)!is_position << plan->captures;
    parser->nesting++;
    parser->item->capture = (uint8_t)plan->captures++;
    return add_item(parser, ITEM_OPEN);
}

static ALWAYS_INLINE bool parse_close(struct parser *parser) {
    uint32_t *unfinished = &parser->plan->unfinished_captures;
    if (!*unfinished)
        return malformed(parser, ERROR_STRAY_CLOSE);
    size_t innermost = highest_bit(*unfinished);
    *unfinished ^= (uint32_t)1 << innermost;
    parser->nesting++;
    parser->item->capture = (uint8_t)innermost;
    return add_item(parser, ITEM_CLOSE);
}

static ALWAYS_INLINE bool parse_balance(struct parser *parser) {
    if (!(parser->at = read_brackets(parser->source, parser->at, &parser->item->brackets)))
        return malformed(parser, ERROR_BALANCE_ARGUMENTS);
    parser->item->ordinal = parser->plan->balances++;
    return add_item(parser, ITEM_BALANCE);
}

static ALWAYS_INLINE bool parse_frontier(struct parser *parser) {
    if (*parser->at++ != '[')
        return malformed(parser, ERROR_FRONTIER_SET);
    return read_set(parser) ? add_item(parser, ITEM_FRONTIER) : malformed(parser, ERROR_OPEN_SET);
}

static ALWAYS_INLINE bool parse_backref(struct parser *parser, unsigned number) {
    struct plan *plan = parser->plan;
    if (number - 1 >= plan->captures || plan->unfinished_captures >> (number - 1) & 1) {
        plan->error_index = (int)number;
        return malformed(parser, ERROR_CAPTURE_INDEX);
    }
    parser->item->capture = (uint8_t)(number - 1);
    return add_item(parser, ITEM_BACKREF);
}

static ALWAYS_INLINE bool parse_escape(struct parser *parser) {
    if (at_end(parser))
        return malformed(parser, ERROR_ENDS_WITH_ESCAPE);
    const uint8_t *written = parser->at - 1;
    uint8_t byte = *parser->at;
    const faststr_byteset *outside = outside_named(byte, parser->source->dialect);
    if (!outside && is_class_escape(byte))
        return parse_literal(parser, written);
    parser->at++;
    if (outside)
        return add_named_class(parser, written, outside);
    if (byte == 'b')
        return parse_balance(parser);
    return byte == 'f' ? parse_frontier(parser) : parse_backref(parser, byte - (unsigned)'0');
}

static ALWAYS_INLINE bool parse_item(struct parser *parser) {
    parser->item->wide = NULL;
    if (at_end(parser))
        return add_item(parser, ITEM_ACCEPT);
    const uint8_t *written = parser->at++;
    switch (*written) {
    case '(': return parse_open(parser);
    case ')': return parse_close(parser);
    case '%': return parse_escape(parser);
    case '[': return read_set(parser) ? add_class(parser) : malformed(parser, ERROR_OPEN_SET);
    case '.': return add_named_class(parser, written, OUTSIDE_ANY);
    default:
        if (*written == '$' && at_end(parser))
            return add_item(parser, ITEM_AT_END);
        return parse_literal(parser, parser->at = written);
    }
}

static void mark_reference_reach(struct plan *plan) {
    uint32_t awaited = 0; /* the captures that a later item refers to */
    for (size_t i = plan->item_count; i-- > 0;) {
        struct item *item = &plan->items[i];
        item->in_reference_reach = awaited != 0;
        if (item->kind == ITEM_BACKREF)
            awaited |= (uint32_t)1 << item->capture;
        else if (item->kind == ITEM_OPEN)
            awaited &= ~((uint32_t)1 << item->capture);
    }
}

/* Whether the class of one character, in the cases that count, reaches beyond ASCII. */
static bool has_wide_spelling(uint32_t c, const struct dialect *dialect) {
    uint32_t other = c;
    while (other < 0x80 && dialect->mode == MODE_ANY_CASE && (other = next_case(other)) != c)
        continue;
    return other >= 0x80;
}

/* Close upper bounds on what a plan holds. */
struct census {
    size_t items;
    size_t letters, sets; /* the wide classes of one character, and the others */
};

/* Literal text in a row makes one item. A quantifier counts as one more, since it splits the last
 * of that row off. */
static ALWAYS_INLINE struct census take_census(const struct source *source, bool characters) {
    struct census census = {1, 0, 0};
    bool in_literal = false;
    uint32_t named = 0; /* a bit for each named class so far, as one is made only once */
    for (const uint8_t *at = source->text.start; at && !ends_source(source, at);) {
        uint8_t byte = *at;
        bool is_escaped = byte == '%' && !ends_source(source, at + 1);
        bool is_literal = byte != ')' && !faststr_byteset_has(&faststr_pattern_specials, byte);
        if (is_escaped) {
            byte = *++at;
            is_literal = !faststr_pattern_class_numbers[byte] && is_class_escape(byte);
        }
        struct character c =
            characters ? source_character(source, at) : (struct character){byte, 1};
        at += c.size;
        if (characters && is_literal) {
            is_literal = has_one_spelling(c.code, source->dialect);
            bool is_class = !is_literal || quantifier(*at) != ITEM_ONE;
            census.letters += is_class && has_wide_spelling(c.code, source->dialect);
        } else if (characters && (is_escaped ? is_class_escape(byte) : byte == '.')) {
            uint32_t bit = (uint32_t)1 << faststr_pattern_class_numbers[byte];
            census.sets += !(named & bit);
            named |= bit;
        }
        if (byte == '[' && !is_escaped) {
            const uint8_t *closer = read_bracket_set(source, at).members.end;
            at = closer ? closer + 1 : NULL;
            census.sets++;
        } else if (byte == 'b' && is_escaped) {
            at = read_brackets(source, at, &(struct brackets){0});
        }
        census.items += !(is_literal && in_literal);
        in_literal = is_literal;
    }
    return census;
}

enum { CLASS_ALIGNMENT = 8 };

/* After the plan come its items, its landmarks' columns, its wide classes, and its literals. A
 * landmark has a column on each side. On bytes, the others come from bytes of the pattern that no
 * other landmark has. */
size_t faststr_pattern_room(const struct source *source) {
    bool characters = source->dialect->mode != MODE_BYTES;
    struct census census = characters ? take_census(source, true) : take_census(source, false);
    uint64_t len = span_length(source->text), columns = MAX_LANDMARKS * MAX_COLUMNS;
    if (len > UINT64_MAX >> 16) /* so that no sum overflows */
        return SIZE_MAX;
    uint64_t room = sizeof(struct plan) + (uint64_t)census.items * sizeof(struct item) + len;
    if (characters) {
        uint64_t classes =
            census.letters + census.sets + 1; /* a narrow one is tried out there too */
        room +=
            classes * sizeof(struct wide_class) + len * sizeof(struct code_range) + CLASS_ALIGNMENT;
        room += source->anchored ? 0 : (uint64_t)census.sets * sizeof(struct seconds_by_lead);
    } else {
        columns = min_size((size_t)len + 2 * MAX_LANDMARKS, (size_t)columns);
    }
    room += source->anchored ? 0 : columns * sizeof(struct probe);
    return room > SIZE_MAX / 2 ? SIZE_MAX : (size_t)room;
}

void faststr_pattern_parse(struct plan *plan, size_t room, const struct source *source) {
    *plan = (struct plan){.dialect = *source->dialect, .anchored = source->anchored};
    plan->characters = source->dialect->mode != MODE_BYTES;
    plan->first = set_complement(&NO_BYTES);
    size_t literals = room - span_length(source->text);
    size_t classes = literals / CLASS_ALIGNMENT * CLASS_ALIGNMENT;
    const struct item *named[NAMED_CLASSES] = {NULL};
    struct parser parser = {plan,
                            source,
                            source->text.start,
                            plan->items,
                            (uint8_t *)plan + literals,
                            (uint8_t *)plan + classes,
                            0,
                            named};
    while (parse_item(&parser))
        continue;
    plan->item_count = (size_t)(parser.item - plan->items);
    plan->deep =
        plan->dialect.max_depth && 1 + parser.nesting + plan->quantifiers > plan->dialect.max_depth;
    mark_reference_reach(plan);
}
