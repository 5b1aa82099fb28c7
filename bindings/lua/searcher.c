/* The methods that all searchers have. */
#include "buffer.h"
#include "matches.h"
#include "object.h"

static struct searcher *check_nonempty_searcher(lua_State *L) {
    struct searcher *searcher = check_object(L);
    luaL_argcheck(L, !searcher->is_empty, 1, "needle must not be empty");
    return searcher;
}

/* ---- Finding matches ---- */

static int searcher_index(lua_State *L) {
    struct searcher *searcher = check_object(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    if (!window.valid)
        return return_nil(L);
    struct use use = begin_use(L, searcher);
    faststr_match match = faststr_searcher_index(use.core, text.data, text.len, window.offset,
                                                 window.offset + window.len);
    struct captures captures;
    copy_captures(&captures, use);
    end_use(use, 1);
    if (match.start == FASTSTR_NPOS)
        return return_nil(L);
    int results = return_found(L, match, searcher->has_numbers);
    return results + push_captured(L, &captures, text.data);
}

static int searcher_contains(lua_State *L) {
    refuse_options(L, 3);
    struct searcher *searcher = check_object(L);
    return return_boolean(L, has_match(L, searcher, check_text(L, 2)));
}

static int searcher_count(lua_State *L) {
    struct searcher *searcher = check_nonempty_searcher(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    struct use use = begin_use(L, searcher);
    size_t count = faststr_searcher_count(use.core, text.data, text.len, window.offset,
                                          window.offset + window.len);
    end_use(use, 1);
    return return_size(L, count);
}

static int searcher_gindex(lua_State *L) {
    refuse_options(L, 3);
    struct searcher *searcher = check_nonempty_searcher(L);
    return faststr_lua_return_matches(L, searcher, check_text(L, 2));
}

/* ---- Replacing them ---- */

enum { SUBJECT = 2, WITH, LIMIT };

/* Pushes what a list or a function gives for the match. Its data is NULL to keep the match. */
static struct text push_replacement(lua_State *L, const struct matches *matches,
                                    faststr_match match) {
    if (lua_isfunction(L, WITH)) {
        struct captures captures;
        copy_captures(&captures, matches->use);
        lua_pushvalue(L, WITH);
        lua_pushlstring(L, matches->text + match.start, match.end - match.start);
        push_size(L, match.word + 1);
        lua_call(L, 2 + push_captured(L, &captures, matches->text), 1);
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

static int searcher_replace(lua_State *L) {
    struct searcher *searcher = check_nonempty_searcher(L);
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
    start_matches(L, &matches, searcher, text);
    struct buffer result;
    buffer_init(L, &result);
    for (const faststr_match *match; count < limit && (match = take_next_match(&matches));
         count++) {
        with = is_text ? with : push_replacement(L, &matches, *match);
        if (with.data) {
            buffer_reserve(&result, copied ? 0 : text.len);
            buffer_append(&result, text.data + copied, match->start - copied);
            buffer_append(&result, with.data, with.len);
            copied = match->end;
        }
        lua_settop(L, result.slot);
    }
    if (count == limit && searcher->set) /* a new search drops the memos of an unfinished one */
        faststr_search_start(&matches.search, matches.use.core, "", 0, 0, 0);
    end_use(matches.use, 1);
    if (copied) {
        buffer_append(&result, text.data + copied, text.len - copied);
        buffer_push(&result);
    } else {
        lua_pushvalue(L, SUBJECT);
    }
    push_size(L, count);
    return 2;
}

const luaL_Reg faststr_lua_searcher_methods[] = {
    {"index", searcher_index},       {"gindex", searcher_gindex},   {"count", searcher_count},
    {"contains", searcher_contains}, {"replace", searcher_replace}, {NULL, NULL}};
