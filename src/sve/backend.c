/* The SVE backend, for any vector length. */
#include "../kernel/prelude.h"

#if defined(HAVE_SVE)
#include <arm_sve.h>

TARGET_BEGIN("+sve")
#include "loops.h"

#include "../kernel/all.h"
TARGET_END

const struct backend faststr_sve = BACKEND_TABLE("sve");
#endif
