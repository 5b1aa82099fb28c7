/* This is apart from options.c, which must not bring the loose table into every program. */
#include "map.h"

size_t faststr_options_conflict(const faststr_options *options, size_t culprit) {
    struct key_map unlisted;
    faststr_map_options(&unlisted, options, &faststr_unicode_loose, NULL, NULL);
    enum encoding encoding = unlisted.needle_encoding;
    uint32_t wanted[MOST_KEYS], keys[MOST_KEYS];
    if (culprit >= ILL_FORMED || faststr_base_keys(&unlisted, (uint32_t)culprit, wanted) != 1)
        return culprit;
    for (size_t i = 0; i < options->same_count; i++) {
        struct span rest = span_of(options->same[i].text, options->same[i].len, encoding);
        while (rest.start < rest.end) {
            uint32_t c = take_character(&rest, encoding, false);
            if (faststr_base_keys(&unlisted, c, keys) == 1 && keys[0] == wanted[0])
                return c;
        }
    }
    return culprit;
}
