/* Short names for the arithmetic that the functions are made of. `x` may be a float or a double. */
#pragma once

#include "compiler/functions/function.h"

/* The components of the first argument, and of the first result. */
static inline unsigned argument_size(const struct tsr_call *call)
{
    return tsr_component_count(call->arguments[0].type);
}

static inline unsigned result_size(const struct tsr_call *call)
{
    return tsr_component_count(call->results[0].type);
}

/* A float or a double, as `model` is. */
static inline tsr_ir_value constant_like(struct tsr_ir_builder *b, tsr_ir_value model, float value)
{
    return tsr_ir_is_64_bits(b, model) ? tsr_ir_double(b, value) : tsr_ir_float(b, value);
}

static inline tsr_ir_value add(struct tsr_ir_builder *b, tsr_ir_value x, tsr_ir_value y)
{
    return tsr_ir_op2(b, TSR_IR_FADD, x, y);
}

static inline tsr_ir_value subtract(struct tsr_ir_builder *b, tsr_ir_value x, tsr_ir_value y)
{
    return tsr_ir_op2(b, TSR_IR_FSUB, x, y);
}

static inline tsr_ir_value multiply(struct tsr_ir_builder *b, tsr_ir_value x, tsr_ir_value y)
{
    return tsr_ir_op2(b, TSR_IR_FMUL, x, y);
}

static inline tsr_ir_value divide(struct tsr_ir_builder *b, tsr_ir_value x, tsr_ir_value y)
{
    return tsr_ir_op2(b, TSR_IR_FDIV, x, y);
}

static inline tsr_ir_value scale(struct tsr_ir_builder *b, tsr_ir_value x, float factor)
{
    return multiply(b, x, tsr_ir_float(b, factor));
}

static inline tsr_ir_value plus(struct tsr_ir_builder *b, tsr_ir_value x, float term)
{
    return add(b, x, tsr_ir_float(b, term));
}

static inline tsr_ir_value minus(struct tsr_ir_builder *b, float minuend, tsr_ir_value x)
{
    return subtract(b, tsr_ir_float(b, minuend), x);
}

static inline tsr_ir_value reciprocal(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return divide(b, tsr_ir_float(b, 1), x);
}

static inline tsr_ir_value is_negative(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return tsr_ir_op2(b, TSR_IR_FLT, x, tsr_ir_float(b, 0));
}

static inline tsr_ir_value clamp_to(struct tsr_ir_builder *b, tsr_ir_value x, float low, float high)
{
    tsr_ir_value raised = tsr_ir_op2(b, TSR_IR_FMAX, x, tsr_ir_float(b, low));

    return tsr_ir_op2(b, TSR_IR_FMIN, raised, tsr_ir_float(b, high));
}

/* To the range from 0 to 1. NaN gives 0. */
static inline tsr_ir_value saturate(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return tsr_ir_is_64_bits(b, x) ? clamp_to(b, x, 0, 1) : tsr_ir_op1(b, TSR_IR_FSATURATE, x);
}

/* The word that has the sign and the exponent. */
static inline tsr_ir_value top_word(struct tsr_ir_builder *b, tsr_ir_value x)
{
    return tsr_ir_is_64_bits(b, x) ? tsr_ir_op1(b, TSR_IR_HIGH, x) : x;
}

static inline tsr_ir_value with_top_word(struct tsr_ir_builder *b, tsr_ir_value x, tsr_ir_value top)
{
    return tsr_ir_is_64_bits(b, x) ? tsr_ir_op2(b, TSR_IR_PACK, tsr_ir_op1(b, TSR_IR_LOW, x), top)
                                   : top;
}

/* `magnitude` must not be negative. */
static inline tsr_ir_value with_sign_of(struct tsr_ir_builder *b, tsr_ir_value magnitude,
                                        tsr_ir_value x)
{
    tsr_ir_value top = top_word(b, x);
    tsr_ir_value sign = tsr_ir_op2(b, TSR_IR_AND, top, tsr_ir_bits(b, 0x80000000));

    return with_top_word(b, magnitude, tsr_ir_op2(b, TSR_IR_OR, top_word(b, magnitude), sign));
}

/* `x` where the condition holds, and else 0. The low word of a double must be 0. */
static inline tsr_ir_value only_if(struct tsr_ir_builder *b, tsr_ir_value condition, tsr_ir_value x)
{
    return with_top_word(b, x, tsr_ir_op2(b, TSR_IR_AND, condition, top_word(b, x)));
}
