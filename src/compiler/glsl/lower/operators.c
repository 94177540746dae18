/* Lowers operators and conversions on values. */
#include "compiler/glsl/lower/lowering.h"

#include "compiler/glsl/builtins/linear.h"

static const enum tsr_ir_op componentwise[OPERATOR_COUNT][BASE_BOOL + 1] = {
    [OPERATOR_ADD] = { TSR_IR_FADD, TSR_IR_IADD, TSR_IR_IADD },
    [OPERATOR_SUBTRACT] = { TSR_IR_FSUB, TSR_IR_ISUB, TSR_IR_ISUB },
    [OPERATOR_MULTIPLY] = { TSR_IR_FMUL, TSR_IR_IMUL, TSR_IR_IMUL },
    [OPERATOR_DIVIDE] = { TSR_IR_FDIV, TSR_IR_IDIV, TSR_IR_UDIV },
    [OPERATOR_REMAINDER] = { [BASE_INT] = TSR_IR_IREM, TSR_IR_UREM },
    [OPERATOR_BIT_AND] = { [BASE_INT] = TSR_IR_AND, TSR_IR_AND },
    [OPERATOR_BIT_OR] = { [BASE_INT] = TSR_IR_OR, TSR_IR_OR },
    [OPERATOR_BIT_XOR] = { [BASE_INT] = TSR_IR_XOR, TSR_IR_XOR },
    [OPERATOR_SHIFT_LEFT] = { [BASE_INT] = TSR_IR_SHL, TSR_IR_SHL },
    [OPERATOR_SHIFT_RIGHT] = { [BASE_INT] = TSR_IR_ISHR, TSR_IR_USHR },
    [OPERATOR_AND] = { [BASE_BOOL] = TSR_IR_AND },
    [OPERATOR_OR] = { [BASE_BOOL] = TSR_IR_OR },
    [OPERATOR_XOR] = { [BASE_BOOL] = TSR_IR_XOR },
};

const tsr_ir_value *tsr_glsl_lower_unary(struct lowering *l, enum operator_kind op,
                                         const struct type *type, const tsr_ir_value *x)
{
    tsr_ir_value *result;

    if (op == OPERATOR_PLUS)
        return x;
    result = tsr_glsl_new_value(l, type->words);
    for (uint32_t i = 0; i < type->words; i++) {
        if (op != OPERATOR_NEGATE)
            result[i] = tsr_ir_op1(l->b, TSR_IR_NOT, x[i]);
        else if (type->base == BASE_FLOAT)
            result[i] = tsr_ir_op1(l->b, TSR_IR_FNEG, x[i]);
        else
            result[i] = tsr_ir_op2(l->b, TSR_IR_ISUB, tsr_ir_bits(l->b, 0), x[i]);
    }
    return result;
}

/* Adds to `outcome` whether all the parts are equal, or whether any differs. */
static tsr_ir_value compare(struct lowering *l, bool is_equal, const struct type *type,
                            const tsr_ir_value *x, const tsr_ir_value *y, tsr_ir_value outcome)
{
    static const enum tsr_ir_op ops[2][2] = { { TSR_IR_INE, TSR_IR_FNE },
                                              { TSR_IR_IEQ, TSR_IR_FEQ } };

    tsr_glsl_spend(l->session, tsr_glsl_is_plain(type) ? type->words : type->length);
    for (uint32_t i = 0; i < type->length; i++) {
        const struct type *part = type->base == BASE_ARRAY ? type->element : type->fields[i].type;

        outcome = compare(l, is_equal, part, x, y, outcome);
        x += part->words;
        y += part->words;
    }
    for (uint32_t i = 0; tsr_glsl_is_plain(type) && i < type->words; i++) {
        tsr_ir_value one = tsr_ir_op2(l->b, ops[is_equal][type->base == BASE_FLOAT], x[i], y[i]);

        outcome = outcome ? tsr_ir_op2(l->b, is_equal ? TSR_IR_AND : TSR_IR_OR, outcome, one) : one;
    }
    return outcome;
}

/* A vector is a row on the left and a column on the right. */
static void multiply_matrices(struct lowering *l, tsr_ir_value *result, const struct type *x_type,
                              const tsr_ir_value *x, const struct type *y_type,
                              const tsr_ir_value *y)
{
    unsigned inner = y_type->shape->rows, rows = x_type->words / inner;

    for (unsigned column = 0; column < y_type->shape->columns; column++) {
        for (unsigned row = 0; row < rows; row++)
            result[column * rows + row] =
                tsr_glsl_sum_of_products(l->b, x + row, rows, y + column * inner, inner);
    }
}

const tsr_ir_value *tsr_glsl_lower_binary(struct lowering *l, enum operator_kind op,
                                          const struct type *result, const struct type *x_type,
                                          const tsr_ir_value *x, const struct type *y_type,
                                          const tsr_ir_value *y)
{
    tsr_ir_value *values;

    if (op == OPERATOR_COMMA)
        return y;
    values = tsr_glsl_new_value(l, result->words);
    if (op == OPERATOR_EQUAL || op == OPERATOR_NOT_EQUAL) {
        values[0] = compare(l, op == OPERATOR_EQUAL, x_type, x, y, TSR_IR_NONE);
    } else if (op == OPERATOR_LESS || op == OPERATOR_LESS_EQUAL) {
        values[0] =
            tsr_ir_op2(l->b, tsr_glsl_ordering(x_type->base, op == OPERATOR_LESS_EQUAL), *x, *y);
    } else if (op == OPERATOR_GREATER || op == OPERATOR_GREATER_EQUAL) {
        values[0] =
            tsr_ir_op2(l->b, tsr_glsl_ordering(x_type->base, op == OPERATOR_GREATER_EQUAL), *y, *x);
    } else if (op == OPERATOR_MULTIPLY && x_type->words > 1 && y_type->words > 1 &&
               (tsr_glsl_is_matrix(x_type) || tsr_glsl_is_matrix(y_type))) {
        multiply_matrices(l, values, x_type, x, y_type, y);
    } else {
        for (uint32_t i = 0; i < result->words; i++)
            values[i] = tsr_ir_op2(l->b, componentwise[op][x_type->base],
                                   x[x_type->words > 1 ? i : 0], y[y_type->words > 1 ? i : 0]);
    }
    return values;
}

static tsr_ir_value convert_component(struct tsr_ir_builder *b, tsr_ir_value x, enum base_type from,
                                      enum base_type to)
{
    if (to == BASE_BOOL)
        return tsr_ir_op2(b, from == BASE_FLOAT ? TSR_IR_FNE : TSR_IR_INE, x, tsr_ir_bits(b, 0));
    if (from == BASE_BOOL)
        return tsr_ir_op2(b, TSR_IR_AND, x,
                          to == BASE_FLOAT ? tsr_ir_float(b, 1) : tsr_ir_bits(b, 1));
    if (to == BASE_FLOAT)
        return tsr_ir_op1(b, from == BASE_INT ? TSR_IR_I2F : TSR_IR_U2F, x);
    if (from == BASE_FLOAT)
        return tsr_ir_op1(b, to == BASE_INT ? TSR_IR_F2I : TSR_IR_F2U, x);
    return x;
}

const tsr_ir_value *tsr_glsl_convert(struct lowering *l, const tsr_ir_value *x,
                                     const struct type *from, enum base_type to)
{
    tsr_ir_value *result;

    if (from->base == to)
        return x;
    result = tsr_glsl_new_value(l, from->words);
    for (uint32_t i = 0; i < from->words; i++)
        result[i] = convert_component(l->b, x[i], from->base, to);
    return result;
}
