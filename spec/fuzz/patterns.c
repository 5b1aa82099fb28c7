/* libFuzzer: the pattern functions against Lua 5.4's own, and the memo against plain backtracking.
 * An input is three bytes of settings, a pattern, a replacement and a subject. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "faststr_lua.h"
#include "pattern/pattern.h"

static lua_State *open_comparer(void) {
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    luaL_requiref(L, "faststr", luaopen_faststr, true);
    if (luaL_dostring(L, "local like_string = require('spec.support.patterns').like_string\n"
                         "return function(subject, pattern, replacement, init)\n"
                         "  for _, name in ipairs {'find', 'match', 'gmatch'} do\n"
                         "    like_string(name, subject, pattern, init)\n"
                         "  end\n"
                         "  like_string('gsub', subject, pattern, replacement)\n"
                         "end")) {
        fprintf(stderr, "run this from the checkout's root: %s\n", lua_tostring(L, -1));
        abort();
    }
    return L;
}

/* The oracle's time is a power of the subject's length. */
static bool oracle_would_take_long(const char *source, size_t source_len, size_t len) {
    double work = (double)len + 1;
    for (size_t i = 0; i < source_len; i++)
        work *= source[i] == '?'                        ? 2
                : source[i] && strchr("*+-", source[i]) ? (double)len / 2 + 1
                                                        : 1;
    return work > 1e6;
}

/* A digest of every match. With `remember`, the memo is on from the first failure. */
static size_t digest(const struct pattern *pattern, const char *subject, size_t len,
                     bool remember) {
    struct matcher matcher;
    matcher_start(&matcher, pattern, subject, len, 0);
    matcher.budget = remember && !pattern->has_backref ? 0 : SIZE_MAX;
    void *memory = NULL;
    size_t sum = 0;
    enum outcome outcome;
    while ((outcome = faststr_pattern_next(&matcher)) == PATTERN_MATCH ||
           outcome == PATTERN_NEEDS_MEMORY) {
        if (outcome == PATTERN_MATCH) {
            sum = (sum * 31 + (size_t)matcher.match.start) * 31 + (size_t)matcher.match.end;
            for (unsigned i = 0; i < pattern->captures; i++)
                sum = sum * 31 + (size_t)matcher.captures[i].start;
        } else {
            free(memory);
            memory = malloc(faststr_pattern_memory_size(&matcher) + 1);
            faststr_pattern_give_memory(&matcher, memory);
        }
    }
    free(memory);
    return sum + outcome;
}

static void check_memo(const char *source, size_t source_len, const char *subject, size_t len,
                       bool as_luajit) {
    size_t room = faststr_pattern_room(source, source_len);
    struct pattern *pattern = malloc(room);
    faststr_pattern_parse(pattern, room, source, source_len, true,
                          (struct dialect){200, as_luajit, true, as_luajit});
    size_t plain = digest(pattern, subject, len, false);
    faststr_pattern_plan(pattern);
    if (digest(pattern, subject, len, true) != plain ||
        digest(pattern, subject, len, false) != plain)
        abort();
    free(pattern);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t data_len) {
    static lua_State *L;
    L = L ? L : open_comparer();
    if (data_len < 3 || data[0] % 64u + data[1] % 8u > data_len - 3)
        return 0;
    size_t source_len = data[0] % 64u, with_len = data[1] % 8u,
           len = data_len - 3 - source_len - with_len;
    const char *source = (const char *)data + 3, *with = source + source_len,
               *subject = with + with_len;
    if (oracle_would_take_long(source, source_len, len))
        return 0;
    check_memo(source, source_len, subject, len, data[1] & 8);

    lua_pushvalue(L, -1);
    lua_pushlstring(L, subject, len);
    lua_pushlstring(L, source, source_len);
    lua_pushlstring(L, with, with_len);
    lua_pushinteger(L, (int8_t)data[2]);
    if (lua_pcall(L, 4, 0, 0)) {
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
        abort();
    }
    return 0;
}
