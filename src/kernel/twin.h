/* For a backend that can run on arm64: its twin for tagged memory, which differs only in a strlen
 * that keeps to the string's own 16-byte granules. Define BACKEND_NAME first. */
#ifndef FASTSTR_KERNEL_TWIN_H
#define FASTSTR_KERNEL_TWIN_H

#include "prelude.h"

#if defined(HAVE_TAGGING) && defined(BACKEND_NAME)
#define string_length tagged_string_length
static const struct backend twin = BACKEND_TABLE(BACKEND_NAME);
#undef string_length
#define TWIN (&twin)
#else
#define TWIN NULL
#endif

#endif
