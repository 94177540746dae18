/* Lowers the functions of samplers and images, and gives each that is used an index in the stage.
 */
#include "compiler/glsl/lower/lowering.h"

#include <string.h>

#include "compiler/glsl/builtins/textures.h"

/* A call whose sampler or image may be known only when the shader runs. */
struct dispatch {
    const struct texture_function *function;
    struct tsr_ir_texture request;
    const tsr_ir_value *offsets;
    const struct type *sampler_type;
    tsr_ir_value sampler;
    struct place result;
};

static uint8_t index_of(struct lowering *l, bool is_image, uint32_t offset)
{
    struct opaque_uniforms *used = is_image ? &l->stage->images : &l->stage->samplers;
    unsigned limit = is_image ? TSR_MAX_STAGE_IMAGES : TSR_MAX_STAGE_SAMPLERS;

    for (unsigned i = 0; i < used->count; i++) {
        if (used->offsets[i] == offset)
            return i;
    }
    if (used->count == limit)
        tsr_session_fail_limit(
            l->session, is_image ? "the images of one stage" : "the samplers of one stage", limit);
    used->offsets[used->count] = offset;
    return used->count++;
}

static enum tsr_ir_op image_operation(const struct texture_function *function)
{
    if (tsr_glsl_is_image_atomic(function))
        return TSR_IR_IMAGE_ATOMIC;
    return function->traits & TRAIT_STORES ? TSR_IR_IMAGE_STORE : TSR_IR_IMAGE_LOAD;
}

/* Each offset gives the first texel of its footprint, which is the last result of a gather. */
static void gather_apart(struct lowering *l, struct dispatch *dispatch, tsr_ir_value results[4])
{
    for (size_t i = 0; i < 4; i++) {
        tsr_ir_value texels[4];

        dispatch->request.offset[0] = dispatch->offsets[2 * i];
        dispatch->request.offset[1] = dispatch->offsets[2 * i + 1];
        tsr_ir_texture(l->b, &dispatch->request, texels);
        results[i] = texels[3];
    }
}

static const tsr_ir_value *look_up(struct lowering *l, struct dispatch *dispatch, uint32_t offset)
{
    unsigned traits = dispatch->function->traits;
    tsr_ir_value *results = tsr_glsl_new_value(l, 4);

    dispatch->request.sampler = index_of(l, traits & TRAIT_IMAGE, offset);
    if (traits & TRAIT_IMAGE)
        tsr_ir_image(l->b, image_operation(dispatch->function), &dispatch->request, results);
    else if (traits & TRAIT_FOUR_OFFSETS)
        gather_apart(l, dispatch, results);
    else
        tsr_ir_texture(l->b, &dispatch->request, results);
    return results;
}

/* Tries each sampler or image of the right type in the part of a uniform that lies at `offset`. */
static void try_samplers(struct lowering *l, struct dispatch *dispatch, const struct type *type,
                         uint32_t offset)
{
    if (type == dispatch->sampler_type) {
        tsr_ir_if(l->b, tsr_ir_op2(l->b, TSR_IR_IEQ, dispatch->sampler, tsr_ir_bits(l->b, offset)));
        tsr_glsl_store(l, &dispatch->result, look_up(l, dispatch, offset));
        tsr_ir_end(l->b);
    }
    if (!(type->holds & dispatch->sampler_type->holds))
        return;
    tsr_session_spend(l->session, type->length);
    for (uint32_t i = 0; i < type->length; i++) {
        const struct type *part = type->base == BASE_ARRAY ? type->element : type->fields[i].type;

        try_samplers(l, dispatch, part, offset);
        offset += 4 * part->words;
    }
}

/* Whether a parameter can stand for a part of this global. A read-only image is never written. */
static bool may_be_passed(const struct global *global, const struct texture_function *function)
{
    const struct variable *variable = global->declaration;

    return global->is_used && variable->storage == STORAGE_UNIFORM &&
           !((function->traits & TRAIT_STORES) &&
             (variable->qualifiers.flags & QUALIFIER_READONLY));
}

static const tsr_ir_value *look_up_any(struct lowering *l, struct dispatch *dispatch,
                                       const struct expression *sampler)
{
    const struct variable *root = tsr_glsl_root_variable(sampler);
    const struct global *only =
        root && root->storage == STORAGE_UNIFORM ? l->frame->unit->globals[root->id] : NULL;

    dispatch->result = tsr_glsl_new_storage(l, BASIC(VEC4), false);
    tsr_session_spend(l->session, l->stage->globals.count);
    for (size_t i = 0; i < l->stage->globals.count; i++) {
        const struct global *global = l->stage->globals.items[i];

        if (only ? global == only : may_be_passed(global, dispatch->function))
            try_samplers(l, dispatch, global->type, global->offset);
    }
    return tsr_glsl_load(l, &dispatch->result);
}

static void set_coordinates(struct lowering *l, struct tsr_ir_texture *request,
                            const struct expression *call, const struct texture_arguments *at,
                            const tsr_ir_value *point)
{
    tsr_ir_value divisor = call->texture->traits & TRAIT_PROJECTS
                               ? point[call->operands[1]->type->words - 1]
                               : TSR_IR_NONE;

    for (unsigned i = 0; i < at->coordinates; i++)
        request->coord[i] = divisor ? tsr_ir_op2(l->b, TSR_IR_FDIV, point[i], divisor) : point[i];
    if (at->reference == 1) {
        request->reference = point[TSR_MAX(at->coordinates, 2)];
        if (divisor)
            request->reference = tsr_ir_op2(l->b, TSR_IR_FDIV, request->reference, divisor);
    }
}

static void set_argument(struct lowering *l, struct dispatch *dispatch,
                         const struct expression *call, const struct texture_arguments *at,
                         unsigned index)
{
    const struct expression *argument = call->operands[index];
    const tsr_ir_value *value = tsr_glsl_lower_value(l, argument);
    struct tsr_ir_texture *request = &dispatch->request;

    if (index == at->optional && request->op == TSR_TEXTURE_GATHER) {
        request->channel = argument->words[0];
    } else if (index == at->optional) {
        request->op = TSR_TEXTURE_SAMPLE_BIAS;
        request->lod = *value;
    } else if (index == at->lod) {
        request->lod = *value;
    } else if (index == 1) {
        set_coordinates(l, request, call, at, value);
    } else if (index == at->reference) {
        request->reference = *value;
    } else if (index == at->offset) {
        dispatch->offsets = value;
        memcpy(request->offset, value, at->dimensions * sizeof *value);
    } else if (index == at->data) {
        memcpy(request->data, value, argument->type->words * sizeof *value);
    } else {
        memcpy(index == at->gradients ? request->ddx : request->ddy, value,
               at->dimensions * sizeof *value);
    }
}

static enum tsr_ir_atomic atomic_for(enum tsr_ir_atomic atomic, enum tsr_scalar scalar)
{
    if (scalar == TSR_SCALAR_UINT && atomic == TSR_ATOMIC_IMIN)
        return TSR_ATOMIC_UMIN;
    return scalar == TSR_SCALAR_UINT && atomic == TSR_ATOMIC_IMAX ? TSR_ATOMIC_UMAX : atomic;
}

const tsr_ir_value *tsr_glsl_lower_texture(struct lowering *l, const struct expression *call)
{
    struct dispatch *dispatch = tsr_session_scratch(l->session, 1, sizeof *dispatch);
    const struct expression *sampler = call->operands[0];
    struct texture_arguments at = tsr_glsl_texture_arguments(call->texture, sampler->type);
    uint32_t offset;

    dispatch->function = call->texture;
    dispatch->sampler_type = sampler->type;
    dispatch->sampler = *tsr_glsl_lower_value(l, sampler);
    dispatch->request.op = call->texture->op;
    dispatch->request.kind = sampler->type->shape->kind;
    dispatch->request.atomic = atomic_for(call->texture->atomic, sampler->type->shape->sampled);
    for (unsigned i = 1; i < call->operand_count; i++)
        set_argument(l, dispatch, call, &at, i);
    if (tsr_ir_is_constant(l->b, dispatch->sampler, &offset))
        return look_up(l, dispatch, offset);
    return look_up_any(l, dispatch, sampler);
}
