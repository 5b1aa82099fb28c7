/* libFuzzer: the pattern functions against Lua 5.4's own, and the engine against itself.
 * An input is three bytes of settings, a pattern, a replacement and a subject, which the settings
 * may have repeated until it is long enough for masks, landmarks and learning. */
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
                         "    like_string(name, subject, pattern, #subject < 40 and init or nil)\n"
                         "  end\n"
                         "  like_string('gsub', subject, pattern, replacement)\n"
                         "end")) {
        fprintf(stderr, "run this from the checkout's root: %s\n", lua_tostring(L, -1));
        abort();
    }
    return L;
}

/* Every way of matching must find what plain backtracking does. Returns false if that takes long,
 * as Lua's own matcher then would. */
static bool ways_agree(const char *text, size_t text_len, const char *subject, size_t len,
                       bool as_luajit) {
    enum { PATIENCE = 200000 };
    struct dialect dialect = {200, as_luajit, true, as_luajit, as_luajit};
    char *copy = calloc(text_len + 1, 1); /* of its exact size, with the NUL that must follow it */
    struct source source = pattern_source(memcpy(copy, text, text_len), text_len, true, &dialect);
    struct run plain = run_pattern(source, subject, len, UNBOUNDED, PATIENCE);
    bool is_quick = plain.steps <= PATIENCE;
    for (enum way way = 0; is_quick && way < WAYS; way++)
        if (run_pattern(source, subject, len, way, SIZE_MAX).digest != plain.digest)
            abort();
    /* gmatch takes a ^ as a byte, and the comparer is Lua 5.4 whatever the dialect here. */
    dialect = (struct dialect){200, false, true, false, false};
    source = pattern_source(copy, text_len, false, &dialect);
    is_quick = is_quick && run_pattern(source, subject, len, UNBOUNDED, PATIENCE).steps <= PATIENCE;
    free(copy);
    return is_quick;
}

static void compare(lua_State *L, const char *source, size_t source_len, const char *with,
                    size_t with_len, const char *subject, size_t len, const uint8_t *settings) {
    if (!ways_agree(source, source_len, subject, len, settings[1] & 8))
        return;
    lua_pushvalue(L, -1);
    lua_pushlstring(L, subject, len);
    lua_pushlstring(L, source, source_len);
    lua_pushlstring(L, with, with_len);
    lua_pushinteger(L, (int8_t)settings[2]);
    if (lua_pcall(L, 4, 0, 0)) {
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
        abort();
    }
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
    size_t piece = len;
    len *= data[1] & 16 ? 1 + (data[1] >> 5) * 600 / (piece + 1) : 1;
    char *repeated = malloc(len + !len);
    for (size_t i = 0; i < len; i++)
        repeated[i] = subject[(i + (data[0] & 64 ? i * i / 997 : 0)) % piece];
    compare(L, source, source_len, with, with_len, repeated, len, data);
    free(repeated);
    return 0;
}
