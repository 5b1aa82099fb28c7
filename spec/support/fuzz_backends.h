/* For a fuzzer that runs the C tests' checks on every backend that this CPU has. */
#ifndef FASTSTR_SPEC_BACKENDS_H
#define FASTSTR_SPEC_BACKENDS_H

#include <stdio.h>
#include <stdlib.h>

#include "backend/backend.h"
#include "harness.h"

void expect(size_t actual, size_t expected, const char *call, const char *file, int line) {
    if (actual == expected)
        return;
    fprintf(stderr, "%s:%d: %s gave %zu, not %zu, on %s\n", file, line, call, actual, expected,
            faststr_backend());
    abort();
}

/* The table of the best backend, and all those below it. */
static const struct backend *const *runnable_backends(void) {
    static const struct backend *const all[] = {
#if defined(HAVE_X86)
        &faststr_avx512,
        &faststr_avx2,
        &faststr_ssse3,
        &faststr_sse2,
#elif defined(HAVE_NEON)
        &faststr_neon,
#endif
        &faststr_swar,
        NULL
    };
    const struct backend *const *best = all;
    faststr_backend();
    while (*best && *best != backend())
        best++;
    return *best ? best : all;
}

#endif
