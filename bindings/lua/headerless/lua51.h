/* With FASTSTR_NO_LUA_HEADERS, this stands in for the headers of Lua 5.1 and LuaJIT, which hosts
 * such as Neovim do not ship. It declares only what the binding uses. That interface is frozen, and
 * a test checks that these declarations compile to the same code as the real ones. */
#ifndef FASTSTR_LUA_HEADERLESS_LUA51_H
#define FASTSTR_LUA_HEADERLESS_LUA51_H

#include "../../../src/base/platform.h"

#define LUA_VERSION_NUM 501

enum { LUA_TNIL = 0, LUA_TBOOLEAN = 1, LUA_TNUMBER = 3, LUA_TSTRING = 4 };
enum { LUA_TTABLE = 5, LUA_TFUNCTION = 6, LUA_TTHREAD = 8 };
enum { LUA_MULTRET = -1, LUA_ERRMEM = 4, LUA_MINSTACK = 20 };
enum { LUA_REGISTRYINDEX = -10000, LUA_GLOBALSINDEX = -10002 };

typedef struct lua_State lua_State;
typedef double lua_Number;
typedef ptrdiff_t lua_Integer;
typedef int (*lua_CFunction)(lua_State *);
typedef void *(*lua_Alloc)(void *context, void *block, size_t old_size, size_t new_size);

typedef struct {
    const char *name;
    lua_CFunction func;
} luaL_Reg;

/* The binding reads no field of this, so only its size and alignment matter. */
typedef struct {
    void *pointers[5];
    int integers[20];
} lua_Debug;

/* clang-format off */
#define LUA_FUNCTIONS(FUNCTION)                                                                    \
    FUNCTION(int, luaL_argerror, (lua_State *, int, const char *))                                 \
    FUNCTION(const char *, luaL_checklstring, (lua_State *, int, size_t *))                        \
    FUNCTION(lua_Number, luaL_checknumber, (lua_State *, int))                                     \
    FUNCTION(void, luaL_checkstack, (lua_State *, int, const char *))                              \
    FUNCTION(void, luaL_checktype, (lua_State *, int, int))                                        \
    FUNCTION(void *, luaL_checkudata, (lua_State *, int, const char *))                            \
    FUNCTION(int, luaL_error, (lua_State *, const char *, ...))                                    \
    FUNCTION(int, luaL_getmetafield, (lua_State *, int, const char *))                             \
    FUNCTION(int, luaL_loadbuffer, (lua_State *, const char *, size_t, const char *))              \
    FUNCTION(int, luaL_loadstring, (lua_State *, const char *))                                    \
    FUNCTION(lua_State *, luaL_newstate, (void))                                                   \
    FUNCTION(lua_Integer, luaL_optinteger, (lua_State *, int, lua_Integer))                        \
    FUNCTION(void, lua_call, (lua_State *, int, int))                                              \
    FUNCTION(void, lua_close, (lua_State *))                                                       \
    FUNCTION(int, lua_cpcall, (lua_State *, lua_CFunction, void *))                                \
    FUNCTION(void, lua_createtable, (lua_State *, int, int))                                       \
    FUNCTION(int, lua_error, (lua_State *))                                                        \
    FUNCTION(lua_Alloc, lua_getallocf, (lua_State *, void **))                                     \
    FUNCTION(void, lua_getfenv, (lua_State *, int))                                                \
    FUNCTION(void, lua_getfield, (lua_State *, int, const char *))                                 \
    FUNCTION(int, lua_getinfo, (lua_State *, const char *, lua_Debug *))                           \
    FUNCTION(int, lua_getmetatable, (lua_State *, int))                                            \
    FUNCTION(int, lua_getstack, (lua_State *, int, lua_Debug *))                                   \
    FUNCTION(void, lua_gettable, (lua_State *, int))                                               \
    FUNCTION(int, lua_gettop, (lua_State *))                                                       \
    FUNCTION(const char *, lua_getupvalue, (lua_State *, int, int))                                \
    FUNCTION(void, lua_insert, (lua_State *, int))                                                 \
    FUNCTION(int, lua_iscfunction, (lua_State *, int))                                             \
    FUNCTION(int, lua_isstring, (lua_State *, int))                                                \
    FUNCTION(void *, lua_newuserdata, (lua_State *, size_t))                                       \
    FUNCTION(int, lua_next, (lua_State *, int))                                                    \
    FUNCTION(size_t, lua_objlen, (lua_State *, int))                                               \
    FUNCTION(int, lua_pcall, (lua_State *, int, int, int))                                         \
    FUNCTION(void, lua_pushboolean, (lua_State *, int))                                            \
    FUNCTION(void, lua_pushcclosure, (lua_State *, lua_CFunction, int))                            \
    FUNCTION(const char *, lua_pushfstring, (lua_State *, const char *, ...))                      \
    FUNCTION(void, lua_pushinteger, (lua_State *, lua_Integer))                                    \
    FUNCTION(void, lua_pushlstring, (lua_State *, const char *, size_t))                           \
    FUNCTION(void, lua_pushnil, (lua_State *))                                                     \
    FUNCTION(void, lua_pushnumber, (lua_State *, lua_Number))                                      \
    FUNCTION(void, lua_pushstring, (lua_State *, const char *))                                    \
    FUNCTION(void, lua_pushvalue, (lua_State *, int))                                              \
    FUNCTION(int, lua_rawequal, (lua_State *, int, int))                                           \
    FUNCTION(void, lua_rawget, (lua_State *, int))                                                 \
    FUNCTION(void, lua_rawgeti, (lua_State *, int, int))                                           \
    FUNCTION(void, lua_rawset, (lua_State *, int))                                                 \
    FUNCTION(void, lua_rawseti, (lua_State *, int, int))                                           \
    FUNCTION(void, lua_remove, (lua_State *, int))                                                 \
    FUNCTION(void, lua_replace, (lua_State *, int))                                                \
    FUNCTION(int, lua_setfenv, (lua_State *, int))                                                 \
    FUNCTION(void, lua_setfield, (lua_State *, int, const char *))                                 \
    FUNCTION(int, lua_setmetatable, (lua_State *, int))                                            \
    FUNCTION(void, lua_settop, (lua_State *, int))                                                 \
    FUNCTION(int, lua_toboolean, (lua_State *, int))                                               \
    FUNCTION(lua_CFunction, lua_tocfunction, (lua_State *, int))                                   \
    FUNCTION(lua_Integer, lua_tointeger, (lua_State *, int))                                       \
    FUNCTION(const char *, lua_tolstring, (lua_State *, int, size_t *))                            \
    FUNCTION(lua_Number, lua_tonumber, (lua_State *, int))                                         \
    FUNCTION(void *, lua_touserdata, (lua_State *, int))                                           \
    FUNCTION(int, lua_type, (lua_State *, int))                                                    \
    FUNCTION(const char *, lua_typename, (lua_State *, int))                                       \
    FUNCTION(int, luaopen_string, (lua_State *))
/* clang-format on */

/* A Windows DLL must be linked against an import library, which those hosts do not ship either. So
 * there each function is a pointer, which imports.c sets when the module opens. */
#if defined(_WIN32) && defined(FASTSTR_BUILDING_MODULE)
#define IMPORTS_LUA_ITSELF 1
#define AS_DECLARATION(result, name, parameters) extern result(*name) parameters; /* NOLINT */
#else
#define AS_DECLARATION(result, name, parameters) result name parameters;
#endif
LUA_FUNCTIONS(AS_DECLARATION)

#define lua_upvalueindex(number) (LUA_GLOBALSINDEX - (number))
#define lua_pop(L, count) lua_settop(L, -1 - (count))
#define lua_newtable(L) lua_createtable(L, 0, 0)
#define lua_pushcfunction(L, function) lua_pushcclosure(L, function, 0)
#define lua_pushliteral(L, literal) lua_pushlstring(L, literal, sizeof(literal) - 1)
#define lua_tostring(L, slot) lua_tolstring(L, slot, NULL)
#define lua_isnoneornil(L, slot) (lua_type(L, slot) <= LUA_TNIL)
#define lua_isnil(L, slot) (lua_type(L, slot) == LUA_TNIL)
#define lua_isboolean(L, slot) (lua_type(L, slot) == LUA_TBOOLEAN)
#define lua_istable(L, slot) (lua_type(L, slot) == LUA_TTABLE)
#define lua_isfunction(L, slot) (lua_type(L, slot) == LUA_TFUNCTION)
#define lua_isthread(L, slot) (lua_type(L, slot) == LUA_TTHREAD)
#define luaL_typename(L, slot) lua_typename(L, lua_type(L, slot))
#define luaL_getmetatable(L, name) lua_getfield(L, LUA_REGISTRYINDEX, name)
#define luaL_argcheck(L, holds, arg, why) ((holds) ? (void)0 : (void)luaL_argerror(L, arg, why))

#endif
