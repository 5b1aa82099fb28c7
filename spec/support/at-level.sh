#!/bin/sh
# Usage: at-level.sh COMPILER ARGUMENT...
# Compiles at the level of optimisation that scripts/test has chosen, whatever the arguments say, and through its cache.
exec ${CCACHE_DIR:+/usr/bin/ccache} "$@" "${FASTSTR_LEVEL:--O0}"
