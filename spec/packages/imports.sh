#!/usr/bin/env bash
# Usage: imports.sh WINE...
# The Windows module that is built without Lua's headers must find the Lua that opens it, and refuse any other.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
wine=("$@")
open_in() {
    "${wine[@]}" "$1" -e 'print(pcall(function()
        return package.loadlib([[build\amalgamation\windows\faststr.dll]], "luaopen_faststr")().count("a.a", "a")
    end))' | tr -d '\r'
}

# LuaJIT in a DLL of another name.
luajit=build/luajit-windows/source/src
cp $luajit/lua51.dll "$scratch/other.dll"
sed 's/lua51\.dll/other.dll/' $luajit/luajit.exe >"$scratch/luajit.exe"
same $'true\t2' "$(open_in "$scratch/luajit.exe")"

same $'false\tfaststr: this DLL is for LuaJIT or Lua 5.1' "$(open_in build/windows/lua.exe)"
