#include "workspace.h"
#include "blocks.h"
#include "patterns.h"

enum { SPARE = 1 }; /* its index in the set's user value */

void faststr_lua_hold_workspace(struct workspace *workspace) {
    lua_State *L = workspace->user;
    if (workspace->slot)
        return;
    lua_getuservalue(L, 1);
    lua_rawgeti(L, -1, SPARE);
    lua_replace(L, -2);
    workspace->slot = lua_gettop(L);
}

static void *allocate(void *context, size_t size) {
    struct workspace *workspace = context;
    lua_State *L = workspace->user;
    if (!L)
        return NULL;
    faststr_lua_hold_workspace(workspace);
    lua_getuservalue(L, workspace->slot);
    void *block = allocate_block(L, size);
    lua_pop(L, 1);
    return block;
}

static void release(void *context, void *block) {
    struct workspace *workspace = context;
    lua_State *L = workspace->user;
    faststr_lua_hold_workspace(workspace);
    lua_getuservalue(L, workspace->slot);
    release_block(L, block);
    lua_pop(L, 1);
}

struct workspace *faststr_lua_push_workspace(lua_State *L, const faststr_patterns *set) {
    struct workspace *workspace = lua_newuserdatauv(L, sizeof *workspace, 1);
    *workspace = (struct workspace){NULL, L, lua_gettop(L)};
    lua_newtable(L);
    lua_setuservalue(L, -2);
    workspace->scratch =
        faststr_scratch_new(set, &(faststr_allocator){allocate, release, workspace});
    if (!workspace->scratch)
        out_of_memory(L);
    return workspace;
}

void faststr_lua_keep_workspace(struct workspace *workspace, int owner) {
    lua_State *L = workspace->user;
    lua_getuservalue(L, owner);
    lua_pushvalue(L, workspace->slot);
    lua_rawseti(L, -2, SPARE);
    lua_pop(L, 1);
    workspace->slot = 0;
}

void faststr_lua_raise_status(lua_State *L, faststr_status status) {
    status == FASTSTR_TOO_MANY_STEPS ? faststr_lua_too_many_steps(L) : out_of_memory(L);
}
