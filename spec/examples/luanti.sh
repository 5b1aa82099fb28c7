#!/usr/bin/env bash
# Runs a trusted mod in a Luanti server, whose mods get a copy of `string` and no `require`.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh
mod=$scratch/world/worldmods/check
mkdir -p "$mod" "$scratch/.minetest/games/empty"
cp spec/examples/luanti.lua "$mod/init.lua"
cp build/lua-5.1/faststr.so "$mod"
echo 'name = empty' >"$scratch/.minetest/games/empty/game.conf"
echo 'gameid = empty' >"$scratch/world/world.mt"
cat >"$scratch/server.conf" <<CONF
bind_address = 127.0.0.1
ipv6_server = false
port = $((20000 + $$ % 10000))
server_announce = false
mg_name = singlenode
secure.trusted_mods = check
CONF
output=$(HOME=$scratch PATH=$PATH:/usr/games timeout 60 minetestserver --config "$scratch/server.conf" \
    --world "$scratch/world" --logfile "" 2>&1) || true
for claim in sandboxed installed answered uninstalled; do says "^$claim	true" "$output"; done
