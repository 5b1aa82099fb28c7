# shellcheck shell=bash disable=SC2154 # setup.sh sets $root and $build
# What the benchmarks measure on and against. It all goes into the build folder.

peers=$build/peers
export FASTSTR_CORPUS=$build/corpus

# make_corpus NAME FILE...
make_corpus() {
    local name=$1 file
    shift
    for file; do
        [[ $file = *.dat || -L $file || -d $file ]] || cat "$file"
    done | tr -d '\0' | iconv -c -f UTF-8 -t UTF-8 >"$FASTSTR_CORPUS/$name"
}

fortunes=/usr/share/games/fortunes

need_prose() {
    [ ! -s "$FASTSTR_CORPUS/russian" ] || return 0
    need_packages fortunes fortunes-ru
    local LC_ALL=C english
    mkdir -p "$FASTSTR_CORPUS"
    mapfile -t english < <(dpkg -L fortunes | grep "^$fortunes/" | sort)
    make_corpus english "${english[@]}"
    make_corpus russian "$fortunes"/ru/*
}

need_corpus() {
    [ ! -f "$FASTSTR_CORPUS/complete" ] ||
        [ -n "$(find "${BASH_SOURCE[0]}" "$root"/bench/support/corpus/* -newer "$FASTSTR_CORPUS/complete")" ] || return 0
    need_prose
    need_node
    need_packages fortunes-zh fortunes-de fortunes-cs installation-guide-amd64 debian-handbook wamerican \
        linux-libc-dev lua5.4 lua-penlight
    local LC_ALL=C language
    make_corpus chinese "$fortunes/chinese"
    make_corpus german "$fortunes"/de/{zitate,witze,sprueche}
    for language in el:greek fr:french vi:vietnamese ja:japanese ko:korean; do
        zcat /usr/share/doc/installation-guide-amd64/"${language%:*}"/*.txt.gz | tr -s ' ' >"$FASTSTR_CORPUS/${language#*:}"
    done
    node "$root/bench/support/corpus/texts.js" "$FASTSTR_CORPUS"
    make_corpus czech "$fortunes"/cs/*
    make_corpus code /usr/include/linux/*.h
    make_corpus lua /usr/share/lua/5.1/pl/*.lua
    lua5.4 -e 'print("x=" .. ("x"):rep(10000))' >"$FASTSTR_CORPUS/line"
    lua5.4 "$root/bench/support/corpus/log.lua" >"$FASTSTR_CORPUS/log"
    lua5.4 "$root/bench/support/corpus/table.lua" >"$FASTSTR_CORPUS/table"
    lua5.4 "$root/bench/support/corpus/word_lists.lua" "$FASTSTR_CORPUS"
    touch "$FASTSTR_CORPUS/complete"
}

need_library_peers() {
    need_packages libicu-dev libpcre2-dev "$([ "$(uname -m)" = x86_64 ] && echo libhyperscan-dev || echo libvectorscan-dev)"
}

need_stringzilla() {
    [ ! -d "$peers/stringzilla" ] || return 0
    need_node
    mkdir -p "$peers"
    quietly npm pack --pack-destination "$peers" stringzilla@5.1.2
    tar -xzf "$peers/stringzilla-5.1.2.tgz" -C "$peers"
    mv "$peers/package" "$peers/stringzilla"
}

need_fzy() {
    [ ! -d "$peers/fzy" ] || return 0
    need_source fzy
    mkdir -p "$peers"
    cp -r "$build/sources/fzy" "$peers"
    cp "$peers/fzy/src/config.def.h" "$peers/fzy/config.h"
}

# The settings are those that the crate's build script would choose.
need_rust_peers() {
    [ ! -f "$peers/librust.a" ] ||
        [ -n "$(find "$root/bench/support/peers" -name '*.rs' -newer "$peers/librust.a")" ] || return 0
    need_packages librust-memchr-dev librust-aho-corasick-dev librust-regex-dev
    command -v rustc >/dev/null || need_packages rustc
    local crate=(/usr/share/cargo/registry/memchr-2.*) settings=(--cfg 'feature="std"') feature
    local rustc=(rustc --edition 2018 --cap-lints allow --out-dir "$peers" -C opt-level=3
        -C target-cpu=native -C panic=abort -C codegen-units=1)
    if [ "$(uname -m)" = x86_64 ]; then
        for feature in simd sse2 sse42 avx; do settings+=(--cfg "memchr_runtime_$feature"); done
    fi
    mkdir -p "$peers"
    quietly "${rustc[@]}" "${settings[@]}" --crate-type rlib --crate-name memchr "${crate[0]}/src/lib.rs"
    rustc+=(--extern "memchr=$peers/libmemchr.rlib")
    crate=(/usr/share/cargo/registry/aho-corasick-0.7.*)
    quietly "${rustc[@]}" --cfg 'feature="std"' --crate-type rlib --crate-name aho_corasick "${crate[0]}/src/lib.rs"
    rustc+=(-L "$peers" --extern "aho_corasick=$peers/libaho_corasick.rlib")
    crate=(/usr/share/cargo/registry/regex-syntax-0.6.*)
    quietly "${rustc[@]}" --cfg 'feature="unicode-gencat"' --cfg 'feature="unicode-perl"' \
        --crate-type rlib --crate-name regex_syntax "${crate[0]}/src/lib.rs"
    crate=(/usr/share/cargo/registry/regex-1.*) settings=()
    for feature in std perf-dfa perf-inline perf-literal; do settings+=(--cfg "feature=\"$feature\""); done
    quietly "${rustc[@]}" "${settings[@]}" --extern "regex_syntax=$peers/libregex_syntax.rlib" \
        --crate-type rlib --crate-name regex "${crate[0]}/src/lib.rs"
    quietly "${rustc[@]}" -C lto --crate-type staticlib --extern "regex=$peers/libregex.rlib" \
        "$root/bench/support/peers/rust.rs"
}

# Only Debian's own rustc has a standard library for wasm here.
need_wasm_memchr() {
    [ ! "$peers/memchr.wasm" -nt "$root/bench/substring/hunt.rs" ] || return 0
    need_packages librust-memchr-dev rustc libstd-rust-dev-wasm32 lld-14
    local crate=(/usr/share/cargo/registry/memchr-2.*)
    local rustc=(/usr/bin/rustc --edition 2018 --cap-lints allow --target wasm32-unknown-unknown -C opt-level=3
        -C target-feature=+simd128 -C panic=abort -C codegen-units=1)
    mkdir -p "$peers/wasm"
    quietly "${rustc[@]}" --cfg 'feature="std"' --cfg memchr_runtime_simd --cfg memchr_runtime_wasm128 \
        --crate-type rlib --crate-name memchr --out-dir "$peers/wasm" "${crate[0]}/src/lib.rs"
    quietly "${rustc[@]}" -C lto --crate-type cdylib --extern "memchr=$peers/wasm/libmemchr.rlib" \
        -o "$peers/memchr.wasm" "$root/bench/substring/hunt.rs"
}

# The lists to rank come from Debian's indexes of files and of translations. Private copies of those
# leave the system's apt set-up alone.
need_fuzzy_lists() {
    local made=$FASTSTR_CORPUS/fuzzy index
    [ ! "$made/complete" -nt "$root/bench/fuzzy/lists.js" ] || return 0
    need_packages apt-file libicu-dev
    mkdir -p "$made"/apt/{lists/partial,cache}
    quietly apt-get -o "Dir::State::lists=$made/apt/lists" -o "Dir::Cache=$made/apt/cache" \
        -o Acquire::Languages=en,ru,ja update
    for index in Contents-{amd64,all} Translation-{en,ru,ja}; do
        /usr/lib/apt/apt-helper cat-file "$made"/apt/lists/*bookworm_main_*"$index"* >"$made/apt/$index"
    done
    node "$root/bench/fuzzy/lists.js" "$made"
    rm -r "$made/apt"
    touch "$made/complete"
}
