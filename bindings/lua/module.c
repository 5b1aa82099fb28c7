/* Puts the module together. */
#include "binding.h"

/* Lets the table on top of the stack fall back on the host's string library, if it has one. Copies
 * of its functions would be quicker to reach, but would change the names in their error messages.
 */
static void inherit_string_library(lua_State *L) {
    int module = lua_gettop(L);
    if (push_library(L, "string")) {
        lua_newtable(L);
        lua_insert(L, -2);
        lua_setfield(L, -2, "__index");
        lua_setmetatable(L, module);
    }
    lua_settop(L, module);
}

MODULE_EXPORT int luaopen_faststr(lua_State *L) {
    if (!faststr_lua_import(L, RETURN_ADDRESS()))
        return 0;
    faststr_lua_stay_loaded();
    lua_newtable(L);
    inherit_string_library(L);
    faststr_lua_add_search(L);
    faststr_lua_add_finder(L);
    faststr_lua_add_dictionary(L);
    faststr_lua_add_pattern_sets(L);
    faststr_lua_add_fuzzy(L);
    faststr_lua_add_split(L);
    faststr_lua_add_bytes(L);
    faststr_lua_add_utf8(L);
    faststr_lua_add_patterns(L);
    faststr_lua_add_utf8_patterns(L);
    faststr_lua_add_install(L);
    lua_pushstring(L, faststr_backend());
    lua_setfield(L, -2, "backend");
    lua_pushliteral(L, "faststr " FASTSTR_VERSION);
    lua_setfield(L, -2, "_VERSION");
    return 1;
}
