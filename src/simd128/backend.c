/* The WebAssembly SIMD backend. */
#include "../kernel/prelude.h"

#if defined(HAVE_SIMD128)
#include <wasm_simd128.h>

#include "loops.h"
#include "window.h"

#include "../kernel/all.h"

const struct backend faststr_simd128 = BACKEND_TABLE("simd128");
#endif
