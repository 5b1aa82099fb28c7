/* The SVE backend, for any vector length. */
#include "../kernel/prelude.h"

#if defined(HAVE_SVE)
#include <arm_sve.h>

TARGET_BEGIN("+sve")
#include "loops.h"
#include "window.h"

#include "../kernel/all.h"
TARGET_END

#define BACKEND_NAME "sve"
#include "../kernel/tagged.h"

const struct backend faststr_sve = TABLE_WITH_TAGGED(BACKEND_NAME, TAGGED_TABLE);
#endif
