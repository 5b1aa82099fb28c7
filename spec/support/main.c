/* Usage: faststr_tests BACKEND [SUITE]. Fails unless BACKEND is the one in use; with --skip first,
 * exits with CTest's code for a skipped test instead. */
#include <stdio.h>
#include <stdlib.h>

#include "harness.h"
#include "memory.h"

enum { SKIPPED = 77 };

static const struct {
    const char *name;
    void (*run)(void);
} suites[] = {{"bytes", test_bytes},
              {"sets", test_sets},
              {"case", test_case},
              {"search", test_search},
              {"hard", test_hard_search},
              {"utf8", test_utf8},
              {"cpu", test_cpu},
              {"steps", test_pattern_steps},
              {"unicode", test_unicode},
              {"dictionary", test_dictionary},
              {"exact-lists", test_exact_lists},
              {"near-misses", test_near_misses},
              {"rules", test_loose},
              {"options", test_options},
              {"fuzzy", test_fuzzy},
              {"pattern_sets", test_pattern_sets},
              {"streams", test_streams},
              {"hostile-rules", test_hostile_loose}};

static unsigned long long seed = 1, random_state, checks;

static int share = 100;

int share_of(int rounds) {
    return (int)(((long long)rounds * share + 99) / 100);
}

size_t sweep_stride(void) {
    return (size_t)(100 / share) | 1;
}

size_t stress_size(size_t size) {
    return share >= 100 ? size : share > 12 ? size * (size_t)share / 100 : size / 8;
}

size_t random_below(size_t bound) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)((random_state >> 32) * bound >> 32);
}

void fill_from(char *bytes, size_t len, const char *alphabet, size_t letters) {
    for (size_t i = 0; i < len; i++)
        bytes[i] = alphabet[random_below(letters)];
}

void expect(size_t actual, size_t expected, const char *call, const char *file, int line) {
    checks++;
    if (actual == expected)
        return;
    printf("%s:%d: %s\n  gave %lld, not %lld, on %s with FASTSTR_SEED=%llu\n", file, line, call,
           (long long)(ptrdiff_t)actual, (long long)(ptrdiff_t)expected, faststr_backend(), seed);
    print_inputs();
    exit(EXIT_FAILURE);
}

void for_each_layout(void (*check)(size_t len, int placement)) {
    for (size_t len = 0; len <= 300; len++)
        for (size_t placement = 0; placement < PLACEMENTS; placement++)
            if (placement % AT_PAGE_END == 0 || (len + placement) % sweep_stride() == 0)
                check(len, (int)placement);
    for (size_t len = 301; len <= 1100; len += sweep_stride()) {
        check(len, (int)random_below(AT_PAGE_END));
        check(len, len % 2 ? AT_PAGE_END : 0);
    }
}

int main(int argc, char **argv) {
    bool may_skip = argc > 1 && strcmp(argv[1], "--skip") == 0;
    argc -= may_skip;
    argv += may_skip;
    if (argc < 2) {
        puts("usage: faststr_tests [--skip] BACKEND [SUITE]");
        return EXIT_FAILURE;
    }
    if (strcmp(argv[1], faststr_backend()) != 0) {
        printf("%s: the backend is %s, not %s\n", may_skip ? "skipped" : "failed",
               faststr_backend(), argv[1]);
        return may_skip ? SKIPPED : EXIT_FAILURE;
    }
    const char *chosen_seed = getenv("FASTSTR_SEED");
    if (chosen_seed)
        seed = strtoull(chosen_seed, NULL, 10);
    const char *chosen_share = getenv("FASTSTR_SHARE");
    if (chosen_share && (share = (int)strtol(chosen_share, NULL, 10)) < 1) {
        puts("FASTSTR_SHARE must be a whole number of per cent, from 1");
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < COUNT_OF(suites); i++) {
        random_state = seed;
        if (argc < 3 || strcmp(argv[2], suites[i].name) == 0)
            suites[i].run();
    }
    if (argc == 3 && strcmp(argv[2], "huge") == 0) /* only by name: it takes over 4 GiB */
        test_huge();
    if (argc == 3 && strcmp(argv[2], "tagging") == 0) /* and this needs Arm's MTE */
        test_tagging();
    printf("%s: %llu checks passed\n", faststr_backend(), checks);
    return checks ? EXIT_SUCCESS : EXIT_FAILURE;
}
