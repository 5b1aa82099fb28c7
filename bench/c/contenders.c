/* Every contender's search behind one signature, so that each pays for the same call. */
#include "../peers/peers.h"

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

#define SEARCH(name, result)                                                                       \
    static size_t name(const char *text, size_t len, const struct needle *needle) {                \
        return result;                                                                             \
    }
SEARCH(our_index, faststr_index(text, len, needle->data, needle->size))
SEARCH(our_rindex, faststr_rindex(text, len, needle->data, needle->size))
SEARCH(our_finder_index, faststr_finder_index(&needle->finder, text, len))
SEARCH(our_finder_rindex, faststr_finder_rindex(&needle->finder, text, len))
SEARCH(blind_index, faststr_index_nocase(text, len, needle->data, needle->size))
SEARCH(blind_rindex, faststr_rindex_nocase(text, len, needle->data, needle->size))
SEARCH(blind_finder_index, faststr_finder_index(&needle->blind_finder, text, len))
SEARCH(blind_finder_rindex, faststr_finder_rindex(&needle->blind_finder, text, len))
SEARCH(glibc_index, offset_of(memmem(text, len, needle->data, needle->size), text))
SEARCH(glibc_rindex_byte, offset_of(memrchr(text, *needle->data, len), text))

search_function *contender_search(size_t contender, size_t needle_size, bool prepared,
                                  bool backward) {
    static search_function *const searches[CONTENDERS][2][2] = {
        [FASTSTR] = {{our_index, our_rindex}, {our_finder_index, our_finder_rindex}},
        [NOCASE] = {{blind_index, blind_rindex}, {blind_finder_index, blind_finder_rindex}},
        [GLIBC] = {{glibc_index, glibc_rindex_byte}, {glibc_index, glibc_rindex_byte}},
        [STRINGZILLA] = {{stringzilla_index, stringzilla_rindex},
                         {stringzilla_index, stringzilla_rindex}},
        [MEMCHR] = {{rust_index, rust_rindex}, {rust_finder_index, rust_finder_rindex}}};
    if (contender == GLIBC && backward && needle_size > 1)
        return NULL;
    return searches[contender][prepared][backward];
}
