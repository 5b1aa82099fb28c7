/* The AVX-512 backend. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include <immintrin.h>

ALLOW_WIDE_SPILLS
TARGET_BEGIN("avx512f,avx512bw,avx512vl,bmi,bmi2,popcnt")
#include "vector512.h"

#include "kernels.h"
TARGET_END

const struct backend faststr_avx512 = BACKEND_TABLE("avx512");
#endif
