/* The pattern functions of faststr.utf8 and faststr.utf8.nocase. */
#include "patterns.h"

/* clang-format off */
static int exact_find(lua_State *L) { return faststr_lua_find_in(L, MODE_CHARACTERS); }
static int exact_match(lua_State *L) { return faststr_lua_match_in(L, MODE_CHARACTERS); }
static int exact_gmatch(lua_State *L) { return faststr_lua_gmatch_in(L, MODE_CHARACTERS); }
static int exact_gsub(lua_State *L) { return faststr_lua_gsub_in(L, MODE_CHARACTERS); }

static int nocase_find(lua_State *L) { return faststr_lua_find_in(L, MODE_ANY_CASE); }
static int nocase_match(lua_State *L) { return faststr_lua_match_in(L, MODE_ANY_CASE); }
static int nocase_gmatch(lua_State *L) { return faststr_lua_gmatch_in(L, MODE_ANY_CASE); }
static int nocase_gsub(lua_State *L) { return faststr_lua_gsub_in(L, MODE_ANY_CASE); }
/* clang-format on */

/* Adds functions to the table of that name in the one on top of the stack, and pushes it. */
static void add_to_field(lua_State *L, const char *name, const luaL_Reg *functions) {
    lua_getfield(L, -1, name);
    faststr_lua_push_cache(L);
    luaL_setfuncs(L, functions, 2);
}

void faststr_lua_add_utf8_patterns(lua_State *L) {
    static const luaL_Reg exact[] = {{"find", exact_find},
                                     {"match", exact_match},
                                     {"gmatch", exact_gmatch},
                                     {"gsub", exact_gsub},
                                     {NULL, NULL}};
    static const luaL_Reg any_case[] = {{"find", nocase_find},
                                        {"match", nocase_match},
                                        {"gmatch", nocase_gmatch},
                                        {"gsub", nocase_gsub},
                                        {NULL, NULL}};
    add_to_field(L, "utf8", exact);
    add_to_field(L, "nocase", any_case);
    lua_pop(L, 2);
}
