#include "compiler/glsl/preprocess/condition.h"

#include <string.h>

#include "compiler/session/limits.h"

struct evaluator {
    struct expander *expander;
    struct session *session;
    struct token token;
    bool is_es;
    bool is_skipped; /* by "&&" or "||", where only the syntax must be right */
    unsigned nesting;
};

static int64_t evaluate(struct evaluator *e, unsigned lowest_precedence);

static void advance(struct evaluator *e)
{
    e->token = tsr_glsl_next_expanded(e->expander);
}

static int64_t evaluate_defined(struct evaluator *e)
{
    struct token token = tsr_glsl_next_unexpanded(e->expander);
    bool is_enclosed = token.kind == TOKEN_LEFT_PAREN;

    if (is_enclosed)
        token = tsr_glsl_next_unexpanded(e->expander);
    if (token.kind != TOKEN_IDENTIFIER ||
        (is_enclosed && tsr_glsl_next_unexpanded(e->expander).kind != TOKEN_RIGHT_PAREN))
        tsr_session_fail(e->session, "'defined' takes one name");
    return token.name->macro != NULL;
}

static int64_t evaluate_number(struct evaluator *e)
{
    uint64_t value;
    const char *suffix = tsr_glsl_read_integer(e->token.name->text, &value);

    if (*suffix == 'u' || *suffix == 'U')
        suffix++;
    if (*suffix)
        tsr_session_fail(e->session, "'%s' is not an integer", e->token.name->text);
    return (int64_t)value;
}

static int64_t evaluate_primary(struct evaluator *e)
{
    int64_t value = 0;

    if (e->token.kind == TOKEN_NUMBER) {
        value = evaluate_number(e);
    } else if (e->token.kind == TOKEN_LEFT_PAREN) {
        advance(e);
        value = evaluate(e, 1);
        if (e->token.kind != TOKEN_RIGHT_PAREN)
            tsr_session_fail(e->session, "expected ')' in the directive");
    } else if (e->token.kind != TOKEN_IDENTIFIER) {
        tsr_session_fail(e->session, "expected an integer expression in the directive");
    } else if (!strcmp(e->token.name->text, "defined")) {
        value = evaluate_defined(e);
    } else if (e->is_es && !e->is_skipped) {
        tsr_session_fail(e->session, "the macro '%s' is not defined", e->token.name->text);
    }
    advance(e);
    return value;
}

static int64_t evaluate_unary(struct evaluator *e)
{
    enum token_kind kind = e->token.kind;
    uint64_t value;

    if (kind != TOKEN_PLUS && kind != TOKEN_MINUS && kind != TOKEN_TILDE && kind != TOKEN_BANG)
        return evaluate_primary(e);
    advance(e);
    value = evaluate(e, UINT8_MAX);
    if (kind == TOKEN_BANG)
        return !value;
    return (int64_t)(kind == TOKEN_MINUS ? -value : kind == TOKEN_TILDE ? ~value : value);
}

static int64_t divide(struct evaluator *e, enum token_kind kind, int64_t x, int64_t y)
{
    if (y == 0 && !e->is_skipped)
        tsr_session_fail(e->session, "the directive divides by zero");
    if (y == 0 || y == -1) /* the most negative number divided by -1 would trap */
        return kind == TOKEN_SLASH ? (int64_t) - (uint64_t)x : 0;
    return kind == TOKEN_SLASH ? x / y : x % y;
}

static int64_t apply(struct evaluator *e, enum token_kind kind, int64_t x, int64_t y)
{
    switch (kind) {
    case TOKEN_OR:
        return x || y;
    case TOKEN_AND:
        return x && y;
    case TOKEN_BAR:
        return x | y;
    case TOKEN_CARET:
        return x ^ y;
    case TOKEN_AMPERSAND:
        return x & y;
    case TOKEN_EQUAL:
        return x == y;
    case TOKEN_NOT_EQUAL:
        return x != y;
    case TOKEN_LESS:
        return x < y;
    case TOKEN_GREATER:
        return x > y;
    case TOKEN_LESS_EQUAL:
        return x <= y;
    case TOKEN_GREATER_EQUAL:
        return x >= y;
    case TOKEN_SHIFT_LEFT:
        return (int64_t)((uint64_t)x << (y & 63));
    case TOKEN_SHIFT_RIGHT:
        return x >> (y & 63);
    case TOKEN_PLUS:
        return (int64_t)((uint64_t)x + (uint64_t)y);
    case TOKEN_MINUS:
        return (int64_t)((uint64_t)x - (uint64_t)y);
    case TOKEN_STAR:
        return (int64_t)((uint64_t)x * (uint64_t)y);
    case TOKEN_SLASH:
    case TOKEN_PERCENT:
        return divide(e, kind, x, y);
    default:
        tsr_session_fail(e->session, "the preprocessor has no operator '^^'");
    }
}

static int64_t evaluate(struct evaluator *e, unsigned lowest_precedence)
{
    bool was_skipped = e->is_skipped;
    int64_t value;

    if (++e->nesting > LIMIT_NESTING)
        tsr_session_fail_limit(e->session, "nesting", LIMIT_NESTING);
    value = evaluate_unary(e);
    while (tsr_glsl_precedence(e->token.kind) >= lowest_precedence) {
        enum token_kind kind = e->token.kind;
        int64_t right;

        e->is_skipped |= (kind == TOKEN_OR && value) || (kind == TOKEN_AND && !value);
        advance(e);
        right = evaluate(e, tsr_glsl_precedence(kind) + 1);
        e->is_skipped = was_skipped;
        value = apply(e, kind, value, right);
    }
    e->nesting--;
    return value;
}

size_t tsr_glsl_evaluate_line(struct expander *expander, const struct token_list *line, bool is_es,
                              int64_t *values, size_t most)
{
    struct evaluator e = { .expander = expander, .session = expander->session, .is_es = is_es };
    size_t count = 0;

    tsr_glsl_open_tokens(expander, line);
    advance(&e);
    do
        values[count++] = evaluate(&e, 1);
    while (count < most && e.token.kind != TOKEN_END);
    if (e.token.kind != TOKEN_END)
        tsr_session_fail(e.session, "unexpected '%s' in the directive",
                         tsr_glsl_spelling(&e.token));
    tsr_glsl_close_tokens(expander);
    return count;
}
