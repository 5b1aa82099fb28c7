/* What a searcher puts in place of a match: a string, or what a list or a function gives. */
#ifndef FASTSTR_LUA_REPLACEMENT_H
#define FASTSTR_LUA_REPLACEMENT_H

#include "matches.h"

/* gsub looks a match up by its text, so people try a table of that kind here too. */
static inline void refuse_map(lua_State *L, int arg) {
    int top = lua_gettop(L);
    bool has_lookup = luaL_getmetafield(L, arg, "__index");
    lua_settop(L, top);
    luaL_argcheck(
        L, has_lookup || !faststr_lua_is_map(L, arg), arg,
        "a list is wanted, by word number; to look a match up by its text, use a function");
}

/* Returns the string. Its data is NULL for a list or a function. */
static inline struct text check_with(lua_State *L, int arg) {
    if (lua_isstring(L, arg))
        return check_text(L, arg);
    if (lua_istable(L, arg))
        refuse_map(L, arg);
    else if (!lua_isfunction(L, arg))
        luaL_typeerror(L, arg, "string/function/table");
    return (struct text){NULL, 0};
}

/* Pushes what the list or the function at `with` gives. Its data is NULL to keep the match. */
static inline struct text push_replacement(lua_State *L, int with, struct use use,
                                           const faststr_piece *match) {
    if (lua_isfunction(L, with)) {
        struct captures captures;
        copy_captures(&captures, use);
        lua_pushvalue(L, with);
        lua_pushlstring(L, (const char *)match->text + match->start, match->end - match->start);
        push_size(L, match->word + 1);
        lua_call(L, 2 + push_captured(L, &captures, match->text, match->origin), 1);
    } else {
        push_size(L, match->word + 1);
        lua_gettable(L, with);
    }
    return check_replacement(L);
}

#endif
