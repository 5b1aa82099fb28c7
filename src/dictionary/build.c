/* Checks a list of words, and gives it the parts that suit it. */
#include "../finder/finder.h"
#include "dictionary.h"

/* `keys` gets the number of keys in all the words. */
static faststr_status check_words(const struct key_map *map, const faststr_word *words,
                                  size_t count, size_t *keys, size_t *bad_word) {
    if (count > FASTSTR_MAX_WORDS)
        return FASTSTR_TOO_LARGE;
    for (size_t i = 0, units = 0; i < count; units += words[i++].len) {
        if (words[i].len > FASTSTR_MAX_WORD_UNITS - units)
            return FASTSTR_TOO_LARGE;
        size_t own = faststr_count_keys(map, words[i]);
        if (!own && bad_word)
            *bad_word = i;
        if (!own)
            return FASTSTR_EMPTY_WORD;
        if ((*keys += own) > FASTSTR_MAX_WORD_UNITS)
            return FASTSTR_TOO_LARGE;
    }
    return FASTSTR_OK;
}

/* ---- The parts. Each returns false if memory runs out. ---- */

static bool make_normaliser(faststr_dictionary *dictionary, struct key_set *keys,
                            struct ignored ignored) {
    if (dictionary->map.kind == UNIT_KEYS)
        return true;
    struct normaliser *normaliser = faststr_allocate(&dictionary->arena, 1, sizeof *normaliser);
    if (normaliser && faststr_make_normaliser(normaliser, &dictionary->map, keys, ignored))
        dictionary->normaliser = normaliser;
    return normaliser != NULL;
}

static bool make_single_bytes(faststr_dictionary *dictionary, const struct spellings *words) {
    struct single_bytes *bytes = dictionary->single_bytes =
        faststr_allocate(&dictionary->arena, 1, sizeof *bytes);
    for (size_t i = words->count; bytes && i-- > 0;) { /* of equal words, the first is reported */
        uint8_t byte = words->all[i].bytes[0], other = byte ^ CASE_BIT;
        bool nocase = dictionary->map.folds_ascii;
        other = fold_ascii(byte, nocase) == fold_ascii(other, nocase) ? other : byte;
        faststr_byteset_add(&bytes->set, byte);
        faststr_byteset_add(&bytes->set, other);
        bytes->words[byte] = bytes->words[other] = words->all[i].word;
    }
    return bytes != NULL;
}

static bool make_finders(faststr_dictionary *dictionary, const faststr_word *words, size_t count) {
    const struct key_map *map = &dictionary->map;
    for (const faststr_word *word = words; word < words + count; word++) {
        /* A plain finder borrows its needle, so a copy of that follows it. */
        size_t bytes = word->len * unit_bytes(map->needle_encoding);
        size_t size =
            map->kind == UNIT_KEYS ? sizeof(faststr_finder) + bytes : FINDER_SIZE(word->len);
        faststr_finder *finder = faststr_allocate(&dictionary->arena, size, 1);
        if (!finder)
            return false;
        dictionary->finders[dictionary->finder_count++] = finder;
        if (map->kind == UNIT_KEYS)
            faststr_finder_init(finder, memcpy(finder + 1, word->text, bytes), word->len,
                                comparison_flags(map));
        else
            faststr_make_finder((faststr_unicode_finder *)finder, map, *word, word->len, false);
    }
    return true;
}

static bool make_automaton(faststr_dictionary *dictionary, const faststr_word *words, size_t count,
                           size_t key_count) {
    struct arena *arena = &dictionary->arena;
    return faststr_make_trie(&dictionary->trie, arena, &dictionary->map, words, count, key_count) &&
           faststr_link_trie(&dictionary->trie, arena, count);
}

/* ---- Choosing among them ---- */

/* A finder starts again if another's match overlaps its own, so several must all be short. With
 * ANY_KEYS, they are too slow to start on each window. */
static bool suits_finders(const struct key_map *map, const faststr_word *words, size_t count) {
    for (size_t i = 0; count > 1 && count <= MOST_FINDERS && i < count; i++)
        if (words[i].len * unit_bytes(map->needle_encoding) > LONGEST_OF_SEVERAL)
            return false;
    return count > 0 && count <= MOST_FINDERS && map->kind != ANY_KEYS;
}

/* One word needs only its finder. Two need no filter, unless accents are dropped, which makes a
 * finder slow on some texts. A few more words have finders too, for texts that take much
 * normalising. A stream needs the automaton of any two words or more. */
static bool make_parts(faststr_dictionary *dictionary, const faststr_word *words, size_t count,
                       size_t key_count) {
    /* In a longer list, a second try at rare_bytes.c's set cover would slow the build. */
    enum { MOST_WITH_COMMON_BYTES = 128 };
    const struct key_map *map = &dictionary->map;
    struct arena *arena = &dictionary->arena;
    bool may_have_finders = suits_finders(map, words, count);
    bool is_pair = may_have_finders && count == 2 && key_count > 2 && !map->drops_accents;
    if ((may_have_finders && count == 1) || (is_pair && !compares_bytes(map)))
        return make_finders(dictionary, words, count) &&
               (!is_pair || make_automaton(dictionary, words, count, key_count));

    struct key_set keys = {.votes = 0};
    struct spellings spellings;
    if (!faststr_spell_words(&spellings, arena, map, words, count, &keys))
        return false;
    bool allocated;
    if (spellings.longest == 1 && spellings.all_prove) {
        allocated = make_normaliser(dictionary, &keys, (struct ignored){0, 0}) &&
                    make_single_bytes(dictionary, &spellings);
    } else if (compares_bytes(map) &&
               !faststr_make_rare_bytes(&dictionary->rare_bytes, arena, &spellings,
                                        !is_pair && count <= MOST_WITH_COMMON_BYTES)) {
        allocated = false;
    } else if (is_pair) {
        allocated = make_finders(dictionary, words, count) &&
                    make_automaton(dictionary, words, count, key_count);
    } else {
        struct ignored ignored = faststr_bits_to_ignore(map, &keys);
        allocated = make_normaliser(dictionary, &keys, ignored) &&
                    make_automaton(dictionary, words, count, key_count) &&
                    faststr_make_filter(&dictionary->filter, arena, &spellings, ignored) &&
                    (!may_have_finders || !dictionary->normaliser ||
                     make_finders(dictionary, words, count));
    }
    faststr_release(arena, spellings.all);
    return allocated;
}

static faststr_status fill(faststr_dictionary *dictionary, const faststr_word *words, size_t count,
                           const faststr_options *options, const struct loose_table *table,
                           size_t *culprit) {
    size_t key_count = 0, room_size = faststr_map_room(options);
    void *room = room_size ? faststr_allocate(&dictionary->arena, room_size, 1) : NULL;
    if (room_size && !room)
        return FASTSTR_OUT_OF_MEMORY;
    faststr_status status = faststr_map_options(&dictionary->map, options, table, room, culprit);
    faststr_allow_unit_keys(&dictionary->map);
    if (status == FASTSTR_OK)
        status = check_words(&dictionary->map, words, count, &key_count, culprit);
    if (status == FASTSTR_OK && !make_parts(dictionary, words, count, key_count))
        status = FASTSTR_OUT_OF_MEMORY;
    return status;
}

faststr_status faststr_make_dictionary(faststr_dictionary **result, const faststr_word *words,
                                       size_t count, const faststr_options *options,
                                       const struct loose_table *table,
                                       const faststr_allocator *allocator, size_t *culprit) {
    struct arena arena = faststr_new_arena(allocator);
    faststr_dictionary *dictionary = faststr_allocate(&arena, 1, sizeof *dictionary);
    faststr_status status = FASTSTR_OUT_OF_MEMORY;
    if (dictionary) {
        dictionary->arena = arena;
        status = fill(dictionary, words, count, options, table, culprit);
    }
    if (status != FASTSTR_OK)
        faststr_dictionary_free(dictionary);
    *result = status == FASTSTR_OK ? dictionary : NULL;
    return status;
}

faststr_status faststr_dictionary_build(faststr_dictionary **result, const faststr_word *words,
                                        size_t count, unsigned flags,
                                        const faststr_allocator *allocator, size_t *bad_word) {
    return faststr_make_dictionary(result, words, count, &(faststr_options){.flags = flags}, NULL,
                                   allocator, bad_word);
}

void faststr_dictionary_free(faststr_dictionary *dictionary) {
    if (dictionary)
        faststr_release_all(dictionary->arena);
}

size_t faststr_dictionary_size(const faststr_dictionary *dictionary) {
    return dictionary->arena.size;
}
