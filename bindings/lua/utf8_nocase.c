/* faststr.utf8.nocase: the searches of faststr.nocase, with Unicode's case. */
#include "patterns.h"
#include "searcher.h"

/* Pushes a finder for the needle at argument 2, for a search of `len` bytes. */
static const faststr_unicode_finder *push_finder(lua_State *L, size_t len, unsigned flags) {
    struct text needle = check_text(L, 2);
    size_t size = faststr_unicode_finder_size(needle.len);
    luaL_argcheck(L, size, 2, "needle is over 64 MiB");
    flags |= len < WORTH_PROBES ? FASTSTR_BRIEF : 0;
    return faststr_unicode_finder_init(lua_newuserdatauv(L, size, 0), needle.data, needle.len,
                                       flags);
}

/* The needle at argument 2, for a search of `len` bytes. It may take a stack slot. */
static ALWAYS_INLINE const faststr_unicode_finder *check_needle(lua_State *L, size_t len) {
    struct text needle = check_text(L, 2);
    if (needle.len <= LONGEST_RECENT)
        return recent_finder(upvalue_cache(L)->recent, needle, len);
    return push_finder(L, len, FASTSTR_UNICODE_CASE);
}

static ALWAYS_INLINE int locate(lua_State *L, bool backward) {
    struct text text = check_text(L, 1);
    check_text(L, 2); /* so that its error comes before the window's */
    struct window window = check_window(L, text, 3);
    faststr_range match = (backward ? faststr_unicode_rindex : faststr_unicode_index)(
        check_needle(L, window.len), text.data, text.len, window.offset,
        window.offset + window.len);
    return return_range(L, match, window);
}

int faststr_lua_find_characters(lua_State *L, struct text subject, size_t from,
                                enum pattern_mode mode) {
    size_t left = subject.len - from;
    const faststr_unicode_finder *finder =
        mode == MODE_ANY_CASE ? check_needle(L, left) : push_finder(L, left, 0);
    faststr_range match =
        faststr_unicode_index(finder, subject.data, subject.len, from, subject.len);
    return return_range(L, match, (struct window){.valid = true});
}

static int nocase_index(lua_State *L) {
    return locate(L, false);
}

static int nocase_rindex(lua_State *L) {
    return locate(L, true);
}

static int nocase_gindex(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1);
    check_nonempty(L, 2);
    struct searcher searcher = {
        .core = faststr_unicode_searcher(push_finder(L, text.len, FASTSTR_UNICODE_CASE))};
    lua_replace(L, 2);
    return faststr_lua_return_matches(L, &searcher, text);
}

static int nocase_count(lua_State *L) {
    struct text text = check_text(L, 1);
    check_nonempty(L, 2);
    struct window window = check_window(L, text, 3);
    return return_size(L, faststr_unicode_count(check_needle(L, window.len), text.data, text.len,
                                                window.offset, window.offset + window.len));
}

static int nocase_contains(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1);
    faststr_range match =
        faststr_unicode_index(check_needle(L, text.len), text.data, text.len, 0, text.len);
    return return_boolean(L, match.start != FASTSTR_NPOS);
}

static int nocase_startswith(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), part = check_text(L, 2);
    return return_boolean(L, faststr_utf8_prefix_nocase(text.data, text.len, part.data, part.len) !=
                                 FASTSTR_NPOS);
}

static int nocase_endswith(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), part = check_text(L, 2);
    return return_boolean(L, faststr_utf8_suffix_nocase(text.data, text.len, part.data, part.len) !=
                                 FASTSTR_NPOS);
}

static int nocase_equal(lua_State *L) {
    refuse_options(L, 3);
    struct text a = check_text(L, 1), b = check_text(L, 2);
    return return_boolean(L, faststr_utf8_prefix_nocase(a.data, a.len, b.data, b.len) == a.len);
}

void faststr_lua_add_utf8_nocase(lua_State *L) {
    static const luaL_Reg functions[] = {{"index", nocase_index},
                                         {"rindex", nocase_rindex},
                                         {"gindex", nocase_gindex},
                                         {"count", nocase_count},
                                         {"contains", nocase_contains},
                                         {"startswith", nocase_startswith},
                                         {"endswith", nocase_endswith},
                                         {"equal", nocase_equal},
                                         {NULL, NULL}};
    lua_newtable(L);
    faststr_lua_push_cache(L);
    luaL_setfuncs(L, functions, 2);
    lua_setfield(L, -2, "nocase");
}
