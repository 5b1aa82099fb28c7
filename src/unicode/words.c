#include "words.h"
#include "keys.h"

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

/* A run that is too long to look past ends a word. */
static bool is_one_word(enum word_class before, enum word_class after) {
    return before != FORMAT && after != FORMAT && continues_word(before, after);
}

bool faststr_splits_word_slowly(struct span text, const uint8_t *at, enum encoding encoding) {
    return is_one_word(nearest_class((struct span){text.start, at}, encoding, true),
                       nearest_class((struct span){at, text.end}, encoding, false));
}

bool faststr_key_splits_word(struct span text, const uint8_t *at, unsigned flags, uint32_t key,
                             bool is_start) {
    enum encoding encoding = text_encoding(flags);
    struct span before = {text.start, at}, after = {at, text.end};
    struct span match = is_start ? after : before;
    enum word_class outside = nearest_class(is_start ? before : after, encoding, is_start);
    if (outside == NOT_IN_WORD)
        return false;
    enum word_class inside = nearest_class(match, encoding, !is_start);
    /* A key that `flags` alone give does not count, as it does not in a search without rules. */
    if (inside == NOT_IN_WORD && !is_dependent(word_class_of(key)) &&
        key != take_key(&match, encoding, flags, !is_start))
        inside = word_class_of(key);
    return is_start ? is_one_word(outside, inside) : is_one_word(inside, outside);
}
