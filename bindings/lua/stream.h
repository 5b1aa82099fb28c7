/* What a replacer and a scanner share. */
#ifndef FASTSTR_LUA_STREAM_H
#define FASTSTR_LUA_STREAM_H

#include "../../src/stream/stream.h"
#include "matches.h"

/* A userdata. A server keeps one for each connection, so `core` is the bare state, without the
 * spare room of a faststr_stream. */
struct lua_stream {
    struct stream_state core;
    struct searcher *searcher;
    lua_State *user; /* the thread that is writing to it, or in which an error cut that short */
    char buffer[32];
};

/* Its user value is a list of these. The last is the block that it holds text in, if any. */
enum { OWN_SEARCHER = 1, OWN_WITH, OWN_BLOCK };

/* A write's stack starts with a call's two arguments, and then the stream. */
enum { STREAM_OBJECT = 3 };

/* Pushes a new one for the searcher at index 1, and above it its user value. */
INTERNAL struct lua_stream *faststr_lua_push_stream(lua_State *L, struct searcher *searcher,
                                                    int options);

/* Reads a chunk, of which the text is empty for nil. Returns whether it ends the stream. */
static ALWAYS_INLINE bool check_chunk(lua_State *L, int arg, struct text *chunk) {
    size_t len = 0;
    const char *data = lua_tolstring(L, arg, &len);
    if (UNLIKELY(!data) && !lua_isnoneornil(L, arg))
        check_text(L, arg);
    *chunk = (struct text){data ? data : "", len};
    return !data || (lua_toboolean(L, arg + 1) && lua_isboolean(L, arg + 1));
}

static ALWAYS_INLINE faststr_stream *core_of(struct lua_stream *stream) {
    return (faststr_stream *)&stream->core;
}

/* For a stream of a set. It puts the set at index 1, and pushes what was there, and more. */
INTERNAL struct workspace *faststr_lua_lend_workspace(lua_State *L, struct lua_stream *stream);
INTERNAL void faststr_lua_raise_for_stream(struct lua_stream *stream, faststr_status status);

/* For a stack that ends at STREAM_OBJECT. The caller clears stream->user, once it has its result
 * and nothing more can fail. */
static ALWAYS_INLINE struct use begin_write(lua_State *L, struct lua_stream *stream) {
    if (UNLIKELY(stream->user != NULL))
        luaL_error(L, "the stream is in use, or an error in an earlier call has broken it");
    stream->user = L;
    return (struct use){.searcher = stream->searcher,
                        .workspace =
                            stream->searcher->set ? faststr_lua_lend_workspace(L, stream) : NULL};
}

/* Raises the write's error, if it has one. */
static ALWAYS_INLINE void end_write(struct lua_stream *stream, struct workspace *workspace,
                                    faststr_status status) {
    if (workspace)
        give_back_workspace(workspace, stream->searcher, 1);
    if (UNLIKELY(status != FASTSTR_OK))
        faststr_lua_raise_for_stream(stream, status);
}

/* ---- Functions with a state of their own ---- */

/* `shared` takes a call's two arguments, and the state as a third. `closure` calls it with its own
 * upvalue as the state. */
struct bound_function {
    lua_CFunction shared, closure;
};

static ALWAYS_INLINE void pass_upvalue(lua_State *L) {
    lua_settop(L, 2);
    lua_pushvalue(L, lua_upvalueindex(1));
}

/* Replaces the state on top of the stack with such a function. */
INTERNAL void faststr_lua_bind(lua_State *L, const struct bound_function *function);

#endif
