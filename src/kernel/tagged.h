/* For a backend that can run on arm64: a second table, for CPUs that can tag memory. It differs
 * only in a strlen that keeps to the string's own 16-byte granules. Define BACKEND_NAME first. */
#ifndef FASTSTR_KERNEL_TAGGED_H
#define FASTSTR_KERNEL_TAGGED_H

#include "prelude.h"

#if defined(HAVE_TAGGING) && defined(BACKEND_NAME)
static const struct backend tagged = {BACKEND_NAME, NULL, tagged_string_length,
                                      COMPARING_KERNELS(AS_ENTRY) LOOKUP_KERNELS(AS_ENTRY)};
#define TAGGED_TABLE (&tagged)
#else
#define TAGGED_TABLE NULL
#endif

#endif
