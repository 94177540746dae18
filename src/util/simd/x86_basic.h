/* The primitives that x86 has had since SSE2, at the width of the ISA being built. */
#pragma once

#include "util/simd/primitives.h"

#if TSR_LANES == 4
#include <emmintrin.h>
#define X86(name) _mm_##name
typedef __m128i x86_int;
typedef __m128 x86_float;
typedef __m128d x86_double;
#elif TSR_LANES == 8
#include <immintrin.h>
#define X86(name) _mm256_##name
typedef __m256i x86_int;
typedef __m256 x86_float;
typedef __m256d x86_double;
#else
#ifdef TSR_EMULATE_AVX512
#include "util/simd/avx512_emulation.h"
#else
#include <immintrin.h>
#endif
#define X86(name) _mm512_##name
typedef __m512i x86_int;
typedef __m512 x86_float;
typedef __m512d x86_double;
#endif

#define X86_UNARY(result, name, type, native, intrinsic)                                           \
    TSR_ALWAYS_INLINE result name(type v)                                                          \
    {                                                                                              \
        return (result)X86(intrinsic)((native)v);                                                  \
    }
#define X86_BINARY(result, name, type_a, type_b, native, intrinsic)                                \
    TSR_ALWAYS_INLINE result name(type_a a, type_b b)                                              \
    {                                                                                              \
        return (result)X86(intrinsic)((native)a, (native)b);                                       \
    }
#define X86_INTEGER(type, name, intrinsic)                                                         \
    X86_BINARY(type, type##_##name, type, type, x86_int, intrinsic)

X86_BINARY(vf32, vf32_min, vf32, vf32, x86_float, min_ps)
X86_BINARY(vf32, vf32_max, vf32, vf32, x86_float, max_ps)
X86_UNARY(vf32, vf32_sqrt, vf32, x86_float, sqrt_ps)
X86_UNARY(vf64, vf64_sqrt, vf64, x86_double, sqrt_pd)

/* The compiler would fold a constant that is out of range to another result than the CPU gives. */
TSR_ALWAYS_INLINE x86_float x86_opaque(vf32 v)
{
#if !defined(TSR_EMULATE_AVX512) || TSR_LANES < 16
    __asm__("" : "+v"(v));
#endif
    return (x86_float)v;
}

TSR_ALWAYS_INLINE vi32 vi32_trunc(vf32 v)
{
    return (vi32)X86(cvttps_epi32)(x86_opaque(v));
}

X86_UNARY(vi32, vi32_round, vf32, x86_float, cvtps_epi32)

X86_INTEGER(vi16, min, min_epi16)
X86_INTEGER(vi16, max, max_epi16)
X86_INTEGER(vu8, max, max_epu8)
X86_INTEGER(vu8, add_saturate, adds_epu8)
X86_INTEGER(vu8, sub_saturate, subs_epu8)
X86_INTEGER(vu16, add_saturate, adds_epu16)
X86_INTEGER(vu16, sub_saturate, subs_epu16)
X86_INTEGER(vi16, add_saturate, adds_epi16)
X86_INTEGER(vu16, average, avg_epu16)
X86_INTEGER(vu16, mulhi, mulhi_epu16)
X86_INTEGER(vi16, mulhi, mulhi_epi16)
X86_INTEGER(vu8, zip_low, unpacklo_epi8)
X86_INTEGER(vu8, zip_high, unpackhi_epi8)
X86_INTEGER(vu16, zip_low, unpacklo_epi16)
X86_INTEGER(vu16, zip_high, unpackhi_epi16)
X86_INTEGER(vu32, zip_low, unpacklo_epi32)
X86_INTEGER(vu32, zip_high, unpackhi_epi32)
X86_INTEGER(vu64, zip_low, unpacklo_epi64)
X86_INTEGER(vu64, zip_high, unpackhi_epi64)
X86_BINARY(vi32, vi16_madd, vi16, vi16, x86_int, madd_epi16)
X86_BINARY(vi16, vi16_pack, vi32, vi32, x86_int, packs_epi32)
X86_BINARY(vu8, vu8_pack, vi16, vi16, x86_int, packus_epi16)

#if TSR_LANES < 16
TSR_ALWAYS_INLINE unsigned vmask_bits(vmask mask)
{
    return X86(movemask_ps)((x86_float)mask);
}
#endif
