#include "object.h"

void faststr_lua_push_metatable(lua_State *L, const char *type, const luaL_Reg *methods,
                                const luaL_Reg *more_methods, int shared) {
    int metatable = lua_gettop(L) - shared + 1;
    lua_newtable(L);
    lua_insert(L, metatable);
    lua_pushstring(L, type);
    lua_setfield(L, metatable, "__name");
    lua_newtable(L);
    const luaL_Reg *lists[] = {methods, more_methods, NULL};
    for (const luaL_Reg **list = lists; *list; list++) {
        for (int upvalue = metatable; upvalue <= metatable + shared; upvalue++)
            lua_pushvalue(L, upvalue);
        luaL_setfuncs(L, *list, 1 + shared);
    }
    lua_setfield(L, metatable, "__index");
}

void faststr_lua_push_constructor(lua_State *L, const char *type, lua_CFunction constructor,
                                  const luaL_Reg *methods, const luaL_Reg *more_methods,
                                  int shared) {
    faststr_lua_push_metatable(L, type, methods, more_methods, shared);
    lua_pushcclosure(L, constructor, 1 + shared);
}

/* The name is taken off the stack again, where it could pass for an absent `self`. */
void faststr_lua_refuse_self(lua_State *L) {
    push_raw_field(L, lua_upvalueindex(1), "__name");
    const char *type = lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "object";
    lua_pop(L, 1);
    luaL_typeerror(L, 1, type);
}

void faststr_lua_push_register(lua_State *L) {
    lua_newtable(L);
    lua_newtable(L);
    lua_pushliteral(L, "k");
    lua_setfield(L, -2, "__mode");
    lua_setmetatable(L, -2);
}
