/* The types that operators take and give. */
#include "compiler/glsl/check/checker.h"

#include "util/half.h"

enum operator_class {
    CLASS_ARITHMETIC,
    CLASS_INTEGER,
    CLASS_SHIFT,
    CLASS_ORDER,
    CLASS_EQUALITY,
    CLASS_LOGICAL,
    CLASS_SEQUENCE,
};

static const struct {
    const char *spelling;
    enum operator_class class;
} operators[OPERATOR_COUNT] = {
    [OPERATOR_ADD] = { "'+'", CLASS_ARITHMETIC },
    [OPERATOR_SUBTRACT] = { "'-'", CLASS_ARITHMETIC },
    [OPERATOR_MULTIPLY] = { "'*'", CLASS_ARITHMETIC },
    [OPERATOR_DIVIDE] = { "'/'", CLASS_ARITHMETIC },
    [OPERATOR_REMAINDER] = { "'%'", CLASS_INTEGER },
    [OPERATOR_BIT_AND] = { "'&'", CLASS_INTEGER },
    [OPERATOR_BIT_OR] = { "'|'", CLASS_INTEGER },
    [OPERATOR_BIT_XOR] = { "'^'", CLASS_INTEGER },
    [OPERATOR_SHIFT_LEFT] = { "'<<'", CLASS_SHIFT },
    [OPERATOR_SHIFT_RIGHT] = { "'>>'", CLASS_SHIFT },
    [OPERATOR_LESS] = { "'<'", CLASS_ORDER },
    [OPERATOR_GREATER] = { "'>'", CLASS_ORDER },
    [OPERATOR_LESS_EQUAL] = { "'<='", CLASS_ORDER },
    [OPERATOR_GREATER_EQUAL] = { "'>='", CLASS_ORDER },
    [OPERATOR_EQUAL] = { "'=='", CLASS_EQUALITY },
    [OPERATOR_NOT_EQUAL] = { "'!='", CLASS_EQUALITY },
    [OPERATOR_AND] = { "'&&'", CLASS_LOGICAL },
    [OPERATOR_OR] = { "'||'", CLASS_LOGICAL },
    [OPERATOR_XOR] = { "'^^'", CLASS_LOGICAL },
    [OPERATOR_COMMA] = { "','", CLASS_SEQUENCE },
    [OPERATOR_PLUS] = { "'+'", CLASS_ARITHMETIC },
    [OPERATOR_NEGATE] = { "'-'", CLASS_ARITHMETIC },
    [OPERATOR_NOT] = { "'!'", CLASS_LOGICAL },
    [OPERATOR_COMPLEMENT] = { "'~'", CLASS_INTEGER },
};

static bool takes(struct checker *c, enum operator_kind op, const struct type *type)
{
    switch (operators[op].class) {
    case CLASS_ARITHMETIC:
        return tsr_glsl_is_floating(type) || tsr_glsl_is_integral(type);
    case CLASS_ORDER:
        return tsr_glsl_is_scalar(type) && type != BASIC(BOOL);
    case CLASS_LOGICAL:
        return type == BASIC(BOOL);
    case CLASS_SEQUENCE:
        /* An image would lose its format and its memory qualifiers. */
        return !(type->holds & HOLDS(BASE_IMAGE));
    case CLASS_EQUALITY:
        if (type->holds & HOLDS(BASE_ARRAY))
            tsr_glsl_require(
                c, type->base == BASE_ARRAY ? FEATURE_120 : FEATURE_COMPARING_ARRAY_MEMBERS,
                "comparing arrays");
        return type != BASIC(VOID) && !(type->holds & HOLDS_OPAQUE);
    default:
        tsr_glsl_require(c, FEATURE_130, operators[op].spelling);
        return tsr_glsl_is_integral(type);
    }
}

struct expression *tsr_glsl_unary(struct checker *c, enum operator_kind op,
                                  struct expression *operand)
{
    struct expression *expression =
        tsr_glsl_new_expression(c, EXPRESSION_UNARY, operand->type, &operand, 1);

    if (!takes(c, op, operand->type))
        tsr_session_fail(c->session, "%s cannot take %s", operators[op].spelling,
                         tsr_glsl_type_name(c->session, operand->type));
    expression->op = op;
    return tsr_glsl_fold(c, expression);
}

/* Converts one operand to the base type of the other, where the language does that. */
static void match_base_types(struct checker *c, struct expression **operands)
{
    for (int i = 0; i < 2; i++) {
        const struct type *type = operands[i]->type;
        enum base_type other = operands[!i]->type->base;

        if (tsr_glsl_can_convert_base(c, type->base, other))
            operands[i] =
                tsr_glsl_as_type(c, operands[i], tsr_glsl_with_base(type, other), "the operand");
    }
}

static const struct type *product_type(enum base_type base, const struct tsr_data_type *x,
                                       const struct tsr_data_type *y)
{
    if (x->columns == 1)
        return x->rows == y->rows ? tsr_glsl_vector_type(base, y->columns) : NULL;
    return x->columns == y->rows ? tsr_glsl_matrix_type(base, y->columns, x->rows) : NULL;
}

/* NULL if the operands do not go together. */
static const struct type *result_type(enum operator_kind op, const struct type *x,
                                      const struct type *y)
{
    switch (operators[op].class) {
    case CLASS_SEQUENCE:
        return y;
    case CLASS_SHIFT:
        return y->components == 1 || y->components == x->components ? x : NULL;
    case CLASS_ARITHMETIC:
    case CLASS_INTEGER:
        break;
    default:
        return tsr_glsl_same_type(x, y) ? BASIC(BOOL) : NULL;
    }
    if (x->base != y->base)
        return NULL;
    if (x->components == 1 || y->components == 1)
        return x->components == 1 ? y : x;
    if (op == OPERATOR_MULTIPLY && (tsr_glsl_is_matrix(x) || tsr_glsl_is_matrix(y)))
        return product_type(x->base, x->shape, y->shape);
    return x == y ? x : NULL;
}

static const struct type *check_operands(struct checker *c, enum operator_kind op,
                                         struct expression **operands)
{
    const struct type *x = operands[0]->type, *y = operands[1]->type, *result = NULL;

    if (takes(c, op, x) && takes(c, op, y)) {
        if (op != OPERATOR_COMMA && operators[op].class != CLASS_SHIFT)
            match_base_types(c, operands);
        result = result_type(op, operands[0]->type, operands[1]->type);
    }
    if (!result)
        tsr_session_fail(c->session, "%s cannot take %s and %s", operators[op].spelling,
                         tsr_glsl_type_name(c->session, x), tsr_glsl_type_name(c->session, y));
    return result;
}

struct expression *tsr_glsl_binary(struct checker *c, enum operator_kind op,
                                   struct expression *left, struct expression *right)
{
    struct expression *operands[] = { left, right }, *expression;
    const struct type *type = check_operands(c, op, operands);

    expression = tsr_glsl_new_expression(c, EXPRESSION_BINARY, type, operands, 2);
    expression->op = op;
    /* The later versions say that a sequence is never a constant expression. */
    if (op == OPERATOR_COMMA && tsr_glsl_is_at_least(c->language, 430, 300))
        return expression;
    return tsr_glsl_fold(c, expression);
}

struct expression *tsr_glsl_choice(struct checker *c, struct expression *condition,
                                   struct expression *if_true, struct expression *if_false)
{
    struct expression *operands[] = { tsr_glsl_as_type(c, condition, BASIC(BOOL), "the condition"),
                                      if_true, if_false };
    const struct type *type;

    match_base_types(c, operands + 1);
    type = operands[1]->type;
    if (!tsr_glsl_same_type(type, operands[2]->type) || (type->holds & HOLDS_OPAQUE))
        tsr_session_fail(c->session, "'?:' cannot choose between %s and %s",
                         tsr_glsl_type_name(c->session, if_true->type),
                         tsr_glsl_type_name(c->session, if_false->type));
    if (type->base == BASE_ARRAY)
        tsr_glsl_require(c, FEATURE_120, "choosing between arrays");
    return tsr_glsl_fold(c, tsr_glsl_new_expression(c, EXPRESSION_CONDITIONAL, type, operands, 3));
}

struct expression *tsr_glsl_assign(struct checker *c, enum operator_kind op,
                                   struct expression *target, struct expression *value)
{
    struct expression *operands[] = { target, value }, *assignment;
    const struct type *type = target->type;

    tsr_glsl_mark_written(c, target);
    for (size_t i = 0; op != OPERATOR_NONE && i < TSR_COUNT(operands); i++)
        tsr_glsl_check_readable(c, operands[i]);
    if (type->base == BASE_ARRAY)
        tsr_glsl_require(c, FEATURE_120, "assigning an array");
    if (op == OPERATOR_NONE)
        operands[1] = tsr_glsl_as_type(c, value, type, "the assigned value");
    else if (check_operands(c, op, operands) != type)
        tsr_session_fail(c->session, "the result of %s cannot be assigned to %s",
                         operators[op].spelling, tsr_glsl_type_name(c->session, type));
    assignment = tsr_glsl_new_expression(c, EXPRESSION_ASSIGN, type, operands, 2);
    assignment->op = op;
    assignment->needs_guard = true;
    return assignment;
}

struct expression *tsr_glsl_increment(struct checker *c, enum operator_kind op,
                                      struct expression *target, bool is_postfix)
{
    bool is_floating = tsr_glsl_is_floating(target->type);
    struct expression *assignment;

    if (!takes(c, op, target->type))
        tsr_session_fail(c->session, "'++' and '--' cannot take %s",
                         tsr_glsl_type_name(c->session, target->type));
    assignment =
        tsr_glsl_assign(c, op, target,
                        is_floating ? tsr_glsl_scalar_constant(c, BASE_FLOAT, tsr_float_to_bits(1))
                                    : tsr_glsl_scalar_constant(c, target->type->base, 1));
    if (is_postfix)
        assignment->kind = EXPRESSION_POSTFIX;
    return assignment;
}
