/* The primitives that are AVX2's own. */
#pragma once

#include "util/simd/x86_wide.h"

X86_ROUNDINGS(round_ps)

TSR_ALWAYS_INLINE vu8 vu8_blend(vu8 mask, vu8 yes, vu8 no)
{
    return (vu8)_mm256_blendv_epi8((__m256i)no, (__m256i)yes, (__m256i)mask);
}

TSR_ALWAYS_INLINE vf32 vf32_from_half(vu32 halves)
{
    __m256i low = (__m256i)(halves & 0xffff);

    return (vf32)_mm256_cvtph_ps(
        _mm_packus_epi32(_mm256_castsi256_si128(low), _mm256_extracti128_si256(low, 1)));
}

TSR_ALWAYS_INLINE vu32 vf32_to_half(vf32 v)
{
    return (vu32)_mm256_cvtepu16_epi32(_mm256_cvtps_ph((__m256)v, _MM_FROUND_TO_NEAREST_INT));
}

TSR_ALWAYS_INLINE vu32 vu32_permute(vu32 table, vu32 indices)
{
    return (vu32)_mm256_permutevar8x32_epi32((__m256i)table, (__m256i)indices);
}

TSR_ALWAYS_INLINE vu8 vu8_load_repeated(const void *quad)
{
    return (vu8)_mm256_broadcastsi128_si256(x86_load_quad(quad, 0));
}

TSR_ALWAYS_INLINE vu8 vu8_join_quads(const void *const rows[TSR_VECTOR_QUADS], size_t offset)
{
    return (vu8)_mm256_set_m128i(x86_load_quad(rows[1], offset), x86_load_quad(rows[0], offset));
}

TSR_ALWAYS_INLINE void vf32_load_half_pairs(const uint8_t *const at[TSR_VECTOR_QUADS], vf32 *first,
                                            vf32 *second)
{
    __m128i a = x86_load_quad(at[0], 0), b = x86_load_quad(at[1], 0);

    *first = (vf32)_mm256_cvtph_ps(_mm_unpacklo_epi64(a, b));
    *second = (vf32)_mm256_cvtph_ps(_mm_unpackhi_epi64(a, b));
}

TSR_ALWAYS_INLINE void vu8_store_quads(void *memory, ptrdiff_t stride, vu8 v)
{
    x86_store_quad(memory, 0, _mm256_castsi256_si128((__m256i)v));
    x86_store_quad(memory, stride, _mm256_extracti128_si256((__m256i)v, 1));
}

TSR_ALWAYS_INLINE vu32 vu32_load_u8(const void *memory)
{
    return (vu32)_mm256_cvtepu8_epi32(_mm_loadu_si64(memory));
}

TSR_ALWAYS_INLINE vu32 vu32_load_u16(const void *memory)
{
    return (vu32)_mm256_cvtepu16_epi32(x86_load_quad(memory, 0));
}

TSR_ALWAYS_INLINE vu32 vu32_gather(const void *base, vi32 offsets)
{
    return (vu32)_mm256_i32gather_epi32(base, (__m256i)offsets, 1);
}

TSR_ALWAYS_INLINE vu32 vu32_gather_masked(const void *base, vi32 offsets, vmask mask)
{
    return (vu32)_mm256_mask_i32gather_epi32(_mm256_setzero_si256(), base, (__m256i)offsets,
                                             (__m256i)mask, 1);
}
