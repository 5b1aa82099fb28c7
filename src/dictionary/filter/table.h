/* A hash table of the words' spellings. It finds a word of a known length in one step, where the
 * trie takes a step for each symbol. It is only a short cut: whatever it cannot hold or cannot
 * prove is left to the trie. */
#ifndef FASTSTR_DICTIONARY_TABLE_H
#define FASTSTR_DICTIONARY_TABLE_H

#include "../../text/compare.h"
#include "filter.h"

/* A record is the word's number, in four bytes; its length, in one; and its spelling. */
enum { RECORD_LENGTH = 4, RECORD_BYTES = 5, FIRST_RECORD = 1 };

/* A word lies within this many slots of its hash, so no list can make a look-up slow. */
enum { MOST_SLOTS_TRIED = 16 };

/* A hash of the first eight bytes, the last eight, and the length. */
static ALWAYS_INLINE uint32_t check_of(const uint8_t *at, size_t len, struct ignored ignored) {
    size_t used = min_size(len, 8);
    uint64_t hash = load_ignoring(at, ignored) * mixer_for(EVEN_MIXER, used) +
                    load_ignoring(at + len - used, ignored) * mixer_for(MIXER_1, used);
    return (uint32_t)(hash >> 32) + (uint32_t)len * (uint32_t)MIXER_1;
}

/* The slot that has this check, or else the empty one where it would go; or NULL. */
static ALWAYS_INLINE struct slot *slot_of(const struct table *table, uint32_t check) {
    struct slot *slot = table->slots + ((uint64_t)check * table->slot_count >> 32);
    for (const struct slot *end = slot + MOST_SLOTS_TRIED; slot < end; slot++)
        if (slot->check == check || !slot->record)
            return slot;
    return NULL;
}

/* ---- Building ---- */

static inline bool allocate_table(struct table *table, struct arena *arena,
                                  const struct spellings *words) {
    enum { SHORT_LIST = 4096 }; /* it can afford a table that is nearly empty */
    size_t count = 0, size = FIRST_RECORD;
    for (size_t len = 1; len <= LONGEST_IN_TABLE; len++) {
        count += words->by_length[len];
        size += words->by_length[len] * (RECORD_BYTES + len);
    }
    table->slot_count = (uint32_t)max_size(3 * count, 8 * min_size(count, SHORT_LIST));
    table->slots =
        faststr_allocate(arena, table->slot_count + MOST_SLOTS_TRIED, sizeof(struct slot));
    table->records = faststr_allocate(arena, size + sizeof(uint64_t), 1);
    return table->slots && table->records;
}

/* Returns whether a look-up of the word will now come to a record. That is an earlier word's if the
 * two have one check. `used` counts the records' bytes. */
static inline bool add_to_table(struct filter *filter, struct spelling word, size_t *used) {
    if (word.len > LONGEST_IN_TABLE || !word.proves)
        return false;
    uint32_t check = check_of(word.bytes, word.len, filter->ignored);
    struct slot *slot = slot_of(&filter->table, check);
    if (!slot || slot->record)
        return slot != NULL;
    *slot = (struct slot){check, (uint32_t)*used};
    uint8_t *record = filter->table.records + *used;
    u64_store(record, RECORD_LENGTH, word.word);
    record[RECORD_LENGTH] = word.len;
    memcpy(record + RECORD_BYTES, word.bytes, word.len);
    *used += RECORD_BYTES + word.len;
    return true;
}

/* ---- Looking up ---- */

/* In place of a word's number. */
enum { NO_SUCH_WORD = FASTSTR_MAX_WORDS, CANNOT_TELL };

/* Eight bytes can be read at both, so up to 16 need no branch on `len`, which varies too much to be
 * predicted. */
static ALWAYS_INLINE bool is_same_spelling(const uint8_t *a, const uint8_t *b, size_t len) {
    size_t used = min_size(len, 8);
    uint64_t ends = difference_at(a, b, 0, 8, 0) | difference_at(a, b, len - used, 8, 0);
    return !(ends << (64 - 8 * used)) && (LIKELY(len <= 16) || bytes_match(a, b, len, 0));
}

/* The word that is spelt by the `len` bytes at `at`. `flags` are for bytes_match. */
static ALWAYS_INLINE uint32_t look_up(const struct table *table, const uint8_t *at, size_t len,
                                      struct ignored ignored, unsigned flags) {
    const struct slot *slot = slot_of(table, check_of(at, len, ignored));
    if (!slot || !slot->record)
        return NO_SUCH_WORD;
    const uint8_t *record = table->records + slot->record, *bytes = record + RECORD_BYTES;
    bool is_same =
        record[RECORD_LENGTH] == len &&
        (flags || COMPACT ? bytes_match(at, bytes, len, flags) : is_same_spelling(at, bytes, len));
    return is_same ? (uint32_t)u64_load(record, RECORD_LENGTH) : CANNOT_TELL;
}

#endif
