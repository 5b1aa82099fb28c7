/* A string under construction. Unlike luaL_Buffer, it is the same on every Lua, can be sized
 * exactly, and lets other values lie on the stack while it grows. */
#ifndef FASTSTR_LUA_BUFFER_H
#define FASTSTR_LUA_BUFFER_H

#include <string.h>

#include "binding.h"

struct buffer {
    char *data;
    size_t len, capacity;
    lua_State *L;
    int slot;         /* owns the memory once `local` is too small */
    char local[2048]; /* enough for a network packet */
};

INTERNAL void faststr_lua_grow_buffer(struct buffer *buffer, size_t extra);

/* Takes one stack slot, which must stay until the C function returns. */
static inline void buffer_init(lua_State *L, struct buffer *buffer) {
    lua_pushnil(L);
    buffer->data = buffer->local;
    buffer->len = 0;
    buffer->capacity = sizeof buffer->local;
    buffer->L = L;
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

/* No allocator gives more than half of memory, and Lua's integers may count less than that. */
#define MAX_RESULT clamped(LUA_MAXINTEGER, PTRDIFF_MAX)

static inline int result_too_large(lua_State *L) {
    return luaL_error(L, "resulting string too large");
}

#endif
