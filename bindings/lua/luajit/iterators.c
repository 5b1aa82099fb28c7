/* The C functions behind the layer's iterators: they make cursors, and take the steps that an FFI
 * call cannot. */
#include "../gmatch.h"
#include "calls.h"

#if HAS_LUAJIT_LAYER
/* The fields of an iterator's table. layer.lua sets the first four. */
enum { SUBJECT = 1, PATTERN, CURSORS, NUMBER, ITERATION, PLAN, MEMORY };

/* The iterator's table is the only argument of a step. */
enum { OWN = 1 };

static enum pattern_mode upvalue_mode(lua_State *L) {
    return (enum pattern_mode)lua_tointeger(L, lua_upvalueindex(3));
}

static int new_cursors(lua_State *L) {
    *(struct cursors *)lua_newuserdatauv(L, sizeof(struct cursors), 0) = (struct cursors){0};
    return 1;
}

static int claim(lua_State *L) {
    return return_size(L, (size_t)claim_number(lua_touserdata(L, 1)));
}

static void *push_userdata_field(lua_State *L, int field) {
    lua_rawgeti(L, OWN, field);
    return lua_touserdata(L, -1);
}

/* The iterator's cursor. Leaves two values on the stack. */
static int *find_cursor(lua_State *L) {
    struct cursors *cursors = push_userdata_field(L, CURSORS);
    lua_rawgeti(L, OWN, NUMBER);
    return &cursors->offsets[lua_tointeger(L, -1)];
}

static struct text push_text_field(lua_State *L, int field) {
    lua_rawgeti(L, OWN, field);
    return check_text(L, -1);
}

/* Gives the loop a matcher in C. From then on the FFI call refuses, and every step comes here. */
static NOINLINE struct iteration *take_over(lua_State *L) {
    /* The allocation comes first, as it may run a finaliser that calls this very iterator. */
    struct iteration *iteration = lua_newuserdatauv(L, sizeof *iteration, 0);
    int slot = lua_gettop(L);
    int *cursor = find_cursor(L);
    if (*cursor == TAKEN_OVER)
        return push_userdata_field(L, ITERATION);
    struct text subject = push_text_field(L, SUBJECT), pattern = push_text_field(L, PATTERN);
    enum pattern_mode mode = upvalue_mode(L);
    start_iteration(L, iteration, subject, pattern, offset_of_cursor(*cursor, mode), mode);
    resume_at(&iteration->matcher, *cursor, mode);
    lua_rawseti(L, OWN, PLAN);
    lua_settop(L, slot);
    lua_rawseti(L, OWN, ITERATION);
    *cursor = TAKEN_OVER;
    return iteration;
}

static int next_match(lua_State *L) {
    struct iteration *iteration = push_userdata_field(L, ITERATION);
    return step_iteration(L, iteration ? iteration : take_over(L),
                          (struct pins){PATTERN, PLAN, MEMORY, OWN});
}

/* prepare(pattern): caches the plan that gmatch would use, if it fits. */
static int prepare(lua_State *L) {
    struct text pattern = check_text(L, 1);
    struct cache *cache = upvalue_cache(L);
    struct source source =
        pattern_source(pattern.data, pattern.len, false, dialect_of(cache, upvalue_mode(L)));
    lua_settop(L, 1);
    if (may_plan(&source, cache->max_steps))
        faststr_lua_push_plan(L, source);
    return 0;
}

static int next_line(lua_State *L) {
    int *cursor = find_cursor(L);
    struct text subject = push_text_field(L, SUBJECT), rest = subject;
    skip(&rest, (size_t)*cursor);
    if (!rest.len)
        return return_nil(L);
    struct text line = take_line(&rest);
    *cursor = (int)(rest.data - subject.data);
    lua_pushlstring(L, line.data, line.len);
    return 1;
}

const luaL_Reg faststr_lua_iterator_functions[] = {
    {"new_cursors", new_cursors}, {"claim", claim},         {"next_match", next_match},
    {"prepare", prepare},         {"next_line", next_line}, {NULL, NULL}};
#endif
