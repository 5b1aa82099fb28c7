/* The NEON backend, for any little-endian arm64 CPU. */
#include "../kernel/prelude.h"

#if defined(HAVE_NEON)
#include <arm_neon.h>

#include "loops.h"
#include "window.h"

#include "../kernel/all.h"

#define BACKEND_NAME "neon"
#include "../kernel/tagged.h"

const struct backend faststr_neon = TABLE_WITH_TAGGED(BACKEND_NAME, TAGGED_TABLE);
#endif
