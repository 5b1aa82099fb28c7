#!/usr/bin/env bash
# Makes a release's files, and uses each as its user would. The optimiser is most of the time, so it is off.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
checkout=$PWD name=faststr-$(node -p 'require("./package.json").version')
says "no part is called 'beos'" "$(scripts/release "$scratch/out" beos 2>&1 || true)"
CFLAGS=-O0 scripts/release "$scratch/out" amalgamation rock npm linux-x86_64 linux-arm64 macos-arm64 windows-arm64
cd "$scratch"
same 7 "$(cd out && sha256sum --check SHA256SUMS | grep -c ': OK$')"
for archive in out/*.zip; do unzip -q "$archive"; done
same "" "$(grep -rlF "$checkout" "$name"-* || true)"

echo '#include "faststr.h"
int main(void) { return faststr_index("one two", 7, "two", 3) != 4; }' >main.c
cc -I "$name-amalgamation" main.c "$name-amalgamation/faststr.c"
./a.out
says 'UNICODE LICENSE' "$(head -40 "$name-amalgamation/faststr.c")"

use='local f = require "faststr"; print(f.backend, select(2, pcall(f.match, "a", "[")), f.gsub("a b", "(a) (b)", "%2-%1"))'
works="$FASTSTR_EXPECT	malformed pattern (missing ']')	b-a	1"
luarocks --lua-version 5.4 --tree rocks install "out/$name-1.src.rock" "CC=$at_level gcc"
same "$works" "$(eval "$(luarocks --lua-version 5.4 --tree rocks path)"; lua5.4 -e "$use")"

same "$works" "$(LUA_CPATH="$name-luajit-linux-x86_64/?.so" luajit -e "$use")"
same luaopen_faststr "$(exports_of "$name-luajit-linux-x86_64/faststr.so")"
says 'ELF 64-bit.*aarch64' "$(file "$name-luajit-linux-arm64/faststr.so")"
says 'Mach-O 64-bit arm64' "$(file "$name-luajit-macos-arm64/faststr.so")"
says 'PE32+.*DLL.*Aarch64' "$(file "$name-luajit-windows-arm64/faststr.dll")"

mkdir app
cd app
echo '{ "type": "module" }' >package.json
same "" "$(npm install --no-audit --no-fund --no-update-notifier "../out/$name.tgz" 2>&1 | grep -v '^added 1 package' || true)"
same undefined "$(node -p 'JSON.parse(fs.readFileSync("node_modules/faststr/package.json")).scripts')"
same "simd128 2" "$(node -e 'import("faststr").then(({ initSync }) => console.log(initSync().backend, initSync().count("a a", "a")))')"
