/* Lua's headers, and everything that differs between the Lua versions that the binding serves. */
#ifndef FASTSTR_LUA_COMPAT_H
#define FASTSTR_LUA_COMPAT_H

#include <lauxlib.h>
#include <lua.h>

#include "../../src/pattern/pattern.h"

#if LUA_VERSION_NUM != 501 && LUA_VERSION_NUM != 503 && LUA_VERSION_NUM != 504
#error "faststr supports Lua 5.1, LuaJIT, 5.3 and 5.4"
#endif

/* ---- 5.4's C API, on the older ones ---- */

#define HAS_CLOSING (LUA_VERSION_NUM >= 504) /* to-be-closed slots */

#if LUA_VERSION_NUM < 504
#define lua_newuserdatauv(L, size, values) lua_newuserdata(L, size)
#define lua_toclose(L, slot) ((void)0)
#define luaL_typeerror(L, arg, expected)                                                           \
    luaL_argerror(L, arg,                                                                          \
                  lua_pushfstring(L, "%s expected, got %s", expected, luaL_typename(L, arg)))
#endif

#if LUA_VERSION_NUM == 501
#define LUA_MAXINTEGER PTRDIFF_MAX
#define lua_rawlen lua_objlen
#define lua_setuservalue lua_setfenv
#undef lua_pushglobaltable
#define lua_pushglobaltable(L) lua_pushvalue(L, LUA_GLOBALSINDEX)
/* LuaJIT has these two, but a module built for it should load in 5.1 too. */
#undef luaL_newlib
#define luaL_newlib(L, functions) (lua_newtable(L), luaL_setfuncs(L, functions, 0))
#define luaL_setfuncs set_functions

static inline void set_functions(lua_State *L, const luaL_Reg *function, int upvalues) {
    for (; function->name; function++) {
        for (int i = 0; i < upvalues; i++)
            lua_pushvalue(L, -upvalues);
        lua_pushcclosure(L, function->func, upvalues);
        lua_setfield(L, -upvalues - 2, function->name);
    }
    lua_pop(L, upvalues);
}

/* Takes the numbers that 5.4 takes, where 5.1 would truncate or wrap. */
static inline lua_Integer check_integer(lua_State *L, int arg) {
    lua_Number number = luaL_checknumber(L, arg);
    bool whole = number >= -0x1p63 && number < 0x1p63 && (lua_Number)(int64_t)number == number;
    luaL_argcheck(L, whole, arg, "number has no integer representation");
    return number >= (lua_Number)PTRDIFF_MAX   ? PTRDIFF_MAX
           : number <= (lua_Number)PTRDIFF_MIN ? PTRDIFF_MIN
                                               : (lua_Integer)number;
}
#else
#define check_integer luaL_checkinteger
#endif

/* ---- How the host's own string library behaves ---- */

#define MAY_BE_LUAJIT (LUA_VERSION_NUM == 501)
/* 5.1 and LuaJIT: a NUL ends a pattern, a replacement may hold a stray %, gsub's n is a C int, and
 * errors do not say which capture. */
#define OLD_STRINGS (LUA_VERSION_NUM == 501)
/* 5.4 cuts a positive init down to a size_t, which shows on 32-bit targets such as wasm. */
#define INIT_IS_SIZE_T (LUA_VERSION_NUM >= 504)
/* 5.4's gsub returns the subject itself only if it replaced nothing, and %p shows the difference.
 * Before that, no program can tell a string from its copy. */
#define COPIES_SHOW (LUA_VERSION_NUM >= 504)
#define GMATCH_TAKES_INIT (LUA_VERSION_NUM >= 504)
/* Before 5.4, a utf8.len is either some other library's or lets surrogates through. */
#define HAS_STRICT_UTF8_LEN (LUA_VERSION_NUM >= 504)

struct host {
    struct dialect dialect;
    bool is_luajit;
    bool clamps_late_init; /* an init past the end starts at the end, and does not fail */
    bool wraps_huge_init;  /* one that does not fit 32 bits starts at 1 */
};

#if OLD_STRINGS
/* Where the host's string.find("x", "", init) matches: 0 for nowhere, or `usual` if it has none. */
static inline int probe_init(lua_State *L, lua_Number init, int usual) {
    int top = lua_gettop(L), found = usual;
    lua_pushliteral(L, "x");
    if (luaL_getmetafield(L, -1, "__index") && lua_istable(L, -1)) {
        lua_getfield(L, -1, "find");
        lua_pushliteral(L, "x");
        lua_pushliteral(L, "");
        lua_pushnumber(L, init);
        if (lua_isfunction(L, -4)) {
            lua_call(L, 3, 1);
            found = (int)lua_tointeger(L, -1);
        }
    }
    lua_settop(L, top);
    return found;
}

/* 5.1 and LuaJIT load each other's modules, so which this is can only be told at run time. LuaJIT's
 * reading of init depends on how it was built, and for which CPU. */
static inline struct host detect_host(lua_State *L) {
    int status = luaL_loadstring(L, "::only_luajit_has_labels::");
    if (status == LUA_ERRMEM)
        lua_error(L);
    lua_pop(L, 1);
    bool jit = status == 0;
    return (struct host){{jit ? 200 : 0, true, jit, true, true},
                         jit,
                         probe_init(L, 3, 2) == 2,
                         probe_init(L, 0x1p31, 2) == 1};
}
#else
static inline struct host detect_host(lua_State *L) {
    (void)L;
    return (struct host){{200, false, true, false, false}, false, false, false};
}
#endif

static inline int bad_replacement(lua_State *L, int arg) {
    if (LUA_VERSION_NUM < 504)
        return luaL_argerror(L, arg, "string/function/table expected");
    return luaL_typeerror(L, arg, "string/function/table");
}

#endif
