/* The "sse2" backend on a CPU with nothing newer. Table look-ups need SSSE3 (see ssse3.c), so here
 * the kernels that make them are the portable ones. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include <emmintrin.h>

#define HAVE_LOOKUP 0
#include "vector128.h"

#include "loops.h"
#include "window.h"

#include "../kernel/compare.h"
#include "../kernel/fast_path.h"
#include "../kernel/fuzzy.h"
#include "../kernel/scan.h"

#define AS_PORTABLE(result, name, parameters, arguments)                                           \
    static result portable_##name parameters {                                                     \
        return faststr_swar.name arguments;                                                        \
    }
LOOKUP_KERNELS(AS_PORTABLE)

#define AS_PORTABLE_ENTRY(result, name, parameters, arguments) portable_##name,
const struct backend faststr_sse2 = {"sse2", NULL, string_length,
                                     COMPARING_KERNELS(AS_ENTRY) LOOKUP_KERNELS(AS_PORTABLE_ENTRY)};
#endif
