#include "gmatch.h"

/* The iterator's upvalues. */
enum { SUBJECT = 1, PATTERN, ITERATION, PLAN };

static int iterate(lua_State *L) {
    return step_iteration(L, lua_touserdata(L, lua_upvalueindex(ITERATION)),
                          pins_at(lua_upvalueindex(PATTERN), lua_upvalueindex(PLAN)));
}

int faststr_lua_gmatch(lua_State *L) {
    struct text subject = check_text(L, SUBJECT), pattern = check_text(L, PATTERN);
    size_t from = GMATCH_TAKES_INIT ? check_init(L, subject.len) : 0;
    lua_settop(L, PATTERN);
    start_iteration(L, lua_newuserdatauv(L, sizeof(struct iteration), 0), subject, pattern, from);
    lua_pushcclosure(L, iterate, PLAN);
    return 1;
}
