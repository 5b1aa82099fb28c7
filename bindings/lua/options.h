/* The table of matching options. A misplaced or misspelt option is an error, since ignoring it
 * would give a wrong answer. */
#ifndef FASTSTR_LUA_OPTIONS_H
#define FASTSTR_LUA_OPTIONS_H

#include "../../src/base/platform.h"
#include "../../src/faststr.h"
#include "compat.h"

/* Reads the optional table at `arg`, and drops any arguments after it. Two new stack slots take
 * their place, and keep alive what the result points to. */
INTERNAL faststr_options faststr_lua_check_options(lua_State *L, int arg);

/* The value on top of the stack, of the option `name` in the table at `arg`. One that is not a
 * string is true or false as it is in an `if`. */
INTERNAL bool faststr_lua_check_switch(lua_State *L, int arg, const char *name);

/* The same for `nocase`, as a flag of the library. */
INTERNAL unsigned faststr_lua_check_nocase(lua_State *L, int arg);

/* Raises the error for the key just below the top of the stack. `known` lists the options. */
INTERNAL void faststr_lua_unknown_option(lua_State *L, int arg, const char *known);

/* Starts a walk over the optional table at `arg`, and returns whether there is one. */
static inline bool start_options(lua_State *L, int arg) {
    if (lua_isnoneornil(L, arg))
        return false;
    luaL_checktype(L, arg, LUA_TTABLE);
    lua_pushnil(L);
    return true;
}

/* Raises the error for a fault that the library found in `same` or `skip`. */
INTERNAL int faststr_lua_bad_options(lua_State *L, int arg, const faststr_options *options,
                                     faststr_status status, size_t culprit);

/* Raises an error if the key and the value on top of the stack, from the list of words at `arg`,
 * look like an option. */
INTERNAL void faststr_lua_refuse_option_among_words(lua_State *L, int arg);

/* Whether the table at `arg` is a map where a list is wanted: it has entries, but none of them is
 * numbered. The `n` of table.pack is no entry. */
INTERNAL bool faststr_lua_is_map(lua_State *L, int arg);

/* Raises an error if an argument from `first` on is a table of options. */
INTERNAL void faststr_lua_refuse_options(lua_State *L, int first);

/* For a call that takes no options, and whose arguments from `first` on are optional or surplus. */
static ALWAYS_INLINE void refuse_options(lua_State *L, int first) {
    if (lua_gettop(L) >= first)
        faststr_lua_refuse_options(L, first);
}

#endif
