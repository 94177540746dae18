/* Short names for the float arithmetic that built-in functions are made of. */
#pragma once

#include "compiler/ir/builder.h"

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

/* `magnitude` must not be negative. */
static inline tsr_ir_value with_sign_of(struct tsr_ir_builder *b, tsr_ir_value magnitude,
                                        tsr_ir_value sign)
{
    return tsr_ir_op2(b, TSR_IR_OR, magnitude,
                      tsr_ir_op2(b, TSR_IR_AND, sign, tsr_ir_bits(b, 0x80000000)));
}
