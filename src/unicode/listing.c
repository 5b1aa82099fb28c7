/* Makes rules from the caller's options, and checks what `same` and `skip` list. */
#include "rules.h"

size_t faststr_rules_size(const faststr_options *options) {
    size_t units = min_size(options->skip.len, FASTSTR_MAX_LISTED);
    for (size_t i = 0; i < options->same_count; i++)
        units += min_size(options->same[i].len, FASTSTR_MAX_LISTED - units);
    return (sizeof(struct rules) + 7) / 8 * 8 + units * sizeof(struct listed);
}

struct lister {
    struct rules *rules;
    size_t characters;  /* so far, with any repeats */
    uint32_t character; /* the latest */
};

/* `starts_group` is for a group's first character. Within a group, or in `skip`, a key may come
 * twice: with case ignored, "aA" is no fault. */
static faststr_status list_key(struct rules *rules, struct listed added, bool starts_group) {
    size_t place = faststr_place_in_list(rules, added.key);
    struct listed *listed = &rules->listed[place];
    if (place < rules->count && listed->key == added.key) {
        if (listed->counts_as == added.counts_as && !starts_group)
            return FASTSTR_OK;
        return added.counts_as == NO_KEY ? FASTSTR_SAME_AND_SKIP : FASTSTR_IN_TWO_GROUPS;
    }
    memmove(listed + 1, listed, (rules->count++ - place) * sizeof *listed);
    *listed = added;
    return FASTSTR_OK;
}

/* For a group of `same`, or else for `skip`, which comes last. Under `loose` a spacing accent such
 * as ´ has the key of a space, so it may be listed only beside one: alone, it would bring in every
 * space unasked. */
static faststr_status list_string(struct lister *lister, faststr_word string, bool is_group) {
    enum encoding encoding = needle_encoding(lister->rules->flags);
    struct span rest = span_of(string.text, string.len, encoding);
    uint32_t counts_as = NO_KEY, keys[MOST_KEYS], spacing_accent = 0;
    bool has_space = false;
    faststr_status status = FASTSTR_OK;
    while (rest.start < rest.end && status == FASTSTR_OK) {
        uint32_t c = take_character(&rest, encoding, false);
        lister->character = c < ILL_FORMED ? c : c - ILL_FORMED;
        if (++lister->characters > FASTSTR_MAX_LISTED)
            return FASTSTR_TOO_MANY_LISTED;
        if (c >= ILL_FORMED || is_surrogate(c))
            return FASTSTR_ILL_FORMED;
        size_t count = faststr_base_keys(lister->rules, c, keys);
        if (count > 1)
            return FASTSTR_SEVERAL_KEYS;
        if (!count && is_group)
            return FASTSTR_NO_KEY;
        if (!count)
            continue;
        if (keys[0] == ' ' && class_in(&faststr_unicode_blank, c))
            has_space = true;
        else if (keys[0] == ' ' && !spacing_accent)
            spacing_accent = c;
        bool starts_group = is_group && counts_as == NO_KEY;
        counts_as = starts_group ? keys[0] : counts_as;
        status = list_key(lister->rules, (struct listed){keys[0], counts_as}, starts_group);
    }
    if (status != FASTSTR_OK || has_space || !spacing_accent)
        return status;
    lister->character = spacing_accent;
    return FASTSTR_SPACING_ACCENT;
}

faststr_status faststr_rules_init(struct rules *rules, const faststr_options *options,
                                  const struct loose_table *table, size_t *culprit) {
    rules->flags = options->flags | BY_RULES;
    rules->flags |= options->loose ? FASTSTR_UNICODE_CASE | FASTSTR_NOACCENT : 0;
    rules->loose = options->loose ? table : NULL;
    rules->count = 0;
    rules->listed = (struct listed *)(rules + 1);

    struct lister lister = {rules, 0, 0};
    faststr_status status = FASTSTR_OK;
    for (size_t i = 0; i < options->same_count && status == FASTSTR_OK; i++)
        status = list_string(&lister, options->same[i], true);
    if (status == FASTSTR_OK)
        status = list_string(&lister, options->skip, false);
    if (status != FASTSTR_OK && culprit)
        *culprit = lister.character;

    for (uint32_t c = 0; c < 0x80; c++)
        rules->ascii[c] = c;
    for (size_t i = 0; i < rules->count && rules->listed[i].key < 0x80; i++)
        rules->ascii[rules->listed[i].key] = rules->listed[i].counts_as;
    if (rules->flags & ANY_CASE)
        memcpy(&rules->ascii['A'], &rules->ascii['a'], 26 * sizeof *rules->ascii);
    return status;
}
