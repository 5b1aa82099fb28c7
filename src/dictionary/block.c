/* Lets the filter see every key in its usual spelling.
 *
 * Most characters are that already, but for the bits that the filter ignores. The others are
 * irregular, and a block that has any is copied with those spelt anew. Ignoring case and accents:
 *
 *     text     Z  C3 BC  r  i  c  h     e  CC 81  s      ü is irregular, and so is the accent
 *     keys     Z  u      r  i  c  h     e         s      Z is not: it differs only in the case bit
 *     shifts             +1                       +3
 *
 * The shifts lead from an offset in the keys back to the text. */
#include "block.h"

/* ---- Respelling ---- */

/* Copies up to COPIED_AT_ONCE bytes too many, so that a short run takes no branch. */
static ALWAYS_INLINE void copy_run(uint8_t *to, const uint8_t *from, size_t len) {
    memcpy(to, from, COPIED_AT_ONCE);
    for (size_t at = COPIED_AT_ONCE; UNLIKELY(at < len); at += COPIED_AT_ONCE)
        memcpy(to + at, from + at, COPIED_AT_ONCE);
}

/* Whether what is at `at` might make one character with what comes before it. */
static ALWAYS_INLINE bool may_join(const uint8_t *at, enum encoding encoding) {
    return encoding == UTF16 ? unit_at(at) >> 10 == 0xDC00 >> 10 : is_continuation(*at);
}

/* Writes the key of the character at `at`, and returns its size. `read` gets the character's. The
 * cache gets both, unless the character is not of `usual_size`, or the key does not fit. */
static NOINLINE size_t respell_slowly(uint8_t *to, const uint8_t *at, size_t *read,
                                      struct respelling *cached, unsigned flags) {
    size_t usual_size = *read;
    struct character c = character_at(at, at + 4, text_encoding(flags));
    uint32_t key = key_of(c.code, flags);
    size_t size = key == NO_KEY ? 0 : faststr_spell(to, key, flags);
    if (c.size == usual_size && size < sizeof cached->to && !is_surrogate(c.code))
        *cached = (struct respelling){(uint32_t)u64_load_short(at, c.size),
                                      {to[0], to[1], to[2], (uint8_t)size}};
    *read = c.size;
    return size;
}

static ALWAYS_INLINE size_t respell_one(struct block *block, uint8_t *to, const uint8_t *at,
                                        size_t *read, unsigned flags, enum encoding encoding) {
    size_t size = encoding == UTF8 ? 2 + (size_t)(*at >= 0xE0) : unit_bytes(encoding);
    uint32_t bytes = (uint32_t)u64_load(at, 4) & ((1u << 8 * size) - 1);
    /* A decomposed text has little to respell but U+0300 to U+033F, which are CC 80 to CC BF. */
    if (encoding == UTF8 && (bytes & 0xC0FF) == 0x80CC && flags & FASTSTR_NOACCENT) {
        *read = 2;
        return 0;
    }
    struct respelling *cached = &block->cache[bytes * MIXER_1 >> (64 - RESPELLING_BITS)];
    if (UNLIKELY(cached->from != bytes || (encoding != UTF8 && !bytes))) {
        size_t slow_read = size, written = respell_slowly(to, at, &slow_read, cached, flags);
        *read = slow_read;
        return written;
    }
    *read = size;
    size_t written = cached->to[3];
    memcpy(to, cached->to, sizeof cached->to);
    return written;
}

/* `masks` has the starts of the irregular spellings, and perhaps of some others. */
static ALWAYS_INLINE void respell_in(struct block *block, const uint64_t *masks, uint64_t pending,
                                     unsigned flags, enum encoding encoding) {
    const uint8_t *text = block->keys;
    struct shift *shift = block->shifts;
    size_t read = 0, written = 0, last_shifted = 0;
    while (pending) {
        struct offsets found;
        take_offsets(&found, masks, &pending);
        block->respelt += found.count;
        for (size_t i = 0, count = found.count; i < count; i++) {
            size_t at = found.all[i], old_size;
            if (UNLIKELY(at < read))
                continue;
            copy_run(block->copy + written, text + read, at - read);
            written += at - read;
            size_t size =
                respell_one(block, block->copy + written, text + at, &old_size, flags, encoding);
            read = at + old_size;
            written += size;
            if (size != old_size) {
                if (UNLIKELY(may_join(text + read, encoding)))
                    block->has_joins = true;
                shift += written != last_shifted; /* accents in a row share one */
                *shift =
                    (struct shift){(uint16_t)(last_shifted = written), (int16_t)(read - written)};
            }
        }
    }
    size_t rest = block->len - min_size(read, block->len);
    copy_run(block->copy + written, text + read, rest);
    shift[1].from = UINT16_MAX;
    block->len = written + rest;
    block->keys = block->copy;
}

static void respell(const faststr_dictionary *dictionary, struct block *block) {
    const struct irregulars *irregulars = &dictionary->filter.irregulars;
    unsigned flags = dictionary->flags;
    if (!irregulars->probes.count ||
        backend()->index_set(block->keys, block->len, &irregulars->signs) == FASTSTR_NPOS)
        return;
    block->was_probed = true;
    uint64_t masks[MOST_MASKS];
    uint64_t pending =
        backend()->mask_buckets(block->keys, whole_masks(block->len), &irregulars->probes, masks);
    pending = keep_starts(masks, pending, block->len, unit_size(flags));
    if (!pending)
        return;
    if (!block->has_cache)
        memset(block->cache, 0, sizeof block->cache);
    block->has_cache = true;
    if (text_encoding(flags) == UTF8 && !COMPACT)
        respell_in(block, masks, pending, flags, UTF8);
    else
        respell_in(block, masks, pending, flags, text_encoding(flags));
}

/* ---- The whole ---- */

void faststr_dictionary_read_block(const faststr_dictionary *dictionary, struct block *block,
                                   struct span rest, size_t starts) {
    size_t reach = dictionary->filter.reach;
    /* The filter reads `reach` bytes past the last start. As many again allow for the keys to be
     * shorter than the text. */
    size_t len = min_size(starts + 2 * reach, LARGEST_BLOCK - 64);
    bool is_last = span_length(rest) < len + 64;
    block->text = block->keys = rest.start;
    block->len = len = is_last ? span_length(rest) : len;
    block->has_joins = false;
    block->was_probed = false;
    block->respelt = 0;
    block->shifts[0] = (struct shift){0, 0};
    block->shifts[1].from = UINT16_MAX;
    if (is_last) {
        /* It lies so far back that respelling, which writes from the front, never catches up. */
        uint8_t *copy = memcpy(block->copy + len / 2 + 2 * COPIED_AT_ONCE, rest.start, len);
        memset(copy + len, 0, 64 + reach);
        block->keys = copy;
    }
    respell(dictionary, block);
    if (is_last && block->keys == block->copy)
        memset(block->copy + block->len, 0, 64 + reach);
    block->is_too_short = !is_last && block->len < 64 + reach;
    starts = is_last || block->is_too_short ? block->len : (block->len - reach) / 64 * 64;
    block->starts = min_size(starts, LARGEST_BLOCK);
}
