/* Usage: calls CONTENDER TEXT [NEEDLE]. Makes one call between two marks, for arm_model.lua to
 * trace: strlen, or a search for a needle that is missing from 4,096 bytes. The contenders `sets`
 * and `buckets` are those kernels, with a probe for each byte of the needle. `any` looks for any of
 * its bytes, and `row` for as many in a row that are not spaces. */
#define _GNU_SOURCE /* NOLINT: the C library's name, for memmem */
#include <stdlib.h>
#include <string.h>
#include <stringzilla/find.h>

#include "pattern/plan.h"
#include "text/sets.h"

enum { LEN = 4096 };

__attribute__((noinline)) void trace_mark(void) {
    __asm__ volatile("" ::: "memory");
}

static bool faststr_misses(const char *text, const char *needle, size_t size) {
    return needle ? faststr_index(text, LEN, needle, size) == FASTSTR_NPOS
                  : faststr_strlen(text) == LEN;
}

static bool glibc_misses(const char *text, const char *needle, size_t size) {
    return needle ? !memmem(text, LEN, needle, size) : strlen(text) == LEN;
}

static bool stringzilla_misses(const char *text, const char *needle, size_t size) {
    return needle && !sz_find_neon(text, LEN, needle, size);
}

static struct probe probes[MAX_PROBES];

static bool tables_miss(const char *text, size_t size, enum probe_kind kind) {
    struct probes in_use = {.columns = probes, .kind = kind, .count = (unsigned)size};
    for (size_t p = 0; p < size; p++)
        in_use.chosen[p] = (uint8_t)p;
    return !backend()->scan_tables((const uint8_t *)text, LEN - size + 1, &in_use).lanes;
}

static bool sets_miss(const char *text, const char *needle, size_t size) {
    return needle && tables_miss(text, size, SET_PROBE);
}

static bool buckets_miss(const char *text, const char *needle, size_t size) {
    return needle && tables_miss(text, size, BUCKET_PROBE);
}

static bool any_misses(const char *text, const char *needle, size_t size) {
    faststr_byteset set;
    faststr_byteset_init(&set, needle, size);
    return faststr_indexany(text, LEN, &set) == FASTSTR_NPOS;
}

static bool row_misses(const char *text, const char *needle, size_t size) {
    const uint8_t *start = (const uint8_t *)text;
    return needle && !faststr_find_row(&(struct row){size, set_of(' ')}, start, start + LEN);
}

int main(int argc, char **argv) {
    const char *expected = getenv("FASTSTR_EXPECT");
    if (argc < 3 || (expected && strcmp(expected, faststr_backend()) != 0))
        return EXIT_FAILURE;
    bool (*volatile misses)(const char *, const char *, size_t) =
        strcmp(argv[1], "faststr") == 0   ? faststr_misses
        : strcmp(argv[1], "sets") == 0    ? sets_miss
        : strcmp(argv[1], "buckets") == 0 ? buckets_miss
        : strcmp(argv[1], "any") == 0     ? any_misses
        : strcmp(argv[1], "row") == 0     ? row_misses
        : strcmp(argv[1], "glibc") == 0   ? glibc_misses
                                          : stringzilla_misses;
    static _Alignas(64) char memory[LEN + 64];
    char *text = memory + 16; /* as malloc might align it */
    for (size_t i = 0, period = strlen(argv[2]); i < LEN; i++)
        text[i] = argv[2][i % period];
    size_t size = argv[3] ? strlen(argv[3]) : 0;
    for (size_t p = 0; p < size && p < sizeof probes / sizeof *probes; p++) {
        uint8_t byte = (uint8_t)argv[3][p];
        probes[p].offset = p;
        probes[p].low[byte & 15] = probes[p].high[byte >> 4] = 1;
    }

    misses(text, argv[3], size); /* the first call picks the backend */
    trace_mark();
    bool missed = misses(text, argv[3], size);
    trace_mark();
    return missed ? EXIT_SUCCESS : EXIT_FAILURE;
}
