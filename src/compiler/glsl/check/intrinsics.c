/* The rules of the built-in functions that are more than mathematics. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

#include "compiler/glsl/builtins/functions.h"

static struct expression *named(struct checker *c, const char *name)
{
    return tsr_glsl_name_expression(c, tsr_glsl_intern(c->session, &c->names, name));
}

static struct expression *expand_ftransform(struct checker *c, struct expression *call)
{
    struct expression *matrix = named(c, "gl_ModelViewProjectionMatrix");

    (void)call;
    return tsr_glsl_binary(c, OPERATOR_MULTIPLY, matrix, named(c, "gl_Vertex"));
}

/* Every invocation of a patch must reach it. */
static struct expression *check_barrier(struct checker *c, struct expression *call)
{
    if (c->unit->stage != TSR_STAGE_TESS_CONTROL)
        return call;
    if (!c->function->name || strcmp(c->function->name, "main") != 0)
        tsr_session_fail(c->session, "in this stage, barrier() can stand only in main()");
    if (c->control_depth > 0 || c->function->return_count > 0)
        tsr_session_fail(
            c->session, "in this stage, barrier() cannot stand in control flow, or after a return");
    return call;
}

static struct expression *check_interpolant(struct checker *c, struct expression *call)
{
    const struct variable *input = tsr_glsl_root_variable(call->operands[0]);
    bool has_field;

    if (!input || input->storage != STORAGE_INPUT)
        tsr_session_fail(c->session, "the first argument of %s must be a shader input",
                         call->built_in->name);
    has_field = input->block && input->block->instance_name;
    for (const struct expression *part = call->operands[0]; tsr_glsl_is_selection(part);
         part = part->operands[0]) {
        has_field |= part->kind == EXPRESSION_FIELD;
        if (part->kind == EXPRESSION_SWIZZLE)
            tsr_glsl_require(c, FEATURE_INTERPOLANT_SWIZZLE, "interpolating selected components");
    }
    if (has_field)
        tsr_glsl_require(c, FEATURE_DESKTOP, "interpolating a selected member");
    return call;
}

static struct expression *check_stream(struct checker *c, struct expression *call)
{
    if (call->operand_count && !tsr_glsl_is_constant_integer(call->operands[0]))
        tsr_session_fail(c->session, "the stream of %s must be a constant", call->built_in->name);
    return call;
}

/* Each gets a call whose types are right, and returns it or what stands for it. */
static struct expression *(*const rules[INTRINSIC_COUNT])(struct checker *c,
                                                          struct expression *call) = {
    [INTRINSIC_BARRIER] = check_barrier,
    [INTRINSIC_FTRANSFORM] = expand_ftransform,
    [INTRINSIC_ATOMIC] = tsr_glsl_check_atomic,
    [INTRINSIC_INTERPOLATE_AT_CENTROID] = check_interpolant,
    [INTRINSIC_INTERPOLATE_AT_SAMPLE] = check_interpolant,
    [INTRINSIC_INTERPOLATE_AT_OFFSET] = check_interpolant,
    [INTRINSIC_EMIT_VERTEX] = check_stream,
    [INTRINSIC_END_PRIMITIVE] = check_stream,
};

struct expression *tsr_glsl_check_intrinsic(struct checker *c, struct expression *call)
{
    enum intrinsic intrinsic = call->built_in->intrinsic;

    return rules[intrinsic] ? rules[intrinsic](c, call) : call;
}
