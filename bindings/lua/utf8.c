/* faststr.utf8. */
#include "binding.h"

/* The length of the sequence that starts a text if `lax` admits it, or else 0. That is UTF-8 as
 * first defined: surrogates, and up to six bytes for 31 bits, but nothing overlong. */
static size_t lax_length(const unsigned char *text, size_t len) {
    size_t length = 0;
    while (length < 8 && text[0] & 0x80 >> length)
        length++;
    if (length < 2 || length > 6 || length > len)
        return 0;
    uint32_t value = text[0] & 0x7Fu >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (text[i] & 0x3Fu);
    }
    size_t bits_of_shorter = length == 2 ? 7 : 5 * length - 4;
    return value >> bits_of_shorter ? length : 0;
}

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
        size_t length = lax ? lax_length((const unsigned char *)text.data + at, text.len - at) : 0;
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
    struct text text = check_text(L, 1);
    size_t valid = faststr_utf8_valid_prefix(text.data, text.len);
    if (valid == text.len)
        return return_boolean(L, true);
    lua_pushboolean(L, false);
    push_size(L, valid + 1);
    return 2;
}

static int utf8_truncate(lua_State *L) {
    struct text text = check_text(L, 1);
    lua_Integer limit = check_integer(L, 2);
    luaL_argcheck(L, limit >= 0, 2, "must not be negative");
    push_part(L, 1, text, 0, faststr_utf8_truncate(text.data, text.len, clamped(limit, text.len)));
    return 1;
}

void faststr_lua_add_utf8(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"len", utf8_len}, {"valid", utf8_valid}, {"truncate", utf8_truncate}, {NULL, NULL}};
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "utf8");
}
