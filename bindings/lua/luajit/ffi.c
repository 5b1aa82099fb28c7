/* Gets the layer its FFI calls, and leaves scripts just the ways to the FFI that they had. */
#include "calls.h"

#if MAY_BE_LUAJIT
enum { CDATA_TYPE = 10 }; /* what lua_type says of an FFI value */

/* The stack slots of `import_calls`. */
enum { CALLS_BY_FFI = 1, LOADED, PRELOAD, FFI };

static void forget_loaded_ffi(lua_State *L) {
    lua_pushliteral(L, "ffi");
    lua_pushnil(L);
    lua_rawset(L, LOADED);
}

static int give_opened_ffi(lua_State *L) {
    lua_pushvalue(L, lua_upvalueindex(1));
    return 1;
}

/* For an FFI that is not in package.loaded: pushes it, or nil if the host guards or hides it.
 *
 * LuaJIT forgets every C type when the FFI is opened a second time. So it is opened here by
 * compiling a 64-bit literal, which does nothing if the host has opened it for its own use. And
 * package.preload gets a loader that gives the same module, in place of the one that opens it. */
static void push_unloaded_ffi(lua_State *L) {
    push_raw_field(L, PRELOAD, "ffi");
    if (lua_tocfunction(L, FFI) == give_opened_ffi) {
        lua_call(L, 0, 1);
        return;
    }
    bool is_stock_loader = lua_iscfunction(L, FFI) && !lua_getupvalue(L, FFI, 1);
    if (is_stock_loader && luaL_loadstring(L, "return 0LL") == LUA_ERRMEM)
        lua_error(L);
    lua_settop(L, FFI - 1);
    push_raw_field(L, LOADED, "ffi");
    if (!lua_istable(L, FFI))
        return;
    lua_pushvalue(L, FFI); /* LuaJIT crashes if the module is ever collected */
    lua_pushboolean(L, false);
    lua_rawset(L, CALLS_BY_FFI);
    lua_pushliteral(L, "ffi");
    lua_pushvalue(L, FFI);
    lua_pushcclosure(L, give_opened_ffi, 1);
    lua_rawset(L, PRELOAD);
    forget_loaded_ffi(L);
}

/* A host whose `require` refuses the FFI has its reasons. */
static bool require_gives_ffi(lua_State *L) {
    push_raw_field(L, LUA_GLOBALSINDEX, "require");
    lua_pushliteral(L, "ffi");
    bool gives_it = try_call(L, 1) && lua_rawequal(L, -1, FFI);
    lua_settop(L, FFI);
    return gives_it;
}

/* The address goes in a userdata, as LuaJIT on arm64 refuses some addresses as light userdata. */
static void push_call(lua_State *L, const struct ffi_call *call) {
    lua_getfield(L, FFI, "cast");
    lua_pushstring(L, call->type);
    memcpy(lua_newuserdatauv(L, sizeof call->address, 0), &call->address, sizeof call->address);
    lua_call(L, 2, 1);
    lua_pushinteger(L, 0);
    lua_gettable(L, -2);
    lua_remove(L, -2);
    if (lua_type(L, -1) != CDATA_TYPE)
        luaL_error(L, "this is not LuaJIT's FFI");
}

/* Each cast declares C types, and LuaJIT never frees those. So a state makes the calls only once,
 * however often it loads the module. */
static int import_calls(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED");
    lua_getfield(L, LUA_REGISTRYINDEX, "_PRELOAD");
    luaL_checktype(L, LOADED, LUA_TTABLE);
    push_raw_field(L, LOADED, "ffi");
    bool was_loaded = !lua_isnil(L, FFI);
    if (!was_loaded && lua_istable(L, PRELOAD)) {
        lua_pop(L, 1);
        push_unloaded_ffi(L);
    }
    bool is_allowed = lua_istable(L, FFI) && require_gives_ffi(L);
    if (!was_loaded)
        forget_loaded_ffi(L);
    if (!is_allowed)
        return 0;

    lua_pushvalue(L, FFI);
    lua_rawget(L, CALLS_BY_FFI);
    if (lua_istable(L, -1))
        return 1;
    lua_newtable(L);
    for (const struct ffi_call *call = faststr_lua_ffi_calls; call->name; call++) {
        push_call(L, call);
        lua_setfield(L, -2, call->name);
    }
    lua_pushvalue(L, FFI);
    lua_pushvalue(L, -2);
    lua_rawset(L, CALLS_BY_FFI);
    return 1;
}

void faststr_lua_push_ffi_calls(lua_State *L) {
    int calls = lua_gettop(L) + 1, keeper = calls + 1;
    faststr_lua_push_cache(L);
    lua_getfield(L, keeper, "calls by FFI");
    if (lua_isnil(L, -1)) {
        lua_newtable(L);
        lua_pushvalue(L, -1);
        lua_setfield(L, keeper, "calls by FFI");
    }
    lua_replace(L, keeper);
    lua_pushcfunction(L, import_calls);
    lua_pushvalue(L, keeper);
    if (!try_call(L, 1))
        lua_pushnil(L);
    lua_replace(L, calls);
    lua_settop(L, keeper);
}
#endif
