#!/usr/bin/env bash
# Builds a clone with build.lua, as a Neovim user who has a C compiler and no other tool.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
checkout=$PWD nvim=$(command -v nvim)
export PLUGIN="$scratch/мои plugins/faststr" HOME=$scratch
unset CC LUA_PATH LUA_CPATH
git clone -q "$FASTSTR_REPOSITORY" "$PLUGIN"
cd "$scratch"
mkdir nothing tools
for tool in cc as ld; do ln -s "$(command -v $tool)" tools; done
printf '#!/bin/sh\nFASTSTR_LEVEL=-O0 exec "%s" cc "$@"\n' "$at_level" >tools/quick-cc
printf '#!/bin/sh\necho "no developer tools were found" >&2; exit 1\n' >tools/broken-cc
# shellcheck disable=SC2016 # the new script expands it
printf '#!/bin/sh\ncase "$*" in *gsub.c*) echo "gsub.c is bad"; exit 1 ;; esac; exec quick-cc "$@"\n' >tools/picky-cc
chmod +x tools/*-cc

# in_neovim FOLDER_FOR_PATH COMMAND...
in_neovim() {
    local commands=() command
    for command in "${@:2}"; do commands+=(-c "$command"); done
    PATH=$scratch/$1 "$nvim" --headless --clean --cmd 'lua vim.opt.runtimepath:append(vim.env.PLUGIN)' \
        "${commands[@]}" -c 'qall!' 2>&1 | tr -d '\r'
}
# shellcheck disable=SC2016 # Vim expands it
build='execute "luafile" fnameescape($PLUGIN .. "/build.lua")'
use='lua local f = require "faststr"; vim.wait(1); print(f.backend, f.gsub("a b", "(a) (b)", "%2-%1"))'
works="$FASTSTR_EXPECT b-a 1"

says "module 'faststr' not found" "$(in_neovim tools "$use")"
says 'there is no C compiler on the PATH' "$(in_neovim nothing "$build")"
says 'no developer tools were found' "$(CC=broken-cc in_neovim tools "$build")"
# shellcheck disable=SC2016 # these are quotes
says '`absent` cannot be run' "$(CC='absent -g' in_neovim tools "$build")"

same $'faststr is built.\n'"$works" "$(in_neovim tools 'lua pcall(require, "faststr")' "$build" "$use")"
same "$works" "$(in_neovim nothing "$use")"
same "all hold" "$(in_neovim nothing "luafile $checkout/spec/examples/idioms.lua")"
same "all hold" "$(in_neovim nothing "luafile $checkout/spec/packages/pickers.lua")"
same luaopen_faststr "$(exports_of "$PLUGIN/build/neovim/faststr.so")"
same "" "$(git -C "$PLUGIN" status --porcelain)"
says "faststr is slow here, as it was built for $FASTSTR_EXPECT and runs on swar" \
    "$(FASTSTR_BACKEND=swar in_neovim nothing "$use")"
cp "$PLUGIN/build/neovim/faststr.so" .
says ' 0 failures / 0 errors' "$(cd "$checkout" && LUA_CPATH="$scratch/?.so;;" FASTSTR_EXPECT_PATH=ffi luajit spec/run.lua | grep " pending : ")"

# LuaRocks copies the loader into a rock that is made in this clone. There it must find the rock's module.
mkdir -p rock/share/lua/5.1
cp "$PLUGIN/lua/faststr.lua" rock/share/lua/5.1
same 2 "$(LUA_PATH='rock/share/lua/5.1/?.lua' LUA_CPATH='absent/?.so;./?.so' luajit -e 'print(require("faststr").count("a a", "a"))')"

mv "$PLUGIN/build" aside
says 'faststr is not built; run .:luafile .*/мои\\ plugins/faststr/build.lua' "$(cd nothing && in_neovim nothing "$use")"
mv aside "$PLUGIN/build"

# A build that fails leaves the last one in place. It clears up after itself, and after a Neovim that was killed.
mkdir "$PLUGIN/build/neovim/work-$(sh -c 'echo $$')-1"
says 'gsub.c is bad' "$(CC=picky-cc in_neovim tools "$build")"
same "$works" "$(in_neovim nothing "$use")"
same "faststr.so optimised" "$(cd "$PLUGIN/build/neovim" && echo *)"

# If the first compiler makes a module that cannot be loaded, the next one gets its turn.
mkdir two
# shellcheck disable=SC2016 # the new script expands it
printf '#!/bin/sh\nPATH=%s/tools\ncase "$*" in *-shared*) for last; do :; done; echo >"$last" ;; *) exec quick-cc "$@" ;; esac\n' "$scratch" >two/cc
printf '#!/bin/sh\nPATH=%s/tools\nexec quick-cc "$@"\n' "$scratch" >two/gcc
chmod +x two/*
says 'cannot load what .cc. made' "$(CC=cc in_neovim two "$build")"
same "faststr is built." "$(in_neovim two "$build")"

# Zig would otherwise compile everything for this very CPU.
says ' -mcpu=baseline ' "$(luajit -e 'local compiler = dofile(os.getenv("PLUGIN") .. "/bindings/neovim/compiler.lua")
    print(table.concat(compiler({ "/opt/zig", "cc" }, "unix").compile("a.c", "a.o", true), " "))')"

# As lazy.nvim runs it: in coroutines that it keeps resuming. Here two run at once, with the old module in use.
cat >as_lazy.lua <<'LUA'
assert(#dofile(vim.env.PLUGIN .. "/lazy.lua") == 0)
local builds, yields = {}, 0
for i = 1, 2 do builds[i] = coroutine.create(assert(loadfile(vim.env.PLUGIN .. "/build.lua"))) end
package.loaded["lazy.async"] = {
  running = function() return vim.tbl_contains(builds, coroutine.running()) end,
  sleep = coroutine.yield,
}
while #builds > 0 do
  for _, build in ipairs(builds) do assert(coroutine.resume(build)) end
  builds = vim.tbl_filter(function(build) return coroutine.status(build) ~= "dead" end, builds)
  yields = yields + 1
  vim.wait(1)
end
print(yields > 10 and "it yielded" or "it blocked")
LUA
rebuilt='faststr is built. Restart Neovim to use the new module.'
same "$(printf '%s\n' "$works" "$rebuilt" "$rebuilt" 'it yielded' "$works")" \
    "$(CC=quick-cc in_neovim tools "$use" 'let g:faststr_all_backends = 1' 'luafile as_lazy.lua' "$use")"
same "swar b-a 1" "$(FASTSTR_BACKEND=swar in_neovim nothing "$use")"
