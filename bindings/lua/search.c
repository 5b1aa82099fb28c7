/* Literal search, in its three forms: exact, `nocase` and `finder`. */
#include <string.h>

#include "binding.h"

typedef size_t search_function(const char *text, size_t len, const char *needle, size_t size);

/* ---- Iteration ---- */

struct walk {
    faststr_finder finder;
    struct text text;
    size_t size, next;
};

static int next_match(lua_State *L) {
    struct walk *walk = lua_touserdata(L, lua_upvalueindex(3));
    struct window rest = {walk->text.data + walk->next, walk->text.len - walk->next, walk->next,
                          true};
    size_t at = faststr_finder_index(&walk->finder, rest.data, rest.len);
    walk->next = at == FASTSTR_NPOS ? walk->text.len : walk->next + at + walk->size;
    return return_match(L, rest, at, walk->size);
}

/* Arguments 1 and 2, which hold the text and the needle, become upvalues and so stay alive. */
static int return_iterator(lua_State *L, struct text text, const faststr_finder *finder,
                           size_t size) {
    lua_settop(L, 2);
    struct walk *walk = lua_newuserdatauv(L, sizeof *walk, 0);
    *walk = (struct walk){*finder, text, size, 0};
    lua_pushcclosure(L, next_match, 3);
    return 1;
}

/* ---- With the needle as an argument ---- */

static ALWAYS_INLINE int locate(lua_State *L, search_function *search) {
    struct text text = check_text(L, 1), needle = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    return return_match(L, window, search(window.data, window.len, needle.data, needle.len),
                        needle.len);
}

static ALWAYS_INLINE int contains(lua_State *L, search_function *search) {
    struct text text = check_text(L, 1), needle = check_text(L, 2);
    return return_boolean(L, search(text.data, text.len, needle.data, needle.len) != FASTSTR_NPOS);
}

static int count(lua_State *L, search_function *counter) {
    struct text text = check_text(L, 1), needle = check_nonempty(L, 2);
    struct window window = check_window(L, text, 3);
    return return_size(L, counter(window.data, window.len, needle.data, needle.len));
}

static int iterate(lua_State *L, unsigned flags) {
    struct text text = check_text(L, 1), needle = check_nonempty(L, 2);
    faststr_finder finder;
    faststr_finder_init(&finder, needle.data, needle.len, flags);
    return return_iterator(L, text, &finder, needle.len);
}

enum anchor { AT_START, AT_END, AT_BOTH };

static ALWAYS_INLINE int anchored(lua_State *L, enum anchor anchor, bool nocase) {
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

/* ---- With a prepared needle. Upvalue 1 of these functions is the finders' metatable. ---- */

#define FINDER_TYPE "faststr.finder"

struct prepared {
    faststr_finder finder;
    size_t size;
    char needle[];
};

static const struct prepared *check_prepared(lua_State *L) {
    const struct prepared *prepared = lua_touserdata(L, 1);
    if (!prepared || !lua_getmetatable(L, 1) || !lua_rawequal(L, -1, lua_upvalueindex(1)))
        luaL_typeerror(L, 1, FINDER_TYPE);
    lua_pop(L, 1);
    return prepared;
}

static const struct prepared *check_nonempty_prepared(lua_State *L) {
    const struct prepared *prepared = check_prepared(L);
    if (!prepared->size)
        luaL_argerror(L, 1, "needle must not be empty");
    return prepared;
}

static ALWAYS_INLINE int finder_locate(lua_State *L, bool backward) {
    const struct prepared *prepared = check_prepared(L);
    struct window window = check_window(L, check_text(L, 2), 3);
    size_t at = (backward ? faststr_finder_rindex : faststr_finder_index)(&prepared->finder,
                                                                          window.data, window.len);
    return return_match(L, window, at, prepared->size);
}

static int finder_index(lua_State *L) {
    return finder_locate(L, false);
}

static int finder_rindex(lua_State *L) {
    return finder_locate(L, true);
}

static int finder_gindex(lua_State *L) {
    const struct prepared *prepared = check_nonempty_prepared(L);
    return return_iterator(L, check_text(L, 2), &prepared->finder, prepared->size);
}

static int finder_count(lua_State *L) {
    const struct prepared *prepared = check_nonempty_prepared(L);
    struct window window = check_window(L, check_text(L, 2), 3);
    return return_size(L, faststr_finder_count(&prepared->finder, window.data, window.len));
}

static int finder_contains(lua_State *L) {
    const struct prepared *prepared = check_prepared(L);
    struct text text = check_text(L, 2);
    size_t at = faststr_finder_index(&prepared->finder, text.data, text.len);
    return return_boolean(L, at != FASTSTR_NPOS);
}

/* A misspelt option would give wrong answers in silence, so it is an error. */
static unsigned check_options(lua_State *L, int arg) {
    unsigned flags = 0;
    if (lua_isnoneornil(L, arg))
        return flags;
    luaL_checktype(L, arg, LUA_TTABLE);
    for (lua_pushnil(L); lua_next(L, arg); lua_pop(L, 1)) {
        bool known = lua_type(L, -2) == LUA_TSTRING && strcmp(lua_tostring(L, -2), "nocase") == 0;
        luaL_argcheck(L, known, arg, "the only option is 'nocase'");
        flags = lua_toboolean(L, -1) ? FASTSTR_NOCASE : 0;
    }
    return flags;
}

static int new_finder(lua_State *L) {
    struct text needle = check_text(L, 1);
    unsigned flags = check_options(L, 2);
    struct prepared *prepared = lua_newuserdatauv(L, sizeof *prepared + needle.len, 0);
    prepared->size = needle.len;
    memcpy(prepared->needle, needle.data, needle.len);
    faststr_finder_init(&prepared->finder, prepared->needle, needle.len, flags);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setmetatable(L, -2);
    return 1;
}

static void push_finder_constructor(lua_State *L) {
    static const luaL_Reg methods[] = {{"index", finder_index},       {"rindex", finder_rindex},
                                       {"gindex", finder_gindex},     {"count", finder_count},
                                       {"contains", finder_contains}, {NULL, NULL}};
    lua_newtable(L);
    lua_pushliteral(L, FINDER_TYPE);
    lua_setfield(L, -2, "__name");
    lua_newtable(L);
    lua_pushvalue(L, -2);
    luaL_setfuncs(L, methods, 1);
    lua_setfield(L, -2, "__index");
    lua_pushcclosure(L, new_finder, 1);
}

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
    push_finder_constructor(L);
    lua_setfield(L, -2, "finder");
}
