#include "binding.h"

static const struct option {
    const char *name, *values;
    unsigned flag, unicode_flag;
} options[] = {
    {"nocase", "'nocase' must be true, false or \"unicode\"", FASTSTR_NOCASE, FASTSTR_UNICODE_CASE},
    {"noaccent", "'noaccent' must be true or false", FASTSTR_NOACCENT, 0},
    {"word", "'word' must be true or false", FASTSTR_WORD, 0}};

/* The option that the value at `index` names, or NULL. */
static const struct option *option_named(lua_State *L, int index) {
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (is_string(L, index, options[i].name))
            return &options[i];
    return NULL;
}

/* What the value on top of the stack makes of an option. Any but a string counts as it does in a
 * condition. */
static unsigned check_value(lua_State *L, int arg, const struct option *option) {
    if (lua_type(L, -1) != LUA_TSTRING)
        return lua_toboolean(L, -1) ? option->flag : 0;
    if (!option->unicode_flag || !is_string(L, -1, "unicode"))
        luaL_argerror(L, arg,
                      lua_pushfstring(L, "%s, not \"%s\"", option->values, lua_tostring(L, -1)));
    return option->unicode_flag;
}

unsigned faststr_lua_check_options(lua_State *L, int arg) {
    unsigned flags = 0;
    if (lua_isnoneornil(L, arg))
        return flags;
    luaL_checktype(L, arg, LUA_TTABLE);
    for (lua_pushnil(L); lua_next(L, arg); lua_pop(L, 1)) {
        const struct option *option = option_named(L, -2);
        if (option)
            flags |= check_value(L, arg, option);
        else
            luaL_argerror(L, arg, "the options are 'nocase', 'noaccent' and 'word'");
    }
    return flags;
}

/* Any other table may be a surplus argument, such as a callback is given. */
static bool holds_options(lua_State *L, int table) {
    static const char *const names[] = {"nocase",     "noaccent",      "word",     "ignorecase",
                                        "ignoreCase", "ignoreAccents", "wholeWord"};
    bool holds_one = false;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        push_raw_field(L, table, names[i]);
        holds_one |= !lua_isnil(L, -1);
        lua_pop(L, 1);
    }
    return holds_one;
}

/* No call has more than four arguments of its own. The LuaJIT layer looks as far as this does. */
void faststr_lua_refuse_options(lua_State *L, int first) {
    enum { LAST = 5 };
    for (int arg = first, top = lua_gettop(L); arg <= top && arg <= LAST; arg++)
        if (lua_istable(L, arg) && holds_options(L, arg))
            luaL_argerror(L, arg,
                          "this call takes no options; give them to faststr.finder or "
                          "faststr.dictionary");
}
