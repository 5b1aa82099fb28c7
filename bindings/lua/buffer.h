/* A string under construction. Unlike luaL_Buffer, it is the same on every Lua, can be sized
 * exactly, and lets other values lie on the stack while it grows. */
#ifndef FASTSTR_LUA_BUFFER_H
#define FASTSTR_LUA_BUFFER_H

#include <string.h>

#include "binding.h"

/* A block from the state's allocator, owned by a stack slot so that an error cannot leak it. */
struct box {
    void *block;
    size_t size;
};

/* Puts an empty box in `slot`, which must stay on the stack until the C function returns. */
INTERNAL struct box *faststr_lua_new_box(lua_State *L, int slot);
/* Raises Lua's memory error on failure. A size of 0 frees the block. */
INTERNAL void *faststr_lua_resize_box(lua_State *L, struct box *box, size_t size);

struct buffer {
    char *data;
    size_t len, capacity;
    lua_State *L;
    struct box *box; /* NULL while `local` is enough */
    int slot;
    char local[1024];
};

INTERNAL void faststr_lua_grow_buffer(struct buffer *buffer, size_t extra);

/* Takes one stack slot. */
static inline void buffer_init(lua_State *L, struct buffer *buffer) {
    lua_pushnil(L);
    buffer->data = buffer->local;
    buffer->len = 0;
    buffer->capacity = sizeof buffer->local;
    buffer->L = L;
    buffer->box = NULL;
    buffer->slot = lua_gettop(L);
}

static inline void buffer_reserve(struct buffer *buffer, size_t extra) {
    if (UNLIKELY(extra > buffer->capacity - buffer->len))
        faststr_lua_grow_buffer(buffer, extra);
}

/* Lengthens the string by `count` bytes, which the caller fills in. */
static inline char *buffer_extend(struct buffer *buffer, size_t count) {
    buffer_reserve(buffer, count);
    buffer->len += count;
    return buffer->data + buffer->len - count;
}

static inline void buffer_append(struct buffer *buffer, const char *bytes, size_t count) {
    memcpy(buffer_extend(buffer, count), bytes, count);
}

static inline void buffer_push(const struct buffer *buffer) {
    lua_pushlstring(buffer->L, buffer->data, buffer->len);
}

/* The box would see to it in the end, but before Lua 5.4 only at some later collection. */
static inline void buffer_free(struct buffer *buffer) {
    if (buffer->box)
        faststr_lua_resize_box(buffer->L, buffer->box, 0);
}

/* No allocator gives more, and lengths up to it can be doubled and fit a lua_Integer. */
#define MAX_RESULT ((size_t)PTRDIFF_MAX)

static inline int result_too_large(lua_State *L) {
    return luaL_error(L, "resulting string too large");
}

#endif
