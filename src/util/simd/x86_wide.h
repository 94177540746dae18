/* The primitives that SSE2 lacks, and that AVX2 and AVX-512 spell alike. */
#pragma once

#include "util/simd/x86_basic.h"

X86_INTEGER(vi32, min, min_epi32)
X86_INTEGER(vi32, max, max_epi32)
X86_INTEGER(vu32, min, min_epu32)
X86_INTEGER(vu32, max, max_epu32)
X86_INTEGER(vu16, min, min_epu16)
X86_INTEGER(vu32, shift_left, sllv_epi32)
X86_INTEGER(vu32, shift_right, srlv_epi32)
X86_INTEGER(vu64, shift_left, sllv_epi64)
X86_INTEGER(vu64, shift_right, srlv_epi64)
X86_INTEGER(vi16, mulhrs, mulhrs_epi16)
X86_INTEGER(vu8, shuffle, shuffle_epi8)
X86_UNARY(vi32, vi32_abs, vi32, x86_int, abs_epi32)
X86_UNARY(vi16, vi16_abs, vi16, x86_int, abs_epi16)
X86_BINARY(vi32, vi32_shift_right, vi32, vu32, x86_int, srav_epi32)
X86_BINARY(vi16, vu8_madd, vu8, vi8, x86_int, maddubs_epi16)
X86_BINARY(vu16, vu16_pack, vi32, vi32, x86_int, packus_epi32)

TSR_ALWAYS_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c)
{
    return (vf32)X86(fmadd_ps)((x86_float)a, (x86_float)b, (x86_float)c);
}

TSR_ALWAYS_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c)
{
    return (vf64)X86(fmadd_pd)((x86_double)a, (x86_double)b, (x86_double)c);
}

#define X86_ROUNDING(name, intrinsic, direction)                                                   \
    TSR_ALWAYS_INLINE vf32 name(vf32 v)                                                            \
    {                                                                                              \
        return (vf32)X86(intrinsic)((x86_float)v, ((direction) | _MM_FROUND_NO_EXC));              \
    }
#define X86_ROUNDINGS(intrinsic)                                                                   \
    X86_ROUNDING(vf32_floor, intrinsic, _MM_FROUND_TO_NEG_INF)                                     \
    X86_ROUNDING(vf32_ceil, intrinsic, _MM_FROUND_TO_POS_INF)                                      \
    X86_ROUNDING(vf32_trunc, intrinsic, _MM_FROUND_TO_ZERO)                                        \
    X86_ROUNDING(vf32_round, intrinsic, _MM_FROUND_TO_NEAREST_INT)

TSR_ALWAYS_INLINE __m128i x86_load_quad(const void *memory, ptrdiff_t offset)
{
    return _mm_loadu_si128((const void *)((const char *)memory + offset));
}

TSR_ALWAYS_INLINE void x86_store_quad(void *memory, ptrdiff_t offset, __m128i quad)
{
    _mm_storeu_si128((void *)((char *)memory + offset), quad);
}
