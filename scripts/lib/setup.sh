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

# Installs the Debian packages that are missing. Elsewhere, trusts that their like is there.
need_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) = installed* ]] ||
            missing+=("$package")
    done
    [ ${#missing[@]} != 0 ] || return 0
    say "installing ${missing[*]}"
    # An unrelated source may be out of reach; the install below says if that matters.
    as_root apt-get update -qq >&2 </dev/null || true
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"
}

need_compiler() { need_packages gcc libc6-dev make cmake; }

# build_preset PRESET [TARGET...]. The lock lets several scripts start at once.
build_preset() {
    local preset=$1
    shift
    mkdir -p "$build"
    (
        if command -v flock >/dev/null; then flock 9; fi
        cd "$root" || exit
        if [ ! -f "$build/$preset/Makefile" ] && [ ! -f "$build/$preset/build.ninja" ]; then
            say "building $preset"
            quietly cmake --preset "$preset"
        fi
        quietly cmake --build "$build/$preset" -j "$jobs" ${1:+--target} "$@"
    ) 9>"$build/$preset.lock"
}

prepare_native() {
    need_compiler
    need_packages lua5.4 liblua5.4-dev
    build_preset native "$@"
}

# Puts a build's module ahead of whatever else Lua 5.4 would search.
use_module_of() {
    export LUA_CPATH_5_4="$build/$1/?.so;${LUA_CPATH_5_4:-${LUA_CPATH:-;}}"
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

need_node() {
    if ! command -v node >/dev/null || ! command -v npm >/dev/null; then need_packages nodejs npm; fi
}
