/* From a pattern's text to its items.
 *
 * After the plan come its items, its landmarks' columns, its wide classes, and its literals. They
 * are sized by a dry run of the same parser, which counts what it would store. */
#include <stddef.h>

#include "syntax.h"

struct parser {
    struct plan *plan;
    const struct source *source;
    struct reader reader;
    bool is_dry_run, characters;
    struct item *item;         /* the latest, or NULL. A dry run keeps overwriting a single one */
    uint8_t *literals;         /* the next free byte for one */
    uint8_t *classes;          /* the start of the latest wide class; the next goes just below it */
    uint64_t class_bytes;      /* of a dry run: the most that the wide classes can take */
    const struct item **named; /* over characters: the first item with each named class, or `.` */
};

static ALWAYS_INLINE struct item *add_item(struct parser *parser, enum item_kind kind) {
    struct plan *plan = parser->plan;
    struct item *item = parser->is_dry_run ? parser->item : &plan->items[plan->item_count];
    plan->item_count++;
    item->kind = (uint8_t)kind;
    item->retry = RETRY_ALL;
    item->takes_all = false;
    item->wide = NULL;
    return parser->item = item;
}

/* ---- Classes. Each function sets the class of the latest item. ---- */

/* An equal class of a recent item, or NULL. Sharing it shows the optimiser that they are equal. */
static const struct wide_class *equal_class(const struct plan *plan,
                                            const struct wide_class *class) {
    enum { RECENT_ITEMS = 16 };
    const struct item *latest = &plan->items[plan->item_count - 1];
    for (const struct item *item = latest - min_size(plan->item_count - 1, RECENT_ITEMS);
         item < latest; item++)
        if (item->wide &&
            !memcmp(item->wide->map, class->map,
                    offsetof(struct wide_class, ranges) - offsetof(struct wide_class, map)) &&
            !memcmp(item->wide->ranges, class->ranges, class->range_count * sizeof *class->ranges))
            return item->wide;
    return NULL;
}

static ALWAYS_INLINE void set_wide_class(struct parser *parser, struct written_class written) {
    uint64_t size = sizeof(struct wide_class) +
                    (uint64_t)span_length(written.members) * sizeof(struct code_range);
    bool has_seconds = (written.is_set || written.outside) && !parser->plan->anchored;
    if (parser->is_dry_run) {
        parser->class_bytes += size + has_seconds * sizeof(struct seconds_by_lead);
        return;
    }
    struct wide_class *class = (struct wide_class *)(parser->classes - size);
    parser->item->outside = faststr_make_class(class, parser->source, &written);
    if (set_is_ascii(&class->starts) || (parser->item->wide = equal_class(parser->plan, class)))
        return;
    parser->item->wide = class;
    parser->classes = (uint8_t *)class - has_seconds * sizeof(struct seconds_by_lead);
    if (has_seconds)
        faststr_add_seconds_by_lead(class, (struct seconds_by_lead *)parser->classes);
}

/* As next_case, among the cases that the dialect takes as equal. */
static ALWAYS_INLINE uint32_t next_equal_case(const struct dialect *dialect, uint32_t c) {
    if (dialect->mode == MODE_ANY_CASE)
        return next_case(c);
    return dialect->ignores_ascii_case && (c | CASE_BIT) - 'a' < 26 ? c ^ CASE_BIT : c;
}

static faststr_byteset outside_set(const struct source *source, struct span members, bool negated) {
    faststr_byteset listed = NO_BYTES;
    while (members.start < members.end) {
        struct member member = take_member(source, &members, false);
        if (member.outside)
            set_merge(&listed, member.outside, true);
        else
            for (uint32_t byte = member.range.low; byte <= member.range.high; byte++) {
                faststr_byteset_add(&listed, (unsigned char)byte);
                faststr_byteset_add(&listed, (unsigned char)next_equal_case(source->dialect, byte));
            }
    }
    return negated ? listed : set_complement(&listed);
}

/* For the literal `c`. Returns false if that has several bytes in any case that counts. */
static ALWAYS_INLINE bool set_byte_literal(struct parser *parser, uint32_t c) {
    faststr_byteset cases = NO_BYTES;
    uint32_t other = c;
    do {
        if (other >= 0x80 && parser->characters)
            return false;
        faststr_byteset_add(&cases, (unsigned char)other);
    } while ((other = next_equal_case(parser->source->dialect, other)) != c);
    parser->item->outside = set_complement(&cases);
    return true;
}

static ALWAYS_INLINE void set_class(struct parser *parser, struct written_class written) {
    struct item *item = parser->item;
    if (!written.is_set && !written.outside && set_byte_literal(parser, written.code))
        return;
    if (!parser->characters) {
        if (!parser->is_dry_run)
            item->outside = written.outside
                                ? *written.outside
                                : outside_set(parser->source, written.members, written.negated);
        return;
    }
    if (written.outside) {
        const struct item **first = &parser->named[written.outside - faststr_pattern_classes];
        if (*first) {
            item->outside = (*first)->outside;
            item->wide = (*first)->wide;
            return;
        }
        *first = item;
    }
    set_wide_class(parser, written);
}

/* ---- Items ---- */

/* Whether the class is one well-formed character. */
static ALWAYS_INLINE bool is_character(struct written_class class) {
    return !class.is_set && !class.outside && class.code < ILL_FORMED;
}

/* Literals in a row make one item. `written` may start with a %. */
static ALWAYS_INLINE void add_literal(struct parser *parser, struct span written) {
    if (!parser->item || parser->item->kind != ITEM_LITERAL) {
        add_item(parser, ITEM_LITERAL)->literal = parser->literals;
        parser->item->length = 0;
    }
    written.start += *written.start == '%';
    for (; !parser->is_dry_run && written.start < written.end; parser->item->length++)
        *parser->literals++ = *written.start++;
}

/* The parse functions return whether to go on. */
static ALWAYS_INLINE bool malformed(struct parser *parser, enum pattern_error error) {
    parser->plan->error = error;
    add_item(parser, ITEM_ERROR);
    return false;
}

static ALWAYS_INLINE bool parse_class(struct parser *parser) {
    struct written_class class;
    const uint8_t *end = read_class(parser->source, parser->reader.at, &class, parser->characters);
    if (!end)
        return malformed(parser, class.is_set ? ERROR_OPEN_SET : ERROR_ENDS_WITH_ESCAPE);
    enum item_kind kind = quantifier(*end);
    parser->reader.at = end + (kind != ITEM_ONE);
    if (kind == ITEM_ONE && is_character(class) &&
        next_equal_case(parser->source->dialect, class.code) == class.code) {
        add_literal(parser, class.members);
    } else {
        add_item(parser, kind)->length = 1;
        if (kind == ITEM_ONE)
            parser->item->letter = is_character(class) ? class.code : 0;
        else
            parser->item->ordinal = parser->plan->quantifiers++;
        set_class(parser, class);
    }
    return true;
}

static ALWAYS_INLINE bool parse_item(struct parser *parser) {
    struct reader *reader = &parser->reader;
    enum item_kind kind = kind_at(parser->source, reader->at);
    if (kind == ITEM_ONE)
        return parse_class(parser);
    if (kind == ITEM_OPEN || kind == ITEM_CLOSE) {
        unsigned capture = 0;
        if (!(kind == ITEM_OPEN ? read_open(reader, &capture) : read_close(reader, &capture)))
            return malformed(parser,
                             kind == ITEM_OPEN ? ERROR_TOO_MANY_CAPTURES : ERROR_STRAY_CLOSE);
        add_item(parser, kind)->capture = (uint8_t)capture;
    } else if (kind == ITEM_BACKREF) {
        unsigned capture;
        if (!read_backref(reader, &capture)) {
            parser->plan->error_index = (int)(capture + 1);
            return malformed(parser, ERROR_CAPTURE_INDEX);
        }
        add_item(parser, kind)->capture = (uint8_t)capture;
    } else if (kind == ITEM_FRONTIER) {
        struct written_class class = {.is_set = false};
        if (!read_frontier(parser->source, reader, &class))
            return malformed(parser, class.is_set ? ERROR_OPEN_SET : ERROR_FRONTIER_SET);
        add_item(parser, kind);
        set_class(parser, class);
    } else if (kind == ITEM_BALANCE) {
        struct brackets brackets;
        if (!read_balance(parser->source, reader, &brackets, parser->characters))
            return malformed(parser, ERROR_BALANCE_ARGUMENTS);
        add_item(parser, kind)->brackets = brackets;
        parser->item->ordinal = parser->plan->balances++;
    } else {
        reader->at++;
        add_item(parser, kind);
    }
    return kind != ITEM_ACCEPT;
}

/* The loop is compiled for bytes and for characters. */
static ALWAYS_INLINE void parse(struct parser *parser) {
    parser->reader.at = parser->source->text.start;
    parser->characters = parser->source->dialect->mode != MODE_BYTES;
    while (parser->characters && parse_item(parser))
        continue;
    while (!parser->characters && parse_item(parser))
        continue;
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

enum { CLASS_ALIGNMENT = 8 };

size_t faststr_pattern_room(const struct source *source) {
    uint64_t len = span_length(source->text), columns = MAX_LANDMARKS * MAX_COLUMNS;
    if (len > UINT64_MAX >> 16) /* so that no sum overflows */
        return SIZE_MAX;
    struct plan plan = {.anchored = source->anchored};
    struct item item = {.kind = ITEM_ONE};
    const struct item *named[NAMED_CLASSES] = {NULL};
    struct parser parser = {
        .plan = &plan, .source = source, .is_dry_run = true, .item = &item, .named = named};
    parse(&parser);
    /* On bytes, a landmark has a column on each side, and each other column comes from a byte of
     * the pattern that no other landmark has. */
    if (!parser.characters)
        columns = min_size((size_t)len + 2 * MAX_LANDMARKS, (size_t)columns);
    uint64_t room = sizeof plan + (uint64_t)plan.item_count * sizeof item + len;
    room += source->anchored ? 0 : columns * sizeof(struct probe);
    room += parser.class_bytes ? parser.class_bytes + CLASS_ALIGNMENT : 0;
    return room > SIZE_MAX / 2 ? SIZE_MAX : (size_t)room;
}

void faststr_pattern_parse(struct plan *plan, size_t room, const struct source *source) {
    *plan = (struct plan){
        .dialect = *source->dialect, .anchored = source->anchored, .longest = SIZE_MAX};
    size_t literals = room - span_length(source->text);
    const struct item *named[NAMED_CLASSES] = {NULL};
    struct parser parser = {.plan = plan, .source = source, .named = named};
    parser.literals = (uint8_t *)plan + literals;
    parser.classes = (uint8_t *)plan + literals / CLASS_ALIGNMENT * CLASS_ALIGNMENT;
    parse(&parser);
    plan->characters = parser.characters;
    plan->captures = parser.reader.captures;
    plan->unfinished_captures = parser.reader.unfinished;
    plan->first = set_complement(&NO_BYTES);
    mark_reference_reach(plan);
}
