#!/usr/bin/env bash
# The binding's own declarations of Lua 5.1 must compile to the very code that the real headers give.
# The module is then built with them for LuaJIT, with and without its layer.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh

# Without __OPTIMIZE__ no inlining is forced, which would be most of the time.
code() { clang -O1 -U__OPTIMIZE__ -S "$@" build/amalgamation/faststr_lua.c -o -; }
code -DFASTSTR_NO_LUA_HEADERS >"$scratch/ours"
says 'lua_getstack' "$(grep -m1 lua_getstack "$scratch/ours")"
for headers in lua5.1 luajit-2.1; do
    code -isystem /usr/include/$headers >"$scratch/theirs"
    same "" "$(diff "$scratch"/{ours,theirs} | head -20)"
done

# Some wrong types would give the same code here, but not on every CPU. C refuses two declarations that differ.
{
    printf '#include <%s.h>\n' lua lauxlib lualib
    sed -n '/^#define LUA_FUNCTIONS/,/[^\\]$/p' bindings/lua/headerless/lua51.h
    echo '#define REDECLARE(result, name, parameters) result (name) parameters;'
    echo 'LUA_FUNCTIONS(REDECLARE)'
} >"$scratch/both.c"
same "" "$(clang -fsyntax-only -isystem /usr/include/lua5.1 "$scratch/both.c" 2>&1)"

# FASTSTR_NO_LUAJIT_LAYER leaves out the layer's Lua and its FFI calls, and changes no result.
module_with() {
    mkdir "$scratch/$1"
    clang -O0 -Wall -Wextra -Werror -fPIC -shared -DFASTSTR_NO_LUA_HEADERS "${@:2}" \
        build/amalgamation/faststr_lua.c "$scratch/faststr.o" -o "$scratch/$1/faststr.so"
}
on_luajit() { LUA_CPATH="$scratch/$1/?.so" luajit -e "local f = require 'faststr'; $2"; }
traces_of_layer() { grep -aoE 'make_spares|meet_interpreter|luaopen_ffi|new_cursors' "$scratch/$1/faststr.so" | sort -u | xargs; }
clang -O0 -fPIC -c build/amalgamation/faststr.c -o "$scratch/faststr.o"
module_with layer
module_with plain -DFASTSTR_NO_LUAJIT_LAYER

same "luaopen_ffi make_spares meet_interpreter new_cursors" "$(traces_of_layer layer)"
same "" "$(traces_of_layer plain)"
kinds='local function what(g) return debug.getinfo(g).what end; f.install()
    print(what(f.find), what(f.lower), what(f.utf8.match), what(f.utf8.nocase.gmatch), what(string.gsub))'
same $'Lua\tLua\tLua\tLua\tLua' "$(on_luajit layer "$kinds")"
same $'C\tC\tC\tC\tC' "$(on_luajit plain "$kinds")"

hot_loop='for i = 1, 300 do
    local s = " Ключ" .. i .. " = Value "
    for _, library in ipairs { f, f.utf8, f.utf8.nocase } do
        print(library.find(s, "(%d+) =")); print(library.match(s, "%l+")); print(library.gsub(s, "v", "w"))
        for word, at in library.gmatch(s, "(%a+)()") do print(word, at) end
    end
    print(f.trim(s), f.upper(s), f.startswith(s, " К"), f.index(s, "="))
end'
results=$(on_luajit layer "$hot_loop")
says 'Ключ300' "$results"
same "$results" "$(on_luajit plain "$hot_loop")"
