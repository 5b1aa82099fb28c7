# shellcheck shell=bash disable=SC2154 # setup.sh sets $build and $jobs
# Runs test commands side by side, and prints a table of what each reported.

mkdir -p "$build"
logs=$(mktemp -d "$build/logs.XXXXXX")
queued=()
trap 'end_runs; rm -rf "$logs"' EXIT
runs=0

# If a build fails, the runs end with the script. An installation that is under way is left to finish.
end_runs() {
    local job children
    for job in $(jobs -rp); do
        [[ " ${queued[*]} " = *" $job "* ]] || continue
        read -ra children <"/proc/$job/task/$job/children" || true
        kill "$job" "${children[@]}" || true
    done 2>/dev/null
}

# Prints "passed failed skipped" from the closing lines of busted, node:test or the C tests.
counts_in() {
    awk '{ sub(/\r$/, "") }
         / success(es)? \/ .* failures? \/ .* errors? \/ .* pending/ { p = $1; f = $4 + $7; s = $10 }
         /[0-9]+ checks passed/ { p = $(NF - 2) }
         /^# pass / { p = $3 } /^# fail / { f = $3 } /^# skipped / { s = $3 }
         END { print p + 0, f + 0, s + 0 }' "$1"
}

# A pipe that holds a token for each run that may start. There is a spare one, as browsers often wait.
mkfifo "$logs/slots"
exec {slots}<>"$logs/slots"
printf "%$((jobs + 1))s" "" | tr ' ' '\n' >&$slots

# run TARGET BACKEND SUITE COMMAND... Queues it and returns, so that the next build and the runs share the cores.
run() {
    runs=$((runs + 1))
    {
        read -ru $slots
        record "$@" {slots}>&-
        echo >&$slots
    } &
    queued+=($!)
}

# The same, but it runs at once and returns when it has ended: for one that builds what others run.
run_now() {
    runs=$((runs + 1))
    record "$@"
}

# A run fails if its command does, or if it counted nothing.
record() {
    local log=$logs/$runs label="$1|$2|$3" status=0 started=$SECONDS passed failed skipped
    shift 3
    timeout 900 "$@" >"$log" 2>&1 </dev/null || status=$?
    read -r passed failed skipped < <(counts_in "$log")
    if [ "$status" != 0 ] || [ "$passed" = 0 ] || [ "$failed" != 0 ]; then
        say "FAILED: ${label//|/, }: $*"
        # node:test reports a failure in its place, and not again at the end.
        { grep -a -m2 -A25 '^ *not ok' "$log" || tail -n 40 "$log"; } | cut -c1-2000 >&2 || true
        echo "$label|$passed|$((failed ? failed : 1))|$skipped|FAILED" >"$log.row"
    else
        say "ok: ${label//|/, } ($((SECONDS - started)) s)"
        echo "$label|$passed|0|$skipped|ok${FASTSTR_SHARE:+, on $FASTSTR_SHARE% of the sweeps}" >"$log.row"
    fi
}

# skip TARGET REASON
skip() {
    runs=$((runs + 1))
    echo "$1|-|-|0|0|1|skipped: $2" >"$logs/$runs.row"
}

print_results() {
    wait
    local n
    for ((n = 1; n <= runs; n++)); do
        cat "$logs/$n.row" || echo "?|?|?|0|1|0|FAILED"
    done | awk -F'|' '
        function row(a, b, c, d, e, f, g) { printf "%-36s %-8s %-10s %8s %6s %7s  %s\n", a, b, c, d, e, f, g }
        BEGIN { print ""; row("target", "backend", "suite", "passed", "failed", "skipped", "") }
        { row($1, $2, $3, $4, $5, $6, $7); outcome[substr($7, 1, 2)]++ }
        END {
            printf "\nruns: %d passed, %d failed, %d skipped\n", outcome["ok"], outcome["FA"], outcome["sk"]
            exit (outcome["FA"] > 0 || outcome["ok"] + outcome["sk"] == 0)
        }'
}
