/* find and match. */
#include <string.h>

#include "patterns.h"

static ALWAYS_INLINE bool is_literal(lua_State *L, struct text pattern) {
    if (has_no_specials(pattern))
        return true;
    /* Lua 5.1 looks no further than a NUL. */
    return OLD_STRINGS && !upvalue_cache(L)->host.is_luajit && !strpbrk(pattern.data, "^$*+?.([%-");
}

static ALWAYS_INLINE int first_match(lua_State *L, struct text subject, struct text pattern,
                                     size_t from, bool with_positions, enum pattern_mode mode) {
    if (fails_at_once(subject, pattern, from, mode))
        return return_nil(L);
    struct cache *cache = upvalue_cache(L);
    struct matcher matcher;
    struct found found;
    struct cache_row *row = start_matcher(cache, &matcher, subject, pattern, from, true, mode);
    enum outcome outcome = faststr_pattern_next(&matcher, &found);
    if (UNLIKELY(outcome > PATTERN_MATCH)) { /* only now may Lua run while the plan is in use */
        pin_plan(L, cache, row, &matcher, lua_upvalueindex(2));
        struct pins pins = pins_at(2, lua_gettop(L));
        outcome = faststr_lua_serve_matcher(L, &matcher, &found, outcome, pins) ? PATTERN_MATCH
                                                                                : PATTERN_MISS;
    }
    count_towards_plan(row, &matcher);
    if (outcome == PATTERN_MISS)
        return return_nil(L);
    const uint8_t *start = matcher.subject.start;
    if (!with_positions)
        return push_captures(L, &found, start, 1);
    push_size(L, (size_t)(found.match.start - start) + 1);
    push_size(L, (size_t)(found.match.end - start));
    return 2 + push_captures(L, &found, start, 0);
}

int faststr_lua_find(lua_State *L) {
    struct text subject = check_text(L, 1), pattern = check_text(L, 2);
    int top = lua_gettop(L);
    size_t from = top < 3 ? 0 : check_init(L, subject.len);
    if (from > subject.len)
        return return_nil(L);
    if ((top < 4 || !lua_toboolean(L, 4)) && !is_literal(L, pattern))
        return first_match(L, subject, pattern, from, true, MODE_BYTES);
    struct window rest = {subject.data + from, subject.len - from, from, true};
    return return_match(L, rest, faststr_index(rest.data, rest.len, pattern.data, pattern.len),
                        pattern.len);
}

static ALWAYS_INLINE int match_as(lua_State *L, enum pattern_mode mode) {
    struct text subject = check_text(L, 1), pattern = check_text(L, 2);
    size_t from = check_start(L, subject, mode);
    return from > subject.len ? return_nil(L) : first_match(L, subject, pattern, from, false, mode);
}

int faststr_lua_match(lua_State *L) {
    return match_as(L, MODE_BYTES);
}

int faststr_lua_match_in(lua_State *L, enum pattern_mode mode) {
    return match_as(L, mode);
}

int faststr_lua_find_in(lua_State *L, enum pattern_mode mode) {
    struct text subject = check_text(L, 1), pattern = check_text(L, 2);
    size_t from = check_start(L, subject, mode);
    if (from > subject.len)
        return return_nil(L);
    if (!lua_toboolean(L, 4) && !has_no_specials(pattern))
        return first_match(L, subject, pattern, from, true, mode);
    if (mode == MODE_CHARACTERS) {
        struct window rest = {subject.data + from, subject.len - from, from, true};
        size_t at = faststr_index(rest.data, rest.len, pattern.data, pattern.len);
        if (at == FASTSTR_NPOS || are_whole_characters(subject, from + at, pattern.len))
            return return_match(L, rest, at, pattern.len);
    }
    return faststr_lua_find_characters(L, subject, from, mode);
}
