/*
 * The operations that each instruction set supplies, and their exact meaning.
 * A "quad" is 128 bits of a vector: operations marked so work on each quad by itself.
 */
#pragma once

#include "util/simd/types.h"

/* Bit i stands for lane i. */
TSR_ALWAYS_INLINE unsigned vmask_bits(vmask mask);
/* Takes `yes` where the mask is set. Each byte of the mask is all ones or all zeros. */
TSR_ALWAYS_INLINE vu8 vu8_blend(vu8 mask, vu8 yes, vu8 no);

/* a < b ? a : b, and a > b ? a : b: they give `b` if either is a NaN, or if both are zeros. */
TSR_ALWAYS_INLINE vf32 vf32_min(vf32 a, vf32 b);
TSR_ALWAYS_INLINE vf32 vf32_max(vf32 a, vf32 b);
TSR_ALWAYS_INLINE vf32 vf32_sqrt(vf32 v);
TSR_ALWAYS_INLINE vf64 vf64_sqrt(vf64 v);
/* a * b + c, rounded once. Slow where the instruction set lacks it. */
TSR_ALWAYS_INLINE vf32 vf32_fma(vf32 a, vf32 b, vf32 c);
TSR_ALWAYS_INLINE vf64 vf64_fma(vf64 a, vf64 b, vf64 c);
/* These keep the sign of a zero. Rounding goes to nearest even. */
TSR_ALWAYS_INLINE vf32 vf32_floor(vf32 v);
TSR_ALWAYS_INLINE vf32 vf32_ceil(vf32 v);
TSR_ALWAYS_INLINE vf32 vf32_trunc(vf32 v);
TSR_ALWAYS_INLINE vf32 vf32_round(vf32 v);
/* Towards zero, and to nearest even. A NaN or a value out of range gives INT32_MIN. */
TSR_ALWAYS_INLINE vi32 vi32_trunc(vf32 v);
TSR_ALWAYS_INLINE vi32 vi32_round(vf32 v);
/* A half in the low 16 bits of each lane, as util/half.h converts it. High bits are ignored. */
TSR_ALWAYS_INLINE vf32 vf32_from_half(vu32 halves);
TSR_ALWAYS_INLINE vu32 vf32_to_half(vf32 v);

TSR_ALWAYS_INLINE vi32 vi32_min(vi32 a, vi32 b);
TSR_ALWAYS_INLINE vi32 vi32_max(vi32 a, vi32 b);
TSR_ALWAYS_INLINE vu32 vu32_min(vu32 a, vu32 b);
TSR_ALWAYS_INLINE vu32 vu32_max(vu32 a, vu32 b);
TSR_ALWAYS_INLINE vi16 vi16_min(vi16 a, vi16 b);
TSR_ALWAYS_INLINE vi16 vi16_max(vi16 a, vi16 b);
TSR_ALWAYS_INLINE vu16 vu16_min(vu16 a, vu16 b);
TSR_ALWAYS_INLINE vu8 vu8_max(vu8 a, vu8 b);
/* The lowest number stays as it is. */
TSR_ALWAYS_INLINE vi32 vi32_abs(vi32 v);
TSR_ALWAYS_INLINE vi16 vi16_abs(vi16 v);

/* A count for each lane. Unlike with << and >>, a large one is defined: every bit leaves. */
TSR_ALWAYS_INLINE vu32 vu32_shift_left(vu32 v, vu32 counts);
TSR_ALWAYS_INLINE vu32 vu32_shift_right(vu32 v, vu32 counts);
TSR_ALWAYS_INLINE vi32 vi32_shift_right(vi32 v, vu32 counts);
TSR_ALWAYS_INLINE vu64 vu64_shift_left(vu64 v, vu64 counts);
TSR_ALWAYS_INLINE vu64 vu64_shift_right(vu64 v, vu64 counts);

TSR_ALWAYS_INLINE vu8 vu8_add_saturate(vu8 a, vu8 b);
TSR_ALWAYS_INLINE vu8 vu8_sub_saturate(vu8 a, vu8 b);
TSR_ALWAYS_INLINE vu16 vu16_add_saturate(vu16 a, vu16 b);
TSR_ALWAYS_INLINE vu16 vu16_sub_saturate(vu16 a, vu16 b);
TSR_ALWAYS_INLINE vi16 vi16_add_saturate(vi16 a, vi16 b);
/* (a + b + 1) / 2 */
TSR_ALWAYS_INLINE vu16 vu16_average(vu16 a, vu16 b);

/* a * b >> 16 */
TSR_ALWAYS_INLINE vu16 vu16_mulhi(vu16 a, vu16 b);
TSR_ALWAYS_INLINE vi16 vi16_mulhi(vi16 a, vi16 b);
/* (a * b + 0x4000) >> 15 */
TSR_ALWAYS_INLINE vi16 vi16_mulhrs(vi16 a, vi16 b);
/* The sums of neighbouring products. The one of bytes saturates. */
TSR_ALWAYS_INLINE vi32 vi16_madd(vi16 a, vi16 b);
TSR_ALWAYS_INLINE vi16 vu8_madd(vu8 a, vi8 b);

/* By quads: narrows with saturation, `a` into the low half and `b` into the high one. */
TSR_ALWAYS_INLINE vi16 vi16_pack(vi32 a, vi32 b);
TSR_ALWAYS_INLINE vu16 vu16_pack(vi32 a, vi32 b);
TSR_ALWAYS_INLINE vu8 vu8_pack(vi16 a, vi16 b);

/* By quads: a[0], b[0], a[1], b[1] and so on, from the low or the high half. */
TSR_ALWAYS_INLINE vu8 vu8_zip_low(vu8 a, vu8 b);
TSR_ALWAYS_INLINE vu8 vu8_zip_high(vu8 a, vu8 b);
TSR_ALWAYS_INLINE vu16 vu16_zip_low(vu16 a, vu16 b);
TSR_ALWAYS_INLINE vu16 vu16_zip_high(vu16 a, vu16 b);
TSR_ALWAYS_INLINE vu32 vu32_zip_low(vu32 a, vu32 b);
TSR_ALWAYS_INLINE vu32 vu32_zip_high(vu32 a, vu32 b);
TSR_ALWAYS_INLINE vu64 vu64_zip_low(vu64 a, vu64 b);
TSR_ALWAYS_INLINE vu64 vu64_zip_high(vu64 a, vu64 b);

/* By quads: table[index], or 0 for an index of 128 and up. No index may be 16 to 127. */
TSR_ALWAYS_INLINE vu8 vu8_shuffle(vu8 table, vu8 indices);
/* Across the whole vector: table[index % TSR_LANES]. */
TSR_ALWAYS_INLINE vu32 vu32_permute(vu32 table, vu32 indices);

/* The same 16 bytes in every quad. */
TSR_ALWAYS_INLINE vu8 vu8_load_repeated(const void *quad);
/* Quad i comes from `offset` bytes after rows[i]. */
TSR_ALWAYS_INLINE vu8 vu8_join_quads(const void *const rows[TSR_VECTOR_QUADS], size_t offset);
/* Of the eight halves at at[i], four go to quad i of `first`, and the rest to that of `second`. */
TSR_ALWAYS_INLINE void vf32_load_half_pairs(const uint8_t *const at[TSR_VECTOR_QUADS], vf32 *first,
                                            vf32 *second);
/* Quad i goes to memory + i * stride bytes, in that order. */
TSR_ALWAYS_INLINE void vu8_store_quads(void *memory, ptrdiff_t stride, vu8 v);
/* TSR_LANES narrow numbers, one to a lane. */
TSR_ALWAYS_INLINE vu32 vu32_load_u8(const void *memory);
TSR_ALWAYS_INLINE vu32 vu32_load_u16(const void *memory);
/* The four bytes at each offset, which counts bytes and needs no alignment. */
TSR_ALWAYS_INLINE vu32 vu32_gather(const void *base, vi32 offsets);
/* Memory outside the mask is not touched, and reads as 0. */
TSR_ALWAYS_INLINE vu32 vu32_gather_masked(const void *base, vi32 offsets, vmask mask);
