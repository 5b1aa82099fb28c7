/* The calls that layer.lua makes through the FFI. They never touch the Lua state. */
#ifndef FASTSTR_LUA_LUAJIT_CALLS_H
#define FASTSTR_LUA_LUAJIT_CALLS_H

#include "../cache.h"

/* layer.lua repeats the constants of this file, and the layout of `struct record`. */
enum {
    HAND_OVER = -1,    /* the C function must do this call */
    NOT_COMPILED = -2, /* and those that follow, since these have all come from the interpreter */
    WANTS_PLAN = -3,   /* from a step of gmatch */
    IS_LITERAL = -4,   /* from find: hand over, and remember that the pattern is plain text */
    MAX_VALUES = 8,
    OUTPUT_SIZE = 2048
};

/* What a call found, beyond its result. A finaliser or a hook may run before Lua has read it all,
 * and make another call. So each one that writes here counts itself, and the reader checks. */
struct record {
    int32_t writes;
    int32_t next; /* gmatch's next offset, or the length of gsub's output */
    struct {
        int32_t first, last; /* of a substring; or a number, if `last` is negative */
    } values[MAX_VALUES];
    char output[OUTPUT_SIZE];
};

struct crossing {
    struct record record;
    struct cache *cache;
    const void *interpreter; /* where an FFI call returns to, unless it is from a trace */
    unsigned interpreted;    /* such calls in a row */
    unsigned literals;       /* how many Lua has been told to remember */
};

/* Pushes a table of each function's address, by name, in a userdata. */
INTERNAL void faststr_lua_push_calls(lua_State *L);

#endif
