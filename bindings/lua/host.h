/* How the host's own `string` behaves, where that depends on more than the version of Lua. */
#ifndef FASTSTR_LUA_HOST_H
#define FASTSTR_LUA_HOST_H

#include "compat.h"

struct host {
    struct dialect dialect;
    bool is_luajit;
    bool clamps_late_init; /* an init past the end starts at the end, and does not fail */
    bool wraps_huge_init;  /* one that does not fit 32 bits starts at 1 */
};

INTERNAL struct host faststr_lua_detect_host(lua_State *L);

#endif
