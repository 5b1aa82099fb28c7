/* gsub. */
#include "buffer.h"
#include "patterns.h"
#include "template.h"

enum { SUBJECT = 1, PATTERN, REPLACEMENT, LIMIT };

struct substitution {
    struct matcher matcher;
    struct found found;
    const uint8_t *copied; /* the subject before this is dealt with; NULL until something changes */
    bool has_replaced;
    struct buffer result;
};

/* Counts work on the result against the limit on steps. */
static ALWAYS_INLINE void charge(struct substitution *s, size_t steps) {
    struct matcher *matcher = &s->matcher;
    if (LIKELY(matcher->limit == SIZE_MAX))
        return;
    if (matcher->steps + steps > matcher->limit)
        faststr_lua_too_many_steps(s->result.L);
    matcher->limit -= steps;
}

/* Lua takes far longer to write a number than to copy its digits. Call this before it does. */
static ALWAYS_INLINE void charge_if_number(struct substitution *s) {
    enum { STEPS_PER_NUMBER = 32 };
    if (UNLIKELY(s->matcher.limit != SIZE_MAX) && lua_type(s->result.L, -1) == LUA_TNUMBER)
        charge(s, STEPS_PER_NUMBER);
}

/* Appends a part of the subject. Most are a few bytes, and a fixed copy of more is far cheaper. */
static ALWAYS_INLINE void append_span(struct substitution *s, struct span span) {
    enum { BLOCK = 16 };
    struct buffer *result = &s->result;
    size_t length = span_length(span);
    if (length <= BLOCK && s->matcher.subject.end - span.start >= BLOCK &&
        result->capacity - result->len >= BLOCK) {
        memcpy(result->data + result->len, span.start, BLOCK);
        result->len += length;
    } else {
        buffer_append(result, (const char *)span.start, length);
    }
}

/* Copies the subject up to the latest match and skips that, ready for its replacement. */
static ALWAYS_INLINE void cut_match(struct substitution *s) {
    if (UNLIKELY(!s->copied)) {
        s->copied = s->matcher.subject.start;
        buffer_reserve(&s->result, span_length(s->matcher.subject));
    }
    append_span(s, (struct span){s->copied, s->found.match.start});
    s->copied = s->found.match.end;
}

static ALWAYS_INLINE void append_text(struct buffer *result, struct text text) {
    if (text.len == 1)
        *buffer_extend(result, 1) = *text.data;
    else if (text.len)
        buffer_append(result, text.data, text.len);
}

/* Nothing is copied until a match is replaced by something other than itself. */
static ALWAYS_INLINE void replace_match(struct substitution *s, struct text with) {
    const uint8_t *match = s->found.match.start;
    s->has_replaced = true;
    charge(s, with.len / BYTES_PER_STEP);
    if (UNLIKELY(!s->copied) && with.len == span_length(s->found.match) &&
        (with.len == 1 ? *match == (uint8_t)*with.data : !memcmp(match, with.data, with.len)))
        return;
    cut_match(s);
    append_text(&s->result, with);
}

/* A position, or a capture that is an error. */
static void append_capture(lua_State *L, struct substitution *s, unsigned index) {
    if (index >= s->found.count)
        faststr_lua_bad_capture_index(L, (int)index + 1,
                                      NAMES_REPLACED_CAPTURE || !follows_host(&s->matcher));
    push_capture(L, &s->found, s->matcher.subject.start, index);
    charge_if_number(s);
    append_text(&s->result, check_text(L, -1));
    lua_pop(L, 1);
}

static ALWAYS_INLINE void replace_by_template(lua_State *L, struct substitution *s,
                                              struct text template) {
    charge(s, template.len);
    cut_match(s);
    while (template.len) {
        struct piece piece = take_piece(&template, &s->found);
        if (piece.kind == PIECE_TEXT ||
            (piece.kind == PIECE_STRAY && OLD_STRINGS && follows_host(&s->matcher))) {
            append_text(&s->result, piece.text);
        } else if (piece.kind == PIECE_SUBJECT) {
            charge(s, span_length(piece.span) / BYTES_PER_STEP);
            append_span(s, piece.span);
        } else if (piece.kind == PIECE_OTHER_CAPTURE) {
            append_capture(L, s, piece.index);
        } else {
            luaL_error(L, "invalid use of '%%' in replacement string");
        }
    }
}

static ALWAYS_INLINE void replace_by_lookup(lua_State *L, struct substitution *s, int type) {
    if (type == LUA_TFUNCTION) {
        lua_pushvalue(L, REPLACEMENT);
        lua_call(L, push_captures(L, &s->found, s->matcher.subject.start, 1), 1);
    } else {
        push_capture(L, &s->found, s->matcher.subject.start, 0);
        lua_gettable(L, REPLACEMENT);
    }
    charge_if_number(s);
    struct text value = check_replacement(L);
    if (value.data)
        replace_match(s, value);
    lua_pop(L, 1);
}

static bool is_subject(const struct buffer *result, struct text subject) {
    return result->len == subject.len && memcmp(result->data, subject.data, subject.len) == 0;
}

static int return_unchanged(lua_State *L) {
    lua_pushvalue(L, SUBJECT);
    lua_pushinteger(L, 0);
    return 2;
}

/* As the host's own gsub reads it. */
static ALWAYS_INLINE lua_Integer check_limit(lua_State *L) {
    lua_Integer limit = luaL_optinteger(L, LIMIT, OLD_STRINGS ? INT32_MAX : LUA_MAXINTEGER);
    if (OLD_STRINGS)
        limit = (int)limit;
    return GSUB_LIMIT_IS_SIZE_T && limit < 0 ? LUA_MAXINTEGER : limit;
}

static ALWAYS_INLINE int substitute(lua_State *L, enum pattern_mode mode) {
    struct text subject = check_text(L, SUBJECT), pattern = check_text(L, PATTERN);
    int type = lua_type(L, REPLACEMENT);
    if (mode != MODE_BYTES)
        refuse_options(L, LIMIT + 1);
    lua_Integer limit = mode == MODE_BYTES ? check_limit(L) : opt_integer(L, LIMIT, LUA_MAXINTEGER);
    bool is_text = type == LUA_TSTRING || type == LUA_TNUMBER;
    if (!is_text && type != LUA_TFUNCTION && type != LUA_TTABLE)
        return bad_replacement(L, REPLACEMENT, mode);
    if (fails_at_once(subject, pattern, 0, mode))
        return return_unchanged(L);
    struct text with = is_text ? check_text(L, REPLACEMENT) : (struct text){"", 0};

    struct substitution s;
    struct cache *cache = upvalue_cache(L);
    struct cache_row *row = start_matcher(cache, &s.matcher, subject, pattern, 0, true, mode);
    enum outcome outcome = limit > 0 ? faststr_pattern_next(&s.matcher, &s.found) : PATTERN_MISS;
    if (outcome == PATTERN_MISS) {
        count_towards_plan(row, &s.matcher);
        return return_unchanged(L);
    }
    pin_plan(L, cache, row, &s.matcher, lua_upvalueindex(2));
    s.copied = NULL;
    s.has_replaced = false;
    buffer_init(L, &s.result);
    struct pins pins = pins_at(PATTERN, s.result.slot - 1);

    lua_Integer count = 0;
    bool is_plain = faststr_index_byte(with.data, with.len, '%') == FASTSTR_NPOS;
    while (is_match(L, &s.matcher, &s.found, outcome, pins)) {
        charge(&s, 1); /* the empty pattern matches with no step */
        if (!is_text)
            replace_by_lookup(L, &s, type);
        else if (is_plain)
            replace_match(&s, with);
        else
            replace_by_template(L, &s, with);
        outcome = ++count < limit ? faststr_pattern_next(&s.matcher, &s.found) : PATTERN_MISS;
    }
    count_towards_plan(row, &s.matcher);
    if (s.copied)
        append_span(&s, (struct span){s.copied, s.matcher.subject.end});
    if (s.copied && (COPIES_SHOW || !is_subject(&s.result, subject)))
        buffer_push(&s.result);
    else if (COPIES_SHOW && s.has_replaced)
        lua_pushlstring(L, subject.data, subject.len);
    else
        lua_pushvalue(L, SUBJECT);
    lua_pushinteger(L, count);
    return 2;
}

int faststr_lua_gsub(lua_State *L) {
    return substitute(L, MODE_BYTES);
}

int faststr_lua_gsub_in(lua_State *L, enum pattern_mode mode) {
    return substitute(L, mode);
}
