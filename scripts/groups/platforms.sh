# shellcheck shell=bash disable=SC2154 # scripts/test and scripts/lib/ set the variables
# The test groups for other CPUs and systems, under QEMU and Wine.

# Each CPU is asked for a backend that it lacks, and must run the best that it has.
group_old_x86() {
    x86_or_skip "old x86" || return 0
    prepare_native
    need_packages qemu-user lua-busted
    local cpu expected asked
    while read -r cpu expected asked; do
        FASTSTR_BACKEND=$asked run_share "QEMU $cpu" "$expected" C \
            qemu-x86_64 -cpu "$cpu" build/native/spec/c/faststr_tests "$expected"
        FASTSTR_BACKEND=$asked FASTSTR_EXPECT=$expected run_share "QEMU $cpu" "$expected" busted \
            env LUA_CPATH_5_4='build/native/?.so;;' qemu-x86_64 -cpu "$cpu" "$(command -v lua5.4)" spec/run.lua
    done <<EOF
qemu64 sse2 avx2
Nehalem sse2 avx2
Haswell,-xsave sse2 avx2
Haswell avx2 avx512
EOF
}

# One binary, which must pick SVE where there is some and NEON where there is not.
group_arm64() {
    prepare_arm64 all
    need_packages lua-busted
    local tests=build/arm64/spec/c/faststr_tests bits
    local lua=(env "LUA_PATH_5_4=;;$system_lua_path" qemu-aarch64 build/arm64/lua spec/run.lua)
    export QEMU_CPU=neoverse-n1
    FASTSTR_BACKEND=sve run_share "QEMU Neoverse N1" neon C qemu-aarch64 $tests neon
    FASTSTR_EXPECT=neon run_share "QEMU Neoverse N1" neon busted "${lua[@]}"
    for bits in 128 256 384 512 2048; do
        QEMU_CPU=max,sve-default-vector-length=$((bits / 8))
        run_share "QEMU, $bits-bit SVE" sve C qemu-aarch64 $tests sve
        [ $bits != 256 ] || FASTSTR_EXPECT=sve run_share "QEMU, $bits-bit SVE" sve busted "${lua[@]}"
    done
    FASTSTR_BACKEND=neon run "QEMU, NEON asked of an SVE CPU" neon C qemu-aarch64 $tests neon bytes
    for backend in swar neon sve; do
        FASTSTR_BACKEND=$backend run "QEMU, memory tagging" $backend C qemu-aarch64 $tests $backend tagging
    done
    unset QEMU_CPU
}

group_big_endian() {
    need_compiler
    need_packages qemu-user gcc-s390x-linux-gnu libc6-dev-s390x-cross
    build_preset s390x
    run_share "QEMU s390x" swar C qemu-s390x build/s390x/spec/c/faststr_tests swar
}

# The prefix holds a link to /, so it is not left in the build folder.
wine=(env "WINEPREFIX=$logs/wine" WINEDEBUG=-all "WINEDLLOVERRIDES=mscoree,mshtml=" wine)

prepare_windows() {
    need_compiler
    need_packages gcc-mingw-w64-x86-64-win32 wine wine64 lua-busted
    need_lua_source
    build_preset windows faststr_tests faststr_module lua
    [ -d "$logs/wine" ] || "${wine[@]}" wineboot --init >/dev/null 2>&1 </dev/null
}

group_windows() {
    x86_or_skip Wine || return 0
    prepare_windows
    for backend in $(native_backends); do
        FASTSTR_BACKEND=$backend run_share "Windows, under Wine" "$backend" C \
            "${wine[@]}" build/windows/spec/c/faststr_tests.exe "$backend"
    done
    build_with_clang_cl "/clang:$level"
    for backend in $(native_backends | tail -n +2); do
        FASTSTR_BACKEND=$backend run_share "clang-cl's backends, under Wine" "$backend" C \
            "${wine[@]}" build/clang-cl/faststr_tests.exe "$backend"
    done
    FASTSTR_EXPECT=$best LUA_PATH_5_4=";;$system_lua_path" run_share "Windows DLL, under Wine" "$best" busted \
        "${wine[@]}" build/windows/lua.exe spec/run.lua
}

group_cross() {
    x86_or_skip "cross compilers" || return 0
    need_compiler
    need_packages qemu-user file musl-tools gcc-{i686-linux-gnu,arm-linux-gnueabihf,mingw-w64-x86-64-win32} \
        libc6-dev-{i386,armhf}-cross
    need_lua_source
    local target
    for target in aarch64-windows-gnu aarch64-macos x86_64-macos; do
        has_zig || { skip $target "$no_zig"; continue; }
        need_zig
        run "$target, linked only" any shell spec/packages/cross.sh $target
    done
    run "x86_64-mingw, linked only" any shell spec/packages/cross.sh x86_64-mingw
    build_preset i686
    run_share "QEMU 32-bit x86" swar C qemu-i386 build/i686/spec/c/faststr_tests swar
    build_preset armhf
    run_share "QEMU 32-bit Arm" swar C qemu-arm build/armhf/spec/c/faststr_tests swar
    build_preset musl
    run_share musl "$best" C build/musl/spec/c/faststr_tests "$best"
}
