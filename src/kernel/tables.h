/* The 16-entry tables that vector backends look nibbles up in. */
#ifndef FASTSTR_KERNEL_TABLES_H
#define FASTSTR_KERNEL_TABLES_H

#include <stdint.h>

/* A byte's bit within its row of a faststr_byteset, by the byte's high nibble. */
static const uint8_t set_bit_by_high[16] = {1, 2, 4, 8, 16, 32, 64, 128,
                                            1, 2, 4, 8, 16, 32, 64, 128};

/* UTF-8 validation by Keiser and Lemire's method. Each way in which two neighbouring bytes can be
 * wrong gets a bit. A table entry holds the bits whose description its nibble fits, so the three
 * look-ups, ANDed, leave the errors of the pair. */
enum {
    CUT_SHORT = 1 << 0,  /* C0..FF, then no continuation */
    STRAY = 1 << 1,      /* 00..7F, then a continuation */
    OVERLONG_2 = 1 << 2, /* C0 or C1, then a continuation */
    OVERLONG_3 = 1 << 3, /* E0, then 80..9F */
    SURROGATE = 1 << 4,  /* ED, then A0..BF */
    BAD_4_LOW = 1 << 5,  /* F0 or F5..FF, then 80..8F */
    BAD_4_HIGH = 1 << 6, /* F4..FF, then 90..BF */
    CONTINUED = 1 << 7,  /* two continuations: needed in a third or fourth byte, wrong elsewhere */

    ANY_LOW = CUT_SHORT | STRAY | CONTINUED,
    ABOVE_F4 = ANY_LOW | BAD_4_LOW | BAD_4_HIGH,
    ANY_CONTINUATION = STRAY | OVERLONG_2 | CONTINUED,

    /* Subtracting these with saturation leaves the top bit only in leads of 3 or 4, and 4 bytes. */
    LEAD_3_BIAS = 0xE0 - 0x80,
    LEAD_4_BIAS = 0xF0 - 0x80
};

/* clang-format off */
static const uint8_t utf8_by_previous_high[16] = {
    /* 0-7 */ STRAY, STRAY, STRAY, STRAY, STRAY, STRAY, STRAY, STRAY,
    /* 8-B */ CONTINUED, CONTINUED, CONTINUED, CONTINUED,
    /* C   */ CUT_SHORT | OVERLONG_2,
    /* D   */ CUT_SHORT,
    /* E   */ CUT_SHORT | OVERLONG_3 | SURROGATE,
    /* F   */ CUT_SHORT | BAD_4_LOW | BAD_4_HIGH,
};

static const uint8_t utf8_by_previous_low[16] = {
    /* 0   */ ANY_LOW | OVERLONG_2 | OVERLONG_3 | BAD_4_LOW,
    /* 1   */ ANY_LOW | OVERLONG_2,
    /* 2-3 */ ANY_LOW, ANY_LOW,
    /* 4   */ ANY_LOW | BAD_4_HIGH,
    /* 5-C */ ABOVE_F4, ABOVE_F4, ABOVE_F4, ABOVE_F4, ABOVE_F4, ABOVE_F4, ABOVE_F4, ABOVE_F4,
    /* D   */ ABOVE_F4 | SURROGATE,
    /* E-F */ ABOVE_F4, ABOVE_F4,
};

static const uint8_t utf8_by_current_high[16] = {
    /* 0-7 */ CUT_SHORT, CUT_SHORT, CUT_SHORT, CUT_SHORT, CUT_SHORT, CUT_SHORT, CUT_SHORT, CUT_SHORT,
    /* 8   */ ANY_CONTINUATION | OVERLONG_3 | BAD_4_LOW,
    /* 9   */ ANY_CONTINUATION | OVERLONG_3 | BAD_4_HIGH,
    /* A-B */ ANY_CONTINUATION | SURROGATE | BAD_4_HIGH, ANY_CONTINUATION | SURROGATE | BAD_4_HIGH,
    /* C-F */ CUT_SHORT, CUT_SHORT, CUT_SHORT, CUT_SHORT,
};
/* clang-format on */

#endif
