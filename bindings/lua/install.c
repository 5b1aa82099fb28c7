/* install and uninstall. Upvalue 1 of install holds the module's own functions, by name. */
#include "binding.h"

/* In the registry while installed: the host's functions, by name. */
#define ORIGINALS "faststr.originals"

static const struct replacement {
    const char *library, *name;
    /* In LuaJIT's traces, a C function is slower than these on short subjects. */
    bool left_to_luajit;
} replacements[] = {{"string", "find", true},   {"string", "match", false},
                    {"string", "gmatch", true}, {"string", "gsub", false},
                    {"string", "lower", true},  {"string", "upper", true},
                    {"utf8", "len", false}};

enum { REPLACEMENTS = sizeof replacements / sizeof *replacements };

/* For each name in the table `from` that the host's library has: stores what the library holds in
 * the table `to`, if that is not 0, or else gives the library `from`'s function. */
static void transfer(lua_State *L, int from, int to) {
    int top = lua_gettop(L);
    for (size_t i = 0; i < REPLACEMENTS; i++, lua_settop(L, top)) {
        const char *name = replacements[i].name;
        lua_getfield(L, from, name);
        if (lua_isnil(L, -1) || !push_library(L, replacements[i].library))
            continue;
        if (to)
            lua_getfield(L, -1, name);
        else
            lua_pushvalue(L, top + 1);
        lua_setfield(L, to ? to : -2, name);
    }
}

static int uninstall(lua_State *L) {
    lua_settop(L, 0);
    lua_getfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    if (lua_istable(L, 1))
        transfer(L, 1, 0);
    lua_pushnil(L);
    lua_setfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    return 0;
}

static int install(lua_State *L) {
    lua_settop(L, 0);
    lua_getfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    if (lua_isnil(L, 1)) {
        lua_newtable(L);
        transfer(L, lua_upvalueindex(1), 2);
        lua_setfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    }
    transfer(L, lua_upvalueindex(1), 0);
    return 0;
}

/* When a state closes, Lua 5.1 unloads this module before it finalises older objects, whose __gc
 * may still call string functions. This newer object puts the originals back before that. */
static void uninstall_at_close(lua_State *L) {
    static const char key[] = "faststr.closer";
    lua_getfield(L, LUA_REGISTRYINDEX, key);
    if (lua_isnil(L, -1)) {
        lua_newuserdatauv(L, 1, 0);
        lua_newtable(L);
        lua_pushcfunction(L, uninstall);
        lua_setfield(L, -2, "__gc");
        lua_setmetatable(L, -2);
        lua_setfield(L, LUA_REGISTRYINDEX, key);
    }
    lua_pop(L, 1);
}

void faststr_lua_add_install(lua_State *L, struct host host) {
    int module = lua_gettop(L);
    lua_newtable(L);
    for (size_t i = 0; i < REPLACEMENTS; i++, lua_settop(L, module + 1)) {
        bool in_utf8 = replacements[i].library[0] == 'u';
        if (in_utf8 ? !HAS_STRICT_UTF8_LEN : host.is_luajit && replacements[i].left_to_luajit)
            continue;
        if (in_utf8)
            lua_getfield(L, module, "utf8");
        lua_getfield(L, in_utf8 ? -1 : module, replacements[i].name);
        lua_setfield(L, module + 1, replacements[i].name);
    }
    lua_pushcclosure(L, install, 1);
    lua_setfield(L, module, "install");
    lua_pushcfunction(L, uninstall);
    lua_setfield(L, module, "uninstall");
    if (OLD_STRINGS)
        uninstall_at_close(L);
}
