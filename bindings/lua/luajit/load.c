/* Loads layer.lua, and gives it what it needs. */
#include "../patterns.h"

#if MAY_BE_LUAJIT
#include "calls.h"
#include "layer.h"

static void push_raw_global(lua_State *L, const char *name) {
    lua_pushstring(L, name);
    lua_rawget(L, LUA_GLOBALSINDEX);
}

/* Pushes a library only if a script could get it: a host that hides the FFI has its reasons. */
static bool push_required(lua_State *L, const char *name) {
    push_raw_global(L, "require");
    lua_pushstring(L, name);
    if (!try_call(L, 1))
        lua_pushnil(L);
    return lua_istable(L, -1);
}

bool faststr_lua_jit_is_on(lua_State *L) {
    int top = lua_gettop(L);
    bool is_on = false;
    if (push_library(L, "jit")) {
        lua_getfield(L, -1, "status");
        is_on = try_call(L, 0) && lua_toboolean(L, -1);
    }
    lua_settop(L, top);
    return is_on;
}

/* prepare(pattern): caches the plan that gmatch would use, if it fits. */
static int prepare(lua_State *L) {
    struct text pattern = check_text(L, 1);
    lua_settop(L, 1);
    faststr_lua_push_plan(
        L, pattern_source(pattern.data, pattern.len, false, &upvalue_cache(L)->host.dialect));
    return 0;
}

/* Adds the function on top of the stack to the table below, if it is one of LuaJIT's own. */
static bool add_builtin(lua_State *L, const char *name) {
    bool is_builtin = lua_iscfunction(L, -1);
    lua_setfield(L, -2, name);
    return is_builtin;
}

/* Pushes the layer's `host`. A program may have replaced or removed these, and then gets no layer.
 */
static bool push_host(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"advance", faststr_lua_advance}, {"prepare", prepare}, {NULL, NULL}};
    static const char *const names[] = {"find", "sub", "lower", "upper"};
    lua_newtable(L);
    faststr_lua_push_cache(L);
    luaL_setfuncs(L, functions, 2);
    push_raw_global(L, "type");
    bool is_whole = add_builtin(L, "type");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        faststr_lua_push_original(L, names[i]);
        is_whole &= add_builtin(L, names[i]);
    }
    return is_whole;
}

void faststr_lua_add_layer(lua_State *L) {
    int module = lua_gettop(L);
    if (!faststr_lua_jit_is_on(L))
        return;
    if (luaL_loadbuffer(L, layer_source, sizeof layer_source - 1, "=faststr"))
        lua_error(L);
    lua_newtable(L); /* it uses no global, and getfenv must not lead a script to any */
    lua_setfenv(L, -2);
    lua_pushvalue(L, module);
    if (push_host(L)) {
        if (push_required(L, "ffi")) {
            struct cache *cache = faststr_lua_push_cache(L);
            lua_pop(L, 2);
            faststr_lua_push_calls(L);
            struct crossing *crossing = lua_newuserdatauv(L, sizeof *crossing, 0);
            *crossing = (struct crossing){.cache = cache};
        } else {
            lua_pop(L, 1);
        }
        lua_call(L, lua_gettop(L) - module - 1, 0);
    }
    lua_settop(L, module);
}
#endif
