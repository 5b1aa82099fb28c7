#include "gmatch.h"

/* The iterator's upvalues. */
enum { SUBJECT = 1, PATTERN, ITERATION, PLAN };

static int iterate(lua_State *L) {
    return step_iteration(L, lua_touserdata(L, lua_upvalueindex(ITERATION)),
                          pins_at(lua_upvalueindex(PATTERN), lua_upvalueindex(PLAN)));
}

static ALWAYS_INLINE int make_iterator(lua_State *L, enum pattern_mode mode) {
    struct text subject = check_text(L, SUBJECT), pattern = check_text(L, PATTERN);
    size_t from = GMATCH_TAKES_INIT || mode != MODE_BYTES ? check_start(L, subject, mode) : 0;
    lua_settop(L, PATTERN);
    start_iteration(L, lua_newuserdatauv(L, sizeof(struct iteration), 0), subject, pattern, from,
                    mode);
    lua_pushcclosure(L, iterate, PLAN);
    return 1;
}

int faststr_lua_gmatch(lua_State *L) {
    return make_iterator(L, MODE_BYTES);
}

int faststr_lua_gmatch_in(lua_State *L, enum pattern_mode mode) {
    return make_iterator(L, mode);
}
