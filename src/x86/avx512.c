/* The AVX-512 backend. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include "intrinsics.h"

ALLOW_WIDE_SPILLS
/* Clang 18 to 21 need the feature evex512, which Zig turns off. Other versions ignore the whole
 * list if it has a feature that they do not know. Apple numbers its own versions, and leaves
 * evex512 on. */
#if __clang_major__ >= 18 && __clang_major__ <= 21 && !defined(__apple_build_version__)
TARGET_BEGIN("avx512f,avx512bw,avx512vl,bmi,bmi2,popcnt,evex512")
#else
TARGET_BEGIN("avx512f,avx512bw,avx512vl,bmi,bmi2,popcnt")
#endif
#include "vector512.h"

#include "loops.h"
#include "window.h"

#include "../kernel/all.h"
TARGET_END

const struct backend faststr_avx512 = BACKEND_TABLE("avx512");
#endif
