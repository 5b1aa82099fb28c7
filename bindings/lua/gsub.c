/* gsub. */
#include "../../src/search/verify.h"
#include "buffer.h"
#include "patterns.h"

enum { SUBJECT = 1, MEMORY /* in place of the pattern, once that is copied */, REPLACEMENT, LIMIT };

struct substitution {
    struct matcher matcher;
    const uint8_t *copied; /* the subject before this is dealt with; NULL until something changes */
    struct buffer result;
};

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
    append_span(s, (struct span){s->copied, s->matcher.match.start});
    s->copied = s->matcher.match.end;
}

static ALWAYS_INLINE void append_text(struct buffer *result, struct text text) {
    if (text.len == 1)
        *buffer_extend(result, 1) = *text.data;
    else if (text.len)
        buffer_append(result, text.data, text.len);
}

/* A match that is replaced by itself stays part of the stretch that is copied later, if at all. */
static ALWAYS_INLINE void replace_match(struct substitution *s, struct text with) {
    const uint8_t *match = s->matcher.match.start;
    if (with.len == span_length(s->matcher.match) &&
        (!with.len || words_match(match, (const uint8_t *)with.data, with.len, 0)))
        return;
    cut_match(s);
    append_text(&s->result, with);
}

static void append_and_pop(lua_State *L, struct buffer *result) {
    struct text value;
    value.data = lua_tolstring(L, -1, &value.len);
    append_text(result, value);
    lua_pop(L, 1);
}

/* `escaped` follows a % in the replacement. */
static void append_escape(lua_State *L, struct substitution *s, char escaped) {
    if (escaped < '0' || escaped > '9') {
        if (escaped != '%' && !OLD_STRINGS)
            luaL_error(L, "invalid use of '%%' in replacement string");
        *buffer_extend(&s->result, 1) = escaped;
        return;
    }
    unsigned index = (unsigned)(escaped - '1');
    struct span capture = escaped == '0' ? s->matcher.match : capture_span(L, &s->matcher, index);
    if (capture.end) {
        append_span(s, capture);
    } else {
        push_capture(L, &s->matcher, index);
        append_and_pop(L, &s->result);
    }
}

/* A % at the very end escapes the NUL that ends every Lua string. */
static void replace_by_template(lua_State *L, struct substitution *s, struct text template) {
    cut_match(s);
    for (size_t at = 0; at < template.len;) {
        size_t plain = 0;
        while (at + plain < template.len && template.data[at + plain] != '%')
            plain++;
        append_text(&s->result, (struct text){template.data + at, plain});
        at += plain;
        if (at < template.len)
            append_escape(L, s, template.data[at + 1]);
        at += 2;
    }
}

static void replace_by_lookup(lua_State *L, struct substitution *s, int type) {
    if (type == LUA_TFUNCTION) {
        lua_pushvalue(L, REPLACEMENT);
        lua_call(L, push_captures(L, &s->matcher, 1), 1);
    } else {
        push_capture(L, &s->matcher, 0);
        lua_gettable(L, REPLACEMENT);
    }
    struct text value;
    if ((value.data = lua_tolstring(L, -1, &value.len))) {
        replace_match(s, value);
    } else if (lua_toboolean(L, -1)) {
        luaL_error(L, "invalid replacement value (a %s)", luaL_typename(L, -1));
    }
    lua_pop(L, 1);
}

/* `type` is the replacement's, with LUA_TSTRING for a number too. */
static ALWAYS_INLINE int substitute(lua_State *L, struct text subject, struct text source,
                                    lua_Integer limit, int type, union scratch *scratch) {
    struct text with = type == LUA_TSTRING ? check_text(L, REPLACEMENT) : (struct text){"", 0};
    struct substitution s;
    matcher_start(&s.matcher,
                  faststr_lua_push_pattern(L, upvalue_cache(L), source, true, subject.len, scratch),
                  subject.data, subject.len, 0);
    s.copied = NULL;
    buffer_init(L, &s.result);

    lua_Integer count = 0;
    for (bool is_plain = false; count < limit && next_match(L, &s.matcher, MEMORY); count++) {
        if (type != LUA_TSTRING) {
            replace_by_lookup(L, &s, type);
            continue;
        }
        if (!count)
            is_plain = faststr_index_byte(with.data, with.len, '%') == FASTSTR_NPOS;
        if (is_plain)
            replace_match(&s, with);
        else
            replace_by_template(L, &s, with);
    }
    if (s.copied)
        append_span(&s, (struct span){s.copied, s.matcher.subject.end});
    if (s.copied &&
        (s.result.len != subject.len || memcmp(s.result.data, subject.data, subject.len) != 0))
        buffer_push(&s.result);
    else
        lua_pushvalue(L, SUBJECT);
    lua_pushinteger(L, count);
    return 2;
}

/* Callbacks can nest gsub some 200 deep, so only the form that has none spends C stack on scratch.
 */
static NOINLINE int substitute_text(lua_State *L, struct text subject, struct text source,
                                    lua_Integer limit) {
    union scratch scratch;
    return substitute(L, subject, source, limit, LUA_TSTRING, &scratch);
}

int faststr_lua_gsub(lua_State *L) {
    struct text subject = check_text(L, SUBJECT), source = check_text(L, 2);
    int type = lua_type(L, REPLACEMENT);
    lua_Integer limit = luaL_optinteger(L, LIMIT, (lua_Integer)subject.len + 1);
    if (OLD_STRINGS)
        limit = (int)limit;
    if (type == LUA_TSTRING || type == LUA_TNUMBER)
        return substitute_text(L, subject, source, limit);
    if (type != LUA_TFUNCTION && type != LUA_TTABLE)
        return bad_replacement(L, REPLACEMENT);
    return substitute(L, subject, source, limit, type, NULL);
}
