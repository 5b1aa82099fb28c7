/* Loads layer.lua, and gives it what it needs. */
#include "../blocks.h"
#include "calls.h"

#if HAS_LUAJIT_LAYER
#include "layer.h"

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

/* Whether the value on top of the stack is the built-in that returns `expected` for the arguments
 * (sample, 2, 3). The sample lies just below it.
 *
 * The few functions that LuaJIT has in assembly are C functions with no address, and no program can
 * make another. But it can put one in another's place, or wrap its own code in a coroutine. */
static bool is_builtin(lua_State *L, const char *expected) {
    int function = lua_gettop(L);
    bool is_it = lua_iscfunction(L, function) && !lua_tocfunction(L, function) &&
                 !(lua_getupvalue(L, function, 1) && lua_isthread(L, -1));
    if (is_it) {
        lua_pushvalue(L, function);
        lua_pushvalue(L, function - 1);
        lua_pushinteger(L, 2);
        lua_pushinteger(L, 3);
        is_it = try_call(L, 3) && is_string(L, -1, expected);
    }
    lua_settop(L, function);
    return is_it;
}

/* Copies a function from a library to the layer's `host`, unless a program has replaced it. The
 * sample to try it on is on top of the stack. */
static bool add_builtin(lua_State *L, int host, int library, const char *name,
                        const char *expected) {
    push_raw_field(L, library, name);
    bool is_it = is_builtin(L, expected);
    if (is_it)
        lua_setfield(L, host, name);
    else
        lua_pop(L, 1);
    return is_it;
}

/* Returns whether it has added `sub`, without which the layer cannot use the FFI. */
static bool add_string_builtins(lua_State *L, int host) {
    bool has_sub = false;
    if (push_library(L, "string")) {
        int library = lua_gettop(L);
        lua_pushliteral(L, "aBc");
        has_sub = add_builtin(L, host, library, "sub", "Bc");
        add_builtin(L, host, library, "lower", "abc");
        add_builtin(L, host, library, "upper", "ABC");
    }
    lua_settop(L, host);
    return has_sub;
}

/* Returns whether it has added both `type` and `rawget`, without which there is no layer. */
static bool add_global_builtins(lua_State *L, int host) {
    lua_newtable(L);
    lua_pushliteral(L, "second");
    lua_rawseti(L, -2, 2);
    bool has_both = add_builtin(L, host, LUA_GLOBALSINDEX, "type", "table") &&
                    add_builtin(L, host, LUA_GLOBALSINDEX, "rawget", "second");
    lua_settop(L, host);
    return has_both;
}

/* Pushes a table of the iterator functions for `mode`, and of the `state` for its FFI calls. */
static void push_mode(lua_State *L, enum pattern_mode mode) {
    lua_newtable(L);
    struct cache *cache = faststr_lua_push_cache(L);
    lua_pushinteger(L, mode);
    luaL_setfuncs(L, faststr_lua_iterator_functions, 3);
    *(struct layer_state *)lua_newuserdatauv(L, sizeof(struct layer_state), 0) =
        (struct layer_state){.cache = cache, .mode = mode};
    lua_setfield(L, -2, "state");
}

/* Gives the layer a type's methods, and the table that has each of its objects as a key. Those are
 * found from its constructor's first two upvalues. */
static void add_type(lua_State *L, int module, int host, const char *constructor) {
    lua_createtable(L, 0, 2);
    lua_getfield(L, module, constructor);
    lua_getupvalue(L, -1, 2);
    lua_setfield(L, host + 1, "objects");
    lua_getupvalue(L, -1, 1);
    lua_getfield(L, -1, "__index");
    lua_setfield(L, host + 1, "methods");
    lua_settop(L, host + 1);
    lua_setfield(L, host, constructor);
}

/* ---- A searcher's iterator ---- */

#define WRAPPER_KEY "faststr.wrap_iterator"

static int call_argument(lua_State *L) {
    lua_call(L, 0, LUA_MULTRET);
    return lua_gettop(L);
}

static int keep_iterator_wrapper(lua_State *L) {
    lua_setfield(L, LUA_REGISTRYINDEX, WRAPPER_KEY);
    return 0;
}

void faststr_lua_wrap_iterator(lua_State *L, bool has_numbers) {
    lua_getfield(L, LUA_REGISTRYINDEX, WRAPPER_KEY);
    if (lua_isfunction(L, -1)) {
        lua_insert(L, -2);
        lua_getupvalue(L, -1, 3);
        lua_pushboolean(L, has_numbers);
        lua_call(L, 3, 1);
    } else {
        lua_pop(L, 1);
    }
}

/* ---- A stream's functions ---- */

static const char binder_key = 0;

static int keep_binder(lua_State *L) {
    keep_in_registry(L, &binder_key);
    return 0;
}

bool faststr_lua_push_binder(lua_State *L) {
    return push_kept(L, &binder_key);
}

/* ---- Loading ---- */

void faststr_lua_add_layer(lua_State *L) {
    int module = lua_gettop(L);
    if (!faststr_lua_jit_is_on(L))
        return;
    if (luaL_loadbuffer(L, layer_source, sizeof layer_source - 1, "=faststr"))
        lua_error(L);
    lua_newtable(L); /* it uses no global, and getfenv must not lead a script to any */
    lua_setfenv(L, -2);
    lua_pushvalue(L, module);

    lua_newtable(L);
    int host = lua_gettop(L);
    for (enum pattern_mode mode = MODE_BYTES; mode <= MODE_ANY_CASE; mode++) {
        push_mode(L, mode);
        lua_rawseti(L, host, (int)mode + 1);
    }
    lua_getfield(L, LUA_REGISTRYINDEX, "_LOADED");
    lua_setfield(L, host, "loaded");
    static const luaL_Reg helpers[] = {{"call", call_argument},
                                       {"keep_iterator_wrapper", keep_iterator_wrapper},
                                       {"keep_binder", keep_binder},
                                       {NULL, NULL}};
    luaL_setfuncs(L, helpers, 0);
    add_type(L, module, host, "fuzzy");
    add_type(L, module, host, "patterns");
    if (add_global_builtins(L, host)) {
        if (add_string_builtins(L, host)) {
            faststr_lua_push_ffi_calls(L);
            lua_setfield(L, host, "calls_by_ffi");
        }
        lua_call(L, lua_gettop(L) - module - 1, 0);
    }
    lua_settop(L, module);
}
#endif
