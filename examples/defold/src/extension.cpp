// Gives a Defold game's scripts the global `faststr`. See "Defold" in docs/embedding.md.
#include <dmsdk/sdk.h>

extern "C" int luaopen_faststr(lua_State *L);

static dmExtension::Result open_faststr(dmExtension::Params *params) {
    lua_State *L = params->m_L;
    lua_pushcfunction(L, luaopen_faststr);
    lua_call(L, 0, 1);
    lua_setglobal(L, "faststr");
    return dmExtension::RESULT_OK;
}

// Defold requires this one too, though closing the Lua state frees all that faststr holds.
static dmExtension::Result close_faststr(dmExtension::Params *) {
    return dmExtension::RESULT_OK;
}

DM_DECLARE_EXTENSION(FaststrExtension, "faststr", 0, 0, open_faststr, 0, 0, close_faststr)
