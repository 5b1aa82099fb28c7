/* Lua's headers, and everything that differs between the Lua versions that the binding serves. */
#ifndef FASTSTR_LUA_COMPAT_H
#define FASTSTR_LUA_COMPAT_H

#if defined(FASTSTR_LUA_CXX)
#include <faststr_lua_cxx.h> /* made by cmake/lua_cxx.cmake */
#endif
#if defined(FASTSTR_NO_LUA_HEADERS)
#include "headerless/lua51.h"
#else
#include <lauxlib.h>
#include <lua.h>
#endif

#include "../../src/pattern/pattern.h"

#if LUA_VERSION_NUM < 501 || LUA_VERSION_NUM > 505
#error "faststr supports LuaJIT, and Lua 5.1 to 5.5"
#endif

#define MAY_BE_LUAJIT (LUA_VERSION_NUM == 501)

/* Without the layer of luajit/, LuaJIT gets the plain C functions, and its FFI is never touched. */
#if defined(FASTSTR_NO_LUAJIT_LAYER)
#define HAS_LUAJIT_LAYER 0
#else
#define HAS_LUAJIT_LAYER MAY_BE_LUAJIT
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
#define lua_rawlen lua_objlen
#define lua_getuservalue lua_getfenv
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
#endif

#if LUA_VERSION_NUM == 502 || LUA_VERSION_NUM == 503
#undef lua_cpcall
#define lua_cpcall(L, function, unused) (lua_pushcfunction(L, function), lua_pcall(L, 0, 0, 0))
#endif

#if LUA_VERSION_NUM < 503
#define LUA_MAXINTEGER PTRDIFF_MAX

/* Accepts only the numbers that 5.4 accepts. The luaL_checkinteger of these versions would
 * truncate or wrap the others. */
static inline lua_Integer check_integer(lua_State *L, int arg) {
    lua_Number number = luaL_checknumber(L, arg);
    bool whole = number >= -0x1p63 && number < 0x1p63 && (lua_Number)(int64_t)number == number;
    luaL_argcheck(L, whole, arg, "number has no integer representation");
    if (number >= (lua_Number)PTRDIFF_MAX)
        return PTRDIFF_MAX;
    return number <= (lua_Number)PTRDIFF_MIN ? PTRDIFF_MIN : (lua_Integer)number;
}
#else
#define check_integer luaL_checkinteger
#endif

/* ---- How the host's own string library behaves ---- */

/* 5.1 and LuaJIT: a NUL ends a pattern, a replacement may hold a stray %, gsub's n is a C int, and
 * errors do not say which capture a pattern refers to. */
#define OLD_STRINGS (LUA_VERSION_NUM == 501)
#define NAMES_REPLACED_CAPTURE (LUA_VERSION_NUM >= 503)
#define GSUB_LIMIT_IS_SIZE_T (LUA_VERSION_NUM == 502)
/* A host can lend 5.5 the bytes of a string, so two strings may start at one address. */
#define STRINGS_SHARE_BYTES (LUA_VERSION_NUM >= 505)
/* 5.4 cuts a positive init down to a size_t, which shows on 32-bit targets such as wasm. */
#define INIT_IS_SIZE_T (LUA_VERSION_NUM >= 504)
/* 5.4's gsub returns the subject itself only if it replaced nothing, and %p shows the difference.
 * Before that, no program can tell a string from its copy. */
#define COPIES_SHOW (LUA_VERSION_NUM >= 504)
#define GMATCH_TAKES_INIT (LUA_VERSION_NUM >= 504)
/* Before 5.4, a utf8.len is either some other library's or lets surrogates through. */
#define HAS_STRICT_UTF8_LEN (LUA_VERSION_NUM >= 504)

static inline int bad_replacement(lua_State *L, int arg, enum pattern_mode mode) {
    if (LUA_VERSION_NUM < 504 && mode == MODE_BYTES)
        return luaL_argerror(L, arg, "string/function/table expected");
    return luaL_typeerror(L, arg, "string/function/table");
}

#endif
