/* gmatch. */
#include "patterns.h"

/* The iterator's upvalues, or the fields of the table that the LuaJIT layer keeps for one. Until
 * it has an iteration, that table holds in its place the offset to go on from. */
enum { SUBJECT = 1, PATTERN, PLAN, ITERATION };

struct iteration {
    struct matcher matcher;
    struct cache *cache;
    struct bucket *bucket;
};

/* Pushes the plan's pin and the iteration. */
static ALWAYS_INLINE struct iteration *push_iteration(lua_State *L, struct text subject,
                                                      struct text pattern, size_t from) {
    struct iteration *iteration = lua_newuserdatauv(L, sizeof *iteration, 0);
    iteration->cache = upvalue_cache(L);
    iteration->bucket =
        start_matcher(iteration->cache, &iteration->matcher, subject, pattern, from, false);
    pin_plan(L, iteration->cache, iteration->bucket, &iteration->matcher, lua_upvalueindex(2));
    lua_insert(L, -2);
    return iteration;
}

/* Each call may take as many steps as the limit allows. */
static ALWAYS_INLINE int step(lua_State *L, struct iteration *iteration, struct pins pins) {
    struct matcher *matcher = &iteration->matcher;
    struct found found;
    if (!matcher->next)
        return 0;
    matcher_allow(matcher, iteration->cache->max_steps);
    if (is_match(L, matcher, &found, faststr_pattern_next(matcher, &found), pins))
        return push_captures(L, &found, matcher->subject.start, 1);
    settle(iteration->bucket, matcher);
    return 0;
}

static int iterate(lua_State *L) {
    return step(L, lua_touserdata(L, lua_upvalueindex(ITERATION)),
                (struct pins){lua_upvalueindex(PATTERN), lua_upvalueindex(PLAN), 0});
}

int faststr_lua_gmatch(lua_State *L) {
    struct text subject = check_text(L, SUBJECT), pattern = check_text(L, PATTERN);
    size_t from = GMATCH_TAKES_INIT ? check_init(L, subject.len) : 0;
    lua_settop(L, PATTERN);
    push_iteration(L, subject, pattern, from);
    lua_pushcclosure(L, iterate, ITERATION);
    return 1;
}

static NOINLINE struct iteration *take_over(lua_State *L) {
    lua_rawgeti(L, 1, SUBJECT);
    lua_rawgeti(L, 1, PATTERN);
    struct iteration *iteration =
        push_iteration(L, check_text(L, -2), check_text(L, -1), (size_t)lua_tointeger(L, 2));
    lua_rawgeti(L, 1, ITERATION); /* a finaliser may have called the iterator meanwhile */
    if (lua_isuserdata(L, -1))
        return lua_touserdata(L, -1);
    lua_pop(L, 1);
    lua_rawseti(L, 1, ITERATION);
    lua_rawseti(L, 1, PLAN);
    return iteration;
}

int faststr_lua_advance(lua_State *L) {
    lua_rawgeti(L, 1, ITERATION);
    struct iteration *iteration = lua_touserdata(L, 2);
    return step(L, iteration ? iteration : take_over(L), (struct pins){PATTERN, PLAN, 1});
}
