#include "block.h"

_Static_assert(4 * MOST_KEYS <= LONGEST_REPLACEMENT, "`same` may give every key four bytes");

/* The kernel's callback. */
static void replace(const struct normalising *job, const uint8_t *at, size_t size, uint8_t *to,
                    struct replacement *slot) {
    const struct key_map *map = ((const struct block *)job)->map;
    struct character c = character_at(at, at + 4, map->encoding);
    uint32_t keys[MOST_KEYS];
    size_t count = keys_of(map, c.code, keys), written = 0;
    for (size_t i = 0; i < count; i++)
        written += spell_key(map, to + written, keys[i]);
    bool can_keep = c.size == size && written <= sizeof slot->bytes;
    *slot = (struct replacement){.read = (uint8_t)c.size,
                                 .written = (uint8_t)written,
                                 .is_edit = count != 1 || written != c.size,
                                 .character = can_keep ? (uint32_t)u64_load_short(at, size) : ~0u};
    memcpy(slot->bytes, to, sizeof slot->bytes);
}

static void normalise_block(struct block *block) {
    struct normalising *job = &block->job;
    uint64_t masks[MOST_MASKS];
    uint64_t pending = faststr_mask_members(&block->normaliser->irregulars, &block->test,
                                            block->keys, block->len, masks);
    if (!pending)
        return;
    if (!job->replace) {
        job->replace = replace;
        job->patches = false;
        job->encoding = block->map->encoding;
        memset(job->cache, 0xFF, sizeof job->cache);
    }
    block->len = backend()->normalise(block->keys, block->len, masks, pending, job);
    block->keys = job->keys;
    block->text.end = block->text.start + job->read;
    if (block->padding)
        memset(job->keys + block->len, 0, block->padding);
}

void faststr_read_block(struct block *block, struct span rest, size_t size) {
    size_t left = span_length(rest), read_past = max_size(2 * OVERRUN, block->padding);
    bool is_last = left <= LARGEST_LAST_BLOCK;
    block->len = is_last ? left : min_size(size, left - read_past);
    block->text = (struct span){rest.start, rest.start + block->len};
    block->keys = rest.start;
    block->has_triggers =
        block->normaliser &&
        backend()->index_set(rest.start, block->len, &block->normaliser->triggers) != FASTSTR_NPOS;
    if (is_last && (block->has_triggers || block->padding)) {
        block->keys = memcpy(block->last, rest.start, left);
        memset(block->last + left, 0, read_past);
    }
    block->job.replaced = block->job.edit_count = 0;
    if (block->has_triggers)
        normalise_block(block);

    struct edit *edits = block->job.edits;
    block->edit = edits;
    edits[0] = (struct edit){0, 0, 0};
    edits[block->job.edit_count + 1] = (struct edit){UINT16_MAX, UINT16_MAX, UINT16_MAX};
}
