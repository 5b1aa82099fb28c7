/* What the pattern functions share: running a matcher, and pushing what it finds. */
#ifndef FASTSTR_LUA_PATTERNS_H
#define FASTSTR_LUA_PATTERNS_H

#include "../../src/pattern/early_miss.h"
#include "cache.h"

/* Where a matcher's Lua values are kept alive: in stack slots or upvalues, or else at those indices
 * of a table. */
struct pins {
    int pattern, plan, memory, table;
};

/* Pins in stack slots or upvalues. The matcher's memory reuses the pattern's slot: memory is
 * asked for only after a plan, which no longer needs the pattern's text. */
static ALWAYS_INLINE struct pins pins_at(int pattern, int plan) {
    return (struct pins){pattern, plan, pattern, 0};
}

INTERNAL int faststr_lua_too_many_steps(lua_State *L);

/* Gives the matcher the plan or the memory that it asks for, until it matches or misses. Raises
 * its error, if it has one. */
INTERNAL bool faststr_lua_serve_matcher(lua_State *L, struct matcher *matcher, struct found *found,
                                        enum outcome outcome, struct pins pins);

/* Whether an outcome of faststr_pattern_next is a match, or comes to one once it is served. */
static ALWAYS_INLINE bool is_match(lua_State *L, struct matcher *matcher, struct found *found,
                                   enum outcome outcome, struct pins pins) {
    return UNLIKELY(outcome > PATTERN_MATCH)
               ? faststr_lua_serve_matcher(L, matcher, found, outcome, pins)
               : outcome == PATTERN_MATCH;
}

/* Whether `find` takes the pattern as plain text. */
static ALWAYS_INLINE bool has_no_specials(struct text pattern) {
    return !faststr_byteset_has(&faststr_pattern_specials, (unsigned char)*pattern.data) &&
           faststr_indexany(pattern.data, pattern.len, &faststr_pattern_specials) == FASTSTR_NPOS;
}

static ALWAYS_INLINE bool fails_at_once(struct text subject, struct text pattern, size_t from,
                                        enum pattern_mode mode) {
    return from < subject.len &&
           pattern_fails_at_once(pattern.data, pattern.len, (uint8_t)subject.data[from], mode);
}

/* Argument 3 as an offset, read as the host reads it: len + 1 if it leaves nothing to search. */
static ALWAYS_INLINE size_t check_init(lua_State *L, size_t len) {
    lua_Integer init = luaL_optinteger(L, 3, 1);
    if (OLD_STRINGS && init > (lua_Integer)len + 1) {
        const struct host *host = &upvalue_cache(L)->host;
        return host->wraps_huge_init && init > INT32_MAX ? 0 : len + !host->clamps_late_init;
    }
    if (INIT_IS_SIZE_T && init > 0)
        return (size_t)init - 1 <= len ? (size_t)init - 1 : len + 1;
    return start_offset(init, len);
}

/* An offset, moved out of any character that it lies inside. */
static ALWAYS_INLINE size_t between_characters(struct text subject, size_t from) {
    struct span text = span_of(subject.data, subject.len, UTF8);
    return from > subject.len
               ? from
               : (size_t)(character_around(text, text.start + from).end - text.start);
}

/* Whether bytes that were found are whole characters, and so a match of those too. */
static ALWAYS_INLINE bool are_whole_characters(struct text subject, size_t at, size_t len) {
    return between_characters(subject, at) == at &&
           between_characters(subject, at + len) == at + len;
}

/* Argument 3 for a pattern over characters, as Lua 5.4 reads it. */
static ALWAYS_INLINE size_t check_character_init(lua_State *L, struct text subject) {
    refuse_options(L, 4);
    return between_characters(subject, start_offset(opt_integer(L, 3, 1), subject.len));
}

static ALWAYS_INLINE size_t check_start(lua_State *L, struct text subject, enum pattern_mode mode) {
    if (lua_gettop(L) < 3)
        return 0;
    return mode == MODE_BYTES ? check_init(L, subject.len) : check_character_init(L, subject);
}

/* Patterns over characters have Lua 5.4's behaviour and messages on every host. */
static ALWAYS_INLINE bool follows_host(const struct matcher *matcher) {
    return matcher->source.dialect->mode == MODE_BYTES;
}

/* ---- Captures ---- */

INTERNAL int faststr_lua_bad_capture_index(lua_State *L, int number, bool names_it);

/* The text of capture `index`, or a span with no end for a position. Where a pattern has no
 * captures, the first is the whole match. */
static ALWAYS_INLINE struct span capture_span(lua_State *L, const struct found *found,
                                              unsigned index) {
    if (index >= found->count)
        return found->match;
    if (UNLIKELY(found->unfinished >> index & 1))
        luaL_error(L, "unfinished capture");
    return found->captures[index];
}

static ALWAYS_INLINE void push_capture(lua_State *L, const struct found *found,
                                       const uint8_t *subject, unsigned index) {
    struct span capture = capture_span(L, found, index);
    if (capture.end)
        lua_pushlstring(L, (const char *)capture.start, span_length(capture));
    else
        push_size(L, (size_t)(capture.start - subject) + 1);
}

/* Pushes every capture, but at least `fewest`, and returns how many. */
static ALWAYS_INLINE int push_captures(lua_State *L, const struct found *found,
                                       const uint8_t *subject, unsigned fewest) {
    unsigned count = found->count > fewest ? found->count : fewest;
    if (UNLIKELY(count > LUA_MINSTACK / 2)) /* a C function starts with room for fewer */
        luaL_checkstack(L, (int)count, "too many captures");
    for (unsigned i = 0; i < count; i++)
        push_capture(L, found, subject, i);
    return (int)count;
}

/* ---- The functions, whose upvalues are those of faststr_lua_push_cache ---- */

INTERNAL int faststr_lua_find(lua_State *L);
INTERNAL int faststr_lua_match(lua_State *L);
INTERNAL int faststr_lua_gmatch(lua_State *L);
INTERNAL int faststr_lua_gsub(lua_State *L);

/* The same over characters, in one of their two modes. */
INTERNAL int faststr_lua_find_in(lua_State *L, enum pattern_mode mode);
INTERNAL int faststr_lua_match_in(lua_State *L, enum pattern_mode mode);
INTERNAL int faststr_lua_gmatch_in(lua_State *L, enum pattern_mode mode);
INTERNAL int faststr_lua_gsub_in(lua_State *L, enum pattern_mode mode);

/* utf8_nocase.c: finds argument 2, as literal characters in `mode`. */
INTERNAL int faststr_lua_find_characters(lua_State *L, struct text subject, size_t from,
                                         enum pattern_mode mode);

#endif
