/* A block is a part of a text with its irregular characters (normaliser.h) replaced, so that a
 * search by bytes can run on it. Its offset map leads back to the text. Under `loose`:
 *
 *     text   Z  C3 BC  r  i  c  h     e  CC 81  s     E1 BA 9E       Zürich, és, ẞ
 *     keys   Z  u      r  i  c  h     e         s     s  s
 *
 *     edit   keys_start   keys_end   text_end
 *     ü      1            2          3
 *     ◌́      8            8          11
 *     ẞ      10           12         16
 *
 * Offset 8 in the keys is 11 in the text as a match's start, and 9 as its end. Offset 11 lies
 * inside a character, so no match starts or ends there. */
#ifndef FASTSTR_KEYS_BLOCK_H
#define FASTSTR_KEYS_BLOCK_H

#include "edges.h"
#include "normaliser.h"

/* The most bytes of text in a block. The last is copied, to be padded, and may be all of a
 * network packet. */
enum { LARGEST_BLOCK = 64 * MOST_MASKS, LARGEST_LAST_BLOCK = 1536 };

struct block {
    struct normalising job; /* it comes first, so that its callback can find the block */
    const struct key_map *map;
    const struct normaliser *normaliser; /* NULL if no character is irregular */
    struct character_test test;          /* for those, suited to this text */
    size_t padding;                      /* how far past the keys a search may read */

    struct span text;
    const uint8_t *keys;     /* the text itself, or a copy */
    size_t len;              /* of the keys */
    bool has_triggers;       /* the kernel has had to look at it */
    const struct edit *edit; /* the last before the latest offset that was asked about */
    uint8_t last[LARGEST_LAST_BLOCK + MOST_PADDING];
};

/* One struct serves for block after block, and learns from each. */
static ALWAYS_INLINE void start_blocks(struct block *block, const struct key_map *map,
                                       const struct normaliser *normaliser, size_t padding) {
    block->map = map;
    block->normaliser = normaliser;
    block->padding = padding;
    block->job.replace = NULL;
    if (normaliser)
        block->test = normaliser->irregulars.test;
}

/* Takes about `size` bytes from the start of `rest`: an even number, up to LARGEST_BLOCK. It takes
 * fewer if the keys are longer than the text. */
INTERNAL void faststr_read_block(struct block *block, struct span rest, size_t size);

/* ---- The offset map. It is quickest if each offset is near the one before. ---- */

/* Whether `offset`, the latest given to place_in_text, lies among one character's keys. */
static ALWAYS_INLINE bool is_inside_character(const struct block *block, size_t offset) {
    return block->edit[1].keys_start < offset;
}

/* The start of the first character whose keys lie at `offset` or beyond. */
static ALWAYS_INLINE const uint8_t *place_in_text(struct block *block, size_t offset) {
    const struct edit *edit = block->edit;
    while (UNLIKELY(edit->keys_end > offset))
        edit--;
    while (edit[1].keys_end <= offset)
        edit++;
    block->edit = edit;
    if (UNLIKELY(is_inside_character(block, offset)))
        return block->text.start + edit[1].text_end;
    return block->text.start + edit->text_end + (offset - edit->keys_end);
}

/* For well-formed keys from the latest offset given to place_in_text up to `offset`: the end of the
 * character that has the last of them. It is NULL if that character has more, or if the keys only
 * seem well-formed, because a dropped character lay between two ill-formed parts. */
static ALWAYS_INLINE const uint8_t *end_in_text(const struct block *block, size_t offset) {
    const struct edit *edit = block->edit;
    while (edit[1].keys_start < offset) {
        edit++;
        if (UNLIKELY(edit->keys_end >= offset))
            return edit->keys_end > offset ? NULL : block->text.start + edit->text_end;
        if (UNLIKELY(continues_character(block->keys + edit->keys_end, block->map->encoding)))
            return NULL;
    }
    return block->text.start + edit->text_end + (offset - edit->keys_end);
}

#endif
