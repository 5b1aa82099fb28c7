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

/* The flag that an option gets from its value, which is on top of the stack. A value that is not a
 * string is true or false as it is in an `if`. */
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

/* Copies a string's letters in lower case, so that "ignore_Case" gives "ignorecase". */
static void copy_letters(char *letters, size_t room, const char *string) {
    for (; *string && room > 1; string++) {
        *letters = (char)(*string | 0x20);
        if (*letters >= 'a' && *letters <= 'z') {
            letters++;
            room--;
        }
    }
    *letters = '\0';
}

/* Both the name and the value count, so that a record such as { word = "cat" } is no option. */
void faststr_lua_refuse_option(lua_State *L, int arg) {
    static const char *const names[] = {
        "nocase",   "ignorecase", "icase",        "caseinsensitive", "casesensitive",
        "noaccent", "noaccents",  "ignoreaccent", "ignoreaccents",   "word",
        "words",    "wholeword",  "wholewords"};
    char name[20];
    if (lua_type(L, -2) != LUA_TSTRING)
        return;
    copy_letters(name, sizeof name, lua_tostring(L, -2));
    bool names_a_case = lua_type(L, -1) == LUA_TSTRING && strstr(name, "case");
    if (!lua_isboolean(L, -1) && !names_a_case)
        return;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            luaL_argerror(L, arg,
                          "no options go here; give them to faststr.finder or faststr.dictionary, "
                          "as the second argument");
}

void faststr_lua_refuse_options(lua_State *L, int first) {
    /* The longest call has four arguments, so options after it would be the fifth. The LuaJIT layer
     * looks as far. A surplus table may be large, while one of options has few entries. */
    enum { LAST_ARGUMENT = 5, MOST_ENTRIES = 8 };
    int top = lua_gettop(L);
    for (int arg = first; arg <= top && arg <= LAST_ARGUMENT; arg++) {
        if (!lua_istable(L, arg))
            continue;
        lua_pushnil(L);
        for (int entries = 0; entries < MOST_ENTRIES && lua_next(L, arg); entries++) {
            faststr_lua_refuse_option(L, arg);
            lua_pop(L, 1);
        }
        lua_settop(L, top);
    }
}
