/* Makes the tree's nodes, folds constants and applies implicit conversions. */
#include "compiler/glsl/check/checker.h"

#include "compiler/glsl/lower/lower.h"

/* The builder keeps every constant that it has seen, so it is replaced now and then. */
enum { WORDS_PER_FOLDER = 1 << 12 };

struct statement *tsr_glsl_new_statement(struct checker *c, enum statement_kind kind,
                                         struct expression *expression)
{
    struct statement *statement = tsr_session_kept(c->session, 1, sizeof *statement);

    statement->kind = kind;
    if (expression && kind != STATEMENT_EXPRESSION)
        tsr_glsl_check_readable(c, expression);
    statement->expression = expression;
    return statement;
}

/* An assignment and a call check their own operands, since they may write some. */
static bool reads_operand(const struct expression *expression, size_t index)
{
    return tsr_glsl_is_selection(expression)
               ? index > 0
               : expression->kind != EXPRESSION_ASSIGN && expression->kind != EXPRESSION_CALL;
}

struct expression *tsr_glsl_new_expression(struct checker *c, enum expression_kind kind,
                                           const struct type *type,
                                           struct expression *const *operands, size_t count)
{
    struct expression *expression =
        tsr_session_kept(c->session, 1, sizeof *expression + count * sizeof *operands);

    expression->kind = kind;
    expression->type = type;
    expression->operand_count = count;
    for (size_t i = 0; i < count; i++) {
        if (reads_operand(expression, i))
            tsr_glsl_check_readable(c, operands[i]);
        expression->operands[i] = operands[i];
        expression->needs_guard |= operands[i]->needs_guard;
    }
    return expression;
}

struct expression *tsr_glsl_scalar_constant(struct checker *c, enum base_type base, uint32_t bits)
{
    struct expression *constant =
        tsr_glsl_new_expression(c, EXPRESSION_CONSTANT, tsr_glsl_vector_type(base, 1), NULL, 0);

    constant->words = tsr_session_keep(c->session, &bits, sizeof bits);
    return constant;
}

static struct tsr_ir_builder *folder(struct checker *c, size_t words)
{
    if (c->folder && c->folded_words > WORDS_PER_FOLDER) {
        tsr_ir_destroy(tsr_ir_finish(c->folder));
        c->folder = NULL;
        c->folded_words = 0;
    }
    if (!c->folder)
        c->folder = tsr_ir_begin(c->unit->stage);
    if (!c->folder)
        tsr_session_out_of_memory(c->session);
    c->folded_words += words;
    return c->folder;
}

struct expression *tsr_glsl_fold(struct checker *c, struct expression *expression)
{
    for (uint32_t i = 0; i < expression->operand_count; i++) {
        if (expression->operands[i]->kind != EXPRESSION_CONSTANT)
            return expression;
    }
    expression->words =
        tsr_glsl_evaluate(c->session, folder(c, expression->type->words), expression);
    expression->kind = EXPRESSION_CONSTANT;
    expression->operand_count = 0;
    return expression;
}

bool tsr_glsl_can_convert_base(const struct checker *c, enum base_type from, enum base_type to)
{
    bool is_integral = from == BASE_INT || from == BASE_UINT;

    if (to == BASE_UINT)
        return from == BASE_INT && tsr_glsl_has(c, FEATURE_INT_TO_UINT);
    if (to == BASE_FLOAT)
        return is_integral && tsr_glsl_has(c, FEATURE_DESKTOP_120);
    return to == BASE_DOUBLE && (is_integral || from == BASE_FLOAT);
}

bool tsr_glsl_can_convert(const struct checker *c, const struct type *from, const struct type *to)
{
    if (tsr_glsl_same_type(from, to))
        return true;
    return from->shape->rows == to->shape->rows && from->shape->columns == to->shape->columns &&
           tsr_glsl_can_convert_base(c, from->base, to->base);
}

struct expression *tsr_glsl_as_type(struct checker *c, struct expression *expression,
                                    const struct type *type, const char *what)
{
    tsr_glsl_check_readable(c, expression);
    if (tsr_glsl_same_type(expression->type, type))
        return expression;
    if (!tsr_glsl_can_convert(c, expression->type, type))
        tsr_session_fail(c->session, "%s has the type %s, where %s is needed", what,
                         tsr_glsl_type_name(c->session, expression->type),
                         tsr_glsl_type_name(c->session, type));
    return tsr_glsl_fold(c, tsr_glsl_new_expression(c, EXPRESSION_CONSTRUCT, type, &expression, 1));
}
