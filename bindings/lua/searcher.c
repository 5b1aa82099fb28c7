#include "searcher.h"
#include "buffer.h"

void faststr_lua_push_constructor(lua_State *L, const char *type, lua_CFunction constructor,
                                  const luaL_Reg *methods, int shared) {
    int metatable = lua_gettop(L) - shared + 1;
    lua_newtable(L);
    lua_insert(L, metatable);
    lua_pushstring(L, type);
    lua_setfield(L, metatable, "__name");
    lua_newtable(L);
    for (int upvalue = metatable; upvalue <= metatable + shared; upvalue++)
        lua_pushvalue(L, upvalue);
    luaL_setfuncs(L, methods, 1 + shared);
    lua_setfield(L, metatable, "__index");
    lua_pushcclosure(L, constructor, 1 + shared);
}

/* ---- Every match ---- */

enum { BATCH = 24 };

/* Room for the matches of any searcher. */
struct batched_matches {
    struct matches matches;
    faststr_scan scan;
    union {
        size_t offsets[BATCH];
        faststr_range ranges[BATCH];
        faststr_match words[BATCH];
    } batch;
};

static struct matches *start_batched(struct batched_matches *room, struct searcher searcher,
                                     struct text text) {
    start_matches(&room->matches, searcher, text, &room->batch, BATCH);
    room->matches.scan = &room->scan;
    if (searcher.dictionary)
        faststr_dictionary_start(&room->scan, searcher.dictionary, text.data, text.len, 0,
                                 text.len);
    return &room->matches;
}

static int return_found(lua_State *L, faststr_match match, bool has_word) {
    if (has_word)
        return return_word(L, match);
    push_size(L, match.start + 1);
    push_size(L, match.end);
    return 2;
}

int faststr_lua_next_match(lua_State *L) {
    struct matches *matches = lua_touserdata(L, lua_upvalueindex(3));
    faststr_match match;
    return take_next_match(matches, &match) ? return_found(L, match, matches->searcher.dictionary)
                                            : return_nil(L);
}

/* A short text is searched at once, and its iterator holds only the matches. An editor makes one
 * for each line, and most lines have none. */
enum { SHORT_TEXT = 512 };

struct listed_matches {
    uint8_t taken, count;
    bool have_words;
    faststr_match all[];
};

static int next_listed_match(lua_State *L) {
    struct listed_matches *list = lua_touserdata(L, lua_upvalueindex(1));
    return list->taken < list->count ? return_found(L, list->all[list->taken++], list->have_words)
                                     : return_nil(L);
}

static int no_match(lua_State *L) {
    return return_nil(L);
}

/* In 5.1 each push of a C function makes a new one, and LuaJIT leaves its trace for one that it has
 * not seen. */
static void push_no_match(lua_State *L) {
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

/* Pushes nothing, and returns false, if there may be more matches than a batch holds. */
static bool push_listed_matches(lua_State *L, struct searcher searcher, struct text text) {
    struct batched_matches room;
    struct matches *matches = start_batched(&room, searcher, text);
    size_t count = fill_batch(matches, BATCH);
    if (!count) {
        push_no_match(L);
    } else if (count < BATCH) {
        struct listed_matches *list =
            lua_newuserdatauv(L, sizeof *list + count * sizeof *list->all, 0);
        *list = (struct listed_matches){0, (uint8_t)count, searcher.dictionary != NULL};
        for (size_t i = 0; i < count; i++)
            take_next_match(matches, &list->all[i]);
        lua_pushcclosure(L, next_listed_match, 1);
    }
    return count < BATCH;
}

int faststr_lua_return_matches(lua_State *L, struct searcher searcher, struct text text) {
    lua_settop(L, 2);
    if (text.len <= SHORT_TEXT && push_listed_matches(L, searcher, text))
        return 1;
    start_batched(lua_newuserdatauv(L, sizeof(struct batched_matches), 0), searcher, text);
    lua_pushcclosure(L, faststr_lua_next_match, 3);
    return 1;
}

/* ---- Replacing them ---- */

enum { SUBJECT = 2, WITH, LIMIT };

/* Pushes what a list or a function gives for the match. Its data is NULL to keep the match. */
static struct text push_replacement(lua_State *L, struct text text, faststr_match match) {
    if (lua_isfunction(L, WITH)) {
        lua_pushvalue(L, WITH);
        lua_pushlstring(L, text.data + match.start, match.end - match.start);
        push_size(L, match.word + 1);
        lua_call(L, 2, 1);
    } else {
        push_size(L, match.word + 1);
        lua_gettable(L, WITH);
    }
    return check_replacement(L);
}

/* gsub looks a match up by its text, so people try a table of that kind here too. */
static void refuse_map(lua_State *L) {
    int top = lua_gettop(L);
    bool has_lookup = luaL_getmetafield(L, WITH, "__index");
    lua_settop(L, top);
    luaL_argcheck(
        L, has_lookup || !faststr_lua_is_map(L, WITH), WITH,
        "a list is wanted, by word number; to look a match up by its text, use a function");
}

int faststr_lua_replace_matches(lua_State *L, struct searcher searcher) {
    refuse_options(L, WITH);
    struct text text = check_text(L, SUBJECT);
    bool is_text = lua_isstring(L, WITH);
    if (!is_text && !lua_isfunction(L, WITH) && !lua_istable(L, WITH))
        return luaL_typeerror(L, WITH, "string/function/table");
    if (lua_istable(L, WITH))
        refuse_map(L);
    struct text with = is_text ? check_text(L, WITH) : (struct text){NULL, 0};
    size_t limit = clamped(opt_integer(L, LIMIT, LUA_MAXINTEGER), text.len), count = 0, copied = 0;

    struct batched_matches room;
    struct matches *matches = start_batched(&room, searcher, text);
    struct buffer result;
    buffer_init(L, &result);
    for (faststr_match match; count < limit && take_next_match(matches, &match); count++) {
        with = is_text ? with : push_replacement(L, text, match);
        if (with.data) {
            buffer_reserve(&result, copied ? 0 : text.len);
            buffer_append(&result, text.data + copied, match.start - copied);
            buffer_append(&result, with.data, with.len);
            copied = match.end;
        }
        lua_settop(L, result.slot);
    }
    if (copied) {
        buffer_append(&result, text.data + copied, text.len - copied);
        buffer_push(&result);
    } else {
        lua_pushvalue(L, SUBJECT);
    }
    push_size(L, count);
    return 2;
}
