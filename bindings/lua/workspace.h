/* A set's scratch space, in memory that the collector owns.
 *
 * A set keeps one spare, and lends it for a search. Whenever that allocates, a finaliser may run
 * and search with the same set; so may a loop's body. Those find no spare, and make another. One
 * that an error or a `break` never gives back is simply collected. */
#ifndef FASTSTR_LUA_WORKSPACE_H
#define FASTSTR_LUA_WORKSPACE_H

#include "searcher.h"

/* A userdata, whose user value is a table of its blocks. */
struct workspace {
    faststr_scratch *scratch;
    /* The thread that is searching with it. NULL under the FFI, which must not allocate. */
    lua_State *user;
    /* Where `user` has it, on the stack or as an upvalue. While this is 0, the set at index 1 still
     * has it as its spare, and no Lua has run since it was lent. */
    int slot;
};

/* Makes it safe to run Lua while the workspace is lent: pushes it, unless it has a slot. */
INTERNAL void faststr_lua_hold_workspace(struct workspace *workspace);
/* Pushes a new one. */
INTERNAL struct workspace *faststr_lua_push_workspace(lua_State *L, const faststr_patterns *set);
/* Makes the workspace at its slot the spare of the set at `owner`. */
INTERNAL void faststr_lua_keep_workspace(struct workspace *workspace, int owner);
INTERNAL void faststr_lua_raise_status(lua_State *L, faststr_status status);

/* For the set at index 1. It may push a value. */
static ALWAYS_INLINE struct workspace *borrow_workspace(lua_State *L, struct searcher *set) {
    struct workspace *workspace = set->spare;
    set->spare = NULL;
    if (UNLIKELY(!workspace))
        workspace = faststr_lua_push_workspace(L, set->set);
    workspace->user = L;
    faststr_scratch_allow(workspace->scratch, *set->max_steps);
    return workspace;
}

/* The set is at `owner`. */
static ALWAYS_INLINE void give_back_workspace(struct workspace *workspace, struct searcher *set,
                                              int owner) {
    if (workspace->slot)
        faststr_lua_keep_workspace(workspace, owner);
    workspace->user = NULL;
    set->spare = workspace;
}

/* Gives it back, and then raises the search's error, if any. */
static ALWAYS_INLINE void return_workspace(struct workspace *workspace, struct searcher *set,
                                           int owner) {
    lua_State *L = workspace->user;
    give_back_workspace(workspace, set, owner);
    faststr_status status = faststr_scratch_status(workspace->scratch);
    if (UNLIKELY(status))
        faststr_lua_raise_status(L, status);
}

#endif
