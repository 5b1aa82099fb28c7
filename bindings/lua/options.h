/* The table of matching options, and the errors that keep a slip with it from giving a wrong answer
 * in silence. */
#ifndef FASTSTR_LUA_OPTIONS_H
#define FASTSTR_LUA_OPTIONS_H

#include "../../src/base/platform.h"
#include "compat.h"

/* The flags that a table of options at `arg` stands for. */
INTERNAL unsigned faststr_lua_check_options(lua_State *L, int arg);

/* Raises an error if the key and the value on top of the stack, from the table at `arg`, look like
 * an option. */
INTERNAL void faststr_lua_refuse_option(lua_State *L, int arg);

/* Raises an error if an argument from `first` on is a table of options. */
INTERNAL void faststr_lua_refuse_options(lua_State *L, int first);

/* For a call that takes no options, and whose arguments from `first` on are optional or surplus. */
static ALWAYS_INLINE void refuse_options(lua_State *L, int first) {
    if (lua_gettop(L) >= first)
        faststr_lua_refuse_options(L, first);
}

#endif
