/* The two functions of Windows that the binding calls. <windows.h> would bring thousands of names
 * with them, which clash with the binding's own once the amalgamation puts it all in one file. */
#ifndef FASTSTR_LUA_KERNEL32_H
#define FASTSTR_LUA_KERNEL32_H

#include <stdint.h>

#if defined(_WIN32)
/* GetModuleHandleExA's flags. A pinned module is never unloaded; a borrowed one gains no user. */
enum { MODULE_PINNED = 1, MODULE_BORROWED = 2, MODULE_FROM_ADDRESS = 4 };

#if !defined(WINAPI) /* or else the host has included <windows.h> itself */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
typedef struct HINSTANCE__ *HMODULE; /* a loaded DLL or program */
typedef intptr_t(__stdcall *exported_function)(void);

__declspec(dllimport) int __stdcall GetModuleHandleExA(unsigned long flags, const char *name,
                                                       HMODULE *module);
__declspec(dllimport) exported_function __stdcall GetProcAddress(HMODULE module, const char *name);
#endif
#endif

#endif
