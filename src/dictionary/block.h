/* The part of a text that the filter has in hand. block.c has an example. */
#ifndef FASTSTR_DICTIONARY_BLOCK_H
#define FASTSTR_DICTIONARY_BLOCK_H

#include "dictionary.h"
#include "masks.h"

/* A block has no more bytes of text than this, and no more starts, though its keys may be longer.
 */
enum { LARGEST_BLOCK = 64 * MOST_MASKS, COPIED_AT_ONCE = 32 };

/* From offset `from` in the keys on, the text lies so many bytes further. */
struct shift {
    uint16_t from;
    int16_t by;
};

/* A character of up to three bytes, and the usual spelling of its key. */
struct respelling {
    uint32_t from; /* its bytes; 0 for none */
    uint8_t to[4]; /* up to three bytes; the last says how many */
};

enum { RESPELLING_BITS = 9 };

/* One serves for block after block, once `has_cache` has been cleared. */
struct block {
    const uint8_t *text; /* where it starts */
    /* Its keys in their usual spelling, but for the ignored bits. That is the text itself or a
     * copy. It can be read as far as the filter reaches from any of the starts, in whole masks
     * of 64. */
    const uint8_t *keys;
    size_t len;        /* of the keys */
    size_t starts;     /* how many of them to search from */
    bool is_too_short; /* it is nearly all accents, so the filter would read past its keys */
    bool
        has_joins; /* respelling may have joined two ill-formed parts into what seems a character */

    bool was_probed; /* for irregular spellings, as it has a byte that such a one might */
    size_t respelt;  /* how many characters */

    bool has_cache;
    struct respelling cache[1 << RESPELLING_BITS]; /* a hash table of those seen so far */
    struct shift shifts[LARGEST_BLOCK / 2 + 2]; /* the first is {0, 0}; the last is never reached */
    /* A spelling may grow by half. */
    uint8_t copy[LARGEST_BLOCK * 3 / 2 + 2 * COPIED_AT_ONCE + 64 + LONGEST_SPELLING + 64];
};

/* Takes about so many starts, a multiple of 64, from the beginning of `rest`. */
INTERNAL void faststr_dictionary_read_block(const faststr_dictionary *dictionary,
                                            struct block *block, struct span rest, size_t starts);

/* Where an offset in the keys lies in the text. `shift` moves on to that offset's. */
static ALWAYS_INLINE const uint8_t *place_in_text(const struct block *block,
                                                  const struct shift **shift, size_t offset) {
    while ((*shift)[1].from <= offset)
        ++*shift;
    return block->text + offset + (*shift)->by;
}

#endif
