/* Most of a lexer's calls, and most tries of a table of patterns, fail at the subject's first byte.
 * The start of the pattern's text shows that, before a matcher is even set up. */
#ifndef FASTSTR_PATTERN_EARLY_MISS_H
#define FASTSTR_PATTERN_EARLY_MISS_H

#include "syntax.h"

/* The host's dialect is not looked up, so what differs between dialects is left to the matcher: a
 * NUL, at which reading stops here, and %g. */
static const struct dialect any_lua_dialect = {.has_graph_class = true, .ends_at_nul = true};
static const struct source any_lua = {.dialect = &any_lua_dialect};

/* The place after the set in brackets at `set`, if it lacks `byte`; or else NULL. */
INTERNAL const uint8_t *faststr_pattern_past_set_without(const uint8_t *set, uint8_t byte);

/* The same for any item that takes one byte: a literal, a named class or a set. read_class would
 * add a tenth to a whole call. */
static ALWAYS_INLINE const uint8_t *past_class_without(const uint8_t *item, uint8_t byte,
                                                       bool reads_sets) {
    if (*item == '%') {
        unsigned number = faststr_pattern_class_numbers[item[1]];
        bool may_take = number ? (item[1] | CASE_BIT) == 'g' ||
                                     faststr_byteset_has(&faststr_pattern_classes[number], byte)
                               : item[1] == byte || !item[1] || kind_at(&any_lua, item) != ITEM_ONE;
        return may_take ? NULL : item + 2;
    }
    if (LIKELY(!faststr_pattern_is_magic[*item]))
        return *item == byte ? NULL : item + 1;
    return *item == '[' && reads_sets ? faststr_pattern_past_set_without(item, byte) : NULL;
}

/* Whether past_class_without is right over characters too: it knows only ASCII, and not case. */
static ALWAYS_INLINE bool bytes_decide(const uint8_t *item, uint8_t byte, enum pattern_mode mode) {
    uint8_t written = item[*item == '%'];
    if (*item == '[' || written >= 0x80)
        return false;
    if (*item == '%' && faststr_pattern_class_numbers[written])
        return byte < 0x80;
    bool has_cases = mode == MODE_ANY_CASE && (written | CASE_BIT) - (unsigned)'a' < 26;
    return !has_cases || (byte < 0x80 && (byte | CASE_BIT) != (written | CASE_BIT));
}

/* Whether the pattern is anchored on an item that does not take the subject's next byte. An
 * optional item that does not take it either may come first, as in "^%s*key". A NUL follows the
 * pattern. */
static ALWAYS_INLINE bool pattern_fails_at_once(const char *text, size_t len, uint8_t next,
                                                enum pattern_mode mode) {
    enum { LONGEST_WITH_SETS = 200 }; /* a long set is quicker to look up in a plan than to read */
    const uint8_t *item = (const uint8_t *)text;
    if (*item != '^')
        return false;
    UNROLLED
    for (int items = 0; items < 2; items++) {
        item++; /* past the anchor, or the quantifier */
        item += *item == '(';
        if (mode != MODE_BYTES && !bytes_decide(item, next, mode))
            return false;
        if (!(item = past_class_without(item, next, len <= LONGEST_WITH_SETS)))
            return false;
        if (quantifier(*item) == ITEM_ONE || *item == '+')
            return true;
    }
    return false;
}

#endif
