/* Lowers interpolateAtCentroid, interpolateAtSample and interpolateAtOffset. */
#include "compiler/glsl/lower/lowering.h"

#include "compiler/functions/system.h"
#include "compiler/glsl/builtins/functions.h"
#include "compiler/glsl/builtins/variables.h"

/* A step from an input to the part of it that is interpolated. */
struct selection {
    const struct expression *expression;
    tsr_ir_value subscript;
};

static void find_offset(struct lowering *l, const struct expression *call, tsr_ir_value offset[2])
{
    enum intrinsic kind = call->built_in->intrinsic;
    const tsr_ir_value *given =
        call->operand_count > 1 ? tsr_glsl_lower_value(l, call->operands[1]) : NULL;

    for (unsigned axis = 0; axis < 2; axis++) {
        if (!given)
            offset[axis] = tsr_ir_system(l->b, TSR_SYSTEM_CENTROID_X + axis);
        else if (kind == INTRINSIC_INTERPOLATE_AT_SAMPLE)
            offset[axis] = tsr_ir_sample_offset(l->b, *given, axis);
        else
            offset[axis] = given[axis];
    }
}

/* All of the variable is interpolated. The optimiser drops the words that are not selected. */
static struct place interpolate_input(struct lowering *l, const struct expression *variable,
                                      const tsr_ir_value offset[2])
{
    const struct global *global = l->frame->unit->globals[variable->variable->id];
    const struct built_in_variable *built_in = global->declaration->built_in;
    bool is_system_value = built_in && built_in->role == ROLE_SYSTEM;
    tsr_ir_value *values = tsr_glsl_new_value(l, global->type->words);
    const tsr_ir_value *usual = tsr_glsl_load(l, global->place);

    for (uint32_t i = 0; i < global->type->words; i++) {
        if (is_system_value)
            values[i] = tsr_ir_extrapolate(l->b, usual[i], offset);
        else if (global->locations)
            values[i] = tsr_ir_interpolate(l->b, global->locations[i], offset[0], offset[1]);
        else
            values[i] = usual[i];
    }
    return tsr_glsl_place_of_value(global->type, values);
}

const tsr_ir_value *tsr_glsl_lower_interpolation(struct lowering *l, const struct expression *call)
{
    LIST_OF(struct selection) steps = { 0 };
    const struct expression *root = call->operands[0];
    tsr_ir_value offset[2];

    for (; tsr_glsl_is_selection(root); root = root->operands[0])
        LIST_APPEND(l->session, steps, (struct selection){ .expression = root });
    /* Arguments are evaluated from left to right, so the subscripts come before the offset. */
    for (size_t i = steps.count; i-- > 0;) {
        struct selection *step = &steps.items[i];

        if (step->expression->kind == EXPRESSION_INDEX)
            step->subscript = *tsr_glsl_lower_value(l, step->expression->operands[1]);
    }
    find_offset(l, call, offset);

    struct place place = interpolate_input(l, root, offset);

    for (size_t i = steps.count; i-- > 0;)
        tsr_glsl_select_part(l, &place, steps.items[i].expression, steps.items[i].subscript);
    return tsr_glsl_load(l, &place);
}
