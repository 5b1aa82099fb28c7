/* A guess at which bytes are rare, for choosing probes before the text has shown it. */
#ifndef FASTSTR_COMMONNESS_H
#define FASTSTR_COMMONNESS_H

#include "platform.h"

extern INTERNAL const char faststr_commonness_digits[256 + 1];

/* From 0 to 9. Each step up is about twice as common, and 9 is one byte in eight. */
static ALWAYS_INLINE unsigned commonness(uint8_t byte) {
    return (unsigned)faststr_commonness_digits[byte] - '0';
}

/* The same as a share of the text, in parts of WHOLE_TEXT. */
enum { WHOLE_TEXT = 4096 };
static ALWAYS_INLINE unsigned byte_share(uint8_t byte) {
    return 1u << commonness(byte);
}

#endif
