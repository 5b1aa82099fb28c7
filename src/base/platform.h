/* Every compiler built-in that the library uses, and which backends this build has. */
#ifndef FASTSTR_BASE_PLATFORM_H
#define FASTSTR_BASE_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(_MSC_VER) && !defined(__clang__)
#define COMPILER_MSVC 1
#endif

/* ---- Backends ---- */

#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)
#define HAVE_X86 1
#elif (defined(__aarch64__) && !defined(__AARCH64EB__)) || defined(_M_ARM64)
#define HAVE_NEON 1
/* Older compilers cannot turn SVE on for one file from within it; macOS and Windows have none. */
#if defined(__linux__) && !defined(FASTSTR_NO_SVE) &&                                              \
    (defined(__ARM_FEATURE_SVE) || __clang_major__ >= 19 || __GNUC__ >= 11)
#define HAVE_SVE 1
#endif
#elif defined(__wasm_simd128__)
#define HAVE_SIMD128 1
#endif

/* Arm's memory tagging can make a read fault in any 16 bytes that an object does not touch. */
#if defined(__aarch64__) && !defined(_WIN32)
#define HAVE_TAGGING 1
#endif

/* A backend's file turns on its own instructions, so no build system needs per-file flags. */
#define PRAGMA(text) _Pragma(#text)
#if defined(COMPILER_MSVC)
#define TARGET_BEGIN(features)
#define TARGET_END
#elif defined(__clang__)
#define TARGET_BEGIN(features)                                                                     \
    PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define TARGET_END PRAGMA(clang attribute pop)
#else
#define TARGET_BEGIN(features) PRAGMA(GCC push_options) PRAGMA(GCC target(features))
#define TARGET_END PRAGMA(GCC pop_options)
#endif

/* GCC cannot align the Windows stack to 32 bytes, yet spills vectors as if it had (GCC bug 54412).
 * These assembler macros turn its aligned moves into unaligned ones, which cost the same. They may
 * be defined only once in a file, and the amalgamation holds several backends. */
#if defined(HAVE_X86) && defined(__MINGW64__) && !defined(__clang__)
#define AS_UNALIGNED(aligned, unaligned)                                                           \
    ".macro " aligned " operands:vararg\n" unaligned " \\operands\n.endm\n"
#define ALLOW_WIDE_SPILLS                                                                          \
    __asm__(".ifndef .Lwide_spills\n.set .Lwide_spills, 1\n" AS_UNALIGNED("vmovdqa", "vmovdqu")    \
                AS_UNALIGNED("vmovdqa32", "vmovdqu32") AS_UNALIGNED("vmovdqa64", "vmovdqu64")      \
                    AS_UNALIGNED("vmovaps", "vmovups") ".endif\n");
#else
#define ALLOW_WIDE_SPILLS
#endif

/* ---- Attributes and hints ---- */

#if defined(COMPILER_MSVC)
#define ALWAYS_INLINE __forceinline
#define NOINLINE __declspec(noinline)
#define READS_AROUND __declspec(no_sanitize_address)
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#define UNROLLED
#define UNROLLED_LOOP
#define HIDE_ORIGIN(variable) (void)(variable)
#define STORED_ALONE(field) (void)(field)
#define TYPE_BARRIER() (void)0
#define RETURN_ADDRESS() _ReturnAddress()
#define PREFETCH(address) (void)(address)
#else
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED 1
#endif
#elif defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED 1
#endif
/* Only an optimising build forces inlining. In any other the constants do not fold away, and
 * compiling would take minutes and gigabytes. */
#if defined(__OPTIMIZE__) && !defined(SANITIZED)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif
#define NOINLINE __attribute__((noinline))
/* For strlen and the functions that load for it. They read past the NUL, though never past its
 * page, so the sanitizers must leave them alone. */
#define READS_AROUND __attribute__((no_sanitize("address", "thread")))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
/* Hides where a value came from, so that the compiler keeps it as it is written. */
#define HIDE_ORIGIN(variable) __asm__("" : "+r"(variable))
/* Follows a store to `field`, which the compiler may then not join with the next in a vector. */
#define STORED_ALONE(field) __asm__("" : "+m"(field))
/* No load or store moves past this, so memory may be used as one type before it and another after.
 */
#define TYPE_BARRIER() __asm__ volatile("" ::: "memory")
#define RETURN_ADDRESS() __builtin_return_address(0)
/* Into the second-level cache, which can wait for more lines at once than the first. */
#define PREFETCH(address) __builtin_prefetch(address, 0, 2)
#if defined(__clang__)
#pragma clang diagnostic ignored "-Wpass-failed" /* sanitizers make a loop too large to unroll */
#define UNROLLED PRAGMA(unroll)
#define UNROLLED_LOOP PRAGMA(unroll 4) /* one whose length is not a constant */
#else
#define UNROLLED PRAGMA(GCC unroll 8)
#define UNROLLED_LOOP PRAGMA(GCC unroll 4)
#endif
#endif

/* A wasm module is a download, so there the rarer paths share their code. */
#if defined(__wasm__)
#define COMPACT 1
#define INLINE_UNLESS_COMPACT __attribute__((noinline, unused))
#else
#define COMPACT 0
#define INLINE_UNLESS_COMPACT ALWAYS_INLINE
#endif

/* Shared between the library's files, and with nothing else. */
#if defined(_WIN32)
#define INTERNAL
#else
#define INTERNAL __attribute__((visibility("hidden")))
#endif

#if defined(_WIN32)
#define MODULE_EXPORT __declspec(dllexport)
#else
#define MODULE_EXPORT __attribute__((visibility("default")))
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define IS_BIG_ENDIAN 1
#else
#define IS_BIG_ENDIAN 0
#endif

/* ---- Bits. lowest_bit and highest_bit need one to be set. ---- */

#if defined(COMPILER_MSVC)
#include <intrin.h>
#include <stdlib.h>

/* In halves, since 32-bit targets lack the 64-bit scans. */
static ALWAYS_INLINE size_t lowest_bit(uint64_t bits) {
    unsigned long index;
    if (_BitScanForward(&index, (unsigned long)bits))
        return index;
    _BitScanForward(&index, (unsigned long)(bits >> 32));
    return index + 32;
}

static ALWAYS_INLINE size_t highest_bit(uint64_t bits) {
    unsigned long index;
    if (_BitScanReverse(&index, (unsigned long)(bits >> 32)))
        return index + 32;
    _BitScanReverse(&index, (unsigned long)bits);
    return index;
}

#define swap_bytes _byteswap_uint64
#else
static ALWAYS_INLINE size_t lowest_bit(uint64_t bits) {
    return (unsigned)__builtin_ctzll(bits);
}

static ALWAYS_INLINE size_t highest_bit(uint64_t bits) {
    return (unsigned)(63 ^ __builtin_clzll(bits));
}

#define swap_bytes __builtin_bswap64
#endif

/* ---- A pointer to constant data, which threads may race to set to the same value ---- */

#if defined(COMPILER_MSVC)
#define SHARED_POINTER(type) type *volatile
#define shared_load(variable) (variable)
#define shared_store(variable, value) ((variable) = (value))
#else
#define SHARED_POINTER(type) type *
#define shared_load(variable) __atomic_load_n(&(variable), __ATOMIC_RELAXED)
#define shared_store(variable, value) __atomic_store_n(&(variable), value, __ATOMIC_RELAXED)
#endif

#endif
