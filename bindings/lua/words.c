#include "words.h"
#include "blocks.h"

enum { LIST = 1 };

int faststr_lua_bad_entry(lua_State *L, const char *noun, size_t index, const char *problem) {
    return luaL_argerror(L, LIST, lua_pushfstring(L, "%s %d %s", noun, (int)index + 1, problem));
}

void faststr_lua_check_list(lua_State *L, const char *noun) {
    size_t count = lua_rawlen(L, LIST);
    if (faststr_lua_is_map(L, LIST))
        faststr_lua_bad_entry(
            L, noun, 0, "is not a string, but nil: a list is wanted, such as { \"cat\", \"dog\" }");
    for (lua_pushnil(L); lua_next(L, LIST); lua_pop(L, 1)) {
        faststr_lua_refuse_option_among_words(L, LIST);
        if (lua_type(L, -2) == LUA_TNUMBER && lua_tonumber(L, -2) > (lua_Number)count)
            faststr_lua_bad_entry(L, noun, count, "is not a string, but nil");
    }
}

/* The strings go into a table of their own, as a finaliser could take them out of the list. */
const faststr_word *faststr_lua_push_words(lua_State *L, const char *noun, size_t count) {
    faststr_word *words = lua_newuserdatauv(L, count * sizeof *words, 0);
    lua_createtable(L, (int)count, 0);
    for (size_t i = 0; i < count; i++) {
        lua_rawgeti(L, LIST, (int)i + 1);
        if (lua_type(L, -1) != LUA_TSTRING)
            faststr_lua_bad_entry(
                L, noun, i, lua_pushfstring(L, "is not a string, but %s", luaL_typename(L, -1)));
        words[i].text = lua_tolstring(L, -1, &words[i].len);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return words;
}

static void *allocate(void *L, size_t size) {
    return allocate_block(L, size);
}

static void release(void *L, void *block) {
    release_block(L, block);
}

struct searcher *faststr_lua_push_list_searcher(lua_State *L, faststr_allocator *allocator) {
    struct searcher *searcher = lua_newuserdatauv(L, sizeof *searcher, 1);
    *searcher = (struct searcher){.has_numbers = true};
    lua_createtable(L, 1, 0); /* so that keeping a set's spare workspace never allocates */
    lua_pushvalue(L, -1);
    lua_setuservalue(L, -3);
    *allocator = (faststr_allocator){allocate, release, L};
    return searcher;
}
