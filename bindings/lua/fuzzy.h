/* What faststr.fuzzy and faststr.list share. Their functions have a second upvalue: a weak table
 * with each prepared query as a key. */
#ifndef FASTSTR_LUA_FUZZY_H
#define FASTSTR_LUA_FUZZY_H

#include "../../src/faststr_fuzzy.h"
#include "object.h"

#define QUERIES lua_upvalueindex(2)

/* Reads the key and the value on top of the stack, from the options at `arg`, if they are
 * `smartcase`, `operators` or `typos`. Returns whether they were. */
INTERNAL bool faststr_lua_read_query_option(lua_State *L, int arg, faststr_fuzzy_options *options);

/* Pushes a userdata that holds the query for the string at `arg`. It has no metatable. */
INTERNAL const faststr_fuzzy *faststr_lua_push_query(lua_State *L, int arg,
                                                     const faststr_fuzzy_options *options);

/* Pushes the constructor faststr.list, in place of the table of queries on top of the stack. */
INTERNAL void faststr_lua_push_list_constructor(lua_State *L);

/* Whether the value at `index` is a whole number within these bounds, which are below 2^53. */
static inline bool is_whole_number(lua_State *L, int index, lua_Number lowest, lua_Number highest) {
    lua_Number number = lua_tonumber(L, index);
    return lua_type(L, index) == LUA_TNUMBER && number >= lowest && number <= highest &&
           (lua_Number)(int64_t)number == number;
}

#endif
