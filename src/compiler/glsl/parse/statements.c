/* The grammar of statements, with the few rules about where each may stand. */
#include "compiler/glsl/parse/parser.h"

static void parse_statement(struct parser *p, struct sequence *sequence);

struct statement *tsr_glsl_parse_body(struct parser *p)
{
    struct sequence sequence = { 0 };

    tsr_glsl_expect(p, TOKEN_LEFT_BRACE);
    while (!tsr_glsl_accept(p, TOKEN_RIGHT_BRACE))
        parse_statement(p, &sequence);
    return sequence.first;
}

static struct statement *group(struct parser *p, struct statement *body)
{
    struct statement *statement = tsr_glsl_new_statement(&p->checker, STATEMENT_GROUP, NULL);

    statement->body = body;
    return statement;
}

/* The statement that an if or a loop controls, as one group. */
static struct statement *parse_controlled(struct parser *p, bool has_own_scope)
{
    struct sequence sequence = { 0 };

    if (has_own_scope)
        tsr_glsl_open_scope(&p->checker);
    if (tsr_glsl_sees(p, TOKEN_LEFT_BRACE))
        sequence.first = tsr_glsl_parse_body(p);
    else
        parse_statement(p, &sequence);
    if (has_own_scope)
        tsr_glsl_close_scope(&p->checker);
    return group(p, sequence.first);
}

/* `declarations` is NULL where the condition cannot declare a variable. */
static struct expression *parse_condition(struct parser *p, struct sequence *declarations)
{
    struct expression *condition = declarations && tsr_glsl_sees_declaration(p)
                                       ? tsr_glsl_parse_declared_condition(p, declarations)
                                       : tsr_glsl_parse_expression(p);

    return tsr_glsl_as_type(&p->checker, condition, BASIC(BOOL), "the condition");
}

static struct expression *parse_enclosed_condition(struct parser *p, struct sequence *declarations)
{
    struct expression *condition;

    tsr_glsl_expect(p, TOKEN_LEFT_PAREN);
    condition = parse_condition(p, declarations);
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return condition;
}

/* A chain of "else if" is read in a loop, so that its length is not a depth. */
static struct statement *parse_if(struct parser *p)
{
    struct statement *first = NULL, **link = &first;

    do {
        *link =
            tsr_glsl_new_statement(&p->checker, STATEMENT_IF, parse_enclosed_condition(p, NULL));
        (*link)->body = parse_controlled(p, true);
        link = &(*link)->otherwise;
        if (!tsr_glsl_accept_keyword(p, KEYWORD_ELSE))
            return first;
    } while (tsr_glsl_accept_keyword(p, KEYWORD_IF));
    *link = parse_controlled(p, true);
    return first;
}

/* Loops */

static void parse_simple_statement(struct parser *p, struct sequence *sequence)
{
    if (tsr_glsl_sees_declaration(p)) {
        tsr_glsl_parse_declaration(p, sequence);
    } else if (!tsr_glsl_accept(p, TOKEN_SEMICOLON)) {
        tsr_glsl_append_statement(sequence,
                                  tsr_glsl_new_statement(&p->checker, STATEMENT_EXPRESSION,
                                                         tsr_glsl_parse_expression(p)));
        tsr_glsl_expect(p, TOKEN_SEMICOLON);
    }
}

static void parse_for_head(struct parser *p, struct statement *loop, struct sequence *start)
{
    tsr_glsl_expect(p, TOKEN_LEFT_PAREN);
    parse_simple_statement(p, start);
    if (!tsr_glsl_sees(p, TOKEN_SEMICOLON))
        loop->expression = parse_condition(p, start);
    tsr_glsl_expect(p, TOKEN_SEMICOLON);
    if (!tsr_glsl_sees(p, TOKEN_RIGHT_PAREN))
        loop->step = tsr_glsl_parse_expression(p);
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
}

static struct statement *parse_loop(struct parser *p, enum keyword keyword)
{
    struct statement *loop = tsr_glsl_new_statement(&p->checker, STATEMENT_LOOP, NULL);
    struct statement *outer_loop = p->loop, *outer_breakable = p->breakable;
    struct sequence start = { 0 };

    loop->tests_last = keyword == KEYWORD_DO;
    tsr_glsl_open_scope(&p->checker);
    if (keyword == KEYWORD_FOR)
        parse_for_head(p, loop, &start);
    else if (keyword == KEYWORD_WHILE)
        loop->expression = parse_enclosed_condition(p, &start);
    loop->start = start.first;

    p->loop = p->breakable = loop;
    loop->body = parse_controlled(p, false);
    p->loop = outer_loop;
    p->breakable = outer_breakable;
    tsr_glsl_close_scope(&p->checker);

    if (loop->tests_last) {
        if (!tsr_glsl_accept_keyword(p, KEYWORD_WHILE))
            tsr_glsl_fail_expected(p, "'while'");
        loop->expression = parse_enclosed_condition(p, NULL);
        tsr_glsl_expect(p, TOKEN_SEMICOLON);
    }
    return loop;
}

/* Switches */

static bool sees_label(struct parser *p)
{
    return tsr_glsl_keyword_at(p, 0) == KEYWORD_CASE ||
           tsr_glsl_keyword_at(p, 0) == KEYWORD_DEFAULT;
}

static struct statement *parse_label(struct parser *p, const struct type *selector,
                                     struct name_table *seen)
{
    struct expression *value = NULL;
    struct name *key;

    if (tsr_glsl_accept_keyword(p, KEYWORD_CASE)) {
        value = tsr_glsl_parse_expression(p);
        /* Converting either to uint would change no bits. */
        if (!tsr_glsl_is_constant_integer(value) ||
            (value->type != selector && !tsr_glsl_has(&p->checker, FEATURE_INT_TO_UINT)))
            tsr_session_fail(p->session, "the label must be a constant %s", selector->name);
    } else if (!tsr_glsl_accept_keyword(p, KEYWORD_DEFAULT)) {
        tsr_glsl_fail_expected(p, "'case' or 'default'");
    }
    key = tsr_glsl_intern(
        p->session, seen,
        value ? tsr_session_format(p->session, "case %d", (int32_t)value->words[0]) : "default");
    if (key->meaning)
        tsr_session_fail(p->session, "the switch has '%s' twice", key->text);
    key->meaning = key;
    tsr_glsl_expect(p, TOKEN_COLON);
    if (tsr_glsl_accept(p, TOKEN_RIGHT_BRACE))
        tsr_session_fail(p->session, "a statement must follow the last label");
    return tsr_glsl_new_statement(&p->checker, STATEMENT_CASE, value);
}

static struct statement *parse_case(struct parser *p, const struct type *selector,
                                    struct name_table *seen)
{
    struct statement *label = parse_label(p, selector, seen);
    struct sequence body = { 0 };

    while (!sees_label(p) && !tsr_glsl_sees(p, TOKEN_RIGHT_BRACE))
        parse_statement(p, &body);
    /* Later cases see these variables without running their initializers, so they need storage. */
    for (const struct statement *statement = body.first; statement; statement = statement->next) {
        if (statement->kind == STATEMENT_DECLARE)
            statement->variable->writes++;
    }
    label->body = body.first;
    return label;
}

static struct statement *parse_switch(struct parser *p)
{
    struct statement *statement, *outer_breakable = p->breakable;
    struct sequence cases = { 0 };
    struct name_table seen = { 0 };
    const struct type *selector;

    tsr_glsl_expect(p, TOKEN_LEFT_PAREN);
    statement = tsr_glsl_new_statement(&p->checker, STATEMENT_SWITCH, tsr_glsl_parse_expression(p));
    selector = statement->expression->type;
    if (!tsr_glsl_is_scalar(selector) || !tsr_glsl_is_integral(selector))
        tsr_session_fail(p->session, "a switch needs an integer, not %s",
                         tsr_glsl_type_name(p->session, selector));
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    tsr_glsl_expect(p, TOKEN_LEFT_BRACE);

    tsr_glsl_open_scope(&p->checker);
    p->breakable = statement;
    while (!tsr_glsl_accept(p, TOKEN_RIGHT_BRACE))
        tsr_glsl_append_statement(&cases, parse_case(p, selector, &seen));
    p->breakable = outer_breakable;
    tsr_glsl_close_scope(&p->checker);
    statement->body = cases.first;
    return statement;
}

/* Jumps */

static struct statement *parse_jump(struct parser *p, enum keyword keyword)
{
    struct checker *c = &p->checker;

    if (keyword == KEYWORD_RETURN)
        return tsr_glsl_return(c, tsr_glsl_sees(p, TOKEN_SEMICOLON) ? NULL
                                                                    : tsr_glsl_parse_expression(p));
    if (keyword == KEYWORD_DISCARD) {
        if (c->unit->stage != TSR_STAGE_FRAGMENT)
            tsr_session_fail(p->session, "only the fragment stage can discard");
        return tsr_glsl_new_statement(c, STATEMENT_DISCARD, NULL);
    }
    if (keyword == KEYWORD_BREAK) {
        if (!p->breakable)
            tsr_session_fail(p->session, "'break' stands outside any loop or switch");
        return tsr_glsl_new_statement(c, STATEMENT_BREAK, NULL);
    }
    if (!p->loop)
        tsr_session_fail(p->session, "'continue' stands outside any loop");
    p->loop->has_continue = true;
    return tsr_glsl_new_statement(c, STATEMENT_CONTINUE, NULL);
}

static void parse_statement(struct parser *p, struct sequence *sequence)
{
    enum keyword keyword = tsr_glsl_keyword_at(p, 0);
    bool is_loop = keyword >= KEYWORD_FOR && keyword <= KEYWORD_DO;
    bool is_control = is_loop || keyword == KEYWORD_IF || keyword == KEYWORD_SWITCH;

    tsr_glsl_enter_nesting(p);
    p->checker.control_depth += is_control;
    if (tsr_glsl_sees(p, TOKEN_LEFT_BRACE)) {
        tsr_glsl_append_statement(sequence, parse_controlled(p, true));
    } else if (tsr_glsl_accept_keyword(p, KEYWORD_IF)) {
        tsr_glsl_append_statement(sequence, parse_if(p));
    } else if (tsr_glsl_accept_keyword(p, KEYWORD_SWITCH)) {
        tsr_glsl_append_statement(sequence, parse_switch(p));
    } else if (is_loop) {
        tsr_glsl_take(p);
        tsr_glsl_append_statement(sequence, parse_loop(p, keyword));
    } else if (keyword >= KEYWORD_BREAK && keyword <= KEYWORD_DISCARD) {
        tsr_glsl_take(p);
        tsr_glsl_append_statement(sequence, parse_jump(p, keyword));
        tsr_glsl_expect(p, TOKEN_SEMICOLON);
    } else {
        parse_simple_statement(p, sequence);
    }
    p->checker.control_depth -= is_control;
    tsr_glsl_leave_nesting(p);
}
