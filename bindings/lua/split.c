/* Cutting a string at a separator: split, gsplit, lines and replace. */
#include <limits.h>

#include "buffer.h"

/* ---- The matches of a separator, counted first so that a result can be sized exactly ---- */

enum { BATCH = 256 };

struct cuts {
    faststr_finder finder;
    struct text text;
    size_t total; /* how many matches will be taken */
    /* A batch of them, as offsets from `base`. Counting fills the first, so a text with few is
     * searched only once. */
    size_t offsets[BATCH], base;
};

static ALWAYS_INLINE size_t fill_batch(struct cuts *cuts, size_t from, size_t count) {
    cuts->base = from;
    return faststr_finder_index_all(&cuts->finder, cuts->text.data + from, cuts->text.len - from,
                                    cuts->offsets, min_size(count, BATCH));
}

static ALWAYS_INLINE void find_cuts(struct cuts *cuts, struct text text, struct text separator,
                                    size_t limit) {
    faststr_finder_init(&cuts->finder, separator.data, separator.len, 0);
    cuts->text = text;
    cuts->total = fill_batch(cuts, 0, limit);
    if (cuts->total < BATCH)
        return;
    size_t searched = cuts->offsets[BATCH - 1] + separator.len, left = text.len - searched;
    cuts->total += limit >= text.len
                       ? faststr_finder_count(&cuts->finder, text.data + searched, left)
                       : faststr_finder_index_all(&cuts->finder, text.data + searched, left, NULL,
                                                  limit - BATCH);
}

/* Where the next cut starts, once `done` of them are taken and the last has ended at `from`. */
static ALWAYS_INLINE size_t next_cut(struct cuts *cuts, size_t done, size_t from) {
    if (done && done % BATCH == 0)
        fill_batch(cuts, from, cuts->total - done);
    return cuts->base + cuts->offsets[done % BATCH];
}

static int split(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), separator = check_nonempty(L, 2);
    lua_Integer limit = opt_integer(L, 3, LUA_MAXINTEGER);
    luaL_argcheck(L, limit >= 1, 3, "must be 1 or more");
    struct cuts cuts;
    find_cuts(&cuts, text, separator, clamped(limit - 1, text.len));
    if (cuts.total >= INT_MAX)
        return luaL_error(L, "too many fields");

    lua_createtable(L, (int)cuts.total + 1, 0);
    size_t from = 0;
    for (size_t done = 0; done < cuts.total; done++) {
        size_t cut = next_cut(&cuts, done, from);
        lua_pushlstring(L, text.data + from, cut - from);
        lua_rawseti(L, -2, (int)done + 1);
        from = cut + separator.len;
    }
    push_part(L, 1, text, from, text.len);
    lua_rawseti(L, -2, (int)cuts.total + 1);
    return 1;
}

static int replace(lua_State *L) {
    refuse_options(L, 4);
    struct text text = check_text(L, 1), old = check_nonempty(L, 2), with = check_text(L, 3);
    struct cuts cuts;
    find_cuts(&cuts, text, old, clamped(opt_integer(L, 4, LUA_MAXINTEGER), text.len));
    if (!cuts.total) {
        lua_pushvalue(L, 1);
        push_size(L, 0);
        return 2;
    }
    size_t kept = text.len - cuts.total * old.len;
    if (with.len > (MAX_RESULT - kept) / cuts.total)
        return result_too_large(L);

    struct buffer result;
    buffer_init(L, &result);
    buffer_reserve(&result, kept + cuts.total * with.len);
    size_t from = 0;
    for (size_t done = 0; done < cuts.total; done++) {
        size_t cut = next_cut(&cuts, done, from);
        buffer_append(&result, text.data + from, cut - from);
        buffer_append(&result, with.data, with.len);
        from = cut + old.len;
    }
    buffer_append(&result, text.data + from, text.len - from);
    buffer_push(&result);
    push_size(L, cuts.total);
    return 2;
}

/* ---- Iterators. Upvalues 1 and 2 keep the arguments alive; upvalue 3 is this. ---- */

struct remainder {
    struct text text; /* data is NULL after the last field */
    struct text separator;
};

static int return_iterator(lua_State *L, lua_CFunction step, struct remainder start) {
    lua_settop(L, 2);
    *(struct remainder *)lua_newuserdatauv(L, sizeof start, 0) = start;
    lua_pushcclosure(L, step, 3);
    return 1;
}

static int next_field(lua_State *L) {
    struct remainder *rest = lua_touserdata(L, lua_upvalueindex(3));
    struct text text = rest->text;
    if (!text.data)
        return return_nil(L);
    size_t at = faststr_index(text.data, text.len, rest->separator.data, rest->separator.len);
    if (at == FASTSTR_NPOS)
        rest->text.data = NULL;
    else
        skip(&rest->text, at + rest->separator.len);
    lua_pushlstring(L, text.data, at == FASTSTR_NPOS ? text.len : at);
    return 1;
}

static int gsplit(lua_State *L) {
    refuse_options(L, 3);
    struct text text = check_text(L, 1), separator = check_nonempty(L, 2);
    return return_iterator(L, next_field, (struct remainder){text, separator});
}

static int next_line(lua_State *L) {
    struct remainder *rest = lua_touserdata(L, lua_upvalueindex(3));
    if (!rest->text.len)
        return return_nil(L);
    struct text line = take_line(&rest->text);
    lua_pushlstring(L, line.data, line.len);
    return 1;
}

static int lines(lua_State *L) {
    refuse_options(L, 2);
    return return_iterator(L, next_line, (struct remainder){.text = check_text(L, 1)});
}

void faststr_lua_add_split(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"split", split}, {"gsplit", gsplit}, {"lines", lines}, {"replace", replace}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
