/* The intrinsics of every width, whatever the command line allows. */
#ifndef FASTSTR_X86_INTRINSICS_H
#define FASTSTR_X86_INTRINSICS_H

#include <immintrin.h>

/* clang-cl leaves these out unless it may use them everywhere. Each needs those before it. */
#if defined(__clang__) && defined(_MSC_VER)
/* clang-format off */
#include <smmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <bmiintrin.h>
#include <bmi2intrin.h>
#include <avx512fintrin.h>
#include <avx512vlintrin.h>
#include <avx512bwintrin.h>
#include <avx512vlbwintrin.h>
/* clang-format on */
#endif

#endif
