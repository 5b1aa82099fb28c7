# shellcheck shell=bash disable=SC2154 # setup.sh sets $build and $jobs, and scripts/test sets $best
# The test groups for conda-forge's compilers, which are years newer than Debian's.

newest_gcc=gcc=16.2.0
newest_clang=clang=23.1.3
# That Emscripten comes with a binaryen that is too old for its optimised links.
newest_emscripten=emscripten=4.0.9 its_binaryen=binaryen=121
no_micromamba="it needs micromamba on the PATH"

# As a user builds it: with no preset, and so with CMake's own -O3.
# These compilers do not search Debian's folders, so Lua's headers come from its source.
group_compilers() {
    has_micromamba || { skip "the newest GCC and clang" "$no_micromamba"; return; }
    x86_or_skip "the newest GCC and clang" || return 0
    need_compiler
    need_packages lua5.4 lua-busted
    need_lua_source
    need_conda compilers $newest_gcc $newest_clang
    local package folder backend
    for package in $newest_gcc $newest_clang; do
        folder=$build/${package/=/-}
        say "building ${folder##*/}"
        quietly cmake -B "$folder" "-DCMAKE_C_COMPILER=$build/conda/compilers/bin/${package%=*}" -DFASTSTR_SHARED=OFF \
            -DFASTSTR_TESTS=ON -DFASTSTR_MODULE=ON "-DFASTSTR_LUA_INCLUDE_DIR=$build/sources/lua5.4/src" \
            "-DFASTSTR_WERROR=${FASTSTR_WERROR:-}"
        quietly cmake --build "$folder" -j "$jobs"
        for backend in $(native_backends); do
            FASTSTR_BACKEND=$backend run "${package/=/ }" "$backend" C "$folder/spec/c/faststr_tests" "$backend"
        done
        FASTSTR_EXPECT=$best LUA_CPATH_5_4="$folder/?.so;;" run_share "${package/=/ }" "$best" busted lua5.4 spec/run.lua
    done
}

# The scripts keep one build folder for each wasm preset, so this runs them in a clone.
group_emscripten() {
    has_micromamba || { skip "the newest Emscripten" "$no_micromamba"; return; }
    need_conda emscripten $newest_emscripten
    need_conda binaryen $its_binaryen
    need_packages lua-busted
    need_lua_source
    need_snapshot
    FASTSTR_EXPECT=simd128 run "${newest_emscripten/=/ }" both shell \
        spec/packages/emscripten.sh "$build/conda" "${newest_emscripten#*=}"
}
