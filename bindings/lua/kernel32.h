/* The two functions of Windows that the binding calls. <windows.h> would bring thousands of names
 * with them, which clash with the binding's own once the amalgamation puts it all in one file. */
#ifndef FASTSTR_LUA_KERNEL32_H
#define FASTSTR_LUA_KERNEL32_H

#include <stdint.h>

#if defined(_WIN32)
struct HINSTANCE__; /* NOLINT(bugprone-reserved-identifier): a loaded DLL or program */

/* GetModuleHandleExA's flags. A pinned module is never unloaded. */
enum { MODULE_PINNED = 1, MODULE_FROM_ADDRESS = 4 };

__declspec(dllimport) int __stdcall GetModuleHandleExA(unsigned long flags, const char *name,
                                                       struct HINSTANCE__ **module);
typedef intptr_t(__stdcall *exported_function)(void);
__declspec(dllimport) exported_function
    __stdcall GetProcAddress(struct HINSTANCE__ *module, const char *name);
#endif

#endif
