/* Declarations and definitions of functions. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

static void check_result(struct checker *c, struct declarator *head, size_t parameter_count)
{
    const struct type *type = head->type;

    tsr_glsl_check_new_name(c, head->name);
    tsr_glsl_check_placement(c, SITE_RESULT, STORAGE_LOCAL, head);
    tsr_glsl_settle_precision(c, head);
    tsr_glsl_check_value_size(c->session, type);
    if (type->base == BASE_ARRAY || (c->language->is_es && (type->holds & HOLDS(BASE_ARRAY))))
        tsr_glsl_require(c, FEATURE_120, "returning an array");
    if (tsr_glsl_has_open_size(type) || (type->holds & HOLDS_OPAQUE) ||
        (type->element && tsr_glsl_without_arrays(type) == BASIC(VOID)))
        tsr_session_fail(c->session, "a function cannot return %s",
                         tsr_glsl_type_name(c->session, type));
    if (!strcmp(head->name->text, "main") && (type != BASIC(VOID) || parameter_count))
        tsr_session_fail(c->session, "main() must take nothing and return void");
}

static void check_parameter(struct checker *c, struct declarator *parameter)
{
    qualifier_set *flags = &parameter->qualifiers.flags;
    const struct type *type = parameter->type;

    c->session->at = parameter->at;
    tsr_glsl_check_placement(c, SITE_PARAMETER, STORAGE_LOCAL, parameter);
    tsr_glsl_settle_precision(c, parameter);
    tsr_glsl_check_image(c, STORAGE_LOCAL, parameter);
    if (tsr_glsl_has_open_size(type) || tsr_glsl_without_arrays(type) == BASIC(VOID))
        tsr_session_fail(c->session, "a parameter cannot have the type %s",
                         tsr_glsl_type_name(c->session, type));
    if (!(*flags & QUALIFIER_OUT))
        *flags |= QUALIFIER_IN;
    else if ((*flags & QUALIFIER_CONST) || (type->holds & HOLDS_OPAQUE))
        tsr_session_fail(c->session, "constants and opaque types cannot be 'out' parameters");
    else if (type->base == BASE_ARRAY && c->language->version == 110)
        tsr_glsl_require(c, FEATURE_120, "an array as an 'out' parameter");
}

static struct name *find_overload(struct checker *c, const struct symbol *symbol,
                                  const struct declarator_list *parameters)
{
    const void *record = symbol;

    for (size_t i = 0; i < parameters->count; i++)
        record = tsr_glsl_after_parameter(c, record, parameters->items[i].type);
    return tsr_glsl_after_parameter(c, record, NULL);
}

static void check_agreement(struct checker *c, const struct function *function,
                            const struct declarator *head, const struct declarator_list *parameters,
                            bool has_body)
{
    if (!tsr_glsl_same_type(function->result, head->type) ||
        function->result_precision != head->qualifiers.precision)
        tsr_session_fail(c->session, "'%s' was declared with another result", function->name);
    for (size_t i = 0; i < parameters->count; i++) {
        const struct qualifiers *old = &function->parameters[i]->qualifiers,
                                *now = &parameters->items[i].qualifiers;

        if (old->flags != now->flags)
            tsr_session_fail(c->session, "parameter %zu of '%s' was declared with other qualifiers",
                             i + 1, function->name);
        if (old->precision != now->precision)
            tsr_session_warn(c->session,
                             "parameter %zu of '%s' was declared with another precision", i + 1,
                             function->name);
    }
    if (has_body && function->is_defined)
        tsr_session_fail(c->session, "'%s' is already defined", function->name);
    if (!has_body && c->language->version == 100 && function->has_prototype)
        tsr_session_fail(c->session, "'%s' is already declared", function->name);
}

static struct function *new_function(struct checker *c, const struct declarator *head,
                                     const struct declarator_list *parameters)
{
    struct function *function = tsr_session_kept(c->session, 1, sizeof *function),
                    *outer = c->function;

    function->name = tsr_session_keep_text(c->session, head->name->text);
    function->id = c->unit->functions.count;
    function->result = head->type;
    function->result_precision = head->qualifiers.precision;
    function->parameter_count = parameters->count;
    function->parameters =
        tsr_session_kept(c->session, parameters->count, sizeof *function->parameters);
    c->function = function;
    for (size_t i = 0; i < parameters->count; i++)
        function->parameters[i] = tsr_glsl_new_variable(c, STORAGE_LOCAL, &parameters->items[i]);
    c->function = outer;
    LIST_APPEND_KEPT(c->session, c->unit->functions, function);
    return function;
}

static struct function *declare_subroutine_type(struct checker *c, const struct declarator *head,
                                                const struct declarator_list *parameters,
                                                bool has_body)
{
    struct function *type = new_function(c, head, parameters);

    if (has_body)
        tsr_session_fail(c->session, "the subroutine type '%s' cannot have a body", type->name);
    tsr_glsl_associate_subroutine(c, type, &head->qualifiers, false);
    type->is_subroutine_type = true;
    for (size_t i = 0; i < parameters->count; i++)
        type->parameters[i]->writes = (type->parameters[i]->qualifiers.flags & QUALIFIER_OUT) != 0;
    tsr_glsl_add_symbol(c, head->name, SYMBOL_SUBROUTINE_TYPE)->overloads = type;
    return type;
}

struct function *tsr_glsl_declare_function(struct checker *c, struct declarator *head,
                                           struct declarator_list *parameters, bool has_body)
{
    struct symbol *symbol = tsr_glsl_look_up(c, head->name, true);
    struct function *function;
    struct name *overload;

    for (size_t i = 0; i < parameters->count; i++)
        check_parameter(c, &parameters->items[i]);
    c->session->at = head->at;
    check_result(c, head, parameters->count);
    if (!tsr_glsl_at_global_scope(c) && (has_body || c->language->version != 110))
        tsr_session_fail(c->session, "functions must be declared at global scope");
    if (c->language->is_es &&
        tsr_glsl_is_built_in_function(c, head->name,
                                      tsr_glsl_has(c, FEATURE_ES_300) ? NULL : parameters))
        tsr_session_fail(c->session, "the built-in function '%s' cannot be redeclared",
                         head->name->text);
    if ((head->qualifiers.flags & QUALIFIER_SUBROUTINE) && !head->qualifiers.subroutine_types)
        return declare_subroutine_type(c, head, parameters, has_body);

    if (!symbol || symbol->kind != SYMBOL_FUNCTION)
        symbol = tsr_glsl_add_symbol(c, head->name, SYMBOL_FUNCTION);
    overload = find_overload(c, symbol, parameters);
    function = overload->meaning;
    if (function) {
        check_agreement(c, function, head, parameters, has_body);
    } else {
        function = new_function(c, head, parameters);
        function->next_overload = symbol->overloads;
        overload->meaning = symbol->overloads = function;
    }
    function->has_prototype |= !has_body;
    tsr_glsl_associate_subroutine(c, function, &head->qualifiers, has_body);
    return function;
}

void tsr_glsl_begin_function(struct checker *c, struct function *function,
                             const struct declarator_list *parameters)
{
    c->function = function;
    function->is_defined = true;
    tsr_glsl_open_scope(c);
    for (size_t i = 0; i < parameters->count; i++) {
        struct variable *variable = function->parameters[i];
        struct name *name = parameters->items[i].name;

        c->session->at = parameters->items[i].at;
        variable->writes += (variable->qualifiers.flags & QUALIFIER_OUT) != 0;
        if (!name)
            tsr_session_fail(c->session, "the parameters of a definition need names");
        variable->name = tsr_session_keep_text(c->session, name->text);
        tsr_glsl_add_parameter_symbol(c, name)->variable = variable;
    }
    /* In the older versions a variable of the body may hide a parameter. */
    if (!tsr_glsl_is_at_least(c->language, 420, 300))
        tsr_glsl_open_scope(c);
}

void tsr_glsl_end_function(struct checker *c, struct statement *body)
{
    struct function *function = c->function;

    if (function->result != BASIC(VOID) && !function->return_count)
        tsr_session_fail(c->session, "'%s' must return a value, but has no return statement",
                         function->name);
    function->body = body;
    while (!tsr_glsl_at_global_scope(c))
        tsr_glsl_close_scope(c);
    c->function = &c->unit->initializers;
}

struct statement *tsr_glsl_return(struct checker *c, struct expression *value)
{
    struct function *function = c->function;

    if (value && function->result == BASIC(VOID))
        tsr_session_fail(c->session, "'%s' is void, so it cannot return a value", function->name);
    if (!value && function->result != BASIC(VOID))
        tsr_session_fail(c->session, "'%s' must return a value", function->name);
    if (value && !tsr_glsl_same_type(value->type, function->result)) {
        value = tsr_glsl_as_type(c, value, function->result, "the returned value");
        tsr_glsl_require(c, FEATURE_420PACK, "converting a returned value");
    }
    function->return_count++;
    return tsr_glsl_new_statement(c, STATEMENT_RETURN, value);
}
