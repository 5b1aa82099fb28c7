/* The AVX2 backend. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include "intrinsics.h"

ALLOW_WIDE_SPILLS
TARGET_BEGIN("avx2,bmi,bmi2,popcnt")
#include "vector256.h"

#include "loops.h"
#include "window.h"

#include "../kernel/all.h"
TARGET_END

const struct backend faststr_avx2 = BACKEND_TABLE("avx2");
#endif
