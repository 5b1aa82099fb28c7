/* The portable backend: 8 bytes at a time in general registers, on any CPU and byte order. */
#include "../kernel/prelude.h"

#include "loops.h"

#include "../kernel/all.h"

const struct backend faststr_swar = BACKEND_TABLE("swar");
