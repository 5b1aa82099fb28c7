/* The kernels that normalise a block of text. Vectors find the characters to replace, and copy the
 * runs between them. Each replacement is one more vector, from a cache. */
#ifndef FASTSTR_KERNEL_NORMALISE_H
#define FASTSTR_KERNEL_NORMALISE_H

#include "isa.h"

/* ---- Finding the characters ---- */

/* A bit for each of the 64 bytes at `at` where a character starts that passes the test. */
static ALWAYS_INLINE uint64_t character_lanes(const struct character_test *test, const uint8_t *at,
                                              bool is_utf16, bool has_codes) {
    const uint8_t *high = at + HIGH_BYTE, *low = at + LOW_BYTE;
    struct query leads = {QUERY_SET, .text = {at}, .set = &test->always};
    struct query bytes = {QUERY_CHARACTERS, 3, .text = {at, at + 1, at + 2}, .test = test};
    struct query units = {QUERY_CHARACTERS, 2, .text = {high, low}, .test = test};
    struct query no_lead = {QUERY_PROBES, 1, .text = {high}, .byte = {0}};
    struct query below_256 = {QUERY_SET, .text = {low}, .set = &test->below_256};
    if (!is_utf16)
        return has_codes ? block_lanes(&bytes, 0) : block_lanes(&leads, 0);
    uint64_t lanes = block_lanes(&no_lead, 0) & block_lanes(&below_256, 0);
    return (lanes | block_lanes(&units, 0)) & LANE_ONES * 0x55;
}

/* `test` is a copy, so that the compiler knows that storing a mask does not change it. */
static ALWAYS_INLINE uint64_t mask_by_test(const uint8_t *text, size_t len,
                                           struct character_test test, uint64_t *masks,
                                           bool is_utf16, bool has_codes) {
    uint64_t with_hits = 0;
    for (size_t block = 0; block < len / 64; block++) {
        masks[block] = character_lanes(&test, text + 64 * block, is_utf16, has_codes);
        with_hits |= (uint64_t)(masks[block] != 0) << block;
    }
    return with_hits;
}

static uint64_t mask_characters(const uint8_t *text, size_t len, const struct character_test *test,
                                uint64_t *masks) {
    if (test->encoding == UTF16)
        return mask_by_test(text, len, *test, masks, true, true);
    return test->has_codes ? mask_by_test(text, len, *test, masks, false, true)
                           : mask_by_test(text, len, *test, masks, false, false);
}

/* ---- Replacing them ---- */

/* Copies up to OVERRUN bytes too many, so that a short run takes no branch. */
static ALWAYS_INLINE void copy_run(uint8_t *to, const uint8_t *from, size_t len) {
    copy_64(to, from);
    for (size_t at = 64; UNLIKELY(at < len); at += 64)
        copy_64(to + at, from + at);
}

/* A mask of the bytes that the character at `at` has, if it is well-formed. */
static ALWAYS_INLINE uint32_t own_bytes(const uint8_t *at, enum encoding encoding) {
    static const uint32_t by_high_nibble[16] = {0xFF,   0xFF,   0xFF,     0xFF, 0xFF, 0xFF,
                                                0xFF,   0xFF,   0xFF,     0xFF, 0xFF, 0xFF,
                                                0xFFFF, 0xFFFF, 0xFFFFFF, ~0u};
    if (encoding == UTF16)
        return (at[HIGH_BYTE] & 0xFC) == 0xD8 ? ~0u : 0xFFFF;
    return encoding == UTF8 ? by_high_nibble[*at >> 4] : 0xFF;
}

/* Writes the replacement of the character at `at`, and returns what is known of it. */
static ALWAYS_INLINE const struct replacement *
replace_one(struct normalising *job, const uint8_t *at, uint8_t *to, enum encoding encoding) {
    /* Of 300,000 random odd numbers, this made the letters of nine scripts collide the least. */
    const uint32_t mixer = 0x23B2AEA9;
    uint32_t own = own_bytes(at, encoding), character = (uint32_t)u64_load(at, 4) & own;
    struct replacement *slot = job->cache + (character * mixer >> (32 - REPLACEMENT_BITS));
    if (UNLIKELY(slot->character != character))
        job->replace(job, at, count_bits(own) / 8, to, slot);
    else
        memcpy(to, slot, sizeof *slot);
    return slot;
}

/* Until a block's first edit, its keys lie where its text does, so one copy can be patched. That is
 * all that Greek, Cyrillic and Arabic mostly need. Moves `read` on, and returns the first of the
 * `found` that it has not done. */
static ALWAYS_INLINE const uint16_t *patch(struct normalising *job, const uint8_t *text,
                                           size_t *read, const struct offsets *found,
                                           enum encoding encoding) {
    const uint16_t *at = found->all, *end = at + found->count;
    copy_run(job->keys + *read, text + *read, end[-1] - *read);
    for (uint8_t unused[LONGEST_REPLACEMENT]; at < end; at++) {
        const struct replacement *one = replace_one(job, text + *at, unused, encoding);
        if (one->is_edit)
            break;
        uint64_t old = u64_load(text + *at, 4), own = low_bits(8 * (size_t)one->read);
        u64_store(job->keys + *at, 4, old ^ ((old ^ u64_load(one->bytes, 4)) & own));
        *read = (size_t)*at + one->read;
    }
    return at;
}

static ALWAYS_INLINE void replace_all(const uint8_t *text, size_t len, const uint64_t *masks,
                                      uint64_t pending, struct normalising *job,
                                      enum encoding encoding) {
    struct edit *edit = job->edits + 1;
    size_t read = 0, written = 0;
    while (pending) {
        struct offsets found;
        take_offsets(&found, masks, &pending);
        job->replaced += found.count;
        bool is_map_full = edit + found.count > job->edits + MOST_EDITS;
        size_t room = is_map_full ? 0 : MOST_WRITTEN - LONGEST_REPLACEMENT;
        const uint16_t *at = found.all, *end = at + found.count;
        if (job->patches && edit == job->edits + 1) {
            at = patch(job, text, &read, &found, encoding);
            written = read;
        }
        for (; at < end; at++) {
            size_t start = written + (*at - read);
            if (UNLIKELY(start >= room)) {
                len = *at;
                pending = 0;
                break;
            }
            copy_run(job->keys + written, text + read, *at - read);
            const struct replacement *one =
                replace_one(job, text + *at, job->keys + start, encoding);
            read = (size_t)*at + one->read;
            written = start + one->written;
            *edit = (struct edit){(uint16_t)start, (uint16_t)written, (uint16_t)read};
            edit += one->is_edit; /* a branch would be mispredicted */
        }
    }
    /* The last character may reach past `len`. */
    size_t rest = min_size(len - min_size(len, read), MOST_WRITTEN - written);
    copy_run(job->keys + written, text + read, rest);
    job->read = read + rest;
    job->written = written + rest;
    job->edit_count = (size_t)(edit - job->edits) - 1;
    job->patches = 8 * job->edit_count < job->replaced;
}

static size_t normalise(const uint8_t *text, size_t len, const uint64_t *masks, uint64_t pending,
                        struct normalising *job) {
    if (job->encoding == UTF8 && !COMPACT)
        replace_all(text, len, masks, pending, job, UTF8);
    else
        replace_all(text, len, masks, pending, job, job->encoding);
    return job->written;
}

#endif
