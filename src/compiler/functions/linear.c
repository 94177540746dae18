/* The functions that work on whole vectors and matrices. */
#include "compiler/functions/function.h"

#include <math.h>

#include "compiler/functions/shorthand.h"
#include "util/macros.h"

/* The sum of x[i * x_step] * y[i], from left to right, as fixed function adds it up. */
static tsr_ir_value sum_of_products(struct tsr_ir_builder *b, const tsr_ir_value *x, size_t x_step,
                                    const tsr_ir_value *y, size_t count)
{
    tsr_ir_value sum = multiply(b, x[0], y[0]);

    for (size_t i = 1; i < count; i++)
        sum = add(b, sum, multiply(b, x[i * x_step], y[i]));
    return sum;
}

/* Geometry */

static tsr_ir_value dot(const struct tsr_call *call, const tsr_ir_value *x, const tsr_ir_value *y)
{
    return sum_of_products(call->b, x, 1, y, argument_size(call));
}

static tsr_ir_value length(const struct tsr_call *call, const tsr_ir_value *x)
{
    if (argument_size(call) == 1)
        return tsr_ir_op1(call->b, TSR_IR_FABS, x[0]);
    return tsr_ir_op1(call->b, TSR_IR_FSQRT, dot(call, x, x));
}

void tsr_math_length(const struct tsr_call *call)
{
    call->results[0].values[0] = length(call, call->arguments[0].values);
}

void tsr_math_distance(const struct tsr_call *call)
{
    tsr_ir_value difference[4] = { 0 };

    for (unsigned i = 0; i < argument_size(call); i++)
        difference[i] =
            subtract(call->b, call->arguments[0].values[i], call->arguments[1].values[i]);
    call->results[0].values[0] = length(call, difference);
}

void tsr_math_dot(const struct tsr_call *call)
{
    call->results[0].values[0] = dot(call, call->arguments[0].values, call->arguments[1].values);
}

void tsr_math_cross(const struct tsr_call *call)
{
    const tsr_ir_value *x = call->arguments[0].values, *y = call->arguments[1].values;

    for (unsigned i = 0; i < 3; i++) {
        unsigned j = (i + 1) % 3, k = (i + 2) % 3;
        tsr_ir_value first = multiply(call->b, x[j], y[k]);

        call->results[0].values[i] = subtract(call->b, first, multiply(call->b, y[j], x[k]));
    }
}

void tsr_math_normalize(const struct tsr_call *call)
{
    tsr_ir_value factor = reciprocal(call->b, length(call, call->arguments[0].values));

    for (unsigned i = 0; i < argument_size(call); i++)
        call->results[0].values[i] = multiply(call->b, call->arguments[0].values[i], factor);
}

void tsr_math_faceforward(const struct tsr_call *call)
{
    struct tsr_ir_builder *b = call->b;
    const tsr_ir_value *normal = call->arguments[0].values;
    tsr_ir_value faces =
        is_negative(b, dot(call, call->arguments[2].values, call->arguments[1].values));

    for (unsigned i = 0; i < argument_size(call); i++)
        call->results[0].values[i] =
            tsr_ir_select(b, faces, normal[i], tsr_ir_op1(b, TSR_IR_FNEG, normal[i]));
}

void tsr_math_reflect(const struct tsr_call *call)
{
    struct tsr_ir_builder *b = call->b;
    const tsr_ir_value *incident = call->arguments[0].values, *normal = call->arguments[1].values;
    tsr_ir_value factor = scale(b, dot(call, normal, incident), 2);

    for (unsigned i = 0; i < argument_size(call); i++)
        call->results[0].values[i] = subtract(b, incident[i], multiply(b, factor, normal[i]));
}

void tsr_math_refract(const struct tsr_call *call)
{
    struct tsr_ir_builder *b = call->b;
    const tsr_ir_value *incident = call->arguments[0].values, *normal = call->arguments[1].values;
    tsr_ir_value eta = call->arguments[2].values[0], cosine = dot(call, normal, incident);
    tsr_ir_value sine_squared = minus(b, 1, multiply(b, cosine, cosine));
    tsr_ir_value k = minus(b, 1, multiply(b, multiply(b, eta, eta), sine_squared));
    tsr_ir_value root = tsr_ir_op1(b, TSR_IR_FSQRT, k), is_reflected = is_negative(b, k);
    tsr_ir_value factor = add(b, multiply(b, eta, cosine), root), zero = tsr_ir_float(b, 0);

    for (unsigned i = 0; i < argument_size(call); i++) {
        tsr_ir_value along = multiply(b, eta, incident[i]);

        call->results[0].values[i] = tsr_ir_select(
            b, is_reflected, zero, subtract(b, along, multiply(b, factor, normal[i])));
    }
}

/* Matrices */

void tsr_math_matrix_product(const struct tsr_call *call)
{
    const struct tsr_argument *x = &call->arguments[0], *y = &call->arguments[1];
    unsigned inner = y->type->rows, rows = argument_size(call) / inner;

    for (unsigned column = 0; column < y->type->columns; column++) {
        for (unsigned row = 0; row < rows; row++)
            call->results[0].values[column * rows + row] =
                sum_of_products(call->b, x->values + row, rows, y->values + column * inner, inner);
    }
}

void tsr_math_outer_product(const struct tsr_call *call)
{
    unsigned rows = call->results[0].type->rows;

    for (unsigned i = 0; i < result_size(call); i++)
        call->results[0].values[i] = multiply(call->b, call->arguments[0].values[i % rows],
                                              call->arguments[1].values[i / rows]);
}

void tsr_math_transpose(const struct tsr_call *call)
{
    unsigned rows = call->arguments[0].type->rows, columns = call->arguments[0].type->columns;

    for (unsigned i = 0; i < argument_size(call); i++)
        call->results[0].values[i % rows * columns + i / rows] = call->arguments[0].values[i];
}

/* The determinant of the columns and rows in two masks. The passes merge repeated minors. */
static tsr_ir_value minor_of(const struct tsr_call *call, unsigned columns, unsigned rows)
{
    const tsr_ir_value *column =
        call->arguments[0].values + __builtin_ctz(columns) * call->arguments[0].type->rows;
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

void tsr_math_determinant(const struct tsr_call *call)
{
    unsigned all = (1u << call->arguments[0].type->rows) - 1;

    call->results[0].values[0] = minor_of(call, all, all);
}

void tsr_math_inverse(const struct tsr_call *call)
{
    unsigned size = call->arguments[0].type->rows, all = (1u << size) - 1;
    tsr_ir_value determinant = minor_of(call, all, all);
    tsr_ir_value factors[2] = { reciprocal(call->b, determinant) };

    factors[1] = tsr_ir_op1(call->b, TSR_IR_FNEG, factors[0]);
    for (unsigned column = 0; column < size; column++) {
        for (unsigned row = 0; row < size; row++) {
            tsr_ir_value minor = minor_of(call, all & ~(1u << row), all & ~(1u << column));

            call->results[0].values[column * size + row] =
                multiply(call->b, minor, factors[(column + row) % 2]);
        }
    }
}

/* Relations */

/* Whether argument `first` is less than the other. */
static void compare(const struct tsr_call *call, unsigned first, bool or_equal)
{
    static const enum tsr_ir_op ops[][2] = {
        [TSR_SCALAR_FLOAT] = { TSR_IR_FLT, TSR_IR_FLE },
        [TSR_SCALAR_INT] = { TSR_IR_ILT, TSR_IR_ILE },
        [TSR_SCALAR_UINT] = { TSR_IR_ULT, TSR_IR_ULE },
        [TSR_SCALAR_DOUBLE] = { TSR_IR_DLT, TSR_IR_DLE },
    };
    enum tsr_ir_op op = ops[call->arguments[0].type->scalar][or_equal];

    for (unsigned i = 0; i < argument_size(call); i++)
        call->results[0].values[i] = tsr_ir_op2(call->b, op, call->arguments[first].values[i],
                                                call->arguments[!first].values[i]);
}

void tsr_math_less(const struct tsr_call *call)
{
    compare(call, 0, false);
}

void tsr_math_less_equal(const struct tsr_call *call)
{
    compare(call, 0, true);
}

void tsr_math_greater(const struct tsr_call *call)
{
    compare(call, 1, false);
}

void tsr_math_greater_equal(const struct tsr_call *call)
{
    compare(call, 1, true);
}

static void reduce(const struct tsr_call *call, enum tsr_ir_op op)
{
    call->results[0].values[0] = call->arguments[0].values[0];
    for (unsigned i = 1; i < argument_size(call); i++)
        call->results[0].values[0] =
            tsr_ir_op2(call->b, op, call->results[0].values[0], call->arguments[0].values[i]);
}

void tsr_math_any(const struct tsr_call *call)
{
    reduce(call, TSR_IR_OR);
}

void tsr_math_all(const struct tsr_call *call)
{
    reduce(call, TSR_IR_AND);
}

/* Noise */

/*
 * The mean of six plane waves, of about half a cycle to one cycle a unit, whose directions and
 * periods have nothing in common. That is smooth, repeatable, centred on 0 and within -1 to 1.
 */
void tsr_math_noise(const struct tsr_call *call)
{
    static const float waves[][4] = {
        { 0.53f, 0.11f, -0.23f, 0.17f }, { -0.19f, 0.61f, 0.29f, -0.13f },
        { 0.31f, -0.37f, 0.67f, 0.07f }, { 0.71f, 0.43f, 0.05f, -0.47f },
        { -0.59f, 0.03f, 0.41f, 0.57f }, { 0.83f, -0.51f, -0.09f, 0.21f },
    };
    const size_t wave_count = TSR_COUNT(waves);
    struct tsr_ir_builder *b = call->b;

    for (unsigned i = 0; i < result_size(call); i++) {
        tsr_ir_value sum = tsr_ir_float(b, 0);

        for (unsigned wave = 0; wave < wave_count; wave++) {
            tsr_ir_value phase = tsr_ir_float(b, (float)((wave + 1) * (i + 1) * (wave + i + 2)));

            for (unsigned axis = 0; axis < argument_size(call); axis++)
                phase =
                    add(b, phase,
                        scale(b, call->arguments[0].values[axis], 2 * M_PI * waves[wave][axis]));
            sum = add(b, sum, tsr_ir_op1(b, TSR_IR_FSIN, phase));
        }
        call->results[0].values[i] = scale(b, sum, 1.0f / (float)wave_count);
    }
}
