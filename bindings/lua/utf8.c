/* faststr.utf8. */
#include "../../src/text/encoding.h"
#include "buffer.h"

/* Unlike the other calls, and like utf8.len, this refuses a position that is out of bounds. */
static lua_Integer from_either_end(lua_Integer position, size_t len) {
    return position >= 0 ? position : (lua_Integer)end_offset(position, len);
}

static int utf8_len(lua_State *L) {
    enum { LONGEST_TAIL = 3 };
    struct text text = check_text(L, 1);
    lua_Integer i = from_either_end(opt_integer(L, 2, 1), text.len);
    lua_Integer j = from_either_end(opt_integer(L, 3, -1), text.len);
    bool lax = lua_toboolean(L, 4);
    luaL_argcheck(L, i >= 1 && i - 1 <= (lua_Integer)text.len, 2, "initial position out of bounds");
    luaL_argcheck(L, j <= (lua_Integer)text.len, 3, "final position out of bounds");

    /* A character that starts at j counts, though it ends after it. */
    size_t start = (size_t)i - 1, end = (size_t)j;
    size_t reach = text.len - end < LONGEST_TAIL ? text.len : end + LONGEST_TAIL;
    for (size_t at = start; at < end;) {
        at += faststr_utf8_valid_prefix(text.data + at, reach - at);
        if (at >= end)
            break;
        struct span rest = span_of(text.data + at, text.len - at, UTF8);
        size_t length = lax ? decode_sequence(rest.start, rest.end).size : 0;
        if (!length) {
            lua_pushnil(L);
            push_size(L, at + 1);
            return 2;
        }
        at += length;
    }
    return return_size(L, start < end ? faststr_utf8_count(text.data + start, end - start) : 0);
}

static int utf8_valid(lua_State *L) {
    refuse_options(L, 2);
    struct text text = check_text(L, 1);
    size_t valid = faststr_utf8_valid_prefix(text.data, text.len);
    if (valid == text.len)
        return return_boolean(L, true);
    lua_pushboolean(L, false);
    push_size(L, valid + 1);
    return 2;
}

static int utf8_truncate(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1);
    lua_Integer limit = check_integer(L, 2);
    luaL_argcheck(L, limit >= 0, 2, "must not be negative");
    push_part(L, 1, text, 0, faststr_utf8_truncate(text.data, text.len, clamped(limit, text.len)));
    return 1;
}

/* The byte offset after the first `count` characters. The next function gives that before the
 * last `count`. A count is clamped to the length, as there are no more characters than bytes. */
static size_t after_characters(struct text text, lua_Integer count) {
    if (count >= 0)
        return faststr_utf8_skip(text.data, text.len, clamped(count, text.len));
    return text.len - faststr_utf8_rskip(text.data, text.len, clamped(-(count + 1), text.len) + 1);
}

static int utf8_sub(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1);
    lua_Integer i = check_integer(L, 2), j = opt_integer(L, 3, -1);
    size_t from = after_characters(text, i - (i > 0));
    size_t to = j == -1 ? text.len : after_characters(text, j + (j < 0));
    push_part(L, 1, text, from, from < to ? to : from);
    return 1;
}

static int trim_ends(lua_State *L, bool left, bool right) {
    refuse_options(L, 2);
    struct text text = check_text(L, 1);
    struct text set = lua_isnoneornil(L, 2) ? (struct text){NULL, 0} : check_text(L, 2);
    size_t from = left ? faststr_utf8_span(text.data, text.len, set.data, set.len) : 0;
    size_t cut =
        right ? faststr_utf8_rspan(text.data + from, text.len - from, set.data, set.len) : 0;
    push_part(L, 1, text, from, text.len - cut);
    return 1;
}

typedef size_t conversion(char *dst, size_t capacity, const char *src, size_t len);

/* Few texts grow when they are converted, so the first try has room for just the same size. */
static int convert(lua_State *L, conversion *convert_text) {
    refuse_options(L, 2);
    struct text text = check_text(L, 1);
    struct buffer result;
    buffer_init(L, &result);
    size_t len = text.len;
    do
        buffer_reserve(&result, len);
    while ((len = convert_text(result.data, result.capacity, text.data, text.len)) >
           result.capacity);
    lua_pushlstring(L, result.data, len);
    return 1;
}

/* clang-format off */
static int utf8_trim(lua_State *L) { return trim_ends(L, true, true); }
static int utf8_ltrim(lua_State *L) { return trim_ends(L, true, false); }
static int utf8_rtrim(lua_State *L) { return trim_ends(L, false, true); }
static int utf8_lower(lua_State *L) { return convert(L, faststr_utf8_lower); }
static int utf8_upper(lua_State *L) { return convert(L, faststr_utf8_upper); }
static int utf8_fold(lua_State *L) { return convert(L, faststr_utf8_fold); }
/* clang-format on */

static int utf8_repair(lua_State *L) {
    refuse_options(L, 2);
    struct text text = check_text(L, 1);
    struct text with = lua_isnoneornil(L, 2) ? (struct text){"\xEF\xBF\xBD", 3} : check_text(L, 2);
    luaL_argcheck(L, faststr_utf8_valid_prefix(with.data, with.len) == with.len, 2,
                  "must be valid UTF-8");
    size_t repairs;
    size_t len = faststr_utf8_repair(NULL, 0, text.data, text.len, with.data, with.len, &repairs);
    if (repairs) {
        struct buffer result;
        buffer_init(L, &result);
        faststr_utf8_repair(buffer_extend(&result, len), len, text.data, text.len, with.data,
                            with.len, NULL);
        buffer_push(&result);
    } else {
        lua_pushvalue(L, 1);
    }
    push_size(L, repairs);
    return 2;
}

void faststr_lua_add_utf8(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"len", utf8_len},     {"valid", utf8_valid},   {"truncate", utf8_truncate},
        {"sub", utf8_sub},     {"trim", utf8_trim},     {"ltrim", utf8_ltrim},
        {"rtrim", utf8_rtrim}, {"lower", utf8_lower},   {"upper", utf8_upper},
        {"fold", utf8_fold},   {"repair", utf8_repair}, {NULL, NULL}};
    luaL_newlib(L, functions);
    faststr_lua_add_utf8_nocase(L);
    lua_setfield(L, -2, "utf8");
}
