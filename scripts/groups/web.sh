# shellcheck shell=bash disable=SC2154 # scripts/test and scripts/lib/ set the variables
# The test groups for the wasm builds, the npm package and the page.

# browser_or_skip TARGET
browser_or_skip() {
    find_recent_node || { skip "$1" "$no_recent_node"; return 1; }
}

# Each wasm build, with its backend.
wasm_builds=(wasm:simd128 wasm-swar:swar)

# Only one input at a time can end at the last byte of linear memory.
group_wasm() {
    need_packages lua-busted
    local pair preset backend
    for pair in "${wasm_builds[@]}"; do
        preset=${pair%:*} backend=${pair#*:}
        prepare_wasm "$preset"
        local in_node=(node scripts/host/node.js "build/$preset/spec/c/faststr_tests.js" "$backend")
        FASTSTR_LAST=text run "Node, text ends memory" "$backend" C "${in_node[@]}"
        FASTSTR_LAST=needle run_share "Node, needle ends memory" "$backend" C "${in_node[@]}"
        FASTSTR_EXPECT=$backend run_share Node "$backend" busted scripts/lua --target "$preset" spec/run.lua
    done
    run "Node, a stream of over 4 GiB" simd128 Lua scripts/lua --target wasm spec/stream/long.lua
}

group_chromium() {
    browser_or_skip Chromium || return 0
    need_packages lua-busted
    need_chromium
    local pair preset backend
    for pair in "${wasm_builds[@]}"; do
        preset=${pair%:*} backend=${pair#*:}
        prepare_wasm "$preset"
        run_share Chromium "$backend" C node scripts/host/chromium.js "build/$preset/spec/c/faststr_tests.js" "$backend"
        FASTSTR_EXPECT=$backend LUA_PATH_5_4=";;$system_lua_path" \
            run_share Chromium "$backend" busted node scripts/host/chromium.js \
            --copy spec --copy .busted --copy /usr/share/lua/5.4 "build/$preset/lua-web.js" spec/run.lua
    done
}

group_js() {
    scripts/web page
    local node_test=(node --test --test-reporter=tap) backend browser
    local package_tests=(web/test/{search,unicode,loose,dictionary,stream,misuse}.test.js)
    FASTSTR_EXPECT=simd128 run "npm package" simd128 node:test "${node_test[@]}" "${package_tests[@]}" \
        web/test/{fuzzy,patterns,stream-node}.test.js
    FASTSTR_EXPECT=swar run_share "npm package" swar node:test "${node_test[@]}" "${package_tests[@]}"
    browser_or_skip "the page, and the npm package beyond Node" || return 0
    need_chromium
    need_packages firefox-esr libjavascriptcoregtk-4.0-bin
    need_snapshot
    for browser in Firefox Chromium; do
        FASTSTR_BROWSER=${browser,} run "the page, in $browser" simd128 node:test \
            "${node_test[@]}" --test-concurrency=1 web/test/page{,-reading,-place,-files,-fuzzy}.test.js
    done
    run "npm package, installed" both node:test "${node_test[@]}" web/test/install.test.js
    prepare_native faststr_module
    run "Unicode's tables, against Node's" any node:test "${node_test[@]}" web/test/{,loose-}tables.test.js
    run "the page's logic" any node:test "${node_test[@]}" --test-concurrency=1 web/test/viewer-{decoding,document}.test.js
    for backend in simd128 swar; do
        run_share "npm package, JavaScriptCore" $backend node:test node web/test/engines/run.js jsc $backend
    done
    run_share "npm package, Firefox" simd128 node:test node web/test/engines/run.js firefox simd128
}
