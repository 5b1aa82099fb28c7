/* faststr.finder: a prepared needle, which is searched for by bytes or by characters. */
#include <string.h>

#include "searcher.h"

#define FINDER_TYPE "faststr.finder"

/* In the same userdata, this is followed by a copy of the needle, or else by a
 * faststr_unicode_finder. */
struct prepared {
    struct searcher searcher;
    faststr_finder finder;
};

static ALWAYS_INLINE struct searcher check_finder(lua_State *L) {
    return ((const struct prepared *)check_object(L, FINDER_TYPE))->searcher;
}

static struct searcher check_nonempty_finder(lua_State *L) {
    struct searcher searcher = check_finder(L);
    if (searcher.bytes ? !searcher.size : faststr_unicode_finder_is_empty(searcher.characters))
        luaL_argerror(L, 1, "needle must not be empty");
    return searcher;
}

static ALWAYS_INLINE int locate(lua_State *L, bool backward) {
    struct searcher searcher = check_finder(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    if (!searcher.bytes)
        return return_range(L,
                            (backward ? faststr_unicode_rindex : faststr_unicode_index)(
                                searcher.characters, text.data, text.len, window.offset,
                                window.offset + window.len),
                            window);
    size_t at = (backward ? faststr_finder_rindex : faststr_finder_index)(searcher.bytes,
                                                                          window.data, window.len);
    return return_match(L, window, at, searcher.size);
}

static int finder_index(lua_State *L) {
    return locate(L, false);
}

static int finder_rindex(lua_State *L) {
    return locate(L, true);
}

static int finder_gindex(lua_State *L) {
    refuse_options(L, 3);
    struct searcher searcher = check_nonempty_finder(L);
    return faststr_lua_return_matches(L, searcher, check_text(L, 2));
}

static int finder_count(lua_State *L) {
    struct searcher searcher = check_nonempty_finder(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    return return_size(L, searcher.bytes
                              ? faststr_finder_count(searcher.bytes, window.data, window.len)
                              : faststr_unicode_count(searcher.characters, text.data, text.len,
                                                      window.offset, window.offset + window.len));
}

static int finder_contains(lua_State *L) {
    refuse_options(L, 3);
    struct searcher searcher = check_finder(L);
    struct text text = check_text(L, 2);
    size_t at =
        searcher.bytes
            ? faststr_finder_index(searcher.bytes, text.data, text.len)
            : faststr_unicode_index(searcher.characters, text.data, text.len, 0, text.len).start;
    return return_boolean(L, at != FASTSTR_NPOS);
}

static int finder_replace(lua_State *L) {
    return faststr_lua_replace_matches(L, check_nonempty_finder(L));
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
    struct searcher searcher = {.size = needle.len};
    struct prepared *prepared;
    if (options.flags & ~FASTSTR_NOCASE || options.loose || options.same_count ||
        options.skip.len) {
        searcher.characters = push_finder_with(L, needle, &options);
        prepared = lua_touserdata(L, -1);
    } else {
        prepared = lua_newuserdatauv(L, sizeof *prepared + needle.len, 0);
        faststr_finder_init(&prepared->finder, memcpy(prepared + 1, needle.data, needle.len),
                            needle.len, options.flags);
        searcher.bytes = &prepared->finder;
    }
    prepared->searcher = searcher;
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setmetatable(L, -2);
    return 1;
}

void faststr_lua_add_finder(lua_State *L) {
    static const luaL_Reg methods[] = {{"index", finder_index},
                                       {"rindex", finder_rindex},
                                       {"gindex", finder_gindex},
                                       {"count", finder_count},
                                       {"contains", finder_contains},
                                       {"replace", finder_replace},
                                       {NULL, NULL}};
    faststr_lua_push_constructor(L, FINDER_TYPE, new_finder, methods, 0);
    lua_setfield(L, -2, "finder");
}
