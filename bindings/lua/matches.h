/* Searching with any searcher, and pushing what it finds. */
#ifndef FASTSTR_LUA_MATCHES_H
#define FASTSTR_LUA_MATCHES_H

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

static inline bool has_match(lua_State *L, struct searcher *searcher, struct text text) {
    struct use use = begin_use(L, searcher);
    faststr_match match = faststr_searcher_index(use.core, text.data, text.len, 0, text.len);
    end_use(use, 1);
    return match.start != FASTSTR_NPOS;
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

/* A stream may be longer than the host's integers can count. */
static ALWAYS_INLINE void push_position(lua_State *L, uint64_t position) {
    if (position <= (uint64_t)LUA_MAXINTEGER)
        lua_pushinteger(L, (lua_Integer)position);
    else
        lua_pushnumber(L, (lua_Number)position);
}

/* `origin` is where `text` starts in its stream, or 0. */
static ALWAYS_INLINE int push_captured(lua_State *L, const struct captures *captures,
                                       const char *text, uint64_t origin) {
    if (UNLIKELY(captures->count > LUA_MINSTACK / 4))
        luaL_checkstack(L, captures->count, "too many captures");
    for (int i = 0; i < captures->count; i++) {
        faststr_range capture = captures->all[i];
        if (capture.end == FASTSTR_NPOS)
            push_position(L, origin + capture.start + 1);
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

/* ---- Every match ---- */

enum { MATCH_BATCH = 24 };

struct matches {
    struct use use;
    const char *text;
    bool has_numbers;
    size_t asked, found, taken; /* in the latest batch */
    faststr_search search;
    faststr_match batch[MATCH_BATCH];
};

/* A set's workspace is pushed. */
static inline void start_matches(lua_State *L, struct matches *matches, struct searcher *searcher,
                                 struct text text) {
    matches->use = begin_use(L, searcher);
    if (matches->use.workspace)
        faststr_lua_hold_workspace(matches->use.workspace);
    matches->text = text.data;
    matches->has_numbers = searcher->has_numbers;
    matches->asked = matches->found = matches->taken = 0;
    faststr_search_start(&matches->search, matches->use.core, text.data, text.len, 0, text.len);
}

static ALWAYS_INLINE bool may_look_ahead(struct use use) {
    return !use.workspace || (!use.searcher->may_capture && *use.searcher->max_steps == SIZE_MAX);
}

/* NULL after the last. The first batch is of one, in case the caller wants no more. A set keeps
 * only its latest match's captures, and a limit on steps must not stop a loop early. */
static ALWAYS_INLINE const faststr_match *take_next_match(struct matches *matches) {
    if (matches->taken == matches->asked) {
        matches->asked = matches->asked && may_look_ahead(matches->use) ? MATCH_BATCH : 1;
        matches->found = faststr_search_next(&matches->search, matches->batch, matches->asked);
        matches->taken = 0;
    }
    return matches->taken < matches->found ? &matches->batch[matches->taken++] : NULL;
}

#endif
