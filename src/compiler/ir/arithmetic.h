/*
 * The exact meaning of each arithmetic operation, as tsr_compute_FADD(x, y, z) and so on. The
 * constant folder and the interpreter both use these, so they cannot disagree. The one thing left
 * open is which NaN comes out, and nans.h settles that.
 */
#pragma once

#include "compiler/ir/elementary.h"

/* Vector units do not divide integers, but a quotient of doubles never rounds up to a whole one. */
TSR_ALWAYS_INLINE vu32 vu32_divide(vu32 x, vu32 y, bool wants_remainder)
{
    typedef double doubles __attribute__((vector_size(2 * TSR_VECTOR_BYTES)));

    /* Conversions are signed, and only a divisor of 1 gives a quotient that is too large for it. */
    doubles dividend = __builtin_convertvector((vi32)(x ^ 0x80000000), doubles) + 0x1p31;
    doubles divisor =
        __builtin_convertvector((vi32)(vu32_max(y, vu32_splat(2)) ^ 0x80000000), doubles) + 0x1p31;
    vu32 quotient =
        vu32_select(y == 1, x, (vu32) __builtin_convertvector(dividend / divisor, vi32));

    return (wants_remainder ? x - quotient * y : quotient) | (vu32)(y == 0);
}

/* On magnitudes, so that the lowest number divided by -1 wraps instead of trapping. */
TSR_ALWAYS_INLINE vu32 vi32_divide(vi32 x, vi32 y, bool wants_remainder)
{
    vu32 magnitude = vu32_divide((vu32)vi32_abs(x), (vu32)vi32_abs(y), wants_remainder);
    vu32 negative = (vu32)((wants_remainder ? x : x ^ y) >> 31);

    return ((magnitude ^ negative) - negative) | (vu32)(y == 0);
}

TSR_ALWAYS_INLINE vu32 vu32_multiply_high(vu32 x, vu32 y)
{
    const uint64_t low = UINT32_MAX;
    vu64 even = ((vu64)x & low) * ((vu64)y & low), odd = ((vu64)x >> 32) * ((vu64)y >> 32);

    return (vu32)(even >> 32 | (odd & ~low));
}

/* A negative factor is 2^32 too large when it is read as unsigned. */
TSR_ALWAYS_INLINE vu32 vi32_multiply_high(vi32 x, vi32 y)
{
    return vu32_multiply_high((vu32)x, (vu32)y) - (vu32)(x >> 31 & y) - (vu32)(y >> 31 & x);
}

TSR_ALWAYS_INLINE vu32 vu32_count_bits(vu32 x)
{
    x -= x >> 1 & 0x55555555;
    x = (x & 0x33333333) + (x >> 2 & 0x33333333);
    return ((x + (x >> 4)) & 0x0f0f0f0f) * 0x01010101 >> 24;
}

TSR_ALWAYS_INLINE vu32 vu32_reverse_bits(vu32 x)
{
    x = (x >> 1 & 0x55555555) | (x & 0x55555555) << 1;
    x = (x >> 2 & 0x33333333) | (x & 0x33333333) << 2;
    return vu32_swap_bytes((x >> 4 & 0x0f0f0f0f) | (x & 0x0f0f0f0f) << 4);
}

/* It is the exponent of the number as a float, once no run of ones can round that up. */
TSR_ALWAYS_INLINE vi32 vu32_highest_bit(vu32 x)
{
    return vi32_max(((vi32)vf32_from_u32(x & ~(x >> 1)) >> 23) - 127, vi32_splat(-1));
}

TSR_ALWAYS_INLINE vf32 vf32_unless_nan(vf32 tested, vf32 yes, vf32 no)
{
    return vf32_select(tested <= INFINITY, yes, no);
}

/* The expression sees the arguments x, y and z as vectors of `type`. */
#define TSR_DEFINE_OP(name, type, expression)                                                      \
    TSR_ALWAYS_INLINE vu32 tsr_compute_##name(vu32 first, vu32 second, vu32 third)                 \
    {                                                                                              \
        __attribute__((unused)) type x = (type)first, y = (type)second, z = (type)third;           \
                                                                                                   \
        return (vu32)(expression);                                                                 \
    }

/* clang-format off */
TSR_DEFINE_OP(FADD,      vf32, x + y)
TSR_DEFINE_OP(FSUB,      vf32, x - y)
TSR_DEFINE_OP(FMUL,      vf32, x * y)
TSR_DEFINE_OP(FDIV,      vf32, x / y)
TSR_DEFINE_OP(FFMA,      vf32, vf32_fma(x, y, z))
TSR_DEFINE_OP(FNEG,      vu32, x ^ 0x80000000)
TSR_DEFINE_OP(FABS,      vf32, vf32_abs(x))
TSR_DEFINE_OP(FMIN,      vf32, vf32_unless_nan(y, vf32_min(x, y), x))
TSR_DEFINE_OP(FMAX,      vf32, vf32_unless_nan(y, vf32_max(x, y), x))
TSR_DEFINE_OP(FSATURATE, vf32, vf32_clamp(x, 0.0f, 1.0f))
TSR_DEFINE_OP(FFLOOR,    vf32, vf32_floor(x))
TSR_DEFINE_OP(FCEIL,     vf32, vf32_ceil(x))
TSR_DEFINE_OP(FTRUNC,    vf32, vf32_trunc(x))
TSR_DEFINE_OP(FROUND,    vf32, vf32_round(x))
TSR_DEFINE_OP(FSQRT,     vf32, vf32_sqrt(x))
TSR_DEFINE_OP(FEXP2,     vf32, vf32_exp2(x))
TSR_DEFINE_OP(FLOG2,     vf32, vf32_log2(x))
TSR_DEFINE_OP(FPOW,      vf32, vf32_pow(x, y))
TSR_DEFINE_OP(FSIN,      vf32, vf32_sin(x))
TSR_DEFINE_OP(FCOS,      vf32, vf32_cos(x))
TSR_DEFINE_OP(FEQ,       vf32, x == y)
TSR_DEFINE_OP(FNE,       vf32, x != y)
TSR_DEFINE_OP(FLT,       vf32, x < y)
TSR_DEFINE_OP(FLE,       vf32, x <= y)
TSR_DEFINE_OP(IADD,      vu32, x + y)
TSR_DEFINE_OP(ISUB,      vu32, x - y)
TSR_DEFINE_OP(IMUL,      vu32, x * y)
TSR_DEFINE_OP(IMUL_HIGH, vi32, vi32_multiply_high(x, y))
TSR_DEFINE_OP(UMUL_HIGH, vu32, vu32_multiply_high(x, y))
TSR_DEFINE_OP(IDIV,      vi32, vi32_divide(x, y, false))
TSR_DEFINE_OP(IREM,      vi32, vi32_divide(x, y, true))
TSR_DEFINE_OP(UDIV,      vu32, vu32_divide(x, y, false))
TSR_DEFINE_OP(UREM,      vu32, vu32_divide(x, y, true))
TSR_DEFINE_OP(IMIN,      vi32, vi32_min(x, y))
TSR_DEFINE_OP(IMAX,      vi32, vi32_max(x, y))
TSR_DEFINE_OP(UMIN,      vu32, vu32_min(x, y))
TSR_DEFINE_OP(UMAX,      vu32, vu32_max(x, y))
TSR_DEFINE_OP(IEQ,       vi32, x == y)
TSR_DEFINE_OP(INE,       vi32, x != y)
TSR_DEFINE_OP(ILT,       vi32, x < y)
TSR_DEFINE_OP(ILE,       vi32, x <= y)
TSR_DEFINE_OP(ULT,       vu32, x < y)
TSR_DEFINE_OP(ULE,       vu32, x <= y)
TSR_DEFINE_OP(AND,       vu32, x & y)
TSR_DEFINE_OP(OR,        vu32, x | y)
TSR_DEFINE_OP(XOR,       vu32, x ^ y)
TSR_DEFINE_OP(NOT,       vu32, ~x)
TSR_DEFINE_OP(SHL,       vu32, vu32_shift_left(x, y & 31))
TSR_DEFINE_OP(ISHR,      vu32, vi32_shift_right((vi32)x, y & 31))
TSR_DEFINE_OP(USHR,      vu32, vu32_shift_right(x, y & 31))
TSR_DEFINE_OP(BIT_COUNT, vu32, vu32_count_bits(x))
TSR_DEFINE_OP(BIT_REVERSE, vu32, vu32_reverse_bits(x))
TSR_DEFINE_OP(FIND_MSB,  vu32, vu32_highest_bit(x))
TSR_DEFINE_OP(F2I,       vf32, vi32_trunc_saturate(x))
TSR_DEFINE_OP(F2U,       vf32, vu32_trunc_saturate(x))
TSR_DEFINE_OP(I2F,       vi32, vf32_from_i32(x))
TSR_DEFINE_OP(U2F,       vu32, vf32_from_u32(x))
TSR_DEFINE_OP(F2HALF,    vf32, vf32_to_half(x))
TSR_DEFINE_OP(HALF2F,    vu32, vf32_from_half(x))
TSR_DEFINE_OP(SELECT,    vu32, (x & y) | (~x & z))
/* clang-format on */

#undef TSR_DEFINE_OP
