/* The calls that layer.lua makes through the FFI. They never touch the Lua state. */
#ifndef FASTSTR_LUA_LUAJIT_CALLS_H
#define FASTSTR_LUA_LUAJIT_CALLS_H

#include "../cache.h"

/* Any call may refuse with one of these. layer.lua repeats the constants of this file. */
enum {
    HAND_OVER = -1,    /* the C function must do this call */
    NOT_COMPILED = -2, /* hand over for a while: the calls are coming from the interpreter */
    WANTS_PLAN = -3,   /* from a step of gmatch */
    IS_LITERAL = -4    /* from find: hand over, and remember that the pattern is plain text */
};

/* A match comes back packed in the 53 bits of one double, and a miss as 0. From the lowest bit up,
 * it holds the length, the 1-based start and the number of captures. So "bc(d)" in "abcde" is
 * 3 + 2 * 2^19 + 1 * 2^50. A match that does not fit is handed over. */
enum { START_SHIFT = 19, CAPTURES_SHIFT = 50, MOST_CAPTURES = 6 };

/* A set's match has its length, then its distance from the search's start, its pattern's 0-based
 * number, and the number of captures. */
enum { SET_FIELD_BITS = 17, MOST_SET_CAPTURES = 5 };

/* A match from an iterator's batch has its length, its offset and its 0-based number. */
enum { BATCHED_LENGTH_BITS = 11, BATCHED_START_BITS = 26, BATCHED_NUMBER_BITS = 16 };

/* What the calls keep for one mode of a Lua state. Only they read or write it.
 */
struct layer_state {
    struct cache *cache;
    enum pattern_mode mode;
    const void *interpreter; /* where an FFI call returns to, unless it is from a trace */
    unsigned interpreted;    /* such calls in a row */
    unsigned literals;       /* how many patterns Lua has been told to remember */
    struct {
        const char *subject, *pattern;
        int first;
        double captures[MOST_CAPTURES];
    } latest; /* of the matches that have captures */
};

enum { BATCH = 128, TAKEN_OVER = -1 };

/* How far each iterator of a batch has come. A step reads and moves its offset within one call of
 * C, so two coroutines that share an iterator never get the same item. */
struct cursors {
    int claimed;            /* how many of the iterators have been given out */
    int offsets[1 + BATCH]; /* by number; TAKEN_OVER once a matcher in C has the loop */
};

/* Over characters, no empty match may lie where the last match ended. So after a match a cursor
 * holds its offset plus one, and before the first it holds 0. */
static ALWAYS_INLINE void resume_at(struct matcher *matcher, int cursor, enum pattern_mode mode) {
    if (mode != MODE_BYTES && cursor)
        matcher->last_end = matcher->next;
}

static ALWAYS_INLINE size_t offset_of_cursor(int cursor, enum pattern_mode mode) {
    return (size_t)cursor - (mode != MODE_BYTES && cursor);
}

/* The number of an iterator that no other caller gets, or 0 if none is left. */
static inline int claim_number(struct cursors *cursors) {
    return cursors->claimed < BATCH ? ++cursors->claimed : 0;
}

struct ffi_call {
    const char *name; /* NULL ends the list */
    const char *type; /* of a pointer to `address`, as the FFI reads C */
    void (*address)(void);
};

extern INTERNAL const struct ffi_call faststr_lua_ffi_calls[];

/* ffi.c: pushes a table of those calls by name, or nil if there is no FFI to be had. Then pushes a
 * table from each FFI module that was used to its table of calls. */
INTERNAL void faststr_lua_push_ffi_calls(lua_State *L);

/* iterators.c: the C functions that the layer's iterators need. Their upvalues are those of
 * faststr_lua_push_cache, and then the mode. */
extern INTERNAL const luaL_Reg faststr_lua_iterator_functions[];

#endif
