/* The grammar of types and declarations. */
#include "compiler/glsl/parse/parser.h"

#include "compiler/session/limits.h"

/* Types */

const struct type *tsr_glsl_peek_type(struct parser *p)
{
    struct name *name = tsr_glsl_peek(p, 0)->name;
    const struct symbol *symbol;

    if (tsr_glsl_keyword_at(p, 0) == KEYWORD_TYPE)
        return name->word->type;
    if (!tsr_glsl_sees_identifier(p, 0))
        return NULL;
    symbol = tsr_glsl_look_up(&p->checker, name, false);
    return symbol && symbol->kind == SYMBOL_TYPE ? symbol->type : NULL;
}

/* The first pair of brackets is the outermost dimension. */
static const struct type *parse_brackets(struct parser *p, const struct type *type)
{
    struct expression_list sizes = { 0 };

    while (tsr_glsl_accept(p, TOKEN_LEFT_BRACKET)) {
        struct expression *size =
            tsr_glsl_sees(p, TOKEN_RIGHT_BRACKET) ? NULL : tsr_glsl_parse_conditional(p);

        tsr_glsl_expect(p, TOKEN_RIGHT_BRACKET);
        if (sizes.count == LIMIT_TYPE_NESTING)
            tsr_session_fail_limit(p->session, "the nesting of types", LIMIT_TYPE_NESTING);
        LIST_APPEND(p->session, sizes, size);
    }
    while (sizes.count)
        type = tsr_glsl_array_of(&p->checker, type, sizes.items[--sizes.count]);
    return type;
}

/* Reads the name, and the brackets after it. `head` has the qualifiers and the type so far. */
static void parse_declarator(struct parser *p, const struct declarator *head,
                             struct declarator *declarator)
{
    *declarator = *head;
    declarator->name = tsr_glsl_expect_identifier(p);
    declarator->at = p->session->at;
    declarator->type = parse_brackets(p, head->type);
}

static struct declarator_list parse_members(struct parser *p, bool allows_definitions)
{
    struct declarator_list members = { 0 };

    tsr_glsl_expect(p, TOKEN_LEFT_BRACE);
    tsr_glsl_enter_nesting(p);
    do {
        struct declarator head = { 0 }, member;

        tsr_glsl_parse_qualifiers(p, &head.qualifiers);
        if (!allows_definitions && tsr_glsl_accept_keyword(p, KEYWORD_STRUCT))
            tsr_session_fail(p->session, "a structure cannot be defined here");
        head.type = tsr_glsl_parse_type(p);
        do {
            parse_declarator(p, &head, &member);
            LIST_APPEND(p->session, members, member);
        } while (tsr_glsl_accept(p, TOKEN_COMMA));
        tsr_glsl_expect(p, TOKEN_SEMICOLON);
    } while (!tsr_glsl_accept(p, TOKEN_RIGHT_BRACE));
    tsr_glsl_leave_nesting(p);
    return members;
}

static const struct type *parse_struct(struct parser *p)
{
    struct name *name = tsr_glsl_sees(p, TOKEN_LEFT_BRACE) ? NULL : tsr_glsl_expect_identifier(p);
    struct declarator_list members = parse_members(p, p->checker.language->version == 110);

    return tsr_glsl_declare_struct(&p->checker, name, &members);
}

const struct type *tsr_glsl_parse_type(struct parser *p)
{
    const struct type *type = tsr_glsl_peek_type(p);

    if (type) {
        tsr_glsl_take(p);
        tsr_glsl_require(&p->checker, type->feature, type->name);
    } else if (tsr_glsl_accept_keyword(p, KEYWORD_STRUCT)) {
        type = parse_struct(p);
    } else {
        tsr_glsl_fail_expected(p, "a type");
    }
    if (tsr_glsl_sees(p, TOKEN_LEFT_BRACKET))
        tsr_glsl_require(&p->checker, FEATURE_ARRAY_TYPES, "an array type");
    return parse_brackets(p, type);
}

/* Variables */

static struct expression *parse_initializer(struct parser *p, const struct type *type)
{
    struct expression_list parts = { 0 };

    if (!tsr_glsl_accept(p, TOKEN_LEFT_BRACE))
        return tsr_glsl_parse_assignment(p);
    tsr_glsl_require(&p->checker, FEATURE_420PACK, "an initializer in braces");
    do {
        struct expression *part =
            parse_initializer(p, tsr_glsl_part_type(&p->checker, type, parts.count));

        LIST_APPEND(p->session, parts, part);
    } while (tsr_glsl_accept(p, TOKEN_COMMA) && !tsr_glsl_sees(p, TOKEN_RIGHT_BRACE));
    tsr_glsl_expect(p, TOKEN_RIGHT_BRACE);
    return tsr_glsl_construct_from_parts(&p->checker, type, &parts);
}

static void parse_variables(struct parser *p, struct declarator *head, struct sequence *sequence)
{
    /* The grammar lets a list start with the bare type: "int, a;". */
    tsr_glsl_accept(p, TOKEN_COMMA);
    do {
        struct declarator declarator;
        struct expression *initializer = NULL;

        parse_declarator(p, head, &declarator);
        if (tsr_glsl_accept(p, TOKEN_ASSIGN))
            initializer = parse_initializer(p, declarator.type);
        tsr_glsl_append_statement(sequence,
                                  tsr_glsl_declare_variable(&p->checker, &declarator, initializer));
        /* In a list of atomic counters, the others follow the first. */
        head->qualifiers.flags &= ~QUALIFIER_OFFSET;
    } while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_SEMICOLON);
}

struct expression *tsr_glsl_parse_declared_condition(struct parser *p, struct sequence *sequence)
{
    struct declarator declarator = { 0 };
    struct expression *value;

    tsr_glsl_parse_qualifiers(p, &declarator.qualifiers);
    declarator.type = tsr_glsl_parse_type(p);
    declarator.name = tsr_glsl_expect_identifier(p);
    declarator.at = p->session->at;
    tsr_glsl_expect(p, TOKEN_ASSIGN);
    value = parse_initializer(p, declarator.type);
    tsr_glsl_append_statement(sequence, tsr_glsl_declare_variable(&p->checker, &declarator, NULL));
    return tsr_glsl_assign(&p->checker, OPERATOR_NONE,
                           tsr_glsl_name_expression(&p->checker, declarator.name), value);
}

/* Functions and blocks */

bool tsr_glsl_open_list(struct parser *p)
{
    tsr_glsl_expect(p, TOKEN_LEFT_PAREN);
    if (tsr_glsl_peek_type(p) == BASIC(VOID) && tsr_glsl_peek(p, 1)->kind == TOKEN_RIGHT_PAREN)
        tsr_glsl_take(p);
    return !tsr_glsl_accept(p, TOKEN_RIGHT_PAREN);
}

static struct declarator_list parse_parameters(struct parser *p)
{
    struct declarator_list parameters = { 0 };

    if (!tsr_glsl_open_list(p))
        return parameters;
    do {
        struct declarator head = { .at = tsr_glsl_peek(p, 0)->at }, parameter;

        tsr_glsl_parse_qualifiers(p, &head.qualifiers);
        head.type = tsr_glsl_parse_type(p);
        parameter = head;
        if (tsr_glsl_sees(p, TOKEN_IDENTIFIER))
            parse_declarator(p, &head, &parameter);
        LIST_APPEND(p->session, parameters, parameter);
    } while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_RIGHT_PAREN);
    return parameters;
}

static void parse_function(struct parser *p, struct declarator *head)
{
    struct declarator_list parameters;
    struct function *function;

    head->name = tsr_glsl_expect_identifier(p);
    head->at = p->session->at;
    parameters = parse_parameters(p);
    function = tsr_glsl_declare_function(&p->checker, head, &parameters,
                                         tsr_glsl_sees(p, TOKEN_LEFT_BRACE));
    if (tsr_glsl_sees(p, TOKEN_LEFT_BRACE)) {
        tsr_glsl_begin_function(&p->checker, function, &parameters);
        tsr_glsl_end_function(&p->checker, tsr_glsl_parse_body(p));
    } else {
        tsr_glsl_expect(p, TOKEN_SEMICOLON);
    }
}

static void parse_block(struct parser *p, struct declarator *head)
{
    struct name *name = tsr_glsl_expect_identifier(p);
    struct declarator_list members;
    struct declarator instance;

    head->at = p->session->at;
    head->type = BASIC(VOID);
    members = parse_members(p, !tsr_glsl_has(&p->checker, FEATURE_150));
    instance = *head;
    if (!tsr_glsl_sees(p, TOKEN_SEMICOLON))
        parse_declarator(p, head, &instance);
    tsr_glsl_expect(p, TOKEN_SEMICOLON);
    tsr_glsl_declare_block(&p->checker, name, &instance, &members);
}

static void parse_subroutine_uniforms(struct parser *p, struct declarator *head)
{
    const struct function *type =
        tsr_glsl_find_subroutine_type(&p->checker, tsr_glsl_expect_identifier(p));

    head->type = parse_brackets(p, BASIC(UINT));
    do {
        struct declarator declarator;

        parse_declarator(p, head, &declarator);
        tsr_glsl_declare_subroutine_uniform(&p->checker, type, &declarator);
    } while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_SEMICOLON);
}

/* Declarations */

static void parse_default_precision(struct parser *p)
{
    enum precision precision = tsr_glsl_keyword_at(p, 0) == KEYWORD_QUALIFIER
                                   ? tsr_glsl_peek(p, 0)->name->word->precision
                                   : PRECISION_NONE;

    if (!precision)
        tsr_glsl_fail_expected(p, "lowp, mediump or highp");
    tsr_glsl_take(p);
    tsr_glsl_set_default_precision(&p->checker, tsr_glsl_parse_type(p), precision);
    tsr_glsl_expect(p, TOKEN_SEMICOLON);
}

/* As in "invariant a, b;", which qualifies variables that exist. */
static bool sees_requalification(struct parser *p, const struct qualifiers *qualifiers)
{
    return qualifiers->flags && !(qualifiers->flags & ~(QUALIFIER_INVARIANT | QUALIFIER_PRECISE)) &&
           tsr_glsl_sees_identifier(p, 0) && !tsr_glsl_peek_type(p);
}

static void parse_requalification(struct parser *p, const struct qualifiers *qualifiers)
{
    do
        tsr_glsl_requalify(&p->checker, tsr_glsl_expect_identifier(p), qualifiers->flags);
    while (tsr_glsl_accept(p, TOKEN_COMMA));
    tsr_glsl_expect(p, TOKEN_SEMICOLON);
}

/* A type begins a constructor if a parenthesis follows it and its brackets. */
bool tsr_glsl_sees_declaration(struct parser *p)
{
    enum keyword keyword = tsr_glsl_keyword_at(p, 0);
    size_t distance = 1;

    if (keyword == KEYWORD_STRUCT || keyword == KEYWORD_PRECISION || tsr_glsl_sees_qualifier(p))
        return true;
    if (!tsr_glsl_peek_type(p))
        return false;
    for (size_t depth = 0; depth || tsr_glsl_peek(p, distance)->kind == TOKEN_LEFT_BRACKET;
         distance++) {
        enum token_kind kind = tsr_glsl_peek(p, distance)->kind;

        if (kind == TOKEN_END)
            break;
        depth += (kind == TOKEN_LEFT_BRACKET) - (kind == TOKEN_RIGHT_BRACKET);
    }
    return tsr_glsl_peek(p, distance)->kind != TOKEN_LEFT_PAREN;
}

void tsr_glsl_parse_declaration(struct parser *p, struct sequence *sequence)
{
    struct declarator *head = tsr_session_scratch(p->session, 1, sizeof *head);
    bool is_qualified = tsr_glsl_sees_qualifier(p);

    if (tsr_glsl_accept_keyword(p, KEYWORD_PRECISION)) {
        parse_default_precision(p);
        return;
    }
    tsr_glsl_parse_qualifiers(p, &head->qualifiers);
    if (is_qualified && tsr_glsl_accept(p, TOKEN_SEMICOLON)) {
        tsr_glsl_declare_defaults(&p->checker, head);
    } else if (is_qualified && tsr_glsl_sees_identifier(p, 0) &&
               tsr_glsl_peek(p, 1)->kind == TOKEN_LEFT_BRACE) {
        parse_block(p, head);
    } else if ((head->qualifiers.flags & QUALIFIER_SUBROUTINE) &&
               (head->qualifiers.flags & QUALIFIER_UNIFORM)) {
        parse_subroutine_uniforms(p, head);
    } else if (sees_requalification(p, &head->qualifiers)) {
        parse_requalification(p, &head->qualifiers);
    } else {
        head->type = tsr_glsl_parse_type(p);
        if (tsr_glsl_accept(p, TOKEN_SEMICOLON))
            tsr_glsl_declare_type_alone(&p->checker, head);
        else if (tsr_glsl_peek(p, 1)->kind == TOKEN_LEFT_PAREN)
            parse_function(p, head);
        else
            parse_variables(p, head, sequence);
    }
}

void tsr_glsl_parse_unit(struct parser *p)
{
    struct sequence initializers = { 0 };

    tsr_glsl_open_scope(&p->checker);
    while (!tsr_glsl_sees(p, TOKEN_END)) {
        if (!tsr_glsl_accept(p, TOKEN_SEMICOLON))
            tsr_glsl_parse_declaration(p, &initializers);
    }
    p->checker.unit->initializers.body = initializers.first;
}
