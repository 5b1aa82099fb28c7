# shellcheck shell=bash disable=SC2154 # scripts/test and scripts/lib/ set the variables
# The test groups for the other Luas: 5.1 to 5.3, and each LuaJIT.

group_luas() {
    need_packages lua-busted luajit
    for version in 5.1 5.2 5.3; do
        prepare_module_for $version
        FASTSTR_EXPECT=$best LUA_CPATH="build/lua-$version/?.so;;" run_share "lua$version" "$best" busted "lua$version" spec/run.lua
    done
    LUA_CPATH="build/lua-5.1/?.so" run "lua5.1, as a guest" any shell spec/bindings/guest.sh lua5.1
    FASTSTR_EXPECT=$best LUA_CPATH="build/lua-5.1/?.so;;" run_share "LuaJIT, with 5.1's module" "$best" busted \
        env FASTSTR_EXPECT_PATH=ffi luajit spec/run.lua
}

group_luajit() {
    need_packages lua-busted
    test_luajit debian "$best" 3000
    FASTSTR_EXPECT=$best FASTSTR_EXPECT_PATH=ffi run "LuaJIT debian" "$best" busted build/luajit-debian/luajit spec/run.lua
    local hide_ffi="local ffi = package.preload.ffi; package.preload.ffi = nil; require 'faststr'; package.preload.ffi = ffi"
    on_luajit debian "compiling at once" "$best" ffi -Ohotloop=2,hotexit=2
    on_luajit debian "JIT off" "$best" c -joff
    on_luajit debian "no FFI" "$best" no-ffi -e "$hide_ffi"
    test_luajit openresty "$best" $((30 * share))
    on_luajit openresty "" "$best" ffi
    test_luajit arm64 neon $((6 * share))
    on_luajit arm64 "" neon ffi
}

# test_luajit NAME BACKEND PROGRAMS. A program takes five times as long when it keeps yielding.
test_luajit() {
    prepare_luajit "$1"
    local luajit=build/luajit-$1/luajit mode
    run "LuaJIT $1, as a guest" any shell spec/bindings/guest.sh "$luajit"
    for mode in plain:1 yielding:5 interrupted:2 collecting:2; do
        FASTSTR_EXPECT=$2 run "LuaJIT $1, ${mode%:*}" "$2" programs \
            "$luajit" spec/programs/run.lua "${mode%:*}" $(($3 / ${mode#*:}))
    done
}

# on_luajit NAME SETTING BACKEND PATH [LUAJIT OPTION...]: PATH is the one that the calls must take.
on_luajit() {
    FASTSTR_EXPECT=$3 FASTSTR_EXPECT_PATH=$4 run_share "LuaJIT $1${2:+, $2}" "$3" busted \
        "build/luajit-$1/luajit" "${@:5}" spec/run.lua
}
