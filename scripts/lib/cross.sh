# shellcheck shell=bash disable=SC2154 # setup.sh sets $root, $build and $jobs
# Compilers for the platforms that Debian has none for.

zig=$build/zig
export ZIG_GLOBAL_CACHE_DIR=$zig/cache ZIG_LOCAL_CACHE_DIR=$zig/cache

has_zig() { command -v zig >/dev/null || has_micromamba; }
no_zig="it needs Zig, or micromamba to install Zig with, on the PATH"

# Debian 12 has no Zig, so this takes the one on the PATH, or else conda-forge's.
need_zig() {
    has_zig || die "$no_zig"
    mkdir -p "$zig"
    local program tool
    program=$(command -v zig) || {
        need_conda zig zig=0.15.2
        program=$build/conda/zig/bin/zig
    }
    for tool in cc ar ranlib; do
        printf '#!/usr/bin/env bash\nexec %q %s "$@"\n' "$program" $tool >"$zig/$tool.$$"
        chmod +x "$zig/$tool.$$"
        mv "$zig/$tool.$$" "$zig/$tool" # in one step, as a test may be running it
    done
}

# build_with_clang_cl LEVEL: the x86 backends and their dispatch by clang-cl, in the C tests of the `windows` preset.
# Microsoft's headers cannot be had here, and these files need only a few declarations of them.
build_with_clang_cl() {
    need_packages clang
    local folder=$build/clang-cl
    mkdir -p "$folder"
    echo '#include <stddef.h>
        void *memcpy(void *, const void *, size_t), *memset(void *, int, size_t);
        int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *);' >"$folder/string.h"
    echo 'char *getenv(const char *);' >"$folder/stdlib.h"
    quietly clang --driver-mode=cl --target=x86_64-pc-windows-msvc \
        /std:c11 "$1" /GS- /Zl /clang:-ffreestanding ${FASTSTR_WERROR:+/W4 /WX} "/I$folder" "/Fo$folder/" /c \
        -- "$root"/src/{x86/*,backend/dispatch}.c
    local suites=("$build"/windows/spec/c/CMakeFiles/suites.dir/*/*.obj)
    quietly x86_64-w64-mingw32-gcc-win32 "$folder"/*.obj "${suites[@]}" "$build/windows/libfaststr.a" \
        -o "$folder/faststr_tests.exe"
}
