/* Usage: sandbox SCRIPT. Runs a script that has faststr, but no files, no OS and only 4 MiB. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>

#include <faststr_lua.h>

/* faststr takes all its memory from here too. */
static void *capped_allocate(void *context, void *block, size_t old_size, size_t size) {
    size_t *left = context, available = *left + (block ? old_size : 0);
    if (size == 0) {
        free(block);
        *left = available;
        return NULL;
    }
    void *resized = size <= available ? realloc(block, size) : NULL;
    if (resized)
        *left = available - size;
    return resized;
}

static int run_script(lua_State *L) {
    static const luaL_Reg libraries[] = {{LUA_GNAME, luaopen_base},
                                         {"string", luaopen_string},
                                         {"table", luaopen_table},
                                         {"faststr", luaopen_faststr},
                                         {NULL, NULL}};
    const char *path = lua_touserdata(L, 1);
    for (const luaL_Reg *library = libraries; library->name; library++)
        luaL_requiref(L, library->name, library->func, 1);
    /* With install() and a limit, a script's own patterns cannot run long, nor can it undo those.
     */
    faststr_lua_maxsteps(L, 10000000);
    if (luaL_dostring(L, "assert(faststr.install())\n"
                         "dofile, loadfile, load, faststr.uninstall, faststr.maxsteps = nil") ||
        luaL_loadfilex(L, path, "t"))
        return lua_error(L);
    lua_call(L, 0, 0);
    return 0;
}

int main(int argc, char **argv) {
    size_t left = 4 << 20;
    lua_State *L = argc == 2 ? lua_newstate(capped_allocate, &left) : NULL;
    if (!L) {
        fputs("usage: sandbox SCRIPT\n", stderr);
        return EXIT_FAILURE;
    }
    lua_pushcfunction(L, run_script);
    lua_pushlightuserdata(L, argv[1]);
    int status = lua_pcall(L, 1, 0, 0);
    if (status != LUA_OK)
        fprintf(stderr, "sandbox: %s\n",
                lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "the script failed");
    lua_close(L);
    return status == LUA_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
