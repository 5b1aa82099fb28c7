#include "block.h"

/* The kernel's callback. A character that need not be replaced is copied. */
static struct replacement replace(const struct normalising *job, const uint8_t *at, size_t size,
                                  uint8_t *to, struct replacement *slot) {
    const struct block *block = (const struct block *)job;
    struct character c = character_at(at, at + 4, job->encoding);
    struct replacement made = {.read = (uint8_t)c.size, .flags = IS_FALSE_ALARM};
    if (faststr_may_be_irregular(block->normaliser, at, job->encoding)) {
        uint32_t keys[MOST_KEYS];
        size_t count = keys_of(block->map, c.code, keys);
        for (size_t i = 0; i < count; i++)
            made.written += (uint8_t)spell_key(block->map, to + made.written, keys[i]);
        made.flags = count != 1 || made.written != c.size ? IS_EDIT : 0;
    } else {
        memcpy(to, at, 4);
        made.written = made.read;
    }
    if (c.size == size && made.written <= sizeof made.bytes) {
        memcpy(made.bytes, to, sizeof made.bytes);
        made.character = (uint32_t)u64_load_short(at, size);
        *slot = made;
    }
    return made;
}

/* Normalises the block's text, of which `source` is the start or a padded copy. */
static void normalise_block(struct block *block, const uint8_t *source) {
    /* Looking at code bytes costs as much as one false alarm in this many bytes. */
    enum { BYTES_PER_FALSE_ALARM = 48 };
    struct normalising *job = &block->job;
    if (!job->replace) {
        job->replace = replace;
        job->encoding = block->map->encoding;
        job->test = block->normaliser->test;
        job->has_cache = false;
    }
    if (!backend()->normalise(source, block->len, block->copy, job))
        return;
    block->text.end = block->text.start + job->read;
    block->keys = block->copy;
    block->len = job->written;
    if (job->false_alarms > job->read / BYTES_PER_FALSE_ALARM)
        faststr_refine_test(&job->test, block->normaliser, job->false_lead, job->encoding);
}

void faststr_read_block(struct block *block, struct span rest, size_t size) {
    size_t left = span_length(rest), len = min_size(size, left), trigger = FASTSTR_NPOS;
    if (len <= LARGEST_BLOCK && left < len + 2 * OVERRUN)
        len = left;
    if (block->normaliser)
        trigger = backend()->index_set(rest.start, len, &block->normaliser->triggers);
    if (trigger != FASTSTR_NPOS && size > LARGEST_BLOCK)
        len = min_size(len, max_size(trigger / 2 * 2, LARGEST_BLOCK));
    block->has_triggers = trigger < len;
    block->text = (struct span){rest.start, rest.start + len};
    block->keys = rest.start;
    block->len = len;
    block->job.replaced = block->job.edit_count = 0;

    size_t read_past = max_size(block->has_triggers ? 2 * OVERRUN : 0, block->padding);
    if (left < len + read_past) {
        /* The copy lies so far back that the kernel, which writes from the front, stays behind. */
        uint8_t *copy = block->copy + MOST_GROWTH + 2 * OVERRUN;
        memset(copy + left, 0, len + read_past - left);
        block->keys = memcpy(copy, rest.start, left);
    }
    if (block->has_triggers)
        normalise_block(block, block->keys);
    if (block->keys == block->copy && block->padding)
        memset(block->copy + block->len, 0, block->padding);

    struct edit *edits = block->job.edits;
    block->edit = edits;
    edits[0] = (struct edit){0, 0, 0};
    edits[block->job.edit_count + 1] = (struct edit){UINT16_MAX, UINT16_MAX, UINT16_MAX};
}
