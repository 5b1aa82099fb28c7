/* lua.c is compiled to call this in place of luaL_openlibs. */
#include <lauxlib.h>
#include <lualib.h>

#include "../../bindings/lua/faststr_lua.h"

int luaopen_lfs(lua_State *L);

static const luaL_Reg preloaded[] = {
#if !defined(_WIN32) /* where it is a DLL */
    {"faststr", luaopen_faststr},
#endif
    {"lfs", luaopen_lfs},
    {NULL, NULL}};

void open_libraries(lua_State *L) {
    luaL_openlibs(L);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    luaL_setfuncs(L, preloaded, 0);
    lua_pop(L, 1);
}
