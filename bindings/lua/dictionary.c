/* faststr.dictionary: many needles, prepared. */
#include "searcher.h"

#define DICTIONARY_TYPE "faststr.dictionary"

static ALWAYS_INLINE const faststr_dictionary *check_dictionary(lua_State *L) {
    return *(const faststr_dictionary **)check_object(L, DICTIONARY_TYPE);
}

static int dictionary_index(lua_State *L) {
    const faststr_dictionary *dictionary = check_dictionary(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    faststr_match match = faststr_dictionary_index(dictionary, text.data, text.len, window.offset,
                                                   window.offset + window.len);
    return match.start == FASTSTR_NPOS ? return_nil(L) : return_word(L, match);
}

static int dictionary_gindex(lua_State *L) {
    refuse_options(L, 3);
    struct searcher searcher = {.dictionary = check_dictionary(L)};
    return faststr_lua_return_matches(L, searcher, check_text(L, 2));
}

static int dictionary_count(lua_State *L) {
    const faststr_dictionary *dictionary = check_dictionary(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    return return_size(L, faststr_dictionary_count(dictionary, text.data, text.len, window.offset,
                                                   window.offset + window.len));
}

static int dictionary_contains(lua_State *L) {
    refuse_options(L, 3);
    const faststr_dictionary *dictionary = check_dictionary(L);
    struct text text = check_text(L, 2);
    faststr_match match = faststr_dictionary_index(dictionary, text.data, text.len, 0, text.len);
    return return_boolean(L, match.start != FASTSTR_NPOS);
}

static int dictionary_replace(lua_State *L) {
    return faststr_lua_replace_matches(L, (struct searcher){.dictionary = check_dictionary(L)});
}

/* ---- Building ---- */

/* Reading the options takes the two slots after them. */
enum { LIST = 1, OPTIONS, WORDS = OPTIONS + 3, STRINGS, BLOCKS };

/* Each block is a userdata, kept in a table until it is released. So the collector knows a
 * dictionary's size, and an error at any point leaks nothing. */
static void *allocate(void *L, size_t size) {
    void *block = lua_newuserdatauv(L, size, 0);
    lua_pushboolean(L, true);
    lua_rawset(L, BLOCKS);
    return block;
}

static void release(void *L, void *block) {
    for (lua_pushnil(L); lua_next(L, BLOCKS);) {
        lua_pop(L, 1);
        if (lua_touserdata(L, -1) == block) {
            lua_pushnil(L);
            lua_rawset(L, BLOCKS);
            return;
        }
    }
}

static int bad_word(lua_State *L, size_t index, const char *problem) {
    return luaL_argerror(L, LIST, lua_pushfstring(L, "word %d %s", (int)index + 1, problem));
}

static int too_large(lua_State *L, bool loose) {
    return luaL_argerror(L, LIST,
                         lua_pushfstring(L, "more than 1048576 words, or than 64 MiB of them%s",
                                         loose ? ", as they are or once decomposed" : ""));
}

/* The list's length. It checks that this counts every entry: # may stop at a hole, and is 0 for
 * a table that has the words as its keys. */
static size_t check_length(lua_State *L) {
    luaL_checktype(L, LIST, LUA_TTABLE);
    size_t count = lua_rawlen(L, LIST);
    if (count > FASTSTR_MAX_WORDS)
        too_large(L, false);
    if (faststr_lua_is_map(L, LIST))
        bad_word(L, 0, "is not a string, but nil: a list is wanted, such as { \"cat\", \"dog\" }");
    for (lua_pushnil(L); lua_next(L, LIST); lua_pop(L, 1)) {
        faststr_lua_refuse_option_among_words(L, LIST);
        if (lua_type(L, -2) == LUA_TNUMBER && lua_tonumber(L, -2) > (lua_Number)count)
            bad_word(L, count, "is not a string, but nil");
    }
    return count;
}

/* The strings go into a table of their own, as a finaliser could take them out of the list. */
static faststr_word *push_words(lua_State *L, size_t count) {
    faststr_word *words = lua_newuserdatauv(L, count * sizeof *words, 0);
    lua_createtable(L, (int)count, 0);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, LIST, (int)i + 1);
        if (lua_type(L, -1) != LUA_TSTRING)
            bad_word(L, i, lua_pushfstring(L, "is not a string, but %s", luaL_typename(L, -1)));
        words[i].text = lua_tolstring(L, -1, &words[i].len);
        lua_rawseti(L, STRINGS, (int)i + 1);
    }
    return words;
}

static int new_dictionary(lua_State *L) {
    size_t count = check_length(L), culprit = 0;
    refuse_options(L, OPTIONS + 1);
    faststr_options options = faststr_lua_check_options(L, OPTIONS);
    const faststr_word *words = push_words(L, count);
    lua_newtable(L);
    faststr_dictionary **dictionary = lua_newuserdatauv(L, sizeof(faststr_dictionary *), 1);
    faststr_allocator allocator = {allocate, release, L};
    faststr_status status =
        faststr_dictionary_build_with(dictionary, words, count, &options, &allocator, &culprit);
    switch (status) {
    case FASTSTR_OK: break;
    case FASTSTR_EMPTY_WORD:
        return bad_word(L, culprit,
                        words[culprit].len ? "is empty, as the options pass over all of it"
                                           : "is empty");
    case FASTSTR_TOO_LARGE: return too_large(L, options.loose);
    case FASTSTR_OUT_OF_MEMORY: return out_of_memory(L);
    default: return faststr_lua_bad_options(L, OPTIONS, &options, status, culprit);
    }
    lua_pushvalue(L, BLOCKS);
    lua_setuservalue(L, -2);
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setmetatable(L, -2);
    return 1;
}

void faststr_lua_add_dictionary(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"index", dictionary_index},     {"gindex", dictionary_gindex},
        {"count", dictionary_count},     {"contains", dictionary_contains},
        {"replace", dictionary_replace}, {NULL, NULL}};
    faststr_lua_push_constructor(L, DICTIONARY_TYPE, new_dictionary, methods, 0);
    lua_setfield(L, -2, "dictionary");
}
