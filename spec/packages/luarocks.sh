#!/usr/bin/env bash
# Builds the rock from a clone for Lua 5.4, and from a git URL for 5.1; then the other way round.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
cd "$scratch"
git clone -q "$FASTSTR_REPOSITORY" clone
sed "s|url = \".*\"|url = \"git+file://$FASTSTR_REPOSITORY\"|" clone/faststr-dev-1.rockspec >faststr-dev-1.rockspec

# check VERSION make|build FOLDER
check() {
    (cd "$3" && luarocks --lua-version "$1" --tree "$scratch/$2" "$2" faststr-dev-1.rockspec "CC=$at_level gcc")
    local module=$scratch/$2/lib/lua/$1/faststr.so
    same "" "$(find "$scratch/$2/share" -name 'faststr.lua' -not -path '*/telescope/*' 2>/dev/null)"
    same "$FASTSTR_EXPECT	b-a	1" \
        "$(eval "$(luarocks --lua-version "$1" --tree "$scratch/$2" path)"
            "lua$1" -e 'local f = require "faststr"; print(f.backend, f.gsub("a b", "(a) (b)", "%2-%1"))')"
    same luaopen_faststr "$(exports_of "$module")"
    same 0 "$(readelf -d "$module" | grep -c 'NEEDED.*lua')"
}

check 5.4 make clone
check 5.1 build .
check 5.1 make clone
check 5.4 build .
