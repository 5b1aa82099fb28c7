/* The "sse2" backend on a CPU that has SSSE3, whose shuffle the set and UTF-8 kernels need. */
#include "../kernel/prelude.h"

#if defined(HAVE_X86)
#include "intrinsics.h"

TARGET_BEGIN("ssse3")
#include "vector128.h"

#include "loops.h"
#include "window.h"

#include "../kernel/all.h"
TARGET_END

const struct backend faststr_ssse3 = BACKEND_TABLE("sse2");
#endif
