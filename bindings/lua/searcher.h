/* A searcher is a finder, a dictionary or a set of patterns. This is what they share. */
#ifndef FASTSTR_LUA_SEARCHER_H
#define FASTSTR_LUA_SEARCHER_H

#include "../../src/faststr_patterns.h"
#include "binding.h"

/* A searcher's userdata starts with this. */
struct searcher {
    faststr_searcher core; /* unless it is a set */
    bool has_numbers;      /* a match says which word or pattern it is */
    bool is_empty;         /* it is a finder, and its needle has nothing to match */

    /* Of a set. */
    const faststr_patterns *set;
    bool may_capture;
    const size_t *max_steps;
    struct workspace *spare; /* NULL while it is lent: see workspace.h */
};

/* The methods of every searcher. replacer.c and scanner.c define the two that make streams. */
extern INTERNAL const luaL_Reg faststr_lua_searcher_methods[];
INTERNAL int faststr_lua_new_replacer(lua_State *L);
INTERNAL int faststr_lua_new_scanner(lua_State *L);

/* Checks and returns the `self` of a method that goes through every match. */
INTERNAL struct searcher *faststr_lua_check_nonempty_searcher(lua_State *L);

/* Pushes an iterator that gives nothing. */
INTERNAL void faststr_lua_push_no_match(lua_State *L);

/* Stack slots 1 and 2 hold the searcher and the text, and become the iterator's upvalues. They may
 * be in either order, unless it is a set. */
INTERNAL int faststr_lua_return_matches(lua_State *L, struct searcher *searcher, struct text text);

static inline int return_range(lua_State *L, faststr_range range, struct window window) {
    if (range.start == FASTSTR_NPOS || !window.valid)
        return return_nil(L);
    push_size(L, range.start + 1);
    push_size(L, range.end);
    return 2;
}

#endif
