/* preempt(n) makes the running coroutine yield after every n instructions, as a game's scheduler
 * does; preempt(0) stops that. Only a hook written in C may yield. For LuaJIT, whose one hook
 * serves all coroutines. */
#include <lauxlib.h>
#include <lua.h>

static void yield_if_possible(lua_State *L, lua_Debug *event) {
    (void)event;
    if (lua_isyieldable(L))
        lua_yield(L, 0);
}

static int preempt(lua_State *L) {
    int period = (int)luaL_checkinteger(L, 1);
    lua_sethook(L, yield_if_possible, period ? LUA_MASKCOUNT : 0, period);
    return 0;
}

int luaopen_preempt(lua_State *L) {
    lua_pushcfunction(L, preempt);
    return 1;
}
