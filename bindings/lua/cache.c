#include "cache.h"

/* The registry's key for the table of references. That holds the cache at 0, and then each
 * entry's plan and string, to keep them alive. The address in the key tells apart two copies of
 * faststr, whose caches may differ in layout. */
static void push_key(lua_State *L) {
    static const char name[] = "faststr.cache";
    lua_pushfstring(L, "%s %p", name, (const void *)name);
}

struct cache *faststr_lua_push_cache(lua_State *L) {
    luaL_checkstack(L, 8, NULL);
    push_key(L);
    lua_rawget(L, LUA_REGISTRYINDEX);
    if (lua_isnil(L, -1)) {
        lua_newtable(L);
        lua_replace(L, -2);
        struct cache *cache = lua_newuserdatauv(L, sizeof *cache + recent_room(), 0);
        *cache = (struct cache){.max_steps = SIZE_MAX};
        start_recent(cache->recent, cache + 1);
        lua_rawseti(L, -2, 0);
        push_key(L);
        lua_pushvalue(L, -2);
        lua_rawset(L, LUA_REGISTRYINDEX);
    }
    lua_rawgeti(L, -1, 0);
    lua_insert(L, -2);
    return lua_touserdata(L, -2);
}

/* Stores an entry's plan and string in the table of references, which is on top of the stack.
 * They are at the index `values` and just below it. If `values` is 0, it clears the entry. */
static void keep_alive(lua_State *L, int values, size_t entry) {
    for (int i = 0; i < 2; i++) {
        if (values)
            lua_pushvalue(L, values - i);
        else
            lua_pushnil(L);
        lua_rawseti(L, -2, 1 + 2 * (int)entry + i);
    }
}

static void evict(lua_State *L, struct cache *cache, size_t entry) {
    struct cache_row *row = &cache->rows[entry / 2];
    size_t way = entry % 2;
    if (!row->plans[way])
        return;
    cache->bytes -= row->bytes[way];
    row->keys[way] = 0;
    row->plans[way] = NULL;
    row->older = (uint32_t)way;
    keep_alive(L, 0, entry);
}

const struct plan *faststr_lua_push_plan(lua_State *L, struct source source) {
    size_t room = faststr_pattern_room(&source);
    if (room == SIZE_MAX)
        out_of_memory(L);
    struct plan *plan = lua_newuserdatauv(L, room, 0);
    faststr_pattern_parse(plan, room, &source);
    faststr_pattern_optimise(plan);

    int top = lua_gettop(L);
    struct cache *cache = faststr_lua_push_cache(L);
    enum pattern_mode mode = source.dialect->mode;
    struct cache_row *row = row_of(cache, key_of(&source, mode));
    size_t bytes = room + span_length(source.text);
    row->unplanned_steps = 0;
    if (bytes <= CACHE_BYTES / 2) {
        size_t way = row->older, entry = 2 * (size_t)(row - cache->rows) + way;
        evict(L, cache, entry);
        while (cache->bytes + bytes > CACHE_BYTES)
            evict(L, cache, cache->next_victim++ % (2 * CACHE_ROWS));
        keep_alive(L, top, entry);
        cache->bytes += bytes;
        row->keys[way] = key_of(&source, mode);
        row->signatures[way] = (uint32_t)signature_of(&source, mode);
        row->plans[way] = plan;
        row->bytes[way] = (uint32_t)bytes;
        row->older = !way;
    }
    lua_settop(L, top);
    return plan;
}
