/* Asking the CPU and the OS what they offer. cpu.h says what the answers mean. */
#ifndef FASTSTR_BACKEND_SYSTEM_H
#define FASTSTR_BACKEND_SYSTEM_H

#include "../base/platform.h"

#if defined(HAVE_X86)
enum { CPUID_EAX, CPUID_EBX, CPUID_ECX, CPUID_EDX };

static inline uint32_t read_cpuid(uint32_t leaf, int which) {
#if defined(COMPILER_MSVC)
    int registers[4];
    __cpuidex(registers, (int)leaf, 0);
#else
    uint32_t registers[4];
    __asm__("cpuid"
            : "=a"(registers[0]), "=b"(registers[1]), "=c"(registers[2]), "=d"(registers[3])
            : "a"(leaf), "c"(0));
#endif
    return (uint32_t)registers[which];
}

/* The register state that the OS saves. Faults unless CPUID shows OSXSAVE. macOS shows that of
 * AVX-512 only to a thread that has used it, and so usually gets AVX2. */
static inline uint32_t read_xcr0(void) {
#if defined(COMPILER_MSVC)
    return (uint32_t)_xgetbv(0);
#else
    uint32_t low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
#endif
}
#endif

#if defined(HAVE_TAGGING) && defined(__linux__)
#include <sys/auxv.h>

static inline unsigned long read_hwcap(void) {
    return getauxval(AT_HWCAP);
}

/* Whether the CPU can tag memory. Any thread may turn tagging on later, so it is no use asking
 * whether it is on now. */
static inline bool may_tag(void) {
    enum { HWCAP2_BIT_MTE = 1 << 18 };
    return getauxval(AT_HWCAP2) & HWCAP2_BIT_MTE;
}
#elif defined(HAVE_TAGGING) && defined(__APPLE__)
#include <sys/sysctl.h>

static inline bool may_tag(void) {
    int has_it = 0;
    size_t size = sizeof has_it;
    return sysctlbyname("hw.optional.arm.FEAT_MTE", &has_it, &size, NULL, 0) == 0 && has_it;
}
#elif defined(HAVE_TAGGING)
#define may_tag() true
#else
#define may_tag() false
#endif

#endif
