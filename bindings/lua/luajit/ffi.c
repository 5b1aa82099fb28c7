/* Makes the layer's FFI calls, without changing whether or how scripts can reach the FFI. */
#include "../kernel32.h"
#include "calls.h"

#if HAS_LUAJIT_LAYER
#if defined(__APPLE__)
#include <dlfcn.h>
#elif defined(__ELF__)
int luaopen_ffi(lua_State *L);
#pragma weak luaopen_ffi /* Lua 5.1 lacks it */
#endif

enum { CDATA_TYPE = 10 }; /* what lua_type says of an FFI value */

/* The stack slots of `import_calls`. */
enum { CALLS_BY_FFI = 1, LOADED, PRELOAD, FFI };

/* The registry's key for an FFI that faststr opened. All copies of faststr share it. */
static const char opened_ffi[] = "faststr.ffi";

static int give_opened_ffi(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, opened_ffi);
    return 1;
}

/* Pushes what `require "ffi"` gives, or nil. It is asked even if the FFI is loaded, since a host
 * may guard the FFI there. */
static void push_required_ffi(lua_State *L) {
    push_raw_field(L, LUA_GLOBALSINDEX, "require");
    lua_pushliteral(L, "ffi");
    if (!try_call(L, 1))
        lua_pushnil(L);
}

/* package.preload.ffi, if it may be LuaJIT's own loader or give_opened_ffi: a C function with no
 * upvalue. Any other is the host's, and cannot be replaced, so it is not run. */
static lua_CFunction plain_loader(lua_State *L) {
    int top = lua_gettop(L);
    if (!lua_istable(L, PRELOAD))
        return NULL;
    push_raw_field(L, PRELOAD, "ffi");
    lua_CFunction loader = lua_getupvalue(L, -1, 1) ? NULL : lua_tocfunction(L, -1);
    lua_settop(L, top);
    return loader;
}

/* Only its address tells LuaJIT's loader from a host's guard that is written in C. */
static bool is_luaopen_ffi(lua_CFunction loader) {
#if defined(_WIN32)
    HMODULE library;
    return GetModuleHandleExA(MODULE_FROM_ADDRESS | MODULE_BORROWED, (const char *)loader,
                              &library) &&
           (void *)GetProcAddress(library, "luaopen_ffi") == (void *)loader;
#elif defined(__APPLE__)
    return dlsym(RTLD_DEFAULT, "luaopen_ffi") == (void *)loader;
#elif defined(__ELF__)
    return luaopen_ffi == loader;
#else
    (void)loader;
    return false;
#endif
}

static bool is_ffi_loaded(lua_State *L) {
    push_raw_field(L, LOADED, "ffi");
    bool is_loaded = !lua_isnil(L, -1);
    lua_pop(L, 1);
    return is_loaded;
}

/* For an FFI that is not in package.loaded: whether `require` may be asked for it.
 *
 * A host may have opened the FFI and taken it out. Then LuaJIT's loader would open it again, and
 * wipe the host's C types. To compile a 64-bit number, LuaJIT opens the FFI only if it is closed,
 * and then puts it in package.loaded. So that tells the two cases apart. */
static bool may_require_ffi(lua_State *L) {
    static const char probe[] = "return 1LL";
    lua_CFunction loader = plain_loader(L);
    if (!loader || !is_luaopen_ffi(loader))
        return loader != NULL;
    luaL_loadbuffer(L, probe, sizeof probe - 1, "=faststr");
    lua_pop(L, 1);
    return is_ffi_loaded(L);
}

/* Takes the FFI out of package.loaded again, where it has just been put.
 *
 * LuaJIT forgets every C type when the FFI is opened a second time, and crashes if its module is
 * collected. So the module is kept, and a loader that gives it replaces the one that opens it. */
static void unload_ffi(lua_State *L) {
    int top = lua_gettop(L);
    push_raw_field(L, LOADED, "ffi");
    if (lua_istable(L, -1)) {
        lua_setfield(L, LUA_REGISTRYINDEX, opened_ffi);
        lua_pushliteral(L, "ffi");
        lua_pushcfunction(L, give_opened_ffi);
        lua_rawset(L, PRELOAD);
    }
    lua_pushliteral(L, "ffi");
    lua_pushnil(L);
    lua_rawset(L, LOADED);
    lua_settop(L, top);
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
    bool was_loaded = is_ffi_loaded(L);
    if (!was_loaded && !may_require_ffi(L))
        return 0;
    push_required_ffi(L);
    if (!was_loaded)
        unload_ffi(L);
    if (!lua_istable(L, FFI))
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
    int calls = lua_gettop(L) + 1, references = calls + 1;
    faststr_lua_push_cache(L);
    lua_getfield(L, references, "calls by FFI");
    if (lua_isnil(L, -1)) {
        lua_newtable(L);
        lua_pushvalue(L, -1);
        lua_setfield(L, references, "calls by FFI");
    }
    lua_replace(L, references);
    lua_pushcfunction(L, import_calls);
    lua_pushvalue(L, references);
    if (!try_call(L, 1))
        lua_pushnil(L);
    lua_replace(L, calls);
    lua_settop(L, references);
}
#endif
