/* Derives the shader stages of draw_state from the current program. */
#include "main/program/objects.h"
#include "main/program/program.h"
#include "main/program/ranges.h"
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

static void update_shaders(struct tsr_context *ctx, const struct tsr_executable *executable)
{
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        ctx->draw_state.stages[stage].shader = executable ? executable->shaders[stage] : NULL;
    ctx->changed |= TSR_CHANGED_SHADERS;
}

static void update_point_size(struct tsr_context *ctx, const struct tsr_executable *executable)
{
    bool *from_shader = &ctx->draw_state.rasterization.shader_point_size;
    bool wanted = executable->writes_point_size &&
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

static void update_constants(struct tsr_context *ctx, const struct tsr_executable *executable)
{
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        const struct tsr_glsl_stage *linked = &executable->glsl->stages[stage];
        struct tsr_constants *constants = ctx->draw_state.stages[stage].constants;

        constants[TSR_CONSTANTS_PROGRAM] = (struct tsr_constants){
            .bytes = executable->uniform_words,
            .size = executable->glsl->default_block_size,
        };
        for (unsigned i = 0; i < linked->block_count; i++) {
            unsigned binding = executable->block_bindings[linked->blocks[i]];

            constants[TSR_CONSTANTS_BLOCK0 + i] =
                constants_in(&ctx->programs.uniform_buffers[binding]);
        }
    }
    ctx->changed |= TSR_CHANGED_CONSTANTS;
}

static bool update_textures(struct tsr_context *ctx, const struct tsr_executable *executable)
{
    static const enum tsr_channel_type channel_types[] = {
        [TSR_SCALAR_FLOAT] = TSR_CHANNEL_FLOAT,
        [TSR_SCALAR_INT] = TSR_CHANNEL_SINT,
        [TSR_SCALAR_UINT] = TSR_CHANNEL_UINT,
    };
    enum tsr_shadow shadow =
        executable->glsl->version >= 130 ? TSR_SHADOW_SCALAR : TSR_SHADOW_VECTOR;
    struct tsr_sampler_uses uses;
    char reason[256];

    if (!tsr_list_samplers(executable, &uses, reason, sizeof reason))
        return tsr_reject(ctx, GL_INVALID_OPERATION, "%s", reason);
    for (unsigned i = 0; i < uses.count; i++) {
        const struct tsr_sampler_use *use = &uses.items[i];
        const struct tsr_data_type *shape = use->uniform->shape;

        ctx->draw_state.stages[use->stage].textures[use->index] =
            tsr_shader_texture(ctx, use->unit, shape->kind, channel_types[shape->sampled],
                               shape->shadow ? shadow : TSR_SHADOW_NONE);
    }
    ctx->changed |= TSR_CHANGED_TEXTURES;
    return true;
}

static bool check_blocks(struct tsr_context *ctx, const struct tsr_executable *executable)
{
    for (size_t i = 0; i < executable->glsl->block_count; i++) {
        const struct tsr_buffer *buffer =
            ctx->programs.uniform_buffers[executable->block_bindings[i]].buffer;

        if (buffer && tsr_buffer_is_locked(buffer))
            return tsr_reject(ctx, GL_INVALID_OPERATION,
                              "buffer %u, of uniform block %s, is mapped", buffer->object.name,
                              executable->glsl->blocks[i].name);
    }
    return true;
}

bool tsr_update_program(struct tsr_context *ctx, unsigned *programmed)
{
    const struct tsr_program *program = ctx->programs.current;
    const struct tsr_executable *executable = program ? program->executable : NULL;
    uint32_t dirty = ctx->dirty;

    *programmed = executable ? executable->stages : 0;
    if (dirty & TSR_DIRTY_VIEWPORT)
        update_environment(ctx);
    if (dirty & TSR_DIRTY_PROGRAM)
        update_shaders(ctx, executable);
    if (!executable)
        return true;
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_RASTERIZATION) &&
        executable->shaders[TSR_STAGE_VERTEX])
        update_point_size(ctx, executable);
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_UNIFORMS))
        update_constants(ctx, executable);
    if (dirty & (TSR_DIRTY_PROGRAM | TSR_DIRTY_TEXTURES) && !update_textures(ctx, executable))
        return false;
    return check_blocks(ctx, executable);
}
