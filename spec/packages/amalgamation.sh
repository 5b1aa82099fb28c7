#!/usr/bin/env bash
# Usage: amalgamation.sh gcc|clang|arm64|wasm|windows
# Compiles the files in build/amalgamation as a user would, and links what scripts/test then runs.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
checkout=$PWD lua=$PWD/build/sources/lua5.4/src
mkdir -p "build/amalgamation/$1"
cd "build/amalgamation/$1"

level=${FASTSTR_LEVEL:--O2}
[ "$1" != gcc ] || level=-O2

# compile COMPILER ARGUMENT...: which must print nothing.
compile() { same "" "$("$1" "$level" -Wall -Wextra -c "${@:2}" 2>&1)"; }

# has_backends NM BACKEND...
has_backends() {
    same "${*:2}" "$("$1" --defined-only faststr.o | grep -oP ' faststr_\K(avx2|avx512|sse2|ssse3|neon|sve|simd128|swar)$' | xargs)"
}

# The C tests of a preset.
suites_of() { printf '%s\n' "$checkout/build/$1/spec/c/CMakeFiles/suites.dir"/*/*.o; }

case $1 in
gcc | clang)
    compile "$1" ../faststr.c
    compile "$1" -fPIC -isystem /usr/include/lua5.4 ../faststr_lua.c
    has_backends nm avx2 avx512 sse2 ssse3 swar
    # Nothing but our own prefix can clash with a host's names.
    same luaopen_faststr "$(nm -g --defined-only --format=just-symbols faststr{,_lua}.o | grep -v '^faststr_\|^$')"
    mapfile -t suites < <(suites_of native)
    "$1" "${suites[@]}" faststr{,_lua}.o -llua5.4 -o tests
    "$1" -shared faststr{,_lua}.o -o faststr.so
    for headers in lua5.1 luajit-2.1; do compile "$1" -fsyntax-only -isystem /usr/include/$headers ../faststr_lua.c; done
    ;;
arm64)
    compile aarch64-linux-gnu-gcc ../faststr.c
    compile aarch64-linux-gnu-gcc -O0 -DFASTSTR_LINKED_INTO_HOST -isystem "$lua" ../faststr_lua.c
    has_backends aarch64-linux-gnu-nm neon sve swar
    mapfile -t suites < <(suites_of arm64)
    aarch64-linux-gnu-gcc -static "${suites[@]}" faststr{,_lua}.o "$checkout/build/arm64/liblua54.a" -lm -o tests
    ;;
wasm)
    compile emcc -O0 ../faststr.c
    has_backends emnm swar
    compile emcc -msimd128 ../faststr.c
    has_backends emnm simd128
    compile emcc -O0 -isystem "$lua" ../faststr_lua.c
    ;;
windows)
    mingw=x86_64-w64-mingw32
    compile $mingw-gcc-win32 ../faststr.c
    compile $mingw-gcc-win32 -fsyntax-only -isystem "$lua" ../faststr_lua.c
    compile $mingw-gcc-win32 -DFASTSTR_BUILDING_MODULE -DFASTSTR_NO_LUA_HEADERS ../faststr_lua.c
    # A host may have its compiler include <windows.h> in every file, as a precompiled header does.
    compile $mingw-gcc-win32 -fsyntax-only -include windows.h ../faststr.c
    compile $mingw-gcc-win32 -fsyntax-only -include windows.h -DUNICODE -DNO_STRICT -isystem "$lua" ../faststr_lua.c
    compile $mingw-gcc-win32 -fsyntax-only -include windows.h -DFASTSTR_{BUILDING_MODULE,NO_LUA_HEADERS} ../faststr_lua.c
    has_backends $mingw-nm avx2 avx512 sse2 ssse3 swar
    $mingw-gcc-win32 -shared faststr{,_lua}.o -o faststr.dll
    ;;
esac
