#!/usr/bin/env bash
# Uses the C library as other projects do: installed, and through FetchContent.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
headers=("$PWD"/src/faststr*.h)
cd "$scratch"
mkdir app
cat >app/main.c <<'C'
#include <faststr.h>
#include <stdio.h>
#if __has_include(<platform.h>)
#error "a private header is on the include path"
#endif
int main(void) { printf("%s %zu\n", faststr_backend(), faststr_index("one two", 7, "two", 3)); }
C
expected="$FASTSTR_EXPECT 4"

# The optimiser is most of the build's time, and no part of what this tests.
export CMAKE_C_COMPILER_LAUNCHER=$at_level
cmake -S "$FASTSTR_REPOSITORY" -B library -DCMAKE_C_FLAGS_RELEASE=-O0 -G 'Unix Makefiles'
cmake --build library
cmake --install library --prefix "$scratch/prefix"
same "$(grep -h '^FASTSTR_API' "${headers[@]}" | grep -o 'faststr_[a-z0-9_]*(' | tr -d '(' | sort)" \
    "$(exports_of prefix/lib/libfaststr.so)"

read -ra flags <<<"$(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs faststr)"
cc app/main.c "${flags[@]}" -o by-pkg-config
same "$expected" "$(LD_LIBRARY_PATH=prefix/lib ./by-pkg-config)"

cat >app/CMakeLists.txt <<'CMAKE'
cmake_minimum_required(VERSION 3.21)
project(app C)
enable_testing()
if(URL)
  include(FetchContent)
  FetchContent_Declare(faststr GIT_REPOSITORY ${URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(faststr)
else()
  find_package(faststr 0.1 REQUIRED)
  add_executable(shared main.c)
  target_link_libraries(shared faststr::shared)
endif()
add_executable(static main.c)
target_link_libraries(static faststr::faststr)
CMAKE
cmake -S app -B found -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build found
same "$expected" "$(found/static)"
same "$expected" "$(found/shared)"
same "0 1" "$(nm found/static | grep -c unicode) $(nm prefix/lib/libfaststr.a | grep -c ' [DR] faststr_unicode_fold$')"

# Only a program that calls a function named _with gets the tables for loose matching.
cat >app/search.c <<'C'
#include <faststr.h>
#include <stdio.h>
#include <stdlib.h>
int main(void) {
    faststr_word words[] = {{"ss", 2}, {"x", 1}, {"y", 1}};
    faststr_options options = {.flags = FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT | FASTSTR_WORD, .loose = true};
    faststr_unicode_finder *finder;
    faststr_dictionary *dictionary;
#ifdef FINDER_WITH
    void *memory = malloc(faststr_unicode_finder_size_with("ss", 2, &options));
    faststr_unicode_finder_init_with(&finder, memory, "ss", 2, &options, NULL);
#else
    finder = faststr_unicode_finder_init(malloc(faststr_unicode_finder_size(2)), "ss", 2, options.flags);
#endif
#ifdef DICTIONARY_WITH
    faststr_dictionary_build_with(&dictionary, words, 3, &options, NULL, NULL);
#else
    faststr_dictionary_build(&dictionary, words, 3, options.flags, NULL, NULL);
#endif
    printf("%zu %zu", faststr_unicode_count(finder, "SS ß", 5, 0, 5), faststr_dictionary_count(dictionary, "SS ß", 5, 0, 5));
}
C
# Prints the finder's count, the dictionary's, and how many loose tables the program holds.
counts_with() {
    cc "$@" -Iprefix/include app/search.c prefix/lib/libfaststr.a -o search
    echo "$(./search) $(nm search | grep -c faststr_unicode_loose)"
}
same "1 1 0" "$(counts_with)"
same "2 1 1" "$(counts_with -DFINDER_WITH)"
same "1 2 1" "$(counts_with -DDICTIONARY_WITH)"

# GCC keeps the AVX-512 backend to the high registers only if a trial build succeeds.
fixed_registers_with() {
    printf '#!/bin/sh\ncase "$*" in *-ffixed-xmm*) exec %s "$@" -O0 ;; esac; exec gcc "$@"\n' "$1" >"trial-$1"
    chmod +x "trial-$1"
    cmake -S "$FASTSTR_REPOSITORY" -B "with-$1" "-DCMAKE_C_COMPILER=$scratch/trial-$1" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >&2
    grep -c ffixed-xmm "with-$1/compile_commands.json" || true
}
[ "$(uname -m)" != x86_64 ] || same "2 0" "$(fixed_registers_with gcc) $(fixed_registers_with false)"

# The compiler warns of a flag that only a finder for characters takes.
warnings_for() {
    echo "struct table { void (*faststr_finder_init)(faststr_finder *, const void *, size_t, unsigned); };
        inline void start(faststr_finder *f) { faststr_finder_init(f, (char[]){'a', 'b'}, 2, $2); }
        void use(struct table *t, faststr_finder *f) { start(f); t->faststr_finder_init(f, 0, 0, 0); }" |
        "$1" -O2 -Wall -Wextra -pedantic -Iprefix/include -include faststr.h -xc -c - -o /dev/null 2>&1
}
for compiler in gcc clang; do
    says 'needs faststr_unicode_finder_init' "$(warnings_for $compiler FASTSTR_WORD)"
    same "" "$(warnings_for $compiler FASTSTR_NOCASE)"
done

cmake -S app -B fetched -DURL="file://$FASTSTR_REPOSITORY" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
cmake --build fetched
same "$expected" "$(fetched/static)"
# The parent gets no option, build type, flag, test or install rule.
same 0 "$(grep -c '^FASTSTR_\|^CMAKE_BUILD_TYPE:STRING=.' fetched/CMakeCache.txt)"
same 0 "$(grep '"command".*app/main.c' fetched/compile_commands.json | grep -c -- ' -[fmDWO]\| -std')"
says 'Total Tests: 0' "$(ctest --test-dir fetched -N)"
cmake --install fetched --prefix "$scratch/nothing"
same "" "$(find . -path './nothing/*')"
