/* faststr.dictionary: many needles, prepared. */
#include "object.h"
#include "words.h"

enum { LIST = 1, OPTIONS };

static int too_large(lua_State *L, bool loose) {
    return luaL_argerror(L, LIST,
                         lua_pushfstring(L, "more than 1048576 words, or than 64 MiB of them%s",
                                         loose ? ", as they are or once decomposed" : ""));
}

static int new_dictionary(lua_State *L) {
    luaL_checktype(L, LIST, LUA_TTABLE);
    size_t count = lua_rawlen(L, LIST), culprit = 0;
    if (count > FASTSTR_MAX_WORDS)
        too_large(L, false);
    faststr_lua_check_list(L, "word");
    refuse_options(L, OPTIONS + 1);
    faststr_options options = faststr_lua_check_options(L, OPTIONS);
    const faststr_word *words = faststr_lua_push_words(L, "word", count);
    faststr_allocator allocator;
    struct searcher *searcher = faststr_lua_push_list_searcher(L, &allocator);
    faststr_dictionary *dictionary;
    faststr_status status =
        faststr_dictionary_build_with(&dictionary, words, count, &options, &allocator, &culprit);
    switch (status) {
    case FASTSTR_OK: break;
    case FASTSTR_EMPTY_WORD:
        return faststr_lua_bad_entry(
            L, "word", culprit,
            words[culprit].len ? "is empty, as the options pass over all of it" : "is empty");
    case FASTSTR_TOO_LARGE: return too_large(L, options.loose);
    case FASTSTR_OUT_OF_MEMORY: return out_of_memory(L);
    default: return faststr_lua_bad_options(L, OPTIONS, &options, status, culprit);
    }
    searcher->core = faststr_dictionary_searcher(dictionary);
    lua_pop(L, 1);
    return return_object(L);
}

void faststr_lua_add_dictionary(lua_State *L) {
    faststr_lua_push_constructor(L, "faststr.dictionary", new_dictionary,
                                 faststr_lua_searcher_methods, NULL, 0);
    lua_setfield(L, -2, "dictionary");
}
