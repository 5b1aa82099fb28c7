# shellcheck shell=bash disable=SC2154 # scripts/test and scripts/lib/ set the variables
# The test groups for this machine's own CPU and compilers.

group_quick() {
    prepare_native
    need_packages lua-busted
    run native "$best" C build/native/spec/c/faststr_tests "$best"
    FASTSTR_EXPECT=$best run native "$best" busted scripts/lua spec/run.lua
}

group_native() {
    need_packages lua-busted libpcre2-dev
    prepare_native all pcre_test
    for backend in $(native_backends); do
        FASTSTR_BACKEND=$backend run native "$backend" ctest \
            ctest --test-dir build/native --verbose --no-tests=error -R "^$backend\$"
        FASTSTR_BACKEND=$backend run native "$backend" busted scripts/lua spec/run.lua
        FASTSTR_BACKEND=$backend run "patterns, against PCRE2" "$backend" C build/native/spec/c/pcre_test "$backend"
    done
    [ "$best" = avx512 ] || skip "native avx512" "this CPU lacks it; see the SIMDe run"
    FASTSTR_BACKEND=no-such run "native, unknown backend asked for" "$best" C \
        build/native/spec/c/faststr_tests "$best" bytes
    FASTSTR_EXPECT=$best run native "$best" example spec/examples/search.sh
    run "native, a filter of standard input" any example spec/examples/mask.sh
    run "native, a stream of over 4 GiB" any Lua scripts/lua spec/stream/long.lua
}

group_sanitize() {
    need_packages lua-busted
    prepare_sanitize all allocation_test fuzz_{kernels,patterns,unicode,dictionary}
    build_preset debug
    local runtime
    runtime=$(clang -print-file-name="libclang_rt.asan-$(uname -m).so")
    for backend in $(native_backends); do
        FASTSTR_BACKEND=$backend run_share "ASan and UBSan" "$backend" C \
            build/sanitize/spec/c/faststr_tests "$backend"
        FASTSTR_BACKEND=$backend run "ASan, unoptimised" "$backend" C \
            build/debug/spec/c/faststr_tests "$backend" bytes
        FASTSTR_BACKEND=$backend run_share "ASan and UBSan" "$backend" busted \
            env LD_PRELOAD="$runtime" LUA_CPATH_5_4='build/sanitize/?.so;;' \
            ASAN_OPTIONS=allocator_may_return_null=1 lua5.4 spec/run.lua
    done
    run "failing allocator, ASan" any C build/sanitize/spec/c/allocation_test
    run "fuzzing kernels, seeded" all libFuzzer scripts/fuzz kernels -seed=1 -runs=20000
    run "fuzzing patterns, seeded" any libFuzzer scripts/fuzz patterns -seed=1 -len_control=0 -runs=$((50 * share))
    run "fuzzing Unicode, seeded" all libFuzzer scripts/fuzz unicode -seed=1 -runs=5000
    run "fuzzing dictionaries, seeded" all libFuzzer scripts/fuzz dictionary -seed=1 -runs=5000
}

# Without address randomisation, which this ThreadSanitizer cannot bear on newer kernels.
group_threads() {
    prepare_native faststr
    build_preset threads threads_test
    run ThreadSanitizer any C setarch -R build/threads/spec/c/threads_test
}

group_simde() {
    need_packages libsimde-dev
    prepare_native simde_tests
    run_share "AVX-512 emulated by SIMDe" avx512 C build/native/spec/c/simde_tests avx512-simde
}

group_huge() {
    prepare_native
    for backend in $(native_backends); do
        FASTSTR_BACKEND=$backend run "over 4 GiB" "$backend" C build/native/spec/c/faststr_tests "$backend" huge
        wait
    done
    run "over 4 GiB" any Lua scripts/lua spec/text/huge.lua
}
