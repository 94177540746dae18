#include "compiler/glsl/builtins/linear.h"

#include <math.h>

#include "compiler/glsl/builtins/shorthand.h"

tsr_ir_value tsr_glsl_sum_of_products(struct tsr_ir_builder *b, const tsr_ir_value *x,
                                      size_t x_step, const tsr_ir_value *y, size_t count)
{
    tsr_ir_value sum = multiply(b, x[0], y[0]);

    for (size_t i = 1; i < count; i++)
        sum = add(b, sum, multiply(b, x[i * x_step], y[i]));
    return sum;
}

/* Geometry */

static tsr_ir_value dot(const struct built_in_call *call, const tsr_ir_value *x,
                        const tsr_ir_value *y)
{
    return tsr_glsl_sum_of_products(call->b, x, 1, y, call->type->words);
}

static tsr_ir_value length(const struct built_in_call *call, const tsr_ir_value *x)
{
    if (call->type->words == 1)
        return tsr_ir_op1(call->b, TSR_IR_FABS, x[0]);
    return tsr_ir_op1(call->b, TSR_IR_FSQRT, dot(call, x, x));
}

void tsr_glsl_length(const struct built_in_call *call)
{
    call->result[0] = length(call, call->arguments[0]);
}

void tsr_glsl_distance(const struct built_in_call *call)
{
    tsr_ir_value difference[4] = { 0 };

    for (unsigned i = 0; i < call->type->words; i++)
        difference[i] = subtract(call->b, call->arguments[0][i], call->arguments[1][i]);
    call->result[0] = length(call, difference);
}

void tsr_glsl_dot(const struct built_in_call *call)
{
    call->result[0] = dot(call, call->arguments[0], call->arguments[1]);
}

void tsr_glsl_cross(const struct built_in_call *call)
{
    const tsr_ir_value *x = call->arguments[0], *y = call->arguments[1];

    for (unsigned i = 0; i < 3; i++) {
        unsigned j = (i + 1) % 3, k = (i + 2) % 3;
        tsr_ir_value first = multiply(call->b, x[j], y[k]);

        call->result[i] = subtract(call->b, first, multiply(call->b, y[j], x[k]));
    }
}

void tsr_glsl_normalize(const struct built_in_call *call)
{
    tsr_ir_value factor = reciprocal(call->b, length(call, call->arguments[0]));

    for (unsigned i = 0; i < call->type->words; i++)
        call->result[i] = multiply(call->b, call->arguments[0][i], factor);
}

void tsr_glsl_faceforward(const struct built_in_call *call)
{
    struct tsr_ir_builder *b = call->b;
    const tsr_ir_value *normal = call->arguments[0];
    tsr_ir_value faces = is_negative(b, dot(call, call->arguments[2], call->arguments[1]));

    for (unsigned i = 0; i < call->type->words; i++)
        call->result[i] = tsr_ir_select(b, faces, normal[i], tsr_ir_op1(b, TSR_IR_FNEG, normal[i]));
}

void tsr_glsl_reflect(const struct built_in_call *call)
{
    struct tsr_ir_builder *b = call->b;
    const tsr_ir_value *incident = call->arguments[0], *normal = call->arguments[1];
    tsr_ir_value factor = scale(b, dot(call, normal, incident), 2);

    for (unsigned i = 0; i < call->type->words; i++)
        call->result[i] = subtract(b, incident[i], multiply(b, factor, normal[i]));
}

void tsr_glsl_refract(const struct built_in_call *call)
{
    struct tsr_ir_builder *b = call->b;
    const tsr_ir_value *incident = call->arguments[0], *normal = call->arguments[1];
    tsr_ir_value eta = call->arguments[2][0], cosine = dot(call, normal, incident);
    tsr_ir_value sine_squared = minus(b, 1, multiply(b, cosine, cosine));
    tsr_ir_value k = minus(b, 1, multiply(b, multiply(b, eta, eta), sine_squared));
    tsr_ir_value root = tsr_ir_op1(b, TSR_IR_FSQRT, k), is_reflected = is_negative(b, k);
    tsr_ir_value factor = add(b, multiply(b, eta, cosine), root), zero = tsr_ir_float(b, 0);

    for (unsigned i = 0; i < call->type->words; i++) {
        tsr_ir_value along = multiply(b, eta, incident[i]);

        call->result[i] = tsr_ir_select(b, is_reflected, zero,
                                        subtract(b, along, multiply(b, factor, normal[i])));
    }
}

/* Matrices */

void tsr_glsl_outer_product(const struct built_in_call *call)
{
    unsigned rows = call->result_type->shape->rows;

    for (unsigned i = 0; i < call->result_type->words; i++)
        call->result[i] =
            multiply(call->b, call->arguments[0][i % rows], call->arguments[1][i / rows]);
}

void tsr_glsl_transpose(const struct built_in_call *call)
{
    unsigned rows = call->type->shape->rows, columns = call->type->shape->columns;

    for (unsigned i = 0; i < call->type->words; i++)
        call->result[i % rows * columns + i / rows] = call->arguments[0][i];
}

/* The determinant of the columns and rows in two masks. The passes merge repeated minors. */
static tsr_ir_value minor_of(const struct built_in_call *call, unsigned columns, unsigned rows)
{
    const tsr_ir_value *column =
        call->arguments[0] + __builtin_ctz(columns) * call->type->shape->rows;
    unsigned other_columns = columns & (columns - 1), terms = 0;
    tsr_ir_value sum = TSR_IR_NONE;

    if (!other_columns)
        return column[__builtin_ctz(rows)];
    for (unsigned left = rows; left; left &= left - 1, terms++) {
        unsigned row = __builtin_ctz(left);
        tsr_ir_value term =
            multiply(call->b, column[row], minor_of(call, other_columns, rows & ~(1u << row)));

        sum = terms == 0 ? term : (terms % 2 ? subtract : add)(call->b, sum, term);
    }
    return sum;
}

void tsr_glsl_determinant(const struct built_in_call *call)
{
    unsigned all = (1u << call->type->shape->rows) - 1;

    call->result[0] = minor_of(call, all, all);
}

void tsr_glsl_inverse(const struct built_in_call *call)
{
    unsigned size = call->type->shape->rows, all = (1u << size) - 1;
    tsr_ir_value determinant = minor_of(call, all, all);
    tsr_ir_value factors[2] = { reciprocal(call->b, determinant) };

    factors[1] = tsr_ir_op1(call->b, TSR_IR_FNEG, factors[0]);
    for (unsigned column = 0; column < size; column++) {
        for (unsigned row = 0; row < size; row++) {
            tsr_ir_value minor = minor_of(call, all & ~(1u << row), all & ~(1u << column));

            call->result[column * size + row] =
                multiply(call->b, minor, factors[(column + row) % 2]);
        }
    }
}

/* Relations */

enum tsr_ir_op tsr_glsl_ordering(enum base_type base, bool or_equal)
{
    static const enum tsr_ir_op ops[][2] = {
        [BASE_FLOAT] = { TSR_IR_FLT, TSR_IR_FLE },
        [BASE_INT] = { TSR_IR_ILT, TSR_IR_ILE },
        [BASE_UINT] = { TSR_IR_ULT, TSR_IR_ULE },
    };

    return ops[base][or_equal];
}

static void compare_backward(const struct built_in_call *call, bool or_equal)
{
    enum tsr_ir_op op = tsr_glsl_ordering(call->type->base, or_equal);

    for (unsigned i = 0; i < call->type->words; i++)
        call->result[i] = tsr_ir_op2(call->b, op, call->arguments[1][i], call->arguments[0][i]);
}

void tsr_glsl_greater_than(const struct built_in_call *call)
{
    compare_backward(call, false);
}

void tsr_glsl_greater_than_equal(const struct built_in_call *call)
{
    compare_backward(call, true);
}

static void reduce(const struct built_in_call *call, enum tsr_ir_op op)
{
    call->result[0] = call->arguments[0][0];
    for (unsigned i = 1; i < call->type->words; i++)
        call->result[0] = tsr_ir_op2(call->b, op, call->result[0], call->arguments[0][i]);
}

void tsr_glsl_any(const struct built_in_call *call)
{
    reduce(call, TSR_IR_OR);
}

void tsr_glsl_all(const struct built_in_call *call)
{
    reduce(call, TSR_IR_AND);
}

/* The rest */

void tsr_glsl_modf(const struct built_in_call *call)
{
    struct tsr_ir_builder *b = call->b;

    for (unsigned i = 0; i < call->type->words; i++) {
        tsr_ir_value x = call->arguments[0][i], whole = tsr_ir_op1(b, TSR_IR_FTRUNC, x);
        /* Saturating makes the fraction of an infinity 0. */
        tsr_ir_value fraction =
            tsr_ir_op1(b, TSR_IR_FSATURATE, tsr_ir_op1(b, TSR_IR_FABS, subtract(b, x, whole)));

        call->result[i] = with_sign_of(b, fraction, x);
        call->second_result[i] = whole;
    }
}

/*
 * The mean of six plane waves, of about half a cycle to one cycle a unit, whose directions and
 * periods have nothing in common. That is smooth, repeatable, centred on 0 and within -1 to 1.
 */
void tsr_glsl_noise(const struct built_in_call *call)
{
    static const float waves[][4] = {
        { 0.53f, 0.11f, -0.23f, 0.17f }, { -0.19f, 0.61f, 0.29f, -0.13f },
        { 0.31f, -0.37f, 0.67f, 0.07f }, { 0.71f, 0.43f, 0.05f, -0.47f },
        { -0.59f, 0.03f, 0.41f, 0.57f }, { 0.83f, -0.51f, -0.09f, 0.21f },
    };
    const size_t wave_count = TSR_COUNT(waves);
    struct tsr_ir_builder *b = call->b;

    for (unsigned i = 0; i < call->result_type->words; i++) {
        tsr_ir_value sum = tsr_ir_float(b, 0);

        for (unsigned wave = 0; wave < wave_count; wave++) {
            tsr_ir_value phase = tsr_ir_float(b, (float)((wave + 1) * (i + 1) * (wave + i + 2)));

            for (unsigned axis = 0; axis < call->type->words; axis++)
                phase =
                    add(b, phase, scale(b, call->arguments[0][axis], 2 * M_PI * waves[wave][axis]));
            sum = add(b, sum, tsr_ir_op1(b, TSR_IR_FSIN, phase));
        }
        call->result[i] = scale(b, sum, 1.0f / (float)wave_count);
    }
}
