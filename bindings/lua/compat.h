/* Lua's headers, and everything that differs between the Lua versions that the binding serves. */
#ifndef FASTSTR_LUA_COMPAT_H
#define FASTSTR_LUA_COMPAT_H

#include <lauxlib.h>
#include <lua.h>

#endif
