/* Puts the module together. */
#include "binding.h"

/* Fills the table on top of the stack from the host's string library, if it has one. Copies are
 * quick to reach; the metatable serves names that are added to `string` later. */
static void inherit_string_library(lua_State *L) {
    int module = lua_gettop(L);
    if (push_library(L, "string")) {
        for (lua_pushnil(L); lua_next(L, -2);) {
            lua_pushvalue(L, -2);
            lua_insert(L, -2);
            lua_rawset(L, module);
        }
        lua_newtable(L);
        lua_insert(L, -2);
        lua_setfield(L, -2, "__index");
        lua_setmetatable(L, module);
    }
    lua_settop(L, module);
}

MODULE_EXPORT int luaopen_faststr(lua_State *L) {
    lua_newtable(L);
    inherit_string_library(L);
    faststr_lua_add_search(L);
    faststr_lua_add_split(L);
    faststr_lua_add_bytes(L);
    faststr_lua_add_utf8(L);
    faststr_lua_add_patterns(L);
    faststr_lua_add_install(L);
    lua_pushstring(L, faststr_backend());
    lua_setfield(L, -2, "backend");
    lua_pushliteral(L, "faststr " FASTSTR_VERSION);
    lua_setfield(L, -2, "_VERSION");
    return 1;
}
