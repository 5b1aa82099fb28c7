#include "buffer.h"

#define BOX_TYPE "faststr.box"

/* A block from the state's allocator, owned by a to-be-closed slot: it is freed the moment the call
 * ends, even by an error, and so is still in the CPU's cache for the next. */
struct box {
    void *block;
    size_t size;
};

static void *resize_box(lua_State *L, struct box *box, size_t size) {
    void *context;
    lua_Alloc allocate = lua_getallocf(L, &context);
    void *block = box->block || size ? allocate(context, box->block, box->size, size) : NULL;
    if (!block && size)
        out_of_memory(L);
    *box = (struct box){block, size};
    return block;
}

static int free_box(lua_State *L) {
    resize_box(L, luaL_checkudata(L, 1, BOX_TYPE), 0);
    return 0;
}

/* The metatable is registered only when it is complete, so a failed allocation cannot leave one
 * that lacks the finaliser. */
static void push_box_metatable(lua_State *L) {
    static const luaL_Reg methods[] = {{"__gc", free_box}, {"__close", free_box}, {NULL, NULL}};
    luaL_getmetatable(L, BOX_TYPE);
    if (!lua_isnil(L, -1))
        return;
    lua_pop(L, 1);
    luaL_newlib(L, methods);
    lua_pushvalue(L, -1);
    lua_setfield(L, LUA_REGISTRYINDEX, BOX_TYPE);
}

static struct box *new_box(lua_State *L, int slot) {
    luaL_checkstack(L, 4, NULL);
    struct box *box = lua_newuserdatauv(L, sizeof *box, 0);
    *box = (struct box){NULL, 0};
    push_box_metatable(L);
    lua_setmetatable(L, -2);
    lua_replace(L, slot);
    lua_toclose(L, slot);
    return box;
}

void faststr_lua_grow_buffer(struct buffer *buffer, size_t extra) {
    if (extra > MAX_RESULT - buffer->len)
        result_too_large(buffer->L);
    size_t needed = buffer->len + extra, grown = buffer->capacity + buffer->capacity / 2;
    size_t capacity = grown > needed && grown <= MAX_RESULT ? grown : needed;
    lua_State *L = buffer->L;
    if (!HAS_CLOSING) { /* a box left by an error could then last long, as the collector does not
                           know its size */
        buffer->data = memcpy(lua_newuserdatauv(L, capacity, 0), buffer->data, buffer->len);
        lua_replace(L, buffer->slot);
    } else if (buffer->data == buffer->local) {
        buffer->data =
            memcpy(resize_box(L, new_box(L, buffer->slot), capacity), buffer->local, buffer->len);
    } else {
        buffer->data = resize_box(L, lua_touserdata(L, buffer->slot), capacity);
    }
    buffer->capacity = capacity;
}
