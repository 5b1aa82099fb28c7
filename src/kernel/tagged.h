/* For a backend that can run on arm64: a second table, for CPUs that can tag memory. It differs
 * only in a strlen that keeps to the string's own 16-byte granules. Define BACKEND_NAME first. */
#ifndef FASTSTR_KERNEL_TAGGED_H
#define FASTSTR_KERNEL_TAGGED_H

#include "prelude.h"

#if defined(HAVE_TAGGING) && defined(BACKEND_NAME)
#define string_length tagged_string_length
static const struct backend tagged = BACKEND_TABLE(BACKEND_NAME);
#undef string_length
#define TAGGED_TABLE (&tagged)
#else
#define TAGGED_TABLE NULL
#endif

#endif
