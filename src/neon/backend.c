/* The NEON backend, for any little-endian arm64 CPU. */
#include "../kernel/prelude.h"

#if defined(HAVE_NEON)
#include <arm_neon.h>

#include "marks.h"
#include "sweep.h"

#include "../kernel/all.h"
#include "loops.h"

const struct backend faststr_neon = BACKEND_TABLE("neon");
#endif
