/* Types of userdata with methods. */
#ifndef FASTSTR_LUA_OBJECT_H
#define FASTSTR_LUA_OBJECT_H

#include "binding.h"

/* Pushes a type's constructor. It and the methods get the type's metatable as upvalue 1, and after
 * it the `shared` values that this takes off the stack. `more_methods` may be NULL. */
INTERNAL void faststr_lua_push_constructor(lua_State *L, const char *type,
                                           lua_CFunction constructor, const luaL_Reg *methods,
                                           const luaL_Reg *more_methods, int shared);

/* The first half of that: puts the metatable below the `shared` values, which stay. */
INTERNAL void faststr_lua_push_metatable(lua_State *L, const char *type, const luaL_Reg *methods,
                                         const luaL_Reg *more_methods, int shared);

INTERNAL void faststr_lua_refuse_self(lua_State *L);

/* Checks and returns a method's `self`. */
static ALWAYS_INLINE void *check_object(lua_State *L) {
    void *object = lua_touserdata(L, 1);
    if (!object || !lua_getmetatable(L, 1) || !lua_rawequal(L, -1, lua_upvalueindex(1)))
        faststr_lua_refuse_self(L);
    lua_pop(L, 1);
    return object;
}

/* Pushes a weak table for the objects of one type. The LuaJIT layer knows them by it. */
INTERNAL void faststr_lua_push_register(lua_State *L);

/* Adds the object on top of the stack to that table, which is an upvalue. */
static inline void register_object(lua_State *L, int upvalue) {
    lua_pushvalue(L, -1);
    lua_pushboolean(L, true);
    lua_rawset(L, upvalue);
}

/* For a constructor: makes the userdata on top of the stack one of its type. */
static inline int return_object(lua_State *L) {
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setmetatable(L, -2);
    return 1;
}

#endif
