// Usage: engine CHUNK. Runs it in at most 32 MB.
#include <cstdio>
#include <cstdlib>

#include <faststr_lua.h>
#include <lauxlib.h>
#include <lualib.h>

static void *allocate(void *, void *block, size_t old_size, size_t size) {
    static size_t used;
    size_t others = used - (block ? old_size : 0);
    if (others + size > 32 << 20)
        return nullptr;
    used = others + size;
    if (size)
        return std::realloc(block, size);
    std::free(block);
    return nullptr;
}

// unwinding(f) calls f, and says so once its frame is left: a longjmp would pass it by.
static int unwinding(lua_State *L) {
    struct Guard {
        ~Guard() {
            std::printf("unwound\t");
        }
    } guard;
    lua_call(L, 0, 0);
    return 0;
}

int main(int, char **argv) {
    lua_State *L = lua_newstate(allocate, nullptr);
    luaL_openlibs(L);
    luaL_requiref(L, "faststr", luaopen_faststr, 1);
    lua_register(L, "unwinding", unwinding);
    if (luaL_dostring(L, argv[1]))
        std::puts(lua_tostring(L, -1));
    lua_close(L);
}
