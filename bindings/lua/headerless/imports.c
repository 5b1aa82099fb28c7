/* On Windows, finds the functions of lua51.h in the Lua that is opening the module. */
#include "../binding.h"
#include "../kernel32.h"

#if defined(IMPORTS_LUA_ITSELF)
#define AS_POINTER(result, name, parameters) result(*name) parameters; /* NOLINT */
LUA_FUNCTIONS(AS_POINTER)

/* The DLL or program whose functions the pointers hold. */
static SHARED_POINTER(void) imported;

static bool exports_all(HMODULE library) {
#define AND_EXPORTED(result, name, parameters) &&GetProcAddress(library, #name)
    return true LUA_FUNCTIONS(AND_EXPORTED);
}

/* Raises an error with the two functions that every Lua has, if this is a Lua at all. */
static bool refuse(lua_State *L, HMODULE library, const char *why) {
    typedef void any_function(void);
    any_function *push_string = (any_function *)GetProcAddress(library, "lua_pushstring");
    any_function *raise_error = (any_function *)GetProcAddress(library, "lua_error");
    if (push_string && raise_error) {
        ((void (*)(lua_State *, const char *))push_string)(L, why);
        ((int (*)(lua_State *))raise_error)(L);
    }
    return false;
}

/* The caller is normally Lua's interpreter, whatever its file is called. If a host's own function
 * stands in between, the usual name is the next best guess. */
static HMODULE calling_lua(const void *caller) {
    HMODULE library = NULL;
    GetModuleHandleExA(MODULE_FROM_ADDRESS | MODULE_PINNED, caller, &library);
    if (!library || !GetProcAddress(library, "lua_error"))
        GetModuleHandleExA(MODULE_PINNED, "lua51.dll", &library);
    return library;
}

bool faststr_lua_import(lua_State *L, const void *caller) {
    HMODULE library = calling_lua(caller), earlier = shared_load(imported);
    if (!library)
        return false;
    if (!exports_all(library))
        return refuse(L, library, "faststr: this DLL is for LuaJIT or Lua 5.1");
    if (earlier && earlier != library)
        return refuse(L, library,
                      "faststr: this DLL already serves another Lua; load a copy of it");
#define AS_IMPORT(result, name, parameters)                                                        \
    name = (result(*) parameters)(void (*)(void))GetProcAddress(library, #name); /* NOLINT */
    LUA_FUNCTIONS(AS_IMPORT)
    shared_store(imported, library);
    return true;
}
#endif
