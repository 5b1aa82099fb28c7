/* The AVX-512 backend's own source with its intrinsics emulated by SIMDe, so any CPU can test it.
 */
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#include "kernel/prelude.h"

/* What SIMDe 0.7 lacks. The masked accesses touch only the chosen bytes, as the hardware does. */
/* NOLINTBEGIN(bugprone-reserved-identifier): these stand in for the intrinsics */
typedef simde__mmask32 mask32;
#define __mmask32 mask32
#define _bzhi_u64(bits, count) ((count) < 64 ? (bits) & ((UINT64_C(1) << (count)) - 1) : (bits))

static void copy_lanes(void *to, const void *from, uint64_t lanes) {
    for (size_t i = 0; i < 64; i++)
        if (lanes >> i & 1)
            ((uint8_t *)to)[i] = ((const uint8_t *)from)[i];
}

static simde__m512i load_512(uint64_t lanes, const void *bytes) {
    simde__m512i v = simde_mm512_setzero_si512();
    copy_lanes(&v, bytes, lanes);
    return v;
}

static void store_512(void *bytes, uint64_t lanes, simde__m512i v) {
    copy_lanes(bytes, &v, lanes);
}

static mask32 equal_256(simde__m256i a, simde__m256i b) {
    return (mask32)simde_mm256_movemask_epi8(simde_mm256_cmpeq_epi8(a, b));
}

#define _mm512_maskz_loadu_epi8 load_512
#define _mm512_mask_storeu_epi8 store_512
#define _mm256_maskz_loadu_epi8(lanes, bytes) simde_mm512_castsi512_si256(load_512(lanes, bytes))
#define _mm256_cmpeq_epi8_mask equal_256
#define _mm256_mask_cmpeq_epi8_mask(lanes, a, b) ((lanes)&equal_256(a, b))
/* NOLINTEND(bugprone-reserved-identifier) */

/* Emulated vectors are large, and inlining them into every loop takes the compiler minutes. */
#undef ALWAYS_INLINE
#define ALWAYS_INLINE inline

#define INTRINSICS_ARE_EMULATED
#include "x86/vector512.h"

#include "x86/loops.h"
#include "x86/window.h"

#include "kernel/all.h"

__attribute__((constructor)) static void choose_emulated_backend(void) {
    static const struct backend emulated = BACKEND_TABLE("avx512-simde");
    shared_store(faststr_active, &emulated);
}
