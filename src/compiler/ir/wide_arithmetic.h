/*
 * What arithmetic.h is for 32 bits, for the operations that take or give 64. Every lane has 64 bits
 * here. An argument of 32 has zeros above it, and what lies above a result of 32 does not count.
 */
#pragma once

#include <math.h>

#include "util/simd/vector.h"

#define TSR_DOUBLE_SIGN 0x8000000000000000u

typedef uint32_t tsr_half_vu32 __attribute__((vector_size(TSR_VECTOR_BYTES / 2)));
typedef float tsr_half_vf32 __attribute__((vector_size(TSR_VECTOR_BYTES / 2)));

TSR_ALWAYS_INLINE vf64 vf64_abs(vf64 x)
{
    return (vf64)((vu64)x & ~TSR_DOUBLE_SIGN);
}

/* `magnitude` is not negative, or has that sign already. */
TSR_ALWAYS_INLINE vf64 vf64_with_sign_of(vf64 magnitude, vf64 x)
{
    return (vf64)((vu64)magnitude | ((vu64)x & TSR_DOUBLE_SIGN));
}

/* From 2^52 on, a double has no bits for a fraction. */
TSR_ALWAYS_INLINE vf64 vf64_round(vf64 x)
{
    vf64 size = vf64_abs(x);

    return vf64_select(size < 0x1p52, vf64_with_sign_of(size + 0x1p52 - 0x1p52, x), x);
}

TSR_ALWAYS_INLINE vf64 vf64_floor(vf64 x)
{
    vf64 nearest = vf64_round(x);

    return vf64_select(nearest > x, nearest - 1.0, nearest);
}

TSR_ALWAYS_INLINE vf64 vf64_trunc(vf64 x)
{
    return vf64_with_sign_of(vf64_floor(vf64_abs(x)), x);
}

/* `y` where it is a number and `takes_x` is false. */
TSR_ALWAYS_INLINE vf64 vf64_extreme(vi64 takes_x, vf64 x, vf64 y)
{
    return vf64_select((y <= INFINITY) & ~takes_x, y, x);
}

/* In the sum, the whole number ends at the last bit. A NaN gives 0. */
TSR_ALWAYS_INLINE vf64 vf64_to_integer(vf64 x, double low, double high)
{
    x = (vf64)((vi64)x & (x <= INFINITY));
    x = vf64_select(x < low, vf64_splat(low), vf64_select(x > high, vf64_splat(high), x));
    return vf64_trunc(x) + 0x1.8p52;
}

TSR_ALWAYS_INLINE vf64 vf64_from_unsigned(vu64 x)
{
    return (vf64)(x | (vu64)vf64_splat(0x1p52)) - 0x1p52;
}

TSR_ALWAYS_INLINE vf64 vf64_from_float(vu64 x)
{
    return __builtin_convertvector((tsr_half_vf32) __builtin_convertvector(x, tsr_half_vu32), vf64);
}

TSR_ALWAYS_INLINE vu64 vf64_to_float(vf64 x)
{
    return __builtin_convertvector((tsr_half_vu32) __builtin_convertvector(x, tsr_half_vf32), vu64);
}

/* The expression sees the arguments x, y and z as vectors of `type`. */
#define TSR_DEFINE_OP(name, type, expression)                                                      \
    TSR_ALWAYS_INLINE vu64 tsr_compute_##name(vu64 first, vu64 second, vu64 third)                 \
    {                                                                                              \
        __attribute__((unused)) type x = (type)first, y = (type)second, z = (type)third;           \
                                                                                                   \
        return (vu64)(expression);                                                                 \
    }

/* clang-format off */
TSR_DEFINE_OP(PACK,   vu64, x | y << 32)
TSR_DEFINE_OP(LOW,    vu64, x)
TSR_DEFINE_OP(HIGH,   vu64, x >> 32)
TSR_DEFINE_OP(DADD,   vf64, x + y)
TSR_DEFINE_OP(DSUB,   vf64, x - y)
TSR_DEFINE_OP(DMUL,   vf64, x * y)
TSR_DEFINE_OP(DDIV,   vf64, x / y)
TSR_DEFINE_OP(DFMA,   vf64, vf64_fma(x, y, z))
TSR_DEFINE_OP(DNEG,   vu64, x ^ TSR_DOUBLE_SIGN)
TSR_DEFINE_OP(DABS,   vf64, vf64_abs(x))
TSR_DEFINE_OP(DMIN,   vf64, vf64_extreme(x < y, x, y))
TSR_DEFINE_OP(DMAX,   vf64, vf64_extreme(x > y, x, y))
TSR_DEFINE_OP(DFLOOR, vf64, vf64_floor(x))
TSR_DEFINE_OP(DCEIL,  vf64, -vf64_floor(-x))
TSR_DEFINE_OP(DTRUNC, vf64, vf64_trunc(x))
TSR_DEFINE_OP(DROUND, vf64, vf64_round(x))
TSR_DEFINE_OP(DSQRT,  vf64, vf64_sqrt(x))
TSR_DEFINE_OP(DEQ,    vf64, x == y)
TSR_DEFINE_OP(DNE,    vf64, x != y)
TSR_DEFINE_OP(DLT,    vf64, x < y)
TSR_DEFINE_OP(DLE,    vf64, x <= y)
TSR_DEFINE_OP(F2D,    vu64, vf64_from_float(x))
TSR_DEFINE_OP(I2D,    vu64, vf64_from_unsigned(x ^ 0x80000000) - 0x1p31)
TSR_DEFINE_OP(U2D,    vu64, vf64_from_unsigned(x))
TSR_DEFINE_OP(D2F,    vf64, vf64_to_float(x))
TSR_DEFINE_OP(D2I,    vf64, vf64_to_integer(x, INT32_MIN, INT32_MAX))
TSR_DEFINE_OP(D2U,    vf64, vf64_to_integer(x, 0, UINT32_MAX))
/* clang-format on */

#undef TSR_DEFINE_OP
