#!/usr/bin/env bash
# Holds examples/search.lua to grep, and checks what it says of files that it cannot search.
# shellcheck source=spec/support/checks.sh
source spec/support/checks.sh

search() { scripts/lua examples/search.lua "$@" 2>&1 || echo "exit $?"; }
lines() { search "$@" | sed '/^$/,$d'; }

printf 'the first\nnone\n\nthe and the\nsmall theme' >"$scratch/plain"
expected=$(grep -nF the "$scratch/plain")
same "$expected" "$(lines the "$scratch/plain")"
same "$(grep -nF e LICENSE)" "$(lines e LICENSE)"
{ printf '\xEF\xBB\xBF'; sed 's/$/\r/' "$scratch/plain"; } >"$scratch/windows"
same "$expected" "$(lines the "$scratch/windows")"
tr '\n' '\r' <"$scratch/plain" >"$scratch/mac"
same "$expected" "$(lines the "$scratch/mac")"

says "^3 matching lines, backend $FASTSTR_EXPECT\$" "$(search the "$scratch/plain")"
says 'GB/s, string.find' "$(search the "$scratch/plain")"
says 'exit 1' "$(search absent "$scratch/plain")"
says 'No such file' "$(search the "$scratch/missing")"
says 'usage' "$(search '' "$scratch/plain")"
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32; do
    iconv -t $encoding "$scratch/plain" >"$scratch/wide"
    says 'is UTF-16 or UTF-32' "$(search the "$scratch/wide")"
done
gzip -c "$scratch/plain" >"$scratch/named"
gzip -n <"$scratch/plain" >"$scratch/nameless"
for packed in named nameless; do
    same "search.lua: $scratch/$packed is gzipped; unpack it first, as with gunzip
exit 2" "$(search the "$scratch/$packed")"
done
printf 'caf\xE9\n' >"$scratch/latin1"
says 'is not UTF-8' "$(search é "$scratch/latin1")"
printf 'cafe\xCC\x81\n' >"$scratch/decomposed"
says 'accents that are characters' "$(search é "$scratch/decomposed")"
{ cat "$scratch/mac"; echo; } >"$scratch/mixed"
same "$expected" "$(lines the "$scratch/mixed" | tail -n +2)"
says 'mixed line ends' "$(search the "$scratch/mixed")"
for text in 今天天气很好，我们去公园散步。 Привет; do
    printf %s "$text" | iconv -f UTF-8 -t UTF-16LE >"$scratch/unmarked"
    says 'if it is UTF-16' "$(search the "$scratch/unmarked")"
done

# The README's first command, which itself holds each answer to stock Lua's.
same 6 "$(scripts/tour | grep -c ' ms .*x  ')"
