/* The tables of syntax.h, which hold ASCII whatever the locale; and testing a set of characters. */
#include "syntax.h"

#define WITHIN(c, low, high) ((c) >= (low) && (c) <= (high))
#define IS_LOWER(c) WITHIN(c, 'a', 'z')
#define IS_UPPER(c) WITHIN(c, 'A', 'Z')
#define IS_DIGIT(c) WITHIN(c, '0', '9')
#define IS_GRAPH(c) WITHIN(c, '!', '~')
#define IS_ALPHA(c) (IS_LOWER(c) || IS_UPPER(c))
#define IS_ALNUM(c) (IS_ALPHA(c) || IS_DIGIT(c))
#define IS_PUNCT(c) (IS_GRAPH(c) && !IS_ALNUM(c))
#define IS_HEX(c) (IS_DIGIT(c) || WITHIN((c) | 0x20, 'a', 'f'))
#define IS_SPACE(c) ((c) == ' ' || WITHIN(c, '\t', '\r'))
#define IS_CONTROL(c) ((c) < ' ' || (c) == 0x7F)
#define IS_NUL(c) ((c) == 0)
#define IS_NOTHING(c) 0
#define IS_SPECIAL(c)                                                                              \
    ((c) == '*' || (c) == '+' || (c) == '-' || (c) == '?' || (c) == '^' || (c) == '$' ||           \
     (c) == '.' || (c) == '(' || (c) == '[' || (c) == '%')

/* The rows of the set of ASCII bytes c for which is(c) holds, each XORed with `flip`. */
#define ROW(is, c, flip)                                                                           \
    ((is((c)) | is((c) + 16) << 1 | is((c) + 32) << 2 | is((c) + 48) << 3 | is((c) + 64) << 4 |    \
      is((c) + 80) << 5 | is((c) + 96) << 6 | is((c) + 112) << 7) ^                                \
     (flip))
#define FOUR_ROWS(is, c, flip)                                                                     \
    ROW(is, (c), flip), ROW(is, (c) + 1, flip), ROW(is, (c) + 2, flip), ROW(is, (c) + 3, flip)
#define ROWS(is, flip)                                                                             \
    FOUR_ROWS(is, 0, flip), FOUR_ROWS(is, 4, flip), FOUR_ROWS(is, 8, flip), FOUR_ROWS(is, 12, flip)

/* clang-format off */
#define MEMBERS(is) {{ROWS(is, 0)}}
#define OTHERS(is) {{ROWS(is, 0xFF), ROWS(IS_NOTHING, 0xFF)}}
#define PAIR(is) MEMBERS(is), OTHERS(is)

const faststr_byteset faststr_pattern_specials = MEMBERS(IS_SPECIAL);

const faststr_byteset faststr_pattern_classes[NAMED_CLASSES] = {
    OTHERS(IS_NOTHING), MEMBERS(IS_NOTHING),
    PAIR(IS_ALPHA), PAIR(IS_CONTROL), PAIR(IS_DIGIT), PAIR(IS_GRAPH), PAIR(IS_LOWER), PAIR(IS_PUNCT),
    PAIR(IS_SPACE), PAIR(IS_UPPER), PAIR(IS_ALNUM), PAIR(IS_HEX), PAIR(IS_NUL)};

#define NUMBERS(letter, pair) [letter] = 2 * (pair), [(letter) - 0x20] = 2 * (pair) + 1

const uint8_t faststr_pattern_class_numbers[256] = {
    NUMBERS('a', 1), NUMBERS('c', 2), NUMBERS('d', 3), NUMBERS('g', 4), NUMBERS('l', 5), NUMBERS('p', 6),
    NUMBERS('s', 7), NUMBERS('u', 8), NUMBERS('w', 9), NUMBERS('x', 10), NUMBERS('z', 11)};
/* clang-format on */

const uint8_t faststr_pattern_quantifiers[256] = {
    ['?'] = ITEM_OPTIONAL, ['*'] = ITEM_STAR, ['+'] = ITEM_PLUS, ['-'] = ITEM_LAZY};

const bool faststr_pattern_is_magic[256] = {['.'] = true, ['['] = true, ['%'] = true, ['('] = true,
                                            [')'] = true, ['$'] = true, ['\0'] = true};

const char *faststr_pattern_error_text(enum pattern_error error) {
    static const char *const texts[] = {
        [ERROR_ENDS_WITH_ESCAPE] = "malformed pattern (ends with '%')",
        [ERROR_OPEN_SET] = "malformed pattern (missing ']')",
        [ERROR_BALANCE_ARGUMENTS] = "malformed pattern (missing arguments to '%b')",
        [ERROR_FRONTIER_SET] = "missing '[' after '%f' in pattern",
        [ERROR_STRAY_CLOSE] = "invalid pattern capture",
        [ERROR_CAPTURE_INDEX] = "invalid capture index",
        [ERROR_TOO_MANY_CAPTURES] = "too many captures",
        [ERROR_STEP_LIMIT] = "pattern step limit exceeded"};
    return texts[error];
}

static bool member_has_character(struct member member, bool any_case, uint32_t c) {
    if (member.outside)
        return c < 0x80 ? member_has(member, (uint8_t)c)
                        : member_categories(member) & category_of(c);
    uint32_t other = c;
    do {
        if (other >= member.range.low && other <= member.range.high)
            return true;
    } while (any_case && (other = next_case(other)) != c);
    return false;
}

bool faststr_members_have(const struct source *source, struct span members, uint32_t c) {
    bool any_case = source->dialect->mode == MODE_ANY_CASE;
    while (members.start < members.end)
        if (member_has_character(take_member(source, &members, true), any_case, c))
            return true;
    return false;
}
