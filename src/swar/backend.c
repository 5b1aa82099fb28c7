/* The portable backend: 8 bytes at a time in general registers, on any CPU and byte order. */
#include "../kernel/prelude.h"

/* A wasm engine that loads a SIMD build needs no fallback. Every backend must include its kernels
 * inside an #if in any case, since that is how scripts/amalgamate knows to give it its own copy. */
#if !defined(HAVE_SIMD128)
#include "loops.h"
#include "window.h"

#include "../kernel/all.h"

#define BACKEND_NAME "swar"
#include "../kernel/tagged.h"

const struct backend faststr_swar = TABLE_WITH_TAGGED(BACKEND_NAME, TAGGED_TABLE);
#endif
