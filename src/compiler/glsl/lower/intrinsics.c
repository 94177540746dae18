/* Lowers the built-in functions that are more than mathematics. */
#include "compiler/glsl/lower/lowering.h"

#include "compiler/glsl/builtins/functions.h"

static unsigned stream_of(struct lowering *l, const struct expression *call)
{
    uint32_t stream = call->operand_count ? call->operands[0]->words[0] : 0;

    if (stream >= TSR_MAX_VERTEX_STREAMS)
        tsr_session_fail(l->session, "the stream of %s must be from 0 to %d", call->built_in->name,
                         TSR_MAX_VERTEX_STREAMS - 1);
    return stream;
}

static const tsr_ir_value *emit_vertex(struct lowering *l, const struct expression *call)
{
    tsr_glsl_write_outputs(l);
    tsr_ir_emit_vertex(l->b, stream_of(l, call));
    return NULL;
}

static const tsr_ir_value *end_primitive(struct lowering *l, const struct expression *call)
{
    tsr_ir_end_primitive(l->b, stream_of(l, call));
    return NULL;
}

static const tsr_ir_value *barrier(struct lowering *l, const struct expression *call)
{
    (void)call;
    tsr_ir_barrier(l->b);
    return NULL;
}

/* Each lowers the call's operands itself, as values or as places. A void one returns NULL. */
static const tsr_ir_value *(*const lowerings[INTRINSIC_COUNT])(struct lowering *l,
                                                               const struct expression *call) = {
    [INTRINSIC_EMIT_VERTEX] = emit_vertex,
    [INTRINSIC_END_PRIMITIVE] = end_primitive,
    [INTRINSIC_FENCE] = tsr_glsl_lower_fence,
    [INTRINSIC_GROUP_FENCE] = tsr_glsl_lower_fence,
    [INTRINSIC_ARRAY_LENGTH] = tsr_glsl_lower_array_length,
    [INTRINSIC_ATOMIC] = tsr_glsl_lower_atomic,
    [INTRINSIC_COUNTER] = tsr_glsl_lower_counter,
    [INTRINSIC_COUNTER_READ] = tsr_glsl_lower_counter,
    [INTRINSIC_COUNTER_SUBTRACT] = tsr_glsl_lower_counter,
    [INTRINSIC_BARRIER] = barrier,
    [INTRINSIC_INTERPOLATE_AT_CENTROID] = tsr_glsl_lower_interpolation,
    [INTRINSIC_INTERPOLATE_AT_SAMPLE] = tsr_glsl_lower_interpolation,
    [INTRINSIC_INTERPOLATE_AT_OFFSET] = tsr_glsl_lower_interpolation,
};

const tsr_ir_value *tsr_glsl_lower_intrinsic(struct lowering *l, const struct expression *call)
{
    const tsr_ir_value *value = lowerings[call->built_in->intrinsic](l, call);

    return value ? value : tsr_glsl_new_value(l, 0);
}
