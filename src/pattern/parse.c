/* From a pattern's text to its items. */
#include "pattern.h"
#include "sets.h"

#define WITHIN(c, low, high) ((c) >= (low) && (c) <= (high))
#define IS_LOWER(c) WITHIN(c, 'a', 'z')
#define IS_UPPER(c) WITHIN(c, 'A', 'Z')
#define IS_DIGIT(c) WITHIN(c, '0', '9')
#define IS_GRAPH(c) WITHIN(c, '!', '~')
#define IS_ALPHA(c) (IS_LOWER(c) || IS_UPPER(c))
#define IS_ALNUM(c) (IS_ALPHA(c) || IS_DIGIT(c))
#define IS_PUNCT(c) (IS_GRAPH(c) && !IS_ALNUM(c))
#define IS_HEX(c) (IS_DIGIT(c) || WITHIN((c) | 0x20, 'a', 'f'))
#define IS_SPACE(c) ((c) == ' ' || WITHIN(c, '\t', '\r'))
#define IS_CONTROL(c) ((c) < ' ' || (c) == 0x7F)
#define IS_NUL(c) ((c) == 0)
#define IS_QUANTIFIER(c) ((c) == '*' || (c) == '+' || (c) == '-' || (c) == '?')
#define IS_SPECIAL(c)                                                                              \
    (IS_QUANTIFIER(c) || (c) == '^' || (c) == '$' || (c) == '.' || (c) == '(' || (c) == '[' ||     \
     (c) == '%')

const faststr_byteset faststr_pattern_specials = ASCII_SET(IS_SPECIAL);

struct parser {
    struct pattern *pattern;
    const uint8_t *at, *end;
    struct item *item; /* the next free one */
    uint8_t *literals; /* the next free byte for one */
    uint8_t nesting;
};

/* The class that %letter names in its lower case, if any. */
static const faststr_byteset *named_class(const struct parser *parser, uint8_t letter) {
    static const faststr_byteset alpha = ASCII_SET(IS_ALPHA), control = ASCII_SET(IS_CONTROL),
                                 digit = ASCII_SET(IS_DIGIT), graph = ASCII_SET(IS_GRAPH),
                                 lower = ASCII_SET(IS_LOWER), punct = ASCII_SET(IS_PUNCT),
                                 space = ASCII_SET(IS_SPACE), upper = ASCII_SET(IS_UPPER),
                                 alnum = ASCII_SET(IS_ALNUM), hex = ASCII_SET(IS_HEX),
                                 nul = ASCII_SET(IS_NUL);
    switch (letter | 0x20) {
    case 'a': return &alpha;
    case 'c': return &control;
    case 'd': return &digit;
    case 'g': return parser->pattern->dialect.has_graph_class ? &graph : NULL;
    case 'l': return &lower;
    case 'p': return &punct;
    case 's': return &space;
    case 'u': return &upper;
    case 'w': return &alnum;
    case 'x': return &hex;
    case 'z': return &nul;
    default: return NULL;
    }
}

static ALWAYS_INLINE struct item *add_item(struct parser *parser, enum item_kind kind) {
    struct item *item = parser->item++;
    item->kind = (uint8_t)kind;
    item->retry = RETRY_ALL;
    item->nesting = parser->nesting;
    return item;
}

/* The parse functions return whether to go on. */
static ALWAYS_INLINE bool malformed(struct parser *parser, enum fault fault) {
    parser->pattern->fault = fault;
    add_item(parser, ITEM_FAULT);
    return false;
}

/* The ] of a set whose members start at `at`, or NULL. The first member may itself be a ]. */
static const uint8_t *set_closer(const uint8_t *at, const uint8_t *end) {
    for (size_t i = 0, len = (size_t)(end - at); i < len; i += at[i] == '%' ? 2 : 1)
        if (at[i] == ']' && i > 0)
            return at + i;
    return NULL;
}

/* Reads what follows a [ into the next free item, and returns whether it was closed. */
static ALWAYS_INLINE bool read_set(struct parser *parser) {
    bool negated = parser->at < parser->end && *parser->at == '^';
    const uint8_t *at = parser->at + negated, *closer = set_closer(at, parser->end);
    if (!closer)
        return false;
    faststr_byteset *listed = &parser->item->outside;
    *listed = NO_BYTES;
    while (at < closer) {
        bool escaped = *at == '%';
        at += escaped;
        const faststr_byteset *named = escaped ? named_class(parser, *at) : NULL;
        bool is_range = !escaped && closer - at > 2 && at[1] == '-';
        if (named)
            set_merge(listed, named, IS_UPPER(*at));
        else
            for (unsigned byte = at[0]; byte <= at[is_range ? 2 : 0]; byte++)
                faststr_byteset_add(listed, (unsigned char)byte);
        at += is_range ? 3 : 1;
    }
    if (!negated)
        *listed = set_complement(listed);
    parser->at = closer + 1;
    return true;
}

static ALWAYS_INLINE enum item_kind quantifier_ahead(const struct parser *parser) {
    switch (parser->at < parser->end ? *parser->at : 0) {
    case '?': return ITEM_OPTIONAL;
    case '*': return ITEM_STAR;
    case '+': return ITEM_PLUS;
    case '-': return ITEM_LAZY;
    default: return ITEM_ONE;
    }
}

/* Adds the class that has been read into the next free item, with its quantifier. */
static ALWAYS_INLINE bool add_class(struct parser *parser) {
    struct item *item = add_item(parser, quantifier_ahead(parser));
    if (item->kind != ITEM_ONE) {
        item->ordinal = parser->pattern->quantifiers++;
        parser->at++;
    }
    return true;
}

static ALWAYS_INLINE bool add_byte(struct parser *parser, uint8_t byte) {
    if (quantifier_ahead(parser) != ITEM_ONE) {
        faststr_byteset only = NO_BYTES;
        faststr_byteset_add(&only, byte);
        parser->item->outside = set_complement(&only);
        return add_class(parser);
    }
    if (parser->item == parser->pattern->items || parser->item[-1].kind != ITEM_LITERAL) {
        struct item *item = add_item(parser, ITEM_LITERAL);
        item->literal = parser->literals;
        item->length = 0;
    }
    *parser->literals++ = byte;
    parser->item[-1].length++;
    return true;
}

static ALWAYS_INLINE bool parse_open(struct parser *parser) {
    struct pattern *pattern = parser->pattern;
    if (pattern->captures == MAX_CAPTURES)
        return malformed(parser, FAULT_TOO_MANY_CAPTURES);
    bool is_position = parser->at < parser->end && *parser->at == ')';
    parser->at += is_position;
    *(is_position ? &pattern->position_captures : &pattern->unfinished_captures) |=
        (uint32_t)1 << pattern->captures;
    parser->nesting++;
    add_item(parser, ITEM_OPEN)->capture = (uint8_t)pattern->captures++;
    return true;
}

static ALWAYS_INLINE bool parse_close(struct parser *parser) {
    uint32_t *unfinished = &parser->pattern->unfinished_captures;
    if (!*unfinished)
        return malformed(parser, FAULT_STRAY_CLOSE);
    size_t innermost = highest_bit(*unfinished);
    *unfinished ^= (uint32_t)1 << innermost;
    parser->nesting++;
    add_item(parser, ITEM_CLOSE)->capture = (uint8_t)innermost;
    return true;
}

static ALWAYS_INLINE bool parse_balance(struct parser *parser) {
    if (parser->end - parser->at < 2)
        return malformed(parser, FAULT_BALANCE_ARGUMENTS);
    struct item *item = add_item(parser, ITEM_BALANCE);
    item->open = *parser->at++;
    item->close = *parser->at++;
    item->ordinal = parser->pattern->balances++;
    return true;
}

static ALWAYS_INLINE bool parse_frontier(struct parser *parser) {
    if (parser->at == parser->end || *parser->at++ != '[')
        return malformed(parser, FAULT_FRONTIER_SET);
    if (!read_set(parser))
        return malformed(parser, FAULT_OPEN_SET);
    add_item(parser, ITEM_FRONTIER);
    return true;
}

static ALWAYS_INLINE bool parse_backref(struct parser *parser, unsigned number) {
    struct pattern *pattern = parser->pattern;
    if (number - 1 >= pattern->captures || pattern->unfinished_captures >> (number - 1) & 1) {
        pattern->fault_index = (int)number;
        return malformed(parser, FAULT_CAPTURE_INDEX);
    }
    pattern->has_backref = true;
    add_item(parser, ITEM_BACKREF)->capture = (uint8_t)(number - 1);
    return true;
}

static ALWAYS_INLINE bool parse_escape(struct parser *parser) {
    if (parser->at == parser->end)
        return malformed(parser, FAULT_ENDS_WITH_ESCAPE);
    uint8_t byte = *parser->at++;
    const faststr_byteset *named = named_class(parser, byte);
    if (named) {
        parser->item->outside = IS_UPPER(byte) ? *named : set_complement(named);
        return add_class(parser);
    }
    if (byte == 'b')
        return parse_balance(parser);
    if (byte == 'f')
        return parse_frontier(parser);
    return IS_DIGIT(byte) ? parse_backref(parser, byte - (unsigned)'0') : add_byte(parser, byte);
}

static ALWAYS_INLINE bool parse_item(struct parser *parser) {
    if (parser->at == parser->end) {
        add_item(parser, ITEM_ACCEPT);
        return false;
    }
    uint8_t byte = *parser->at++;
    switch (byte) {
    case '(': return parse_open(parser);
    case ')': return parse_close(parser);
    case '%': return parse_escape(parser);
    case '[': return read_set(parser) ? add_class(parser) : malformed(parser, FAULT_OPEN_SET);
    case '.': parser->item->outside = NO_BYTES; return add_class(parser);
    default:
        if (byte != '$' || parser->at < parser->end)
            return add_byte(parser, byte);
        add_item(parser, ITEM_AT_END);
        return true;
    }
}

/* Every item but a literal holds a special byte or a ), and no two literals are neighbours. */
size_t faststr_pattern_room(const char *source, size_t len) {
    size_t marked = 0;
    for (size_t i = 0; i < len; i++)
        marked += source[i] == ')' ||
                  faststr_byteset_has(&faststr_pattern_specials, (unsigned char)source[i]);
    size_t items = (marked < len / 2 ? 2 * marked + 1 : len) + 1;
    if (len > SIZE_MAX / 4 || items > SIZE_MAX / 4 / sizeof(struct item))
        return SIZE_MAX;
    return sizeof(struct pattern) + items * sizeof(struct item) + len;
}

void faststr_pattern_parse(struct pattern *pattern, size_t room, const char *source, size_t len,
                           bool may_anchor, struct dialect dialect) {
    pattern->dialect = dialect;
    pattern->anchored = may_anchor && len && *source == '^';
    pattern->has_backref = pattern->has_first = false;
    pattern->captures = pattern->position_captures = pattern->unfinished_captures = 0;
    pattern->quantifiers = pattern->balances = 0;
    pattern->landmark.kind = LANDMARK_NONE;
    pattern->leading_run = NULL;

    const uint8_t *text = (const uint8_t *)source;
    struct parser parser = {pattern,        text + pattern->anchored,        text + len,
                            pattern->items, (uint8_t *)pattern + room - len, 0};
    while (parse_item(&parser))
        continue;
    pattern->item_count = (size_t)(parser.item - pattern->items);
    pattern->deep =
        dialect.max_depth && 1 + parser.nesting + pattern->quantifiers > dialect.max_depth;
}
