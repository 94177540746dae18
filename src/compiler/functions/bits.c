/* The functions that work on the bits of integers and of floating-point numbers. */
#include "compiler/functions/function.h"

#include <float.h>

#include "compiler/functions/shorthand.h"

static tsr_ir_value with_constant(struct tsr_ir_builder *b, enum tsr_ir_op op, tsr_ir_value x,
                                  uint32_t constant)
{
    return tsr_ir_op2(b, op, x, tsr_ir_bits(b, constant));
}

static tsr_ir_value negate(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return tsr_ir_op2(b, TSR_IR_ISUB, tsr_ir_bits(b, 0), x);
}

/* Bit fields. A shift takes its count modulo 32, so shifting by -n is shifting by 32 - n. */

/* The top `count` bits of `x`, moved to the bottom. */
static tsr_ir_value top_bits(struct tsr_ir_builder *b, enum tsr_ir_op shift, tsr_ir_value x,
                             tsr_ir_value count)
{
    tsr_ir_value shifted = tsr_ir_op2(b, shift, x, negate(b, count));

    return tsr_ir_op2(b, TSR_IR_AND, shifted, with_constant(b, TSR_IR_INE, count, 0));
}

static tsr_ir_value extract(struct tsr_ir_builder *b, enum tsr_ir_op shift, const tsr_ir_value *x)
{
    tsr_ir_value end = tsr_ir_op2(b, TSR_IR_IADD, x[1], x[2]);

    return top_bits(b, shift, tsr_ir_op2(b, TSR_IR_SHL, x[0], negate(b, end)), x[2]);
}

tsr_ir_value tsr_math_extract_int(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return extract(b, TSR_IR_ISHR, x);
}

tsr_ir_value tsr_math_extract_uint(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return extract(b, TSR_IR_USHR, x);
}

tsr_ir_value tsr_math_insert_bits(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value ones = top_bits(b, TSR_IR_USHR, tsr_ir_bits(b, ~0u), x[3]);
    tsr_ir_value mask = tsr_ir_op2(b, TSR_IR_SHL, ones, x[2]);
    tsr_ir_value changes = tsr_ir_op2(b, TSR_IR_XOR, x[0], tsr_ir_op2(b, TSR_IR_SHL, x[1], x[2]));

    return tsr_ir_op2(b, TSR_IR_XOR, x[0], tsr_ir_op2(b, TSR_IR_AND, changes, mask));
}

tsr_ir_value tsr_math_find_lsb(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op1(b, TSR_IR_FIND_MSB, tsr_ir_op2(b, TSR_IR_AND, x[0], negate(b, x[0])));
}

/* The highest bit that differs from the sign. */
tsr_ir_value tsr_math_find_msb_int(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value sign = with_constant(b, TSR_IR_ISHR, x[0], 31);

    return tsr_ir_op1(b, TSR_IR_FIND_MSB, tsr_ir_op2(b, TSR_IR_XOR, x[0], sign));
}

/* Arithmetic beyond 32 bits */

void tsr_math_add_carry(struct tsr_ir_builder *b, const tsr_ir_value *x, tsr_ir_value results[2])
{
    results[0] = tsr_ir_op2(b, TSR_IR_IADD, x[0], x[1]);
    results[1] = with_constant(b, TSR_IR_AND, tsr_ir_op2(b, TSR_IR_ULT, results[0], x[0]), 1);
}

void tsr_math_subtract_borrow(struct tsr_ir_builder *b, const tsr_ir_value *x,
                              tsr_ir_value results[2])
{
    results[0] = tsr_ir_op2(b, TSR_IR_ISUB, x[0], x[1]);
    results[1] = with_constant(b, TSR_IR_AND, tsr_ir_op2(b, TSR_IR_ULT, x[0], x[1]), 1);
}

void tsr_math_multiply_extended_int(struct tsr_ir_builder *b, const tsr_ir_value *x,
                                    tsr_ir_value results[2])
{
    results[0] = tsr_ir_op2(b, TSR_IR_IMUL_HIGH, x[0], x[1]);
    results[1] = tsr_ir_op2(b, TSR_IR_IMUL, x[0], x[1]);
}

void tsr_math_multiply_extended_uint(struct tsr_ir_builder *b, const tsr_ir_value *x,
                                     tsr_ir_value results[2])
{
    results[0] = tsr_ir_op2(b, TSR_IR_UMUL_HIGH, x[0], x[1]);
    results[1] = tsr_ir_op2(b, TSR_IR_IMUL, x[0], x[1]);
}

/* Exponents */

/* Where the exponent is in the word that has the sign. */
struct exponent_field {
    unsigned shift;
    int bias;
};

static struct exponent_field exponent_field(const struct tsr_ir_builder *b, tsr_ir_value x)
{
    if (tsr_ir_is_64_bits(b, x))
        return (struct exponent_field){ DBL_MANT_DIG - 1 - 32, DBL_MAX_EXP - 1 };
    return (struct exponent_field){ FLT_MANT_DIG - 1, FLT_MAX_EXP - 1 };
}

static tsr_ir_value biased_exponent(struct tsr_ir_builder *b, tsr_ir_value x)
{
    struct exponent_field field = exponent_field(b, x);

    return with_constant(b, TSR_IR_AND, with_constant(b, TSR_IR_USHR, top_word(b, x), field.shift),
                         2 * field.bias + 1);
}

/* Zeros, infinities and NaNs come back as they are, with an exponent of 0. */
void tsr_math_frexp(struct tsr_ir_builder *b, const tsr_ir_value *x, tsr_ir_value results[2])
{
    enum { BOOST = 64 }; /* times 2^64, any subnormal number is a normal one */
    struct exponent_field field = exponent_field(b, x[0]);
    uint32_t all_ones = 2 * field.bias + 1;
    tsr_ir_value is_small = with_constant(b, TSR_IR_IEQ, biased_exponent(b, x[0]), 0);
    tsr_ir_value normal = tsr_ir_select(b, is_small, scale(b, x[0], 0x1p64f), x[0]);
    tsr_ir_value exponent = biased_exponent(b, normal);
    tsr_ir_value is_regular =
        with_constant(b, TSR_IR_ULT, with_constant(b, TSR_IR_ISUB, exponent, 1), all_ones - 1);
    tsr_ir_value top =
        with_constant(b, TSR_IR_AND, top_word(b, normal), ~(all_ones << field.shift));

    top = with_constant(b, TSR_IR_OR, top, (field.bias - 1) << field.shift);
    results[0] = tsr_ir_select(b, is_regular, with_top_word(b, normal, top), x[0]);
    exponent = with_constant(b, TSR_IR_ISUB, exponent, field.bias - 1);
    exponent = tsr_ir_op2(b, TSR_IR_ISUB, exponent, with_constant(b, TSR_IR_AND, is_small, BOOST));
    results[1] = tsr_ir_op2(b, TSR_IR_AND, exponent, is_regular);
}

/* GLSL allows this for floats, and other drivers do it in ldexp(). */
static tsr_ir_value flush_subnormal(struct tsr_ir_builder *b, tsr_ir_value x)
{
    tsr_ir_value is_normal = with_constant(b, TSR_IR_INE, biased_exponent(b, x), 0);

    return tsr_ir_op2(b, TSR_IR_AND, x, with_constant(b, TSR_IR_OR, is_normal, 0x80000000));
}

/*
 * Three normal powers of two reach from the largest number to the smallest. The one that is
 * farthest from 1 comes last, so that a subnormal double is rounded only once.
 */
tsr_ir_value tsr_math_ldexp(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    enum { FACTORS = 3 };
    struct exponent_field field = exponent_field(b, x[0]);
    tsr_ir_value rest = x[1], result = x[0], factors[FACTORS];

    for (int i = 0; i < FACTORS; i++) {
        tsr_ir_value part = with_constant(b, TSR_IR_IMAX, rest, 1 - field.bias), top;

        part = with_constant(b, TSR_IR_IMIN, part, field.bias);
        rest = tsr_ir_op2(b, TSR_IR_ISUB, rest, part);
        top = with_constant(b, TSR_IR_SHL, with_constant(b, TSR_IR_IADD, part, field.bias),
                            field.shift);
        factors[i] = with_top_word(b, constant_like(b, x[0], 0), top);
    }
    for (int i = FACTORS - 1; i >= 0; i--)
        result = multiply(b, result, factors[i]);
    return tsr_ir_is_64_bits(b, result) ? result : flush_subnormal(b, result);
}
