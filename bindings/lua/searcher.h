/* A searcher is a prepared needle or a dictionary. This is what they share: iterating and
 * replacing. */
#ifndef FASTSTR_LUA_SEARCHER_H
#define FASTSTR_LUA_SEARCHER_H

#include "binding.h"
#include "matches.h"

/* One step of an iterator, whose upvalue 3 starts with a struct matches. */
INTERNAL int faststr_lua_next_match(lua_State *L);

/* Stack slots 1 and 2 hold the searcher and the text, in either order, and become its upvalues. */
INTERNAL int faststr_lua_return_matches(lua_State *L, struct searcher searcher, struct text text);

/* The method replace(s, with [, n]). */
INTERNAL int faststr_lua_replace_matches(lua_State *L, struct searcher searcher);

static inline int return_range(lua_State *L, faststr_range range, struct window window) {
    if (range.start == FASTSTR_NPOS || !window.valid)
        return return_nil(L);
    push_size(L, range.start + 1);
    push_size(L, range.end);
    return 2;
}

static inline int return_word(lua_State *L, faststr_match match) {
    push_size(L, match.start + 1);
    push_size(L, match.end);
    push_size(L, match.word + 1);
    return 3;
}

/* Checks and returns a method's `self`. The method has the type's metatable as upvalue 1. */
static ALWAYS_INLINE void *check_object(lua_State *L, const char *type) {
    void *object = lua_touserdata(L, 1);
    if (!object || !lua_getmetatable(L, 1) || !lua_rawequal(L, -1, lua_upvalueindex(1)))
        luaL_typeerror(L, 1, type);
    lua_pop(L, 1);
    return object;
}

/* Pushes a type's constructor. It and the methods get the type's metatable as upvalue 1, and
 * after it the `shared` values that this takes off the stack. */
INTERNAL void faststr_lua_push_constructor(lua_State *L, const char *type,
                                           lua_CFunction constructor, const luaL_Reg *methods,
                                           int shared);

#endif
