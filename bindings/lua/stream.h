/* What a replacer and a scanner share. */
#ifndef FASTSTR_LUA_STREAM_H
#define FASTSTR_LUA_STREAM_H

#include "../../src/stream/stream.h"
#include "matches.h"

/* A userdata. A server has one for each connection, so it has none of a faststr_stream's padding.
 */
struct lua_stream {
    struct stream_state core;
    struct searcher *searcher;
    lua_State *user; /* the thread that is writing to it, or in which an error cut that short */
    char buffer[32];
};

/* Its user value is a list of these. The last is the block that it holds text in, if any. */
enum { OWN_SEARCHER = 1, OWN_WITH, OWN_BLOCK };

/* A write's stack starts with these. */
enum { STREAM_SEARCHER = 1, STREAM_CHUNK, STREAM_OBJECT };

/* Pushes a new one for the searcher at index 1, and above it its user value. */
INTERNAL struct lua_stream *faststr_lua_push_stream(lua_State *L, struct searcher *searcher,
                                                    int options);

struct chunk {
    struct text text;
    bool is_last, is_nil;
};

/* Reads a chunk, and after it the argument that may end the stream. */
static ALWAYS_INLINE struct chunk check_chunk(lua_State *L, int arg) {
    struct chunk chunk = {.is_last = lua_toboolean(L, arg + 1) && lua_isboolean(L, arg + 1)};
    if (LIKELY(chunk.text.data = lua_tolstring(L, arg, &chunk.text.len)))
        return chunk;
    if (!lua_isnoneornil(L, arg))
        check_text(L, arg);
    return (struct chunk){{"", 0}, true, true};
}

/* For a stack that ends at STREAM_OBJECT. It fills in STREAM_SEARCHER, and may push a value. The
 * caller clears stream->user, once it has its result and nothing more can fail. */
INTERNAL struct use faststr_lua_begin_write(lua_State *L, struct lua_stream *stream);
/* Raises the write's error, if it has one. */
INTERNAL void faststr_lua_write(struct lua_stream *stream, struct use use, struct chunk chunk,
                                faststr_receiver *receive, void *context);

/* ---- Functions with a state of their own ---- */

/* `shared` gets two arguments, and the state as a third. `closure` passes it its upvalue as that.
 */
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
