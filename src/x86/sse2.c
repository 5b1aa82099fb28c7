/* The "sse2" backend on a CPU with nothing newer. Table look-ups need SSSE3 (see ssse3.c), so here
 * the kernels that make them are the portable ones. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include <emmintrin.h>

#define HAVE_LOOKUP 0
#include "vector128.h"

#include "kernels.h"

#define AS_PORTABLE(result, name, parameters, arguments)                                           \
    static result name parameters {                                                                \
        return faststr_swar.name arguments;                                                        \
    }
LOOKUP_KERNELS(AS_PORTABLE)

const struct backend faststr_sse2 = BACKEND_TABLE("sse2");
#endif
