/* The functions that treat each component alone. */
#include "compiler/functions/function.h"

#include <math.h>

#include "compiler/functions/shorthand.h"
#include "util/half.h"
#include "util/macros.h"

/* Angles */

tsr_ir_value tsr_math_radians(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return scale(b, x[0], M_PI / 180);
}

tsr_ir_value tsr_math_degrees(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return scale(b, x[0], 180 / M_PI);
}

/* A Pade approximant about the nearest multiple of pi / 2, which stays accurate near the poles. */
tsr_ir_value tsr_math_tan(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    /* These add up to pi / 2. The first two are so short that their multiples are exact. */
    static const float parts[] = { 0x1.92p0f, 0x1.fb4p-12f, M_PI_2 - 0x1.92p0 - 0x1.fb4p-12 };
    tsr_ir_value quarters = tsr_ir_op1(b, TSR_IR_FROUND, scale(b, x[0], M_2_PI)), rest = x[0];
    tsr_ir_value square, odd, even, is_turned, numerator;

    for (size_t i = 0; i < TSR_COUNT(parts); i++)
        rest = subtract(b, rest, scale(b, quarters, parts[i]));
    square = multiply(b, rest, rest);
    odd = multiply(b, rest, plus(b, multiply(b, plus(b, square, -105), square), 945));
    even = plus(b, multiply(b, plus(b, scale(b, square, 15), -420), square), 945);

    is_turned = tsr_ir_op1(b, TSR_IR_F2I, quarters);
    is_turned = tsr_ir_op2(b, TSR_IR_AND, is_turned, tsr_ir_bits(b, 1));
    is_turned = tsr_ir_op2(b, TSR_IR_INE, is_turned, tsr_ir_bits(b, 0));
    numerator = tsr_ir_select(b, is_turned, tsr_ir_op1(b, TSR_IR_FNEG, even), odd);
    return divide(b, numerator, tsr_ir_select(b, is_turned, odd, even));
}

/* For 0 to 1, within 2e-8: Abramowitz and Stegun, formula 4.4.49. */
static tsr_ir_value small_atan(struct tsr_ir_builder *b, tsr_ir_value x)
{
    static const float coefficients[] = { 0.0028662257f,  -0.0161657367f, 0.0429096138f,
                                          -0.0752896400f, 0.1065626393f,  -0.1420889944f,
                                          0.1999355085f,  -0.3333314528f, 1 };
    tsr_ir_value square = multiply(b, x, x), sum = tsr_ir_float(b, coefficients[0]);

    for (size_t i = 1; i < TSR_COUNT(coefficients); i++)
        sum = plus(b, multiply(b, sum, square), coefficients[i]);
    return multiply(b, sum, x);
}

static tsr_ir_value angle_of(struct tsr_ir_builder *b, tsr_ir_value rise, tsr_ir_value run)
{
    tsr_ir_value y = tsr_ir_op1(b, TSR_IR_FABS, rise), x = tsr_ir_op1(b, TSR_IR_FABS, run);
    tsr_ir_value smaller = tsr_ir_op2(b, TSR_IR_FMIN, x, y),
                 larger = tsr_ir_op2(b, TSR_IR_FMAX, x, y);
    /* Saturating turns 0 / 0 into 0. The other quotient that is no number is that of infinities. */
    tsr_ir_value ratio = tsr_ir_op1(b, TSR_IR_FSATURATE, divide(b, smaller, larger));
    tsr_ir_value are_infinite = tsr_ir_op2(b, TSR_IR_FEQ, smaller, tsr_ir_float(b, INFINITY));
    tsr_ir_value angle = small_atan(b, tsr_ir_select(b, are_infinite, tsr_ir_float(b, 1), ratio));
    tsr_ir_value is_steep = tsr_ir_op2(b, TSR_IR_FLT, x, y), is_left = is_negative(b, run);

    angle = tsr_ir_select(b, is_steep, minus(b, M_PI / 2, angle), angle);
    angle = tsr_ir_select(b, is_left, minus(b, M_PI, angle), angle);
    return with_sign_of(b, angle, rise);
}

/* The other leg of a right triangle whose hypotenuse is 1; 0 if `leg` is longer than that. */
static tsr_ir_value other_leg(struct tsr_ir_builder *b, tsr_ir_value leg)
{
    tsr_ir_value below = minus(b, 1, leg);

    return tsr_ir_op1(b, TSR_IR_FSQRT,
                      tsr_ir_op1(b, TSR_IR_FSATURATE, multiply(b, below, plus(b, leg, 1))));
}

tsr_ir_value tsr_math_asin(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return angle_of(b, x[0], other_leg(b, x[0]));
}

tsr_ir_value tsr_math_acos(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return angle_of(b, other_leg(b, x[0]), x[0]);
}

tsr_ir_value tsr_math_atan(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return angle_of(b, x[0], tsr_ir_float(b, 1));
}

tsr_ir_value tsr_math_atan2(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return angle_of(b, x[0], x[1]);
}

/* Exponentials */

static tsr_ir_value exponential(struct tsr_ir_builder *b, tsr_ir_value x, float factor)
{
    return tsr_ir_op1(b, TSR_IR_FEXP2, scale(b, x, factor * M_LOG2E));
}

static tsr_ir_value logarithm(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return scale(b, tsr_ir_op1(b, TSR_IR_FLOG2, x), M_LN2);
}

tsr_ir_value tsr_math_exp(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return exponential(b, x[0], 1);
}

tsr_ir_value tsr_math_log(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return logarithm(b, x[0]);
}

tsr_ir_value tsr_math_inversesqrt(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return reciprocal(b, tsr_ir_op1(b, TSR_IR_FSQRT, x[0]));
}

tsr_ir_value tsr_math_sinh(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value rising = exponential(b, x[0], 1);

    return scale(b, subtract(b, rising, exponential(b, x[0], -1)), 0.5f);
}

tsr_ir_value tsr_math_cosh(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value rising = exponential(b, x[0], 1);

    return scale(b, add(b, rising, exponential(b, x[0], -1)), 0.5f);
}

tsr_ir_value tsr_math_tanh(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    /* Beyond 10 the result rounds to 1, while the quotient would overflow. */
    tsr_ir_value power = exponential(b, clamp_to(b, x[0], -10, 10), 2);
    tsr_ir_value numerator = plus(b, power, -1);

    return divide(b, numerator, plus(b, power, 1));
}

/* The inverse hyperbolic sine for a `term` of 1, and the cosine for -1. */
static tsr_ir_value area(struct tsr_ir_builder *b, tsr_ir_value x, float term)
{
    return logarithm(b, add(b, x, tsr_ir_op1(b, TSR_IR_FSQRT, plus(b, multiply(b, x, x), term))));
}

tsr_ir_value tsr_math_asinh(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return with_sign_of(b, area(b, tsr_ir_op1(b, TSR_IR_FABS, x[0]), 1), x[0]);
}

tsr_ir_value tsr_math_acosh(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return area(b, x[0], -1);
}

tsr_ir_value tsr_math_atanh(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value numerator = plus(b, x[0], 1);

    return scale(b, logarithm(b, divide(b, numerator, minus(b, 1, x[0]))), 0.5f);
}

/* Common functions */

tsr_ir_value tsr_math_abs_int(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op2(b, TSR_IR_IMAX, x[0], tsr_ir_op2(b, TSR_IR_ISUB, tsr_ir_bits(b, 0), x[0]));
}

tsr_ir_value tsr_math_sign(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value is_nonzero = tsr_ir_op2(b, TSR_IR_FNE, x[0], tsr_ir_float(b, 0));

    return only_if(b, is_nonzero, with_sign_of(b, constant_like(b, x[0], 1), x[0]));
}

tsr_ir_value tsr_math_sign_int(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value raised = tsr_ir_op2(b, TSR_IR_IMAX, x[0], tsr_ir_bits(b, -1));

    return tsr_ir_op2(b, TSR_IR_IMIN, raised, tsr_ir_bits(b, 1));
}

tsr_ir_value tsr_math_fract(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return subtract(b, x[0], tsr_ir_op1(b, TSR_IR_FFLOOR, x[0]));
}

tsr_ir_value tsr_math_mod(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return subtract(b, x[0],
                    multiply(b, x[1], tsr_ir_op1(b, TSR_IR_FFLOOR, divide(b, x[0], x[1]))));
}

void tsr_math_modf(struct tsr_ir_builder *b, const tsr_ir_value *x, tsr_ir_value results[2])
{
    tsr_ir_value whole = tsr_ir_op1(b, TSR_IR_FTRUNC, x[0]);
    /* Saturating makes the fraction of an infinity 0. */
    tsr_ir_value fraction = saturate(b, tsr_ir_op1(b, TSR_IR_FABS, subtract(b, x[0], whole)));

    results[0] = with_sign_of(b, fraction, x[0]);
    results[1] = whole;
}

tsr_ir_value tsr_math_clamp(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    uint32_t low, high;

    if (tsr_ir_is_constant(b, x[1], &low) && tsr_ir_is_constant(b, x[2], &high) && low == 0 &&
        high == tsr_float_to_bits(1))
        return tsr_ir_op1(b, TSR_IR_FSATURATE, x[0]);
    return tsr_ir_op2(b, TSR_IR_FMIN, tsr_ir_op2(b, TSR_IR_FMAX, x[0], x[1]), x[2]);
}

tsr_ir_value tsr_math_clamp_int(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op2(b, TSR_IR_IMIN, tsr_ir_op2(b, TSR_IR_IMAX, x[0], x[1]), x[2]);
}

tsr_ir_value tsr_math_clamp_uint(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op2(b, TSR_IR_UMIN, tsr_ir_op2(b, TSR_IR_UMAX, x[0], x[1]), x[2]);
}

/* Unlike the shorter x + (y - x) * a, this is exact at both ends. */
tsr_ir_value tsr_math_mix(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value first = multiply(b, x[0], minus(b, 1, x[2]));

    return add(b, first, multiply(b, x[1], x[2]));
}

tsr_ir_value tsr_math_mix_bool(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_select(b, x[2], x[1], x[0]);
}

tsr_ir_value tsr_math_step(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value is_past = tsr_ir_op2(b, TSR_IR_FLE, x[0], x[1]);

    return only_if(b, is_past, constant_like(b, x[1], 1));
}

tsr_ir_value tsr_math_smoothstep(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value width = subtract(b, x[1], x[0]);
    tsr_ir_value t = saturate(b, divide(b, subtract(b, x[2], x[0]), width));
    tsr_ir_value square = multiply(b, t, t);

    return multiply(b, square, minus(b, 3, add(b, t, t)));
}

tsr_ir_value tsr_math_isnan(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op2(b, TSR_IR_FNE, x[0], x[0]);
}

tsr_ir_value tsr_math_isinf(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value magnitude = tsr_ir_op1(b, TSR_IR_FABS, x[0]);

    return tsr_ir_op2(b, TSR_IR_FEQ, magnitude, tsr_ir_float(b, INFINITY));
}

tsr_ir_value tsr_math_same_bits(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    (void)b;
    return x[0];
}

/* Across invocations */

tsr_ir_value tsr_math_fwidth(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value across = tsr_ir_op1(b, TSR_IR_FABS, tsr_ir_op1(b, TSR_IR_DDX, x[0]));

    return add(b, across, tsr_ir_op1(b, TSR_IR_FABS, tsr_ir_op1(b, TSR_IR_DDY, x[0])));
}

tsr_ir_value tsr_math_vote_all(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    return tsr_ir_op1(b, TSR_IR_NOT,
                      tsr_ir_op1(b, TSR_IR_VOTE_ANY, tsr_ir_op1(b, TSR_IR_NOT, x[0])));
}

tsr_ir_value tsr_math_vote_equal(struct tsr_ir_builder *b, const tsr_ir_value *x)
{
    tsr_ir_value any = tsr_ir_op1(b, TSR_IR_VOTE_ANY, x[0]);

    return tsr_ir_op2(b, TSR_IR_IEQ, any, tsr_math_vote_all(b, x));
}
