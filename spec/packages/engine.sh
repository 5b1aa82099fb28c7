#!/usr/bin/env bash
# Embeds the binding in a C++ engine whose Lua has 32-bit integers, and whose C has no unwind tables.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
cp -r build/sources/lua5.4/src "$scratch/lua"
cd "$scratch"
sed -i 's/^#define LUA_32BITS.*/#define LUA_32BITS 1/' lua/luaconf.h

CMAKE_C_COMPILER_LAUNCHER=$at_level cmake -S "$FASTSTR_REPOSITORY/spec/packages/engine" -B engine -DLUA="$scratch/lua" -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_FLAGS_DEBUG='-O0 -fno-asynchronous-unwind-tables -fno-unwind-tables' -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
cmake --build engine -j 2
level_of() { grep "\"command\".*$1\"" engine/compile_commands.json | grep -o -- ' -O.' | tail -1; }
same " -O2" "$(level_of src/swar/backend.c)"
same "" "$(level_of engine.cpp)"

same $'2\t2\t2147483647' "$(engine/engine 'local i, j = faststr.index("a.b", "."); print(i, j, math.maxinteger)')"
error_of() { engine/engine "print((select(2, pcall(unwinding, function() $1 end))))"; }
says '^unwound.*string expected' "$(error_of 'faststr.index({})')"
says '^unwound.*malformed pattern' "$(error_of 'faststr.match("a", "a[")')"
says '^unwound.*mine' "$(error_of 'faststr.gsub(("a "):rep(9999), "%a", function() error("mine") end)')"
says '^unwound.*mine' "$(error_of 'faststr.dictionary({"a"}):replace("a", function() error("mine") end)')"
says '^unwound.*not enough memory' "$(error_of 'faststr.dictionary({("x"):rep(9000000), "y", "z"})')"

# Each would take 2^31 bytes, and so run out of memory if it were begun.
says 'resulting string too large' "$(error_of 'faststr.replace(("a"):rep(1 << 16), "a", ("b"):rep(1 << 15))')"
says 'resulting string too large' "$(error_of 'faststr.utf8.repair(("\255"):rep(1 << 16), ("b"):rep(1 << 15))')"
