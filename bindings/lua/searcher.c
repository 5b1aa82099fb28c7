/* The methods that all searchers have. */
#include "buffer.h"
#include "object.h"
#include "workspace.h"

/* ---- One use of a searcher ---- */

struct use {
    struct searcher *searcher;
    faststr_searcher core;
    struct workspace *workspace; /* if it is a set */
};

/* It may push a value. */
static ALWAYS_INLINE struct use begin_use(lua_State *L, struct searcher *searcher) {
    if (!searcher->set)
        return (struct use){searcher, searcher->core, NULL};
    struct workspace *workspace = borrow_workspace(L, searcher);
    return (struct use){searcher, faststr_patterns_searcher(workspace->scratch), workspace};
}

/* Raises the search's error, if it has one. The searcher is at `owner`. */
static ALWAYS_INLINE void end_use(struct use use, int owner) {
    if (use.workspace)
        return_workspace(use.workspace, use.searcher, owner);
}

/* A copy, which stays right whatever a finaliser does while it is pushed. */
struct captures {
    int count;
    faststr_range all[FASTSTR_MAX_CAPTURES];
};

static ALWAYS_INLINE void copy_captures(struct captures *captures, struct use use) {
    captures->count =
        use.workspace ? (int)faststr_scratch_captures(use.workspace->scratch, captures->all) : 0;
}

static ALWAYS_INLINE int push_captured(lua_State *L, const struct captures *captures,
                                       const char *text) {
    if (UNLIKELY(captures->count > LUA_MINSTACK / 4))
        luaL_checkstack(L, captures->count, "too many captures");
    for (int i = 0; i < captures->count; i++) {
        faststr_range capture = captures->all[i];
        if (capture.end == FASTSTR_NPOS)
            push_size(L, capture.start + 1);
        else
            lua_pushlstring(L, text + capture.start, capture.end - capture.start);
    }
    return captures->count;
}

static ALWAYS_INLINE int return_found(lua_State *L, faststr_match match, bool has_number) {
    push_size(L, match.start + 1);
    push_size(L, match.end);
    if (has_number)
        push_size(L, match.word + 1);
    return 2 + has_number;
}

static struct searcher *check_nonempty_searcher(lua_State *L) {
    struct searcher *searcher = check_object(L);
    luaL_argcheck(L, !searcher->is_empty, 1, "needle must not be empty");
    return searcher;
}

/* ---- The first match, and how many there are ---- */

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

static bool has_match(lua_State *L, struct searcher *searcher, struct text text) {
    struct use use = begin_use(L, searcher);
    faststr_match match = faststr_searcher_index(use.core, text.data, text.len, 0, text.len);
    end_use(use, 1);
    return match.start != FASTSTR_NPOS;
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
    faststr_search search;
    faststr_search_start(&search, use.core, text.data, text.len, window.offset,
                         window.offset + window.len);
    size_t count = faststr_search_next(&search, NULL, SIZE_MAX);
    end_use(use, 1);
    return return_size(L, count);
}

/* ---- Every match ---- */

enum { BATCH = 24 };

struct matches {
    struct use use;
    const char *text;
    bool has_numbers;
    size_t asked, found, taken; /* in the latest batch */
    faststr_search search;
    faststr_match batch[BATCH];
};

/* A set's workspace is pushed. */
static void start_matches(lua_State *L, struct matches *matches, struct searcher *searcher,
                          struct text text) {
    matches->use = begin_use(L, searcher);
    if (matches->use.workspace)
        faststr_lua_hold_workspace(matches->use.workspace);
    matches->text = text.data;
    matches->has_numbers = searcher->has_numbers;
    matches->asked = matches->found = matches->taken = 0;
    faststr_search_start(&matches->search, matches->use.core, text.data, text.len, 0, text.len);
}

/* NULL after the last. The first batch is of one, in case the caller wants no more. So is each of a
 * set's, which keeps only its latest match's captures. */
static ALWAYS_INLINE const faststr_match *next_match(struct matches *matches) {
    if (matches->taken == matches->asked) {
        matches->asked = matches->asked && !matches->use.workspace ? BATCH : 1;
        matches->found = faststr_search_next(&matches->search, matches->batch, matches->asked);
        matches->taken = 0;
    }
    return matches->taken < matches->found ? &matches->batch[matches->taken++] : NULL;
}

/* An iterator's upvalues, after the searcher and the text. */
enum { MATCHES = 3, WORKSPACE };

static int next_word(lua_State *L) {
    struct matches *matches = lua_touserdata(L, lua_upvalueindex(MATCHES));
    const faststr_match *match = next_match(matches);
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
    const faststr_match *match = next_match(matches);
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
    return results + push_captured(L, &captures, matches->text);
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

/* Returns false if there may be more matches than a batch holds, or if they may have captures. */
static bool push_listed_matches(lua_State *L, struct searcher *searcher, struct text text) {
    faststr_match batch[BATCH];
    size_t count = 0;
    if (!searcher->set) {
        faststr_search search;
        faststr_search_start(&search, searcher->core, text.data, text.len, 0, text.len);
        count = faststr_search_next(&search, batch, BATCH);
    } else if (has_match(L, searcher, text)) {
        return false;
    }
    if (!count) {
        push_no_match(L);
    } else if (count < BATCH) {
        struct listed_matches *list = lua_newuserdatauv(L, sizeof *list + count * sizeof *batch, 0);
        *list = (struct listed_matches){0, (uint8_t)count, searcher->has_numbers};
        memcpy(list->all, batch, count * sizeof *batch);
        lua_pushcclosure(L, next_listed_match, 1);
    }
    return count < BATCH;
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
    return 1;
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
    for (const faststr_match *match; count < limit && (match = next_match(&matches)); count++) {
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
