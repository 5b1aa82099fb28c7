#include "stream.h"
#include "blocks.h"

/* ---- Memory for a long tail. Only a write asks for any. ---- */

/* The old block stays on the stack until the write ends, as the new one is filled from it. */
static void *allocate(void *context, size_t size) {
    lua_State *L = ((struct lua_stream *)context)->user;
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    lua_getuservalue(L, STREAM_OBJECT);
    lua_rawgeti(L, -1, OWN_BLOCK);
    void *block = lua_newuserdatauv(L, size, 0);
    lua_rawseti(L, -3, OWN_BLOCK);
    return block;
}

static void release(void *context, void *block) {
    lua_State *L = ((struct lua_stream *)context)->user;
    int top = lua_gettop(L);
    lua_getuservalue(L, STREAM_OBJECT);
    lua_rawgeti(L, -1, OWN_BLOCK);
    if (lua_touserdata(L, -1) == block) {
        lua_pushboolean(L, false);
        lua_rawseti(L, -3, OWN_BLOCK);
    }
    lua_settop(L, top);
}

/* ---- Making one ---- */

/* SIZE_MAX if the options do not say. */
static size_t check_hold(lua_State *L, int options) {
    enum { MOST_HELD = 1 << 30 };
    size_t hold = SIZE_MAX;
    for (bool more = start_options(L, options); more && lua_next(L, options); lua_pop(L, 1)) {
        if (!is_string(L, -2, "hold"))
            faststr_lua_unknown_option(L, options, "the only option is 'hold'");
        lua_Number bytes = lua_type(L, -1) == LUA_TNUMBER ? lua_tonumber(L, -1) : -1;
        luaL_argcheck(L, bytes >= 0 && bytes <= MOST_HELD && (lua_Number)(size_t)bytes == bytes,
                      options, "'hold' must be a whole number of bytes, from 0 to 2^30");
        hold = (size_t)bytes;
    }
    return hold;
}

struct lua_stream *faststr_lua_push_stream(lua_State *L, struct searcher *searcher, int options) {
    refuse_options(L, 2); /* those for matching belong to the searcher */
    size_t hold = check_hold(L, options);
    struct use use = begin_use(L, searcher);
    hold = hold == SIZE_MAX ? faststr_default_hold(use.core) : hold;
    if (use.workspace)
        give_back_workspace(use.workspace, searcher, 1);
    struct lua_stream *stream = lua_newuserdatauv(L, sizeof *stream, 1);
    stream->searcher = searcher;
    stream->user = NULL;
    faststr_stream_init(core_of(stream), use.core, stream->buffer, sizeof stream->buffer);
    faststr_stream_allow(core_of(stream), hold, &(faststr_allocator){allocate, release, stream});
    lua_createtable(L, OWN_BLOCK, 0);
    lua_pushvalue(L, 1);
    lua_rawseti(L, -2, OWN_SEARCHER);
    lua_pushvalue(L, -1);
    lua_setuservalue(L, -3);
    return stream;
}

/* ---- Writing to it ---- */

struct workspace *faststr_lua_lend_workspace(lua_State *L, struct lua_stream *stream) {
    lua_pushvalue(L, 1);
    lua_getuservalue(L, STREAM_OBJECT);
    lua_rawgeti(L, -1, OWN_SEARCHER);
    lua_replace(L, 1);
    struct use use = begin_use(L, stream->searcher);
    faststr_lua_hold_workspace(use.workspace);
    faststr_stream_switch(core_of(stream), use.core);
    return use.workspace;
}

void faststr_lua_raise_for_stream(struct lua_stream *stream, faststr_status status) {
    lua_State *L = stream->user;
    stream->user = NULL; /* the core fails in the same way from now on */
    if (status == FASTSTR_HOLD_EXCEEDED)
        luaL_error(L,
                   "the stream would have to hold back more than %d bytes; see the option 'hold'",
                   (int)stream->core.most_held);
    faststr_lua_raise_status(L, status);
}

/* ---- Functions with a state of their own ---- */

/* LuaJIT would compile a new trace for each C closure, so there it is a Lua closure. The registry
 * keeps the function that makes those. */
void faststr_lua_bind(lua_State *L, const struct bound_function *function) {
    if (!faststr_lua_push_binder(L)) {
        lua_pushcclosure(L, function->closure, 1);
        return;
    }
    if (push_kept(L, function)) {
        lua_remove(L, -2);
    } else {
        lua_pushcfunction(L, function->shared);
        lua_call(L, 1, 1);
        keep_in_registry(L, function);
    }
    lua_insert(L, -2);
    lua_call(L, 1, 1);
}
