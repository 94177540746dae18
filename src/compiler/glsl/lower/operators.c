/* Lowers operators and conversions on values. */
#include "compiler/glsl/lower/lowering.h"

/* Words and components */

struct tsr_argument tsr_glsl_argument(struct lowering *l, const struct type *type,
                                      const tsr_ir_value *words)
{
    tsr_ir_value *doubles;

    if (type->base != BASE_DOUBLE)
        return (struct tsr_argument){ type->shape, words };
    doubles = tsr_glsl_new_value(l, type->components);
    for (uint32_t i = 0; i < type->components; i++)
        doubles[i] = tsr_ir_op2(l->b, TSR_IR_PACK, words[2 * i], words[2 * i + 1]);
    return (struct tsr_argument){ type->shape, doubles };
}

struct tsr_result_operand tsr_glsl_new_result(struct lowering *l, const struct type *type)
{
    return (struct tsr_result_operand){ type->shape, tsr_glsl_new_value(l, type->components) };
}

const tsr_ir_value *tsr_glsl_words_of(struct lowering *l, struct tsr_result_operand result)
{
    tsr_ir_value *words;

    if (result.type->scalar != TSR_SCALAR_DOUBLE)
        return result.values;
    words = tsr_glsl_new_value(l, tsr_type_words(result.type));
    for (unsigned i = 0; i < tsr_component_count(result.type); i++) {
        words[2 * i] = tsr_ir_op1(l->b, TSR_IR_LOW, result.values[i]);
        words[2 * i + 1] = tsr_ir_op1(l->b, TSR_IR_HIGH, result.values[i]);
    }
    return words;
}

void tsr_glsl_convert_components(struct lowering *l, const struct type *from, const tsr_ir_value *x,
                                 struct tsr_result_operand to, uint32_t count)
{
    x = tsr_glsl_argument(l, from, x).values;
    for (uint32_t i = 0; i < count; i++)
        to.values[i] = tsr_convert_scalar(l->b, x[i], from->shape->scalar, to.type->scalar);
}

/* Operators */

const tsr_ir_value *tsr_glsl_lower_unary(struct lowering *l, enum operator_kind op,
                                         const struct type *type, const tsr_ir_value *x)
{
    struct tsr_result_operand result;

    if (op == OPERATOR_PLUS)
        return x;
    x = tsr_glsl_argument(l, type, x).values;
    result = tsr_glsl_new_result(l, type);
    for (uint32_t i = 0; i < type->components; i++) {
        if (op != OPERATOR_NEGATE)
            result.values[i] = tsr_ir_op1(l->b, TSR_IR_NOT, x[i]);
        else if (tsr_glsl_is_floating(type))
            result.values[i] = tsr_ir_op1(l->b, TSR_IR_FNEG, x[i]);
        else
            result.values[i] = tsr_ir_op2(l->b, TSR_IR_ISUB, tsr_ir_bits(l->b, 0), x[i]);
    }
    return tsr_glsl_words_of(l, result);
}

/* Adds to `outcome` whether all the parts are equal, or whether any differs. */
static tsr_ir_value compare(struct lowering *l, bool is_equal, const struct type *type,
                            const tsr_ir_value *x, const tsr_ir_value *y, tsr_ir_value outcome)
{
    static const enum tsr_ir_op ops[2][2] = { { TSR_IR_INE, TSR_IR_FNE },
                                              { TSR_IR_IEQ, TSR_IR_FEQ } };

    tsr_session_spend(l->session, type->components + type->length);
    for (uint32_t i = 0; i < type->length; i++) {
        const struct type *part = type->base == BASE_ARRAY ? type->element : type->fields[i].type;

        outcome = compare(l, is_equal, part, x, y, outcome);
        x += part->words;
        y += part->words;
    }
    if (!tsr_glsl_is_plain(type))
        return outcome;
    x = tsr_glsl_argument(l, type, x).values;
    y = tsr_glsl_argument(l, type, y).values;
    for (uint32_t i = 0; i < type->components; i++) {
        tsr_ir_value one = tsr_ir_op2(l->b, ops[is_equal][tsr_glsl_is_floating(type)], x[i], y[i]);

        outcome = outcome ? tsr_ir_op2(l->b, is_equal ? TSR_IR_AND : TSR_IR_OR, outcome, one) : one;
    }
    return outcome;
}

static struct tsr_function function_of(enum operator_kind op, const struct type *x,
                                       const struct type *y)
{
    /* For floats and doubles, ints, uints and bools. */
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
    static tsr_whole_function *const orderings[OPERATOR_COUNT] = {
        [OPERATOR_LESS] = tsr_math_less,
        [OPERATOR_LESS_EQUAL] = tsr_math_less_equal,
        [OPERATOR_GREATER] = tsr_math_greater,
        [OPERATOR_GREATER_EQUAL] = tsr_math_greater_equal,
    };

    if (orderings[op])
        return (struct tsr_function){ .whole = orderings[op] };
    if (op == OPERATOR_MULTIPLY && x->components > 1 && y->components > 1 &&
        (tsr_glsl_is_matrix(x) || tsr_glsl_is_matrix(y)))
        return (struct tsr_function){ TSR_WHOLE(matrix_product) };
    return (struct tsr_function){
        .op = componentwise[op][tsr_glsl_is_floating(x) ? BASE_FLOAT : x->base]
    };
}

const tsr_ir_value *tsr_glsl_lower_binary(struct lowering *l, enum operator_kind op,
                                          const struct type *type, const struct type *x_type,
                                          const tsr_ir_value *x, const struct type *y_type,
                                          const tsr_ir_value *y)
{
    struct tsr_argument arguments[2];
    struct tsr_result_operand result;
    struct tsr_function function;

    if (op == OPERATOR_COMMA)
        return y;
    result = tsr_glsl_new_result(l, type);
    if (op == OPERATOR_EQUAL || op == OPERATOR_NOT_EQUAL) {
        result.values[0] = compare(l, op == OPERATOR_EQUAL, x_type, x, y, TSR_IR_NONE);
        return result.values;
    }
    arguments[0] = tsr_glsl_argument(l, x_type, x);
    arguments[1] = tsr_glsl_argument(l, y_type, y);
    function = function_of(op, x_type, y_type);
    tsr_apply_function(&function, &(struct tsr_call){ l->b, arguments, 2, &result, 1 });
    return tsr_glsl_words_of(l, result);
}
