# shellcheck shell=bash
# Installing and building, for the scripts beside this folder. All chatter goes to stderr.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../.." && pwd)
build=$root/build
jobs=$(getconf _NPROCESSORS_ONLN)

say() { printf '%s\n' "$*" >&2; }
die() { say "${0##*/}: $*"; exit 1; }

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || { say "$output"; die "failed: $*"; }
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# with_lock NAME COMMAND...: runs it in a subshell, one at a time, so that several scripts can start at once.
with_lock() {
    mkdir -p "$build"
    (
        if command -v flock >/dev/null; then flock 9; fi
        "${@:2}"
    ) 9>"$build/$1.lock"
}

inside_npm() { [ "${npm_lifecycle_event:-}" = prepare ]; }

# Installs the Debian packages that are missing. Elsewhere, and inside npm, which must not ask for a
# password or change the system, trusts that their like is there.
need_packages() {
    if inside_npm || ! command -v dpkg-query >/dev/null; then return 0; fi
    [ -n "$(missing_packages "$@")" ] || return 0
    with_lock packages install_packages "$@"
    has_updated=1
}

missing_packages() {
    local installed
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null | sed -n 's/^installed //p') || true
    printf '%s\n' "$@" | grep -vxF "$installed" || true
}

install_packages() {
    local missing
    mapfile -t missing < <(missing_packages "$@") # another script may have installed some meanwhile
    [ ${#missing[@]} != 0 ] || return 0
    say "installing ${missing[*]}"
    # An unrelated source may be out of reach; the install below says if that matters.
    [ -n "${has_updated:-}" ] || as_root apt-get update -qq >&2 </dev/null || true
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"
}

need_compiler() { need_packages gcc libc6-dev make cmake; }

# build_preset PRESET [TARGET...]
build_preset() { with_lock "$1" configure_and_build "$@"; }

configure_and_build() {
    local preset=$1 stamp=$build/$1/configured
    shift
    cd "$root" || exit
    export CCACHE_BASEDIR=$root # so that presets and clones share what they compile alike
    [ -f "$stamp" ] || say "building $preset"
    # New build files or newly fetched sources may bring new targets.
    if [ ! -f "$stamp" ] || [ "$build/sources" -nt "$stamp" ] ||
        [ -n "$(find CMakeLists.txt CMakePresets.json ./*.rockspec cmake -newer "$stamp")" ]; then
        quietly cmake --preset "$preset"
        touch "$stamp"
    fi
    quietly cmake --build "$build/$preset" -j "$jobs" ${1:+--target} "$@"
}

prepare_native() {
    need_compiler
    need_packages lua5.4 liblua5.4-dev
    build_preset native "$@"
}

prepare_sanitize() {
    need_compiler
    need_packages lua5.4 liblua5.4-dev clang libclang-rt-dev
    build_preset sanitize "$@"
}

# build_module FOLDER LUA_HEADERS COMPILER LIBRARY_FOLDER: compiles only the binding, and links a
# library and a pattern engine that are already built.
build_module() {
    mkdir -p "$1"
    [ ! -f "$1/faststr.so" ] || [ -n "$(find "$root"/{src,bindings} -newer "$1/faststr.so")" ] || return 0
    quietly "$3" -O2 -fPIC -shared -fno-plt -fvisibility=hidden ${FASTSTR_WERROR:+-Wall -Wextra -Werror} \
        -isystem "$2" "$root"/bindings/lua/{,luajit/}*.c "$4/libfaststr.a" -o "$1/faststr.so"
}

# prepare_module_for 5.1|jit|5.2|5.3: the module for another Lua, in build/lua-VERSION.
prepare_module_for() {
    local include=/usr/include/lua$1 packages=("lua$1" "liblua$1-dev")
    case $1 in
    5.1) packages=(lua5.1 liblua5.1-0-dev) ;;
    jit) include=/usr/include/luajit-2.1 packages=(luajit libluajit-5.1-dev) ;;
    esac
    need_packages "${packages[@]}"
    prepare_native faststr
    build_module "$build/lua-$1" "$include" cc "$build/native"
}

# The backends that this machine must be able to run, going by the kernel and not by faststr.
native_backends() {
    local flags
    flags=" $(grep -m1 -E '^(flags|Features)' /proc/cpuinfo) "
    echo swar
    [[ $flags != *" sse2 "* ]] || echo sse2
    [[ $flags != *" avx2 "* ]] || echo avx2
    [[ $flags != *" avx512bw "* ]] || echo avx512
    [[ $flags != *" asimd "* ]] || echo neon
    [[ $flags != *" sve "* ]] || echo sve
}

has_micromamba() { command -v micromamba >/dev/null; }

# need_conda NAME PACKAGE...: installs these from conda-forge, once, in build/conda/NAME.
need_conda() {
    local prefix=$build/conda/$1
    [ "$(cat "$prefix/installed" 2>/dev/null)" != "${*:2}" ] || return 0
    say "installing ${*:2} from conda-forge"
    quietly micromamba create -y -p "$prefix" --override-channels -c conda-forge "${@:2}"
    echo "${*:2}" >"$prefix/installed"
}

need_node() {
    if ! command -v node >/dev/null || ! command -v npm >/dev/null; then need_packages nodejs npm; fi
}

# The browser driver, Vite and the linters need Node 20.19, and Debian 12 has 18. Then this takes conda-forge's.
no_recent_node="it needs Node 20.19 or later, or micromamba to install one with, on the PATH"
find_recent_node() {
    need_node
    ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(+(a * 100 + +b < 2019))' || return 0
    has_micromamba || return 1
    need_conda node nodejs=20.20
    PATH=$build/conda/node/bin:$PATH
    hash -r
}

need_recent_node() { find_recent_node || die "$no_recent_node"; }

# The project's JavaScript tools: the browser driver, the bundler and the checkers.
need_node_modules() {
    need_node
    [ "$root/node_modules/.package-lock.json" -nt "$root/package-lock.json" ] ||
        (cd "$root" && quietly npm ci --ignore-scripts --no-audit --no-fund)
}

need_chromium() {
    need_recent_node
    need_node_modules
    need_packages chromium fonts-dejavu-core
}

# need_source PACKAGE: unpacks a Debian source package's upstream tarball in build/sources/PACKAGE.
# A private list of sources leaves the system's apt set-up alone.
need_source() {
    local target=$build/sources/$1 work
    [ ! -d "$target" ] || return 0
    command -v apt-get >/dev/null || die "unpack the source of $1 in $target"
    say "fetching the source of $1"
    mkdir -p "$build/sources"
    work=$(mktemp -d "$build/sources/fetch.XXXXXX")
    mkdir -p "$work"/{parts,lists/partial,cache,tree}
    sed -n 's/^deb /deb-src /p' /etc/apt/sources.list >"$work/sources.list" 2>/dev/null || true
    sed 's/^Types: .*/Types: deb-src/' /etc/apt/sources.list.d/debian.sources \
        >"$work/parts/debian.sources" 2>/dev/null || true
    local apt=(apt-get -o "Dir::Etc::sourcelist=$work/sources.list" -o "Dir::Etc::sourceparts=$work/parts"
        -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache")
    (cd "$work" && quietly "${apt[@]}" update && quietly "${apt[@]}" source --download-only "$1")
    tar -xf "$work"/*.orig.tar.?z -C "$work/tree" --no-same-owner
    local top=("$work"/tree/*) # most tarballs hold one folder, but not LuaJIT's
    [ ${#top[@]} = 1 ] || top=("$work/tree")
    mv -T "${top[0]}" "$target"
    rm -rf "$work"
}

need_lua_source() {
    need_source lua5.4
    need_source lua-filesystem
}

# Debian's emcc needs Debian's Node modules, which a Node from elsewhere does not search.
need_emscripten() {
    need_node
    need_packages make cmake
    command -v emcc >/dev/null || need_packages emscripten
    export NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs
}

# prepare_wasm PRESET [TARGET...]
prepare_wasm() {
    need_emscripten
    need_lua_source
    build_preset "$@"
}

prepare_arm64() {
    need_compiler
    need_packages qemu-user
    [ "$(uname -m)" = aarch64 ] || need_packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    need_lua_source
    build_preset arm64 "$@"
}

# Lets an interpreter that was built here find the system's pure-Lua libraries, busted among them.
system_lua_path='/usr/share/lua/5.4/?.lua;/usr/share/lua/5.4/?/init.lua'
use_system_libraries() {
    export LUA_PATH_5_4="${LUA_PATH_5_4:-${LUA_PATH:-;}};$system_lua_path"
}
