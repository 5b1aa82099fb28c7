/* Serving a matcher: its errors, its plan, its memory, and the limit on its steps. */
#include "patterns.h"
#include "faststr_lua.h"

int faststr_lua_bad_capture_index(lua_State *L, int number, bool names_it) {
    return luaL_error(L, names_it ? "invalid capture index %%%d" : "invalid capture index", number);
}

int faststr_lua_too_many_steps(lua_State *L) {
    return luaL_error(L, "%s", faststr_pattern_error_text(ERROR_STEP_LIMIT));
}

static int raise_error(lua_State *L, const struct found *found, bool is_old) {
    if (found->error == ERROR_CAPTURE_INDEX)
        return faststr_lua_bad_capture_index(L, found->error_index, !is_old);
    if (found->error == ERROR_BALANCE_ARGUMENTS && is_old)
        return luaL_error(L, "unbalanced pattern");
    return luaL_error(L, "%s", faststr_pattern_error_text(found->error));
}

/* Pops the value on top of the stack into a pin. */
static void pin(lua_State *L, struct pins pins, int index) {
    if (pins.table)
        lua_rawseti(L, pins.table, index);
    else
        lua_replace(L, index);
}

/* In both of these, the allocation may run a finaliser, and that may call this very iterator. */

static void give_plan(lua_State *L, struct matcher *matcher, struct pins pins) {
    if (pins.table)
        lua_rawgeti(L, pins.table, pins.pattern);
    else
        lua_pushvalue(L, pins.pattern);
    const struct plan *plan = faststr_lua_push_plan(L, matcher->source);
    if (!matcher->plan) {
        pin(L, pins, pins.plan);
        matcher_give_plan(matcher, plan);
    }
}

static void give_memory(lua_State *L, struct matcher *matcher, struct pins pins) {
    size_t size = faststr_pattern_memory_size(matcher);
    if (size > PTRDIFF_MAX)
        out_of_memory(L);
    void *block = lua_newuserdatauv(L, size, 0);
    if (matcher->next && faststr_pattern_memory_size(matcher) <= size) {
        pin(L, pins, pins.memory);
        faststr_pattern_give_memory(matcher, block);
    }
}

static size_t steps_left(const struct matcher *matcher) {
    return matcher->limit > matcher->steps ? matcher->limit - matcher->steps : 0;
}

/* The plan alone would pass the limit. So the matcher may use all of the limit without one, and if
 * it asks again, it is stopped. */
static void go_on_without_plan(lua_State *L, struct matcher *matcher) {
    if (matcher->budget >= matcher->limit)
        faststr_lua_too_many_steps(L);
    matcher->budget = matcher->limit;
}

bool faststr_lua_serve_matcher(lua_State *L, struct matcher *matcher, struct found *found,
                               enum outcome outcome, struct pins pins) {
    int top = lua_gettop(L);
    luaL_checkstack(L, 4, NULL);
    for (; outcome > PATTERN_MATCH; outcome = faststr_pattern_next(matcher, found)) {
        if (outcome == PATTERN_ERROR)
            raise_error(L, found, OLD_STRINGS && follows_host(matcher));
        else if (outcome == PATTERN_NEEDS_MEMORY)
            give_memory(L, matcher, pins);
        else if (may_plan(&matcher->source, steps_left(matcher)))
            give_plan(L, matcher, pins);
        else
            go_on_without_plan(L, matcher);
        lua_settop(L, top);
    }
    return outcome == PATTERN_MATCH;
}

/* ---- The limit, which users know as 0 where there is none ---- */

static size_t limit_of(const struct cache *cache) {
    return cache->max_steps == SIZE_MAX ? 0 : cache->max_steps;
}

size_t faststr_lua_maxsteps(lua_State *L, size_t steps) {
    struct cache *cache = faststr_lua_push_cache(L);
    lua_pop(L, 2);
    size_t old = limit_of(cache);
    cache->max_steps = steps ? min_size(steps, MOST_STEPS) : SIZE_MAX;
    return old;
}

/* A limit that was set from C may not fit Lua's integers. */
static int return_limit(lua_State *L, size_t limit) {
    return return_size(L, clamped(LUA_MAXINTEGER, limit));
}

static int maxsteps(lua_State *L) {
    if (lua_isnoneornil(L, 1))
        return return_limit(L, limit_of(upvalue_cache(L)));
    lua_Integer steps = check_integer(L, 1);
    luaL_argcheck(L, steps >= 0, 1, "must not be negative");
    return return_limit(L, faststr_lua_maxsteps(L, clamped(steps, SIZE_MAX)));
}

void faststr_lua_add_patterns(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"find", faststr_lua_find}, {"match", faststr_lua_match}, {"gmatch", faststr_lua_gmatch},
        {"gsub", faststr_lua_gsub}, {"maxsteps", maxsteps},       {NULL, NULL}};
    struct cache *cache = faststr_lua_push_cache(L);
    if (!cache->knows_host)
        cache->host = faststr_lua_detect_host(L);
    cache->knows_host = true;
    luaL_setfuncs(L, functions, 2);
}
