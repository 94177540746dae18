/* Derives the shader stages of draw_state from the current programs. */
#include "main/program/pipeline.h"
#include "main/program/program.h"
#include "main/program/ranges.h"
#include "main/program/validation.h"
#include "main/texture/texture.h"

static void update_environment(struct tsr_context *ctx)
{
    const float *range = ctx->pipeline.viewport.depth_range;
    struct tsr_environment *environment = &ctx->programs.environment;

    *environment = (struct tsr_environment){
        .depth_near = range[0],
        .depth_far = range[1],
        .depth_difference = range[1] - range[0],
        .target_height = (float)ctx->draw_state.targets.height,
    };
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        ctx->draw_state.stages[stage].constants[TSR_CONSTANTS_ENVIRONMENT] =
            (struct tsr_constants){ .bytes = environment, .size = sizeof *environment };
    ctx->changed |= TSR_CHANGED_CONSTANTS;
}

static const struct tsr_executable *executable_of(const struct tsr_context *ctx,
                                                  enum tsr_stage stage)
{
    return ctx->programs.stages[stage]->executable;
}

static bool update_shaders(struct tsr_context *ctx)
{
    struct tsr_program_state *state = &ctx->programs;
    unsigned stages = tsr_active_stages(state->stages) & TSR_DRAW_STAGES;
    struct tsr_reason reason;

    if ((!state->used && state->pipeline && !tsr_check_pipeline(ctx, state->stages, &reason)) ||
        !tsr_check_chain(ctx, stages, &reason))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s", reason.text);
    state->active_stages = stages;
    state->buffer_stages = 0;
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct tsr_executable *executable =
            stages >> stage & 1 ? executable_of(ctx, stage) : NULL;

        ctx->draw_state.stages[stage].shader = executable ? executable->shaders[stage] : NULL;
        state->buffer_stages |= executable ? executable->buffer_stages & 1u << stage : 0;
    }
    ctx->changed |= TSR_CHANGED_SHADERS;
    return true;
}

static void update_point_size(struct tsr_context *ctx, enum tsr_stage last)
{
    const struct tsr_ir_usage *usage = tsr_shader_usage(executable_of(ctx, last)->shaders[last]);
    bool *from_shader = &ctx->draw_state.rasterization.shader_point_size;
    bool wanted = usage->outputs[TSR_VARYING_POINT_SIZE] &&
                  (ctx->api == TSR_API_ES || ctx->pipeline.program_point_size);

    if (*from_shader != wanted)
        ctx->changed |= TSR_CHANGED_RASTERIZATION;
    *from_shader = wanted;
}

/* A block without a buffer is empty, and so reads as zeroes. */
static struct tsr_constants constants_in(const struct tsr_buffer_range *range)
{
    size_t size = TSR_MIN(tsr_bound_size(range), TSR_MAX_UNIFORM_BLOCK_BYTES);

    if (!size)
        return (struct tsr_constants){ 0 };
    return (struct tsr_constants){ range->buffer->store->bytes + range->offset, size,
                                   range->buffer->store };
}

/* The block behind constant buffer TSR_CONSTANTS_BLOCK0 + index. */
static const struct tsr_program_resource *uniform_block(const struct tsr_linked_program *linked,
                                                        enum tsr_stage stage, unsigned index)
{
    const struct tsr_binding_map *map = &linked->stages[stage].bindings[TSR_BINDING_UNIFORM_BLOCK];

    return index < map->count
               ? tsr_resource_at(linked, TSR_INTERFACE_UNIFORM_BLOCK, map->items[index].resource)
               : NULL;
}

static void update_constants(struct tsr_context *ctx, unsigned stages)
{
    for (; stages; stages &= stages - 1) {
        enum tsr_stage stage = tsr_first_stage(stages);
        const struct tsr_executable *executable = executable_of(ctx, stage);
        struct tsr_constants *constants = ctx->draw_state.stages[stage].constants;
        const struct tsr_program_resource *block;

        constants[TSR_CONSTANTS_PROGRAM] = (struct tsr_constants){
            .bytes = executable->uniform_words,
            .size = executable->linked->default_block_size,
        };
        for (unsigned i = 0; (block = uniform_block(executable->linked, stage, i)); i++)
            constants[TSR_CONSTANTS_BLOCK0 + i] =
                constants_in(&ctx->programs.uniform_buffers[block->binding]);
    }
    ctx->changed |= TSR_CHANGED_CONSTANTS;
}

static bool update_textures(struct tsr_context *ctx, unsigned stages)
{
    static const enum tsr_channel_type channel_types[] = {
        [TSR_SCALAR_FLOAT] = TSR_CHANNEL_FLOAT,
        [TSR_SCALAR_INT] = TSR_CHANNEL_SINT,
        [TSR_SCALAR_UINT] = TSR_CHANNEL_UINT,
    };
    struct tsr_sampler_uses uses;
    struct tsr_reason reason;

    if (!tsr_list_samplers(ctx->programs.stages, stages, &uses, &reason))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s", reason.text);
    for (unsigned i = 0; i < uses.count; i++) {
        const struct tsr_sampler_use *use = &uses.items[i];
        const struct tsr_data_type *type = use->uniform->type;
        enum tsr_shadow shadow =
            use->linked->has_scalar_shadow ? TSR_SHADOW_SCALAR : TSR_SHADOW_VECTOR;

        ctx->draw_state.stages[use->stage].textures[use->index] =
            tsr_shader_texture(ctx, use->unit, type->kind, channel_types[type->sampled],
                               type->shadow ? shadow : TSR_SHADOW_NONE);
    }
    ctx->changed |= TSR_CHANGED_TEXTURES;
    return true;
}

/* Mapping a buffer sets no dirty bit, so every draw asks. */
static bool check_buffers(struct tsr_context *ctx, unsigned stages)
{
    for (; stages; stages &= stages - 1) {
        enum tsr_stage stage = tsr_first_stage(stages);
        const struct tsr_linked_program *linked = executable_of(ctx, stage)->linked;
        const struct tsr_program_resource *block;

        for (unsigned i = 0; (block = uniform_block(linked, stage, i)); i++) {
            const struct tsr_buffer *buffer = ctx->programs.uniform_buffers[block->binding].buffer;

            if (buffer && tsr_buffer_is_locked(buffer))
                return tsr_reject(ctx, GL_INVALID_OPERATION,
                                  "buffer %u, of uniform block %s, is mapped", buffer->object.name,
                                  block->name);
        }
    }
    return true;
}

bool tsr_update_program(struct tsr_context *ctx, unsigned *programmed)
{
    uint32_t dirty = ctx->dirty;

    if (dirty & TSR_DIRTY_VIEWPORT)
        update_environment(ctx);
    if (dirty & TSR_DIRTY_PROGRAM && !update_shaders(ctx))
        return false;

    unsigned stages = *programmed = ctx->programs.active_stages;

    if (!stages)
        return true;
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_RASTERIZATION) && stages & TSR_VERTEX_BIT)
        update_point_size(ctx, tsr_last_stage(stages & TSR_PRE_RASTER_STAGES));
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_UNIFORMS))
        update_constants(ctx, stages);
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_TEXTURES) && !update_textures(ctx, stages))
        return false;
    return check_buffers(ctx, ctx->programs.buffer_stages);
}
