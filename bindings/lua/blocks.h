/* Lua values whose key is a C address: entries of the registry, and blocks of memory. */
#ifndef FASTSTR_LUA_BLOCKS_H
#define FASTSTR_LUA_BLOCKS_H

#include "binding.h"

/* The key is not a light userdata, of which LuaJIT refuses some addresses. */
static inline void push_address(lua_State *L, const void *block) {
    lua_pushlstring(L, (const char *)&block, sizeof block);
}

/* Pushes what the registry keeps under the address `key`, and returns true; or pushes nothing. */
static inline bool push_kept(lua_State *L, const void *key) {
    push_address(L, key);
    lua_rawget(L, LUA_REGISTRYINDEX);
    bool is_kept = !lua_isnil(L, -1);
    lua_pop(L, !is_kept);
    return is_kept;
}

/* For the value on top of the stack, which stays there. */
static inline void keep_in_registry(lua_State *L, const void *key) {
    push_address(L, key);
    lua_pushvalue(L, -2);
    lua_rawset(L, LUA_REGISTRYINDEX);
}

/* Memory for the library's allocators. Each block is a userdata, kept under its own address in the
 * table on top of the stack. So the collector knows an object's size, and an error at any point
 * leaks nothing. */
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
