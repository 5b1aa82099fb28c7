#include "keys.h"

const uint8_t *faststr_skip_keys(const uint8_t *at, const uint8_t *limit, size_t count,
                                 unsigned flags, bool backward) {
    while (count && at != limit)
        count -= take_key(&at, limit, text_encoding(flags), flags & FASTSTR_NOACCENT, backward) !=
                 NO_KEY;
    return at;
}

size_t faststr_spell(uint8_t *bytes, uint32_t key, unsigned flags) {
    enum { MICRO_SIGN = 0xB5 }; /* the one character of Latin-1 whose key lies beyond it */
    if (flags & FASTSTR_LATIN1 && key == key_of(MICRO_SIGN, flags))
        key = MICRO_SIGN;
    return faststr_encode(bytes, key, text_encoding(flags));
}

const uint32_t *faststr_first_accented(uint32_t letter) {
    const uint32_t *first = faststr_unicode_accented;
    for (size_t left = faststr_unicode_accented_count; left; left /= 2)
        if (mapped_value(&faststr_unicode_base, first[(left - 1) / 2]) < letter)
            first += (left + 1) / 2;
    return first;
}

void faststr_each_mapped(const struct mapping *mapping, void (*visit)(void *context, uint32_t c),
                         void *context) {
    for (uint32_t block = 0; block < mapping->limit / 64; block++)
        for (uint32_t c = 64 * block; mapping->index[block] && c < 64 * block + 64; c++)
            if (mapped_value(mapping, c))
                visit(context, c);
}
