/* For hosts that link the Lua binding statically. */
#ifndef FASTSTR_LUA_H
#define FASTSTR_LUA_H

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

/* Pushes the module. Pass it to luaL_requiref, or store it in package.preload.faststr. */
int luaopen_faststr(struct lua_State *L);

#ifdef __cplusplus
}
#endif
#endif
