/* Literal search, with the needle as an argument: exact, and `nocase`. */
#include "binding.h"

typedef size_t search_function(const char *text, size_t len, const char *needle, size_t size);

static ALWAYS_INLINE int locate(lua_State *L, search_function *search) {
    struct text text = check_text(L, 1), needle = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    return return_match(L, window, search(window.data, window.len, needle.data, needle.len),
                        needle.len);
}

static ALWAYS_INLINE int contains(lua_State *L, search_function *search) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), needle = check_text(L, 2);
    return return_boolean(L, search(text.data, text.len, needle.data, needle.len) != FASTSTR_NPOS);
}

static int count(lua_State *L, search_function *counter) {
    struct text text = check_text(L, 1), needle = check_nonempty(L, 2);
    struct window window = check_window(L, text, 3);
    return return_size(L, counter(window.data, window.len, needle.data, needle.len));
}

/* It has no batch, which keeps it cheap to make one for each line of a file. */
struct needle_iterator {
    faststr_finder finder;
    struct text text;
    size_t from, size; /* where the latest match ended, and the needle's size */
};

static int next_needle(lua_State *L) {
    struct needle_iterator *iterator = lua_touserdata(L, lua_upvalueindex(3));
    size_t from = iterator->from, len = iterator->text.len;
    size_t at = faststr_finder_index(&iterator->finder, iterator->text.data + from, len - from);
    iterator->from = at == FASTSTR_NPOS ? len : from + at + iterator->size;
    return return_match(L, (struct window){.offset = from, .valid = true}, at, iterator->size);
}

static int iterate(lua_State *L, unsigned flags) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), needle = check_nonempty(L, 2);
    lua_settop(L, 2); /* the text and the needle become upvalues, and so stay alive */
    struct needle_iterator *iterator = lua_newuserdatauv(L, sizeof *iterator, 0);
    iterator->text = text;
    iterator->from = 0;
    iterator->size = needle.len;
    faststr_finder_init(&iterator->finder, needle.data, needle.len, flags);
    lua_pushcclosure(L, next_needle, 3);
    return 1;
}

enum anchor { AT_START, AT_END, AT_BOTH };

static ALWAYS_INLINE int anchored(lua_State *L, enum anchor anchor, bool nocase) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), part = check_text(L, 2);
    if (anchor == AT_BOTH ? part.len != text.len : part.len > text.len)
        return return_boolean(L, false);
    const char *at = anchor == AT_END ? text.data + text.len - part.len : text.data;
    size_t differs = (nocase ? faststr_mismatch_nocase : faststr_mismatch)(at, part.data, part.len);
    return return_boolean(L, differs == FASTSTR_NPOS);
}

/* clang-format off */
static int exact_index(lua_State *L) { return locate(L, faststr_index); }
static int exact_rindex(lua_State *L) { return locate(L, faststr_rindex); }
static int exact_gindex(lua_State *L) { return iterate(L, 0); }
static int exact_count(lua_State *L) { return count(L, faststr_count); }
static int exact_contains(lua_State *L) { return contains(L, faststr_index); }
static int exact_startswith(lua_State *L) { return anchored(L, AT_START, false); }
static int exact_endswith(lua_State *L) { return anchored(L, AT_END, false); }

static int nocase_index(lua_State *L) { return locate(L, faststr_index_nocase); }
static int nocase_rindex(lua_State *L) { return locate(L, faststr_rindex_nocase); }
static int nocase_gindex(lua_State *L) { return iterate(L, FASTSTR_NOCASE); }
static int nocase_count(lua_State *L) { return count(L, faststr_count_nocase); }
static int nocase_contains(lua_State *L) { return contains(L, faststr_index_nocase); }
static int nocase_startswith(lua_State *L) { return anchored(L, AT_START, true); }
static int nocase_endswith(lua_State *L) { return anchored(L, AT_END, true); }
static int nocase_equal(lua_State *L) { return anchored(L, AT_BOTH, true); }
/* clang-format on */

void faststr_lua_add_search(lua_State *L) {
    static const luaL_Reg exact[] = {{"index", exact_index},       {"rindex", exact_rindex},
                                     {"gindex", exact_gindex},     {"count", exact_count},
                                     {"contains", exact_contains}, {"startswith", exact_startswith},
                                     {"endswith", exact_endswith}, {NULL, NULL}};
    static const luaL_Reg nocase[] = {{"index", nocase_index},
                                      {"rindex", nocase_rindex},
                                      {"gindex", nocase_gindex},
                                      {"count", nocase_count},
                                      {"contains", nocase_contains},
                                      {"startswith", nocase_startswith},
                                      {"endswith", nocase_endswith},
                                      {"equal", nocase_equal},
                                      {NULL, NULL}};
    luaL_setfuncs(L, exact, 0);
    luaL_newlib(L, nocase);
    lua_setfield(L, -2, "nocase");
}
