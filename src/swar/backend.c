/* The portable backend: 8 bytes at a time in general registers, on any CPU and byte order. */
#include "../kernel/prelude.h"

#if !defined(HAVE_SIMD128) /* an engine that loads such a build has SIMD, and needs no fallback */
#include "loops.h"

#include "../kernel/all.h"

#define BACKEND_NAME "swar"
#include "../kernel/tagged.h"

const struct backend faststr_swar = TABLE_WITH_TAGGED(BACKEND_NAME, TAGGED_TABLE);
#endif
