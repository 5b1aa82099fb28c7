/* The NEON backend, for any little-endian arm64 CPU. */
#include "../kernel/prelude.h"

#if defined(HAVE_NEON)
#include <arm_neon.h>

#include "loops.h"

#include "../kernel/all.h"

#define BACKEND_NAME "neon"
#include "../kernel/twin.h"

const struct backend faststr_neon = TABLE_WITH_TWIN(BACKEND_NAME, TWIN);
#endif
