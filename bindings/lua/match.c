/* find, match and gmatch. */
#include <string.h>

#include "patterns.h"

int faststr_lua_bad_capture_index(lua_State *L, int number) {
    return luaL_error(L, OLD_STRINGS ? "invalid capture index" : "invalid capture index %%%d",
                      number);
}

void faststr_lua_serve_matcher(lua_State *L, struct matcher *matcher, enum outcome outcome,
                               int slot) {
    static const char *const messages[] = {
        [FAULT_ENDS_WITH_ESCAPE] = "malformed pattern (ends with '%')",
        [FAULT_OPEN_SET] = "malformed pattern (missing ']')",
        [FAULT_BALANCE_ARGUMENTS] =
            OLD_STRINGS ? "unbalanced pattern" : "malformed pattern (missing arguments to '%b')",
        [FAULT_FRONTIER_SET] = "missing '[' after '%f' in pattern",
        [FAULT_STRAY_CLOSE] = "invalid pattern capture",
        [FAULT_TOO_MANY_CAPTURES] = "too many captures",
        [FAULT_TOO_COMPLEX] = "pattern too complex"};
    if (outcome == PATTERN_FAULT && matcher->fault == FAULT_CAPTURE_INDEX)
        faststr_lua_bad_capture_index(L, matcher->pattern->fault_index);
    if (outcome == PATTERN_FAULT)
        luaL_error(L, "%s", messages[matcher->fault]);
    size_t size = faststr_pattern_memory_size(matcher);
    if (size > PTRDIFF_MAX)
        out_of_memory(L);
    void *block = lua_newuserdatauv(L, size, 0);
    /* The allocation may have run a finaliser, and that may have called this very iterator. */
    if (matcher->next && faststr_pattern_memory_size(matcher) <= size) {
        faststr_pattern_give_memory(matcher, block);
        lua_replace(L, slot);
    } else {
        lua_pop(L, 1);
    }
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

static bool is_literal(lua_State *L, struct text source) {
    if (source.len && faststr_byteset_has(&faststr_pattern_specials, (unsigned char)*source.data))
        return false;
    size_t special = faststr_indexany(source.data, source.len, &faststr_pattern_specials);
    /* Lua 5.1 looks no further than a NUL. */
    return special == FASTSTR_NPOS ||
           (OLD_STRINGS && special > strlen(source.data) && !upvalue_cache(L)->host.is_luajit);
}

static ALWAYS_INLINE int first_match(lua_State *L, struct text subject, struct text source,
                                     size_t from, bool with_positions) {
    if (pattern_fails_at_once(source.data, source.len,
                              from < subject.len ? (uint8_t)subject.data[from] : -1))
        return return_nil(L);
    union scratch scratch;
    struct matcher matcher;
    matcher_start(
        &matcher,
        faststr_lua_push_pattern(L, upvalue_cache(L), source, true, subject.len - from, &scratch),
        subject.data, subject.len, from);
    /* The pattern has been copied, so its argument's slot is free. */
    if (!next_match(L, &matcher, 2))
        return return_nil(L);
    if (!with_positions)
        return push_captures(L, &matcher, 1);
    push_size(L, (size_t)(matcher.match.start - matcher.subject.start) + 1);
    push_size(L, (size_t)(matcher.match.end - matcher.subject.start));
    return 2 + push_captures(L, &matcher, 0);
}

static int find(lua_State *L) {
    struct text subject = check_text(L, 1), source = check_text(L, 2);
    int top = lua_gettop(L);
    size_t from = top < 3 ? 0 : check_init(L, subject.len);
    if (from > subject.len)
        return return_nil(L);
    if ((top < 4 || !lua_toboolean(L, 4)) && !is_literal(L, source))
        return first_match(L, subject, source, from, true);
    struct window rest = {subject.data + from, subject.len - from, from, true};
    return return_match(L, rest, faststr_index(rest.data, rest.len, source.data, source.len),
                        source.len);
}

static int match(lua_State *L) {
    struct text subject = check_text(L, 1), source = check_text(L, 2);
    size_t from = lua_gettop(L) < 3 ? 0 : check_init(L, subject.len);
    return from > subject.len ? return_nil(L) : first_match(L, subject, source, from, false);
}

/* The iterator's upvalues. */
enum { SUBJECT = 1, MEMORY, PATTERN, MATCHER };

/* With only as many captures as the pattern has. */
static size_t matcher_size(const struct pattern *pattern) {
    return offsetof(struct matcher, captures) + pattern->captures * sizeof(struct span);
}

static int gmatch_next(lua_State *L) {
    struct matcher *matcher = lua_touserdata(L, lua_upvalueindex(MATCHER)), copy;
    if (!next_match(L, matcher, lua_upvalueindex(MEMORY)))
        return 0;
    /* Pushing one capture may run a finaliser that calls this iterator, and moves the others. */
    if (matcher->pattern->captures > 1)
        matcher = memcpy(&copy, matcher, matcher_size(matcher->pattern));
    return push_captures(L, matcher, 1);
}

static int gmatch(lua_State *L) {
    struct text subject = check_text(L, 1), source = check_text(L, 2);
    size_t from = GMATCH_TAKES_INIT ? check_init(L, subject.len) : 0;
    lua_settop(L, MEMORY);
    const struct pattern *pattern =
        faststr_lua_push_pattern(L, upvalue_cache(L), source, false, subject.len, NULL);
    matcher_start(lua_newuserdatauv(L, matcher_size(pattern), 0), pattern, subject.data,
                  subject.len, from);
    lua_pushcclosure(L, gmatch_next, MATCHER);
    return 1;
}

void faststr_lua_add_patterns(lua_State *L, struct host host) {
    static const luaL_Reg functions[] = {{"find", find},
                                         {"match", match},
                                         {"gmatch", gmatch},
                                         {"gsub", faststr_lua_gsub},
                                         {NULL, NULL}};
    faststr_lua_push_cache(L, host);
    luaL_setfuncs(L, functions, 2);
}
