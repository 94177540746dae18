/*
 * AVX-512's intrinsics on a CPU that has only AVX2, so that its ISA can be tested anywhere.
 * SIMDe supplies most of them. Those that it lacks are plain loops here.
 */
#pragma once

#include <immintrin.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
/* Some of the headers below need this one first. All of SIMDe would take long to compile. */
#include <simde/x86/avx512/setzero.h>

#include <simde/x86/avx512/abs.h>
#include <simde/x86/avx512/adds.h>
#include <simde/x86/avx512/avg.h>
#include <simde/x86/avx512/broadcast.h>
#include <simde/x86/avx512/cast.h>
#include <simde/x86/avx512/extract.h>
#include <simde/x86/avx512/fmadd.h>
#include <simde/x86/avx512/insert.h>
#include <simde/x86/avx512/madd.h>
#include <simde/x86/avx512/maddubs.h>
#include <simde/x86/avx512/max.h>
#include <simde/x86/avx512/min.h>
#include <simde/x86/avx512/mov_mask.h>
#include <simde/x86/avx512/mul.h>
#include <simde/x86/avx512/mulhi.h>
#include <simde/x86/avx512/mulhrs.h>
#include <simde/x86/avx512/packs.h>
#include <simde/x86/avx512/packus.h>
#include <simde/x86/avx512/permutexvar.h>
#include <simde/x86/avx512/roundscale.h>
#include <simde/x86/avx512/shuffle.h>
#include <simde/x86/avx512/sllv.h>
#include <simde/x86/avx512/sqrt.h>
#include <simde/x86/avx512/srlv.h>
#include <simde/x86/avx512/subs.h>
#include <simde/x86/avx512/ternarylogic.h>
#include <simde/x86/avx512/unpackhi.h>
#include <simde/x86/avx512/unpacklo.h>

#include "util/half.h"
#include "util/simd/types.h"

typedef uint16_t emulated_words __attribute__((vector_size(32)));
typedef uint8_t emulated_bytes __attribute__((vector_size(16)));

/* The vector of `type` whose lane `i` is `expression`, as a `result`. */
#define EMULATED(result, type, name, parameters, expression)                                       \
    static inline result emulated_##name parameters                                                \
    {                                                                                              \
        type lanes = { 0 };                                                                        \
                                                                                                   \
        for (int i = 0; i < (int)(sizeof lanes / sizeof lanes[0]); i++)                            \
            lanes[i] = (expression);                                                               \
        return (result)lanes;                                                                      \
    }

static inline int32_t emulated_integer(float whole)
{
    return whole >= -0x1p31f && whole < 0x1p31f ? (int32_t)whole : INT32_MIN;
}

static inline uint32_t emulated_word_at(const void *base, ptrdiff_t offset)
{
    uint32_t word;

    memcpy(&word, (const char *)base + offset, sizeof word);
    return word;
}

/* clang-format off */
EMULATED(__m256i, emulated_words, cvtepi32_epi16, (__m512i v), ((vu32)v)[i])
EMULATED(__m512i, vu32, cvtepu16_epi32, (__m256i v), ((emulated_words)v)[i])
EMULATED(__m512i, vu32, cvtepu8_epi32, (__m128i v), ((emulated_bytes)v)[i])
EMULATED(__m512, vf32, cvtph_ps, (__m256i v), tsr_half_to_float(((emulated_words)v)[i]))
EMULATED(__m256i, emulated_words, cvtps_ph, (__m512 v), tsr_half_from_float(v[i]))
EMULATED(__m512i, vi32, cvtps_epi32, (__m512 v), emulated_integer(__builtin_rintf(v[i])))
EMULATED(__m512i, vi32, cvttps_epi32, (__m512 v), emulated_integer(v[i]))
EMULATED(__m512i, vu16, mulhi_epu16, (__m512i a, __m512i b),
         (uint32_t)((vu16)a)[i] * ((vu16)b)[i] >> 16)
EMULATED(__m512i, vi32, srav_epi32, (__m512i v, __m512i counts),
         ((vi32)v)[i] >> TSR_MIN(((vu32)counts)[i], 31))
EMULATED(__m512i, vu32, mask_i32gather_epi32,
         (__m512i old, unsigned mask, __m512i indices, const void *base, ptrdiff_t scale),
         mask >> i & 1 ? emulated_word_at(base, ((vi32)indices)[i] * scale) : ((vu32)old)[i])
/* clang-format on */

/* The compiler's header makes macros of some, and SIMDe 0.7 misspells one alias. */
#undef _mm512_cvtps_ph
#undef _mm512_i32gather_epi32
#undef _mm512_madd_epi16
#undef _mm512_mask_i32gather_epi32

/* NOLINTBEGIN(bugprone-reserved-identifier): Intel's names */
#define _mm512_cvtepi32_epi16 emulated_cvtepi32_epi16
#define _mm512_cvtepu16_epi32 emulated_cvtepu16_epi32
#define _mm512_cvtepu8_epi32 emulated_cvtepu8_epi32
#define _mm512_cvtph_ps emulated_cvtph_ps
#define _mm512_cvtps_epi32 emulated_cvtps_epi32
#define _mm512_cvtps_ph(v, to_nearest) emulated_cvtps_ph(v)
#define _mm512_cvttps_epi32 emulated_cvttps_epi32
#define _mm512_i32gather_epi32(...)                                                                \
    emulated_mask_i32gather_epi32((__m512i){ 0 }, 0xffff, __VA_ARGS__)
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define _mm512_mask_i32gather_epi32 emulated_mask_i32gather_epi32
#define _mm512_mulhi_epu16 emulated_mulhi_epu16
#define _mm512_srav_epi32 emulated_srav_epi32
/* NOLINTEND(bugprone-reserved-identifier) */
