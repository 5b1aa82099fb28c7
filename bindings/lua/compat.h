/* Lua's headers, and everything that differs between the Lua versions that the binding serves. */
#ifndef FASTSTR_LUA_COMPAT_H
#define FASTSTR_LUA_COMPAT_H

#if defined(FASTSTR_LUA_CXX)
#include <faststr_lua_cxx.h> /* made by cmake/lua_cxx.cmake */
#endif
#include <lauxlib.h>
#include <lua.h>

#include "../../src/pattern/pattern.h"

#if LUA_VERSION_NUM < 501 || LUA_VERSION_NUM > 505
#error "faststr supports LuaJIT, and Lua 5.1 to 5.5"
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

#if LUA_VERSION_NUM < 503
#define LUA_MAXINTEGER PTRDIFF_MAX

/* Takes the numbers that 5.4 takes, where these would truncate or wrap. */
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

struct host {
    struct dialect dialect;
    bool is_luajit;
    bool clamps_late_init; /* an init past the end starts at the end, and does not fail */
    bool wraps_huge_init;  /* one that does not fit 32 bits starts at 1 */
};

/* Calls a method of the host's strings on the arguments that are on the stack, and pops them.
 * Returns its last result as a number: 0 for nil, -1 for an error, and `usual` if there is no such
 * method. */
static inline int probe(lua_State *L, const char *method, int arguments, int usual) {
    int first = lua_gettop(L) - arguments + 1, found = usual;
    if (luaL_getmetafield(L, first, "__index") && lua_istable(L, -1)) {
        lua_getfield(L, -1, method);
        lua_insert(L, first);
        lua_pop(L, 1);
        if (lua_isfunction(L, first)) {
            int status = lua_pcall(L, arguments, LUA_MULTRET, 0);
            if (status == LUA_ERRMEM)
                lua_error(L);
            found = status ? -1 : (int)lua_tointeger(L, -1);
        }
    }
    lua_settop(L, first - 1);
    return found;
}

#if OLD_STRINGS
/* Where the host's ("x"):find("()", init) matches. */
static inline int probe_init(lua_State *L, lua_Number init, int usual) {
    lua_pushliteral(L, "x");
    lua_pushliteral(L, "()");
    lua_pushnumber(L, init);
    return probe(L, "find", 3, usual);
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
/* Patch releases changed the rules, and a module may be loaded by another than it was built for.
 * 5.2.2 limited the depth, and 5.3.3 did away with an empty match right after a match. */
static inline struct host detect_host(lua_State *L) {
    enum { DEPTH = 200 };
    struct host host = {.dialect = {.max_depth = DEPTH, .has_graph_class = true}};
    lua_pushliteral(L, "x");
    lua_pushliteral(L, "x*");
    lua_pushliteral(L, "");
    host.dialect.empty_after_match = probe(L, "gsub", 3, 1 + (LUA_VERSION_NUM == 502)) == 2;
    if (LUA_VERSION_NUM == 502) {
        char pattern[2 * DEPTH];
        for (size_t i = 0; i < sizeof pattern; i++)
            pattern[i] = ".?"[i % 2];
        lua_pushlstring(L, pattern, sizeof pattern);
        lua_pushvalue(L, -1);
        host.dialect.max_depth = probe(L, "find", 2, -1) == -1 ? DEPTH : 0;
    }
    return host;
}
#endif

static inline int bad_replacement(lua_State *L, int arg) {
    if (LUA_VERSION_NUM < 504)
        return luaL_argerror(L, arg, "string/function/table expected");
    return luaL_typeerror(L, arg, "string/function/table");
}

#endif
