#include "../dictionary/dictionary.h"
#include "../finder/finder.h"
#include "kind.h"
#include "prefixes.h"

static faststr_match first_match(const void *dictionary, const void *text, size_t len, size_t from,
                                 size_t to) {
    return faststr_dictionary_index(dictionary, text, len, from, to);
}

static size_t count_matches(const void *dictionary, const void *text, size_t len, size_t from,
                            size_t to) {
    return faststr_dictionary_count(dictionary, text, len, from, to);
}

static void start_matches(faststr_search *search, const void *text, size_t len, size_t from,
                          size_t to) {
    faststr_dictionary_start(&search->state, search->searcher.object, text, len, from, to);
}

static size_t next_matches(faststr_search *search, faststr_match *matches, size_t capacity) {
    return faststr_dictionary_next(&search->state, matches, capacity);
}

/* A list with no trie has one word, or words of one key, or none. */
static INLINE_UNLESS_COMPACT struct prefixes prefixes_of(const faststr_dictionary *dictionary) {
    const struct key_map *map = &dictionary->map;
    if (dictionary->trie.links)
        return (struct prefixes){map, dictionary->trie.depth, .trie = &dictionary->trie};
    if (!dictionary->finder_count)
        return (struct prefixes){map, .units = (const uint8_t *)""};
    const faststr_finder *plain = dictionary->finders[0];
    const faststr_unicode_finder *other = dictionary->finders[0];
    if (map->kind != UNIT_KEYS)
        return (struct prefixes){map, other->count, .keys = other->keys};
    return (struct prefixes){map, plain->size >> (map->encoding == UTF16), .units = plain->needle};
}

static size_t describe_stream(const void *dictionary, struct stream_traits *traits) {
    struct prefixes words = prefixes_of(dictionary);
    return faststr_describe_words(&words, traits);
}

static void find_words_tail(const void *dictionary, struct tail_memory *memory,
                            const struct excerpt *excerpt, const uint8_t *from, struct tail *tail) {
    struct prefixes words = prefixes_of(dictionary);
    if (!words.longest) /* the automaton will see no word, but one may end anywhere */
        memory->words.word_end = UINT64_MAX;
    faststr_find_prefix(&words, memory, excerpt, from, tail);
}

/* Only a list with a trie has room for lessons, and a choice of methods to use them on. */
static bool has_lessons(const faststr_search *search) {
    return ((const faststr_dictionary *)search->searcher.object)->trie.links;
}

static void resume_scan(faststr_search *search, struct tail_memory *memory) {
    if (has_lessons(search))
        faststr_resume_scan(&search->state, &memory->words.prefix.lessons);
}

static void pause_scan(const faststr_search *search, struct tail_memory *memory) {
    if (has_lessons(search))
        faststr_save_lessons(&search->state, &memory->words.prefix.lessons);
}

faststr_searcher faststr_dictionary_searcher(const faststr_dictionary *dictionary) {
    static const struct faststr_searcher_kind kind = {
        first_match,     count_matches, start_matches, next_matches, describe_stream,
        find_words_tail, resume_scan,   pause_scan,    NULL};
    return (faststr_searcher){&kind, dictionary};
}
