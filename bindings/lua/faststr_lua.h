/* For hosts that link the Lua binding statically. */
#ifndef FASTSTR_LUA_H
#define FASTSTR_LUA_H

#include <stddef.h>

/* The loadable module exports only luaopen_faststr. */
#if defined(__GNUC__) && !defined(_WIN32)
#define FASTSTR_LUA_STATIC __attribute__((visibility("hidden")))
#else
#define FASTSTR_LUA_STATIC
#endif

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

/* Pushes the module. Pass it to luaL_requiref, or store it in package.preload.faststr. */
int luaopen_faststr(struct lua_State *L);

/* As faststr.maxsteps: sets the state's limit on the work of one pattern call, 0 for none, and
 * returns the old one. It may come before the module is opened, and may raise a memory error. */
FASTSTR_LUA_STATIC size_t faststr_lua_maxsteps(struct lua_State *L, size_t steps);

#ifdef __cplusplus
}
#endif
#endif
