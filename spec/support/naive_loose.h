/* `loose`, `same` and `skip` for the oracle: options to give the library, and the keys that each
 * letter must then have. Call start_equivalences, then try_to_list any letters, and then
 * finish_equivalences. */
#ifndef FASTSTR_SPEC_NAIVE_EQUIVALENCES_H
#define FASTSTR_SPEC_NAIVE_EQUIVALENCES_H

#include "letters.h"

struct naive_keys {
    size_t count;
    uint32_t all[18]; /* as many as U+FDFA has */
};

/* The lists are the groups of `same`, and then `skip`. */
enum { SKIP_LIST = 3, LISTS, LONGEST_LIST = 8 };

/* It points into itself, so it must not move. */
struct naive_equivalences {
    faststr_options options;
    struct naive_keys keys[FACTS];
    struct naive_list {
        size_t count;
        uint32_t keys[LONGEST_LIST]; /* PASSED_OVER for a letter that has none */
        uint16_t units[2 * LONGEST_LIST];
    } lists[LISTS];
    faststr_word strings[LISTS];
};

static inline void start_equivalences(struct naive_equivalences *equivalences, unsigned flags,
                                      bool loose) {
    memset(equivalences, 0, sizeof *equivalences);
    equivalences->options =
        (faststr_options){.flags = flags, .loose = loose, .same = equivalences->strings};
    flags |= loose ? FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT : 0;
    for (size_t letter = 0; letter < FACTS; letter++) {
        equivalences->keys[letter].all[0] = naive_key(&facts[letter], flags);
        equivalences->keys[letter].count = equivalences->keys[letter].all[0] != PASSED_OVER;
    }
    for (size_t i = 0; loose && i < COUNT_OF(loose_facts); i++) {
        struct naive_keys *keys = &equivalences->keys[letter_of(loose_facts[i].code)];
        for (keys->count = 0; loose_facts[i].keys[keys->count]; keys->count++)
            keys->all[keys->count] = loose_facts[i].keys[keys->count];
    }
}

/* LISTS if none has it. */
static inline size_t list_with(const struct naive_equivalences *equivalences, uint32_t key) {
    for (size_t list = 0; list < LISTS; list++)
        for (size_t i = 0; i < equivalences->lists[list].count; i++)
            if (equivalences->lists[list].keys[i] == key)
                return list;
    return LISTS;
}

/* Adds a letter to a list, unless that would be a fault. */
static inline void try_to_list(struct naive_equivalences *equivalences, size_t list,
                               size_t letter) {
    const struct naive_keys *keys = &equivalences->keys[letter];
    struct naive_list *to = &equivalences->lists[list];
    uint32_t key = keys->count ? keys->all[0] : PASSED_OVER;
    size_t owner = keys->count ? list_with(equivalences, key) : SKIP_LIST;
    bool is_lone_accent = key == ' ' && facts[letter].code == 0xA8 && owner != list;
    if (facts[letter].code >= BROKEN || keys->count > 1 || is_lone_accent ||
        (owner != LISTS && owner != list) || to->count == LONGEST_LIST)
        return;
    to->keys[to->count++] = key;
    equivalences->strings[list] = (faststr_word){
        to->units, append_character(to->units, equivalences->strings[list].len, facts[letter].code,
                                    equivalences->options.flags)};
}

static inline void finish_equivalences(struct naive_equivalences *equivalences) {
    faststr_options *options = &equivalences->options;
    options->skip = equivalences->strings[SKIP_LIST];
    /* With nothing else, an empty group keeps these from being flags alone. */
    options->same_count = !options->loose && !options->skip.len;
    for (size_t list = 0; list < SKIP_LIST; list++)
        options->same_count = equivalences->strings[list].len ? list + 1 : options->same_count;
    for (struct naive_keys *keys = equivalences->keys; keys < equivalences->keys + FACTS; keys++) {
        size_t kept = 0;
        for (size_t i = 0; i < keys->count; i++) {
            size_t list = list_with(equivalences, keys->all[i]);
            if (list != SKIP_LIST)
                keys->all[kept++] =
                    list == LISTS ? keys->all[i] : equivalences->lists[list].keys[0];
        }
        keys->count = kept;
    }
}

#endif
