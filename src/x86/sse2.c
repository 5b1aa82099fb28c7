/* The "sse2" backend on a CPU with nothing newer. Table look-ups need SSSE3 (see ssse3.c), so here
 * the three kernels that make them are the portable ones. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include <emmintrin.h>

#define HAVE_LOOKUP 0
#include "vector128.h"

#include "kernels.h"

static size_t index_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    return faststr_swar.index_set(text, len, set);
}

static size_t rindex_set(const uint8_t *text, size_t len, const faststr_byteset *set) {
    return faststr_swar.rindex_set(text, len, set);
}

static size_t utf8_fault(const uint8_t *text, size_t len) {
    return faststr_swar.utf8_fault(text, len);
}

const struct backend faststr_sse2 = BACKEND_TABLE("sse2");
#endif
