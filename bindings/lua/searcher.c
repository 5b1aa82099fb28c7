/* The methods that all searchers have. */
#include "buffer.h"
#include "object.h"
#include "replacement.h"

struct searcher *faststr_lua_check_nonempty_searcher(lua_State *L) {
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
    return results + push_captured(L, &captures, text.data, 0);
}

static int searcher_contains(lua_State *L) {
    refuse_options(L, 3);
    struct searcher *searcher = check_object(L);
    return return_boolean(L, has_match(L, searcher, check_text(L, 2)));
}

static int searcher_count(lua_State *L) {
    struct searcher *searcher = faststr_lua_check_nonempty_searcher(L);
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
    struct searcher *searcher = faststr_lua_check_nonempty_searcher(L);
    return faststr_lua_return_matches(L, searcher, check_text(L, 2));
}

/* ---- Replacing them ---- */

enum { SUBJECT = 2, WITH, LIMIT };

static int searcher_replace(lua_State *L) {
    struct searcher *searcher = faststr_lua_check_nonempty_searcher(L);
    refuse_options(L, WITH);
    struct text text = check_text(L, SUBJECT);
    struct text with = check_with(L, WITH);
    bool is_text = with.data != NULL;
    size_t limit = clamped(opt_integer(L, LIMIT, LUA_MAXINTEGER), text.len), count = 0, copied = 0;

    struct matches matches;
    start_matches(L, &matches, searcher, text);
    struct buffer result;
    buffer_init(L, &result);
    for (const faststr_match *match; count < limit && (match = take_next_match(&matches));
         count++) {
        if (!is_text)
            with = push_replacement(
                L, WITH, matches.use,
                &(faststr_piece){text.data, match->start, match->end, match->word, 0});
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

const luaL_Reg faststr_lua_searcher_methods[] = {{"index", searcher_index},
                                                 {"gindex", searcher_gindex},
                                                 {"count", searcher_count},
                                                 {"contains", searcher_contains},
                                                 {"replace", searcher_replace},
                                                 {"replacer", faststr_lua_new_replacer},
                                                 {"scanner", faststr_lua_new_scanner},
                                                 {NULL, NULL}};
