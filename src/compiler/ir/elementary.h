/*
 * Exponential, logarithm and trigonometry, from minimax polynomials. They use only operations
 * that IEEE 754 defines exactly, so every CPU gives the same bits.
 */
#pragma once

#include <math.h>

#include "util/simd/vector.h"

/* Exact for whole numbers; 0 below -126. */
TSR_ALWAYS_INLINE vf32 vf32_exp2(vf32 x)
{
    /* In this order of arguments a NaN passes through. */
    vf32 held = vf32_min(vf32_splat(128.0f), vf32_max(vf32_splat(-127.0f), x));
    vf32 whole = vf32_floor(held), f = held - whole, f2 = f * f;
    vf32 high = (0.0557999495f + 0.00901697959f * f) + 0.00186715397f * f2;
    vf32 low = 0.693151313f + 0.24016444f * f;

    return (1.0f + (low + high * f2) * f) * (vf32)(((vu32)vi32_trunc(whole) + 127) << 23);
}

/* Exact for powers of two. Subnormal numbers count as 0. */
TSR_ALWAYS_INLINE vf32 vf32_log2(vf32 x)
{
    const uint32_t square_root_of_half = 0x3f3504f3;
    vi32 exponent = (vi32)((vu32)x - square_root_of_half) >> 23;
    vf32 mantissa = (vf32)((vu32)x - ((vu32)exponent << 23));
    vf32 t = (mantissa - 1.0f) / (mantissa + 1.0f), t2 = t * t;
    vf32 series =
        (2.88539008f + 0.961798857f * t2) + (0.576713528f + 0.431756534f * t2) * (t2 * t2);
    vf32 result = vf32_from_i32(exponent) + t * series;

    result = vf32_select(x < INFINITY, result, x);
    result = vf32_select(x < 0x1p-126f, vf32_splat(-INFINITY), result);
    return (vf32)((vi32)result | (x < 0.0f));
}

/* Exact for the exponents 0, 1 and 2, which programs use with negative numbers too. */
TSR_ALWAYS_INLINE vf32 vf32_pow(vf32 x, vf32 y)
{
    vf32 result = vf32_exp2(y * vf32_log2(x));

    result = vf32_select(y == 2.0f, x * x, result);
    result = vf32_select(y == 1.0f, x, result);
    return vf32_select(y == 0.0f, vf32_splat(1.0f), result);
}

/* Takes whole multiples of pi from an angle, and gives the sign bit that they flip. */
TSR_ALWAYS_INLINE vf32 vf32_reduce_angle(vf32 x, vu32 *sign)
{
    vf32 turns = vf32_round(x * 0.318309886f);
    /* Pi in three parts, of which the first two multiply without rounding. */
    vf32 rest = x - turns * 0x1.92p1f - turns * 0x1.fb4p-11f - turns * 0x1.4442d2p-23f;

    *sign = (vu32)vi32_trunc(turns) << 31;
    /* Huge angles have lost all precision, but their results should still be in range. */
    return vf32_min(vf32_splat(1.58f), vf32_max(vf32_splat(-1.58f), rest));
}

TSR_ALWAYS_INLINE vf32 vf32_sin(vf32 x)
{
    vu32 sign;
    vf32 r = vf32_reduce_angle(x, &sign), r2 = r * r;
    vf32 series = (-0.166666592f + 0.00833305651f * r2) +
                  (-0.000198088446f + 2.60401702e-06f * r2) * (r2 * r2);
    vf32 result = (vf32)((vu32)(r + r * r2 * series) ^ sign);

    return vf32_min(vf32_splat(1.0f), vf32_max(vf32_splat(-1.0f), result));
}

TSR_ALWAYS_INLINE vf32 vf32_cos(vf32 x)
{
    vu32 sign;
    vf32 r = vf32_reduce_angle(x, &sign), r2 = r * r;
    vf32 series =
        (-0.499999291f + 0.0416638951f * r2) + (-0.0013855161f + 2.31760037e-05f * r2) * (r2 * r2);

    return (vf32)((vu32)(1.0f + r2 * series) ^ sign);
}
