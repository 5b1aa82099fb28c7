/* Most of a lexer's calls, and most tries of a table of rules, fail at the subject's first byte. A
 * glance at the pattern's text tells so before a matcher is even set up. */
#ifndef FASTSTR_PATTERN_GLANCE_H
#define FASTSTR_PATTERN_GLANCE_H

#include "syntax.h"

/* Whether the pattern is anchored on a byte or a named class that does not take the subject's next
 * byte. A NUL follows the pattern. */
static ALWAYS_INLINE bool pattern_fails_at_once(const char *text, uint8_t next) {
    const uint8_t *item = (const uint8_t *)text + 1;
    if (*text != '^')
        return false;
    item += *item == '(';
    if (*item == '%') {
        uint8_t escaped = *++item;
        unsigned number = faststr_pattern_class_numbers[escaped];
        if (number ? (escaped | 0x20) == 'g' ||
                         faststr_byteset_has(&faststr_pattern_classes[number], next)
                   : escaped == next || !escaped || !is_class_escape(escaped))
            return false;
    } else if (*item == next || *item == ')' || !*item ||
               faststr_byteset_has(&faststr_pattern_specials, *item)) {
        return false;
    }
    return quantifier(item[1]) == ITEM_ONE || item[1] == '+';
}

#endif
