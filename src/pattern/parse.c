/* From a pattern's text to its items. */
#include "../text/sets.h"
#include "syntax.h"

struct parser {
    struct plan *plan;
    const struct source *source;
    const uint8_t *at;
    struct item *item; /* the next free one */
    uint8_t *literals; /* the next free byte for one */
    uint8_t nesting;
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

/* Reads what follows a [ into the next free item, and returns whether it was closed. */
static bool read_set(struct parser *parser) {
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

static ALWAYS_INLINE bool add_byte(struct parser *parser, uint8_t byte) {
    if (quantifier(*parser->at) != ITEM_ONE) {
        faststr_byteset only = set_of(byte);
        parser->item->outside = set_complement(&only);
        return add_class(parser);
    }
    if (parser->item == parser->plan->items || parser->item[-1].kind != ITEM_LITERAL) {
        parser->item->literal = parser->literals;
        parser->item->length = 0;
        add_item(parser, ITEM_LITERAL);
    }
    *parser->literals++ = byte;
    parser->item[-1].length++;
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
    if (at_end(parser) || ends_source(parser->source, parser->at + 1))
        return malformed(parser, ERROR_BALANCE_ARGUMENTS);
    parser->item->open = *parser->at++;
    parser->item->close = *parser->at++;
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
    uint8_t byte = *parser->at++;
    const faststr_byteset *outside = outside_named(byte, parser->source->dialect);
    if (outside) {
        parser->item->outside = *outside;
        return add_class(parser);
    }
    if (byte == 'b')
        return parse_balance(parser);
    if (byte == 'f')
        return parse_frontier(parser);
    unsigned digit = byte - (unsigned)'0';
    return digit < 10 ? parse_backref(parser, digit) : add_byte(parser, byte);
}

static ALWAYS_INLINE bool parse_item(struct parser *parser) {
    if (at_end(parser))
        return add_item(parser, ITEM_ACCEPT);
    uint8_t byte = *parser->at++;
    switch (byte) {
    case '(': return parse_open(parser);
    case ')': return parse_close(parser);
    case '%': return parse_escape(parser);
    case '[': return read_set(parser) ? add_class(parser) : malformed(parser, ERROR_OPEN_SET);
    case '.': parser->item->outside = NO_BYTES; return add_class(parser);
    default:
        return byte == '$' && at_end(parser) ? add_item(parser, ITEM_AT_END)
                                             : add_byte(parser, byte);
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

/* A close upper bound on the number of items. Literal bytes in a row make one item. A quantifier
 * counts as one more, since it splits the last byte off such a row. */
static size_t count_items(const struct source *source) {
    size_t items = 1;
    bool in_literal = false;
    for (const uint8_t *at = source->text.start; !ends_source(source, at);) {
        uint8_t byte = *at++;
        bool is_literal = byte != ')' && !faststr_byteset_has(&faststr_pattern_specials, byte);
        if (byte == '[') {
            const uint8_t *closer = read_bracket_set(source, at).members.end;
            if (!closer)
                break;
            at = closer + 1;
        } else if (byte == '%' && !ends_source(source, at)) {
            byte = *at++;
            is_literal = !faststr_pattern_class_numbers[byte] && is_class_escape(byte);
            for (int i = 0; byte == 'b' && i < 2 && !ends_source(source, at); i++)
                at++;
        }
        items += !(is_literal && in_literal);
        in_literal = is_literal;
    }
    return items;
}

/* After the plan come its items, its landmarks' columns, and its literals. A landmark has a column
 * on each side, and the others come from bytes of the pattern that no other landmark has. */
size_t faststr_pattern_room(const struct source *source) {
    size_t items = count_items(source), len = span_length(source->text);
    if (len > SIZE_MAX / 4 || items > SIZE_MAX / 4 / sizeof(struct item))
        return SIZE_MAX;
    size_t columns = min_size(len + 2 * MAX_LANDMARKS, MAX_LANDMARKS * MAX_COLUMNS);
    return sizeof(struct plan) + items * sizeof(struct item) +
           (source->anchored ? 0 : columns * sizeof(struct probe)) + len;
}

void faststr_pattern_parse(struct plan *plan, size_t room, const struct source *source) {
    *plan = (struct plan){.dialect = *source->dialect, .anchored = source->anchored};
    plan->first = set_complement(&NO_BYTES);
    uint8_t *literals = (uint8_t *)plan + room - span_length(source->text);
    struct parser parser = {plan, source, source->text.start, plan->items, literals, 0};
    while (parse_item(&parser))
        continue;
    plan->item_count = (size_t)(parser.item - plan->items);
    plan->deep =
        plan->dialect.max_depth && 1 + parser.nesting + plan->quantifiers > plan->dialect.max_depth;
    mark_reference_reach(plan);
}
