/* In plain C, for one quad: the primitives that SSE2 supplies where there is SSE2. */
#pragma once

#include "util/simd/portable.h"

#define PORTABLE_SATURATING(type, low, high)                                                       \
    PORTABLE(type, type##_add_saturate, (type a, type b), portable_clamp(a[i] + b[i], low, high))  \
    PORTABLE(type, type##_sub_saturate, (type a, type b), portable_clamp(a[i] - b[i], low, high))
#define PORTABLE_ZIPS(type, half)                                                                  \
    PORTABLE(type, type##_zip_low, (type a, type b), (i % 2 ? b : a)[i / 2])                       \
    PORTABLE(type, type##_zip_high, (type a, type b), (i % 2 ? b : a)[(half) + i / 2])

TSR_ALWAYS_INLINE int32_t portable_trunc(float value)
{
    return value >= -0x1p31f && value < 0x1p31f ? (int32_t)value : INT32_MIN;
}

/* clang-format off */
PORTABLE_CHOICE(vf32, min, a < b)
PORTABLE_CHOICE(vf32, max, a > b)
PORTABLE_CHOICE(vi16, min, a < b)
PORTABLE_CHOICE(vi16, max, a > b)
PORTABLE_CHOICE(vu8, max, a > b)
PORTABLE_SATURATING(vu8, 0, UINT8_MAX)
PORTABLE_SATURATING(vu16, 0, UINT16_MAX)
PORTABLE(vi16, vi16_add_saturate, (vi16 a, vi16 b),
         portable_clamp(a[i] + b[i], INT16_MIN, INT16_MAX))
PORTABLE_ZIPS(vu8, 8)
PORTABLE_ZIPS(vu16, 4)
PORTABLE_ZIPS(vu32, 2)
PORTABLE_ZIPS(vu64, 1)

PORTABLE(vf32, vf32_sqrt, (vf32 v), __builtin_sqrtf(v[i]))
PORTABLE(vf64, vf64_sqrt, (vf64 v), __builtin_sqrt(v[i]))
PORTABLE(vi32, vi32_trunc, (vf32 v), portable_trunc(v[i]))
PORTABLE(vi32, vi32_round, (vf32 v), portable_trunc(__builtin_rintf(v[i])))
PORTABLE(vu16, vu16_average, (vu16 a, vu16 b), (a[i] + b[i] + 1) / 2)
PORTABLE(vu16, vu16_mulhi, (vu16 a, vu16 b), (uint32_t)a[i] * b[i] >> 16)
PORTABLE(vi16, vi16_mulhi, (vi16 a, vi16 b), a[i] * b[i] >> 16)
PORTABLE(vi32, vi16_madd, (vi16 a, vi16 b),
         (uint32_t)(a[2 * i] * b[2 * i]) + (uint32_t)(a[2 * i + 1] * b[2 * i + 1]))
PORTABLE(vi16, vi16_pack, (vi32 a, vi32 b),
         portable_clamp(PORTABLE_JOINED(a, b, i, 4), INT16_MIN, INT16_MAX))
PORTABLE(vu8, vu8_pack, (vi16 a, vi16 b), portable_clamp(PORTABLE_JOINED(a, b, i, 8), 0, UINT8_MAX))
/* clang-format on */

TSR_ALWAYS_INLINE unsigned vmask_bits(vmask mask)
{
    return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
}
