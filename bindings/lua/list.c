/* faststr.list: items to rank. */
#include <stdlib.h>

#include "fuzzy.h"

/* Its memory is userdata, in a table that is its user value. So the collector knows its size. */
struct list_object {
    faststr_list *list;
    bool paths;
    int blocks;       /* in that table */
    lua_State *adder; /* the thread that is adding to it, or NULL */
};

/* A finaliser or a hook may run whenever a list allocates, and would find it half changed. */
static struct list_object *check_list(lua_State *L) {
    struct list_object *object = check_object(L);
    if (object->adder)
        luaL_error(L, "the list is being added to");
    return object;
}

static int list_length(lua_State *L) {
    return return_size(L, faststr_list_count(check_list(L)->list));
}

/* ---- Adding ---- */

/* The stack while a list allocates, from its top. ERROR_SLOT is nil until an allocation fails. */
enum { BLOCKS = -3, MAKE_BLOCK = -2, ERROR_SLOT = -1 };

/* Its arguments are the table of blocks, a number in it and a size. */
static int make_block(lua_State *L) {
    lua_newuserdatauv(L, (size_t)lua_tointeger(L, 3), 0);
    lua_pushvalue(L, -1);
    lua_rawseti(L, 1, (int)lua_tointeger(L, 2));
    return 1;
}

/* An error must not unwind through the library, which has to undo what it has added. */
static void *allocate(void *context, size_t size) {
    struct list_object *object = context;
    lua_State *L = object->adder;
    lua_pushvalue(L, MAKE_BLOCK);
    lua_pushvalue(L, BLOCKS - 1);
    lua_pushinteger(L, object->blocks + 1);
    push_size(L, size);
    if (lua_pcall(L, 3, 1, 0)) {
        lua_replace(L, ERROR_SLOT - 1);
        return NULL;
    }
    void *block = lua_touserdata(L, -1);
    lua_pop(L, 1);
    object->blocks++;
    return block;
}

/* A list gives blocks back only after a failed add, the newest first. */
static void release(void *context, void *block) {
    struct list_object *object = context;
    (void)block;
    lua_pushnil(object->adder);
    lua_rawseti(object->adder, BLOCKS - 1, object->blocks--);
}

static void bad_item(lua_State *L, int arg, size_t number, const char *type) {
    luaL_argerror(L, arg, lua_pushfstring(L, "item %d is not a string, but %s", (int)number, type));
}

/* Raises the error for the first entry of the table at `arg` that is no string. */
static void refuse_hole(lua_State *L, int arg) {
    int number = 1;
    for (; lua_rawgeti(L, arg, number), lua_type(L, -1) == LUA_TSTRING; number++)
        lua_pop(L, 1);
    bad_item(L, arg, (size_t)number, luaL_typename(L, -1));
}

/* Pushes an array of the items at `arg`, and a table that keeps them alive, as a finaliser could
 * take them out of the caller's. It looks at every entry, since # may stop at a hole. */
static const faststr_word *push_items(lua_State *L, int arg, size_t *count) {
    luaL_checktype(L, arg, LUA_TTABLE);
    size_t len = *count = lua_rawlen(L, arg), seen = 0;
    luaL_argcheck(L, len < INT32_MAX / sizeof(faststr_word), arg, "too many items at once");
    faststr_word *items = lua_newuserdatauv(L, len * sizeof *items, 0);
    lua_createtable(L, (int)len, 0);
    for (lua_pushnil(L); lua_next(L, arg);) {
        if (is_whole_number(L, -2, 1, (lua_Number)len)) {
            size_t number = (size_t)lua_tonumber(L, -2);
            if (lua_type(L, -1) != LUA_TSTRING)
                bad_item(L, arg, number, luaL_typename(L, -1));
            items[number - 1].text = lua_tolstring(L, -1, &items[number - 1].len);
            lua_rawseti(L, -3, (int)number);
            seen++;
        } else if (is_string(L, -2, "n") && is_whole_number(L, -1, 0, (lua_Number)len)) {
            lua_pop(L, 1); /* from table.pack */
        } else {
            luaL_argcheck(L, is_whole_number(L, -2, 1, INT32_MAX) || is_string(L, -2, "n"), arg,
                          "a list of strings is wanted, such as { \"cat\", \"dog\" }");
            refuse_hole(L, arg); /* the entry lies past one */
        }
    }
    if (seen != len)
        refuse_hole(L, arg);
    return items;
}

/* Adds the items at `arg` to the object at `self`, and first makes its list if it has none. */
static void add_items(lua_State *L, int self, int arg) {
    struct list_object *object = lua_touserdata(L, self);
    size_t count;
    const faststr_word *items = push_items(L, arg, &count);
    lua_getuservalue(L, self);
    lua_pushcfunction(L, make_block);
    lua_pushnil(L);

    object->adder = L;
    if (!object->list)
        object->list = faststr_list_new(&(faststr_allocator){allocate, release, object});
    bool is_added = object->list && faststr_list_add(object->list, items, count) == FASTSTR_OK;
    object->adder = NULL;
    if (!is_added)
        lua_isnil(L, ERROR_SLOT) ? out_of_memory(L) : lua_error(L);
}

static int list_add(lua_State *L) {
    check_list(L);
    add_items(L, 1, 2);
    return 0;
}

static int new_list(lua_State *L) {
    enum { ITEMS = 1, OPTIONS, SELF };
    lua_settop(L, OPTIONS);
    struct list_object *object = lua_newuserdatauv(L, sizeof *object, 1);
    *object = (struct list_object){0};
    lua_newtable(L);
    lua_setuservalue(L, SELF);
    for (bool more = start_options(L, OPTIONS); more && lua_next(L, OPTIONS); lua_pop(L, 1)) {
        if (!is_string(L, -2, "paths"))
            faststr_lua_unknown_option(L, OPTIONS, "a list takes 'paths', and rank the others");
        object->paths = faststr_lua_check_switch(L, OPTIONS, "paths");
    }
    add_items(L, SELF, ITEMS);
    lua_settop(L, SELF);
    return return_object(L);
}

/* ---- Ranking ---- */

enum { QUERY = 2, RANK_OPTIONS, BOOST };

static size_t check_limit(lua_State *L) {
    bool is_none = !lua_toboolean(L, -1) ||
                   (lua_type(L, -1) == LUA_TNUMBER && lua_tonumber(L, -1) >= (lua_Number)INT32_MAX);
    luaL_argcheck(L, is_none || is_whole_number(L, -1, 0, INT32_MAX), RANK_OPTIONS,
                  "'limit' must be a whole number that is not negative");
    return is_none ? SIZE_MAX : (size_t)lua_tonumber(L, -1);
}

/* `query` is NULL if that is prepared already. The table of boosts goes to the slot BOOST. */
static void read_rank_options(lua_State *L, faststr_ranking *ranking,
                              faststr_fuzzy_options *query) {
    faststr_fuzzy_options unused;
    for (bool more = start_options(L, RANK_OPTIONS); more && lua_next(L, RANK_OPTIONS);
         lua_pop(L, 1)) {
        if (is_string(L, -2, "limit")) {
            ranking->limit = check_limit(L);
        } else if (is_string(L, -2, "sort")) {
            ranking->keeps_order = !faststr_lua_check_switch(L, RANK_OPTIONS, "sort");
        } else if (is_string(L, -2, "boost")) {
            luaL_argcheck(L, lua_istable(L, -1) || !lua_toboolean(L, -1), RANK_OPTIONS,
                          "'boost' must be a table from items' numbers to integers");
            lua_pushvalue(L, -1);
            lua_replace(L, BOOST);
        } else if (!faststr_lua_read_query_option(L, RANK_OPTIONS, query ? query : &unused)) {
            faststr_lua_unknown_option(L, RANK_OPTIONS,
                                       "the options are 'smartcase', 'operators', 'typos', "
                                       "'limit', 'boost' and 'sort'");
        } else if (!query) {
            faststr_lua_unknown_option(L, RANK_OPTIONS, "a prepared query has its own");
        }
    }
}

static int compare_items(const void *a, const void *b) {
    size_t first = ((const faststr_scored *)a)->item, second = ((const faststr_scored *)b)->item;
    return (first > second) - (first < second);
}

/* Pushes an array of the boosts, for a list of `items`. */
static void push_boosts(lua_State *L, faststr_ranking *ranking, size_t items) {
    size_t room = 0, count = 0;
    for (lua_pushnil(L); lua_next(L, BOOST); lua_pop(L, 1))
        room++;
    faststr_scored *boosts = lua_newuserdatauv(L, room * sizeof *boosts, 0);
    for (lua_pushnil(L); lua_next(L, BOOST); lua_pop(L, 1)) {
        luaL_argcheck(L, count < room, RANK_OPTIONS, "'boost' changed while it was read");
        luaL_argcheck(L, is_whole_number(L, -2, 1, (lua_Number)items), RANK_OPTIONS,
                      "'boost' has a key that is not the number of an item");
        size_t number = (size_t)lua_tonumber(L, -2);
        if (!is_whole_number(L, -1, (lua_Number)-FASTSTR_MAX_BOOST, (lua_Number)FASTSTR_MAX_BOOST))
            luaL_argerror(
                L, RANK_OPTIONS,
                lua_pushfstring(L, "the 'boost' of item %d must be an integer from -2^52 to 2^52",
                                (int)number));
        boosts[count++] = (faststr_scored){number - 1, (int64_t)lua_tonumber(L, -1)};
    }
    qsort(boosts, count, sizeof *boosts, compare_items);
    ranking->boosts = boosts;
    ranking->boost_count = count;
}

static const faststr_fuzzy *prepared_query(lua_State *L) {
    lua_pushvalue(L, QUERY);
    lua_rawget(L, QUERIES);
    bool is_prepared = lua_toboolean(L, -1);
    lua_pop(L, 1);
    if (!is_prepared && !lua_isstring(L, QUERY))
        luaL_typeerror(L, QUERY, "string or faststr.fuzzy");
    return is_prepared ? lua_touserdata(L, QUERY) : NULL;
}

static void push_score(lua_State *L, int64_t score) {
    if ((lua_Integer)score == score)
        lua_pushinteger(L, (lua_Integer)score);
    else
        lua_pushnumber(L, (lua_Number)score);
}

static int list_rank(lua_State *L) {
    const struct list_object *object = check_list(L);
    lua_settop(L, RANK_OPTIONS);
    lua_settop(L, BOOST);
    const faststr_fuzzy *query = prepared_query(L);
    faststr_fuzzy_options options = {.paths = object->paths};
    faststr_ranking ranking = {.limit = SIZE_MAX};
    read_rank_options(L, &ranking, query ? NULL : &options);
    if (!query)
        query = faststr_lua_push_query(L, QUERY, &options);
    size_t items = faststr_list_count(object->list);
    if (lua_istable(L, BOOST))
        push_boosts(L, &ranking, items);
    ranking.limit = min_size(ranking.limit, items);
    ranking.matches = lua_newuserdatauv(L, ranking.limit * sizeof *ranking.matches, 0);
    faststr_list_rank(object->list, query, &ranking); /* the boosts are checked already */

    lua_createtable(L, (int)ranking.count, 0);
    lua_createtable(L, (int)ranking.count, 0);
    for (size_t i = 0; i < ranking.count; i++) {
        push_size(L, ranking.matches[i].item + 1);
        lua_rawseti(L, -3, (int)i + 1);
        push_score(L, ranking.matches[i].score);
        lua_rawseti(L, -2, (int)i + 1);
    }
    push_size(L, ranking.total);
    return 3;
}

void faststr_lua_push_list_constructor(lua_State *L) {
    static const luaL_Reg methods[] = {{"add", list_add}, {"rank", list_rank}, {NULL, NULL}};
    faststr_lua_push_constructor(L, "faststr.list", new_list, methods, NULL, 1);
    lua_getupvalue(L, -1, 1); /* the metatable */
    lua_pushvalue(L, -1);
    lua_pushcclosure(L, list_length, 1);
    lua_setfield(L, -2, "__len");
    lua_pop(L, 1);
}
