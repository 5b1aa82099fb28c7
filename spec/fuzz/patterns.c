/* libFuzzer: the pattern functions against Lua 5.4's own, and the engine against itself.
 * An input is three bytes of settings, a pattern, a replacement and a subject. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../c/pattern_run.h"
#include "faststr_lua.h"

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

/* Every way of matching must find what plain backtracking does. */
static void check_ways(const char *text, size_t text_len, const char *subject, size_t len,
                       bool as_luajit) {
    struct dialect dialect = {200, as_luajit, true, as_luajit, as_luajit};
    char *copy = calloc(text_len + 1, 1); /* of its exact size, with the NUL that must follow it */
    struct source source = pattern_source(memcpy(copy, text, text_len), text_len, true, &dialect);
    size_t plain = run_pattern(source, subject, len, UNBOUNDED, SIZE_MAX).digest;
    for (enum way way = 0; way < WAYS; way++)
        if (run_pattern(source, subject, len, way, SIZE_MAX).digest != plain)
            abort();
    free(copy);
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
    check_ways(source, source_len, subject, len, data[1] & 8);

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
