/* faststr.patterns: many patterns, prepared. Its functions have two more upvalues: a weak table
 * with each set as a key, and the state's cache, for the limit on steps. */
#include "cache.h"
#include "object.h"
#include "words.h"
#include "workspace.h"

static int set_which(lua_State *L) {
    struct searcher *set = check_object(L);
    struct text text = check_text(L, 2);
    struct window window = check_window(L, text, 3);
    if (!window.valid) {
        lua_newtable(L);
        return 1;
    }
    struct workspace *workspace = borrow_workspace(L, set);
    const uint16_t *numbers;
    size_t count = faststr_patterns_which(workspace->scratch, text.data, text.len, window.offset,
                                          window.offset + window.len, &numbers);
    if (!count) { /* as for most lines; the table can then be made without holding the workspace */
        return_workspace(workspace, set, 1);
        lua_newtable(L);
        return 1;
    }
    faststr_lua_hold_workspace(workspace);
    lua_createtable(L, (int)count, 0);
    for (size_t i = 0; i < count; i++) {
        push_size(L, (size_t)numbers[i] + 1);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return_workspace(workspace, set, 1);
    return 1;
}

/* ---- Building ---- */

enum { LIST = 1, OPTIONS };

static faststr_patterns_options check_set_options(lua_State *L) {
    faststr_patterns_options options = {0};
    for (bool more = start_options(L, OPTIONS); more && lua_next(L, OPTIONS); lua_pop(L, 1)) {
        if (is_string(L, -2, "utf8"))
            options.utf8 = faststr_lua_check_switch(L, OPTIONS, "utf8");
        else if (is_string(L, -2, "first"))
            options.first = faststr_lua_check_switch(L, OPTIONS, "first");
        else if (is_string(L, -2, "nocase"))
            options.nocase = faststr_lua_check_nocase(L, OPTIONS);
        else
            faststr_lua_unknown_option(L, OPTIONS, "the options are 'utf8', 'nocase' and 'first'");
    }
    luaL_argcheck(L, options.utf8 || options.nocase != FASTSTR_UNICODE_CASE, OPTIONS,
                  "nocase = \"unicode\" needs utf8 = true");
    return options;
}

static void refuse_option_in_list(lua_State *L, const char *name) {
    push_raw_field(L, LIST, name);
    luaL_argcheck(L, !lua_isboolean(L, -1), LIST, "options go in the second argument");
    lua_pop(L, 1);
}

static int new_set(lua_State *L) {
    luaL_checktype(L, LIST, LUA_TTABLE);
    size_t count = lua_rawlen(L, LIST);
    luaL_argcheck(L, count <= FASTSTR_MAX_PATTERNS, LIST,
                  faststr_status_text(FASTSTR_TOO_MANY_PATTERNS));
    refuse_options(L, OPTIONS + 1);
    faststr_patterns_options options = check_set_options(L);
    refuse_option_in_list(L, "utf8");
    refuse_option_in_list(L, "first");
    refuse_option_in_list(L, "nocase");
    faststr_lua_check_list(L, "pattern");
    const faststr_word *patterns = faststr_lua_push_words(L, "pattern", count);
    faststr_allocator allocator;
    struct searcher *searcher = faststr_lua_push_list_searcher(L, &allocator);
    faststr_patterns *set;
    faststr_pattern_fault fault;
    faststr_status status =
        faststr_patterns_build(&set, patterns, count, &options, &allocator, &fault);
    if (status == FASTSTR_OUT_OF_MEMORY)
        return out_of_memory(L);
    if (status == FASTSTR_MALFORMED_PATTERN)
        return luaL_argerror(
            L, LIST, lua_pushfstring(L, "pattern %d: %s", (int)fault.pattern + 1, fault.problem));
    luaL_argcheck(L, status == FASTSTR_OK, LIST, faststr_status_text(status));
    searcher->set = set;
    for (size_t i = 0; i < count; i++)
        searcher->may_capture |= memchr(patterns[i].text, '(', patterns[i].len) != NULL;
    searcher->max_steps = &((struct cache *)lua_touserdata(L, lua_upvalueindex(3)))->max_steps;
    lua_pop(L, 1);
    register_object(L, lua_upvalueindex(2));
    return return_object(L);
}

void faststr_lua_add_pattern_sets(lua_State *L) {
    static const luaL_Reg methods[] = {{"which", set_which}, {NULL, NULL}};
    faststr_lua_push_register(L);
    faststr_lua_push_cache(L);
    lua_pop(L, 1);
    faststr_lua_push_constructor(L, "faststr.patterns", new_set, faststr_lua_searcher_methods,
                                 methods, 2);
    lua_setfield(L, -2, "patterns");
}
