/* The primitives in NEON, which every arm64 CPU has, so they are its baseline ISA. */
#pragma once

#include <arm_neon.h>

#include "util/simd/one_quad.h"

#define NEON_UNARY(type, name, native, intrinsic)                                                  \
    TSR_ALWAYS_INLINE type type##_##name(type v)                                                   \
    {                                                                                              \
        return (type)intrinsic((native)v);                                                         \
    }
#define NEON_BINARY(type, name, native, intrinsic)                                                 \
    TSR_ALWAYS_INLINE type type##_##name(type a, type b)                                           \
    {                                                                                              \
        return (type)intrinsic((native)a, (native)b);                                              \
    }
#define NEON_EXTREMES(type, native, suffix)                                                        \
    NEON_BINARY(type, min, native, vminq_##suffix)                                                 \
    NEON_BINARY(type, max, native, vmaxq_##suffix)
#define NEON_SATURATING(type, native, suffix)                                                      \
    NEON_BINARY(type, add_saturate, native, vqaddq_##suffix)                                       \
    NEON_BINARY(type, sub_saturate, native, vqsubq_##suffix)
#define NEON_ZIPS(type, native, suffix)                                                            \
    NEON_BINARY(type, zip_low, native, vzip1q_##suffix)                                            \
    NEON_BINARY(type, zip_high, native, vzip2q_##suffix)
#define NEON_PACK(type, wide, native, narrow, suffix)                                              \
    TSR_ALWAYS_INLINE type type##_pack(wide a, wide b)                                             \
    {                                                                                              \
        return (type)narrow##_high_##suffix(narrow##_##suffix((native)a), (native)b);              \
    }

NEON_UNARY(vf32, sqrt, float32x4_t, vsqrtq_f32)
NEON_UNARY(vf64, sqrt, float64x2_t, vsqrtq_f64)
NEON_UNARY(vf32, floor, float32x4_t, vrndmq_f32)
NEON_UNARY(vf32, ceil, float32x4_t, vrndpq_f32)
NEON_UNARY(vf32, trunc, float32x4_t, vrndq_f32)
NEON_UNARY(vf32, round, float32x4_t, vrndnq_f32)
NEON_UNARY(vi32, abs, int32x4_t, vabsq_s32)
NEON_UNARY(vi16, abs, int16x8_t, vabsq_s16)
NEON_EXTREMES(vi32, int32x4_t, s32)
NEON_EXTREMES(vu32, uint32x4_t, u32)
NEON_EXTREMES(vi16, int16x8_t, s16)
NEON_BINARY(vu16, min, uint16x8_t, vminq_u16)
NEON_BINARY(vu8, max, uint8x16_t, vmaxq_u8)
NEON_SATURATING(vu8, uint8x16_t, u8)
NEON_SATURATING(vu16, uint16x8_t, u16)
NEON_BINARY(vi16, add_saturate, int16x8_t, vqaddq_s16)
NEON_ZIPS(vu8, uint8x16_t, u8)
NEON_ZIPS(vu16, uint16x8_t, u16)
NEON_ZIPS(vu32, uint32x4_t, u32)
NEON_ZIPS(vu64, uint64x2_t, u64)
NEON_BINARY(vu16, average, uint16x8_t, vrhaddq_u16)
NEON_BINARY(vu8, shuffle, uint8x16_t, vqtbl1q_u8)
NEON_PACK(vi16, vi32, int32x4_t, vqmovn, s32)
NEON_PACK(vu16, vi32, int32x4_t, vqmovun, s32)
NEON_PACK(vu8, vi16, int16x8_t, vqmovun, s16)

TSR_ALWAYS_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c)
{
    return (vf32)vfmaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b);
}

TSR_ALWAYS_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c)
{
    return (vf64)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
}

TSR_ALWAYS_INLINE unsigned vmask_bits(vmask mask)
{
    return vaddvq_u32((uint32x4_t)(mask & (vmask){ 1, 2, 4, 8 }));
}

TSR_ALWAYS_INLINE vu8 vu8_blend(vu8 mask, vu8 yes, vu8 no)
{
    return (vu8)vbslq_u8((uint8x16_t)mask, (uint8x16_t)yes, (uint8x16_t)no);
}

/* NEON's own minimum and maximum treat NaNs and zeros otherwise. */
TSR_ALWAYS_INLINE vf32 vf32_min(vf32 a, vf32 b)
{
    return (vf32)vu8_blend((vu8)(a < b), (vu8)a, (vu8)b);
}

TSR_ALWAYS_INLINE vf32 vf32_max(vf32 a, vf32 b)
{
    return (vf32)vu8_blend((vu8)(a > b), (vu8)a, (vu8)b);
}

/* NEON saturates, which is right only below the range, and gives 0 for a NaN. */
TSR_ALWAYS_INLINE vi32 neon_out_of_range(int32x4_t converted, vf32 v)
{
    return (vi32)vbslq_s32((uint32x4_t)(v < 0x1p31f), converted, vdupq_n_s32(INT32_MIN));
}

TSR_ALWAYS_INLINE vi32 vi32_trunc(vf32 v)
{
    return neon_out_of_range(vcvtq_s32_f32((float32x4_t)v), v);
}

TSR_ALWAYS_INLINE vi32 vi32_round(vf32 v)
{
    return neon_out_of_range(vcvtnq_s32_f32((float32x4_t)v), v);
}

TSR_ALWAYS_INLINE vf32 vf32_from_half(vu32 halves)
{
    return (vf32)vcvt_f32_f16(vreinterpret_f16_u16(vmovn_u32((uint32x4_t)halves)));
}

TSR_ALWAYS_INLINE vu32 vf32_to_half(vf32 v)
{
    return (vu32)vmovl_u16(vreinterpret_u16_f16(vcvt_f16_f32((float32x4_t)v)));
}

/* NEON reads a count as a signed byte, and shifts right by a negative one. */
TSR_ALWAYS_INLINE int32x4_t neon_counts32(vu32 counts)
{
    return (int32x4_t)vminq_u32((uint32x4_t)counts, vdupq_n_u32(32));
}

TSR_ALWAYS_INLINE int64x2_t neon_counts64(vu64 counts)
{
    return (int64x2_t)vbslq_u64((uint64x2_t)(counts < 64), (uint64x2_t)counts, vdupq_n_u64(64));
}

TSR_ALWAYS_INLINE vu32 vu32_shift_left(vu32 v, vu32 counts)
{
    return (vu32)vshlq_u32((uint32x4_t)v, neon_counts32(counts));
}

TSR_ALWAYS_INLINE vu32 vu32_shift_right(vu32 v, vu32 counts)
{
    return (vu32)vshlq_u32((uint32x4_t)v, -neon_counts32(counts));
}

TSR_ALWAYS_INLINE vi32 vi32_shift_right(vi32 v, vu32 counts)
{
    return (vi32)vshlq_s32((int32x4_t)v, -neon_counts32(counts));
}

TSR_ALWAYS_INLINE vu64 vu64_shift_left(vu64 v, vu64 counts)
{
    return (vu64)vshlq_u64((uint64x2_t)v, neon_counts64(counts));
}

TSR_ALWAYS_INLINE vu64 vu64_shift_right(vu64 v, vu64 counts)
{
    return (vu64)vshlq_u64((uint64x2_t)v, -neon_counts64(counts));
}

/* The whole products of the first four lanes, and of the last four. */
TSR_ALWAYS_INLINE int32x4_t neon_low_products(vi16 a, vi16 b)
{
    return vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
}

TSR_ALWAYS_INLINE int32x4_t neon_high_products(vi16 a, vi16 b)
{
    return vmull_high_s16((int16x8_t)a, (int16x8_t)b);
}

TSR_ALWAYS_INLINE vu16 vu16_mulhi(vu16 a, vu16 b)
{
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t high = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);

    return (vu16)vuzp2q_u16((uint16x8_t)low, (uint16x8_t)high);
}

TSR_ALWAYS_INLINE vi16 vi16_mulhi(vi16 a, vi16 b)
{
    return (vi16)vuzp2q_s16((int16x8_t)neon_low_products(a, b),
                            (int16x8_t)neon_high_products(a, b));
}

/* Not SQRDMULH, which saturates where the definition wraps: at the lowest number squared. */
TSR_ALWAYS_INLINE vi16 vi16_mulhrs(vi16 a, vi16 b)
{
    return (vi16)vrshrn_high_n_s32(vrshrn_n_s32(neon_low_products(a, b), 15),
                                   neon_high_products(a, b), 15);
}

TSR_ALWAYS_INLINE vi32 vi16_madd(vi16 a, vi16 b)
{
    return (vi32)vpaddq_s32(neon_low_products(a, b), neon_high_products(a, b));
}

TSR_ALWAYS_INLINE vu32 vu32_permute(vu32 table, vu32 indices)
{
    return (vu32)vu8_shuffle((vu8)table, (vu8)((indices & 3) * 0x04040404 + 0x03020100));
}

TSR_ALWAYS_INLINE vu32 vu32_load_u8(const void *memory)
{
    uint8x8_t bytes = vcreate_u8(portable_load(memory, 0, 4));

    return (vu32)vmovl_u16(vget_low_u16(vmovl_u8(bytes)));
}

TSR_ALWAYS_INLINE vu32 vu32_load_u16(const void *memory)
{
    return (vu32)vmovl_u16(vreinterpret_u16_u8(vld1_u8(memory)));
}

TSR_ALWAYS_INLINE void vf32_load_half_pairs(const uint8_t *const at[TSR_VECTOR_QUADS], vf32 *first,
                                            vf32 *second)
{
    float16x8_t halves = vreinterpretq_f16_u8(vld1q_u8(at[0]));

    *first = (vf32)vcvt_f32_f16(vget_low_f16(halves));
    *second = (vf32)vcvt_high_f32_f16(halves);
}
