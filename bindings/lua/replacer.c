/* searcher:replacer: a function from each chunk of a text to the next part of the result. */
#include "buffer.h"
#include "replacement.h"
#include "stream.h"

struct replacing {
    lua_State *L;
    struct use use;
    struct text with; /* its data is NULL for a list or a function */
    int with_slot;    /* 0 until the first match */
    struct text chunk;
    uint64_t chunk_origin; /* where that starts in the stream */
    /* The output is `result`, and then this part of the chunk. Most chunks so need no copy. */
    size_t from, to;
    struct buffer result;
};

static void copy_part_of_chunk(struct replacing *replacing) {
    buffer_append(&replacing->result, replacing->chunk.data + replacing->from,
                  replacing->to - replacing->from);
    replacing->from = replacing->to;
}

static ALWAYS_INLINE void keep_piece(struct replacing *replacing, const faststr_piece *piece) {
    uint64_t start = piece->origin + piece->start, end = piece->origin + piece->end;
    if (start < replacing->chunk_origin)
        buffer_append(
            &replacing->result, (const char *)piece->text + piece->start,
            (size_t)((end < replacing->chunk_origin ? end : replacing->chunk_origin) - start));
    if (end > replacing->chunk_origin)
        replacing->to = (size_t)(end - replacing->chunk_origin);
}

static void fetch_with(struct replacing *replacing) {
    lua_State *L = replacing->L;
    lua_getuservalue(L, STREAM_OBJECT);
    lua_rawgeti(L, -1, OWN_WITH);
    replacing->with.data = lua_tolstring(L, -1, &replacing->with.len);
    replacing->with_slot = lua_gettop(L);
}

static NOINLINE void replace_piece(struct replacing *replacing, const faststr_piece *piece) {
    lua_State *L = replacing->L;
    if (!replacing->with_slot)
        fetch_with(replacing);
    struct text with = replacing->with.data
                           ? replacing->with
                           : push_replacement(L, replacing->with_slot, replacing->use, piece);
    if (with.data) {
        if (!replacing->from)
            buffer_reserve(&replacing->result, replacing->chunk.len);
        copy_part_of_chunk(replacing);
        buffer_append(&replacing->result, with.data, with.len);
        uint64_t end = piece->origin + piece->end;
        if (end > replacing->chunk_origin)
            replacing->from = replacing->to = (size_t)(end - replacing->chunk_origin);
    } else {
        keep_piece(replacing, piece);
    }
    if (!replacing->with.data)
        lua_pop(L, 1);
}

static void receive_piece(void *replacing, const faststr_piece *piece) {
    if (piece->word == FASTSTR_NPOS)
        keep_piece(replacing, piece);
    else
        replace_piece(replacing, piece);
}

static int replace_chunk(lua_State *L) {
    struct lua_stream *stream = lua_touserdata(L, STREAM_OBJECT);
    struct replacing replacing;
    bool is_last = check_chunk(L, 1, &replacing.chunk);
    replacing.L = L;
    replacing.use = begin_write(L, stream);
    replacing.with_slot = 0;
    replacing.chunk_origin = stream->core.progress.end;
    replacing.from = replacing.to = 0;
    buffer_init(L, &replacing.result);
    end_write(stream, replacing.use.workspace,
              faststr_stream_write(core_of(stream), replacing.chunk.data, replacing.chunk.len,
                                   is_last, receive_piece, &replacing));
    if (replacing.result.len) {
        copy_part_of_chunk(&replacing);
        buffer_push(&replacing.result);
    } else { /* a chunk that is nil stays so */
        push_part(L, replacing.use.workspace ? STREAM_OBJECT + 1 : 1, replacing.chunk,
                  replacing.from, replacing.to);
    }
    stream->user = NULL;
    return 1;
}

static int replace_chunk_of_closure(lua_State *L) {
    pass_upvalue(L);
    return replace_chunk(L);
}

int faststr_lua_new_replacer(lua_State *L) {
    enum { WITH = 2, OPTIONS };
    static const struct bound_function function = {replace_chunk, replace_chunk_of_closure};
    struct searcher *searcher = faststr_lua_check_nonempty_searcher(L);
    refuse_options(L, WITH);
    check_with(L, WITH);
    faststr_lua_push_stream(L, searcher, OPTIONS);
    lua_pushvalue(L, WITH);
    lua_rawseti(L, -2, OWN_WITH);
    lua_pop(L, 1);
    faststr_lua_bind(L, &function);
    return 1;
}
