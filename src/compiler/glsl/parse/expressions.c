/* The grammar of expressions. */
#include "compiler/glsl/parse/parser.h"

#include <string.h>

#include "compiler/session/limits.h"

static const uint8_t binary_operators[TOKEN_KIND_COUNT] = {
    [TOKEN_PLUS] = OPERATOR_ADD,
    [TOKEN_MINUS] = OPERATOR_SUBTRACT,
    [TOKEN_STAR] = OPERATOR_MULTIPLY,
    [TOKEN_SLASH] = OPERATOR_DIVIDE,
    [TOKEN_PERCENT] = OPERATOR_REMAINDER,
    [TOKEN_AMPERSAND] = OPERATOR_BIT_AND,
    [TOKEN_BAR] = OPERATOR_BIT_OR,
    [TOKEN_CARET] = OPERATOR_BIT_XOR,
    [TOKEN_SHIFT_LEFT] = OPERATOR_SHIFT_LEFT,
    [TOKEN_SHIFT_RIGHT] = OPERATOR_SHIFT_RIGHT,
    [TOKEN_LESS] = OPERATOR_LESS,
    [TOKEN_GREATER] = OPERATOR_GREATER,
    [TOKEN_LESS_EQUAL] = OPERATOR_LESS_EQUAL,
    [TOKEN_GREATER_EQUAL] = OPERATOR_GREATER_EQUAL,
    [TOKEN_EQUAL] = OPERATOR_EQUAL,
    [TOKEN_NOT_EQUAL] = OPERATOR_NOT_EQUAL,
    [TOKEN_AND] = OPERATOR_AND,
    [TOKEN_OR] = OPERATOR_OR,
    [TOKEN_XOR] = OPERATOR_XOR,
};

static const uint8_t compound_operators[TOKEN_KIND_COUNT] = {
    [TOKEN_PLUS_ASSIGN] = OPERATOR_ADD,
    [TOKEN_MINUS_ASSIGN] = OPERATOR_SUBTRACT,
    [TOKEN_STAR_ASSIGN] = OPERATOR_MULTIPLY,
    [TOKEN_SLASH_ASSIGN] = OPERATOR_DIVIDE,
    [TOKEN_PERCENT_ASSIGN] = OPERATOR_REMAINDER,
    [TOKEN_AMPERSAND_ASSIGN] = OPERATOR_BIT_AND,
    [TOKEN_BAR_ASSIGN] = OPERATOR_BIT_OR,
    [TOKEN_CARET_ASSIGN] = OPERATOR_BIT_XOR,
    [TOKEN_SHIFT_LEFT_ASSIGN] = OPERATOR_SHIFT_LEFT,
    [TOKEN_SHIFT_RIGHT_ASSIGN] = OPERATOR_SHIFT_RIGHT,
};

static const uint8_t prefix_operators[TOKEN_KIND_COUNT] = {
    [TOKEN_PLUS] = OPERATOR_PLUS,     [TOKEN_MINUS] = OPERATOR_NEGATE,
    [TOKEN_BANG] = OPERATOR_NOT,      [TOKEN_TILDE] = OPERATOR_COMPLEMENT,
    [TOKEN_INCREMENT] = OPERATOR_ADD, [TOKEN_DECREMENT] = OPERATOR_SUBTRACT,
};

/* Makes the checker's messages about an operation point at its operator. */
static struct checker *checker_at(struct parser *p, struct position at)
{
    p->session->at = at;
    return &p->checker;
}

static struct expression_list parse_arguments(struct parser *p)
{
    struct expression_list arguments = { 0 };

    if (!tsr_glsl_open_list(p))
        return arguments;
    do {
        struct expression *argument = tsr_glsl_parse_assignment(p);

        LIST_APPEND(p->session, arguments, argument);
    } while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return arguments;
}

static struct expression *parse_selection(struct parser *p, struct expression *base)
{
    const char *name = tsr_glsl_expect_identifier(p)->text;

    if (!tsr_glsl_accept(p, TOKEN_LEFT_PAREN))
        return tsr_glsl_select(&p->checker, base, name);
    if (strcmp(name, "length") != 0)
        tsr_session_fail(p->session, "there is no method '%s'", name);
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return tsr_glsl_length_method(&p->checker, base);
}

/* After the opening bracket. */
static struct expression *parse_subscript(struct parser *p, struct expression *base)
{
    struct expression *index = tsr_glsl_parse_expression(p);

    tsr_glsl_expect(p, TOKEN_RIGHT_BRACKET);
    return tsr_glsl_index(&p->checker, base, index);
}

/* It is no value: all that may follow its subscripts is a call, or length(). */
static struct expression *parse_subroutine_uniform(struct parser *p, struct variable *uniform,
                                                   struct position at)
{
    struct expression *selection = tsr_glsl_variable_expression(&p->checker, uniform);
    struct expression_list arguments;

    while (tsr_glsl_accept(p, TOKEN_LEFT_BRACKET))
        selection = parse_subscript(p, selection);
    if (selection->type->base == BASE_ARRAY && tsr_glsl_accept(p, TOKEN_DOT))
        return parse_selection(p, selection);
    if (!tsr_glsl_sees(p, TOKEN_LEFT_PAREN))
        tsr_session_fail(p->session, "the subroutine uniform '%s' can only be called",
                         uniform->name);
    arguments = parse_arguments(p);
    return tsr_glsl_call_subroutine(checker_at(p, at), selection, &arguments);
}

static struct expression *parse_named(struct parser *p)
{
    struct position at = tsr_glsl_peek(p, 0)->at;
    struct expression_list arguments;
    const struct symbol *symbol;
    struct name *name;

    if (tsr_glsl_peek_type(p)) {
        const struct type *type = tsr_glsl_parse_type(p);

        arguments = parse_arguments(p);
        return tsr_glsl_construct(checker_at(p, at), type, &arguments);
    }
    /* An undeclared keyword of a later version is better reported as such. */
    if (!tsr_glsl_sees_identifier(p, 0) ||
        (tsr_glsl_peek(p, 0)->name->word->keyword && !tsr_glsl_peek(p, 0)->name->meaning))
        tsr_glsl_fail_expected(p, "an expression");
    name = tsr_glsl_take(p).name;
    symbol = name->meaning;
    if (symbol && symbol->kind == SYMBOL_SUBROUTINE_UNIFORM)
        return parse_subroutine_uniform(p, symbol->variable, at);
    if (!tsr_glsl_sees(p, TOKEN_LEFT_PAREN))
        return tsr_glsl_name_expression(&p->checker, name);
    arguments = parse_arguments(p);
    return tsr_glsl_call(checker_at(p, at), name, &arguments);
}

static struct expression *parse_primary(struct parser *p)
{
    struct expression *inner;

    if (tsr_glsl_sees(p, TOKEN_NUMBER))
        return tsr_glsl_parse_number(p);
    if (tsr_glsl_accept_keyword(p, KEYWORD_TRUE))
        return tsr_glsl_scalar_constant(&p->checker, BASE_BOOL, ~0u);
    if (tsr_glsl_accept_keyword(p, KEYWORD_FALSE))
        return tsr_glsl_scalar_constant(&p->checker, BASE_BOOL, 0);
    if (!tsr_glsl_accept(p, TOKEN_LEFT_PAREN))
        return parse_named(p);
    inner = tsr_glsl_parse_expression(p);
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return inner;
}

static struct expression *parse_postfix(struct parser *p)
{
    struct expression *expression = parse_primary(p);

    /* A longer chain could not be lowered, and checking it would take quadratic time. */
    for (unsigned links = 0; links <= LIMIT_INLINED_NESTING; links++) {
        if (tsr_glsl_accept(p, TOKEN_DOT)) {
            expression = parse_selection(p, expression);
        } else if (tsr_glsl_accept(p, TOKEN_LEFT_BRACKET)) {
            expression = parse_subscript(p, expression);
        } else if (tsr_glsl_sees(p, TOKEN_INCREMENT) || tsr_glsl_sees(p, TOKEN_DECREMENT)) {
            expression = tsr_glsl_increment(&p->checker, prefix_operators[tsr_glsl_take(p).kind],
                                            expression, true);
        } else {
            tsr_glsl_use_as_value(&p->checker, expression);
            return expression;
        }
    }
    tsr_session_fail_limit(p->session, "nesting after inlining", LIMIT_INLINED_NESTING);
}

static struct expression *parse_unary(struct parser *p)
{
    enum operator_kind op = prefix_operators[tsr_glsl_peek(p, 0)->kind];
    struct position at;
    struct expression *operand;

    if (op == OPERATOR_NONE)
        return parse_postfix(p);
    at = tsr_glsl_take(p).at;
    tsr_glsl_enter_nesting(p);
    operand = parse_unary(p);
    tsr_glsl_leave_nesting(p);
    if (op == OPERATOR_ADD || op == OPERATOR_SUBTRACT)
        return tsr_glsl_increment(checker_at(p, at), op, operand, false);
    return tsr_glsl_unary(checker_at(p, at), op, operand);
}

static struct expression *parse_binary(struct parser *p, unsigned lowest_precedence)
{
    struct expression *left = parse_unary(p);

    while (tsr_glsl_precedence(tsr_glsl_peek(p, 0)->kind) >= lowest_precedence) {
        struct token token = tsr_glsl_take(p);
        enum operator_kind op = binary_operators[token.kind];
        bool is_control = op == OPERATOR_AND || op == OPERATOR_OR;
        struct expression *right;

        tsr_glsl_enter_nesting(p);
        p->checker.control_depth += is_control;
        right = parse_binary(p, tsr_glsl_precedence(token.kind) + 1);
        p->checker.control_depth -= is_control;
        tsr_glsl_leave_nesting(p);
        left = tsr_glsl_binary(checker_at(p, token.at), op, left, right);
    }
    return left;
}

struct expression *tsr_glsl_parse_conditional(struct parser *p)
{
    struct expression *expression;

    tsr_glsl_enter_nesting(p);
    expression = parse_binary(p, 1);
    if (tsr_glsl_accept(p, TOKEN_QUESTION)) {
        struct position at = p->session->at;
        struct expression *if_true, *if_false;

        p->checker.control_depth++;
        if_true = tsr_glsl_parse_expression(p);
        tsr_glsl_expect(p, TOKEN_COLON);
        if_false = tsr_glsl_parse_assignment(p);
        p->checker.control_depth--;
        expression = tsr_glsl_choice(checker_at(p, at), expression, if_true, if_false);
    }
    tsr_glsl_leave_nesting(p);
    return expression;
}

struct expression *tsr_glsl_parse_assignment(struct parser *p)
{
    struct expression *target = tsr_glsl_parse_conditional(p), *value;
    enum operator_kind op = compound_operators[tsr_glsl_peek(p, 0)->kind];
    struct position at;

    if (op == OPERATOR_NONE && !tsr_glsl_sees(p, TOKEN_ASSIGN))
        return target;
    at = tsr_glsl_take(p).at;
    tsr_glsl_enter_nesting(p);
    value = tsr_glsl_parse_assignment(p);
    tsr_glsl_leave_nesting(p);
    return tsr_glsl_assign(checker_at(p, at), op, target, value);
}

struct expression *tsr_glsl_parse_expression(struct parser *p)
{
    struct expression *expression = tsr_glsl_parse_assignment(p);

    while (tsr_glsl_accept(p, TOKEN_COMMA))
        expression =
            tsr_glsl_binary(&p->checker, OPERATOR_COMMA, expression, tsr_glsl_parse_assignment(p));
    return expression;
}
