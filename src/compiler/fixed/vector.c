#include "compiler/fixed/vector.h"

#include <float.h>

tsr_ir_value tsr_fixed_scalar(struct tsr_ir_builder *b, size_t offset)
{
    return tsr_ir_uniform(b, TSR_CONSTANTS_FIXED, tsr_ir_bits(b, (uint32_t)offset));
}

struct tsr_vec tsr_fixed_vector(struct tsr_ir_builder *b, size_t offset)
{
    struct tsr_vec result;

    for (int i = 0; i < 4; i++)
        result.c[i] = tsr_fixed_scalar(b, offset + i * sizeof(float));
    return result;
}

struct tsr_vec tsr_vec_input(struct tsr_ir_builder *b, unsigned slot)
{
    struct tsr_vec result;

    for (unsigned i = 0; i < 4; i++)
        result.c[i] = tsr_ir_input(b, 4 * slot + i);
    return result;
}

void tsr_vec_output(struct tsr_ir_builder *b, unsigned slot, struct tsr_vec value, unsigned mask)
{
    for (unsigned i = 0; i < 4; i++) {
        if (mask >> i & 1)
            tsr_ir_output(b, 4 * slot + i, value.c[i]);
    }
}

struct tsr_vec tsr_vec_splat(tsr_ir_value value)
{
    return (struct tsr_vec){ { value, value, value, value } };
}

struct tsr_vec tsr_vec_constant(struct tsr_ir_builder *b, float value)
{
    return tsr_vec_splat(tsr_ir_float(b, value));
}

struct tsr_vec tsr_vec_op(struct tsr_ir_builder *b, enum tsr_ir_op op, struct tsr_vec x,
                          struct tsr_vec y)
{
    for (int i = 0; i < 4; i++)
        x.c[i] = tsr_ir_op2(b, op, x.c[i], y.c[i]);
    return x;
}

struct tsr_vec tsr_vec_scale(struct tsr_ir_builder *b, struct tsr_vec x, tsr_ir_value factor)
{
    return tsr_vec_op(b, TSR_IR_FMUL, x, tsr_vec_splat(factor));
}

struct tsr_vec tsr_vec_saturate(struct tsr_ir_builder *b, struct tsr_vec x)
{
    for (int i = 0; i < 4; i++)
        x.c[i] = tsr_ir_op1(b, TSR_IR_FSATURATE, x.c[i]);
    return x;
}

struct tsr_vec tsr_vec_mix(struct tsr_ir_builder *b, struct tsr_vec from, struct tsr_vec to,
                           struct tsr_vec weight)
{
    struct tsr_vec rest = tsr_vec_op(b, TSR_IR_FSUB, tsr_vec_constant(b, 1), weight);

    from = tsr_vec_op(b, TSR_IR_FMUL, from, rest);
    return tsr_vec_op(b, TSR_IR_FADD, from, tsr_vec_op(b, TSR_IR_FMUL, to, weight));
}

tsr_ir_value tsr_vec_dot(struct tsr_ir_builder *b, struct tsr_vec x, struct tsr_vec y, int count)
{
    tsr_ir_value sum = tsr_ir_op2(b, TSR_IR_FMUL, x.c[0], y.c[0]);

    for (int i = 1; i < count; i++)
        sum = tsr_ir_op2(b, TSR_IR_FADD, sum, tsr_ir_op2(b, TSR_IR_FMUL, x.c[i], y.c[i]));
    return sum;
}

tsr_ir_value tsr_vec_length(struct tsr_ir_builder *b, struct tsr_vec x)
{
    return tsr_ir_op1(b, TSR_IR_FSQRT, tsr_vec_dot(b, x, x, 3));
}

struct tsr_vec tsr_vec_normalize(struct tsr_ir_builder *b, struct tsr_vec x)
{
    tsr_ir_value length = tsr_vec_length(b, x);

    length = tsr_ir_op2(b, TSR_IR_FMAX, length, tsr_ir_float(b, FLT_MIN));
    return tsr_vec_scale(b, x, tsr_ir_op2(b, TSR_IR_FDIV, tsr_ir_float(b, 1), length));
}

struct tsr_vec tsr_vec_transform(struct tsr_ir_builder *b, size_t matrix, int size,
                                 struct tsr_vec x)
{
    struct tsr_vec result = x;

    for (int row = 0; row < size; row++) {
        struct tsr_vec entries = x;

        for (int column = 0; column < size; column++)
            entries.c[column] = tsr_fixed_scalar(b, matrix + (column * size + row) * sizeof(float));
        result.c[row] = tsr_vec_dot(b, entries, x, size);
    }
    return result;
}

tsr_ir_value tsr_fixed_attenuation(struct tsr_ir_builder *b, size_t factors, tsr_ir_value distance)
{
    tsr_ir_value square = tsr_ir_op2(b, TSR_IR_FMUL, distance, distance);
    struct tsr_vec powers = { { tsr_ir_float(b, 1), distance, square } };

    return tsr_vec_dot(b, tsr_fixed_vector(b, factors), powers, 3);
}

struct tsr_ir_shader *tsr_fixed_finish(struct tsr_ir_builder *b)
{
    struct tsr_ir_shader *shader = tsr_ir_finish(b);

    if (shader && !tsr_ir_optimize(shader)) {
        tsr_ir_destroy(shader);
        return NULL;
    }
    return shader;
}
