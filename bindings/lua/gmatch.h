/* A gmatch loop's matcher, which both the C iterator and the LuaJIT layer's keep from call to call.
 */
#ifndef FASTSTR_LUA_GMATCH_H
#define FASTSTR_LUA_GMATCH_H

#include "patterns.h"

struct iteration {
    struct matcher matcher;
    struct cache *cache;
    struct cache_row *row;
};

/* Pushes the plan's pin. The running function has the upvalues of faststr_lua_push_cache. */
static ALWAYS_INLINE void start_iteration(lua_State *L, struct iteration *iteration,
                                          struct text subject, struct text pattern, size_t from,
                                          enum pattern_mode mode) {
    iteration->cache = upvalue_cache(L);
    iteration->row =
        start_matcher(iteration->cache, &iteration->matcher, subject, pattern, from, false, mode);
    pin_plan(L, iteration->cache, iteration->row, &iteration->matcher, lua_upvalueindex(2));
}

/* Pushes the next match's values, and returns how many. Each call may take as many steps as the
 * limit allows. */
static ALWAYS_INLINE int step_iteration(lua_State *L, struct iteration *iteration,
                                        struct pins pins) {
    struct matcher *matcher = &iteration->matcher;
    struct found found;
    if (!matcher->next)
        return 0;
    matcher_allow(matcher, iteration->cache->max_steps);
    if (is_match(L, matcher, &found, faststr_pattern_next(matcher, &found), pins))
        return push_captures(L, &found, matcher->subject.start, 1);
    count_towards_plan(iteration->row, matcher);
    return 0;
}

#endif
