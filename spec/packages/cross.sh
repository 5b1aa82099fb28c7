#!/usr/bin/env bash
# Usage: cross.sh TRIPLE. Links the shared library and the Lua module for a platform that cannot be run.
# With x86_64-mingw it links only the library, as the module for that is run under Wine.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
# shellcheck source=scripts/lib/setup.sh
source scripts/lib/setup.sh
# shellcheck source=scripts/lib/cross.sh
source scripts/lib/cross.sh

if [ "$1" = x86_64-mingw ]; then
    cmake --preset windows -B "$scratch" -DCMAKE_C_FLAGS_RELEASE=-O0
    cmake --build "$scratch" --target faststr_shared
    says 'PE32+.*DLL.*x86-64' "$(file "$scratch/libfaststr.dll")"
    exit
fi

case $1 in
aarch64-macos) kind='Mach-O 64-bit arm64' backend=neon ;;
x86_64-macos) kind='Mach-O 64-bit x86_64' backend=avx512 ;;
*) kind='PE32+.*DLL.*Aarch64' backend=neon ;;
esac
if [[ $1 = *-macos ]]; then
    files=(libfaststr.0.dylib faststr.so)
    settings=(-DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_INSTALL_NAME_TOOL=true -DFASTSTR_MODULE=ON
        "-DFASTSTR_LUA_INCLUDE_DIR=$build/sources/lua5.4/src"
        -DCMAKE_MODULE_LINKER_FLAGS=-shared) # Zig's linker makes no bundles
else
    files=(libfaststr.dll faststr.dll)
    settings=(-DCMAKE_SYSTEM_NAME=Windows -DFASTSTR_INTERPRETER=ON)
fi

cmake -B "$scratch" "${settings[@]}" "-DCMAKE_SYSTEM_PROCESSOR=${1%%-*}" "-DFASTSTR_WERROR=${FASTSTR_WERROR:-}" \
    "-DCMAKE_C_COMPILER=$zig/cc" "-DCMAKE_AR=$zig/ar" "-DCMAKE_RANLIB=$zig/ranlib" \
    "-DCMAKE_C_FLAGS=-target $1 -g0 -s -fno-sanitize=undefined" -DCMAKE_C_FLAGS_RELEASE=-O0
cmake --build "$scratch" --target faststr_shared faststr_module
cd "$scratch"
for file in "${files[@]}"; do
    says "$kind" "$(file -L "$file")"
    says "$backend" "$(strings "$file")"
done
says luaopen_faststr "$(strings "${files[1]}")"
