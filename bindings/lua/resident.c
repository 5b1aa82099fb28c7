/* When a state closes, Lua unloads its C modules and may then still run finalisers: those of older
 * objects, and those that closing itself creates. One that called faststr would jump into unmapped
 * memory. So the module asks the system never to unload it. A host that links the binding in needs
 * none of this, and may want its own library unloaded. */
#if !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for dladdr */
#endif

#include "binding.h"
#include "kernel32.h"

#if defined(__has_include) && (defined(__ELF__) || defined(__APPLE__))
#if __has_include(<dlfcn.h>)
#define HAVE_DLOPEN 1
#endif
#endif

#if defined(FASTSTR_LINKED_INTO_HOST) || !(defined(_WIN32) || defined(HAVE_DLOPEN))
void faststr_lua_stay_loaded(void) {
}
#elif defined(_WIN32)
void faststr_lua_stay_loaded(void) {
    HMODULE module;
    GetModuleHandleExA(MODULE_FROM_ADDRESS | MODULE_PINNED, (const char *)&faststr_lua_blanks,
                       &module);
}
#else
#include <dlfcn.h>

/* So that nothing must link libdl for this. A host that loads modules has it. */
#if defined(__ELF__)
#pragma weak dladdr
#pragma weak dlopen
#define HAS_LIBDL (dladdr && dlopen)
#else
#define HAS_LIBDL true
#endif

/* The handle is never closed, and so keeps the library's count of users above zero. */
void faststr_lua_stay_loaded(void) {
    Dl_info library;
    if (HAS_LIBDL && dladdr(&faststr_lua_blanks, &library) && library.dli_fname)
        dlopen(library.dli_fname, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD);
}
#endif
