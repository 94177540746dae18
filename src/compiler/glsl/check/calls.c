/* Makes the tree of a call, once its function is chosen. */
#include "compiler/glsl/check/overloads.h"

static struct expression *finish_built_in(struct checker *c, struct expression *call,
                                          const struct candidate *chosen)
{
    const struct built_in_function *function = chosen->built_in;

    tsr_glsl_require(c, function->feature,
                     tsr_glsl_tolerates_feature(c->language, function->feature)
                         ? tsr_session_format(c->session, "this form of %s", function->name)
                         : function->name);
    call->kind = EXPRESSION_BUILT_IN;
    call->built_in = function;
    call->instance = chosen->instance - tsr_glsl_basic_types;
    if (function->intrinsic || function->is_never_constant || chosen->signature.written) {
        call->needs_guard = true;
        return tsr_glsl_check_intrinsic(c, call);
    }
    /* In GLSL 1.10 no call is a constant expression. */
    return c->language->version == 110 ? call : tsr_glsl_fold(c, call);
}

/* `selection` is NULL unless a subroutine uniform is called. */
static struct expression *make_call(struct checker *c, const struct candidate *chosen,
                                    struct expression_list *arguments, struct expression *selection)
{
    struct expression *call;

    for (size_t i = 0; i < arguments->count; i++) {
        if (tsr_glsl_parameter_direction(chosen, i) & QUALIFIER_IN)
            tsr_glsl_check_readable(c, arguments->items[i]);
        if (tsr_glsl_parameter_direction(chosen, i) & QUALIFIER_OUT)
            tsr_glsl_mark_written(c, arguments->items[i]);
        else
            arguments->items[i] = tsr_glsl_as_type(
                c, arguments->items[i], tsr_glsl_parameter_type(chosen, i), "the argument");
    }
    if (selection)
        LIST_APPEND(c->session, *arguments, selection);
    call = tsr_glsl_new_expression(
        c, EXPRESSION_CALL, chosen->function ? chosen->function->result : chosen->signature.result,
        arguments->items, arguments->count);
    if (!chosen->function)
        return chosen->built_in ? finish_built_in(c, call, chosen)
                                : tsr_glsl_texture_call(c, call, chosen->texture);
    for (size_t i = 0; i < chosen->function->parameter_count; i++)
        tsr_glsl_check_image_argument(c, arguments->items[i], chosen->function->parameters[i]);
    call->function = chosen->function;
    call->needs_guard = true;
    LIST_APPEND_KEPT(c->session, c->function->callees, chosen->function);
    return call;
}

struct expression *tsr_glsl_call(struct checker *c, struct name *name,
                                 struct expression_list *arguments)
{
    return make_call(c, tsr_glsl_resolve_call(c, name, arguments), arguments, NULL);
}

struct expression *tsr_glsl_call_subroutine(struct checker *c, struct expression *selection,
                                            struct expression_list *arguments)
{
    const struct variable *uniform = tsr_glsl_root_variable(selection);

    if (selection->type->base == BASE_ARRAY)
        tsr_session_fail(c->session, "'%s' is an array, and needs a subscript", uniform->name);
    return make_call(c, tsr_glsl_resolve_subroutine_call(c, uniform->subroutine_type, arguments),
                     arguments, selection);
}
