/* Building a searcher from a list of strings, which is argument 1. */
#ifndef FASTSTR_LUA_WORDS_H
#define FASTSTR_LUA_WORDS_H

#include "searcher.h"

/* `noun` is what an error calls an entry: "word" or "pattern". */
INTERNAL int faststr_lua_bad_entry(lua_State *L, const char *noun, size_t index,
                                   const char *problem);

/* Raises an error unless the list's length counts every entry: # may stop at a hole, and is 0 for a
 * table that has the strings as its keys. */
INTERNAL void faststr_lua_check_list(lua_State *L, const char *noun);

/* Pushes two values, which keep the result alive. */
INTERNAL const faststr_word *faststr_lua_push_words(lua_State *L, const char *noun, size_t count);

/* Pushes a searcher, and then the table that is its user value. While that is on top of the stack,
 * `allocator` keeps its blocks there. */
INTERNAL struct searcher *faststr_lua_push_list_searcher(lua_State *L,
                                                         faststr_allocator *allocator);

#endif
