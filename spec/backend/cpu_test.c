/* Feature words of CPUs that are not at hand. The bits are spelt out from the vendors' manuals. */
#include "../support/harness.h"
#include "backend/cpu.h"

void test_cpu(void) {
    const uint32_t leaf1 = 0x18800200, avx2 = 0x00000128, avx512 = avx2 | 0xC0010000;
    EXPECT(x86_level(0, 0, 0), X86_SSE2);
    EXPECT(x86_level(0x200, 0, 0), X86_SSSE3);
    EXPECT(x86_level(leaf1, avx2, 0x07), X86_AVX2);
    EXPECT(x86_level(leaf1, avx512, 0xE7), X86_AVX512);

    /* The CPU has the instructions, but the OS does not save their registers. */
    EXPECT(x86_level(leaf1, avx2, 0x03), X86_SSSE3);
    EXPECT(x86_level(leaf1 & ~0x08000000u, avx512, 0), X86_SSSE3);
    EXPECT(x86_level(leaf1, avx512, 0x07), X86_AVX2);
    /* AVX2 without BMI2; AVX-512 F without BW. */
    EXPECT(x86_level(leaf1, 0x28, 0x07), X86_SSSE3);
    EXPECT(x86_level(leaf1, avx2 | 0x10000, 0xE7), X86_AVX2);

    /* SVE2's flag is bit 1 of another word, which counts for nothing without this bit. */
    EXPECT(arm_level(0x400000), ARM_SVE);
    EXPECT(arm_level(~0x400000ul), ARM_NEON);
}
