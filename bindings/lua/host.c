/* A module may be loaded by another release than it was built for, so it tries the host's `string`
 * out. It does so in a scratch state: in the real one, a program may have replaced any function. */
#include "host.h"
#include "binding.h"

#if LUA_VERSION_NUM >= 504
struct host faststr_lua_detect_host(lua_State *L) {
    (void)L;
    return (struct host){.dialect = lua_54_dialects[MODE_BYTES]};
}
#else
#if !defined(FASTSTR_NO_LUA_HEADERS)
#include <lualib.h>
#endif

/* The stack slots of `examine`. */
enum { HOST = 1, STRING_LIBRARY };

/* Calls a function of `string` on the arguments that are on the stack. Returns its last result as
 * a number: 0 for nil, and -1 for an error. */
static int last_result(lua_State *L, const char *name) {
    lua_getfield(L, STRING_LIBRARY, name);
    lua_insert(L, STRING_LIBRARY + 1);
    int status = lua_pcall(L, lua_gettop(L) - STRING_LIBRARY - 1, LUA_MULTRET, 0);
    if (status == LUA_ERRMEM)
        lua_error(L);
    int result = status ? -1 : (int)lua_tointeger(L, -1);
    lua_settop(L, STRING_LIBRARY);
    return result;
}

#if MAY_BE_LUAJIT
/* Where string.find("x", "()", init) matches. */
static int start_for(lua_State *L, lua_Number init) {
    lua_pushliteral(L, "x");
    lua_pushliteral(L, "()");
    lua_pushnumber(L, init);
    return last_result(L, "find");
}

/* LuaJIT's reading of init depends on how it was built, and for which CPU. */
static void try_out(lua_State *L, struct host *host) {
    host->clamps_late_init = start_for(L, 3) == 2;
    host->wraps_huge_init = start_for(L, 0x1p31) == 1;
}
#else
/* 5.3.3 did away with an empty match right after a match. */
static void try_out(lua_State *L, struct host *host) {
    host->dialect = (struct dialect){.has_graph_class = true};
    lua_pushliteral(L, "x");
    lua_pushliteral(L, "x*");
    lua_pushliteral(L, "");
    host->dialect.empty_after_match = last_result(L, "gsub") == 2;
}
#endif

/* The result is copied out of the scratch state, as LuaJIT on arm64 refuses some addresses as light
 * userdata. */
static int examine(lua_State *L) {
    lua_settop(L, 0);
    struct host *host = lua_newuserdatauv(L, sizeof *host, 0);
    *host = (struct host){0};
    lua_pushcfunction(L, luaopen_string);
    lua_call(L, 0, 1);
    try_out(L, host);
    lua_pushvalue(L, HOST);
    lua_rawseti(L, LUA_REGISTRYINDEX, 0);
    return 0;
}

/* Closes the scratch state, which is NULL if there was no memory for it. */
static struct host examine_in(lua_State *scratch, lua_State *L) {
    struct host host = {0};
    bool is_examined = scratch && !lua_cpcall(scratch, examine, NULL);
    if (is_examined) {
        lua_rawgeti(scratch, LUA_REGISTRYINDEX, 0);
        host = *(struct host *)lua_touserdata(scratch, -1);
    }
    if (scratch)
        lua_close(scratch);
    if (!is_examined)
        out_of_memory(L);
    return host;
}

#if MAY_BE_LUAJIT
/* 5.1 and LuaJIT load each other's modules, so which this is can only be told at run time. */
struct host faststr_lua_detect_host(lua_State *L) {
    int status = luaL_loadstring(L, "::only_luajit_has_labels::");
    if (status == LUA_ERRMEM)
        lua_error(L);
    lua_pop(L, 1);
    bool is_luajit = status == 0;
    /* Two states cannot share LuaJIT's own allocator. */
    struct host host =
        is_luajit ? examine_in(luaL_newstate(), L) : (struct host){.clamps_late_init = true};
    host.is_luajit = is_luajit;
    host.dialect = (struct dialect){
        .has_graph_class = is_luajit, .empty_after_match = true, .ends_at_nul = true};
    return host;
}
#else
struct host faststr_lua_detect_host(lua_State *L) {
    void *context;
    lua_Alloc allocate = lua_getallocf(L, &context);
    return examine_in(lua_newstate(allocate, context), L);
}
#endif
#endif
