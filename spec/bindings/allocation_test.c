/* The binding under an allocator that counts, and that fails at the Nth request for every N. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "faststr_lua.h"

static struct {
    size_t live, peak, requests;
    size_t fail_from; /* this request and all after it fail, so Lua's retry does too; 0 for none */
} heap;

static unsigned long checks;

static void *allocate(void *context, void *block, size_t old_size, size_t size) {
    (void)context;
    old_size = block ? old_size : 0;
    if (size > old_size && ++heap.requests >= heap.fail_from && heap.fail_from)
        return NULL;
    heap.live += size - old_size;
    heap.peak = heap.live > heap.peak ? heap.live : heap.peak;
    if (size)
        return realloc(block, size);
    free(block);
    return NULL;
}

static void check(bool holds, const char *what, const char *chunk, lua_State *L) {
    checks++;
    if (holds)
        return;
    printf("not so: %s\n  in: %s\n  %s\n", what, chunk,
           L && lua_isstring(L, -1) ? lua_tostring(L, -1) : "");
    exit(EXIT_FAILURE);
}

/* Leaves the compiled chunk in slot 1. */
static lua_State *open_with(const char *chunk) {
    static const char setup[] =
        "f = require 'faststr'; text = ('Some (words, and 123 more)\\n'):rep(300)\n"
        "run = ('a'):rep(2000); big = text:rep(100); package.loaded.faststr = nil";
    lua_State *L = lua_newstate(allocate, NULL);
    luaL_openlibs(L);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    lua_pushcfunction(L, luaopen_faststr);
    lua_setfield(L, -2, "faststr");
    lua_pop(L, 1);
    check(!luaL_dostring(L, setup) && !luaL_loadstring(L, chunk), "it compiles", chunk, L);
    lua_gc(L, LUA_GCCOLLECT);
    return L;
}

static int call_chunk(lua_State *L) {
    lua_settop(L, 1);
    lua_pushvalue(L, 1);
    return lua_pcall(L, 0, 1, 0);
}

/* Each chunk returns true if its results are right. */
static void fails_cleanly(const char *chunk) {
    int status = LUA_ERRMEM;
    size_t nth = 0;
    while (status != LUA_OK) {
        lua_State *L = open_with(chunk);
        heap.fail_from = heap.requests + ++nth;
        status = call_chunk(L);
        heap.fail_from = 0;
        check(status == LUA_OK ? lua_toboolean(L, -1) : status == LUA_ERRMEM,
              "a right result or a memory error", chunk, L);
        check(call_chunk(L) == LUA_OK && lua_toboolean(L, -1), "it works afterwards", chunk, L);
        lua_close(L);
        check(heap.live == 0, "nothing leaks", chunk, NULL);
    }
    check(nth > 1, "it allocates", chunk, NULL);
}

/* The most that a chunk's second run adds to the heap, in bytes; and its result's length. */
static size_t peak_of(const char *chunk, size_t *result_len) {
    lua_State *L = open_with(chunk);
    lua_gc(L, LUA_GCSTOP);
    check(call_chunk(L) == LUA_OK, "it runs", chunk, L);
    size_t before = heap.peak = heap.live;
    call_chunk(L);
    size_t peak = heap.peak - before;
    *result_len = lua_rawlen(L, -1);
    lua_close(L);
    return peak;
}

int main(void) {
    /* NOLINTBEGIN(bugprone-suspicious-missing-comma): long chunks are wrapped */
    static const char *const chunks[] = {
        "return require('faststr').count(text, 'and') == 300",
        "return #f.replace(text, 'and', 'as well as') == #text + 2100",
        "return #f.split(text, ',', 20) == 20",
        "local n = 0; for field in f.gsplit('one,two', ',') do n = n + #field end; return n == 6",
        "return f.lines(text)() == text:sub(1, 26)",
        "return f.gindex(text, 'and')() == 14 and f.nocase.gindex(text, 'AND')() == 14",
        "return f.finder('WORDS', {nocase = true}):gindex(text)() == 7",
        "return #f.trim(text) + #f.ltrim(text, 'S') + #f.rtrim(text) == 3 * #text - 3",
        "return f.lower(f.upper(text)) == text:lower()",
        "return f.finder('WÖRDS', {nocase = 'unicode', noaccent = true}):gindex(text)() == 7",
        "return f.utf8.nocase.gindex(text, 'AND')() == 14 and not f.utf8.nocase.index(text, run)",
        "return #f.finder('and', {word = true}):replace(text, string.upper) == #text",
        "return #f.utf8.upper(('ŉ'):rep(900)) == 2700 and #f.utf8.repair(text .. '\\xFF') == #text "
        "+ 3",
        "local d = f.dictionary({'SOME', 'and', run, 'a'}, {nocase = 'unicode'})\n"
        "return d:gindex(text)() == 1 and #d:replace(text, {'Any', 'or'}) == #text - 600",
        "return f.finder('WÖRDS', {loose = true, same = {'o0', 's5'}, skip = '.'}):index(text) == "
        "7",
        "local d = f.dictionary({'5ome', 'a.n.d', run, 'ß'}, {loose = true, same = {'s5', 'o0'}, "
        "skip = '.'})\n"
        "return d:gindex(text)() == 1 and #d:replace(text, {'Any', 'or'}) == #text - 600",
        "return f.dictionary({'and123'}, {skip = ' ', word = true}):count(text) == 300",
        "s = s or f.patterns{'^So', '(%d+)', 'a+a+a+%f[bc]', 'words', 'more', 'and', 'none'}\n"
        "return select(4, s:index(text, 18)) == '123' and #s:which(text) == 5 and s:count(run) == "
        "0\n"
        "and s:gindex(text)() == 1 and #s:replace(text, {'', '1'}) == #text - 602",
        "local r = f.patterns{'a+b', '(%d+)'}:replacer(string.upper)\n"
        "return r(run) .. r(run) .. r('b' .. text, true) == run:upper():rep(2) .. 'B' .. text",
        "local s = f.dictionary{run, 'and'}:scanner(); s:gindex(run:sub(2))\n"
        "return select(4, s:gindex('a' .. text)()) == run",
        "return f.fuzzy('wo 12'):ranges(text)[2][1] == 18",
        "local l = f.list(f.split(text, '\\n')); return l:rank('w', {boost = {[7] = 9}})[1] == 7",
        "l = l or f.list{'a'}; local n = #l; local ok, why = pcall(l.add, l, {run, text, 'zq'})\n"
        "if not ok then if #l ~= n or l:rank('zq')[1] then return end; error(why, 0) end\n"
        "return #l == n + 3 and l:rank('zq')[1] == 4",
        "return #f.utf8.truncate(text, 100) == 100 and f.index(12345, 34) == 3",
        "for _ = 1, 300 do if f.match(text, '(%a+), (%a+)') ~= 'words' then return end end; return "
        "true",
        "return select(3, f.find(text, '(%d+)' .. ('x?'):rep(140))) == '123'",
        "return select('#', f.match(run, ('(a)'):rep(32))) == 32",
        "return f.gmatch(text, '%b()')() == '(words, and 123 more)'",
        "return f.match(run, 'a+a+a+%f[bc]') == nil and f.gmatch(run, 'a+a+a+%f[bc]')() == nil",
        "return f.gsub(run, 'a+a+a+%f[bc]', '') == run",
        "return #f.gsub(text, '()%d+', '%0%0%0%0%0%0%0%0%0%0%1', 200) > #text + 5400",
        "return #f.gsub(text, '%d+', {['123'] = 123456}) == #text + 900",
        "return #f.gsub(text, '%d+', function(n) return f.replace(n, '2', '22') end) == #text + "
        "300",
        "f.uninstall(); local g = string.gsub; f.install(); local h = string.gsub; f.uninstall(); "
        "return h == f.gsub and string.gsub == g and g ~= h",
    };
    /* NOLINTEND(bugprone-suspicious-missing-comma) */
    for (size_t i = 0; i < sizeof chunks / sizeof *chunks; i++)
        fails_cleanly(chunks[i]);

    size_t result_len;
    const char *chunk = "f.index(big, 'zebra'); f.rindex(big, 'zebra'); f.count(big, 'and'); "
                        "f.nocase.count(big, 'AND'); f.indexany(big, '<>'); f.find(big, '%u%d')";
    char twice[300];
    snprintf(twice, sizeof twice, "%s; %s", chunk,
             chunk); /* so that the pattern is cached by then */
    check(peak_of(twice, &result_len) == 0, "a search takes no memory", chunk, NULL);
    static const char *const replacements[] = {
        "return (f.replace(big, 'and', 'as well as'))",
        "return (f.replace(big, 'Some (words, and 123', ''))"};
    for (size_t i = 0; i < 2; i++) {
        size_t peak = peak_of(replacements[i], &result_len);
        check(2 * peak < 5 * result_len, "it peaks under 2.5 times its result", replacements[i],
              NULL);
    }
    printf("%lu checks passed\n", checks);
    return EXIT_SUCCESS;
}
