/* For one quad: the other primitives that SSE2 lacks, in plain C. */
#pragma once

#include "util/half.h"
#include "util/simd/one_quad.h"

/* Element `i` of `a` and `b` laid end to end, when each has `count`. */
#define PORTABLE_JOINED(a, b, i, count) ((i) < (count) ? (a)[(i) % (count)] : (b)[(i) % (count)])

TSR_ALWAYS_INLINE int portable_clamp(int value, int low, int high)
{
    return TSR_CLAMP(value, low, high);
}

TSR_ALWAYS_INLINE vu8 vu8_blend(vu8 mask, vu8 yes, vu8 no)
{
    return (mask & yes) | (~mask & no);
}

#define PORTABLE_CHOICE(type, name, comparison)                                                    \
    TSR_ALWAYS_INLINE type type##_##name(type a, type b)                                           \
    {                                                                                              \
        return (type)vu8_blend((vu8)(comparison), (vu8)a, (vu8)b);                                 \
    }

/* clang-format off */
PORTABLE(vf32, vf32_fma, (vf32 a, vf32 b, vf32 c), __builtin_fmaf(a[i], b[i], c[i]))
PORTABLE(vf64, vf64_fma, (vf64 a, vf64 b, vf64 c), __builtin_fma(a[i], b[i], c[i]))
PORTABLE_CHOICE(vi32, min, a < b)
PORTABLE_CHOICE(vi32, max, a > b)
PORTABLE_CHOICE(vu32, min, a < b)
PORTABLE_CHOICE(vu32, max, a > b)
PORTABLE_CHOICE(vu16, min, a < b)

PORTABLE(vu32, vf32_to_half, (vf32 v), tsr_half_from_float(v[i]))
PORTABLE(vu32, vu32_shift_left, (vu32 v, vu32 counts), counts[i] < 32 ? v[i] << counts[i] : 0)
PORTABLE(vu32, vu32_shift_right, (vu32 v, vu32 counts), counts[i] < 32 ? v[i] >> counts[i] : 0)
PORTABLE(vi32, vi32_shift_right, (vi32 v, vu32 counts), v[i] >> TSR_MIN(counts[i], 31))
PORTABLE(vu64, vu64_shift_left, (vu64 v, vu64 counts), counts[i] < 64 ? v[i] << counts[i] : 0)
PORTABLE(vu64, vu64_shift_right, (vu64 v, vu64 counts), counts[i] < 64 ? v[i] >> counts[i] : 0)
PORTABLE(vu16, vu16_pack, (vi32 a, vi32 b), portable_clamp(PORTABLE_JOINED(a, b, i, 4), 0, 65535))
PORTABLE(vu32, vu32_permute, (vu32 table, vu32 indices), table[indices[i] % 4])
PORTABLE(vu32, vu32_load_u8, (const void *memory), portable_load(memory, i, 1))
PORTABLE(vu32, vu32_load_u16, (const void *memory), portable_load(memory, 2 * i, 2))
/* clang-format on */

TSR_ALWAYS_INLINE vf32 vf32_from_half(vu32 halves)
{
    vi32 magnitude = (vi32)(halves & 0x7fff);
    vi32 subnormal = (vi32)(__builtin_convertvector(magnitude, vf32) * 0x1p-24f);
    vi32 normal = ((magnitude << 13) + (112 << 23)) |
                  ((magnitude >= TSR_HALF_INFINITY) & 0x7f800000) |
                  ((magnitude > TSR_HALF_INFINITY) & 0x400000);

    return (vf32)((vu32)vu8_blend((vu8)(magnitude < 0x400), (vu8)subnormal, (vu8)normal) |
                  halves >> 15 << 31);
}

TSR_ALWAYS_INLINE vi32 vi32_abs(vi32 v)
{
    return (vi32)((vu32)(v ^ v >> 31) - (vu32)(v >> 31));
}

TSR_ALWAYS_INLINE vi16 vi16_abs(vi16 v)
{
    return (vi16)((vu16)(v ^ v >> 15) - (vu16)(v >> 15));
}

TSR_ALWAYS_INLINE vi16 vi16_mulhrs(vi16 a, vi16 b)
{
    vu16 low = (vu16)a * (vu16)b;

    return (vi16)(((vu16)vi16_mulhi(a, b) << 1) + (((low >> 14) + 1) >> 1));
}

/* Too long to repeat at each use. */
static __attribute__((noinline, const, unused)) vu8 portable_look_up(vu8 table, vu8 indices)
{
    vu64 halves = { 0 }, wanted = (vu64)(indices & 15);

#pragma GCC unroll 16
    for (int i = 0; i < 16; i++)
        halves[i / 8] |= (uint64_t)table[wanted[i / 8] >> i % 8 * 8 & 0xff] << i % 8 * 8;
    return (vu8)halves;
}

TSR_ALWAYS_INLINE vu8 vu8_shuffle(vu8 table, vu8 indices)
{
#if defined(__SSE2__) && !defined(TSR_PORTABLE_VECTORS)
    /* The decoders live on this one instruction, and nearly every CPU without AVX2 has it. */
    if (TSR_LIKELY(__builtin_cpu_supports("ssse3"))) {
        __asm__ volatile("pshufb %1, %0" : "+x"(table) : "x"(indices));
        return table;
    }
#endif
    return portable_look_up(table, indices) & (vu8)((vi8)indices >= 0);
}

TSR_ALWAYS_INLINE vf32 portable_with_sign_of(vf32 magnitude, vf32 sign)
{
    return (vf32)(((vu32)magnitude & 0x7fffffff) | ((vu32)sign & 0x80000000));
}

/* Adding 2^23 leaves no bits for a fraction. Larger values have none, and a NaN becomes quiet. */
TSR_ALWAYS_INLINE vf32 vf32_round(vf32 v)
{
    vf32 magnitude = (vf32)((vu32)v & 0x7fffffff);
    vf32 offset = (vf32)((magnitude < 0x1p23f) & 0x4b000000);

    return portable_with_sign_of(magnitude + offset - offset, v);
}

TSR_ALWAYS_INLINE vf32 vf32_floor(vf32 v)
{
    vf32 nearest = vf32_round(v);

    return nearest - (vf32)((nearest > v) & 0x3f800000);
}

TSR_ALWAYS_INLINE vf32 vf32_ceil(vf32 v)
{
    vf32 nearest = vf32_round(v);

    return portable_with_sign_of(nearest + (vf32)((nearest < v) & 0x3f800000), v);
}

TSR_ALWAYS_INLINE vf32 vf32_trunc(vf32 v)
{
    return portable_with_sign_of(vf32_floor((vf32)((vu32)v & 0x7fffffff)), v);
}

TSR_ALWAYS_INLINE void vf32_load_half_pairs(const uint8_t *const at[TSR_VECTOR_QUADS], vf32 *first,
                                            vf32 *second)
{
    *first = vf32_from_half(vu32_load_u16(at[0]));
    *second = vf32_from_half(vu32_load_u16(at[0] + 8));
}
