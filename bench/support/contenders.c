/* Every contender's search in the same loop, where each pays for one direct call. */
#include "peers/peers.h"

const char *const contender_names[CONTENDERS] = {"faststr", "nocase", "glibc", "stringzilla",
                                                 "memchr"};

struct needle prepare_needle(const char *data, size_t size) {
    struct needle needle = {data, size, rust_finders_new(data, size), {0}, {0}};
    faststr_finder_init(&needle.finder, data, size, 0);
    faststr_finder_init(&needle.blind_finder, data, size, FASTSTR_NOCASE);
    return needle;
}

void release_needle(struct needle *needle) {
    rust_finders_free(needle->rust_finders);
}

static size_t offset_of(const char *match, const char *text) {
    return match ? (size_t)(match - text) : FASTSTR_NPOS;
}

#define HUNTER(name, backward, search)                                                             \
    static __attribute__((aligned(64))) size_t name(const struct hunt *hunt) {                     \
        const struct needle *needle = &hunt->needle;                                               \
        size_t digest = 0;                                                                         \
        for (size_t i = 0; i < hunt->count; i++) {                                                 \
            const char *text = hunt->windows[i];                                                   \
            for (size_t len = hunt->len, at; (at = (search)) != FASTSTR_NPOS;) {                   \
                digest += at + 1;                                                                  \
                if (hunt->first_only)                                                              \
                    break;                                                                         \
                text += (backward) ? 0 : at + needle->size;                                        \
                len = (backward) ? at : len - at - needle->size;                                   \
            }                                                                                      \
        }                                                                                          \
        return digest;                                                                             \
    }
#define ONE_SHOT text, len, needle->data, needle->size

HUNTER(our_first, false, faststr_index(ONE_SHOT))
HUNTER(our_last, true, faststr_rindex(ONE_SHOT))
HUNTER(our_prepared_first, false, faststr_finder_index(&needle->finder, text, len))
HUNTER(our_prepared_last, true, faststr_finder_rindex(&needle->finder, text, len))
HUNTER(blind_first, false, faststr_index_nocase(ONE_SHOT))
HUNTER(blind_last, true, faststr_rindex_nocase(ONE_SHOT))
HUNTER(blind_prepared_first, false, faststr_finder_index(&needle->blind_finder, text, len))
HUNTER(blind_prepared_last, true, faststr_finder_rindex(&needle->blind_finder, text, len))
HUNTER(glibc_first, false, offset_of(memmem(ONE_SHOT), text))
HUNTER(glibc_first_byte, false, offset_of(memchr(text, *needle->data, len), text))
HUNTER(glibc_last_byte, true, offset_of(memrchr(text, *needle->data, len), text))
HUNTER(stringzilla_first, false, stringzilla_index(ONE_SHOT))
HUNTER(stringzilla_last, true, stringzilla_rindex(ONE_SHOT))
HUNTER(rust_first, false, rust_index(ONE_SHOT))
HUNTER(rust_last, true, rust_rindex(ONE_SHOT))
HUNTER(rust_prepared_first, false, rust_finder_index(needle->rust_finders, text, len))
HUNTER(rust_prepared_last, true, rust_finder_rindex(needle->rust_finders, text, len))

hunter *contender_hunter(size_t contender, size_t needle_size, bool prepared, bool backward) {
    static hunter *const hunters[CONTENDERS][2][2] = {
        [FASTSTR] = {{our_first, our_last}, {our_prepared_first, our_prepared_last}},
        [NOCASE] = {{blind_first, blind_last}, {blind_prepared_first, blind_prepared_last}},
        [GLIBC] = {{glibc_first, NULL}, {glibc_first, NULL}},
        [STRINGZILLA] = {{stringzilla_first, stringzilla_last},
                         {stringzilla_first, stringzilla_last}},
        [MEMCHR] = {{rust_first, rust_last}, {rust_prepared_first, rust_prepared_last}}};
    if (contender == GLIBC && needle_size == 1)
        return backward ? glibc_last_byte : glibc_first_byte;
    return hunters[contender][prepared][backward];
}
