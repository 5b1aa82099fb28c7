/* libFuzzer: the pattern functions against Lua 5.4's own, and the engine against itself. Over
 * characters, Lua is given ASCII that stands in for them.
 * An input is three bytes of settings, a pattern, a replacement and a subject, which the settings
 * may have repeated until it is long enough for masks, landmarks and learning. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../support/pattern_run.h"
#include "faststr_lua.h"
#include "text/encoding.h"

static lua_State *open_comparer(void) {
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    luaL_requiref(L, "faststr", luaopen_faststr, true);
    if (luaL_dostring(
            L, "local like_string = require('spec.support.patterns').like_string\n"
               "local stand_ins = require 'spec.support.stand_ins'\n"
               "return function(subject, pattern, replacement, init, over_characters)\n"
               "  if over_characters and #subject < 300 and not pattern:find('%[.*%-') then\n"
               "    stand_ins.check(subject, pattern) -- which cannot take just any range\n"
               "  end\n"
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

enum { PATIENCE = 200000 };

/* Every way of matching must find what plain backtracking does. Returns false if that takes long,
 * as Lua's own matcher then would. */
static bool ways_agree_on(struct source source, const char *subject, size_t len) {
    struct run plain = run_pattern(source, subject, len, UNBOUNDED, PATIENCE);
    if (plain.steps > PATIENCE)
        return false;
    for (enum way way = 0; way < WAYS; way++)
        if (run_pattern(source, subject, len, way, SIZE_MAX).digest != plain.digest)
            abort();
    struct run direct = run_pattern(source, subject, len, UNPLANNED, PATIENCE);
    if (direct.steps < PATIENCE && direct.digest != plain.digest)
        abort();
    return true;
}

/* A copy, with a NUL after it, in which most bytes above ASCII have become characters that are hard
 * to get right: cases of different lengths, the ends of each length, and pieces of characters. */
static char *with_characters(const char *text, size_t *len, bool keeps_bytes) {
    static const uint32_t hard[] = {
        0xDF,    0x1E9E, 0x17F, 0x212A, 0x3A3,  0x3C2,    0x3C3,  0x422,  0x442,  0x1C84,  0x416,
        0x436,   0xAB,   0xBB,  0xD7,   0xA0,   0x3000,   0x4E2D, 0x4DC0, 0x301,  0x10400, 0x10428,
        0x1F600, 0x80,   0x7FF, 0x800,  0xFFFF, 0x10FFFF, 0xD7FF, 0x23A,  0x2C65, 0x660};
    uint8_t *copy = malloc(4 * *len + 1), *to = copy;
    for (const uint8_t *at = (const uint8_t *)text; at < (const uint8_t *)text + *len; at++) {
        bool stays = keeps_bytes || *at < 0x80 || *at % 8 == 0;
        to += faststr_encode(to, stays ? ILL_FORMED + *at : hard[*at / 4 % 32 ^ *at % 2], UTF8);
    }
    *to = '\0';
    *len = (size_t)(to - copy);
    return realloc(copy, *len + 1);
}

static void ways_agree_on_characters(const char *text, size_t text_len, const char *subject,
                                     size_t len, enum pattern_mode mode, bool keeps_bytes) {
    char *pattern = with_characters(text, &text_len, keeps_bytes);
    char *characters = with_characters(subject, &len, keeps_bytes);
    characters = realloc(characters, len + !len);
    ways_agree_on(pattern_source(pattern, text_len, true, &lua_54_dialects[mode]), characters, len);
    free(pattern);
    free(characters);
}

static bool ways_agree(const char *text, size_t text_len, const char *subject, size_t len,
                       bool as_luajit) {
    struct dialect dialect = {
        .has_graph_class = true, .empty_after_match = as_luajit, .ends_at_nul = as_luajit};
    char *copy = calloc(text_len + 1, 1); /* of its exact size, with the NUL that must follow it */
    struct source source = pattern_source(memcpy(copy, text, text_len), text_len, true, &dialect);
    bool is_quick = ways_agree_on(source, subject, len);
    /* gmatch takes a ^ as a byte, and the comparer is Lua 5.4 whatever the dialect here. */
    source = pattern_source(copy, text_len, false, &lua_54_dialects[MODE_BYTES]);
    is_quick = is_quick && run_pattern(source, subject, len, UNBOUNDED, PATIENCE).steps <= PATIENCE;
    free(copy);
    return is_quick;
}

static void compare(lua_State *L, const char *source, size_t source_len, const char *with,
                    size_t with_len, const char *subject, size_t len, const uint8_t *settings) {
    bool over_characters = settings[0] & 128;
    if (over_characters)
        ways_agree_on_characters(source, source_len, subject, len,
                                 settings[1] & 8 ? MODE_ANY_CASE : MODE_CHARACTERS,
                                 settings[2] % 4 == 0);
    if (!ways_agree(source, source_len, subject, len, settings[1] & 8))
        return;
    lua_pushvalue(L, -1);
    lua_pushlstring(L, subject, len);
    lua_pushlstring(L, source, source_len);
    lua_pushlstring(L, with, with_len);
    lua_pushinteger(L, (int8_t)settings[2]);
    lua_pushboolean(L, over_characters);
    if (lua_pcall(L, 5, 0, 0)) {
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
