/* faststr.fuzzy: a prepared query. */
#include "fuzzy.h"

static struct text check_item(lua_State *L) {
    luaL_checktype(L, 2, LUA_TSTRING);
    return check_text(L, 2);
}

static int query_score(lua_State *L) {
    const faststr_fuzzy *query = check_object(L);
    struct text item = check_item(L);
    int32_t score = faststr_fuzzy_score(query, item.data, item.len);
    return score ? return_size(L, (size_t)score) : return_nil(L);
}

static int query_ranges(lua_State *L) {
    const faststr_fuzzy *query = check_object(L);
    struct text item = check_item(L);
    faststr_range ranges[FASTSTR_MAX_QUERY_KEYS];
    size_t count = faststr_fuzzy_ranges(query, item.data, item.len, ranges, FASTSTR_MAX_QUERY_KEYS);
    if (count == FASTSTR_NPOS)
        return return_nil(L);
    lua_createtable(L, (int)count, 0);
    for (size_t i = 0; i < count; i++) {
        lua_createtable(L, 2, 0);
        push_size(L, ranges[i].start + 1);
        lua_rawseti(L, -2, 1);
        push_size(L, ranges[i].end);
        lua_rawseti(L, -2, 2);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return 1;
}

bool faststr_lua_read_query_option(lua_State *L, int arg, faststr_fuzzy_options *options) {
    if (is_string(L, -2, "smartcase")) {
        options->smartcase = faststr_lua_check_switch(L, arg, "smartcase");
    } else if (is_string(L, -2, "operators")) {
        options->operators = faststr_lua_check_switch(L, arg, "operators");
    } else if (is_string(L, -2, "typos")) {
        luaL_argcheck(L, !lua_toboolean(L, -1) || is_whole_number(L, -1, 0, FASTSTR_MAX_TYPOS), arg,
                      "'typos' must be 0, 1 or 2");
        options->typos = (unsigned)lua_tonumber(L, -1);
    } else {
        return false;
    }
    return true;
}

const faststr_fuzzy *faststr_lua_push_query(lua_State *L, int arg,
                                            const faststr_fuzzy_options *options) {
    struct text text = check_text(L, arg);
    void *memory = lua_newuserdatauv(L, faststr_fuzzy_size(text.len), 0);
    faststr_fuzzy *query;
    faststr_status status = faststr_fuzzy_init(&query, memory, text.data, text.len, options);
    luaL_argcheck(L, status == FASTSTR_OK, arg, faststr_status_text(status));
    return query;
}

static int new_query(lua_State *L) {
    enum { TEXT = 1, OPTIONS };
    check_text(L, TEXT);
    faststr_fuzzy_options options = {0};
    for (bool more = start_options(L, OPTIONS); more && lua_next(L, OPTIONS); lua_pop(L, 1)) {
        if (is_string(L, -2, "paths"))
            options.paths = faststr_lua_check_switch(L, OPTIONS, "paths");
        else if (!faststr_lua_read_query_option(L, OPTIONS, &options))
            faststr_lua_unknown_option(
                L, OPTIONS, "the options are 'paths', 'smartcase', 'operators' and 'typos'");
    }
    faststr_lua_push_query(L, TEXT, &options);
    register_object(L, QUERIES);
    return return_object(L);
}

void faststr_lua_add_fuzzy(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"score", query_score}, {"ranges", query_ranges}, {NULL, NULL}};
    int module = lua_gettop(L);
    faststr_lua_push_register(L);
    lua_pushvalue(L, -1);
    faststr_lua_push_constructor(L, "faststr.fuzzy", new_query, methods, NULL, 1);
    lua_setfield(L, module, "fuzzy");
    faststr_lua_push_list_constructor(L);
    lua_setfield(L, module, "list");
}
