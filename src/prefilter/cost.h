/* The cost model: how likely a byte of text is to pass a probe, and what probes and false
 * candidates cost. These are guesses, made before any text is seen. A wrong one costs time, but
 * never changes a result. */
#ifndef FASTSTR_PREFILTER_COST_H
#define FASTSTR_PREFILTER_COST_H

#include "../text/encoding.h"

/* The unit of cost is the time that one byte probe takes over one byte of text. x86's wide vectors
 * make that time short, so everything else costs more units there. */
#if defined(HAVE_X86)
enum { CHEAP_PROBES = true, CANDIDATE_COST = 2048 };
#else
enum { CHEAP_PROBES = false, CANDIDATE_COST = 1024 };
#endif
#define SET_PROBE_COST 2.5F
/* What a false candidate costs in set probes. */
enum { SET_CANDIDATE_COST = CANDIDATE_COST * 2 / 5 };

/* The costs by which a dictionary chooses its method, as measured on x86. */
enum {
    QGRAM_COST = 100,
    LOOKUP_COST = 100,           /* of one bucket probe on one vector */
    DROPPED_COST = 500,          /* of a candidate at which no word of any length can lie */
    REPLACEMENT_COST = 750,      /* of normalising a character */
    FINDER_COST = 160,           /* of a Unicode finder's byte probes, on 64 bytes */
    FINDER_CANDIDATE_COST = 3500 /* of its false candidate */
};

extern INTERNAL const char faststr_commonness_digits[256 + 1];

/* From 0 to 9. Each step up is about twice as common, and 9 is one byte in eight. */
static ALWAYS_INLINE unsigned commonness(uint8_t byte) {
    return (unsigned)faststr_commonness_digits[byte] - '0';
}

/* The chance that a byte of some text is this one. */
static ALWAYS_INLINE float byte_chance(uint8_t byte) {
    return (float)(1 << commonness(byte)) / 4096;
}

/* The chance that it is in the set. */
INTERNAL float faststr_set_chance(const faststr_byteset *set);

/* The chance that it is spelling[at], in a text of the same script as the spelling. There, a UTF-8
 * lead byte or the high byte of a UTF-16 unit is shared by nearly every letter. */
INTERNAL float faststr_chance_in_script(const uint8_t *spelling, size_t at, enum encoding encoding);

#endif
