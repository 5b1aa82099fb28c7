#include "searcher.h"
#include "buffer.h"

void faststr_lua_push_constructor(lua_State *L, const char *type, lua_CFunction constructor,
                                  const luaL_Reg *methods) {
    lua_newtable(L);
    lua_pushstring(L, type);
    lua_setfield(L, -2, "__name");
    lua_newtable(L);
    lua_pushvalue(L, -2);
    luaL_setfuncs(L, methods, 1);
    lua_setfield(L, -2, "__index");
    lua_pushcclosure(L, constructor, 1);
}

/* ---- Every match ---- */

enum { BATCH = 24 };

/* Matches are found in batches, which start small in case the caller wants only the first. */
struct matches {
    struct searcher searcher;
    struct text text;
    size_t from, asked, found, taken;
    faststr_match batch[BATCH];
    faststr_scan scan;
};

static void start_matches(struct matches *matches, struct searcher searcher, struct text text) {
    matches->searcher = searcher;
    matches->text = text;
    matches->from = matches->asked = matches->found = matches->taken = 0;
    if (searcher.dictionary)
        faststr_dictionary_start(&matches->scan, searcher.dictionary, text.data, text.len, 0,
                                 text.len);
}

static size_t fill_batch(struct matches *matches) {
    struct searcher searcher = matches->searcher;
    if (searcher.dictionary)
        return faststr_dictionary_next(&matches->scan, matches->batch, matches->asked);
    struct text text = matches->text;
    size_t from = matches->from, offsets[BATCH];
    faststr_range ranges[BATCH];
    size_t found = searcher.bytes
                       ? faststr_finder_index_all(searcher.bytes, text.data + from, text.len - from,
                                                  offsets, matches->asked)
                       : faststr_unicode_index_all(searcher.characters, text.data, text.len, from,
                                                   text.len, ranges, matches->asked);
    for (size_t i = 0; i < found; i++) {
        if (searcher.bytes)
            ranges[i] = (faststr_range){from + offsets[i], from + offsets[i] + searcher.size};
        matches->batch[i] = (faststr_match){ranges[i].start, matches->from = ranges[i].end, 0};
    }
    return found;
}

static ALWAYS_INLINE bool next_match(struct matches *matches, faststr_match *match) {
    if (matches->taken == matches->found) {
        if (matches->found < matches->asked)
            return false;
        matches->asked = matches->asked ? BATCH : 1;
        matches->taken = 0;
        if (!(matches->found = fill_batch(matches)))
            return false;
    }
    *match = matches->batch[matches->taken++];
    return true;
}

static int iterate(lua_State *L) {
    struct matches *matches = lua_touserdata(L, lua_upvalueindex(3));
    faststr_match match;
    if (!next_match(matches, &match))
        return return_nil(L);
    if (matches->searcher.dictionary)
        return return_word(L, match);
    push_size(L, match.start + 1);
    push_size(L, match.end);
    return 2;
}

int faststr_lua_return_matches(lua_State *L, struct searcher searcher, struct text text) {
    lua_settop(L, 2);
    start_matches(lua_newuserdatauv(L, sizeof(struct matches), 0), searcher, text);
    lua_pushcclosure(L, iterate, 3);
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

    struct matches matches;
    struct buffer result;
    start_matches(&matches, searcher, text);
    buffer_init(L, &result);
    for (faststr_match match; count < limit && next_match(&matches, &match); count++) {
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
