#include "edges.h"

/* Looking any further, from each place in a long run of marks, would take quadratic time. */
enum { MOST_LOOKED_PAST = 32 };

/* The class of the nearest character on one side that decides, or FORMAT if that is too far. Going
 * back, marks are looked past to find what they follow. Going on, a mark decides: it belongs to
 * whatever lies before it. */
static enum word_class nearest_class(struct span side, enum encoding encoding, bool backward) {
    for (int passed = 0; passed <= MOST_LOOKED_PAST; passed++) {
        if (side.start == side.end)
            return NOT_IN_WORD;
        enum word_class class = word_class_of(take_character(&side, encoding, backward));
        if (backward ? !is_dependent(class) : class != FORMAT)
            return class;
    }
    return FORMAT;
}

/* `before` is the class of the last character that is not dependent. */
static bool continues_word(enum word_class before, enum word_class class) {
    return before != NOT_IN_WORD && (class == before || is_dependent(class));
}

/* Inside a match, a key that only `loose` or `same` gives counts as well as its character. So if @
 * has the key a, "ass" would start inside a word in "cl@ss". */
bool faststr_splits_word(const struct key_map *map, struct span text, const uint8_t *at,
                         uint32_t key, bool is_start) {
    struct span sides[2] = {{text.start, at}, {at, text.end}};
    enum word_class classes[2] = {nearest_class(sides[0], map->encoding, true),
                                  nearest_class(sides[1], map->encoding, false)};
    if (map->kind == ANY_KEYS && key != NO_KEY) {
        uint32_t c = take_character(&sides[is_start], map->encoding, !is_start), keys[MOST_KEYS];
        key = is_start && keys_of(map, c, keys) ? keys[0] : key;
        bool lacks_class =
            classes[is_start] == NOT_IN_WORD || (is_start && word_class_of(c) == FORMAT);
        if (lacks_class && !is_dependent(word_class_of(key)) && key != simple_key(map, c))
            classes[is_start] = word_class_of(key);
    }
    /* A run that is too long to look past ends a word. */
    return classes[0] != FORMAT && classes[1] != FORMAT && continues_word(classes[0], classes[1]);
}

const uint8_t *faststr_past_marks(const struct key_map *map, struct span text, const uint8_t *limit,
                                  const uint8_t *end) {
    uint32_t unused[MOST_KEYS];
    for (struct character c; end < limit; end += c.size) {
        c = character_at(end, text.end, map->encoding);
        bool is_accent = map->drops_accents && c.code - FIRST_ACCENT < ACCENTS;
        if (!is_accent && (keys_of(map, c.code, unused) || word_class_of(c.code) != MARK))
            break;
    }
    return end;
}

const uint8_t *faststr_start_of_context(struct span text, enum encoding encoding) {
    for (int passed = 0; passed <= MOST_LOOKED_PAST && text.start < text.end; passed++)
        if (!is_dependent(word_class_of(take_character(&text, encoding, true))))
            break;
    return text.end;
}

const uint8_t *faststr_open_ends(const struct key_map *map, struct span text) {
    /* Only `skip` can drop a mark that is no accent, and marks lie beyond ASCII. */
    const struct key_lists *lists = map->lists;
    bool is_open = map->drops_accents ||
                   (lists && lists->count && lists->listed[lists->count - 1].key >= FIRST_ACCENT);
    const uint8_t *open = is_open ? text.end : NULL;
    for (int passed = 0; looks_behind(map) && passed <= MOST_LOOKED_PAST; passed++) {
        const uint8_t *at = text.end;
        enum word_class class = at > text.start
                                    ? word_class_of(take_character(&text, map->encoding, true))
                                    : NOT_IN_WORD;
        if (class == FORMAT ||
            (map->flags & FASTSTR_WORD && (class != NOT_IN_WORD || map->kind == ANY_KEYS)))
            open = at;
        if (class != FORMAT)
            break;
    }
    return open;
}

/* A blank, a symbol or a Chinese character is never inside a word. */
void faststr_drop_needless_tests(struct key_map *map, uint32_t first, uint32_t last) {
    if (map->may_refuse && map->kind == SIMPLE_KEYS && word_class_of(first) == NOT_IN_WORD &&
        word_class_of(last) == NOT_IN_WORD)
        map->flags &= ~(unsigned)TESTS_START;
}

/* With ANY_KEYS, texts differ from their keys too often: `skip` may hide the edge of a word. */
bool faststr_forbids_end_before(const struct key_map *map, enum word_class *before, uint32_t key) {
    if (!(map->flags & FASTSTR_WORD) || map->kind == ANY_KEYS)
        return false;
    enum word_class class = word_class_of(key);
    bool continues = continues_word(*before, class);
    *before = is_dependent(class) ? *before : class;
    return continues;
}

uint64_t faststr_mask_refused(const struct key_map *map, struct span text, const uint8_t *at) {
    static const faststr_byteset in_word = {{/* ASCII's letters and digits, and _ */
                                             0xA8, 0xF8, 0xF8, 0xF8, 0xF8, 0xF8, 0xF8, 0xF8, 0xF8,
                                             0xF8, 0xF0, 0x50, 0x50, 0x50, 0x50, 0x70}};
    if (!(map->flags & TESTS_START))
        return 0;
    uint64_t letters = backend()->mask_set(at, (size_t)(text.end - at), &in_word);
    return letters & (letters << 1 | (map->flags & FASTSTR_WORD ? letters >> 1 : 0));
}
