#!/usr/bin/env bash
# Holds examples/mask.lua to sed, on a text that has a word across the end of many chunks.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh

mask() { scripts/lua examples/mask.lua "$@" 2>&1 || echo "exit $?"; }

seq -f '%g: a Secret, ПАРОЛЬ, sécret sec' 40000 >"$scratch/long"
printf secre >>"$scratch/long"
same "$(sed 's/Secret\|ПАРОЛЬ\|sécret/***/g' "$scratch/long" | cksum)" "$(mask secret пароль <"$scratch/long" | cksum)"
same $'\xEF\xBB\xBF***\r\n\xFF ***' "$(printf '\xEF\xBB\xBFsecret\r\n\xFF se\xCC\x81cret' | mask secret)"
same "" "$(mask secret </dev/null)"
says usage "$(mask </dev/null)"
says 'word 1 is empty' "$(mask '' </dev/null)"
says 'Is a directory' "$(mask secret <"$scratch")"
for encoding in UTF-16 UTF-16LE; do says 'or UTF-16' "$(echo secret | iconv -t $encoding | mask secret)"; done
says packed "$(echo secret | gzip | mask secret)"
