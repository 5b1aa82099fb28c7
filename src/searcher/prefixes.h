/* The undecided tail of a search for words: the longest end of the text whose keys could still grow
 * into one of them. An automaton follows the text from chunk to chunk, but it is far slower than a
 * search. So in a long chunk it starts again, as near the end as it can. */
#ifndef FASTSTR_SEARCHER_PREFIXES_H
#define FASTSTR_SEARCHER_PREFIXES_H

#include "../dictionary/trie/trie.h"
#include "tail.h"

/* The prefixes of a list of words, or of a lone needle. One of the three pointers is set. */
struct prefixes {
    const struct key_map *map;
    size_t longest; /* in keys */
    const struct trie *trie;
    const uint32_t *keys;
    const uint8_t *units;
};

/* ---- The automaton ---- */

static INLINE_UNLESS_COMPACT uint32_t needle_key(const struct prefixes *needle, size_t index) {
    if (needle->keys)
        return needle->keys[index];
    const uint8_t *units = needle->units;
    return fold_ascii(needle->map->encoding == UTF16 ? unit_at(units + 2 * index) : units[index],
                      needle->map->folds_ascii);
}

/* border.c: shorten_prefix for a needle. */
INTERNAL void faststr_shorten_to_border(const struct prefixes *needle, struct prefix *prefix);

/* Makes `prefix`, which is not empty, the next longest that the text ends with. */
static INLINE_UNLESS_COMPACT void shorten_prefix(const struct prefixes *words,
                                                 struct prefix *prefix) {
    if (words->trie) {
        prefix->node = words->trie->links[prefix->node].failure;
        prefix->keys = words->trie->links[prefix->node].depth;
    } else if (prefix->keys == 1) {
        prefix->keys = 0;
    } else {
        faststr_shorten_to_border(words, prefix);
    }
}

static ALWAYS_INLINE bool may_grow(const struct prefixes *words, const struct prefix *prefix) {
    return words->trie ? words->trie->labels[prefix->node] & (CONTINUES | BRANCHES)
                       : prefix->keys < words->longest;
}

/* Reads the text's next key. Returns whether the keys of some word end with it. */
static ALWAYS_INLINE bool extend_prefix(const struct prefixes *words, struct prefix *prefix,
                                        uint32_t key) {
    for (;; shorten_prefix(words, prefix)) {
        uint32_t child = words->trie ? child_of(words->trie, prefix->node, key) : 0;
        if (child) {
            prefix->keys++;
            return words->trie->labels[prefix->node = child] & ENDS_WITH_WORD;
        }
        if (!words->trie && may_grow(words, prefix) && needle_key(words, prefix->keys) == key)
            return ++prefix->keys == words->longest;
        if (!prefix->keys)
            return false;
    }
}

/* ---- Where to start it ---- */

/* For a needle. It is never 0. */
static ALWAYS_INLINE uint64_t alphabet_of(const struct prefixes *needle) {
    enum { MOST_LISTED = 64 };
    uint64_t alphabet = needle->longest - 1 < MOST_LISTED ? 0 : UINT64_MAX;
    for (size_t i = 0; alphabet != UINT64_MAX && i < needle->longest; i++)
        alphabet |= (uint64_t)1 << needle_key(needle, i) % 64;
    return alphabet;
}

/* How many keys a prefix may have up to and with `key`, if `next` follows that. */
static ALWAYS_INLINE size_t most_keys_up_to(const struct prefixes *words, uint64_t alphabet,
                                            uint32_t key, uint32_t next) {
    if (!words->trie)
        return alphabet >> key % 64 & 1 ? words->longest : 0;
    uint8_t depth = next == NO_KEY ? UINT8_MAX : *pair_depth(words->trie, key, next);
    return depth == UINT8_MAX ? words->longest : depth;
}

/* Goes back from the end of `text`, until no prefix that reaches the end can start any earlier. */
static ALWAYS_INLINE const uint8_t *earliest_start(const struct prefixes *words, uint64_t alphabet,
                                                   struct span text, enum key_kind kind,
                                                   enum encoding encoding) {
    uint32_t keys[MOST_KEYS], next = NO_KEY;
    for (size_t passed = 0, most = words->longest; passed < most && text.start < text.end;) {
        size_t count = take_keys_as(words->map, kind, encoding, &text, keys, true);
        for (; count; next = keys[--count], passed++)
            most = min_size(most, passed + most_keys_up_to(words, alphabet, keys[count - 1], next));
    }
    return text.end;
}

/* ---- The tail ---- */

/* Moves the automaton on to the end of the excerpt. */
static ALWAYS_INLINE void read_new_text(const struct prefixes *words, struct tail_memory *memory,
                                        const struct excerpt *excerpt, enum key_kind kind,
                                        enum encoding encoding) {
    enum { READ_IN_FULL = 12 }; /* this many bytes take less time than the search that they spare */
    struct prefix *prefix = &memory->words.prefix;
    struct span rest = {in_excerpt(excerpt, memory->end), excerpt->text.end};
    const uint8_t *start = in_excerpt(excerpt, memory->start);
    memory->end = stream_offset(excerpt, rest.end);
    if (span_length(rest) > READ_IN_FULL) {
        if (!words->trie && !prefix->alphabet)
            prefix->alphabet = alphabet_of(words);
        const uint8_t *late = earliest_start(words, prefix->alphabet, rest, kind, encoding);
        if (late > rest.start) {
            prefix->keys = memory->words.keys = 0;
            if (words->trie)
                prefix->node = 0;
            start = rest.start = late;
            memory->words.word_end = memory->end;
        }
    }
    for (uint32_t keys[MOST_KEYS]; rest.start < rest.end;) {
        size_t count = take_keys_as(words->map, kind, encoding, &rest, keys, false);
        for (size_t i = 0; i < count; i++)
            if (extend_prefix(words, prefix, keys[i]))
                memory->words.word_end = memory->end;
        memory->words.keys = prefix->keys ? memory->words.keys + count : 0;
        start = prefix->keys ? start : rest.start;
    }
    memory->start = stream_offset(excerpt, start);
}

/* find_tail, for a loop that is compiled for one `kind` of map. */
static ALWAYS_INLINE void find_prefix_as(const struct prefixes *words, struct tail_memory *memory,
                                         const struct excerpt *excerpt, const uint8_t *from,
                                         struct tail *tail, enum key_kind kind,
                                         enum encoding encoding) {
    read_new_text(words, memory, excerpt, kind, encoding);
    struct prefix *prefix = &memory->words.prefix;
    struct span rest = {in_excerpt(excerpt, memory->start), excerpt->text.end};
    /* `rest` has memory->words.keys keys. It and the prefix are shortened until they agree. */
    while (prefix->keys) {
        if (memory->words.keys >= prefix->keys) {
            uint32_t keys[MOST_KEYS];
            struct span after = rest;
            size_t count = take_keys_as(words->map, kind, encoding, &after, keys, false);
            if (!count || memory->words.keys > prefix->keys) {
                memory->words.keys -= count;
                rest = after;
                continue;
            }
            if (rest.start >= from && may_grow(words, prefix) &&
                (kind == UNIT_KEYS || may_start(words->map, excerpt->text, rest.start)))
                break;
        }
        shorten_prefix(words, prefix);
    }
    tail->start = prefix->keys ? rest.start : rest.end;
    tail->may_match = tail->start > from && memory->words.word_end > stream_offset(excerpt, from);
    memory->start = stream_offset(excerpt, tail->start);
    memory->words.keys = prefix->keys;
}

/* ---- prefixes.c, for any map. It links Unicode's tables. ---- */

INTERNAL size_t faststr_describe_words(const struct prefixes *words, struct stream_traits *traits);
INTERNAL void faststr_find_prefix(const struct prefixes *words, struct tail_memory *memory,
                                  const struct excerpt *excerpt, const uint8_t *from,
                                  struct tail *tail);

#endif
