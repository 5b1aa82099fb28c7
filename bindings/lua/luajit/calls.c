#include <string.h>

#include "../patterns.h"
#include "../template.h"
#include "calls.h"

#if MAY_BE_LUAJIT
/* An FFI call costs the interpreter several times what a C function does. The JIT compiles a
 * function after about a hundred calls, so this many mean that it is off or has given up. */
static ALWAYS_INLINE bool is_not_compiled(struct crossing *crossing, const void *caller) {
    enum { PATIENCE = 1000 };
    crossing->interpreted = caller == crossing->interpreter ? crossing->interpreted + 1 : 0;
    if (LIKELY(crossing->interpreted < PATIENCE))
        return false;
    crossing->interpreted = 0;
    return true;
}

static void meet_interpreter(struct crossing *crossing) {
    crossing->interpreter = RETURN_ADDRESS();
}

/* A position that lies in the text or just past it, or before it. */
static ALWAYS_INLINE bool read_init(double init, int len, size_t *from) {
    if (UNLIKELY(!(init > INT32_MIN && init <= len + 1.0 && init < INT32_MAX) || (int)init != init))
        return false;
    *from = start_offset((int)init, (size_t)len);
    return true;
}

/* ---- The record ---- */

static ALWAYS_INLINE struct record *begin_record(struct crossing *crossing) {
    struct record *record = &crossing->record;
    record->writes = (int32_t)(((uint32_t)record->writes + 1) & INT32_MAX / 2);
    return record;
}

static int read_record(const struct crossing *crossing, int index) {
    int32_t field;
    memcpy(&field, (const char *)&crossing->record + index * sizeof field, sizeof field);
    return field;
}

static ALWAYS_INLINE void set_value(struct record *record, unsigned i, ptrdiff_t first,
                                    ptrdiff_t last) {
    record->values[i].first = (int32_t)first;
    record->values[i].last = (int32_t)last;
}

/* Returns how many values the Lua function has: for find, two positions and the captures. */
static ALWAYS_INLINE int record_match(struct crossing *crossing, const struct found *found,
                                      const uint8_t *subject, unsigned positions) {
    if (UNLIKELY(found->unfinished || positions + found->count > MAX_VALUES))
        return HAND_OVER;
    struct record *record = begin_record(crossing);
    set_value(record, 0, found->match.start - subject + 1, found->match.end - subject);
    for (unsigned i = 0; i < found->count; i++) {
        struct span capture = found->captures[i];
        set_value(record, i + (positions > 0), capture.start - subject + 1,
                  capture.end ? capture.end - subject : -1);
    }
    return positions || found->count ? (int)(positions + found->count) : 1;
}

/* ---- Patterns. Each returns how many values it has recorded, and 0 for a miss. ---- */

static ALWAYS_INLINE int hand_over(struct bucket *bucket, enum outcome outcome) {
    if (outcome == PATTERN_NEEDS_PLAN) /* so that the C function makes one at once */
        bucket->debt = UINT32_MAX;
    return HAND_OVER;
}

static ALWAYS_INLINE int first_match(struct crossing *crossing, struct text subject,
                                     struct text pattern, size_t from, unsigned positions) {
    if (fails_at_once(subject, pattern, from))
        return 0;
    struct matcher matcher;
    struct found found;
    struct bucket *bucket = start_matcher(crossing->cache, &matcher, subject, pattern, from, true);
    enum outcome outcome = faststr_pattern_next(&matcher, &found);
    if (UNLIKELY(outcome > PATTERN_MATCH))
        return hand_over(bucket, outcome);
    settle(bucket, &matcher);
    return outcome == PATTERN_MISS
               ? 0
               : record_match(crossing, &found, matcher.subject.start, positions);
}

static int find(struct crossing *crossing, const char *s, int len, const char *p, int size,
                double init) {
    enum { LONGEST_LITERAL = 32, MOST_LITERALS = 256 };
    size_t from;
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    struct text subject = {s, (size_t)len}, pattern = {p, (size_t)size};
    if (!has_no_specials(pattern))
        return first_match(crossing, subject, pattern, from, 2);
    if (UNLIKELY(size <= LONGEST_LITERAL && crossing->literals < MOST_LITERALS)) {
        crossing->literals++;
        return IS_LITERAL;
    }
    size_t at = faststr_index(s + from, subject.len - from, p, pattern.len);
    if (at == FASTSTR_NPOS)
        return 0;
    set_value(begin_record(crossing), 0, (ptrdiff_t)(from + at) + 1, (ptrdiff_t)(from + at) + size);
    return 2;
}

static int match(struct crossing *crossing, const char *s, int len, const char *p, int size,
                 double init) {
    size_t from;
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    return first_match(crossing, (struct text){s, (size_t)len}, (struct text){p, (size_t)size},
                       from, 0);
}

/* One step of gmatch. Nothing is kept from step to step, so the time bound holds only while each
 * takes steps in proportion to how far it comes. One that does not is handed over. */
static int next(struct crossing *crossing, const char *s, int len, const char *p, int size,
                double offset) {
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    struct matcher matcher;
    struct found found;
    size_t from = (size_t)(int)offset;
    struct bucket *bucket = start_matcher(crossing->cache, &matcher, (struct text){s, (size_t)len},
                                          (struct text){p, (size_t)size}, from, false);
    enum outcome outcome = faststr_pattern_next(&matcher, &found);
    if (UNLIKELY(outcome > PATTERN_MATCH))
        return outcome == PATTERN_NEEDS_PLAN ? WANTS_PLAN : HAND_OVER;
    settle(bucket, &matcher);
    if (outcome == PATTERN_MISS)
        return 0;
    size_t end = (size_t)(found.match.end - matcher.subject.start);
    if (UNLIKELY(matcher.plan && matcher.steps > ordinary_steps(&matcher.source, end - from)))
        return HAND_OVER;
    int count = record_match(crossing, &found, matcher.subject.start, 0);
    if (count > 0)
        crossing->record.next = (int32_t)(end + (found.match.end == found.match.start));
    return count;
}

static ALWAYS_INLINE bool append(char **output, const char *end, const void *bytes, size_t count) {
    if (count > (size_t)(end - *output))
        return false;
    *output = (char *)memcpy(*output, bytes, count) + count;
    return true;
}

/* Returns the number of matches. If there are any, the record has the output. Without `with`, it
 * can only tell that there are none. */
static int gsub(struct crossing *crossing, const char *s, int len, const char *p, int size,
                const char *with, int with_size) {
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    struct matcher matcher;
    struct found found;
    struct bucket *bucket = start_matcher(crossing->cache, &matcher, (struct text){s, (size_t)len},
                                          (struct text){p, (size_t)size}, 0, true);
    struct record *record = begin_record(crossing);
    char *output = record->output, *end = output + OUTPUT_SIZE;
    const uint8_t *copied = matcher.subject.start;
    enum outcome outcome;
    int count = 0;
    for (; (outcome = faststr_pattern_next(&matcher, &found)) == PATTERN_MATCH; count++) {
        if (!with || !append(&output, end, copied, (size_t)(found.match.start - copied)))
            return HAND_OVER;
        copied = found.match.end;
        charge_template(&matcher, (size_t)with_size);
        for (struct text template = {with, (size_t)with_size}; template.len;) {
            struct piece piece = take_piece(&template, &found);
            if (piece.kind == PIECE_OTHER_CAPTURE ||
                !(piece.kind == PIECE_SUBJECT
                      ? append(&output, end, piece.span.start, span_length(piece.span))
                      : append(&output, end, piece.text.data, piece.text.len)))
                return HAND_OVER;
        }
    }
    if (UNLIKELY(outcome != PATTERN_MISS))
        return hand_over(bucket, outcome);
    settle(bucket, &matcher);
    if (count && !append(&output, end, copied, (size_t)(matcher.subject.end - copied)))
        return HAND_OVER;
    record->next = (int32_t)(output - record->output);
    return count;
}

/* ---- Literal text ---- */

/* The position of the first match, or 0. */
static int plain_find(struct crossing *crossing, const char *s, int len, const char *needle,
                      int size, double init) {
    size_t from;
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (!read_init(init, len, &from))
        return HAND_OVER;
    size_t at = faststr_index(s + from, (size_t)len - from, needle, (size_t)size);
    return at == FASTSTR_NPOS ? 0 : (int)(from + at) + 1;
}

/* Whether the needle is in the text, but for Unicode's case. */
static int holds_nocase(struct crossing *crossing, const char *s, int len, const char *needle,
                        int size) {
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    if (size > LONGEST_RECENT)
        return HAND_OVER;
    const faststr_unicode_finder *finder =
        recent_finder(crossing->cache->recent, (struct text){needle, (size_t)size}, (size_t)len);
    return faststr_unicode_index(finder, s, (size_t)len, 0, (size_t)len).start != FASTSTR_NPOS;
}

/* Whether the part lies at the offset, which is the text's start or as near its end as it can be.
 */
static int lies_at(struct crossing *crossing, const char *s, int len, const char *part, int size,
                   double offset) {
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    return size <= len &&
           (!size || (s[(int)offset] == *part &&
                      faststr_mismatch(s + (int)offset, part, (size_t)size) == FASTSTR_NPOS));
}

/* Records what is left of the text without the blanks at its ends. */
static int trim(struct crossing *crossing, const char *s, int len) {
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    struct text text = {s, (size_t)len};
    text = trimmed(text, &faststr_lua_blanks, true, true);
    set_value(begin_record(crossing), 0, text.data - s + 1, text.data + text.len - s);
    return 1;
}

/* Records the line at an offset before the end. */
static int line(struct crossing *crossing, const char *s, int len, int offset) {
    if (is_not_compiled(crossing, RETURN_ADDRESS()))
        return NOT_COMPILED;
    struct text rest = {s + offset, (size_t)(len - offset)};
    size_t length = take_line(&rest).len;
    set_value(begin_record(crossing), 0, offset + 1, offset + (ptrdiff_t)length);
    crossing->record.next = (int32_t)(rest.data - s);
    return 1;
}

void faststr_lua_push_calls(lua_State *L) {
    typedef void function(void);
    static const struct {
        const char *name;
        function *address;
    } calls[] = {{"meet_interpreter", (function *)meet_interpreter},
                 {"read", (function *)read_record},
                 {"find", (function *)find},
                 {"match", (function *)match},
                 {"next", (function *)next},
                 {"gsub", (function *)gsub},
                 {"plain_find", (function *)plain_find},
                 {"holds_nocase", (function *)holds_nocase},
                 {"lies_at", (function *)lies_at},
                 {"trim", (function *)trim},
                 {"line", (function *)line}};
    lua_newtable(L);
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        *(function **)lua_newuserdatauv(L, sizeof(function *), 0) = calls[i].address;
        lua_setfield(L, -2, calls[i].name);
    }
}
#endif
