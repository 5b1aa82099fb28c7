/* faststr.finder: a prepared needle, which is searched for by bytes or by characters. */
#include <string.h>

#include "object.h"
#include "searcher.h"

/* In the same userdata, this is followed by a copy of the needle, or else by `characters`. */
struct prepared {
    struct searcher searcher;
    const faststr_unicode_finder *characters; /* or NULL */
    faststr_finder bytes;
    size_t size; /* of the needle */
};

static int finder_rindex(lua_State *L) {
    const struct prepared *prepared = check_object(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    if (prepared->characters)
        return return_range(L,
                            faststr_unicode_rindex(prepared->characters, text.data, text.len,
                                                   window.offset, window.offset + window.len),
                            window);
    size_t at = faststr_finder_rindex(&prepared->bytes, window.data, window.len);
    return return_match(L, window, at, prepared->size);
}

/* ---- Preparing ---- */

enum { NEEDLE = 1, NEEDLE_OPTIONS };

/* Pushes a userdata with room for a struct prepared, and after that a finder for the needle. */
static const faststr_unicode_finder *push_finder_with(lua_State *L, struct text needle,
                                                      const faststr_options *options) {
    size_t size = faststr_unicode_finder_size_with(needle.data, needle.len, options), culprit = 0;
    luaL_argcheck(L, size, NEEDLE,
                  options->loose ? "needle is over 64 MiB, as it is or once decomposed"
                                 : "needle is over 64 MiB");
    struct prepared *prepared = lua_newuserdatauv(L, sizeof *prepared + size, 0);
    faststr_unicode_finder *finder;
    faststr_status status = faststr_unicode_finder_init_with(&finder, prepared + 1, needle.data,
                                                             needle.len, options, &culprit);
    if (status != FASTSTR_OK)
        faststr_lua_bad_options(L, NEEDLE_OPTIONS, options, status, culprit);
    return finder;
}

static int new_finder(lua_State *L) {
    struct text needle = check_text(L, NEEDLE);
    refuse_options(L, NEEDLE_OPTIONS + 1);
    faststr_options options = faststr_lua_check_options(L, NEEDLE_OPTIONS);
    struct prepared *prepared;
    if (options.flags & ~FASTSTR_NOCASE || options.loose || options.same_count ||
        options.skip.len) {
        const faststr_unicode_finder *finder = push_finder_with(L, needle, &options);
        prepared = lua_touserdata(L, -1);
        *prepared =
            (struct prepared){.searcher = {.core = faststr_unicode_searcher(finder),
                                           .is_empty = faststr_unicode_finder_is_empty(finder)},
                              .characters = finder};
    } else {
        prepared = lua_newuserdatauv(L, sizeof *prepared + needle.len, 0);
        *prepared =
            (struct prepared){.searcher = {.core = faststr_finder_searcher(&prepared->bytes),
                                           .is_empty = !needle.len},
                              .size = needle.len};
        faststr_finder_init(&prepared->bytes, memcpy(prepared + 1, needle.data, needle.len),
                            needle.len, options.flags);
    }
    return return_object(L);
}

void faststr_lua_add_finder(lua_State *L) {
    static const luaL_Reg methods[] = {{"rindex", finder_rindex}, {NULL, NULL}};
    faststr_lua_push_constructor(L, "faststr.finder", new_finder, faststr_lua_searcher_methods,
                                 methods, 0);
    lua_setfield(L, -2, "finder");
}
