/* What the pattern functions share. Their upvalue 1 is the cache, and 2 keeps its entries alive. */
#ifndef FASTSTR_LUA_PATTERNS_H
#define FASTSTR_LUA_PATTERNS_H

#include "binding.h"

/* ---- cache.c ---- */

enum { CACHE_SLOTS = 256 };

struct cache {
    struct host host;
    struct cache_slot {
        const struct cache_entry *entry;
        uint32_t missed; /* the hash of the pattern that last missed here */
    } slots[CACHE_SLOTS];
};

static inline struct cache *upvalue_cache(lua_State *L) {
    return lua_touserdata(L, lua_upvalueindex(1));
}

/* Room on the C stack for a short pattern that is not worth caching yet. */
enum { SCRATCH_LENGTH = 48 };
union scratch {
    struct item aligned;
    char room[PATTERN_ROOM(SCRATCH_LENGTH)];
};

/* Pushes both upvalues. */
INTERNAL void faststr_lua_push_cache(lua_State *L, struct host host);

/* Returns the pattern, and pushes a value that keeps it valid whatever happens to the cache.
 * `scratch` may be NULL. */
INTERNAL const struct pattern *faststr_lua_push_pattern(lua_State *L, struct cache *cache,
                                                        struct text source, bool may_anchor,
                                                        size_t subject_len, union scratch *scratch);

/* ---- match.c ---- */

/* Raises the matcher's fault, or gives it memory in a new userdata, which it keeps at `slot`. */
INTERNAL void faststr_lua_serve_matcher(lua_State *L, struct matcher *matcher, enum outcome outcome,
                                        int slot);
INTERNAL int faststr_lua_bad_capture_index(lua_State *L, int number);

/* Any memory that the matcher asks for is kept at `slot`, which may be an upvalue. */
static ALWAYS_INLINE bool next_match(lua_State *L, struct matcher *matcher, int slot) {
    enum outcome outcome;
    while (UNLIKELY((outcome = faststr_pattern_next(matcher)) > PATTERN_MATCH))
        faststr_lua_serve_matcher(L, matcher, outcome, slot);
    return outcome == PATTERN_MATCH;
}

static ALWAYS_INLINE size_t span_length(struct span span) {
    return (size_t)(span.end - span.start);
}

/* The text of capture `index`, or a span with no end for a position. Where a pattern has no
 * captures, the first is the whole match. */
static ALWAYS_INLINE struct span capture_span(lua_State *L, const struct matcher *matcher,
                                              unsigned index) {
    const struct pattern *pattern = matcher->pattern;
    if (index >= pattern->captures) {
        if (index > 0)
            faststr_lua_bad_capture_index(L, (int)index + 1);
        return matcher->match;
    }
    if (UNLIKELY(pattern->unfinished_captures >> index & 1))
        luaL_error(L, "unfinished capture");
    const struct span *capture = &matcher->captures[index];
    return (struct span){capture->start,
                         pattern->position_captures >> index & 1 ? NULL : capture->end};
}

static ALWAYS_INLINE void push_capture(lua_State *L, const struct matcher *matcher,
                                       unsigned index) {
    struct span capture = capture_span(L, matcher, index);
    if (capture.end)
        lua_pushlstring(L, (const char *)capture.start, span_length(capture));
    else
        push_size(L, (size_t)(capture.start - matcher->subject.start) + 1);
}

/* Pushes every capture, but at least `fewest`, and returns how many. */
static ALWAYS_INLINE int push_captures(lua_State *L, const struct matcher *matcher,
                                       unsigned fewest) {
    unsigned count = matcher->pattern->captures > fewest ? matcher->pattern->captures : fewest;
    if (UNLIKELY(count > LUA_MINSTACK / 2)) /* a C function starts with room for fewer */
        luaL_checkstack(L, (int)count, "too many captures");
    for (unsigned i = 0; i < count; i++)
        push_capture(L, matcher, i);
    return (int)count;
}

/* ---- gsub.c ---- */

INTERNAL int faststr_lua_gsub(lua_State *L);

#endif
