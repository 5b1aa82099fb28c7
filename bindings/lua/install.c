/* install and uninstall.
 *
 * A state may have several `string` tables: the one that was loaded, the one behind method calls,
 * and a sandbox's copy. install changes each that its caller can see. */
#include <string.h>

#include "cache.h"

/* In the registry while installed: for each table that was changed, what it held, by name. */
#define ORIGINALS "faststr.originals by table"

/* Lua 5.1's old name for gmatch. Left as it is, it would be a way round the time bound. A Lua
 * function of that name is a program's own, and may mean anything. */
#define GMATCH_ALIAS "gfind"

/* install's upvalues: tables of the functions to install, by name. PLAIN_FUNCTIONS are for when
 * the JIT is off. */
enum { FUNCTIONS = 1, PLAIN_FUNCTIONS, UTF8_FUNCTIONS };

static const char *const pattern_names[] = {"find", "match", "gmatch", "gsub", NULL};
static const char *const case_names[] = {"lower", "upper", NULL};

static int get_field(lua_State *L) {
    lua_gettable(L, 1);
    return 1;
}

/* Replaces the value on top of the stack by its field, or by nil: a strict sandbox raises an error
 * for a name that it lacks. */
static void descend(lua_State *L, const char *name) {
    lua_pushcfunction(L, get_field);
    lua_insert(L, -2);
    lua_pushstring(L, name);
    if (!try_call(L, 2))
        lua_pushnil(L);
}

#if LUA_VERSION_NUM > 501
/* Whether the variable that was just pushed is the environment. If not, it is popped. */
static bool is_environment(lua_State *L, const char *name) {
    if (strcmp(name, "_ENV") == 0)
        return true;
    lua_pop(L, 1);
    return false;
}
#endif

/* Pushes the environment of the function that is running in `frame`, if it shows one. */
static bool push_environment(lua_State *L, lua_Debug *frame) {
    lua_getinfo(L, "f", frame);
    if (lua_iscfunction(L, -1) || !lua_isfunction(L, -1))
        return false;
#if LUA_VERSION_NUM == 501
    lua_getfenv(L, -1);
    return true;
#else
    int function = lua_gettop(L);
    const char *name;
    for (int i = 1; (name = lua_getupvalue(L, function, i)) && !is_environment(L, name); i++)
        continue;
    for (int i = 1; (name = lua_getlocal(L, frame, i)); i++) /* the innermost comes last */
        if (is_environment(L, name) && lua_gettop(L) > function + 1)
            lua_replace(L, function + 1);
    return lua_gettop(L) > function;
#endif
}

/* Pushes the globals as the nearest Lua caller sees them. */
static void push_callers_globals(lua_State *L) {
    int top = lua_gettop(L);
    lua_Debug frame;
    for (int level = 1; lua_getstack(L, level, &frame); level++, lua_settop(L, top)) {
        if (push_environment(L, &frame)) {
            lua_replace(L, top + 1);
            return;
        }
    }
    lua_pushglobaltable(L);
}

/* Pops a library, after replacing those of the functions that it has. A function that a sandbox
 * has left out is not added. */
static void replace_in(lua_State *L, int functions, int originals) {
    int library = lua_gettop(L), saved = library + 1;
    if (lua_istable(L, library)) {
        lua_pushvalue(L, library);
        lua_rawget(L, originals);
        if (lua_isnil(L, saved)) {
            lua_newtable(L);
            lua_replace(L, saved);
            lua_pushvalue(L, library);
            lua_pushvalue(L, saved);
            lua_rawset(L, originals);
        }
        for (lua_pushnil(L); lua_next(L, functions); lua_settop(L, saved + 1)) {
            const char *name = lua_tostring(L, -2);
            push_raw_field(L, saved, name);
            push_raw_field(L, library, name);
            bool is_programs_own =
                strcmp(name, GMATCH_ALIAS) == 0 && lua_isnil(L, -2) && !lua_iscfunction(L, -1);
            if (lua_isnil(L, -1) || is_programs_own)
                continue;
            if (lua_isnil(L, -2))
                lua_setfield(L, saved, name);
            lua_settop(L, saved + 2);
            lua_setfield(L, library, name);
        }
    }
    lua_settop(L, library - 1);
}

static void replace_library(lua_State *L, const char *name, int functions, int originals,
                            int globals) {
    int top = lua_gettop(L);
    if (push_library(L, name))
        replace_in(L, functions, originals);
    lua_pushglobaltable(L);
    descend(L, name);
    replace_in(L, functions, originals);
    lua_pushvalue(L, globals);
    descend(L, name);
    replace_in(L, functions, originals);
    lua_settop(L, top);
}

/* How many pattern functions the value on top of the stack offers, or -1 if one is not ours. */
static int count_installed(lua_State *L, int functions) {
    int count = 0, top = lua_gettop(L);
    for (const char *const *name = pattern_names; *name && count >= 0; name++) {
        lua_pushvalue(L, top);
        descend(L, *name);
        lua_getfield(L, functions, *name);
        if (!lua_isnil(L, -2))
            count = lua_rawequal(L, -1, -2) ? count + 1 : -1;
        lua_settop(L, top);
    }
    return count;
}

static int install(lua_State *L) {
    enum { SAVED = 1, GLOBALS };
    bool is_plain = !lua_isnil(L, lua_upvalueindex(PLAIN_FUNCTIONS)) && !faststr_lua_jit_is_on(L);
    int functions = lua_upvalueindex(is_plain ? PLAIN_FUNCTIONS : FUNCTIONS);
    lua_settop(L, 0);
    lua_getfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    if (lua_isnil(L, SAVED)) {
        lua_newtable(L);
        lua_newtable(L); /* a sandbox that is dropped is not kept alive */
        lua_pushliteral(L, "k");
        lua_setfield(L, -2, "__mode");
        lua_setmetatable(L, -2);
        lua_pushvalue(L, -1);
        lua_setfield(L, LUA_REGISTRYINDEX, ORIGINALS);
        lua_replace(L, SAVED);
    }
    push_callers_globals(L);
    lua_settop(L, GLOBALS);
    replace_library(L, "string", functions, SAVED, GLOBALS);
    if (HAS_STRICT_UTF8_LEN)
        replace_library(L, "utf8", lua_upvalueindex(UTF8_FUNCTIONS), SAVED, GLOBALS);
    lua_pushliteral(L, "");
    if (luaL_getmetafield(L, -1, "__index"))
        replace_in(L, functions, SAVED);

    int as_methods = count_installed(L, functions);
    lua_pushvalue(L, GLOBALS);
    descend(L, "string");
    int in_library = count_installed(L, functions);
    return return_boolean(L, as_methods >= 0 && in_library >= 0 && as_methods + in_library > 0);
}

static int uninstall(lua_State *L) {
    enum { SAVED = 1, LIBRARY, BY_NAME };
    lua_settop(L, 0);
    lua_getfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    if (!lua_istable(L, SAVED))
        return 0;
    for (lua_pushnil(L); lua_next(L, SAVED); lua_settop(L, LIBRARY))
        for (lua_pushnil(L); lua_next(L, BY_NAME);)
            lua_setfield(L, LIBRARY, lua_tostring(L, -2));
    lua_pushnil(L);
    lua_setfield(L, LUA_REGISTRYINDEX, ORIGINALS);
    return 0;
}

/* Copies fields of `from` to the table on top of the stack. */
static void copy_fields(lua_State *L, int from, const char *const *names) {
    for (; *names; names++) {
        lua_getfield(L, from, *names);
        lua_setfield(L, -2, *names);
    }
}

/* LuaJIT's own lower and upper are in assembly, and beat a C function on short strings. Only the
 * layer can leave those to them. */
static void push_functions(lua_State *L, int module, bool is_luajit) {
    lua_getfield(L, module, "lower");
    bool with_case = !is_luajit || !lua_iscfunction(L, -1);
    lua_pop(L, 1);
    lua_newtable(L);
    copy_fields(L, module, pattern_names);
    lua_getfield(L, module, "gmatch");
    lua_setfield(L, -2, GMATCH_ALIAS);
    if (with_case)
        copy_fields(L, module, case_names);
}

/* Gives the module its own gfind. It inherits what it lacks from `string`, and so would
 * otherwise offer the host's. */
static void add_gmatch_alias(lua_State *L, int module) {
    int top = lua_gettop(L);
    if (push_library(L, "string")) {
        push_raw_field(L, lua_gettop(L), GMATCH_ALIAS);
        if (lua_iscfunction(L, -1)) {
            lua_getfield(L, module, "gmatch");
            lua_setfield(L, module, GMATCH_ALIAS);
        }
    }
    lua_settop(L, top);
}

void faststr_lua_add_install(lua_State *L) {
    int module = lua_gettop(L);
    bool is_luajit = faststr_lua_push_cache(L)->host.is_luajit;
    lua_settop(L, module);
    if (is_luajit) {
        push_functions(L, module, true);
        lua_pushvalue(L, module);
        faststr_lua_add_layer(L);
        lua_pop(L, 1);
    } else {
        lua_pushnil(L);
    }
    add_gmatch_alias(L, module);
    push_functions(L, module, is_luajit);
    lua_insert(L, -2);
    lua_newtable(L);
    lua_getfield(L, module, "utf8");
    lua_getfield(L, -1, "len");
    lua_setfield(L, -3, "len");
    lua_pop(L, 1);
    lua_pushcclosure(L, install, UTF8_FUNCTIONS);
    lua_setfield(L, module, "install");
    lua_pushcfunction(L, uninstall);
    lua_setfield(L, module, "uninstall");
}
