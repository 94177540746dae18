/* The primitives that are AVX-512's own. */
#pragma once

#include "util/simd/x86_wide.h"

X86_ROUNDINGS(roundscale_ps)

TSR_ALWAYS_INLINE unsigned vmask_bits(vmask mask)
{
    return _mm512_movepi32_mask((__m512i)mask);
}

TSR_ALWAYS_INLINE vu8 vu8_blend(vu8 mask, vu8 yes, vu8 no)
{
    enum { FIRST_CHOOSES = 0xca };

    return (vu8)_mm512_ternarylogic_epi32((__m512i)mask, (__m512i)yes, (__m512i)no, FIRST_CHOOSES);
}

TSR_ALWAYS_INLINE vf32 vf32_from_half(vu32 halves)
{
    return (vf32)_mm512_cvtph_ps(_mm512_cvtepi32_epi16((__m512i)halves));
}

TSR_ALWAYS_INLINE vu32 vf32_to_half(vf32 v)
{
    return (vu32)_mm512_cvtepu16_epi32(_mm512_cvtps_ph((__m512)v, _MM_FROUND_TO_NEAREST_INT));
}

TSR_ALWAYS_INLINE vu32 vu32_permute(vu32 table, vu32 indices)
{
    return (vu32)_mm512_permutexvar_epi32((__m512i)indices, (__m512i)table);
}

TSR_ALWAYS_INLINE vu8 vu8_load_repeated(const void *quad)
{
    return (vu8)_mm512_broadcast_i32x4(x86_load_quad(quad, 0));
}

TSR_ALWAYS_INLINE vu8 vu8_join_quads(const void *const rows[TSR_VECTOR_QUADS], size_t offset)
{
    __m512i v = _mm512_castsi128_si512(x86_load_quad(rows[0], offset));

    v = _mm512_inserti32x4(v, x86_load_quad(rows[1], offset), 1);
    v = _mm512_inserti32x4(v, x86_load_quad(rows[2], offset), 2);
    return (vu8)_mm512_inserti32x4(v, x86_load_quad(rows[3], offset), 3);
}

TSR_ALWAYS_INLINE void vf32_load_half_pairs(const uint8_t *const at[TSR_VECTOR_QUADS], vf32 *first,
                                            vf32 *second)
{
    __m256i even = _mm256_set_m128i(x86_load_quad(at[2], 0), x86_load_quad(at[0], 0));
    __m256i odd = _mm256_set_m128i(x86_load_quad(at[3], 0), x86_load_quad(at[1], 0));

    *first = (vf32)_mm512_cvtph_ps(_mm256_unpacklo_epi64(even, odd));
    *second = (vf32)_mm512_cvtph_ps(_mm256_unpackhi_epi64(even, odd));
}

TSR_ALWAYS_INLINE void vu8_store_quads(void *memory, ptrdiff_t stride, vu8 v)
{
    x86_store_quad(memory, 0, _mm512_castsi512_si128((__m512i)v));
    x86_store_quad(memory, stride, _mm512_extracti32x4_epi32((__m512i)v, 1));
    x86_store_quad(memory, 2 * stride, _mm512_extracti32x4_epi32((__m512i)v, 2));
    x86_store_quad(memory, 3 * stride, _mm512_extracti32x4_epi32((__m512i)v, 3));
}

TSR_ALWAYS_INLINE vu32 vu32_load_u8(const void *memory)
{
    return (vu32)_mm512_cvtepu8_epi32(x86_load_quad(memory, 0));
}

TSR_ALWAYS_INLINE vu32 vu32_load_u16(const void *memory)
{
    return (vu32)_mm512_cvtepu16_epi32(_mm256_loadu_si256(memory));
}

TSR_ALWAYS_INLINE vu32 vu32_gather(const void *base, vi32 offsets)
{
    return (vu32)_mm512_i32gather_epi32((__m512i)offsets, base, 1);
}

TSR_ALWAYS_INLINE vu32 vu32_gather_masked(const void *base, vi32 offsets, vmask mask)
{
    return (vu32)_mm512_mask_i32gather_epi32(_mm512_setzero_si512(), vmask_bits(mask),
                                             (__m512i)offsets, base, 1);
}
