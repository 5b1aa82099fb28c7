#!/usr/bin/env bash
# The binding's own declarations of Lua 5.1 must compile to the very code that the real headers give.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh

code() { clang -O1 -S "$@" build/amalgamation/faststr_lua.c -o -; }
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
