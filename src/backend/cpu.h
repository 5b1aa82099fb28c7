/* From a CPU's feature bits to the instruction sets that may run. These are pure functions, so
 * tests can hand them CPUs that are not at hand. */
#ifndef FASTSTR_BACKEND_CPU_H
#define FASTSTR_BACKEND_CPU_H

#include "../base/platform.h"

/* Each level includes those before it. */
enum x86_level { X86_SSE2, X86_SSSE3, X86_AVX2, X86_AVX512 };
enum arm_level { ARM_NEON, ARM_SVE };

enum {
    LEAF1_SSSE3 = 1 << 9,
    LEAF1_POPCNT = 1 << 23,
    LEAF1_OSXSAVE = 1 << 27,
    LEAF1_AVX = 1 << 28,
    LEAF7_BMI1 = 1 << 3,
    LEAF7_AVX2 = 1 << 5,
    LEAF7_BMI2 = 1 << 8,
    LEAF7_AVX512F = 1 << 16,
    LEAF7_AVX512BW = 1 << 30,
    XCR0_YMM = 0x06,
    XCR0_ZMM = 0xE0,
    HWCAP_BIT_SVE = 1 << 22
};
#define LEAF7_AVX512VL 0x80000000u

static inline bool has_all(unsigned long features, unsigned long bits) {
    return (features & bits) == bits;
}

/* CPUID says what the CPU can do; XCR0 says which registers the OS has turned on. */
static inline enum x86_level x86_level(uint32_t leaf1_ecx, uint32_t leaf7_ebx, uint32_t xcr0) {
    if (!has_all(leaf1_ecx, LEAF1_SSSE3))
        return X86_SSE2;
    if (!has_all(leaf1_ecx, LEAF1_POPCNT | LEAF1_OSXSAVE | LEAF1_AVX) ||
        !has_all(leaf7_ebx, LEAF7_BMI1 | LEAF7_AVX2 | LEAF7_BMI2) || !has_all(xcr0, XCR0_YMM))
        return X86_SSSE3;
    if (!has_all(leaf7_ebx, LEAF7_AVX512F | LEAF7_AVX512BW | LEAF7_AVX512VL) ||
        !has_all(xcr0, XCR0_ZMM))
        return X86_AVX2;
    return X86_AVX512;
}

/* The SVE2 flag is never consulted: some hypervisors show it with SVE itself turned off. */
static inline enum arm_level arm_level(unsigned long hwcap) {
    return has_all(hwcap, HWCAP_BIT_SVE) ? ARM_SVE : ARM_NEON;
}

#endif
