#include "cache.h"

/* The registry's key for the keeper: a table with the cache at 0, and then each entry's plan and
 * string. The address tells apart two copies of faststr, whose caches may differ in layout. */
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
        struct cache *cache = lua_newuserdatauv(L, sizeof *cache, 0);
        *cache = (struct cache){.max_steps = SIZE_MAX};
        lua_rawseti(L, -2, 0);
        push_key(L);
        lua_pushvalue(L, -2);
        lua_rawset(L, LUA_REGISTRYINDEX);
    }
    lua_rawgeti(L, -1, 0);
    lua_insert(L, -2);
    return lua_touserdata(L, -2);
}

/* Gives the keeper, on top of the stack, the value at `values` and the one below; for 0, nils. */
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
    struct bucket *bucket = &cache->buckets[entry / 2];
    size_t way = entry % 2;
    if (!bucket->plans[way])
        return;
    cache->bytes -= bucket->bytes[way];
    bucket->texts[way] = NULL;
    bucket->plans[way] = NULL;
    bucket->older = (uint32_t)way;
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
    struct bucket *bucket = bucket_of(cache, source.text.start);
    size_t bytes = room + span_length(source.text);
    bucket->debt = 0;
    if (bytes <= CACHE_BYTES / 2) {
        size_t way = bucket->older, entry = 2 * (size_t)(bucket - cache->buckets) + way;
        evict(L, cache, entry);
        while (cache->bytes + bytes > CACHE_BYTES)
            evict(L, cache, cache->hand++ % (2 * CACHE_BUCKETS));
        keep_alive(L, top, entry);
        cache->bytes += bytes;
        bucket->texts[way] = source.text.start;
        bucket->shapes[way] = (uint32_t)shape_of(&source);
        bucket->plans[way] = plan;
        bucket->bytes[way] = (uint32_t)bytes;
        bucket->older = !way;
    }
    lua_settop(L, top);
    return plan;
}
