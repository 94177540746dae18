/* Subroutines and subroutine uniforms. A subroutine type is kept as a function without a body. */
#include "compiler/glsl/check/checker.h"

const struct function *tsr_glsl_find_subroutine_type(struct checker *c, struct name *name)
{
    const struct symbol *symbol = name->meaning;

    if (!symbol || symbol->kind != SYMBOL_SUBROUTINE_TYPE)
        tsr_session_fail(c->session, "'%s' is not a subroutine type", name->text);
    return symbol->overloads;
}

static void associate(struct checker *c, struct function *function, const struct function *type)
{
    if (!tsr_glsl_same_signature(c->session, function, type))
        tsr_session_fail(
            c->session,
            "'%s' differs from its subroutine type '%s' in its parameters or its result",
            function->name, type->name);
    LIST_APPEND_KEPT(c->session, function->subroutine_types, type);
}

void tsr_glsl_associate_subroutine(struct checker *c, struct function *function,
                                   const struct qualifiers *qualifiers, bool has_body)
{
    bool has_index = qualifiers->flags & QUALIFIER_INDEX;

    if (has_index && !qualifiers->subroutine_types)
        tsr_session_fail(c->session, "'%s' is no subroutine, so it cannot have an index",
                         function->name);
    if (!qualifiers->subroutine_types)
        return;
    if (!has_body)
        tsr_session_fail(c->session, "the subroutine '%s' needs a body", function->name);
    if (qualifiers->index >= TSR_MAX_SUBROUTINES)
        tsr_session_fail_limit(c->session, "the subroutines of one stage", TSR_MAX_SUBROUTINES);
    function->subroutine_index = has_index ? (int32_t)qualifiers->index : -1;
    for (const struct subroutine_type_name *name = qualifiers->subroutine_types; name;
         name = name->next)
        associate(
            c, function,
            tsr_glsl_find_subroutine_type(c, tsr_glsl_intern(c->session, &c->names, name->text)));
}

void tsr_glsl_declare_subroutine_uniform(struct checker *c, const struct function *type,
                                         const struct declarator *declarator)
{
    const struct qualifiers *qualifiers = &declarator->qualifiers;
    struct variable *variable;

    c->session->at = declarator->at;
    tsr_glsl_check_placement(c, SITE_VARIABLE, tsr_glsl_storage_of(c, qualifiers), declarator);
    if (qualifiers->subroutine_types || qualifiers->precision)
        tsr_session_fail(c->session,
                         "a subroutine uniform takes no list of types, and no precision");
    if (tsr_glsl_has_open_size(declarator->type))
        tsr_session_fail(c->session, "the array '%s' needs a size", declarator->name->text);
    variable = tsr_glsl_new_variable(c, STORAGE_SUBROUTINE, declarator);
    variable->subroutine_type = type;
    tsr_glsl_add_symbol(c, declarator->name, SYMBOL_SUBROUTINE_UNIFORM)->variable = variable;
}
