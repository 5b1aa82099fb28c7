/* Byte sets, trimming, case and comparison. */
#include "buffer.h"

static faststr_byteset check_set(lua_State *L, int arg) {
    struct text bytes = check_text(L, arg);
    faststr_byteset set;
    faststr_byteset_init(&set, bytes.data, bytes.len);
    return set;
}

/* The text from the optional position at `arg` on. */
static struct text check_tail(lua_State *L, struct text text, int arg) {
    size_t start = start_offset(opt_integer(L, arg, 1), text.len);
    return start > text.len ? (struct text){text.data, 0}
                            : (struct text){text.data + start, text.len - start};
}

static ALWAYS_INLINE int locate_any(lua_State *L, bool backward) {
    struct text text = check_text(L, 1);
    faststr_byteset set = check_set(L, 2);
    struct window window = check_window(L, text, 3);
    size_t at = (backward ? faststr_rindexany : faststr_indexany)(window.data, window.len, &set);
    return at == FASTSTR_NPOS ? return_nil(L) : return_size(L, window.offset + at + 1);
}

static int indexany(lua_State *L) {
    return locate_any(L, false);
}

static int rindexany(lua_State *L) {
    return locate_any(L, true);
}

static int span(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1);
    faststr_byteset set = check_set(L, 2);
    struct text tail = check_tail(L, text, 3);
    return return_size(L, faststr_span(tail.data, tail.len, &set));
}

static int bounded_strlen(lua_State *L) {
    refuse_options(L, 2);
    struct text tail = check_tail(L, check_text(L, 1), 2);
    size_t at = faststr_index_byte(tail.data, tail.len, 0);
    return return_size(L, at == FASTSTR_NPOS ? tail.len : at);
}

const faststr_byteset faststr_lua_blanks = {{[0] = 1 << 2, [9] = 1, 1, 1, 1, 1}};

static int trim_ends(lua_State *L, bool left, bool right) {
    refuse_options(L, 2);
    struct text text = check_text(L, 1);
    faststr_byteset set = lua_isnoneornil(L, 2) ? faststr_lua_blanks : check_set(L, 2);
    struct text kept = trimmed(text, &set, left, right);
    size_t from = (size_t)(kept.data - text.data);
    push_part(L, 1, text, from, from + kept.len);
    return 1;
}

static int trim(lua_State *L) {
    return trim_ends(L, true, true);
}

static int ltrim(lua_State *L) {
    return trim_ends(L, true, false);
}

static int rtrim(lua_State *L) {
    return trim_ends(L, false, true);
}

static int convert_case(lua_State *L, void (*convert)(char *, const char *, size_t)) {
    struct text text = check_text(L, 1);
    struct buffer result;
    buffer_init(L, &result);
    convert(buffer_extend(&result, text.len), text.data, text.len);
    buffer_push(&result);
    return 1;
}

static int lower(lua_State *L) {
    return convert_case(L, faststr_lower);
}

static int upper(lua_State *L) {
    return convert_case(L, faststr_upper);
}

static int mismatch(lua_State *L) {
    refuse_options(L, 3);
    struct text a = check_text(L, 1), b = check_text(L, 2);
    size_t shorter = a.len < b.len ? a.len : b.len;
    size_t at = faststr_mismatch(a.data, b.data, shorter);
    if (at != FASTSTR_NPOS)
        return return_size(L, at + 1);
    return a.len == b.len ? return_nil(L) : return_size(L, shorter + 1);
}

static int is_ascii(lua_State *L) {
    refuse_options(L, 2);
    struct text text = check_text(L, 1);
    return return_boolean(L, faststr_isascii(text.data, text.len));
}

void faststr_lua_add_bytes(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"indexany", indexany}, {"rindexany", rindexany}, {"span", span},
        {"trim", trim},         {"ltrim", ltrim},         {"rtrim", rtrim},
        {"lower", lower},       {"upper", upper},         {"strlen", bounded_strlen},
        {"mismatch", mismatch}, {"isascii", is_ascii},    {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
