# shellcheck shell=bash disable=SC2034 # the tests use $at_level
# What the shell tests share. They start in the checkout's root, and get a scratch folder outside it.
set -euo pipefail
scratch=$(mktemp -d)
checks=0
at_level=$PWD/spec/support/at-level.sh
export CCACHE_BASEDIR=$scratch
stop_at_exit= # a server's process
trap '[ $? != 0 ] || echo "$checks checks passed"; [ -z "$stop_at_exit" ] || kill "$stop_at_exit"; rm -rf "$scratch"' EXIT

# same EXPECTED ACTUAL
same() {
    diff <(echo "$1") <(echo "$2")
    checks=$((checks + 1))
}

# says PATTERN TEXT
says() {
    grep -q -- "$1" <<<"$2" || { echo "no '$1' in: $2"; exit 1; }
    checks=$((checks + 1))
}

exports_of() { nm -D --defined-only --format=just-symbols "$1" | sort; }
