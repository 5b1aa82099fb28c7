/* Picks the backend at the first call. */
#if !defined(_CRT_SECURE_NO_WARNINGS)
#define _CRT_SECURE_NO_WARNINGS /* NOLINT: MSVC's name; it frowns on getenv */
#endif

#include <stdlib.h>
#include <string.h>

#include "backend.h"
#include "cpu.h"
#include "system.h"

/* Best first. `level` is what a backend needs of cpu_level(). */
static const struct ranked_backend {
    const struct backend *table;
    int level;
} backends[] = {
#if defined(HAVE_X86)
    {&faststr_avx512, X86_AVX512}, {&faststr_avx2, X86_AVX2},
    {&faststr_ssse3, X86_SSSE3},   {&faststr_sse2, X86_SSE2},
#endif
#if defined(HAVE_SVE)
    {&faststr_sve, ARM_SVE},
#endif
#if defined(HAVE_NEON)
    {&faststr_neon, ARM_NEON},
#endif
#if defined(HAVE_SIMD128)
    {&faststr_simd128, 0},
#else
    {&faststr_swar, 0},
#endif
};

static int cpu_level(void) {
#if defined(HAVE_X86)
    uint32_t leaf1 = read_cpuid(1, CPUID_ECX);
    uint32_t leaf7 = read_cpuid(0, CPUID_EAX) >= 7 ? read_cpuid(7, CPUID_EBX) : 0;
    return x86_level(leaf1, leaf7, has_all(leaf1, LEAF1_OSXSAVE) ? read_xcr0() : 0);
#elif defined(HAVE_SVE)
    return arm_level(read_hwcap());
#else
    return 0;
#endif
}

/* The backend that FASTSTR_BACKEND names, if this CPU can run it, and otherwise the best. */
static const struct backend *choose(void) {
    const char *wanted = getenv("FASTSTR_BACKEND");
    const struct backend *best = NULL;
    int level = cpu_level();
    for (size_t i = 0; i < sizeof backends / sizeof *backends; i++) {
        if (backends[i].level > level)
            continue;
        if (wanted && strcmp(wanted, backends[i].table->name) == 0)
            return backends[i].table;
        if (!best)
            best = backends[i].table;
    }
    return best;
}

static const struct backend *chosen(void) {
    if (!backend()->name)
        shared_store(faststr_active, may_tag() ? choose()->with_tags : choose());
    return backend();
}

const char *faststr_backend(void) {
    return chosen()->name;
}

/* The table that is active until the first call. Each of its entries picks the real table and
 * calls through. That spares every later call a test and a stack frame, which on a 16-byte text
 * are a good part of the work. */

#define AS_FIRST_CALL(result, name, parameters, arguments)                                         \
    static result first_##name parameters {                                                        \
        return chosen()->name arguments;                                                           \
    }
KERNELS(AS_FIRST_CALL)

#define AS_FIRST_ENTRY(result, name, parameters, arguments) first_##name,
static const struct backend first_call = {NULL, NULL, KERNELS(AS_FIRST_ENTRY)};

SHARED_POINTER(const struct backend) faststr_active = &first_call;
