/* What the kernels that find and replace characters work on. keys/block.h has an example. */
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
    enum encoding encoding;
    bool has_codes;
};

/* Eight bits that tell a character from its 255 neighbours: in UTF-16 its low byte, and in UTF-8 a
 * mixture of its last two bytes. Of a character of four bytes it takes the middle two. */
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
    bool is_edit;
    uint32_t character; /* its own bytes; or all ones, if this entry is not to be used again */
};
enum { REPLACEMENT_BITS = 9 };

/* An entry of the offset map, for a character that has changed its size or has several keys. */
struct edit {
    uint16_t keys_start, keys_end, text_end;
};

/* The kernel stops early, rather than make more edits or write more bytes. */
enum { MOST_EDITS = 1024, MOST_WRITTEN = 64 * MOST_MASKS };
/* It may read or write OVERRUN bytes past what it needs. Its caller may add MOST_PADDING. */
enum { OVERRUN = 64, MOST_PADDING = 320, LONGEST_REPLACEMENT = 72 };

struct normalising {
    enum encoding encoding;
    /* For a character that the `cache` lacks: writes its replacement at `to`, and fills the `slot`.
     * The character has `size` bytes, if it is well-formed. */
    void (*replace)(const struct normalising *job, const uint8_t *at, size_t size, uint8_t *to,
                    struct replacement *slot);
    struct replacement cache[1 << REPLACEMENT_BITS];
    bool patches; /* in the last block, few replacements were edits */

    /* The results. The offset map starts at edits[1]. */
    size_t read, written, replaced, edit_count;
    struct edit edits[MOST_EDITS + 2];
    uint8_t keys[MOST_WRITTEN + OVERRUN + MOST_PADDING];
};

#endif
