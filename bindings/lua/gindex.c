/* A searcher's iterators. */
#include "matches.h"

/* An iterator's upvalues, after the searcher and the text. */
enum { MATCHES = 3, WORKSPACE };

static int next_word(lua_State *L) {
    struct matches *matches = lua_touserdata(L, lua_upvalueindex(MATCHES));
    const faststr_match *match = take_next_match(matches);
    return match ? return_found(L, *match, matches->has_numbers) : return_nil(L);
}

/* The workspace has a user only during a step, or for good after an error in one. */
static int next_pattern(lua_State *L) {
    struct matches *matches = lua_touserdata(L, lua_upvalueindex(MATCHES));
    struct use use = matches->use;
    if (!use.workspace)
        return return_nil(L);
    if (use.workspace->user)
        return luaL_error(L, "the iterator is running, or has failed");
    use.workspace->user = L;
    faststr_scratch_allow(use.workspace->scratch, *use.searcher->max_steps);
    const faststr_match *match = take_next_match(matches);
    if (!match) {
        faststr_status status = faststr_scratch_status(use.workspace->scratch);
        if (status)
            faststr_lua_raise_status(L, status);
        matches->use.workspace = NULL;
        end_use(use, lua_upvalueindex(1));
        return return_nil(L);
    }
    struct captures captures;
    copy_captures(&captures, use);
    use.workspace->user = NULL;
    int results = return_found(L, *match, true);
    return results + push_captured(L, &captures, matches->text, 0);
}

/* A short text is searched at once, and its iterator holds only the matches. An editor makes one
 * for each line, and most lines have none. */
enum { SHORT_TEXT = 512 };

struct listed_matches {
    uint8_t taken, count;
    bool have_numbers;
    faststr_match all[];
};

static int next_listed_match(lua_State *L) {
    struct listed_matches *list = lua_touserdata(L, lua_upvalueindex(1));
    return list->taken < list->count ? return_found(L, list->all[list->taken++], list->have_numbers)
                                     : return_nil(L);
}

static int no_match(lua_State *L) {
    return return_nil(L);
}

/* In 5.1 each push of a C function makes a new one, and LuaJIT leaves its trace for one that it has
 * not seen. */
void faststr_lua_push_no_match(lua_State *L) {
#if LUA_VERSION_NUM == 501
    static const char key[] = "faststr.no_match";
    lua_getfield(L, LUA_REGISTRYINDEX, key);
    if (lua_isfunction(L, -1))
        return;
    lua_pushcfunction(L, no_match);
    lua_pushvalue(L, -1);
    lua_setfield(L, LUA_REGISTRYINDEX, key);
#else
    lua_pushcfunction(L, no_match);
#endif
}

/* Returns false if there may be more matches than a batch holds, or if they may have captures. */
static bool push_listed_matches(lua_State *L, struct searcher *searcher, struct text text) {
    faststr_match batch[MATCH_BATCH];
    size_t count = 0;
    if (!searcher->set) {
        faststr_search search;
        faststr_search_start(&search, searcher->core, text.data, text.len, 0, text.len);
        count = faststr_search_next(&search, batch, MATCH_BATCH);
    } else if (has_match(L, searcher, text)) {
        return false;
    }
    if (!count) {
        faststr_lua_push_no_match(L);
    } else if (count < MATCH_BATCH) {
        struct listed_matches *list = lua_newuserdatauv(L, sizeof *list + count * sizeof *batch, 0);
        *list = (struct listed_matches){0, (uint8_t)count, searcher->has_numbers};
        memcpy(list->all, batch, count * sizeof *batch);
        lua_pushcclosure(L, next_listed_match, 1);
    }
    return count < MATCH_BATCH;
}

int faststr_lua_return_matches(lua_State *L, struct searcher *searcher, struct text text) {
    if (text.len <= SHORT_TEXT && push_listed_matches(L, searcher, text))
        return 1;
    lua_settop(L, 2);
    struct matches *matches = lua_newuserdatauv(L, sizeof *matches, 0);
    start_matches(L, matches, searcher, text);
    if (searcher->set) {
        matches->use.workspace->user = NULL;
        matches->use.workspace->slot = lua_upvalueindex(WORKSPACE);
    }
    lua_pushcclosure(L, searcher->set ? next_pattern : next_word, lua_gettop(L));
    faststr_lua_wrap_iterator(L, matches->has_numbers);
    return 1;
}
