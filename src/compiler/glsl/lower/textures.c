/* Lowers the texture functions, and gives each sampler that is read an index in the stage. */
#include "compiler/glsl/lower/lowering.h"

#include "compiler/glsl/builtins/textures.h"

/* A lookup whose sampler is known only when the shader runs. */
struct dispatch {
    struct tsr_ir_texture request;
    const struct type *sampler_type;
    tsr_ir_value sampler;
    struct place result;
};

static uint8_t sampler_index(struct lowering *l, uint32_t offset)
{
    struct linked_stage *stage = l->stage;

    for (unsigned i = 0; i < stage->sampler_count; i++) {
        if (stage->sampler_offsets[i] == offset)
            return i;
    }
    if (stage->sampler_count == TSR_MAX_STAGE_SAMPLERS)
        tsr_glsl_fail_limit(l->session, "the samplers of one stage", TSR_MAX_STAGE_SAMPLERS);
    stage->sampler_offsets[stage->sampler_count] = offset;
    return stage->sampler_count++;
}

static const tsr_ir_value *look_up(struct lowering *l, struct tsr_ir_texture *request,
                                   uint32_t sampler_offset)
{
    tsr_ir_value *results = tsr_glsl_new_value(l, 4);

    request->sampler = sampler_index(l, sampler_offset);
    tsr_ir_texture(l->b, request, results);
    return results;
}

/* Tries each sampler of the right type in the part of a uniform that lies at `offset`. */
static void try_samplers(struct lowering *l, struct dispatch *dispatch, const struct type *type,
                         uint32_t offset)
{
    if (type == dispatch->sampler_type) {
        tsr_ir_if(l->b, tsr_ir_op2(l->b, TSR_IR_IEQ, dispatch->sampler, tsr_ir_bits(l->b, offset)));
        tsr_glsl_store(l, &dispatch->result, look_up(l, &dispatch->request, offset));
        tsr_ir_end(l->b);
    }
    if (!(type->holds & HOLDS(BASE_SAMPLER)))
        return;
    tsr_glsl_spend(l->session, type->length);
    for (uint32_t i = 0; i < type->length; i++) {
        const struct type *part = type->base == BASE_ARRAY ? type->element : type->fields[i].type;

        try_samplers(l, dispatch, part, offset);
        offset += 4 * part->words;
    }
}

static const tsr_ir_value *look_up_any(struct lowering *l, struct dispatch *dispatch,
                                       const struct expression *sampler)
{
    const struct variable *root = tsr_glsl_root_variable(sampler);
    const struct global *only =
        root && root->storage == STORAGE_UNIFORM ? l->frame->unit->globals[root->id] : NULL;

    dispatch->result = tsr_glsl_new_storage(l, BASIC(VEC4), false);
    tsr_glsl_spend(l->session, l->stage->globals.count);
    for (size_t i = 0; i < l->stage->globals.count; i++) {
        const struct global *global = l->stage->globals.items[i];

        if (only ? global == only
                 : global->is_used && global->declaration->storage == STORAGE_UNIFORM)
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

static void set_argument(struct lowering *l, struct tsr_ir_texture *request,
                         const struct expression *call, const struct texture_arguments *at,
                         unsigned index)
{
    const tsr_ir_value *value = tsr_glsl_lower_value(l, call->operands[index]);

    if (index == at->lod || index == at->bias) {
        request->lod = *value;
    } else if (index == 1) {
        set_coordinates(l, request, call, at, value);
    } else if (index == at->reference) {
        request->reference = *value;
    } else {
        for (unsigned i = 0; i < at->dimensions; i++) {
            if (index == at->offset)
                request->offset[i] = value[i];
            else
                (index == at->gradients ? request->ddx : request->ddy)[i] = value[i];
        }
    }
}

const tsr_ir_value *tsr_glsl_lower_texture(struct lowering *l, const struct expression *call)
{
    struct dispatch *dispatch = tsr_glsl_scratch(l->session, 1, sizeof *dispatch);
    const struct expression *sampler = call->operands[0];
    struct texture_arguments at = tsr_glsl_texture_arguments(call->texture, sampler->type);
    uint32_t offset;

    dispatch->sampler_type = sampler->type;
    dispatch->sampler = *tsr_glsl_lower_value(l, sampler);
    dispatch->request.op =
        call->operand_count > at.bias ? TSR_TEXTURE_SAMPLE_BIAS : call->texture->op;
    dispatch->request.kind = sampler->type->shape->kind;
    for (unsigned i = 1; i < call->operand_count; i++)
        set_argument(l, &dispatch->request, call, &at, i);
    if (tsr_ir_is_constant(l->b, dispatch->sampler, &offset))
        return look_up(l, &dispatch->request, offset);
    return look_up_any(l, dispatch, sampler);
}
