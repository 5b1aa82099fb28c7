/* The kernel that normalises a block of text, and makes its offset map. Vectors find the characters
 * to replace, and copy the runs between them. Each replacement is one more vector, from a cache. */
#ifndef FASTSTR_KERNEL_NORMALISE_H
#define FASTSTR_KERNEL_NORMALISE_H

#include "isa.h"

/* A bit for each unit of UTF-16 among the 64 bytes at `at` that passes the test. */
static ALWAYS_INLINE uint64_t unit_lanes(const struct character_test *test, const uint8_t *at) {
    const uint8_t *high = at + HIGH_BYTE, *low = at + LOW_BYTE;
    struct query wide = {.kind = QUERY_CHARACTERS, .count = 2, .text = {high, low}, .test = test};
    struct query is_narrow = {.kind = QUERY_PROBES, .count = 1, .text = {high}, .byte = {0}};
    struct query narrow = {.kind = QUERY_SET, .text = {low}, .set = &test->below_256};
    uint64_t lanes = block_lanes(&is_narrow, 0) & block_lanes(&narrow, 0);
    return (lanes | block_lanes(&wide, 0)) & LANE_ONES * 0x55;
}

/* As mask_blocks. `test` is a copy, so that the compiler knows that a store does not change it. */
static ALWAYS_INLINE uint64_t mask_characters(struct character_test test, enum encoding encoding,
                                              const uint8_t *text, size_t blocks, uint64_t *masks) {
    struct query by_lead = {.kind = QUERY_SET, .text = {text}, .set = &test.always};
    struct query by_code = {
        .kind = QUERY_CHARACTERS, .count = 3, .text = {text, text + 1, text + 2}, .test = &test};
    if (encoding != UTF16)
        return test.has_codes ? mask_blocks(&by_code, blocks, masks)
                              : mask_blocks(&by_lead, blocks, masks);
    uint64_t with_hits = 0;
    for (size_t block = 0; block < blocks; block++)
        with_hits |= (uint64_t)((masks[block] = unit_lanes(&test, text + 64 * block)) != 0)
                     << block;
    return with_hits;
}

/* Copies up to OVERRUN bytes too many, so that a short run takes no branch. */
static ALWAYS_INLINE void copy_run(uint8_t *to, const uint8_t *from, size_t len) {
    copy_64(to, from);
    for (size_t at = 64; UNLIKELY(at < len); at += 64)
        copy_64(to + at, from + at);
}

/* Writes the replacement of the character at `at`, and returns what is known of it. */
static ALWAYS_INLINE const struct replacement *replace_one(struct normalising *job,
                                                           const uint8_t *at, uint8_t *to,
                                                           struct replacement *missed,
                                                           enum encoding encoding) {
    static const uint8_t utf8_sizes[16] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 4};
    static const uint32_t size_masks[5] = {0, 0xFF, 0xFFFF, 0xFFFFFF, 0xFFFFFFFF};
    const uint32_t mixer = 0x9E3779B1;
    size_t size = encoding == UTF8 ? utf8_sizes[*at >> 4] : 1;
    if (encoding == UTF16)
        size = (at[HIGH_BYTE] & 0xFC) == 0xD8 ? 4 : 2;
    uint32_t character = (uint32_t)u64_load(at, 4) & size_masks[size];
    struct replacement *slot = &job->cache[character * mixer >> (32 - REPLACEMENT_BITS)];
    if (UNLIKELY(slot->character != character)) {
        *missed = job->replace(job, at, size, to, slot);
        return missed;
    }
    memcpy(to, slot, sizeof *slot);
    return slot;
}

static ALWAYS_INLINE void replace_all(struct normalising *job, const uint8_t *text, size_t len,
                                      uint8_t *keys, const uint64_t *masks, uint64_t pending,
                                      enum encoding encoding) {
    struct edit *edit = job->edits + 1;
    size_t read = 0, written = 0, false_alarms = 0, false_at = 0;
    while (pending) {
        struct offsets found;
        take_offsets(&found, masks, &pending);
        job->replaced += found.count;
        bool has_room = edit + found.count <= job->edits + MOST_EDITS;
        for (size_t i = 0, count = found.count; i < count; i++) {
            size_t at = found.all[i];
            if (UNLIKELY(!has_room || written + OVERRUN > read + MOST_GROWTH)) {
                len = at;
                pending = 0;
                break;
            }
            copy_run(keys + written, text + read, at - read);
            written += at - read;
            struct replacement missed;
            const struct replacement *one =
                replace_one(job, text + at, keys + written, &missed, encoding);
            size_t flags = one->flags, start = written;
            read = at + one->read;
            written += one->written;
            /* A branch on the flags would be mispredicted. */
            *edit = (struct edit){(uint16_t)start, (uint16_t)written, (uint16_t)read};
            edit += flags & IS_EDIT;
            false_alarms += flags / IS_FALSE_ALARM;
            false_at = flags & IS_FALSE_ALARM ? at : false_at;
        }
    }
    job->read = max_size(read, len); /* the last character may reach past `len` */
    copy_run(keys + written, text + read, job->read - read);
    job->written = written + job->read - read;
    job->edit_count = (size_t)(edit - job->edits) - 1;
    job->false_alarms = false_alarms;
    job->false_lead = text[false_at + (encoding == UTF16 ? HIGH_BYTE : 0)];
}

static bool normalise(const uint8_t *text, size_t len, uint8_t *keys, struct normalising *job) {
    uint64_t masks[MOST_MASKS];
    uint64_t pending = mask_characters(job->test, job->encoding, text, (len + 63) / 64, masks);
    pending = keep_starts(masks, pending, len, 1);
    if (!pending)
        return false;
    if (!job->has_cache)
        memset(job->cache, 0xFF, sizeof job->cache);
    job->has_cache = true;
    if (job->encoding == UTF8 && !COMPACT)
        replace_all(job, text, len, keys, masks, pending, UTF8);
    else
        replace_all(job, text, len, keys, masks, pending, job->encoding);
    return true;
}

#endif
