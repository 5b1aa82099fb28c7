/* lua.c is compiled to call this in place of luaL_openlibs. */
#include <lauxlib.h>
#include <lualib.h>

#include "faststr_lua.h"

int luaopen_lfs(lua_State *L);

void open_libraries(lua_State *L) {
    static const luaL_Reg extras[] = {{"faststr", luaopen_faststr}, {"lfs", luaopen_lfs}, {NULL, NULL}};
    luaL_openlibs(L);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    luaL_setfuncs(L, extras, 0);
    lua_pop(L, 1);
}
