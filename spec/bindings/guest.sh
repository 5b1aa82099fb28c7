#!/usr/bin/env bash
# Usage: guest.sh LUA... What only a new state shows: loading the module into an odd one, and closing it.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
lua=("$@")

# prints EXPECTED CHUNK: and then exits cleanly. A hang shows as "exit 124".
prints() { same "$1" "$(timeout 300 "${lua[@]}" -e "$2" 2>&1 || echo "exit $?")"; }

# Gives the last results of a loop that is hot enough to be compiled.
hot='local function hot(f) for _ = 1, 300 do f() end return f() end
    local function words(f) local all = "" for a, b in f.gmatch("ab cd", "(%a)(%a)") do all = all .. b .. a end return all end
    local function use(f) return hot(function() return f.match("k = v", "(%a) ="), f.find("a.b", ".", 1, true),
        f.lower("aB"), f.upper("aB"), f.trim(" t "), words(f) end) end'
used=$'k\t2\tab\tAB\tt\tbadc'

# ---- Closing. These objects are finalised after Lua 5.1 and LuaJIT have closed the module's library. ----

on_close='local function on_close(f) kept = newproxy(true); getmetatable(kept).__gc = f end; local match, iterator'
load='local f = require "faststr"; match, iterator = f.match, f.gmatch("a b", "%a"); f.install()'
late='function() print(match("late 1", "%d"), iterator(), ("late"):match("%a+")) end'
prints $'1\ta\tlate' "$on_close; on_close($late); $load"
if [ -n "$("${lua[@]}" -e 'print(jit and "LuaJIT" or "")')" ]; then
    prints $'1\ta\tlate' "$on_close; $load; on_close(function() on_close($late) end)"
fi

# ---- Replaced functions ----

for change in 'string.sub = string.rep' 'string.sub = string.byte' 'string.sub = nil' 'string.find = string.match' \
    'string.lower, string.upper = string.upper, string.reverse' 'type = tostring' 'rawget = rawequal' 'string.find = function() return 1 end' \
    'string.sub = coroutine.wrap(function() while true do coroutine.yield("Bc") end end)' 'package.loaded.string = nil' \
    'package.loaded.ffi = { cast = function() return { [0] = print } end }' 'package.loaded.ffi = true' '_G.require = nil'; do
    prints "$used" "$hot; local require = require; $change; print(use(require 'faststr'))"
done

late_init='print(find("abc", "", 10)); print(find("abc", "()", 2^31))'
stock=$("${lua[@]}" -e "local find = string.find; $late_init")
for change in 'getmetatable("").__index = function() end' 'string.find = function() return 1, 1, 1 end' \
    'string.find = function() end' 'debug.setmetatable("", nil)'; do
    prints "$stock" "$change; local find = require 'faststr'.find; $late_init"
done

[ -n "$("${lua[@]}" -e 'print(jit and "LuaJIT" or "")')" ] || exit 0

# ---- The FFI ----

path='local function path(f) return debug.getinfo(f.find).what == "Lua" and "ffi" or "c" end'
prints $'ffi\tnil\tfalse\n'"$used" "$hot; $path; local f = require 'faststr'; package.preload.ffi = nil
    print(path(f), package.loaded.ffi, (pcall(require, 'ffi'))); collectgarbage(); print(use(f))"
prints $'c\t1LL' "$path; local require = require; _G.require = error; local f = require 'faststr'
    package.preload.ffi = nil; collectgarbage(); print(path(f), loadstring 'return 1LL'())"
prints $'ffi\t4\n'"$used" "$hot; $path; local f = require 'faststr'
    print(path(f), require 'ffi'.sizeof 'int32_t'); print(use(f))"
prints $'ffi\ttrue' "$path; local ffi = require 'ffi'; print(path(require 'faststr'), package.loaded.ffi == ffi)"
prints $'c\tnil\tfalse' "$path; package.preload.ffi = function() error 'no' end
    print(path(require 'faststr'), package.loaded.ffi, (pcall(require, 'ffi')))"

prints $'c\tnil\tfalse' "$path; package.preload.ffi = error -- a guard in C
    print(path(require 'faststr'), package.loaded.ffi, (pcall(require, 'ffi')))"
prints $'ffi\n'"$used" "$hot; $path; local f = require 'faststr'; f.install()
    setmetatable(package.loaded, { __index = function(t, name) return rawget(t, (name:gsub('/', '.'))) end })
    print(path(f)); print(use(f))"

# Opening the FFI a second time would destroy the C types of whoever opened it first.
prints $'c\t7' "$path; ffi = require 'ffi'; local own = ffi.new('struct { int x; }', 7)
    package.loaded.ffi, package.preload.ffi = nil, nil; print(path(require 'faststr'), own.x)"
hide="local ffi = require 'ffi'; ffi.cdef 'struct point { int x, y; };'; local own = ffi.new('struct point', 7, 8)
    package.loaded.ffi = nil; local open = package.preload.ffi"
prints $'c\t8\t8\tnil\ttrue\n'"$used" "$hot; $path; $hide; local f = require 'faststr'; collectgarbage()
    print(path(f), own.y, ffi.sizeof 'struct point', package.loaded.ffi, package.preload.ffi == open); print(use(f))"
prints $'c\t2LL' "$path; local own = 1LL; kept, package.loaded.ffi = package.loaded.ffi, nil
    print(path(require 'faststr'), own + 1)"
prints $'ffi\t8' "$path; local f = require 'faststr'; $hide; package.loaded.faststr = nil
    print(path(require 'faststr'), ffi.sizeof 'struct point')"
# About one run in a hundred hangs on closing: LuaJIT looks up the wiped C type of each value that it frees.
prints "$used" "$hot; local open = package.preload.ffi; local f = require 'faststr'; use(f)
    package.preload.ffi = open; require 'ffi'; jit.flush(); collectgarbage(); print(use(f))"

prints $'ffi\n'"$used" "$hot; $path; local f
    for _ = 1, 2000 do package.loaded.faststr = nil; f = require 'faststr'; f.install() end
    print(path(f)); print(use(f))"
