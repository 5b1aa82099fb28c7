#include "../faststr.h"

const char *faststr_status_text(faststr_status status) {
    switch (status) {
    case FASTSTR_OK: return "no error";
    case FASTSTR_EMPTY_WORD: return "a word is empty, or the options pass over all of it";
    case FASTSTR_TOO_LARGE: return "the words are too many or too long";
    case FASTSTR_OUT_OF_MEMORY: return "out of memory";
    case FASTSTR_TOO_MANY_LISTED: return "same and skip have too many characters together";
    case FASTSTR_ILL_FORMED: return "same or skip has a stray byte or a lone surrogate";
    case FASTSTR_SEVERAL_KEYS: return "a character in same or skip counts as several";
    case FASTSTR_NO_KEY: return "a character in same is ignored by the other options";
    case FASTSTR_IN_TWO_GROUPS: return "two groups of same have characters that are equal";
    case FASTSTR_SAME_AND_SKIP: return "same and skip have characters that are equal";
    case FASTSTR_SPACING_ACCENT: return "an accent in same or skip counts as a space";
    case FASTSTR_UNSUPPORTED_FLAG: return "a flag needs a faststr_unicode_finder";
    case FASTSTR_QUERY_TOO_LONG: return "the query has more than 512 keys, or than 4096 bytes";
    case FASTSTR_TOO_MANY_TYPOS: return "typos is more than 2";
    case FASTSTR_BAD_BOOST: return "a boost is out of order, too large, or for no item";
    case FASTSTR_TOO_MANY_PATTERNS: return "more than 65536 patterns, or than 4 MiB of them";
    case FASTSTR_MALFORMED_PATTERN: return "a pattern is malformed";
    case FASTSTR_BAD_PATTERN_CASE: return "nocase is unknown, or is for Unicode without utf8";
    case FASTSTR_TOO_MANY_STEPS: return "pattern step limit exceeded";
    case FASTSTR_HOLD_EXCEEDED: return "the stream would have to hold back more than it may";
    }
    return "unknown status";
}
