/* Memory for the library's allocators. Each block is a userdata, kept under its own address in the
 * table on top of the stack. So the collector knows an object's size, and an error at any point
 * leaks nothing. */
#ifndef FASTSTR_LUA_BLOCKS_H
#define FASTSTR_LUA_BLOCKS_H

#include "binding.h"

/* The key is not a light userdata, of which LuaJIT refuses some addresses. */
static inline void push_address(lua_State *L, const void *block) {
    lua_pushlstring(L, (const char *)&block, sizeof block);
}

static inline void *allocate_block(lua_State *L, size_t size) {
    void *block = lua_newuserdatauv(L, size, 0);
    push_address(L, block);
    lua_insert(L, -2);
    lua_rawset(L, -3);
    return block;
}

static inline void release_block(lua_State *L, const void *block) {
    push_address(L, block);
    lua_pushnil(L);
    lua_rawset(L, -3);
}

#endif
