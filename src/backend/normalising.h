/* What the normalise kernel works on. keys/block.h has an example. */
#ifndef FASTSTR_BACKEND_NORMALISING_H
#define FASTSTR_BACKEND_NORMALISING_H

#include "../base/masks.h"

/* A vector test for a set of characters, which may pass others too. It looks at two things: a
 * character's lead, which is its first byte or in UTF-16 its high byte; and eight more of its bits,
 * which code_byte gives. */
struct character_test {
    faststr_byteset always;    /* leads that pass whatever follows */
    faststr_byteset sometimes; /* leads that pass if the code byte is among the `codes` */
    faststr_byteset codes;
    faststr_byteset below_256; /* in UTF-16, the low bytes that pass if the lead is 0 */
    bool has_codes;
};

enum { LOW_BYTE = IS_BIG_ENDIAN, HIGH_BYTE = !IS_BIG_ENDIAN }; /* of a UTF-16 unit */

/* It differs for each of 256 characters in a row, if they have no more than three bytes. */
static ALWAYS_INLINE uint8_t code_byte(const uint8_t *at, enum encoding encoding) {
    if (encoding == UTF16)
        return at[LOW_BYTE];
    at += at[0] >= 0xE0;
    return (uint8_t)(at[0] << 6 ^ at[1]);
}

/* What a character is to be replaced with. The kernel copies all 16 bytes of this at once. */
struct replacement {
    uint8_t bytes[9]; /* enough for the three keys of a Hangul syllable */
    uint8_t read, written;
    uint8_t flags;
    uint32_t character; /* its own bytes */
};
enum { IS_EDIT = 1, IS_FALSE_ALARM = 2 /* the test should not have passed it */ };
enum { REPLACEMENT_BITS = 9 };

/* An entry of the offset map, for a character that has changed its size or has several keys. */
struct edit {
    uint16_t keys_start, keys_end, text_end;
};

/* The kernel stops early, rather than make more edits or let the text grow by more bytes. */
enum { MOST_EDITS = 1024, MOST_GROWTH = 2048 };
/* It may read or write this far past what it needs. No character's keys are longer. */
enum { OVERRUN = 64 };

struct normalising {
    enum encoding encoding;
    struct character_test test;
    /* For a character that the `cache` lacks. Writes its replacement at `to`, and may store that in
     * `slot` if the character has `size` bytes, as its lead implies. */
    struct replacement (*replace)(const struct normalising *job, const uint8_t *at, size_t size,
                                  uint8_t *to, struct replacement *slot);

    /* Results. The offset map starts at edits[1]. */
    size_t read, written, replaced, edit_count;
    size_t false_alarms;
    uint8_t false_lead; /* of one of those */
    struct edit edits[MOST_EDITS + 2];

    bool has_cache; /* false at first */
    struct replacement cache[1 << REPLACEMENT_BITS];
};

#endif
