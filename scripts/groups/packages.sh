# shellcheck shell=bash disable=SC2154 # scripts/test and scripts/lib/ set the variables
# The test groups that install faststr, and use it, as its users do.

group_packages() {
    need_compiler
    need_packages luarocks lua5.4 liblua5.4-dev lua5.1 liblua5.1-0-dev pkg-config g++ clang
    need_snapshot
    need_lua_source
    run "a C++ engine, 32-bit integers" any shell spec/packages/engine.sh
    FASTSTR_EXPECT=$best run LuaRocks "$best" shell spec/packages/luarocks.sh
    FASTSTR_EXPECT=$best run CMake "$best" shell spec/packages/cmake.sh
}

# The first runs build into build/amalgamation/TOOLCHAIN, and the others run what they made.
group_amalgamation() {
    x86_or_skip amalgamation || return 0
    need_packages clang lua5.1 liblua5.1-0-dev libluajit-5.1-dev luajit
    prepare_native suites
    prepare_arm64 suites lua54
    prepare_windows
    prepare_windows_luajit
    need_emscripten
    local made=build/amalgamation toolchain backend
    rm -rf $made
    scripts/amalgamate $made
    run "amalgamation, without Lua's headers" any shell spec/packages/headerless.sh
    run "amalgamation, wasm" any build spec/packages/amalgamation.sh wasm
    for toolchain in gcc clang windows arm64; do
        run_now "amalgamation, $toolchain" any build spec/packages/amalgamation.sh $toolchain
    done
    for toolchain in gcc clang; do
        for backend in $(native_backends); do
            FASTSTR_BACKEND=$backend run_share "amalgamation, $toolchain" "$backend" C $made/$toolchain/tests "$backend"
        done
        FASTSTR_EXPECT=$best LUA_CPATH_5_4="$made/$toolchain/?.so;;" run_share "amalgamation, $toolchain" "$best" busted \
            lua5.4 spec/run.lua
    done
    for backend in swar neon sve; do
        FASTSTR_BACKEND=$backend run "amalgamation, QEMU arm64" $backend C qemu-aarch64 $made/arm64/tests $backend bytes
    done
    FASTSTR_EXPECT=$best FASTSTR_EXPECT_PATH=ffi LUA_PATH=";;${system_lua_path//5.4/5.1}" \
        LUA_CPATH="$made/windows/?.dll;build/luajit-windows/?.dll" run_share "amalgamation, LuaJIT under Wine" "$best" busted \
        "${wine[@]}" build/luajit-windows/source/src/luajit.exe spec/run.lua
    run "amalgamation, finding Lua's DLL" any shell spec/packages/imports.sh "${wine[@]}"
}

group_neovim() {
    need_compiler
    need_packages neovim luajit lua-busted
    need_snapshot
    FASTSTR_EXPECT=$best run_share "Neovim's build.lua" "$best" shell spec/packages/neovim.sh
    x86_or_skip "build.lua for other systems" || return 0
    need_packages gcc-mingw-w64-x86-64-win32 file
    run "build.lua for Windows, linked only" any shell \
        spec/packages/neovim-cross.sh win32 'PE32+.*DLL' x86_64-w64-mingw32-gcc-win32
    has_zig || { skip "build.lua for macOS" "$no_zig"; return; }
    need_zig
    run "build.lua for macOS, linked only" any shell \
        spec/packages/neovim-cross.sh mac 'Mach-O 64-bit arm64' "$zig/cc" -target aarch64-macos
}

group_release() {
    x86_or_skip release || return 0
    has_zig || { skip release "$no_zig"; return; }
    need_zig
    need_packages luarocks lua5.4 liblua5.4-dev luajit file zip unzip
    scripts/web package
    FASTSTR_EXPECT=$best run "a release's files" "$best" shell spec/packages/release.sh
}

group_hosts() {
    need_packages neovim love minetest-server mpv pkg-config lua-penlight
    need_nginx
    prepare_module_for 5.1
    prepare_module_for 5.2
    need_snapshot
    run "sandbox, Neovim, LÖVE and mpv" any example spec/examples/hosts.sh
    run "an nginx body filter" any example spec/examples/nginx.sh
    run "a Luanti server" any shell spec/examples/luanti.sh
}

group_docs() {
    need_packages lua-busted luarocks
    need_snapshot
    prepare_native faststr_lua faststr_module faststr_tests
    prepare_luajit debian
    scripts/web page
    need_emscripten
    run_share "the samples in the docs" any node:test node --test --test-reporter=tap spec/docs/samples.test.js
}
